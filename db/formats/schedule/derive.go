package schedule

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"
	"unicode"

	"timetabledb/db/formats/internal/values"
	"timetabledb/db/formats/table"
	"timetabledb/solver/model"
	"timetabledb/solver/words"
)

const (
	// A meeting that lasts fewer days than this keeps its weekdays: on others
	// it might never fall within its dates.
	shortRun = 28
	// sameStartWeight is the weight of same-start where a file obeys it.
	sameStartWeight model.Weight = 4
)

// draft is a derived instance and its timetable while they are being built.
type draft struct {
	in    *model.Instance
	t     model.Timetable
	notes notes
}

// Derive makes the term's data from its rows. earlier is the term's newest
// instance, or nil, and rooms come from a rooms sheet. The order of the rows
// has no bearing on the result.
func (t *Term) Derive(earlier *model.Instance, rooms []model.Room) (*Result, error) {
	if earlier == nil {
		earlier = &model.Instance{}
	}
	d := &draft{in: &model.Instance{}}
	entries, merges := unify(t.entries)
	d.notes.placeholders(entries)
	d.notes.merged(merges)
	d.addRooms(entries, earlier, rooms)
	d.addLecturers(entries, earlier)
	d.addGroups(entries, earlier)
	d.notes.lookalikes(d.in)
	d.setCalendar(earlier, entries)
	for _, e := range entries {
		e.slot.Weeks = e.weeksIn(d.in.Calendar)
	}
	if err := d.addSections(gather(entries)); err != nil {
		return nil, err
	}
	d.keepBlockedGroups(earlier)
	d.setRules(earlier)
	d.addPatterns()
	d.link()
	if err := checkClashes(t.file, d.in, d.t); err != nil {
		return nil, err
	}
	d.addUsualRooms()
	d.keepPinsAndWindows(earlier)
	if err := d.in.Validate(); err != nil {
		return nil, fmt.Errorf("%s: %w", t.file, err)
	}
	return &Result{Instance: d.in, Timetable: d.t, Notes: slices.Concat(t.notes, d.notes)}, nil
}

func (d *draft) addSections(sections []*section) error {
	if len(sections) > model.MaxSections {
		file := table.Place{File: sections[0].entries[0].at.File}
		return file.Errorf("the term has %d sections, and the most is %d; split it", len(sections), model.MaxSections)
	}
	rooms, lecturers, groups := d.in.RoomIndex(), d.in.LecturerIndex(), d.in.GroupIndex()
	var repeated []*entry
	typed := slices.ContainsFunc(sections, (*section).needsTypes)
	for _, s := range sections {
		meetings, repeats := s.meetings()
		if len(meetings) > model.MaxMeetingsPerSection {
			return s.entries[0].at.Errorf("%v has %d meetings, and the most is %d; "+
				"if these are several sections, name their column with --map section=HEADER",
				s.key, len(meetings), model.MaxMeetingsPerSection)
		}
		repeated = append(repeated, repeats...)
		section := model.Section{
			Key: s.key, Title: s.title(), Students: s.students(),
			Groups: indices(groups, s.groups()),
		}
		shared, own := s.staffing(meetings, repeats)
		section.Lecturers = indices(lecturers, shared)
		var placements []model.Placement
		var days model.Days
		for i, e := range meetings {
			meeting := model.Meeting{NoRoom: e.room == "", Dates: e.dates, Lecturers: indices(lecturers, own[i])}
			if typed {
				meeting.Type = e.kind
			}
			if e.slot.Weeks != 0 {
				meeting.Weeks = []model.Weeks{e.slot.Weeks}
			}
			section.Meetings = append(section.Meetings, meeting)
			placements = append(placements, model.Placement{Slot: e.slot, Room: rooms.Find(e.room)})
			days |= e.slot.Days
		}
		section.MinDays = days.Count()
		d.in.Sections = append(d.in.Sections, section)
		assignment := d.in.Blank(len(d.t))
		assignment.Meetings = placements
		d.t = append(d.t, assignment)
	}
	d.notes.repeated(repeated)
	return nil
}

