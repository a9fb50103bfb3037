package schedule

import (
	"cmp"
	"fmt"
	"maps"
	"slices"

	"timetabledb/db/formats/table"
	"timetabledb/solver/model"
	"timetabledb/solver/words"
)

// Match reads the rows as a timetable of an instance, which stays as it is. It
// refuses rows that name what the instance lacks. A time, room or lecturer that
// exists but is not allowed is kept, for the scorer to report. Where rows give
// meetings other dates, the result's Instance is a copy that has those.
func (t *Term) Match(in *model.Instance) (*Result, error) {
	m := &matcher{in: in, merges: map[string]bool{}, dates: map[model.Ref]model.Dates{}}
	m.rooms, m.lecturers = in.RoomIndex(), in.LecturerIndex()
	m.known = map[string][]string{
		"section":  names(in.Sections, func(s *model.Section) string { return s.Key.String() }),
		"lecturer": names(in.Lecturers, func(l *model.Lecturer) string { return l.Name }),
		"room":     names(in.Rooms, func(r *model.Room) string { return r.Name }),
	}
	sections, bySection := in.SectionIndex(), make([][]*entry, len(in.Sections))
	entries := m.reinstate(t.entries)
	for _, e := range entries {
		s := sections.Find(e.key)
		if s == model.None {
			m.unknown(e, "section", e.key.String())
			continue
		}
		m.spelt("section", e.key.String(), in.Sections[s].Key.String())
		bySection[s] = append(bySection[s], e)
	}
	timetable := model.NewTimetable(in)
	var absent, retitled []string
	for s, entries := range bySection {
		if len(entries) == 0 {
			absent = append(absent, in.Sections[s].Key.String())
			continue
		}

		titled := func(e *entry) bool { return model.Fold(e.title) == model.Fold(in.Sections[s].Title) }
		if e := entries[0]; e.title != "" && in.Sections[s].Title != "" && !slices.ContainsFunc(entries, titled) {
			retitled = append(retitled, fmt.Sprintf("%v: %v %q", short(e.at), e.key, e.title))
		}
		for _, e := range entries {
			e.slot.Weeks = m.weeksOf(s, e)
		}
		m.place(s, entries, timetable[s].Meetings)
		m.staff(s, entries, &timetable[s])
	}
	if err := m.log.Err(); err != nil {
		return nil, fmt.Errorf("%w\nthe rows were matched against the data of %s; correct them or that data. "+
			"--derive would replace it with what the file implies, and drop what the file lacks", err, t.Name)
	}
	in, redated := m.redated()
	if len(redated) > 0 {
		if err := in.Validate(); err != nil {
			return nil, fmt.Errorf("%s: its dates do not suit the data of %s: %w", t.file, t.Name, err)
		}
	}
	if err := checkClashes(t.file, in, timetable); err != nil {
		return nil, err
	}
	found := slices.Clone(t.notes)
	found.placeholders(entries)
	found.merged(slices.Sorted(maps.Keys(m.merges)))
	found.repeated(m.repeats)
	found.warn("sections of the term that the file lacks are left unplaced", absent)
	found.warn("meetings take the file's dates in the term's data; make the same change in any sheets of yours", redated)
	found.warn("titles that differ from the term's were not taken; change them with export-term and import", retitled)
	return &Result{Instance: in, Timetable: timetable, Notes: found}, nil
}

type matcher struct {
	in               *model.Instance
	rooms, lecturers model.Index[string]
	merges           map[string]bool
	dates            map[model.Ref]model.Dates // that the rows give, where those are not the meeting's
	repeats          []*entry
	log              table.Log
	known            map[string][]string // the names of each kind, for suggestions
}

// reinstate returns the entries with the placeholders that the term has as real names, such as a room called Online.
func (m *matcher) reinstate(entries []*entry) []*entry {
	out := make([]*entry, len(entries))
	for i, original := range entries {
		e := *original
		if e.nowhere != "" && m.rooms.Find(e.nowhere) != model.None {
			e.room, e.nowhere = e.nowhere, ""
		}
		e.lecturers, e.nobody = slices.Clip(e.lecturers), nil
		for _, name := range original.nobody {
			if m.lecturers.Find(name) == model.None {
				e.nobody = append(e.nobody, name)
			} else {
				e.lecturers = append(e.lecturers, name)
			}
		}
		out[i] = &e
	}
	return out
}

func (m *matcher) unknown(e *entry, kind, name string) {
	if m.log.Full() {
		return
	}
	if near := table.Suggest(name, m.known[kind]); near != "" {
		m.log.Problemf(e.at, "the term has no %s %q; did you mean %q?", kind, name, near)
	} else {
		m.log.Problemf(e.at, "the term has no %s %q", kind, name)
	}
}

