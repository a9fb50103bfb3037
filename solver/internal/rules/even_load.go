package rules

import (
	"slices"

	"timetabledb/solver/model"
	"timetabledb/solver/words"
)

var _ = register(Rule{
	Name: "even-load", Topic: People,
	Unit:  "An hour by which a lecturer is above or below the mean of the others who share a profile, beyond `value`",
	Says:  "{who} teaches {detail} a week than the others of the same profile",
	Usual: forLecturers, Spares: onLeave,
	Value: &Value{Means: "the hours of difference that are free", Scale: 60, Default: model.AtMost(0)},
	Diary: &Diary{
		Load: weeklyMinutes,
		Over: func(above int, row *Row) int { return wholeHours(max(above, -above) - row.Limit) },
		Detail: func(above int, _ *Row) string {
			if above < 0 {
				return words.Hours(-above) + " less"
			}
			return words.Hours(above) + " more"
		},
		Peers: func(t *Term, lecturer int) (peers []int) {
			shared := func(profile string) bool { return slices.Contains(t.In.Lecturers[lecturer].Profiles, profile) }
			for l := range t.In.Lecturers {
				if l != lecturer && slices.ContainsFunc(t.In.Lecturers[l].Profiles, shared) &&
					!onLeave(t, Subject{model.ForLecturer, l}) {
					peers = append(peers, l)
				}
			}
			return peers
		},
	},
})
