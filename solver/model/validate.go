package model

import (
	"fmt"
	"slices"
	"strings"
)

// The most that an instance may hold.
const (
	MaxSections           = 100_000
	MaxMeetingsPerSection = 200
	MaxStudents           = 100_000
)

// Flaw is one reason why an instance is not valid. List and Index point at the
// culprit, so that a reader can name the row that it came from.
type Flaw struct {
	List    string // the Instance field, such as "Sections" or "Pins"
	Index   int    // in that list, or None
	Meeting int    // in that section, or None
	Message string
}

// Flaws is the error that Validate returns.
type Flaws []Flaw

func (fs Flaws) Error() string {
	lines := make([]string, len(fs))
	for i, f := range fs {
		lines[i] = f.Message
	}
	return strings.Join(lines, "\n")
}

// Validate returns Flaws if the instance contradicts itself. The rest of the
// project assumes a valid instance. A valid one may still be unsolvable.
func (in *Instance) Validate() error {
	v := validator{in: in}
	v.names()
	v.calendar()
	v.resources()
	v.rules()
	for s := range in.Sections {
		v.section(s)
	}
	v.groups()
	v.students()
	v.parents()
	v.travel()
	v.constraints()
	v.windows()
	v.pinReferences()
	if len(v.flaws) == 0 { // posts, links and pins can be followed only once every index is sound
		for s := range in.Sections {
			v.posts(s)
		}
		classes := in.Classes()
		for i := range classes {
			v.class(&classes[i])
		}
		v.lecturerPins(classes)
		v.requests()
	}
	if len(v.flaws) == 0 {
		return nil
	}
	return v.flaws
}

type validator struct {
	in    *Instance
	flaws Flaws
}

func (v *validator) require(ok bool, list string, index int, format string, args ...any) {
	if !ok {
		v.flaws = append(v.flaws, Flaw{list, index, None, fmt.Sprintf(format, args...)})
	}
}

func (v *validator) requireOf(ok bool, r Ref, complaint string) {
	if !ok {
		message := fmt.Sprintf("meeting %d of %v %s", r.Meeting+1, v.in.Sections[r.Section].Key, complaint)
		v.flaws = append(v.flaws, Flaw{"Sections", r.Section, r.Meeting, message})
	}
}

func requireUnique[T any, K comparable](v *validator, list, noun string, items []T, name func(*T) K) {
	var blank K
	seen := make(map[K]bool, len(items))
	for i := range items {
		n := name(&items[i])
		v.require(n != blank, list, i, "a %s has no name; give it one", noun)
		v.require(!seen[n], list, i, "%s %v is listed twice; remove or rename one", noun, n)
		seen[n] = true
	}
}

func (v *validator) names() {
	requireUnique(v, "Sections", "section", v.in.Sections, sectionKey)
	requireUnique(v, "Rooms", "room", v.in.Rooms, roomName)
	requireUnique(v, "Lecturers", "lecturer", v.in.Lecturers, lecturerName)
	requireUnique(v, "Groups", "group", v.in.Groups, groupName)
	requireUnique(v, "Patterns", "pattern", v.in.Patterns, patternName)
	v.require(len(v.in.Sections) <= MaxSections, "Sections", None, "the term has more than %d sections; split it",
		MaxSections)
}

func (d Dates) valid() bool { return d.First >= 0 && (d.Last == 0 || d.First <= d.Last) }

func (v *validator) calendar() {
	c := v.in.Calendar
	v.require(c.Dates.valid(), "Calendar", None, "the term ends before it begins; correct first_day or last_day")
	v.require(c.Period() > 0 && c.Period() <= int(EndOfDay), "Calendar", None, "period_minutes must be from 1 to %d",
		int(EndOfDay))
	v.require(c.Weeks >= 0 && c.Weeks <= MaxWeeks, "Calendar", None, "weeks must be from 1 to %d", MaxWeeks)
	v.require(c.SourceDays >= 0 && c.SourceDays <= len(dayNames), "Calendar", None, "a week must have from 1 to 7 days")
	v.holidays()
	v.labels()
}

