package rules

import (
	"slices"

	"timetabledb/solver/model"
)

var _ = register(Rule{
	Name: model.LecturerProfile, Default: 5, Topic: People,
	Unit:  "A section, or its meetings of one profile, none of whose lecturers has that profile",
	Says:  "{what} needs the profile {detail}, which {who} lacks",
	Usual: forSections, Also: []model.Scope{model.ForCourse, model.ForLecturer},
	Single: &Single{
		Lecturer: func(post *model.Post, lecturers []int, row *Row) int {
			qualified := func(l int) bool { return slices.Contains(row.Term.In.Lecturers[l].Profiles, post.Profile) }
			return oneIf(post.Profile != "" && !slices.ContainsFunc(lecturers, qualified))
		},
		Detail: func(meetings []model.Ref, _ int, row *Row) string { return row.Term.In.PostOf(meetings[0]).Profile },
	},
})
