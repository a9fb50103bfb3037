package pdf

import (
	"fmt"
	"slices"
	"strings"

	"timetabledb/reports"
	"timetabledb/reports/internal/prose"
	"timetabledb/reports/notices"
	"timetabledb/solver/model"
)

// palette holds fills light enough for a monochrome printer, each with its edge. Red is kept for clashes.
var palette = [][2]colour{
	{{227, 236, 248}, {59, 104, 155}}, {{226, 244, 235}, {52, 135, 94}}, {{252, 238, 220}, {170, 116, 44}},
	{{237, 229, 247}, {110, 72, 160}}, {{224, 243, 246}, {48, 132, 143}}, {{237, 245, 224}, {104, 140, 52}},
	{{249, 247, 216}, {140, 132, 40}}, {{234, 235, 238}, {96, 104, 120}},
}

var clashColours = [2]colour{{252, 235, 233}, red}

// week is one page's grid, laid out and ready to draw.
type week struct {
	*printer
	grid    *reports.Grid
	columns []column
	area    box
	edges   []float64 // of the columns, from the first one's left to the last one's right
	cards   []card
	notes   []string // in full, the classes whose cards are too small for them
}

type card struct {
	box
	colours [2]colour
	clash   bool
	lines   []line
}

func (p *printer) newWeek(g *reports.Grid, columns []column, area box) *week {
	area.h = min(area.h, dayHeight+float64(g.End-g.Start)/60*maxHourSize)
	w := &week{printer: p, grid: g, columns: columns, area: area, edges: []float64{area.x + rulerWidth}}
	// Each lane gets its least width, and the days share what is left: evenly in
	// a plain week, while in a crowded one the days without a class get none.
	spare, crowded, sharing := area.w-rulerWidth, false, 0
	for _, c := range columns {
		spare, crowded = spare-float64(c.lanes)*minLaneWidth, crowded || c.lanes > 2
	}
	shares := func(c column) bool { return !crowded || len(c.blocks) > 0 }
	for _, c := range columns {
		if shares(c) {
			sharing++
		}
	}
	courses := coursesOf(g)
	for i, c := range columns {
		width := float64(c.lanes) * minLaneWidth
		if shares(c) {
			width += spare / float64(sharing)
		}
		w.edges = append(w.edges, w.edges[i]+width)
		for j := range c.blocks {
			b := &c.blocks[j]
			const gap, leastHeight = 0.3, 1.0
			lane, top := (width-2*gap)/float64(b.Lanes), w.y(b.Start)
			left := w.edges[i] + float64(b.Lane)*lane + 2*gap
			frame := box{left, top + gap/2, lane - 2*gap, max(w.y(b.End)-top-gap, leastHeight)}
			course, _ := slices.BinarySearch(courses, b.Meetings[0].Key.Course)
			w.addCard(c.day, b, frame, palette[course%len(palette)])
		}
	}
	return w
}

func coursesOf(g *reports.Grid) []string {
	var courses []string
	for _, day := range g.Days {
		for i := range day.Blocks {
			courses = append(courses, day.Blocks[i].Meetings[0].Key.Course)
		}
	}
	slices.Sort(courses)
	return slices.Compact(courses)
}

func (w *week) y(at model.Clock) float64 {
	return w.area.y + dayHeight + (w.area.h-dayHeight)*float64(at-w.grid.Start)/float64(w.grid.End-w.grid.Start)
}

// ruler leaves out the clock where periods have labels, which each card gives.
func (w *week) ruler(hour model.Clock) string {
	if w.grid.Labels.HasPeriods() {
		return ""
	}
	return hour.String()
}

// The margins of a card's text.
const cardLeft, cardRight, cardTop = 1.6, 0.9, 0.4

