package xlsx

import (
	"fmt"
	"hash/crc32"
	"math"
	"slices"
	"strings"

	"github.com/rivo/uniseg"
	"github.com/xuri/excelize/v2"

	"timetabledb/reports"
	"timetabledb/reports/internal/prose"
	"timetabledb/solver/model"
)

const (
	// mostLanes is how many blocks can stand side by side and still be read. Others are listed below the grid.
	mostLanes = 4

	// Widths are in characters of the workbook's default font, and heights in points.
	clockWidth = 7
	weekWidth  = 160
	// pageHeight is what fits below the headings on A4 and on Letter, once the sheet is scaled to the page's width.
	pageHeight   = 505
	blockSize    = 9
	noteHeight   = 14
	lineHeight   = 11.8
	lettersPer   = 1.15 // how many letters of blockSize fit in a width of 1
	leastPerHour = 14
	mostPerHour  = 90
)

// week is one grid being drawn. It has a row for each spell between two of its times.
type week struct {
	out    *sheet
	grid   *reports.Grid
	words  *prose.Language
	perDay int           // columns
	times  []model.Clock // every whole hour, start and end
	tiles  []tile
	notes  []string // what the grid cannot show
}

// tile is a block and its place, in rows from the first time.
type tile struct {
	*reports.Block
	area
}

func (ws weekSheet) newWeek(g *reports.Grid) *week {
	l, widths := ws.words, ws.widths
	w := &week{out: &sheet{widths: widths}, grid: g, words: l, perDay: (len(widths) - 1) / len(g.Days)}
	for t := g.Start; t <= g.End; t += 60 {
		w.times = append(w.times, t)
	}
	for d, day := range g.Days {
		for i := range day.Blocks {
			b := &day.Blocks[i]
			if b.Lane >= mostLanes {
				text := strings.Join(w.blockLines(b, true), ", ")
				w.notes = append(w.notes, l.T("Also on {day}: {class}", l.Days(day.Day), text))
				continue
			}
			left, lanes := 1+d*w.perDay, min(b.Lanes, mostLanes)
			columns := area{left: left + b.Lane*w.perDay/lanes, right: left + (b.Lane+1)*w.perDay/lanes}
			w.tiles = append(w.tiles, tile{b, columns})
			w.times = append(w.times, b.Start, b.End)
		}
	}
	slices.Sort(w.times)
	w.times = slices.Compact(w.times)
	for i := range w.tiles {
		t := &w.tiles[i]
		t.top, t.bottom = slices.Index(w.times, t.Start), slices.Index(w.times, t.End)
	}
	for _, m := range g.Untimed {
		label := l.T("No time")
		if m.Timed() {
			label = l.PlainSlot(m.Slot)
		}
		key := prose.JoinWith(" ", prose.Mark(m.Hard, m.Kept), m.Key.String())
		w.notes = append(w.notes, fmt.Sprintf("%s: %s %s", label, key, m.Title))
	}
	w.notes = append(w.notes, g.ElectiveNotes()...)
	for i, change := range ws.news.Of(g) {
		if i == 0 {
			w.notes = append(w.notes, ws.news.Heading+":")
		}
		w.notes = append(w.notes, "• "+change.String())
	}
	return w
}

// blockLines gives a block's text, its label first.
func (w *week) blockLines(b *reports.Block, withTitle bool) []string {
	const longestLine = 300 // all of a block's lines must fit in a cell
	kind, when := w.grid.Kind, w.words.Hours(b.Start, b.End)
	if kind != reports.ByRoom {
		when += "  " + strings.Join(b.Rooms, "; ")
	}
	label := prose.JoinWith(" ", prose.Mark(b.Hard, b.Kept), b.Label(), strings.Join(b.Types, "; "))
	lines := []string{label, w.words.Only(b.SubGroups), when, w.words.Weeks(b.Weeks), b.ShortDates()}
	if withTitle {
		lines = slices.Insert(lines, 1, strings.Join(b.Titles, "; "))
	}
	if kind != reports.ByLecturer {
		lines = append(lines, strings.Join(b.Lecturers, "; "))
	}
	for i, line := range lines {
		lines[i] = shorten(strings.TrimSpace(reports.Clean(line)), longestLine)
	}
	return slices.DeleteFunc(lines, func(line string) bool { return line == "" })
}

