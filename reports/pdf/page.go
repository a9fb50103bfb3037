package pdf

import (
	"slices"
	"strings"

	"timetabledb/reports"
	"timetabledb/reports/internal/prose"
	"timetabledb/reports/notices"
	"timetabledb/solver/model"
)

// Lengths, in millimetres.
const (
	margin       = 10.0
	headerHeight = 17.0
	footerHeight = 5.0
	dayHeight    = 6.5
	rulerWidth   = 10.0
	minLaneWidth = 19.0 // a section's key and its hours each fit on a line
	maxHourSize  = 30.0
	noteGap      = 2.0
)

var noteStyle = style{7.5, false, ink}

type printer struct {
	*canvas
	s       *reports.Schedule
	filter  reports.Filter
	dates   string
	words   *prose.Language
	news    *notices.News
	changes []notices.Change // of the grid in hand

	noChecks bool
}

// column is a day, or as many of its lanes as a page can hold.
type column struct {
	day    model.Days
	lanes  int
	blocks []reports.Block
}

// print gives a grid one page, or more where one would be illegible.
func (p *printer) print(g *reports.Grid) {
	body := box{margin, margin + headerHeight, p.width - 2*margin, p.height - 2*margin - headerHeight - footerHeight}
	pages := paginate(g.Days, int((body.w-rulerWidth)/minLaneWidth))
	p.changes = p.news.Of(g)
	for i, columns := range pages {
		part := ""
		if len(pages) > 1 {
			part = p.words.T("part {number} of {total}", i+1, len(pages))
		}
		p.startPage(g, part)
		if i == 0 {
			p.doc.Bookmark(p.printable(g.Name), 0, 0)
		}
		var below []string
		if i == len(pages)-1 {
			below = p.untimed(g)
			for _, note := range g.ElectiveNotes() {
				below = append(below, p.printable(note))
			}
			for n, change := range p.changes {
				if n == 0 {
					below = append(below, p.printable(p.news.Heading+":"))
				}
				below = append(below, p.printable("• "+change.String()))
			}
		}
		if g.Start == g.End {
			below = slices.Insert(below, 0, p.words.T("No class has a time in this version."))
			p.notes(g, p.wrapNotes(below, body.w), body.y, body)
			continue
		}
		// Notes take room from the grid, which may call for more notes. Past a
		// quarter of the page they go on the next one.
		var w *week
		var lines []string
		for reserved := 0.0; ; {
			w = p.newWeek(g, columns, box{body.x, body.y, body.w, body.h - reserved})
			lines = p.wrapNotes(slices.Concat(w.notes, below), body.w)
			needed := min(float64(len(lines))*(noteStyle.leading()+0.01)+noteGap, body.h/4)
			if len(lines) == 0 || needed <= reserved {
				break
			}
			reserved = needed
		}
		w.draw()
		p.notes(g, lines, w.area.y+w.area.h+noteGap, body)
	}
}

// paginate deals the days onto pages of at most so many lanes.
func paginate(days []reports.GridDay, most int) [][]column {
	pages, used := [][]column{nil}, 0
	for _, day := range days {
		for first := 0; first < day.Lanes; first += most {
			c := column{day: day.Day, lanes: min(most, day.Lanes-first)}
			for _, b := range day.Blocks {
				if first <= b.Lane && b.Lane < first+most {
					b.Lane, b.Lanes = b.Lane-first, min(most, b.Lanes-first)
					c.blocks = append(c.blocks, b)
				}
			}
			if used += c.lanes; used > most {
				pages, used = append(pages, nil), c.lanes
			}
			pages[len(pages)-1] = append(pages[len(pages)-1], c)
		}
	}
	return pages
}

func (p *printer) startPage(g *reports.Grid, part string) {
	detail, weekOne := p.words.Detail(p.s.Instance, model.Kind(g.Kind), g.Index), ""
	if g.HasWeeks() {
		weekOne = p.words.WeekOne(p.s.Calendar())
	}
	eyebrow := prose.Join(strings.ToUpper(p.words.Noun(string(g.Kind))), detail, p.narrowing(g.Kind), part)
	p.startTitled(eyebrow, g.Name, weekOne)
}

// startTitled adds a page with its header, and a footer that ends in the note.
func (p *printer) startTitled(eyebrow, name, note string) {
	p.doc.AddPage()
	right, name := p.width-margin, p.printable(name)
	term, small := style{12, true, brand}, style{8.5, false, muted}
	termName := p.shorten(p.printable(p.s.Term), term, p.width/4)
	p.textEndingAt(right, margin+3.2, termName, term)
	p.textEndingAt(right, margin+8.6, p.dates, small)

	room := right - margin - max(p.measure(termName, term), p.measure(p.dates, small)) - 6
	p.text(margin, margin, p.shorten(p.printable(eyebrow), small, room), small)
	title := style{22, true, brand}
	title.size = max(11, min(title.size, title.size*(room-1)/p.measure(name, title)))
	p.text(margin, margin+12.8-title.leading(), p.shorten(name, title, room), title)
	p.pen(0.5, brand)
	p.doc.Line(margin, margin+headerHeight-3, right, margin+headerHeight-3)

	foot := style{7, false, muted}
	y := p.height - margin - foot.leading()
	p.text(margin, y, prose.Join(termName, p.words.Edition(p.s.Number, p.s.Created), note), foot)
	p.textEndingAt(right, y, p.words.T("Page {number}", p.doc.PageNo()), foot)
}

// narrowing says what the filter hides from a page, so that it is not taken for the whole week.
func (p *printer) narrowing(kind reports.Kind) string {
	if f := p.filter.Without(kind); !f.IsZero() {
		return p.words.T("only for {filter}", f.In(p.s.Language))
	}
	return ""
}

// untimed words the meetings that have no place in the grid.
func (p *printer) untimed(g *reports.Grid) []string {
	var entries []string
	for i := range g.Untimed {
		m := &g.Untimed[i]
		entry := strings.TrimSpace(m.Key.String() + " " + m.Title)
		if m.Timed() {
			entry += " (" + p.words.Slot(m.Slot) + ")"
		}
		entries = append(entries, entry)
	}
	if len(entries) == 0 {
		return nil
	}
	return []string{p.printable(p.words.T("No time set: {sections}", strings.Join(slices.Compact(entries), "; ")))}
}

func (p *printer) wrapNotes(notes []string, width float64) []string {
	var lines []string
	for _, note := range notes {
		lines = append(lines, p.wrap(note, noteStyle, width)...)
	}
	return lines
}

// notes writes lines from y down, and on further pages if they run past the body.
func (p *printer) notes(g *reports.Grid, lines []string, y float64, body box) {
	for _, line := range lines {
		if y+noteStyle.leading() > body.y+body.h {
			p.startPage(g, p.words.T("continued"))
			y = body.y
		}
		p.text(body.x, y, line, noteStyle)
		y += noteStyle.leading()
	}
}
