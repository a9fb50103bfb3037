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
	// typical is the soft cost that rides on the time of a class.
	typical float64
}

// fit derives the scale from the term's weights and from how much rides on each
// class. Where a few classes that many groups share carry most of the cost, they
// set long before the rest, so the start is hotter by the skew of the stakes.
func fit(p *state.Plan, heat float64) scale {
	lightest, heaviest := float64(model.MaxWeight), 1.0
	for _, weight := range p.Weights.Soft {
		lightest, heaviest = min(lightest, float64(weight)), max(heaviest, float64(weight))
	}
	standIn := standInFor(p)
	if p.StudentsAreStrict() {
		heaviest = float64(standIn)
	}
	lightest = min(lightest, heaviest)
	squares, fourths, lightestOnTime := 0.0, 0.0, heaviest
	for e := range p.Events {
		stake, unit := p.Stake(e, standIn)
		square := float64(stake) * float64(stake)
		squares, fourths = squares+square, fourths+square*square
		lightestOnTime = min(lightestOnTime, cmp.Or(float64(unit), heaviest))
	}
	typical := max(math.Sqrt(squares/float64(len(p.Events))), heaviest)
	skew := max(math.Sqrt(fourths/float64(len(p.Events)))/(typical*typical), 1)
	s := scale{cold: 0.12 * lightest, hard: 5 * typical, typical: typical}
	s.hot = max(0.25*typical*skew*heat, s.cold)
	s.cool = min(0.17*lightestOnTime, s.hot)
	return s
}
