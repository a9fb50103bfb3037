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
	for _, c := range base.Constraints {
		r.meetingTypes.include(c.Types...)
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
	var gone []string
	courses := r.in.Courses()
	for i := range r.in.Students {
		s := &r.in.Students[i]
		var kept []model.Key
		for _, key := range s.Courses {
			t, ok := r.targetOf(name{text: key.Course}, name{text: key.Section})
			if ok && len(r.in.Named(courses, t.Key())) == 1 {
				kept = append(kept, t.Key())
			} else {
				gone = appendNew(gone, key.String())
			}
		}
		s.Courses = kept
	}
	if gone != nil {
		r.log.Notef(table.Place{File: r.path}, "students no longer take %s, which the new courses lack or divide; "+
			"enrol them anew with export-term and import", words.List(gone))
	}
}

func (r *reader) followConstraints() {
	has, earlier := r.in.Finder(), r.in.Constraints
	r.in.Constraints = nil
	for _, c := range earlier {
		if !slices.Contains([]model.Scope{model.ForCourse, model.ForSection, model.ForClasses}, c.For) || c.Names == nil {
			r.in.Constraints = append(r.in.Constraints, c)
			continue
		}
		var kept []model.Target
		for _, old := range c.Names {
			t, ok := r.targetOf(name{text: old.Name}, name{text: old.Section})
			if t.Meeting = old.Meeting; ok && has(c.For, t) {
				kept = append(kept, t)
			} else {
				r.log.Notef(table.Place{File: r.path}, "dropped %s for %v, which the new courses lack", c.Rule, old)
			}
		}
		if c.Names = kept; kept != nil {
			r.in.Constraints = append(r.in.Constraints, c)
		}
	}
}
