// Package weights has the weights from which the readers of other programs' files start.
package weights

import "timetabledb/solver/model"

// OnlyHard is the standard rules with every soft one off, for a file that states all of its own wishes.
func OnlyHard() model.Rules {
	all := model.Rules{}.Complete()
	for rule, weight := range all {
		if weight != model.Hard && !rule.IsChange() {
			all[rule] = model.Off
		}
	}
	return all
}
