package plot

import (
	"errors"
	"io"
	"slices"
	"sort"

	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// Point is a run's fitness from some moment on.
type Point struct{ Seconds, Fitness float64 }

// Series is the runs of one solver. A run is its points in order of time, and
// the last one is its result.
type Series struct {
	Name string
	Runs [][]Point
}

func check(series []Series) error {
	empty := func(s Series) bool {
		return len(s.Runs) == 0 || slices.ContainsFunc(s.Runs, func(run []Point) bool { return len(run) == 0 })
	}
	if len(series) == 0 || slices.ContainsFunc(series, empty) {
		return errors.New("a chart needs a result for every run")
	}
	return nil
}

// Boxes draws a box plot of each solver's results.
func Boxes(w io.Writer, f Format, title string, series []Series) error {
	if err := check(series); err != nil {
		return err
	}
	p := newChart(title, "", "fitness")
	addGrid(p)
	var names []string
	for i, s := range series {
		var results plotter.Values
		for _, run := range s.Runs {
			results = append(results, run[len(run)-1].Fitness)
		}
		box, err := plotter.NewBoxPlot(min(60, width/vg.Length(2*len(series))), float64(i), results)
		if err != nil {
			return err
		}
		fill := seriesColour(i)
		fill.A = 90
		box.FillColor, box.MedianStyle = fill, draw.LineStyle{Color: seriesColour(i), Width: 2}
		p.Add(box)
		names = append(names, printable(s.Name))
	}
	p.NominalX(names...)
	p.X.Min, p.X.Max = -0.5, float64(len(series))-0.5
	fitFitness(&p.Y)
	return write(w, p, f)
}

// Convergence draws each solver's mean fitness against time, from when all its
// runs have reported until the last has ended.
func Convergence(w io.Writer, f Format, title string, series []Series) error {
	if err := check(series); err != nil {
		return err
	}
	p := newChart(title, "seconds", "mean fitness")
	addGrid(p)
	for i, s := range series {
		curve := s.meanCurve()
		line, err := plotter.NewLine(curve)
		if err != nil {
			return err
		}
		line.Color, line.Width, line.StepStyle = seriesColour(i), 1.5, plotter.PostStep
		dot := draw.GlyphStyle{Color: line.Color, Radius: 3, Shape: draw.CircleGlyph{}}
		p.Add(line, &plotter.Scatter{XYs: curve[len(curve)-1:], GlyphStyle: dot})
		p.Legend.Add(printable(s.Name), line)
	}
	p.X.Min, p.X.Max, p.Legend.Top = 0, max(p.X.Max, 0.001), true
	fitFitness(&p.Y)
	return write(w, p, f)
}

func (s Series) meanCurve() plotter.XYs {
	const steps = 200
	var from, to float64
	for _, run := range s.Runs {
		from, to = max(from, run[0].Seconds), max(to, run[len(run)-1].Seconds)
	}
	curve := make(plotter.XYs, steps+1)
	for i := range curve {
		if curve[i].X = from + (to-from)*float64(i)/steps; i == steps {
			curve[i].X = to // exactly, so that the last points count
		}
		for _, run := range s.Runs {
			reached := sort.Search(len(run), func(k int) bool { return run[k].Seconds > curve[i].X })
			curve[i].Y += run[reached-1].Fitness
		}
		curve[i].Y /= float64(len(s.Runs))
	}
	return curve
}
