package state

import (
	"fmt"
	"slices"

	"timetabledb/solver/internal/rules"
	"timetabledb/solver/model"
)

// diary is an owner's week, as some rows see it. An owner has several if rows
// differ in the meetings or the weeks that they see. Owners with the same events and rows share one.
type diary struct {
	*dayRules
	copies Cost
	cells  int  // where its cells begin in the state; None if it is priced from the list of its events
	rooms  bool // its rows read the rooms
	grid   bool // it has a table, a cell for each day, and no loads
	typed  bool // its filter covers only some types of meeting
	// days is where its tallies begin if it has one for each weekday, as one without cells or loads does; else None.
	days   int
	kinds  *weekKinds
	weekly []weekRow

	fixed []member
	// A room's or lecturer's diary also has whatever a solver gives its owner, if filter covers that. So has
	// that of a student with requests, whose host has the diary's own number.
	host   rules.Subject
	filter *rules.Row
	// circles compare its first load with those of its peers.
	circles []int
}

type weekRow struct {
	over    func(int, *rules.Row) int
	row     *rules.Row
	unit    Cost
	load    int
	worsens bool
}

// gridDiary is all that it takes to price a move in a diary that has one table, and one kind of week.
type gridDiary struct {
	table         []dayValue
	cells, number int32
	copies        Cost
}

// circle is some peers, and the rows that hold some of them to the mean of the rest.
type circle struct {
	diaries []int
	rows    []weekRow // load is the diary that a row judges
}

// diaryRow is a row of a diary rule for some owner.
type diaryRow struct {
	*rules.Diary
	name model.Rule
	row  *rules.Row
}

// diarist compiles the diaries.
type diarist struct {
	*compiler
	dated, undated *weekKinds
	dayRules       map[string]*dayRules
	twins          map[string]int
	named          [][]model.Ref // by lecturer: the meetings that name them
}

func (c *compiler) weeks() {
	c.layOutSpans()
	d := diarist{compiler: c, dayRules: map[string]*dayRules{}, twins: map[string]int{}}
	d.dated, d.undated = c.newWeekKinds(false), c.newWeekKinds(true)
	if slices.Equal(d.dated.of, d.undated.of) {
		d.dated = d.undated
	}
	d.named = make([][]model.Ref, c.lecturers)
	for _, r := range c.in.Refs() {
		for _, l := range c.postOf(r).Lecturers {
			d.named[l] = append(d.named[l], r)
		}
	}
	c.roomDiaries, c.lecturerDiaries = make([][]int, c.rooms), make([][]int, c.lecturers)
	var owners []rules.Subject
	rowsOf := map[rules.Subject][]diaryRow{}
	for _, rule := range c.on {
		if rule.Diary == nil {
			continue
		}
		if rule.Diary.Peers != nil {
			d.addCircles(rule)
			continue
		}
		for who, rows := range c.term.Subjects(rule) {
			for i := 0; i < len(rows) && rule.Shape(who.Scope) == rules.DiaryShape; i++ {
				if rowsOf[who] == nil {
					owners = append(owners, who)
				}
				rowsOf[who] = append(rowsOf[who], diaryRow{rule.Diary, rule.Name, &rows[i]})
			}
		}
	}
	for _, who := range owners {
		for rows := rowsOf[who]; len(rows) > 0; {
			rows = d.add(who, rows)
		}
	}
	d.file()
}

func (d *diarist) kindsOf(row diaryRow) *weekKinds {
	if row.IgnoresDates {
		return d.undated
	}
	return d.dated
}

// add makes a diary for the first of an owner's rows and those that can share it, and returns the others.
func (d *diarist) add(who rules.Subject, rows []diaryRow) (others []diaryRow) {
	lead := rows[0]
	own := diary{kinds: d.kindsOf(lead), copies: Cost(d.term.Copies(who)), rooms: lead.Rooms, filter: lead.row}
	own.typed = len(lead.row.Types) > 0
	var day dayRules
	var dayKey, weekKey string
	for _, r := range rows {
		if d.kindsOf(r) != own.kinds || r.Rooms != own.rooms || !slices.Equal(r.row.Types, lead.row.Types) {
			others = append(others, r)
			continue
		}
		unit, text := unitCost(r.row.Weight), fmt.Sprint(r.name, r.row.Weight, r.row.Limit, r.row.Values, r.row.Window)
		if hours := r.row.Personal(); hours != nil {
			day.byDay, dayKey = true, dayKey+fmt.Sprintf("%p", hours)
		}
		load := slices.IndexFunc(day.loads, func(l dayLoad) bool { return l.Load == r.Load && l.row.Window == r.row.Window })
		switch {
		case r.Load == nil:
			day.rows, dayKey = append(day.rows, dayRow{r.Price, r.row, unit, r.Worsens}), dayKey+text
		case load < 0 && len(day.loads) == maxLoads:
			others = append(others, r)
			continue
		case load < 0:
			load, day.loads = len(day.loads), append(day.loads, dayLoad{r.Load, r.row})
			dayKey += fmt.Sprintf("%p%v", r.Load, r.row.Window)
			fallthrough
		default:
			own.weekly, weekKey = append(own.weekly, weekRow{r.Over, r.row, unit, load, r.Worsens}), weekKey+text
		}
		day.byDay = day.byDay || r.row.Window.Days != model.AllDays
	}
	own.dayRules = d.share(day, dayKey, own.rooms)
	d.open(who, own, fmt.Sprintf("%p%p%s", own.dayRules, own.kinds, weekKey))
	return others
}