func (m *matcher) spelt(kind, written, taken string) {
	if written != taken {
		m.merges[describeMerge(kind, written, taken)] = true
	}
}

func (m *matcher) lecturersOf(entries []*entry) []int {
	var all []int
	for _, e := range entries {
		for _, name := range e.lecturers {
			l := m.lecturers.Find(name)
			if l == model.None {
				m.unknown(e, "lecturer", name)
				continue
			}
			m.spelt("lecturer", name, m.in.Lecturers[l].Name)
			all = append(all, l)
		}
	}
	slices.Sort(all)
	return slices.Compact(all)
}

// staff gives a section the lecturers that its rows name. Where the term or an export
// has lecturers for each meeting, a meeting gets those of its own rows.
func (m *matcher) staff(s int, entries []*entry, a *model.Assignment) {
	all, blank := m.lecturersOf(entries), m.in.Blank(s)
	if len(m.in.Posts(s)) == 1 && !entries[0].from.own || len(a.Meetings) == 0 {
		if len(all) > 0 {
			a.Lecturers = all
		}
		return
	}
	given := make([][]int, len(a.Meetings))
	for i, p := range a.Meetings {
		given[i] = m.lecturersOf(slices.DeleteFunc(slices.Clone(entries), func(e *entry) bool {
			last, sameRoom := m.in.DatesOf(model.Ref{Section: s, Meeting: i}).Last, m.rooms.Find(e.room) == p.Room
			otherDates := e.dates.Last != 0 && e.dates.Last != cmp.Or(m.dates[model.Ref{Section: s, Meeting: i}].Last, last)
			sameTime := e.slot.Days&p.Slot.Days != 0 && e.slot.Start == p.Slot.Start && e.slot.Weeks == p.Slot.Weeks
			return !sameRoom || !sameTime || otherDates
		}))
	}
	posts := m.in.Posts(s)
	for _, post := range posts {
		// A meeting that is unplaced, or whose row names nobody, goes with the others of its post.
		usual := blank.Holders(post)
		if named := slices.IndexFunc(post.Meetings, func(i int) bool { return len(given[i]) > 0 }); named >= 0 {
			usual = given[post.Meetings[named]]
		} else if len(posts) == 1 && len(all) > 0 {
			usual = all
		}
		for _, i := range post.Meetings {
			if len(given[i]) == 0 {
				given[i] = usual
			}
		}
	}
	m.in.SetLecturers(s, a, func(meeting int) []int { return given[meeting] })
}

// weeksOf spells a row's weeks as the term does. From a file that says nothing of
// weeks, a row has those that the term gives its time, if there is no choice.
func (m *matcher) weeksOf(s int, e *entry) model.Weeks {
	if weeks := e.weeksIn(m.in.Calendar); weeks != 0 || e.from.has(fieldWeeks) || !e.timed() {
		return weeks
	}
	var choices []model.Weeks
	for meeting := range m.in.Sections[s].Meetings {
		for _, slot := range m.in.SlotsOf(model.Ref{Section: s, Meeting: meeting}) {
			if weeks := slot.Weeks; slot == (model.Slot{Days: e.slot.Days, Start: e.slot.Start, End: e.slot.End, Weeks: weeks}) {
				choices = append(choices, weeks)
			}
		}
	}
	if choices = slices.Compact(choices); len(choices) == 1 {
		return choices[0]
	}
	return 0
}

func (m *matcher) roomOf(e *entry) int {
	room := m.rooms.Find(e.room)
	switch {
	case room != model.None:
		m.spelt("room", e.room, m.in.Rooms[room].Name)
	case e.room != "":
		m.unknown(e, "room", e.room)
	}
	return room
}

// place shares a section's entries out among its meetings. It tries them as they
// stand, then without repeats, then cut by weekday as the meetings' patterns need.
func (m *matcher) place(s int, entries []*entry, placements []model.Placement) {
	var all, distinct []model.Offer
	var sources, repeats []*entry
	seen := map[model.Offer]bool{}
	for _, e := range entries {
		if !e.timed() {
			continue
		}
		offer := model.Offer{Placement: model.Placement{Slot: e.slot, Room: m.roomOf(e)}, Dates: e.dates, Type: e.kind}
		all = append(all, offer)
		if seen[offer] {
			repeats = append(repeats, e)
			continue
		}
		distinct, sources, seen[offer] = append(distinct, offer), append(sources, e), true
	}
	required := 0
	for _, meeting := range m.in.Sections[s].Meetings {
		if !meeting.Optional {
			required++
		}
	}
	if len(all) <= required && m.fit(s, all, placements) {
		return
	}
	m.repeats = append(m.repeats, repeats...)
	if m.fit(s, distinct, placements) {
		return
	}
	if cut := recut(m.in, s, distinct); cut != nil && m.fit(s, cut, placements) {
		return
	}
	taken := m.in.Distribute(s, distinct)
	m.assign(s, distinct, taken, placements)
	for o, e := range sources {
		if !slices.Contains(taken, o) {
			has := words.Count(len(placements), "meeting")
			m.log.Problemf(e.at, "%v has %s in the term, and %v is one too many", e.key, has, e.slot)
		}
	}
}

