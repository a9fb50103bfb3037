package reports

import (
	"cmp"
	"fmt"
	"io"
	"slices"
	"strings"

	"timetabledb/reports/internal/prose"
	"timetabledb/solver/model"
)

const (
	clockColumn = len("07:00 ")
	laneFrame   = 2 // the bar before a block's text, and the space after it
	// The bounds on the width of a block's text.
	narrowestText = len("07:00-08:00")
	widestText    = 28
	// Where there is no width to fit, a week has room for five of the widest lanes.
	pipedWidth = clockColumn + 5*(widestText+laneFrame)
	// A free spell shorter than this is a change of rooms, and gets no line.
	shortestGap model.Clock = 30
)

// WriteGrids draws for a terminal the weeks that Grids lays out.
func (s *Schedule) WriteGrids(w io.Writer, kind Kind, f Filter) error {
	p := newPage(w)
	p.say("%s: %s", s.Name(), s.Verdict())
	if about := prose.JoinWith(", ", f.Without(kind).String(), SpellDates(s.UsualDates())); about != "" {
		p.say("%s", about)
	}
	grids := s.Grids(kind, f)
	if len(grids) == 0 {
		fmt.Fprintln(p)
		p.say("No %s has a meeting to show.", kind)
	}
	for i := range grids {
		g := &grids[i]
		fmt.Fprintln(p)
		p.say("%s", s.Heading(g))
		for _, panel := range g.panels(cmp.Or(p.width, pipedWidth)) {
			fmt.Fprintln(p)
			panel.draw(p)
		}
		shown := slices.Clone(g.Untimed)
		if len(shown) > 0 {
			fmt.Fprintln(p)
			p.say("Not in the grid:")
		}
		for _, m := range g.Untimed {
			p.say("  %s", prose.JoinWith(" ", prose.Mark(m.Hard, m.Kept), m.Key.String(), m.Title, "("+m.when()+")"))
		}
		for i, note := range g.ElectiveNotes() {
			if i == 0 {
				fmt.Fprintln(p)
			}
			p.say("%s", note)
		}
		for _, b := range g.blocks() {
			shown = append(shown, b.Meetings...)
		}
		s.explainWeeks(p, shown)
		s.explainMarks(p, shown)
		if f.Student != "" && kind == ByStudent {
			s.explainOwn(p, g.Index, shown)
		}
	}
	return p.Flush()
}

// Heading names one of the schedule's grids, as "Room A1 (40 seats)".
func (s *Schedule) Heading(g *Grid) string {
	l, heading := s.words(), g.Name
	switch g.Kind {
	case ByRoom:
		heading = l.T("Room {name}", g.Name)
		if seats := s.Instance.Rooms[g.Index].Capacity; seats.Set {
			heading += " (" + l.Count(seats.Max, "seat") + ")"
		}
	case ByGroup:
		heading = l.T("Group {name}", g.Name)
	case ByStudent:
		heading = l.T("Student {name}", g.Name)
	}
	if g.End == 0 && len(g.Untimed) == 0 {
		heading = l.T("{name}: no meetings", heading)
	}
	return heading
}

func (g *Grid) blocks() []Block {
	var all []Block
	for _, day := range g.Days {
		all = append(all, day.Blocks...)
	}
	return all
}

// ShortDates spells the block's dates without their years, as "4 Sep to 19 Oct".
func (b *Block) ShortDates() string {
	texts := make([]string, len(b.Dates))
	for i, d := range b.Dates {
		texts[i] = b.Meetings[0].words().PlainShortDates(d)
	}
	return strings.Join(texts, ", ")
}

// lane is one column of a terminal grid, and panel as many as fit side by side.
type (
	lane struct {
		day   model.Days
		boxes []box
	}
	panel struct {
		lanes  []lane
		width  int // of each lane
		labels model.Labels
	}
	box struct {
		start, end model.Clock
		lines      []string
		mark       string
	}
)

