package auto

import (
	"math"

	"timetabledb/solver/internal/search"
)

func (c *crew) improve(heat float64) {
	mix := []share{{search.Shift, 300, 0}, {search.Kempe, 1000, 20}, {search.Transpose, 1000, 20}, {search.Reseat, 200, 10}, {search.Rehouse, 100, 10},
		{search.Rotate, 20, 5}, {search.Rebuild, 2, 5}, {search.Force, 2, 5}}
	if len(c.Teams) > 0 {
		mix = append(mix, share{search.Restaff, 300, 20})
	}
	c.each(func(a *annealer) {
		a.Prices = search.Prices{Hard: 100, Soft: 1, MaxChanged: math.MaxInt}
		a.cool(cooling{a.spent(), 1, 3 * heat, 0.12, mix})
	})
}

func (c *crew) resolve(heat float64) {
	mix := []share{{search.Kempe, 20, 100}, {search.Reseat, 20, 100}, {search.Return, 200, 0}, {search.Force, 20, 50}, {search.Restaff, 20, 20}}
	c.each(func(a *annealer) {
		a.Prices = search.Prices{Hard: 1e5, Change: 1e3, Soft: 1, MaxChanged: math.MaxInt}
		a.cool(cooling{a.spent(), 0.2, 300 * heat, 0.12, mix})
	})
}