func (v *validator) resources() {
	for i, r := range v.in.Rooms {
		v.require(r.Capacity.Max >= 0, "Rooms", i, "room %s has a negative capacity; leave it empty if unknown", r.Name)
	}
	for i, l := range v.in.Lecturers {
		least := min(l.WeeklyMinutes.Max, l.DailyMinutes.Max, l.Days.Max, l.MinWeeklyMinutes)
		v.require(least >= 0, "Lecturers", i, "%s has a negative limit; leave it empty for none", l.Name)
	}
	for i, g := range v.in.Groups {
		v.require(g.DailyMinutes.Max >= 0, "Groups", i, "group %s has a negative limit; leave it empty for none", g.Name)
	}
	for i, p := range v.in.Patterns {
		v.require(len(p.Slots) > 0, "Patterns", i, "pattern %s has no times; add one", p.Name)
		seen := make(map[Slot]bool, len(p.Slots))
		for _, s := range p.Slots {
			v.require(s.valid(), "Patterns", i, "pattern %s has a time without days, or one that ends before it starts", p.Name)
			v.require(!seen[s], "Patterns", i, "pattern %s lists %v twice; remove one", p.Name, s)
			seen[s] = true
			v.weeks(s.Weeks, "Patterns", i, "pattern "+p.Name)
		}
		priced := len(p.Costs) == 0 ||
			len(p.Costs) == len(p.Slots) && slices.Min(p.Costs) >= 0 && slices.Max(p.Costs) <= int(MaxWeight)
		v.require(priced, "Patterns", i, "each time of pattern %s must cost from 0 to %d", p.Name, MaxWeight)
	}
}

func (v *validator) weeks(w Weeks, list string, index int, whose string) {
	if w == 0 {
		return
	}
	last := v.in.Calendar.WeekCount()
	end := "last_day"
	if dates := v.in.Calendar.Dates; dates.First == 0 || dates.Last == 0 {
		end = "the term's weeks"
	}
	_, within := v.in.Calendar.Normal(w)
	v.require(within, list, index, "%s has %s, and the term's last week is %d; correct the weeks or %s", whose,
		w.Phrase(), last, end)
	v.require(last <= MaxWeeks, list, index, "%s has weeks in a term of more than %d; give it dates instead", whose,
		MaxWeeks)
}

const badWeight = "the weight of %s must be hard, off or from 1 to %d"

func (v *validator) rules() {
	known := 0
	for _, rule := range AllRules() {
		w, given := v.in.Rules[rule]
		if !given {
			continue
		}
		known++
		v.require(w >= Hard && w <= MaxWeight, "Rules", None, badWeight, rule, MaxWeight)
		v.require(!rule.IsFixed() || w == Hard, "Rules", None, "%s is always hard; remove its weight", rule)
		v.require(!rule.IsChange() || w != Hard, "Rules", None, "%s cannot be hard; pin what must not change", rule)
	}
	v.require(known == len(v.in.Rules), "Rules", None, "a weight is given for a rule that does not exist")
}

