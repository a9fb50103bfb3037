package plot

import (
	"errors"
	"image/color"
	"io"
	"math"
	"slices"
	"strconv"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// Axis is a parameter and the values that were tried.
type Axis struct {
	Name   string
	Values []float64
}

// Landscape draws fitness[x][y] as a heat map, lighter for lower, with the
// lowest cell framed. Cells show their value where there is room.
func Landscape(w io.Writer, f Format, title string, x, y Axis, fitness [][]float64) error {
	ragged := slices.ContainsFunc(fitness, func(column []float64) bool { return len(column) != len(y.Values) })
	if len(x.Values) == 0 || len(y.Values) == 0 || len(fitness) != len(x.Values) || ragged {
		return errors.New("a landscape needs a value for every cell")
	}
	p := newChart(title, x.Name, y.Name)
	all := slices.Concat(fitness...)
	cells := heatMap{fitness, slices.Min(all), slices.Max(all), slices.Index(all, slices.Min(all))}
	x.mark(&p.X)
	y.mark(&p.Y)
	p.Add(cells)
	return write(w, p, f)
}

// mark gives each value a cell of its own, however the values are spaced.
func (a Axis) mark(axis *plot.Axis) {
	const mostLabels = 12
	var ticks plot.ConstantTicks
	for i := 0; i < len(a.Values); i += (len(a.Values) + mostLabels - 1) / mostLabels {
		ticks = append(ticks, plot.Tick{Value: float64(i), Label: strconv.FormatFloat(a.Values[i], 'f', -1, 64)})
	}
	axis.Min, axis.Max, axis.Tick.Marker = -0.5, float64(len(a.Values))-0.5, ticks
	axis.Padding, axis.Width = 0, 0
}

type heatMap struct {
	fitness   [][]float64
	low, high float64
	best      int // counting column by column
}

func (h heatMap) Plot(c draw.Canvas, p *plot.Plot) {
	toX, toY := p.Transforms(&c)
	box := func(i, j int) vg.Rectangle {
		x, y := float64(i), float64(j)
		return vg.Rectangle{Min: vg.Point{X: toX(x - 0.5), Y: toY(y - 0.5)}, Max: vg.Point{X: toX(x + 0.5), Y: toY(y + 0.5)}}
	}
	style := p.X.Tick.Label
	style.Font, style.XAlign, style.YAlign = font.From(sans, 10), draw.XCenter, draw.YCenter
	size := box(0, 0).Size()
	roomy := size.X > style.Width("9999") && size.Y > style.Height("9")
	for i, column := range h.fitness {
		for j, value := range column {
			cell, depth := box(i, j), h.depth(value)
			c.SetColor(shade(depth))
			c.Fill(cell.Path())
			if style.Color = color.Black; depth > 0.6 {
				style.Color = color.White
			}
			if roomy {
				c.FillText(style, cell.Min.Add(size.Scale(0.5)), brief(value))
			}
		}
	}
	rows := len(h.fitness[0])
	c.SetLineStyle(draw.LineStyle{Color: seriesColour(1), Width: 2})
	c.Stroke(box(h.best/rows, h.best%rows).Path())
}

// depth places a value between the lowest and the highest, on a logarithmic scale.
func (h heatMap) depth(value float64) float64 {
	if h.low == h.high {
		return 0
	}
	return logScale{}.Normalize(h.low, h.high, value)
}

// shade runs from pale yellow through teal to navy, and darkens all the way.
func shade(depth float64) color.Color {
	stops := [][3]float64{{255, 252, 214}, {170, 220, 185}, {70, 175, 195}, {35, 95, 165}, {12, 30, 88}}
	position := depth * float64(len(stops)-1)
	i := min(int(position), len(stops)-2)
	mix := func(channel int) uint8 {
		return uint8(math.Round(stops[i][channel] + (position-float64(i))*(stops[i+1][channel]-stops[i][channel])))
	}
	return color.NRGBA{mix(0), mix(1), mix(2), 255}
}

// brief spells a fitness in about four characters.
func brief(value float64) string {
	switch {
	case value >= 1e6:
		return strconv.FormatFloat(value/1e6, 'f', 1, 64) + "M"
	case value >= 1e4:
		return strconv.FormatFloat(value/1e3, 'f', 0, 64) + "k"
	case value < 100:
		return strconv.FormatFloat(math.Round(value*10)/10, 'f', -1, 64)
	}
	return strconv.FormatFloat(value, 'f', 0, 64)
}
