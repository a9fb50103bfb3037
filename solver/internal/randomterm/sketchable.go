package randomterm

import (
	"slices"

	"timetabledb/solver/internal/rules"
	"timetabledb/solver/model"
	"timetabledb/solver/score"
)

// Sketchable is Draw for a term that has no diaries, no rule on staying in a room, no lecturer
// to choose and no class in several rooms, as those of ITC-2019 are.
func Sketchable(seed uint64) *model.Instance {
	whole := func(rule *rules.Rule) bool { return rule.Diary != nil || rule.Set != nil && rule.Set.Rooms }
	for ; ; seed += 1 << 32 {
		in := Draw(2*seed + 1)
		for _, rule := range rules.All() {
			if rule.Standard() && whole(rule) {
				in.Rules[rule.Name] = model.Off
			}
		}
		in.Constraints = slices.DeleteFunc(in.Constraints, func(c model.Constraint) bool {
			return whole(rules.Named(c.Rule).Counted(c.OverTerm))
		})
		for s := range in.Sections {
			in.Sections[s].ChooseLecturer = false
		}
		for _, r := range in.Refs() {
			in.Meeting(r).SameTime, in.Meeting(r).Profile = "", ""
		}
		if score.Validate(in) == nil {
			return in
		}
	}
}