// panels breaks the week into parts that fit the width, between days if it can.
func (g *Grid) panels(width int) []panel {
	if g.End == 0 {
		return nil
	}
	total, longestKey := 0, narrowestText
	for _, day := range g.Days {
		total += day.Lanes
	}
	for _, b := range g.blocks() {
		for _, key := range b.Sections {
			longestKey = max(longestKey, min(widthOf(key), widestText))
		}
	}
	room := width - clockColumn + 1 // the last lane needs no space after it
	fit := max(1, min(total, room/(longestKey+laneFrame)))
	laneWidth := max(narrowestText, min(widestText, room/fit-laneFrame)) + laneFrame
	panels := []panel{{width: laneWidth, labels: g.Labels}}
	for _, day := range g.Days {
		lanes := make([]lane, day.Lanes)
		for i := range day.Blocks {
			b := &day.Blocks[i]
			text := b.lines(g.Kind, laneWidth-laneFrame)
			lanes[b.Lane].boxes = append(lanes[b.Lane].boxes, box{b.Start, b.End, text, prose.Mark(b.Hard, b.Kept)})
		}
		for i, l := range lanes {
			if used := len(panels[len(panels)-1].lanes); used == fit || i == 0 && used > 0 && used+len(lanes) > fit {
				panels = append(panels, panel{width: laneWidth, labels: g.Labels})
			}
			l.day = day.Day
			last := &panels[len(panels)-1]
			last.lanes = append(last.lanes, l)
		}
	}
	return panels
}

// lines gives a block's text. Titles and lecturers are cut short; what says when and where is not.
func (b *Block) lines(kind Kind, width int) []string {
	var lines []string
	whole := func(text string) {
		if text != "" {
			lines = append(lines, wrap(Clean(text), width)...)
		}
	}
	whole(b.Meetings[0].Labels.Hours(b.Start, b.End))
	short := func(text string) { whole(abridge(Clean(text), width)) }
	for _, key := range b.Sections {
		whole(key)
	}
	short(strings.Join(b.Titles, listSeparator))
	short(strings.Join(b.Types, listSeparator))
	whole(prose.English.Only(b.SubGroups))
	whole(b.Weeks.Phrase())
	if kind != ByRoom {
		whole(strings.Join(b.Rooms, listSeparator))
	}
	if kind != ByLecturer {
		short(strings.Join(b.Lecturers, listSeparator))
	}
	for _, dates := range b.Dates {
		text := prose.English.PlainShortDates(dates)
		if first, last, ok := strings.Cut(text, " to "); ok && len(text) > width {
			whole(first + " to")
			text = last
		}
		whole(text)
	}
	return lines
}

// rows gives each time at which a box starts or ends its line, so that every
// box has room for its text, and labels the lines where something starts.
func (p panel) rows() (lineOf map[model.Clock]int, labels []string) {
	var boxes []box
	var times []model.Clock
	for _, l := range p.lanes {
		for _, b := range l.boxes {
			boxes, times = append(boxes, b), append(times, b.start, b.end)
		}
	}
	slices.Sort(times)
	times, lineOf = slices.Compact(times), map[model.Clock]int{}
	for i, t := range times {
		starts, busy := false, false
		for _, b := range boxes {
			for b.end == t && len(labels) < lineOf[b.start]+len(b.lines) {
				labels = append(labels, "")
			}
			starts, busy = starts || b.start == t, busy || b.start <= t && t < b.end
		}
		lineOf[t] = len(labels)
		if starts || !busy && (i+1 == len(times) || times[i+1]-t >= shortestGap) {
			labels = append(labels, p.ruler(t))
		}
	}
	return lineOf, labels
}

// ruler leaves out the clock where periods have labels, which each box gives.
func (p panel) ruler(at model.Clock) string {
	if p.labels.HasPeriods() {
		return ""
	}
	return at.String()
}

func (p panel) draw(w io.Writer) {
	lineOf, labels := p.rows()
	const headLines = 2
	labels = append(make([]string, headLines), labels...)
	lines := make([]string, len(labels))
	for i, label := range labels {
		lines[i] = padRight(label, clockColumn)
	}
	for n, l := range p.lanes {
		cells := make([]string, len(lines))
		if cells[1] = strings.Repeat("─", p.width); n+1 == len(p.lanes) || p.lanes[n+1].day != l.day {
			cells[1] = strings.Repeat("─", p.width-1)
		}
		if n == 0 || p.lanes[n-1].day != l.day {
			cells[0] = abridge(Clean(p.labels.Days(l.day)), p.width-1)
		}
		for _, b := range l.boxes {
			b.draw(cells[headLines+lineOf[b.start] : headLines+lineOf[b.end]])
		}
		for i, cell := range cells {
			lines[i] += padRight(cell, p.width)
		}
	}
	for _, line := range lines {
		fmt.Fprintln(w, strings.TrimRight(line, " "))
	}
}

// draw puts a bar down the box's side, which is made of its mark if it has one.
func (b box) draw(cells []string) {
	for i := range cells {
		switch cells[i] = cmp.Or(b.mark, "│"); {
		case i == 0:
			cells[i] = "┌"
		case i == len(cells)-1 && (b.mark == "" || i > 1):
			cells[i] = "└"
		}
		if i < len(b.lines) {
			cells[i] += b.lines[i]
		}
	}
}
