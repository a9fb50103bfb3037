package state

import (
	"cmp"
	"math/bits"
	"slices"

	"timetabledb/solver/internal/rules"
	"timetabledb/solver/model"
)

// A diary has a cell for each weekday and kind of week. A cell has a bit for
// each span of the day in which the owner has a class, and above those the weekday,
// if the diary's rules tell days apart. A day's cost is then a look-up by its cell.
const maxSpans = 60

// layOutSpans gives each distinct start and end a bit, if one word holds them all.
func (c *compiler) layOutSpans() {
	var spans []rules.Span
	for _, t := range c.Times {
		if t.Minutes() > 0 {
			spans = append(spans, rules.Span{Start: t.Start, End: t.End})
		}
	}
	slices.SortFunc(spans, compareSpans)
	if spans = slices.Compact(spans); len(spans) > maxSpans {
		return
	}
	c.spans = spans
	for i := range c.Times {
		t := &c.Times[i]
		if at := slices.Index(spans, rules.Span{Start: t.Start, End: t.End}); at >= 0 {
			t.bit = 1 << at
		}
	}
}

func compareSpans(a, b rules.Span) int {
	return cmp.Or(cmp.Compare(a.Start, b.Start), cmp.Compare(a.End, b.End), cmp.Compare(a.Room, b.Room))
}

// weekKinds sorts the term's weeks into kinds, within which every time is held alike. Few terms have more than two.
type weekKinds struct {
	count        int
	days         model.Days  // that any time has
	of           [][7]uint64 // by time and weekday: a bit for each kind in which it is held
	cells        [][]int32   // by time: the cells of a diary that it is in
	ignoresDates bool
	grid         bool // every time that has a length is in one cell, that of its weekday
}

func (c *compiler) newWeekKinds(ignoreDates bool) *weekKinds {
	kinds, weeks := []uint64{uint64(c.term.Weeks)}, make([][7]uint64, len(c.Times))
	k := &weekKinds{ignoresDates: ignoreDates, of: make([][7]uint64, len(c.Times)), cells: make([][]int32, len(c.Times))}
	for t := range c.Times {
		for day := range c.Times[t].Days.Each() {
			held := c.term.WeeksOn(&c.Times[t].Time, day, ignoreDates)
			weeks[t][day.Index()], k.days = held, k.days|day
			for i, kind := range kinds {
				if kind&held != 0 && kind&^held != 0 {
					kinds = append(kinds, kind&^held)
					kinds[i] = kind & held
				}
			}
		}
	}
	k.count, k.grid = len(kinds), len(kinds) == 1
	for t := range c.Times {
		for day, held := range weeks[t] {
			for i, kind := range kinds {
				if kind&held != 0 && c.Times[t].Minutes() > 0 {
					k.of[t][day], k.cells[t] = k.of[t][day]|1<<i, append(k.cells[t], int32(day*k.count+i))
				}
			}
		}
		k.grid = k.grid && (len(k.cells[t]) == 1 && c.Times[t].Days.Count() == 1 || c.Times[t].Minutes() == 0)
	}
	return k
}

// dayRules is the rows that judge a diary's days, and the loads that it adds up. Many diaries share one.
type dayRules struct {
	number uint64 // from 1
	rows   []dayRow
	loads  []dayLoad
	byDay  bool       // a row is kept to some weekdays
	table  []dayValue // by cell, where cells are short enough
}

type dayRow struct {
	price   func([]rules.Span, *rules.Row) int
	row     *rules.Row
	unit    Cost
	worsens bool
}

type dayLoad struct {
	*rules.Load
	row *rules.Row
}

// dayValue is what a day costs, and what it adds to each load.
type dayValue struct {
	cost  Cost
	loads loads
}

// loads packs up to maxLoads numbers into one, so that a week's are added at once.
type loads uint64

const maxLoads, loadBits = 3, 21

func (l loads) at(i int) int { return int(l >> (i * loadBits) & (1<<loadBits - 1)) }

func (r *dayRules) judge(day []rules.Span, weekday model.Days) (v dayValue) {
	if len(day) == 0 {
		return v
	}
	for _, d := range r.rows {
		if d.row.Window.Days&weekday != 0 {
			v.cost += Cost(d.price(day, d.row.On(weekday))) * d.unit
		}
	}
	for i, l := range r.loads {
		if l.row.Window.Days&weekday != 0 {
			v.loads += loads(l.Day(day, l.row.On(weekday))) << (i * loadBits)
		}
	}
	return v
}

// judgeCell is judge for a cell, with scratch space for its spans.
func (p *Plan) judgeCell(r *dayRules, cell uint64, day []rules.Span) dayValue {
	for rest := cell & (1<<len(p.spans) - 1); rest != 0; rest &= rest - 1 {
		day = append(day, p.spans[bits.TrailingZeros64(rest)])
	}
	return r.judge(day, model.Mon<<(cell>>len(p.spans)))
}

// tabulate prices every cell there can be, unless they are too many. A state then remembers those that it meets.
func (c *compiler) tabulate(r *dayRules) {
	const maxBits, smallBits, perEvent = 18, 14, 128 // only a large term is worth the time that a large table takes
	width := len(c.spans)
	if r.byDay {
		width += 3
	}
	if c.spans == nil || width > maxBits || r.number<<width > 1<<maxBits {
		return
	}
	if width > smallBits && 1<<width > perEvent*len(c.Events) {
		return
	}
	r.table = make([]dayValue, 1<<width)
	scratch := make([]rules.Span, 0, len(c.spans))
	for cell := range r.table {
		r.table[cell] = c.judgeCell(r, uint64(cell), scratch)
	}
}

// dayCache holds the values of the cells that a state has met lately.
type dayCache [1 << dayCacheBits]struct {
	cell, rules uint64
	dayValue
}

const dayCacheBits = 13

func (s *State) dayOf(r *dayRules, cell uint64) dayValue {
	if r.table != nil {
		return r.table[cell]
	}
	known := &s.cache[(cell+r.number*0xbf58476d1ce4e5b9)*0x9e3779b97f4a7c15>>(64-dayCacheBits)]
	if known.cell != cell || known.rules != r.number {
		known.cell, known.rules, known.dayValue = cell, r.number, s.judgeCell(r, cell, s.days[:0])
	}
	return known.dayValue
}