func indices(index model.Index[string], names []string) []int {
	var all []int
	for _, name := range names {
		all = append(all, index.Find(name))
	}
	slices.Sort(all)
	return all
}

// setCalendar lets the term span its meetings, unless its dates were set to something else.
func (d *draft) setCalendar(earlier *model.Instance, entries []*entry) {
	d.in.Calendar = earlier.Calendar
	d.in.Calendar.Holidays = slices.Clone(earlier.Calendar.Holidays)
	timed := slices.DeleteFunc(slices.Clone(entries), func(e *entry) bool { return !e.timed() })
	own := span(mapped(timed, func(e *entry) model.Dates { return e.dates }))
	before := span(mapped(earlier.Refs(), func(r model.Ref) model.Dates { return earlier.Meeting(r).Dates }))
	if own != (model.Dates{}) && (earlier.Calendar.Dates == model.Dates{} || earlier.Calendar.Dates == before) {
		d.in.Calendar.Dates = own
	}
}

// span is the range that holds every one of the dates. It is open at an end for which none is given.
func span(ranges []model.Dates) model.Dates {
	var all model.Dates
	for _, dates := range ranges {
		all.First = min(cmp.Or(all.First, dates.First), cmp.Or(dates.First, all.First))
		all.Last = max(all.Last, dates.Last)
	}
	if all.Last != 0 && all.Last < all.First {
		return model.Dates{}
	}
	return all
}

// setRules keeps the term's weights. Only same-start is read off the file, and
// only while it has a weight that a derivation could have given it.
func (d *draft) setRules(earlier *model.Instance) {
	d.in.Rules = earlier.Rules.Complete()
	if w := d.in.Rules[model.SameStart]; w != model.Off && w != sameStartWeight {
		return
	}
	several, obeying := 0, 0
	for _, a := range d.t {
		if len(a.Meetings) < 2 {
			continue
		}
		several++
		differs := func(p model.Placement) bool { return p.Slot.Start != a.Meetings[0].Slot.Start }
		if !slices.ContainsFunc(a.Meetings, differs) {
			obeying++
		}
	}
	d.in.Rules[model.SameStart] = model.Off
	if several > 0 && obeying*10 >= several*9 {
		d.in.Rules[model.SameStart] = sameStartWeight
	}
}

// shape is what the slots of one pattern have in common.
type shape struct {
	count, minutes int
	within         model.Days
}

func (d *draft) shapeOf(r model.Ref) shape {
	slot, dates := d.t.At(r).Slot, d.in.DatesOf(r)
	s := shape{slot.Days.Count(), slot.Minutes(), model.AllDays}
	switch {
	case dates.First != 0 && dates.Last != 0 && dates.Last-dates.First+1 < shortRun:
		s.within = slot.Days
	case slot.Days&^model.Weekdays == 0:
		s.within = model.Weekdays
	}
	return s
}

func (s shape) compare(o shape) int {
	return cmp.Or(cmp.Compare(s.count, o.count), cmp.Compare(s.minutes, o.minutes), cmp.Compare(s.within, o.within))
}

func (s shape) String() string {
	switch {
	case s.count == s.within.Count():
		return fmt.Sprintf("%v %d min", s.within, s.minutes)
	case s.within == model.Weekdays:
		return fmt.Sprintf("%s of %d min", words.Count(s.count, "weekday"), s.minutes)
	}
	return fmt.Sprintf("%s of %d min", words.Count(s.count, "day"), s.minutes)
}

func (d *draft) addPatterns() {
	slots, users := map[shape][]model.Slot{}, map[shape][]model.Ref{}
	seen := map[model.Slot]bool{}
	for _, r := range d.in.Refs() {
		s, slot := d.shapeOf(r), d.t.At(r).Slot
		users[s], slot.Weeks = append(users[s], r), 0 // the meeting keeps its own
		if size := (shape{count: s.count, minutes: s.minutes}); !seen[slot] {
			slots[size], seen[slot] = append(slots[size], slot), true
		}
	}
	for i, s := range slices.SortedFunc(maps.Keys(users), shape.compare) {
		allowed := slices.DeleteFunc(slices.Clone(slots[shape{count: s.count, minutes: s.minutes}]),
			func(slot model.Slot) bool { return slot.Days&^s.within != 0 })
		slices.SortFunc(allowed, model.Slot.Compare)
		d.in.Patterns = append(d.in.Patterns, model.Pattern{Name: s.String(), Slots: allowed})
		for _, r := range users[s] {
			d.in.Meeting(r).Pattern = i
		}
	}
}