func (v *validator) section(i int) {
	in, s := v.in, &v.in.Sections[i]
	require := func(ok bool, complaint string) {
		if !ok {
			v.require(false, "Sections", i, "%v %s", s.Key, complaint)
		}
	}
	require(s.Key.Course != "", "has no course; give it one")
	require(s.Students >= 0 && s.Students <= MaxStudents, fmt.Sprintf("must have from 0 to %d students", MaxStudents))
	require(s.Limit.Max >= 0 && s.Limit.Max <= MaxStudents, fmt.Sprintf("must have a limit from 0 to %d", MaxStudents))
	require(s.WeeklyMinutes >= 0 && s.WeeklyMinutes <= 7*int(EndOfDay), "must need from 0 to 168 hours a week")
	require(s.MinDays >= 0 && s.MinDays <= MaxMeetingsPerSection, "has an impossible min_days")
	require(len(s.Meetings) <= MaxMeetingsPerSection,
		fmt.Sprintf("has more than %d meetings; split it", MaxMeetingsPerSection))
	require(isIndexSet(s.Lecturers, len(in.Lecturers)), "has an unknown or repeated lecturer")
	require(isIndexSet(s.Groups, len(in.Groups)), "has an unknown or repeated group")
	require(!s.ChooseLecturer || len(s.Lecturers) == 0, "both names a lecturer and leaves the choice open")
	for m, meeting := range s.Meetings {
		r := Ref{i, m}
		v.requireOf(meeting.Pattern >= 0 && meeting.Pattern < len(in.Patterns), r, "has an unknown pattern")
		roomsKnown := isIndexSet(meeting.Rooms, len(in.Rooms)) && isIndexSet(meeting.UsualRooms, len(in.Rooms))
		v.requireOf(roomsKnown, r, "has an unknown or repeated room")
		v.requireOf(!meeting.NoRoom || len(meeting.Rooms) == 0, r, "both lists rooms and needs none")
		v.requireOf(meeting.Dates.valid(), r, "ends before it begins; correct first_date or last_date")
		v.requireOf(isIndexSet(meeting.Lecturers, len(in.Lecturers)), r, "has an unknown or repeated lecturer")
		v.roomCosts(r)
		for _, w := range meeting.Weeks {
			before := len(v.flaws)
			v.weeks(w, "Sections", i, fmt.Sprintf("meeting %d of %v", m+1, s.Key))
			for k := before; k < len(v.flaws); k++ {
				v.flaws[k].Meeting = m
			}
		}
		if len(meeting.Weeks) > 0 && len(v.flaws) == 0 {
			v.requireOf(len(in.Offered(r)) > 0, r, "has no week in common with its pattern's times; change the weeks of one")
		}
	}
}

func (v *validator) roomCosts(r Ref) {
	var rooms []int
	for _, c := range v.in.Meeting(r).RoomCosts {
		if rooms = append(rooms, c.Room); c.Cost < 0 || c.Cost > int(MaxWeight) {
			v.requireOf(false, r, fmt.Sprintf("must give each room a cost from 0 to %d", MaxWeight))
		}
	}
	v.requireOf(isIndexSet(rooms, len(v.in.Rooms)), r, "gives a cost to an unknown room, or two to one")
}

func (v *validator) windows() {
	owners := v.in.owners()
	for i, w := range v.in.Windows {
		v.require(owners[w.Owner], "Windows", i, "the term has no %s %q; add it or remove its availability", w.Owner.Kind,
			w.Owner.Name)
		v.require(w.Time.valid() && w.Time.Minutes() > 0 && w.Time.Dates.valid(), "Windows", i,
			"a window of %s must end after it starts", w.Owner.Name)
		levelKnown := slices.Contains([]Level{LevelUnavailable, LevelAvoid, LevelPrefer, LevelOnly}, w.Level)
		v.require(levelKnown, "Windows", i, "level %q must be unavailable, avoid, prefer or only", w.Level)
		v.weeks(w.Time.Weeks, "Windows", i, "a window of "+w.Owner.Name)
	}
}

