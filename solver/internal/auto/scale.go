package auto

import (
	"cmp"
	"math"

	"timetabledb/solver/internal/state"
	"timetabledb/solver/model"
)

// scale is the temperatures and the price of a hard violation that suit a term.
type scale struct {
	hot  float64 // where the broad shape of the week is still fluid
	cool float64 // where the times have all but set
	cold float64 // where even the lightest rule is obeyed
	hard float64
}

// fit derives the scale from the term's weights and from how much rides on each
// class. The root mean square lets the few classes that many groups share set the pace.
func fit(p *state.Plan, heat float64) scale {
	lightest, heaviest := float64(model.MaxWeight), 1.0
	for rule, weight := range p.Problem.Instance.Rules.Complete() {
		if weight > 0 && !rule.IsChange() {
			lightest, heaviest = min(lightest, float64(weight)), max(heaviest, float64(weight))
		}
	}
	lightest = min(lightest, heaviest)
	squares, lightestOnTime := 0.0, heaviest
	for e := range p.Events {
		stake, unit := p.Stake(e)
		squares += float64(stake) * float64(stake)
		lightestOnTime = min(lightestOnTime, cmp.Or(float64(unit), heaviest))
	}
	typical := max(math.Sqrt(squares/float64(len(p.Events))), heaviest)
	s := scale{cold: 0.12 * lightest, hard: 5 * typical}
	s.hot = max(0.25*typical*heat, s.cold)
	s.cool = min(0.17*lightestOnTime, s.hot)
	return s
}
