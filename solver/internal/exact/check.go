package exact

import (
	"timetabledb/solver/internal/sat"
	"timetabledb/solver/internal/state"
)

// Check puts the state at a full assignment, and returns clauses against whatever is wrong with it.
func (f *formula) Check() (clauses [][]sat.Lit) {
	for i, choices := range [...][]*choice{f.times, f.rooms, f.lecturers} {
		values := [...][]int{f.scratch.Time, f.scratch.Room, f.scratch.Lecturer}[i]
		for j, c := range choices {
			values[j] = c.now
		}
	}
	f.state.Load(f.scratch)
	f.Work += int64(8*len(f.times) + 2000)
	for section := range f.keeps {
		clauses = append(clauses, f.unpaid(section)...)
	}
	if f.state.Cost().Hard() <= 0 {
		return clauses
	}
	causes := f.state.Causes()
	if len(causes) == 0 { // the violation is in what the term's data fixes
		return [][]sat.Lit{nil}
	}
	for i := range causes {
		clauses = append(clauses, f.against(&causes[i]))
	}
	return clauses
}

// against is the clause that one of a cause's facts is otherwise.
func (f *formula) against(cause *state.Cause) (clause []sat.Lit) {
	for _, fact := range cause.Times {
		time := f.times[fact.Event]
		if fact.Alike == nil || len(time.lits(fact.Alike)) == 1 {
			clause = append(clause, time.chosen().Not())
		} else {
			clause = append(clause, time.lits(func(t int) bool { return !fact.Alike(t) })...)
		}
	}
	stay := func(choices []*choice, numbers []int, closed int) {
		for _, i := range numbers {
			clause = append(clause, choices[i].chosen().Not())
		}
		for i := 0; i < len(choices) && closed != none; i++ {
			if l, ok := choices[i].lit(closed); ok && choices[i].now != closed {
				clause = append(clause, l)
			}
		}
	}
	stay(f.rooms, cause.Parts, cause.Room)
	stay(f.lecturers, cause.Teams, cause.Lecturer)
	f.Work += int64(20 * len(clause))
	return clause
}