func (v *validator) pinReferences() {
	in, sound := v.in, len(v.flaws) == 0
	within := func(i, n int) bool { return i >= None && i < n }
	for i, p := range in.Pins {
		if p.Section < 0 || p.Section >= len(in.Sections) || !within(p.Meeting, len(in.Sections[p.Section].Meetings)) ||
			!within(p.Room, len(in.Rooms)) || !within(p.Lecturer, len(in.Lecturers)) || p.Meeting == None && p.HoldsMeeting() {
			v.require(false, "Pins", i, "a pin names an unknown section, meeting, room or lecturer")
			continue
		}
		s := &in.Sections[p.Section]
		v.require(p.HoldsMeeting() || p.Lecturer != None, "Pins", i,
			"the pin of %v holds nothing; give a time, a room or a lecturer", s.Key)
		if p.Lecturer != None && sound {
			post, lecturer := in.PostOf(Ref{p.Section, p.Meeting}), &in.Lecturers[p.Lecturer]
			v.require(post.Choose || slices.Contains(post.Lecturers, p.Lecturer), "Pins", i,
				"%v is pinned to a lecturer other than the one it names; change one of the two", s.Key)
			v.require(lecturer.MayTeach(s.Key.Course), "Pins", i,
				"%v is pinned to %s, whose courses do not include it; add it to them or change the pin", s.Key, lecturer.Name)
		}
		if p.HoldsMeeting() {
			m := &s.Meetings[p.Meeting]
			noPattern := m.Pattern < 0 || m.Pattern >= len(in.Patterns)
			v.require(noPattern || slices.ContainsFunc(in.Offered(Ref{p.Section, p.Meeting}), p.AllowsSlot), "Pins", i,
				"%v is pinned to a time that its pattern lacks; add the time or change the pin", s.Key)
			v.require(len(v.flaws) > 0 || slices.ContainsFunc(in.SlotsOf(Ref{p.Section, p.Meeting}), p.AllowsSlot), "Pins", i,
				"%v is pinned to a weekday that does not occur within its dates; change the dates or the pin", s.Key)
			v.require(p.Room == None || !m.NoRoom && (len(m.Rooms) == 0 || slices.Contains(m.Rooms, p.Room)), "Pins", i,
				"%v is pinned to a room that it may not use; allow the room or change the pin", s.Key)
		}
	}
}

func (v *validator) class(c *Class) {
	in, first := v.in, c.Parts[0].Meetings[0]
	v.requireOf(len(c.Slots) > 0, first,
		"has no time that all its pins and linked meetings allow; give them a time in common")
	open, named, profiles := false, false, map[int]string{}
	for _, part := range c.Parts {
		v.requireOf(part.AnyRoom || len(part.Rooms) > 0, part.Meetings[0],
			"has no room that all its pins and linked meetings allow; give them a room in common")
		for i, r := range part.Meetings {
			post := in.PostOf(r)
			open, named = open || post.Choose, named || len(post.Lecturers) > 0
			if other, seen := profiles[r.Section]; post.Choose {
				profiles[r.Section] = post.Profile
				v.requireOf(!seen || other == post.Profile, r,
					"is linked to a meeting of its section that needs another profile; name the lecturers of both")
			}
			v.requireOf(in.DatesOf(r) == c.Dates, r, "is linked to a meeting with other dates; give them the same")
			v.requireOf(in.Meeting(r).NoRoom == part.NoRoom,
				r, "is taught together with another, and only one of them needs a room")
			v.requireOf(i == 0 || part.Meetings[i-1].Section != r.Section, r,
				"is shared with its own section; use same_time for a class held in two rooms")
		}
	}
	v.requireOf(!open ||
		!named, first, "is taught together with another, and only one of them names a lecturer; name the lecturer for both")
}

func (v *validator) lecturerPins(classes []Class) {
	pinned := map[Ref]int{}
	for _, team := range v.in.Vacancies(classes) {
		for _, post := range team.Posts {
			for _, m := range post.Meetings {
				pinned[Ref{post.Section, m}] = team.Pinned
			}
		}
		for _, s := range team.Sections {
			pinned[Ref{s, None}] = team.Pinned
		}
	}
	for i, p := range v.in.Pins {
		lecturer, open := pinned[Ref{p.Section, p.Meeting}]
		v.require(!open || p.Lecturer == None || p.Lecturer == lecturer, "Pins", i,
			"%v is pinned to two lecturers, itself or through a section taught with it; keep one", v.in.Sections[p.Section].Key)
	}
}
