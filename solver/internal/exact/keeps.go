package exact

import (
	"slices"

	"timetabledb/solver/internal/sat"
	"timetabledb/solver/internal/state"
	"timetabledb/solver/model"
)

// keeps is the variables that say that a section has not changed.
type keeps struct{ time, room, lecturer sat.Lit }

// wishToKeep states what follows from a section's keeping its time, room or lecturer. It leaves
// out dates, and which meeting has which lecturer; Check learns of those where they matter.
func (f *formula) wishToKeep(section int, before *model.Assignment, named []int) {
	first, prices := f.NewVars(3), f.plan.Changes
	k := keeps{first, first + 2, first + 4}
	f.keeps[section] = k
	for _, w := range []sat.Wish{
		{Lit: k.time, Weight: prices.Time}, {Lit: k.room, Weight: prices.Room}, {Lit: k.lecturer, Weight: prices.Lecturer},
	} {
		if w.Weight > 0 {
			f.wishes = append(f.wishes, w)
		}
	}
	f.keepTime(section, before, k)
	f.keepRooms(section, before, k)
	f.keepLecturers(section, before, named, k)
}

// changeNoMoreThan requires whatever some choices keep to be kept.
func (f *formula) changeNoMoreThan(c state.Choices) {
	f.state.Load(c)
	for section, before := range f.plan.Problem.Baseline {
		if before == nil {
			continue
		}
		change, k := f.state.Change(section), f.keeps[section]
		for i, changed := range [...]bool{change.Time, change.Room, change.Lecturer} {
			if !changed {
				f.Add([...]sat.Lit{k.time, k.room, k.lecturer}[i])
			}
		}
	}
}

// keepLecturers is given the lecturers that the term's data names for the section.
func (f *formula) keepLecturers(section int, before *model.Assignment, named []int, k keeps) {
	if !f.plan.MayKeepLecturers(section) {
		f.Add(k.lecturer.Not())
	}
	old, teams := before.AllLecturers(), f.plan.Sections[section].Teams
	mayLack := len(old) == 0 || len(before.Own) > 0 || !f.plan.HasOnePost(section)
	for _, team := range teams {
		f.given(k.lecturer, f.lecturers[team], func(l int) bool { return slices.Contains(old, l) || l == none && mayLack })
	}
	for _, lecturer := range old {
		teaching := []sat.Lit{k.lecturer.Not()}
		for _, team := range teams {
			teaching = append(teaching, f.lecturers[team].lits(func(l int) bool { return l == lecturer })...)
		}
		if !slices.Contains(named, lecturer) {
			f.Add(teaching...)
		}
	}
}

// given requires a choice to have one of the wanted values if a literal is true.
func (f *formula) given(l sat.Lit, c *choice, wanted func(int) bool) {
	f.Add(append(c.lits(wanted), l.Not())...)
}

// sameHours reports whether a time has an old meeting's hours and weeks, on one of its days.
func (f *formula) sameHours(t int, old model.Placement, days model.Days) bool {
	if t == none {
		return false
	}
	slot := f.plan.Times[t].Slot
	return slot.Start == old.Slot.Start && slot.End == old.Slot.End && slot.Weeks == old.Slot.Weeks &&
		slot.Days&old.Slot.Days&days != 0
}

func (f *formula) keepTime(section int, before *model.Assignment, k keeps) {
	events := f.plan.Sections[section].Events
	withinOldWeek := func(t int) bool {
		var days model.Days
		for _, old := range before.Meetings {
			if f.sameHours(t, old, model.AllDays) {
				days |= old.Slot.Days
			}
		}
		return t == none || f.plan.Times[t].Days&^days == 0
	}
	for _, e := range events {
		f.given(k.time, f.times[e], withinOldWeek)
	}
	for _, old := range before.Meetings {
		for day := range old.Slot.Days.Each() {
			covering := []sat.Lit{k.time.Not()}
			for _, e := range events {
				covering = append(covering, f.times[e].lits(func(t int) bool { return f.sameHours(t, old, day) })...)
			}
			f.Add(covering...)
		}
	}
}

func (f *formula) keepRooms(section int, before *model.Assignment, k keeps) {
	parts := f.plan.PartsOf(section)
	hadAt := func(t int) func(int) bool {
		return func(room int) bool {
			return t == none && room == none || slices.ContainsFunc(before.Meetings, func(old model.Placement) bool {
				return old.Room == room && (t == none || f.sameHours(t, old, model.AllDays))
			})
		}
	}
	for _, part := range parts {
		f.given(k.room, f.rooms[part], hadAt(none))
		time := f.times[f.plan.Parts[part].Event]
		for _, t := range time.values {
			heldThen := func(old model.Placement) bool { return f.sameHours(t, old, model.AllDays) }
			if slices.ContainsFunc(before.Meetings, heldThen) {
				then, _ := time.lit(t)
				f.Add(append(f.rooms[part].lits(hadAt(t)), k.room.Not(), k.time.Not(), then.Not())...)
			}
		}
	}
	for _, old := range before.Meetings {
		using := []sat.Lit{k.room.Not()}
		for _, part := range parts {
			using = append(using, f.rooms[part].lits(func(room int) bool { return room == old.Room })...)
		}
		if old.Room != none {
			f.Add(using...)
		}
	}
}

// unpaid returns a clause for each change that a section has made while claiming to have kept that.
func (f *formula) unpaid(section int) (clauses [][]sat.Lit) {
	if _, changed := f.state.ChangeOf(section); !changed {
		return nil
	}
	var as []sat.Lit
	own, k, change := &f.plan.Sections[section], f.keeps[section], f.state.Change(section)
	for _, e := range own.Events {
		as = append(as, f.times[e].chosen().Not())
	}
	add := func(changed bool, kept sat.Lit, choices []*choice, numbers []int) {
		if changed && f.True(kept) {
			clause := append(slices.Clone(as), kept.Not())
			for _, i := range numbers {
				clause = append(clause, choices[i].chosen().Not())
			}
			clauses = append(clauses, clause)
		}
	}
	add(change.Time, k.time, nil, nil)
	add(change.Room, k.room, f.rooms, f.plan.PartsOf(section))
	add(change.Lecturer, k.lecturer, f.lecturers, own.Teams)
	return clauses
}
