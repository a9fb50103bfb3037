package app

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"timetabledb/reports/plot"
	"timetabledb/solver"
)

const (
	defaultSweep   = "0:1:0.1"
	maxSweepValues = 1000
)

// sweptAxes reads the sweeps. Without any, the axes are the first two settings that range over 0 to 1.
func sweptAxes(o CalibrateOptions) (axes [2]plot.Axis, err error) {
	sweeps := o.Sweeps
	if len(sweeps) == 0 {
		chain, _, err := lookupSolvers(o.Solver, nil)
		if err != nil {
			return axes, err
		}
		for _, p := range chain[0].Info().Params {
			if len(sweeps) < 2 && !p.Whole && p.Min == 0 && p.Max >= 1 {
				sweeps = append(sweeps, p.Name)
			}
		}
	}
	if len(sweeps) != 2 {
		return axes, Invalidf("name two parameters to sweep, as in --sweep cr=0:1:0.1 --sweep population=20,50,100; " +
			"'timetable solvers' lists them")
	}
	for i, sweep := range sweeps {
		name, values, given := strings.Cut(sweep, "=")
		if !given {
			values = defaultSweep
		}
		axes[i].Name = strings.TrimSpace(name)
		if axes[i].Values, err = sweepValues(values); err != nil {
			return axes, Invalidf("--sweep %s: %w", sweep, err)
		}
	}
	return axes, nil
}

// sweepValues reads FROM:TO:STEP or a list, and returns distinct values in order.
func sweepValues(text string) ([]float64, error) {
	separator := ","
	if strings.Contains(text, ":") {
		separator = ":"
	}
	var values []float64
	for field := range strings.SplitSeq(text, separator) {
		x, err := strconv.ParseFloat(strings.TrimSpace(field), 64)
		if err != nil || math.IsNaN(x) || math.IsInf(x, 0) {
			return nil, fmt.Errorf("%q is not a number; write FROM:TO:STEP, or a list such as 20,50,100", field)
		}
		values = append(values, x)
	}
	if separator == ":" {
		if len(values) != 3 || values[0] > values[1] || values[2] <= 0 {
			return nil, errors.New("write a range as FROM:TO:STEP, from low to high with a step above 0")
		}
		values = stepsOf(values[0], values[1], values[2])
	}
	if len(values) > maxSweepValues {
		return nil, fmt.Errorf("that is over %d values; take larger steps", maxSweepValues)
	}
	slices.Sort(values)
	return slices.Compact(values), nil
}

// stepsOf stops one value past the limit. It rounds, so that three steps of 0.1 make 0.3.
func stepsOf(from, to, step float64) (values []float64) {
	for i := 0.0; i <= min((to-from)/step+1e-9, maxSweepValues); i++ {
		x, _ := strconv.ParseFloat(strconv.FormatFloat(from+i*step, 'g', 12, 64), 64)
		values = append(values, x)
	}
	return values
}

// checkSwept refuses a parameter that would get two values, under whichever of its names.
func checkSwept(axes [2]plot.Axis, fixed solver.Params) error {
	same := func(a, b string) bool { return a == b || strings.HasSuffix(a, "."+b) || strings.HasSuffix(b, "."+a) }
	if same(axes[0].Name, axes[1].Name) {
		return Invalidf("%s is swept twice; name two different parameters", axes[0].Name)
	}
	for _, axis := range axes {
		for name := range fixed {
			if same(name, axis.Name) {
				return Invalidf("%s is swept, so --param cannot also set it; leave it out, or name two others with --sweep",
					axis.Name)
			}
		}
	}
	return nil
}
