package plot

import (
	"bytes"
	"encoding/xml"
	"errors"
	"image/png"
	"io"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"
)

const awkward = "Otoño <b>&\x1b"

var runs = []Series{
	{"de", [][]Point{{{0, 9000}, {1, 40}}, {{0.5, 7000}, {2, 20}}}},
	{awkward, [][]Point{{{0, 0}}}},
}

var charts = map[string]struct {
	draw   func(io.Writer, Format) error
	labels []string
}{
	"landscape": {func(w io.Writer, f Format) error {
		x, y := Axis{"cr", []float64{0, 0.5}}, Axis{"f", []float64{0.1, 0.2}}
		return Landscape(w, f, awkward, x, y, [][]float64{{12.34, 567}, {45000, 0}})
	}, []string{"cr", "0.5", "12.3", "567", "45k"}},
	"flat landscape": {func(w io.Writer, f Format) error {
		return Landscape(w, f, awkward, Axis{"cr", []float64{1}}, Axis{"f", []float64{1}}, [][]float64{{7}})
	}, []string{"7"}},
	"boxes": {func(w io.Writer, f Format) error { return Boxes(w, f, "", runs) },
		[]string{"de", "fitness (logarithmic)"}},
	"flat boxes": {func(w io.Writer, f Format) error { return Boxes(w, f, "", runs[1:]) }, []string{"fitness"}},
	"convergence": {func(w io.Writer, f Format) error { return Convergence(w, f, "", runs) },
		[]string{"de", "seconds", "1000"}},
	"one point": {func(w io.Writer, f Format) error { return Convergence(w, f, "", runs[1:]) },
		[]string{"mean fitness"}},
}

func TestChartsHoldTheirLabelsAsText(t *testing.T) {
	for name, chart := range charts {
		var svg bytes.Buffer
		if err := chart.draw(&svg, formatSVG); err != nil || strings.Contains(svg.String(), "NaN") {
			t.Fatalf("%s: error %v, or a NaN in the drawing", name, err)
		}
		var texts []string
		for decoder := xml.NewDecoder(&svg); ; {
			token, err := decoder.Token()
			if errors.Is(err, io.EOF) {
				break
			}
			if err != nil {
				t.Fatalf("%s: %v", name, err)
			}
			if text, ok := token.(xml.CharData); ok {
				texts = append(texts, strings.TrimSpace(string(text)))
			}
		}
		for _, label := range append(chart.labels, "Otoño <b>&") {
			if !slices.Contains(texts, label) {
				t.Errorf("%s lacks the label %q", name, label)
			}
		}
	}
}

func TestTheLowestCellIsLightest(t *testing.T) {
	var file bytes.Buffer
	if err := charts["landscape"].draw(&file, formatPNG); err != nil {
		t.Fatal(err)
	}
	image, err := png.Decode(&file)
	if err != nil {
		t.Fatal(err)
	}
	size := image.Bounds().Size()
	red := func(x, y int) uint32 {
		r, _, _, _ := image.At(size.X*x/10, size.Y*y/10).RGBA()
		return r >> 8
	}
	if lowest, highest := red(9, 2), red(9, 8); lowest != 255 || highest != 12 {
		t.Errorf("the lowest cell has red %d and the highest %d", lowest, highest)
	}
}

func TestALogarithmicAxisFillsTheChart(t *testing.T) {
	var file bytes.Buffer
	if err := Convergence(&file, formatSVG, "title", []Series{{"de", [][]Point{{{0, 100_000}, {1, 0}}}}}); err != nil {
		t.Fatal(err)
	}
	top := regexp.MustCompile(`y="-([\d.]+)"[^>]*Arial[^>]*>100000<`).FindStringSubmatch(file.String())
	if top == nil {
		t.Fatal("the highest tick has no label, or no font to fall back on")
	}
	if y, err := strconv.ParseFloat(top[1], 64); err != nil || y < 0.85*height.Points() {
		t.Errorf("the highest tick is %s points up a chart of %v", top[1], height)
	}
}

func TestMeanCurveHoldsEachRunsLastValue(t *testing.T) {
	curve := runs[0].meanCurve()
	first, middle, last := curve[0], curve[len(curve)/2], curve[len(curve)-1]
	if first.X != 0.5 || first.Y != 8000 || middle.Y != 3520 || last.X != 2 || last.Y != 30 {
		t.Errorf("the curve runs through %v, %v and %v", first, middle, last)
	}
}

func TestMissingDataIsRefused(t *testing.T) {
	for _, err := range []error{
		Landscape(io.Discard, formatSVG, "", Axis{"x", []float64{1}}, Axis{"y", []float64{1, 2}}, [][]float64{{1}}),
		Boxes(io.Discard, formatSVG, "", nil),
		Convergence(io.Discard, formatSVG, "", []Series{{"de", [][]Point{{}}}}),
	} {
		if err == nil {
			t.Error("a chart was drawn without its data")
		}
	}
}

func TestFormatOf(t *testing.T) {
	if f, err := FormatOf("out/a.PNG"); f != formatPNG || err != nil {
		t.Errorf("got %q, %v", f, err)
	}
	if _, err := FormatOf("a.pdf"); err == nil {
		t.Error("a PDF was accepted")
	}
}
