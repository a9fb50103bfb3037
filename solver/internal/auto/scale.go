package auto

import (
	"slices"

	"timetabledb/solver/internal/search"
	"timetabledb/solver/model"
)

// scale is the temperatures and the price of a hard violation that suit a term.
type scale struct {
	hot  float64 // where the broad shape of the week is still fluid
	cool float64 // where the times have all but set
	cold float64 // where even the lightest rule is obeyed
	hard float64
}

// fit measures the scale on a complete timetable: on how much a move of a class
// typically costs there, and on the lightest rule.
func fit(w *search.Walker, heat float64) scale {
	const samples = 2000
	lightest := model.MaxWeight
	for rule, weight := range w.Problem.Instance.Rules.Complete() {
		if weight > 0 && !rule.IsChange() {
			lightest = min(lightest, weight)
		}
	}
	rises := make([]int, 0, samples)
	for range samples {
		e := w.IntN(len(w.Events))
		times := w.Events[e].Usable
		if t := times[w.IntN(len(times))]; w.Time[e] != model.None && w.Rivals(e, t) == 0 {
			if cost := w.ShiftCost(e, t); cost.Hard() == 0 && cost > 0 {
				rises = append(rises, cost.Soft())
			}
		}
	}
	typical := 4 * float64(lightest)
	if slices.Sort(rises); len(rises) > 0 {
		typical = max(typical, float64(rises[len(rises)*3/4]))
	}
	if search.Tune("dbg", 0) > 0 {
		println("rises", len(rises), rises[len(rises)/4], rises[len(rises)/2], rises[len(rises)*3/4], rises[len(rises)*9/10])
	}
	s := scale{hot: search.Tune("hot", 0.35) * typical * heat, cool: search.Tune("mid", 0.05) * typical, cold: search.Tune("cold", 0.12) * float64(lightest), hard: search.Tune("hard", 20) * typical}
	s.hot = max(s.hot, s.cold)
	s.cool = min(max(s.cool, s.cold), s.hot)
	return s
}