// heights gives each row its share of the clock, at the largest scale that fits
// the page, and stretches rows where a block's text needs more.
func (w *week) heights(withTitles bool) (heights []float64, fits bool) {
	needs := make([]float64, len(w.tiles))
	for i, t := range w.tiles {
		letters := max(1, int(float64(t.right-t.left)*w.out.widths[1]*lettersPer)-1)
		for _, line := range w.blockLines(t.Block, withTitles) {
			needs[i] += lineHeight * float64(wrappedLines(line, letters))
		}
	}
	heights = make([]float64, len(w.times)-1)
	for perHour := mostPerHour; perHour >= leastPerHour && !fits; perHour -= 4 {
		for r := range heights {
			heights[r] = float64(w.times[r+1]-w.times[r]) * float64(perHour) / 60
		}
		for i, t := range w.tiles {
			stretch := max(1, (needs[i]+2)/sum(heights[t.top:t.bottom]))
			for r := t.top; r < t.bottom; r++ {
				heights[r] *= stretch
			}
		}
		fits = sum(heights)+float64(len(w.notes))*noteHeight <= pageHeight
	}
	return heights, fits
}

// wrappedLines estimates how many lines text takes when broken at spaces.
func wrappedLines(text string, letters int) int {
	lines, used := 1, -1
	for word := range strings.SplitSeq(text, " ") {
		width := uniseg.StringWidth(word)
		if used += 1 + width; used > letters {
			if used > width {
				lines++
			}
			lines, used = lines+(width-1)/letters, (width-1)%letters+1
		}
	}
	return lines
}

func sum(values []float64) (total float64) {
	for _, v := range values {
		total += v
	}
	return total
}

// rowCount is how many rows draw will give.
func (w *week) rowCount() int {
	const titleSubtitleAndGap = 3
	rows := titleSubtitleAndGap + len(w.notes)
	if len(w.tiles) > 0 {
		rows += len(w.times) // the days' names, and the spells between the times
	}
	return rows
}

func (w *week) draw(title, subtitle string) *sheet {
	w.out.addLine(title, titleLook, 28)
	w.out.addLine(subtitle, noteLook, 18)
	if len(w.tiles) > 0 {
		// Titles go first when a crowded week would run over its page.
		heights, withTitles := w.heights(true)
		if !withTitles {
			heights, _ = w.heights(false)
		}
		top := w.drawFrame(heights)
		for _, t := range w.tiles {
			t.top, t.bottom = top+t.top, top+t.bottom
			w.drawTile(t, withTitles)
		}
	}
	for _, note := range w.notes {
		w.out.addLine(note, noteLook, noteHeight*float64(wrappedLines(note, weekWidth)))
	}
	w.out.addLine("", look{}, noteHeight)
	return w.out
}

// drawFrame draws the days, the hours and the lines between them, and returns the first row of times.
func (w *week) drawFrame(heights []float64) int {
	out, top := w.out, len(w.out.rows)+1
	heading := headingLook
	heading.align = "center"
	out.at(top-1, 0).look, out.rows[top-1].height = heading, 18
	for d, day := range w.grid.Days {
		out.fill(area{top - 1, 1 + d*w.perDay, top, 1 + (d+1)*w.perDay}, reports.Clean(w.words.Days(day.Day)), heading)
	}
	hourTop := top
	for r, height := range heights {
		endsHour := w.times[r+1]%60 == 0
		for c := w.perDay * len(w.grid.Days); c > 0; c-- {
			l := &out.at(top+r, c).look
			if c%w.perDay == 0 {
				l.right = rule
			}
			if endsHour {
				l.bottom = rule
			}
		}
		out.rows[top+r].height = math.Round(height*4) / 4
		if endsHour {
			hour := look{color: muted, size: blockSize, text: true, align: "center", fill: paleGrey, bottom: rule}
			out.fill(area{hourTop, 0, top + r + 1, 1}, reports.Clean(w.grid.Labels.Clock(w.times[r+1]-60)), hour)
			hourTop = top + r + 1
		}
	}
	return top
}

func (w *week) drawTile(t tile, withTitle bool) {
	fill := blockFills[crc32.ChecksumIEEE([]byte(t.Meetings[0].Key.Course))%uint32(len(blockFills))]
	body := excelize.Font{Family: fontName, Size: blockSize, Color: ink}
	label := body
	label.Bold = true
	if t.Hard || t.Kept {
		fill, label.Color = violationFill(t.Hard), alarm
	}
	lines := w.blockLines(t.Block, withTitle)
	rest := "\n" + strings.Join(lines[1:], "\n")
	text := []excelize.RichTextRun{{Text: lines[0], Font: &label}, {Text: rest, Font: &body}}
	framed := look{fill: fill, size: blockSize, wrap: true, text: true}
	framed.top, framed.bottom, framed.left, framed.right = frame, frame, frame, frame
	w.out.fill(t.area, text, framed)
}
