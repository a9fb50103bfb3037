package diagnose

import (
	"cmp"
	"fmt"
	"slices"

	"timetabledb/solver/internal/lists"
	"timetabledb/solver/words"
)

// rivalry holds the diaries on which each class must avoid the others.
type rivalry struct {
	diaries map[*class][]*diary
	members map[*diary][]*class
	steps   int
}

// rivals finds classes that need more hours than their times hold, of which
// every two share something although no one diary has them all. Team teaching
// makes these: A and B share a lecturer, A and C another, and B and C a group.
func (t *term) rivals(diaries []*diary) {
	r := rivalry{diaries: map[*class][]*diary{}, members: map[*diary][]*class{}, steps: stepsInAll}
	for _, a := range diaries {
		r.members[a] = t.apart(a)
		for _, c := range r.members[a] {
			r.diaries[c] = append(r.diaries[c], a)
		}
	}
	for _, c := range t.classes {
		if c.settled || len(r.diaries[c]) < 2 || r.steps <= 0 {
			continue
		}
		for running := range t.byDate(r.around(c)) {
			if have, _ := t.span(t.slotsOf(running.classes)); minutesOf(running.classes) > have {
				t.tooManyRivals(running, r.shared(running.classes), have)
				break
			}
		}
	}
}

// around gathers classes that are confined to c's times and must all avoid c
// and each other. It is greedy, and takes first those with the most diaries.
func (r *rivalry) around(c *class) []*class {
	var open []*class
	confined := func(o *class) bool { return o != c && !o.settled && o.slots.within(c.slots) }
	for _, a := range r.diaries[c] {
		r.steps -= len(r.members[a])
		open = append(open, lists.Where(r.members[a], confined)...)
	}
	slices.SortStableFunc(open, func(x, y *class) int { return cmp.Compare(len(r.diaries[y]), len(r.diaries[x])) })
	gathered := []*class{c}
	for len(open) > 0 && r.steps > 0 {
		next := open[0]
		r.steps -= len(open)
		gathered = append(gathered, next)
		open = slices.DeleteFunc(open, func(o *class) bool { return o == next || r.between(next, o) == nil })
	}
	return gathered
}

// between returns a diary that keeps two classes apart, or nil.
func (r *rivalry) between(x, y *class) *diary {
	for _, a := range r.diaries[x] {
		if slices.Contains(r.diaries[y], a) {
			return a
		}
	}
	return nil
}

func (r *rivalry) shared(classes []*class) []*diary {
	var all []*diary
	for i, x := range classes {
		for _, y := range classes[i+1:] {
			if a := r.between(x, y); !slices.Contains(all, a) {
				all = append(all, a)
			}
		}
	}
	return all
}

func (t *term) tooManyRivals(c crowd, shared []*diary, have int) {
	who := words.List(lists.Map(shared, t.subject))
	problem := fmt.Sprintf("%s together need %s%s; every two of those share one of them, "+
		"and the times open to them hold %s", who, t.load(c.classes), c.scope, words.Hours(have))
	t.shortage(TooFewHours, who, c.classes, have, problem, openMore+"give one of the meetings to others")
}