// link joins the identical meetings of sections with the same named lecturers, or with
// none but one title and room, and the meetings that a section holds in several rooms at once. A label names
// the first meeting that carries it.
func (d *draft) link() {
	type class struct {
		who  string
		time model.Time
		room int
	}
	together, atOnce := map[class]model.Ref{}, map[class]model.Ref{}
	join := func(firsts map[class]model.Ref, c class, r model.Ref, label func(*model.Meeting) *string) {
		first, found := firsts[c]
		if !found {
			firsts[c] = r
			return
		}
		name := label(d.in.Meeting(first))
		*name = fmt.Sprintf("%v #%d", d.in.Sections[first.Section].Key, first.Meeting+1)
		*label(d.in.Meeting(r)) = *name
	}
	last := map[class]int{}
	for _, r := range d.in.Refs() {
		p, lecturers, s := d.t.At(r), d.t.LecturersOf(r), &d.in.Sections[r.Section]
		time := model.Time{Slot: p.Slot, Dates: d.in.DatesOf(r)}
		join(atOnce, class{who: fmt.Sprint(r.Section), time: time}, r, func(m *model.Meeting) *string { return &m.SameTime })
		// A section may repeat a meeting with and without the term's dates; it cannot be taught with itself.
		c := class{fmt.Sprint(lecturers), time, p.Room}
		crossListed := len(lecturers) == 0 && p.Room != model.None
		if crossListed {
			c.who = model.Fold(cmp.Or(s.Title, s.Key.Course))
		}
		if section, found := last[c]; (len(lecturers) > 0 || crossListed) && (!found || section != r.Section) {
			join(together, c, r, func(m *model.Meeting) *string { return &m.Shared })
			last[c] = r.Section
		}
	}
}

// addUsualRooms gives each meeting the rooms of its subject that held a class as large as its own.
func (d *draft) addUsualRooms() {
	size, largest := map[model.Ref]int{}, make([]int, len(d.in.Rooms))
	for _, class := range d.in.Classes() {
		for _, part := range class.Parts {
			students := 0
			for _, r := range part.Meetings {
				students += d.in.Sections[r.Section].Students
			}
			for _, r := range part.Meetings {
				if room := d.t.At(r).Room; room != model.None {
					size[r], largest[room] = students, max(largest[room], students)
				}
			}
		}
	}
	bySubject := map[string][]model.Ref{}
	for _, r := range d.in.Refs() {
		if d.t.At(r).Room != model.None {
			s := Subject(d.in.Sections[r.Section].Key.Course)
			bySubject[s] = append(bySubject[s], r)
		}
	}
	for _, meetings := range bySubject {
		var rooms []int
		for _, r := range meetings {
			rooms = append(rooms, d.t.At(r).Room)
		}
		slices.Sort(rooms)
		rooms = slices.Compact(rooms)
		usual := map[int][]int{}
		for _, r := range meetings {
			n := size[r]
			if usual[n] == nil {
				usual[n] = slices.Clip(slices.DeleteFunc(slices.Clone(rooms), func(room int) bool { return largest[room] < n }))
			}
			d.in.Meeting(r).UsualRooms = usual[n]
		}
	}
}

// Subject returns the letters of a course code: the words before its number,
// or else the first letters that it has. "MATH-W80" and "MATH 101L" are both math.
func Subject(course string) string {
	parts := strings.FieldsFunc(course, func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) })
	numbered := slices.IndexFunc(parts, values.HasDigit)
	switch {
	case numbered < 0:
		return model.Fold(strings.Join(parts, ""))
	case numbered > 0:
		return model.Fold(strings.Join(parts[:numbered], ""))
	}
	if letters := strings.FieldsFunc(course, func(r rune) bool { return !unicode.IsLetter(r) }); len(letters) > 0 {
		return model.Fold(letters[0])
	}
	return ""
}
