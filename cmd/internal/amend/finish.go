package amend

import (
	"errors"
	"fmt"
	"maps"
	"slices"

	"timetabledb/solver/model"
	"timetabledb/solver/score"
	"timetabledb/solver/words"
)

// Finish drops whatever names a section or meeting that has gone or can no longer hold, and checks the data.
func (e *Editor) Finish() error {
	in := e.Data
	in.Pins, in.Windows = nil, nil
	now := model.Match(e.before, in).Sections
	if err := e.checkParents(now); err != nil {
		return err
	}
	e.followEnrolments()
	e.followRules(now)
	if err := score.Validate(in); err != nil {
		return err
	}
	for _, loss := range model.CarryOver(e.before, in, model.KeepAll()).Lost {
		e.effectf("dropped %v", loss)
	}
	for _, w := range e.blocks {
		if !slices.Contains(in.Windows, w) {
			in.Windows = append(in.Windows, w)
		}
	}
	return score.Validate(in)
}

// followEnrolments leaves it to a solver to find another section for those who named one that has gone.
func (e *Editor) followEnrolments() {
	in, gone, opened := e.Data, map[model.Key]int{}, map[model.Key]int{}
	had, has := e.before.Courses(), in.Courses()
	for i := range in.Students {
		var kept []model.Key
		for _, key := range in.Students[i].Courses {
			if len(has[key.Course]) == 0 {
				if was := e.before.Named(had, key); len(was) == 1 {
					key = e.before.Sections[was[0]].Key
				}
				gone[key]++
				continue
			}
			if len(in.Named(has, key)) == 0 {
				opened[key]++
				key.Section = ""
			}
			if !slices.Contains(kept, key) {
				kept = append(kept, key)
			}
		}
		in.Students[i].Courses = kept
	}
	for _, key := range slices.SortedFunc(maps.Keys(gone), model.Key.Compare) {
		e.effectf("dropped the enrolment of %s in %v", words.Count(gone[key], "student"), key)
	}
	for _, key := range slices.SortedFunc(maps.Keys(opened), model.Key.Compare) {
		e.effectf("left the section of %s open for %s who named %v", key.Course, words.Count(opened[key], "student"), key)
	}
}

// checkParents refuses to leave sections without the parent that they had.
func (e *Editor) checkParents(now []int) error {
	for old, s := range now {
		if s != model.None {
			continue
		}
		key := e.before.Sections[old].Key
		var orphans []string
		for i := range e.Data.Sections {
			child := &e.Data.Sections[i]
			if child.Parent != "" && key == (model.Key{Course: child.Key.Course, Section: child.Parent}) {
				orphans = append(orphans, child.Key.String())
			}
		}
		if orphans != nil {
			return fmt.Errorf("%v is the parent of %s; name them all together, or first give each another with section set "+
				"--parent", key, words.And(orphans))
		}
	}
	return nil
}

func (e *Editor) followRules(now []int) {
	in, courses := e.Data, e.before.Courses()
	has, rows := in.Finder(), in.Constraints
	in.Constraints = nil
	for _, c := range rows {
		names := c.Names
		c.Names = nil
		for _, t := range names {
			if t.Meeting != 0 && !has(c.For, t) { // a course's name stood for its only section
				if s := now[e.before.Named(courses, t.Key())[0]]; s != model.None {
					t.Section = in.Sections[s].Key.Section
				}
			}
			if has(c.For, t) {
				c.Names = append(c.Names, t)
			} else {
				e.effectf("dropped the rule %s for %v", c.Rule, t)
			}
		}
		if len(names) == 0 || len(c.Names) > 0 {
			in.Constraints = append(in.Constraints, c)
		}
	}
	e.dropEmptyRules()
}

// dropEmptyRules removes the rows that have too little left to be about, such as a type that no meeting has now.
func (e *Editor) dropEmptyRules() {
	flaws, _ := errors.AsType[model.Flaws](score.Validate(e.Data))
	rows := e.Data.Constraints
	e.Data.Constraints = nil
	for i, c := range rows {
		if slices.ContainsFunc(flaws, func(f model.Flaw) bool { return f.List == "Constraints" && f.Index == i }) {
			e.effectf("dropped a row of the rule %s, which has too little left to apply to", c.Rule)
		} else {
			e.Data.Constraints = append(e.Data.Constraints, c)
		}
	}
}