// fit places the offers if each can go to a meeting whose pattern allows it.
func (m *matcher) fit(s int, offers []model.Offer, placements []model.Placement) bool {
	if len(offers) > len(placements) {
		return false
	}
	taken, fitting := m.in.Distribute(s, offers), 0
	for meeting, o := range taken {
		offered := m.in.Offered(model.Ref{Section: s, Meeting: meeting})
		if o != model.None && slices.Contains(offered, offers[o].Placement.Slot) {
			fitting++
		}
	}
	if fitting == len(offers) {
		m.assign(s, offers, taken, placements)
	}
	return fitting == len(offers)
}

// assign gives each meeting its offer. A date that a row leaves empty stays as it is.
func (m *matcher) assign(s int, offers []model.Offer, taken []int, placements []model.Placement) {
	for meeting, o := range taken {
		if o == model.None {
			continue
		}
		placements[meeting] = offers[o].Placement
		r, given := model.Ref{Section: s, Meeting: meeting}, offers[o].Dates
		held := m.in.DatesOf(r)
		if given = (model.Dates{First: cmp.Or(given.First, held.First), Last: cmp.Or(given.Last, held.Last)}); given != held {
			m.dates[r] = given
		}
	}
}

// redated returns the instance with the rows' dates, and each change in words.
func (m *matcher) redated() (in *model.Instance, changes []string) {
	if len(m.dates) == 0 {
		return m.in, nil
	}
	in = m.in.Clone()
	for _, r := range in.Refs() {
		given, differs := m.dates[r]
		if !differs {
			continue
		}
		// An end that was not edited goes on following the term, if it did.
		take := func(end string, own *model.Date, held, given model.Date) {
			if given != held {
				*own = given
				changes = append(changes, fmt.Sprintf("%v, meeting %d: %s date %s -> %v",
					in.Sections[r.Section].Key, r.Meeting+1, end, cmp.Or(held.String(), "none"), given))
			}
		}
		own, held := &in.Meeting(r).Dates, m.in.DatesOf(r)
		take("first", &own.First, held.First, given.First)
		take("last", &own.Last, held.Last, given.Last)
	}
	return in, changes
}

// recutSteps bounds the search for one section, which real ones finish in a few steps.
const recutSteps = 10_000

// recut regroups the offers' weekdays into slots of the section's patterns, as
// Monday to Friday into a block and a Friday. It returns nil if it finds no way.
func recut(in *model.Instance, section int, offers []model.Offer) []model.Offer {
	var runs []model.Offer // the offers that differ only in their days, joined
	for _, o := range offers {
		at := slices.IndexFunc(runs, func(run model.Offer) bool {
			run.Placement.Slot.Days = o.Placement.Slot.Days
			return run == o
		})
		if at >= 0 {
			runs[at].Placement.Slot.Days |= o.Placement.Slot.Days
		} else if runs = append(runs, o); len(runs) > len(in.Sections[section].Meetings) {
			return nil
		}
	}
	c := cutter{patterns: in.Patterns, left: make([]int, len(in.Patterns)), runs: runs}
	for _, meeting := range in.Sections[section].Meetings {
		c.left[meeting.Pattern]++
	}
	if !c.cover() {
		return nil
	}
	return c.cut
}

type cutter struct {
	patterns  []model.Pattern
	left      []int // how many meetings of each pattern have no slot yet
	runs, cut []model.Offer
	steps     int
}

// cover tries each slot that holds the first weekday still uncovered.
func (c *cutter) cover() bool {
	at := slices.IndexFunc(c.runs, func(o model.Offer) bool { return o.Placement.Placed() })
	if c.steps++; at < 0 || c.steps > recutSteps {
		return at < 0
	}
	run := c.runs[at]
	want := run.Placement.Slot
	for p, pattern := range c.patterns {
		if c.left[p] == 0 {
			continue
		}
		for _, slot := range pattern.Slots {
			sameHours := slot.Start == want.Start && slot.End == want.End
			if slot.Weeks = want.Weeks; !sameHours || slot.Days&^want.Days != 0 || slot.Days.Index() != want.Days.Index() {
				continue
			}
			c.left[p]--
			c.runs[at].Placement.Slot.Days &^= slot.Days
			part := run
			part.Placement.Slot = slot
			c.cut = append(c.cut, part)
			if c.cover() {
				return true
			}
			c.left[p]++
			c.runs[at], c.cut = run, c.cut[:len(c.cut)-1]
		}
	}
	return false
}