func (w *week) addCard(day model.Days, b *reports.Block, frame box, colours [2]colour) {
	c := card{box: frame, colours: colours, clash: !w.noChecks && w.clashes(b)}
	title := w.printable(strings.Join(b.Titles, " + "))
	text := label{key: w.printable(b.Label()), hours: prose.Times(b.Start, b.End), title: title}
	if periods := w.words.Periods(b.Start, b.End); periods != "" {
		text.hours = w.printable(periods)
	}
	text.limits = []string{w.printable(w.words.Only(b.SubGroups)), w.words.Weeks(b.Weeks), ""}
	if notices.Changed(w.changes, day, b) {
		text.limits[2] = w.words.T("changed")
	}
	if c.clash {
		c.colours, text.rest = clashColours, []string{w.words.T("Clash")}
	}
	text.rest = append(text.rest, w.printable(strings.Join(b.Types, ", ")))
	if w.grid.Kind != reports.ByRoom {
		text.rest = append(text.rest, w.printable(strings.Join(b.Rooms, ", ")))
	}
	if w.grid.Kind != reports.ByLecturer {
		text.rest = append(text.rest, w.printable(strings.Join(b.Lecturers, "; ")))
	}
	text.rest = append(text.rest, w.words.ShortDates(b.Dates...))
	width, height := frame.w-cardLeft-cardRight, frame.h-cardTop
	if c.lines = w.fit(text, width, height); c.lines == nil {
		when := w.printable(w.words.Slot(b.Meetings[0].Slot))
		note := prose.Join(when, text.key, text.title, text.limits[0], prose.Join(text.rest...))
		c.lines = w.abridge(w.noteMark(note), text, width, height)
	}
	w.cards = append(w.cards, c)
}

// noteMark adds a note, unless another day of the class already has, and returns its mark.
func (w *week) noteMark(note string) string {
	n := slices.IndexFunc(w.notes, func(marked string) bool { return strings.HasSuffix(marked, "] "+note) })
	if n < 0 {
		n = len(w.notes)
		w.notes = append(w.notes, fmt.Sprintf("[%d] %s", n+1, note))
	}
	return fmt.Sprintf("[%d]", n+1)
}

func (w *week) clashes(b *reports.Block) bool {
	for i := range b.Meetings {
		for _, index := range b.Meetings[i].Violations {
			if v := &w.s.Report.Violations[index]; v.Hard && !v.Inherited && v.Rule.IsClash() {
				return true
			}
		}
	}
	return false
}

func (w *week) draw() {
	right, bottom := w.area.x+w.area.w, w.area.y+w.area.h
	w.pen(0.15, faint)
	for hour := w.grid.Start; hour < w.grid.End; hour += 60 {
		w.doc.Line(w.area.x, w.y(hour), right, w.y(hour))
		w.text(w.area.x, w.y(hour)+0.5, w.ruler(hour), style{8, false, muted})
	}
	w.pen(0.2, rule)
	for _, y := range []float64{w.y(w.grid.Start), bottom} {
		w.doc.Line(w.area.x, y, right, y)
	}
	for _, x := range w.edges {
		w.doc.Line(x, w.y(w.grid.Start), x, bottom)
	}
	for i, c := range w.columns {
		name, s := prose.Capitalised(w.words.Weekdays[c.day.Index()]), style{9.5, true, ink}
		if label := w.grid.Labels.Days(c.day); label != c.day.String() {
			name = w.printable(label)
		}
		w.text((w.edges[i]+w.edges[i+1]-w.measure(name, s))/2, w.area.y+1, name, s)
	}
	for _, c := range w.cards {
		w.pen(0.1, c.colours[1])
		if c.clash {
			w.pen(0.4, red)
		}
		w.rectangle(c.box, c.colours[0], "FD")
		w.rectangle(box{c.x, c.y, 0.7, c.h}, c.colours[1], "F")
	}
	// Text goes on last, since that of a card a few minutes long overhangs it.
	for _, c := range w.cards {
		y := c.y + cardTop
		for _, l := range c.lines {
			w.text(c.x+cardLeft, y, l.text, l.style)
			if l.aside != "" {
				w.textEndingAt(c.x+c.w-cardRight, y, l.aside, style{l.style.size, false, ink})
			}
			y += l.style.leading()
		}
	}
}
