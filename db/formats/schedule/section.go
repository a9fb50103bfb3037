package schedule

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"timetabledb/db/formats/internal/values"
	"timetabledb/db/formats/table"
	"timetabledb/solver/model"
)

// entry is one meeting as a row states it. One without a slot still says that
// its section exists, and who teaches it.
type entry struct {
	at        table.Place
	row       table.Row
	from      *layout
	continues bool // the row above
	key       model.Key
	title     string
	students  int
	lecturers []string
	groups    []string
	slot      model.Slot
	dates     model.Dates
	held      []model.Date // a date in each week that has it, where the file tells them
	dated     bool         // its row gives one date
	joined    []table.Row  // those of its other dates
	kind      string
	room      string // empty for nowhere
	building  string
	capacity  int // of the room; 0 when the row does not give it
	// The placeholders that stood for lecturers and for the room.
	nobody  []string
	nowhere string
}

func (e *entry) timed() bool { return e.slot.Days != 0 }

// section is the entries that have one key, in the file's order.
type section struct {
	key     model.Key
	entries []*entry
}

func compareMeetings(a, b *entry) int {
	return cmp.Or(cmp.Compare(b.slot.WeeklyMinutes(), a.slot.WeeklyMinutes()), cmp.Compare(a.dates.First, b.dates.First),
		cmp.Compare(a.dates.Last, b.dates.Last), a.slot.Compare(b.slot), strings.Compare(a.room, b.room))
}

// meetings returns the timed entries, the longest first so that a section's
// main meeting keeps its number between drafts, and apart those that repeat one.
func (s *section) meetings() (distinct, repeats []*entry) {

	timed := slices.DeleteFunc(slices.Clone(s.entries), func(e *entry) bool { return !e.timed() })
	slices.SortStableFunc(timed, compareMeetings)
	for i, e := range timed {
		if i > 0 && compareMeetings(timed[i-1], e) == 0 {
			repeats = append(repeats, e)
		} else {
			distinct = append(distinct, e)
		}
	}
	return distinct, repeats
}

func (s *section) title() string {
	titles := map[string]int{}
	for _, e := range s.entries {
		if e.title != "" {
			titles[e.title]++
		}
	}
	return commonest(titles)
}

func (s *section) students() int {
	most := 0
	for _, e := range s.entries {
		most = max(most, e.students)
	}
	return most
}

func (s *section) lecturers() []string {
	return namesIn(s.entries, func(e *entry) []string { return e.lecturers })
}

// staffing returns the section's lecturers, and those of each meeting that has others. A row that
// leaves its lecturer blank has the section's, but one that says "Staff" has none.
func (s *section) staffing(meetings, repeats []*entry) (shared []string, own [][]string) {
	own = make([][]string, len(meetings))
	unstaffed := false
	for i, e := range meetings {
		rows := append(slices.DeleteFunc(slices.Clone(repeats), func(o *entry) bool { return compareMeetings(e, o) != 0 }), e)
		if own[i] = namesIn(rows, func(e *entry) []string { return e.lecturers }); len(shared) == 0 {
			shared = own[i]
		}
		unstaffed = unstaffed || len(own[i]) == 0 && (e.from.own || slices.ContainsFunc(e.nobody, values.HasWord))
	}
	if unstaffed && len(shared) > 0 {
		return nil, own
	}
	for i := range own {
		if slices.Equal(own[i], shared) {
			own[i] = nil
		}
	}
	if !slices.ContainsFunc(own, func(names []string) bool { return len(names) > 0 }) {
		return s.lecturers(), own
	}
	return shared, own
}

// needsTypes reports whether the section's meetings are of several kinds, or come from an export that names them.
func (s *section) needsTypes() bool {
	return slices.ContainsFunc(s.entries, func(e *entry) bool {
		return e.kind != "" && e.timed() && (e.from.isExport() || s.entries[0].kind != "" && e.kind != s.entries[0].kind)
	})
}

func (s *section) groups() []string {
	return namesIn(s.entries, func(e *entry) []string { return e.groups })
}

// namesIn returns the distinct names in order.
func namesIn(entries []*entry, of func(*entry) []string) []string {
	var names []string
	for _, e := range entries {
		names = append(names, of(e)...)
	}
	slices.Sort(names)
	return slices.Compact(names)
}

// commonest breaks ties by the alphabet, so that the order of rows does not matter.
func commonest(counts map[string]int) string {
	best := ""
	for text, n := range counts {
		if cmp.Or(cmp.Compare(counts[best], n), strings.Compare(text, best)) < 0 {
			best = text
		}
	}
	return best
}

// gather groups entries into sections, in the order of their keys.
func gather(entries []*entry) []*section {
	byKey := map[model.Key]*section{}
	for _, e := range entries {
		if byKey[e.key] == nil {
			byKey[e.key] = &section{key: e.key}
		}
		byKey[e.key].entries = append(byKey[e.key].entries, e)
	}
	return slices.SortedFunc(maps.Values(byKey), func(a, b *section) int { return a.key.Compare(b.key) })
}

// speller gives all the spellings of a name the commonest one.
type speller struct {
	uses map[spelling][]*string
}

// spelling is a folded name, within a scope such as one course's sections.
type spelling struct{ kind, scope, folded string }

func (s *speller) add(kind, scope string, name *string) {
	if *name != "" {
		key := spelling{kind, model.Fold(scope), model.Fold(*name)}
		s.uses[key] = append(s.uses[key], name)
	}
}

// settle rewrites the names and describes each merge.
func (s *speller) settle() []string {
	var merges []string
	for key, uses := range s.uses {
		if !slices.ContainsFunc(uses, func(name *string) bool { return *name != *uses[0] }) {
			continue
		}
		counts := map[string]int{}
		for _, name := range uses {
			counts[*name]++
		}
		chosen := commonest(counts)
		for _, name := range uses {
			*name = chosen
		}
		delete(counts, chosen)
		for other := range counts {
			merges = append(merges, describeMerge(key.kind, other, chosen))
		}
	}
	slices.Sort(merges)
	return slices.Compact(merges)
}

func describeMerge(kind, written, taken string) string {
	return fmt.Sprintf("%s %q is %q", kind, written, taken)
}

// unify returns a copy of the entries in which each name has one spelling, and the merges that took.
func unify(entries []*entry) ([]*entry, []string) {
	s, out := speller{map[spelling][]*string{}}, make([]*entry, len(entries))
	for i, original := range entries {
		e := *original
		e.lecturers, e.groups = slices.Clone(e.lecturers), slices.Clone(e.groups)
		s.add("course", "", &e.key.Course)
		s.add("section", e.key.Course, &e.key.Section)
		s.add("room", "", &e.room)
		for l := range e.lecturers {
			s.add("lecturer", "", &e.lecturers[l])
		}
		for g := range e.groups {
			s.add("group", "", &e.groups[g])
		}
		out[i] = &e
	}
	return out, s.settle()
}
