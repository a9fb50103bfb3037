package diagnose

import (
	"cmp"
	"fmt"
	"slices"

	"timetabledb/solver/words"
)

// rivalry holds the agendas on which each class must avoid the others.
type rivalry struct {
	agendas map[*class][]*agenda
	members map[*agenda][]*class
	steps   int
}

// rivals finds classes that need more hours than their times hold, of which
// every two share something although no one agenda has them all. Team teaching
// makes these: A and B share a lecturer, A and C another, and B and C a group.
func (t *term) rivals(agendas []*agenda) {
	r := rivalry{agendas: map[*class][]*agenda{}, members: map[*agenda][]*class{}, steps: stepsInAll}
	for _, a := range agendas {
		r.members[a] = t.apart(a)
		for _, c := range r.members[a] {
			r.agendas[c] = append(r.agendas[c], a)
		}
	}
	for _, c := range t.classes {
		if c.settled || len(r.agendas[c]) < 2 || r.steps <= 0 {
			continue
		}
		for running := range byDate(r.around(c)) {
			need := minutesOf(running.classes)
			if have, _ := t.span(t.slotsOf(running.classes)); need > have {
				t.report(t.tooManyRivals(running, r.shared(running.classes), need, have), running.classes...)
				settle(running.classes...)
				break
			}
		}
	}
}

// around gathers classes that are confined to c's times and must all avoid c
// and each other. It is greedy, and takes first those with the most agendas.
func (r *rivalry) around(c *class) []*class {
	var open []*class
	for _, a := range r.agendas[c] {
		r.steps -= len(r.members[a])
		open = append(open, where(r.members[a], func(o *class) bool { return o != c && !o.settled && o.slots.within(c.slots) })...)
	}
	slices.SortStableFunc(open, func(x, y *class) int { return cmp.Compare(len(r.agendas[y]), len(r.agendas[x])) })
	gathered := []*class{c}
	for len(open) > 0 && r.steps > 0 {
		next := open[0]
		r.steps -= len(open)
		gathered = append(gathered, next)
		open = slices.DeleteFunc(open, func(o *class) bool { return o == next || r.between(next, o) == nil })
	}
	return gathered
}

// between returns an agenda that keeps two classes apart, or nil.
func (r *rivalry) between(x, y *class) *agenda {
	for _, a := range r.agendas[x] {
		if slices.Contains(r.agendas[y], a) {
			return a
		}
	}
	return nil
}

func (r *rivalry) shared(classes []*class) []*agenda {
	var all []*agenda
	for i, x := range classes {
		for _, y := range classes[i+1:] {
			if a := r.between(x, y); !slices.Contains(all, a) {
				all = append(all, a)
			}
		}
	}
	return all
}

func (t *term) tooManyRivals(c crowd, shared []*agenda, need, have int) Finding {
	names := make([]string, len(shared))
	for i, a := range shared {
		names[i] = t.subject(a)
	}
	who := words.List(names)
	return Finding{
		Check: TooFewHours, Subject: who, Need: need, Have: have, Unit: unitMinutes,
		Problem: fmt.Sprintf("%s together need %s%s; every two of those share one of them, and the times open to them hold %s",
			who, t.load(c.classes), c.scope, words.Hours(have)),
		Relief: fmt.Sprintf("open %s more a week by lifting a block or adding times, or give one of the meetings to others", words.Hours(need-have)),
	}
}
