package sheets

import (
	"slices"

	"timetabledb/db/formats/table"
	"timetabledb/solver/model"
	"timetabledb/solver/words"
)

// adopt starts from all of an earlier term but its sections, pins and windows.
func (r *reader) adopt(base *model.Instance) {
	r.in, r.adopted = base.Clone(), true
	r.in.Sections, r.in.Windows, r.in.Pins = nil, nil, nil
	for _, room := range base.Rooms {
		r.rooms.include(room.Name)
		r.types.include(room.Types...)
	}
	for _, l := range base.Lecturers {
		r.lecturers.include(l.Name)
		r.profiles.include(l.Profiles...)
	}
	for _, g := range base.Groups {
		r.groups.include(g.Name)
	}
	for _, p := range base.Patterns {
		r.patterns.include(p.Name)
	}
}

// followCourses points what the earlier term says of courses at the new ones, and drops what has none.
func (r *reader) followCourses() {
	for _, l := range r.in.Lecturers {
		for i, course := range l.Courses {
			if t, ok := r.targetOf(name{text: course}, name{}); ok {
				l.Courses[i] = t.Name
			}
		}
	}
	r.followEnrolments()
	r.followConstraints()
}

func (r *reader) followEnrolments() {
	var gone, opened []string
	for i := range r.in.Students {
		s := &r.in.Students[i]
		var kept []model.Key
		for _, key := range s.Courses {
			switch t, ok := r.targetOf(name{text: key.Course}, name{text: key.Section}); {
			case t.Name == "":
				gone = appendNew(gone, key.Course)
			case !ok:
				opened = appendNew(opened, key.String())
				fallthrough
			default:
				kept = appendNew(kept, t.Key())
			}
		}
		s.Courses = kept
	}
	at := table.Place{File: r.path}
	if gone != nil {
		r.log.Notef(at, "students no longer take %s, which the new courses lack; enrol them anew with export-term and import",
			words.List(gone))
	}
	if opened != nil {
		r.log.Notef(at, "the new courses lack %s, so the solver will choose another section for those who took it",
			words.List(opened))
	}
}

func (r *reader) followConstraints() {
	has, earlier := r.in.Finder(), r.in.Constraints
	r.in.Constraints = nil
	for _, c := range earlier {
		if r.followTypes(&c) && r.followNames(&c, has) {
			r.in.Constraints = append(r.in.Constraints, c)
		}
	}
}

// followTypes reports whether the new meetings have every type that a constraint is for.
func (r *reader) followTypes(c *model.Constraint) bool {
	for i, old := range c.Types {
		found := r.meetingTypes.find(name{text: old})
		if found == model.None {
			r.log.Notef(table.Place{File: r.path}, "dropped %s for the type %.60q, which no new meeting has", c.Rule, old)
			return false
		}
		c.Types[i] = r.meetingTypes.names[found]
	}
	return true
}

// followNames reports whether a constraint is still for anything.
func (r *reader) followNames(c *model.Constraint, has func(model.Scope, model.Target) bool) bool {
	if !slices.Contains([]model.Scope{model.ForCourse, model.ForSection, model.ForClasses}, c.For) || len(c.Names) == 0 {
		return true
	}
	earlier := c.Names
	c.Names = nil
	for _, old := range earlier {
		t, ok := r.targetOf(name{text: old.Name}, name{text: old.Section})
		if t.Meeting = old.Meeting; ok && has(c.For, t) {
			c.Names = append(c.Names, t)
		} else {
			r.log.Notef(table.Place{File: r.path}, "dropped %s for %v, which the new courses lack", c.Rule, old)
		}
	}
	return c.Names != nil
}
