// Package plot draws the charts of solver experiments, as SVG or PNG. It knows
// numbers and labels, and nothing of timetables or the store.
package plot

import (
	"bytes"
	"fmt"
	"image/color"
	"io"
	"math"
	"path/filepath"
	"strconv"
	"strings"
	"unicode"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// Format is a kind of image, as FormatOf returns it.
type Format string

const (
	formatSVG Format = "svg"
	formatPNG Format = "png"
)

// FormatOf returns the format that a file's name asks for.
func FormatOf(path string) (Format, error) {
	f := Format(strings.ToLower(strings.TrimPrefix(filepath.Ext(path), ".")))
	if f != formatSVG && f != formatPNG {
		return "", fmt.Errorf("cannot draw into %q; end the name with .svg or .png", path)
	}
	return f, nil
}

const (
	width  = 7 * vg.Inch
	height = 5 * vg.Inch
	margin = 10 // points
)

var sans = font.Font{Typeface: "Liberation", Variant: "Sans"}

// seriesColours can be told apart with the common kinds of colour blindness (Okabe and Ito).
var seriesColours = []color.NRGBA{
	{0, 114, 178, 255}, {213, 94, 0, 255}, {0, 158, 115, 255}, {204, 121, 167, 255},
	{230, 159, 0, 255}, {86, 180, 233, 255}, {0, 0, 0, 255},
}

func seriesColour(i int) color.NRGBA { return seriesColours[i%len(seriesColours)] }

func newChart(title, x, y string) *plot.Plot {
	p := plot.New()
	p.Title.Text, p.X.Label.Text, p.Y.Label.Text = printable(title), printable(x), printable(y)
	p.Title.TextStyle.Font, p.Title.Padding = font.From(sans, 13), margin
	labels := []*text.Style{&p.X.Label.TextStyle, &p.Y.Label.TextStyle, &p.X.Tick.Label, &p.Y.Tick.Label}
	for _, style := range append(labels, &p.Legend.TextStyle) {
		style.Font = font.From(sans, 11)
	}
	p.X.Label.Padding = margin / 2
	return p
}

func write(w io.Writer, p *plot.Plot, f Format) error {
	canvas, err := draw.NewFormattedCanvas(width, height, string(f))
	if err != nil {
		return err
	}
	page := draw.New(canvas)
	page.SetColor(color.White)
	page.Fill(page.Path())
	p.Draw(drawYLabel(p, draw.Crop(page, margin, -margin, margin, -margin)))
	var image bytes.Buffer
	if _, err := canvas.WriteTo(&image); err != nil {
		return err
	}
	data := image.Bytes()
	if f == formatSVG { // Windows and macOS lack the font, and Arial has the same widths
		const family = "font-family:Liberation Sans"
		data = bytes.ReplaceAll(data, []byte(family+";"), []byte(family+",Arial,sans-serif;"))
	}
	_, err = w.Write(data)
	return err
}

// drawYLabel takes the label over from the chart, and returns the area that is
// left. On a logarithmic axis, gonum would keep room for it above the data.
func drawYLabel(p *plot.Plot, area draw.Canvas) draw.Canvas {
	label, style := p.Y.Label.Text, p.Y.Label.TextStyle
	p.Y.Label.Text = ""
	style.Rotation, style.YAlign = math.Pi/2, draw.YTop
	area.FillText(style, vg.Point{X: area.Min.X, Y: area.Center().Y}, label)
	return draw.Crop(area, style.Height(label)+margin, 0, 0, 0)
}

// printable drops what XML cannot hold and what would break a label's line.
func printable(label string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsPrint(r) {
			return r
		}
		return ' '
	}, label)
}

func addGrid(p *plot.Plot) {
	grid := plotter.NewGrid()
	grid.Vertical.Color, grid.Horizontal.Color = nil, color.Gray{Y: 225}
	p.Add(grid)
}

// fitFitness scales an axis to the values added so far. One hard violation can
// outweigh all soft cost, so a wide range gets a logarithmic scale.
func fitFitness(axis *plot.Axis) {
	if axis.Min == axis.Max {
		axis.Min, axis.Max = max(axis.Min-1, 0), axis.Max+1
	}
	if axis.Max > 30*(axis.Min+1) {
		axis.Scale, axis.Tick.Marker = logScale{}, logScale{}
		axis.Label.Text += " (logarithmic)"
	}
}

// logScale is the logarithm of one more than the value, since 0 is a common fitness.
type logScale struct{}

func (logScale) Normalize(low, high, x float64) float64 {
	return (math.Log1p(x) - math.Log1p(low)) / (math.Log1p(high) - math.Log1p(low))
}

func (logScale) Ticks(low, high float64) []plot.Tick {
	values := []float64{0}
	for power := 1.0; power <= high; power *= 10 {
		values = append(values, power, 3*power)
	}
	var ticks []plot.Tick
	for _, v := range values {
		if low <= v && v <= high {
			ticks = append(ticks, plot.Tick{Value: v, Label: strconv.FormatFloat(v, 'f', 0, 64)})
		}
	}
	return ticks
}
