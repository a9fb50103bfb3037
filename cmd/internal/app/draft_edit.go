package app

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"time"

	"timetabledb/cmd/internal/limits"
	"timetabledb/solver"
	"timetabledb/solver/edit"
	"timetabledb/solver/model"
	"timetabledb/solver/words"
)

// EditOptions ask for one more step in a term's draft.
type EditOptions struct {
	Term string
	Change
	Seen   string // the meeting's Where as the editor saw it; if it has changed since, the edit is refused
	Accept bool   // new hard violations, and changes to the term's data
	Repair bool   // move as little else as possible to make way
}

// EditDraft adds a step to a term's draft, after any that others have added. One that needs
// accepting gives a *RefusedError.
func EditDraft(j *Job, o EditOptions) (None, error) {
	return j.redraft(o.Term, func(d *draft) error {
		w, err := j.working(d)
		if err != nil {
			return err
		}
		s, err := j.judge(w, o)
		if err != nil {
			return err
		}
		d.Steps, d.Done = append(d.Steps[:d.Done], s), d.Done+1
		j.sayf("%s.", s.Says)
		return nil
	})
}

func (j *Job) judge(w *working, o EditOptions) (step, error) {
	s := step{Change: o.Change}
	r, err := w.find(o.MeetingName)
	if err != nil {
		return s, err
	}
	key := w.in.Sections[r.Section].Key
	if w.base == nil {
		return s, Invalidf("%s has no timetable to edit yet; make one first", w.data.Term)
	}
	if now := spellWhere(w.in, w.t, r); o.Seen != "" && o.Seen != now {
		return s, fmt.Errorf("%v has just been changed somewhere else, to %s, so %w", key, now, ErrConflict)
	}
	next, out, err := w.take(s)
	switch {
	case err != nil:
		return s, err
	case out == nil && *o.Pin:
		s.Says = fmt.Sprintf("Pinned %v at %s", key, spellPlacement(w.in, *w.t.At(r)))
	case out == nil:
		s.Says = fmt.Sprintf("Unpinned %v", key)
	case len(out.Changed) == 0:
		return s, Invalidf("%v is there already", key)
	case !o.Accept && (len(out.Revisions) > 0 || len(out.Broken) > 0 && !o.Repair):
		return s, &RefusedError{errors.New("that needs accepting"), out.Revisions, spellBroken(out)}
	default:
		s.Says = strings.ReplaceAll(strings.Join(spellMoves(w.in, w.t, out), "; "), " -> ", " → ")
	}
	if o.Repair && out != nil {
		return j.repair(next, r, s)
	}
	next.key = keyAfter(w.key, s)
	j.app.recent.keep(next)
	return s, nil
}

// repair re-solves around a meeting that has just moved, and adds to its step what else had to move.
func (j *Job) repair(w *working, r model.Ref, s step) (step, error) {
	const patience = 5 * time.Second
	held, of := w.in.Clone(), edit.Selection{Sections: []int{r.Section}, Meeting: r.Meeting}
	edit.Pin(held, edit.Hold(held, w.t, of, edit.Everything))
	problem := solver.Restart{Instance: w.in, Timetable: w.t}.Problem(held)
	problem.Legacy = w.legacy
	chain, err := solver.Lookup(solver.Default)
	if err != nil {
		return s, err
	}
	safe := limits.New(w.in, w.t, problem, w.data.Derived)
	found, _, err := safe.Run(j.ctx, chain, problem, solver.Options{Seed: 1, Time: patience})
	if err = errors.Join(err, j.ctx.Err()); err != nil {
		return s, err
	}
	left := found.Verdict.Hard
	if left > 0 && left >= w.report().Hard || *found.Timetable.At(r) != *w.t.At(r) {
		return s, fmt.Errorf("no way was found to repair the rest with %v there, so nothing was moved; try another place",
			w.in.Sections[r.Section].Key)
	}
	var sections []int
	for _, other := range w.in.Refs() {
		if spellWhere(w.in, w.t, other) == spellWhere(w.in, found.Timetable, other) {
			continue
		}
		p := found.Timetable.At(other)
		s.Repairs, sections = append(s.Repairs, Change{
			MeetingName: nameOf(w.in, other), To: slotOf(p.Slot), Room: w.in.RoomName(p.Room),
			Lecturers: append([]string{}, w.in.LecturerNames(found.Timetable.LecturersOf(other))...),
		}), append(sections, other.Section)
	}
	if sections = slices.Compact(sections); len(sections) > 0 {
		s.Says += fmt.Sprintf(", and %s made way (%s)", words.Count(len(sections), "section"), spellSections(w.in, sections))
	}
	var students int
	if s.Rosters, students = w.rosters(found.Timetable); students > 0 {
		s.Says += fmt.Sprintf(", and %s changed section", words.Count(students, "student"))
	}
	breaches := safe.Breaches(found.Timetable)
	for _, section := range sections {
		for _, breach := range breaches[section] {
			j.warnf("check %v: %s", w.in.Sections[section].Key, breach)
		}
	}
	if left > 0 {
		j.warnf("%s could not be repaired", words.Count(left, "hard violation"))
	}
	return s, nil
}