func (d *diarist) share(day dayRules, key string, rooms bool) *dayRules {
	return memo(d.dayRules, key, func() *dayRules {
		if day.number = uint64(len(d.dayRules) + 1); !rooms {
			d.tabulate(&day)
		}
		return &day
	})
}

// open gives a diary its events and returns its number. It joins its twin, if it has one and key is not empty.
func (d *diarist) open(who rules.Subject, own diary, key string) int {
	meetings, parts := d.term.Meetings(who), []int{}
	var chooser *student
	switch who.Scope {
	case model.ForLecturer:
		meetings = d.named[who.Index]
	case model.ForStudent:
		if chooser = d.chooser[d.term.Cohorts[who.Index].Students[0]]; chooser != nil {
			meetings = nil
		}
	}
	for _, r := range meetings {
		m := member{r, d.eventOf(r), d.partOf(r)}
		if own.filter.Covers(r) && !slices.ContainsFunc(own.fixed, func(o member) bool { return o.event == m.event }) {
			own.fixed, parts = append(own.fixed, m), append(parts, m.part)
		}
	}
	number := len(d.diaries)
	switch {
	case who.Scope == model.ForRoom:
		own.host, d.roomDiaries[who.Index] = who, append(d.roomDiaries[who.Index], number)
		d.Weights.RoomWeeks = true
	case who.Scope == model.ForLecturer && len(d.Teams) > 0:
		own.host, d.lecturerDiaries[who.Index] = who, append(d.lecturerDiaries[who.Index], number)
	case chooser != nil:
		own.host, chooser.diaries = rules.Subject{Scope: who.Scope, Index: number}, append(chooser.diaries, number)
		for _, s := range chooser.sections {
			d.rolls[s].diaries = append(d.rolls[s].diaries, number)
		}
		d.studentDiaries = true
	case key != "":
		if twin := memo(d.twins, key+keyOf(parts), func() int { return number }); twin != number {
			d.diaries[twin].copies += own.copies
			return twin
		}
	}
	if own.cells, own.days = None, None; d.spans != nil && !own.rooms && chooser == nil {
		own.cells, d.diaryCells = d.diaryCells, d.diaryCells+7*own.kinds.count
		own.grid = own.table != nil && own.kinds.grid && len(own.loads) == 0
	} else if len(own.loads) == 0 {
		own.days, d.listedByDay = 7*len(d.listedByDay), append(d.listedByDay, number)
	}
	d.diaries = append(d.diaries, own)
	return number
}

// addCircles compiles a rule about peers. Each peer gets a diary that only measures the load.
func (d *diarist) addCircles(rule *rules.Rule) {
	diaryOf, circles := map[int]int{}, map[string]int{}
	for who, rows := range d.term.Subjects(rule) {
		peers, lead := rule.Diary.Peers(d.term, who.Index), diaryRow{rule.Diary, rule.Name, &rows[0]}
		if len(peers) == 0 {
			continue
		}
		measure := dayRules{loads: []dayLoad{{lead.Load, lead.row}}}
		own := diary{dayRules: d.share(measure, string(rule.Name), false), kinds: d.kindsOf(lead), filter: lead.row}
		own.typed = len(lead.row.Types) > 0
		var all []int
		for _, l := range slices.Sorted(slices.Values(append(peers, who.Index))) {
			all = append(all, memo(diaryOf, l, func() int { return d.open(lecturerSubject(l), own, "") }))
		}
		number := memo(circles, keyOf(all), func() int {
			for _, peer := range all {
				d.diaries[peer].circles = append(d.diaries[peer].circles, len(d.circles))
			}
			d.circles = append(d.circles, circle{diaries: all})
			return len(d.circles) - 1
		})
		for i := range rows {
			judged := weekRow{lead.Over, &rows[i], unitCost(rows[i].Weight), diaryOf[who.Index], false}
			d.circles[number].rows = append(d.circles[number].rows, judged)
		}
	}
}

// file tells each event of its diaries, by how they are priced.
func (d *diarist) file() {
	lecturersTravel := false
	for number := range d.diaries {
		own := &d.diaries[number]
		lecturersTravel = lecturersTravel || own.rooms && own.host.Scope == model.ForLecturer
		for _, m := range own.fixed {
			event := &d.Events[m.event]
			switch event.diaries = append(event.diaries, number); {
			case own.rooms:
				event.wayDiaries, event.Travels = append(event.wayDiaries, number), true
			case own.grid:
				event.gridDiaries = append(event.gridDiaries, gridDiary{own.table, int32(own.cells), int32(number), own.copies})
			default:
				event.otherDiaries = append(event.otherDiaries, number)
			}
		}
	}
	for e := range d.Events {
		event := &d.Events[e]
		event.Travels = event.Travels || lecturersTravel && event.Team != None
	}
}
