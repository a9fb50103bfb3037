package schedule

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"timetabledb/db/formats/table"
	"timetabledb/solver/model"
	"timetabledb/solver/words"
)

// Note is something that the user should know about how the file was read.
type Note struct {
	// Warning marks what may need putting right, as against a plain account.
	Warning bool
	Text    string
	Cases   []string // the rows or values concerned, if any
}

type notes []Note

// tell and warn add a note if there is a case of it.
func (ns *notes) tell(text string, cases []string) { ns.add(Note{Text: text, Cases: cases}) }
func (ns *notes) warn(text string, cases []string) {
	ns.add(Note{Warning: true, Text: text, Cases: cases})
}

func (ns *notes) add(note Note) {
	if i := slices.IndexFunc(*ns, func(n Note) bool { return n.Text == note.Text }); i >= 0 {
		(*ns)[i].Cases = slices.Concat((*ns)[i].Cases, note.Cases)
	} else if len(note.Cases) > 0 {
		*ns = append(*ns, note)
	}
}

func (ns *notes) merged(merges []string) {
	ns.tell("names that differ only in case, spacing or Unicode form were merged", merges)
}

// lookalikes warns of names that may be one, between which no clash would be found.
func (ns *notes) lookalikes(in *model.Instance) {
	var cases []string
	add := func(noun string, all []string) {
		for _, pair := range table.Lookalikes(all) {
			cases = append(cases, noun+" "+pair)
		}
	}
	add("room", names(in.Rooms, func(r *model.Room) string { return r.Name }))
	add("lecturer", names(in.Lecturers, func(l *model.Lecturer) string { return l.Name }))
	add("group", names(in.Groups, func(g *model.Group) string { return g.Name }))
	ns.warn("names that differ only in accents or punctuation were kept apart; spell them alike if they are one", cases)
}

func (ns *notes) repeated(entries []*entry) {
	var cases []string
	for _, e := range entries {
		cases = append(cases, fmt.Sprintf("%v: %v %v", short(e.at), e.key, e.slot))
	}
	ns.tell("meetings listed again were taken once, with all their lecturers", cases)
}

// placeholders says which values were taken as nobody and nowhere, and on how many rows.
func (ns *notes) placeholders(entries []*entry) {
	list := func(text string, of func(*entry) []string) {
		rows := map[string]int{}
		last := map[string]*entry{}
		for _, e := range entries {
			for _, value := range of(e) {
				if before := last[value]; value != "" && (before == nil || before.at != e.at) {
					rows[value]++
				}
				last[value] = e
			}
		}
		var values []string
		for _, value := range slices.Sorted(maps.Keys(rows)) {
			values = append(values, fmt.Sprintf("%q (%s)", value, words.Count(rows[value], "row")))
		}
		if len(values) > 0 {
			*ns = append(*ns, Note{Text: text + strings.Join(values, ", ")})
		}
	}
	list("taken as nobody: ", func(e *entry) []string { return e.nobody })
	list("taken as nowhere: ", func(e *entry) []string { return []string{e.nowhere} })
}
