package schedule

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"timetabledb/db/formats/table"
	"timetabledb/solver/model"
)

// examples returns what the column has in each row that holds one meeting, or one on the day that the column is for.
func (w *copyist) examples(c *table.Column, day model.Days) []example {
	perRow := map[int]int{}
	fits := func(e *entry) bool { return day == 0 || e.slot.Days&day != 0 }
	for _, e := range w.entries {
		if fits(e) {
			perRow[e.row.Number]++
		}
	}
	var all []example
	for _, e := range w.entries {
		if x := (example{e.class(), c.Cell(e.row).String()}); fits(e) && perRow[e.row.Number] == 1 && !e.continues {
			if e.dated {
				x.dates = model.Dates{First: e.held[0], Last: e.held[0]}
			}
			all = append(all, x)
		}
	}
	return all
}

// plainStyles are for a column none of whose cells shows a style.
var plainStyles = map[field]string{
	fieldMeeting: "{days} {start}-{end} {room}", fieldDays: "{days}", fieldTime: "{start}-{end}", fieldStart: "{start}",
	fieldEnd: "{end}", fieldDates: "{first} - {last}", fieldFirstDate: "{first}", fieldLastDate: "{last}",
}

// learnScribes finds how each column follows from a meeting, even one that was not read and says the same again.
func (w *copyist) learnScribes() {
	blank, fields := func(class) string { return "" }, map[*table.Column]field{}
	for _, r := range w.roles() {
		fields[r.column] = r.field
	}
	for _, c := range w.table.Columns {
		examples := w.examples(c, 0)
		switch f := fields[c]; {
		case slices.Contains([]field{fieldLecturer, fieldLastName, fieldFirstName}, f):
			w.scribes[c] = recalling(examples, func(c class) string { return c.lecturers }, w.lecturerScribe(f, c))
		case f == fieldRoom || f == fieldBuilding || f == fieldCapacity || f == "" && isPartOfRoom(examples):
			w.scribes[c] = recalling(examples, func(c class) string { return c.room }, w.roomScribe(f))
		case f == fieldWeeks:
			w.scribes[c] = recalling(examples, func(c class) model.Weeks { return c.slot.Weeks }, w.spellWeeks)
		case f == fieldDuration:
			hours := func(c class) string { return spellClock("H:04", model.Clock(c.slot.Minutes())) }
			w.scribes[c] = recalling(examples, func(c class) int { return c.slot.Minutes() }, hours)
		case f == fieldPeriod:
			w.scribes[c] = recalling(examples, func(c class) model.Slot { return c.slot }, w.periodScribe(c))
		case f == "" || plainStyles[f] != "":
			if scribe := styleScribe(f, examples); scribe != nil {
				w.scribes[c] = scribe
			}
		case !slices.Contains(allFields, f): // a further meeting's, which gets a row of its own
			w.scribes[c] = blank
		}
	}
	for i, day := range w.week {
		if day.time != nil {
			w.learnDay(day, model.Mon<<i)
		}
	}
}

// isPartOfRoom reports whether a column repeats some of the room's name, such as its number.
func isPartOfRoom(examples []example) bool {
	located := slices.DeleteFunc(slices.Clone(examples), func(x example) bool { return x.room == "" })
	within := countOf(located, func(x example) bool { return slices.Contains(strings.Fields(x.room), x.text) })
	return within > 0 && 10*within >= 9*len(located)
}

// styleScribe returns nil for a column that was not read and does not follow from the meeting.
func styleScribe(f field, examples []example) scribe {
	const convincing = 0.9
	s, share := learnStyle(examples)
	varies := slices.ContainsFunc(examples, func(x example) bool { return x.text != examples[0].text })
	if f == "" && (share < convincing || !varies) {
		return nil
	} else if share == 0 {
		s = style{text: plainStyles[f], clock: clockLayouts[0], date: dateLayouts[0], week: weekSpellings[0], parted: " "}
	}
	write := s.write
	if f == fieldDays {
		write = recalling(examples, func(c class) model.Days { return c.slot.Days }, s.write)
	}
	untimed := slices.DeleteFunc(slices.Clone(examples), func(x example) bool { return x.slot.Days != 0 })
	none := recalling(untimed, func(class) bool { return true }, func(class) string { return "" })
	return func(c class) string {
		if c.slot.Days == 0 {
			return none(c)
		}
		return write(c)
	}
}

func (d weekday) columns() map[field]*table.Column {
	return map[field]*table.Column{fieldTime: d.time, fieldEnd: d.end, fieldRoom: d.room}
}

// idleText is what the weekdays' columns of one kind hold on a day without a class.
func (w *copyist) idleText(f field) string {
	taught, counts := map[int]model.Days{}, map[string]int{}
	for _, e := range w.entries {
		taught[e.row.Number] |= e.slot.Days
	}
	for i, day := range w.week {
		c := day.columns()[f]
		for _, e := range w.entries {
			if c != nil && taught[e.row.Number]&(model.Mon<<i) == 0 {
				counts[c.Cell(e.row).String()]++
			}
		}
	}
	return commonest(counts)
}

// learnDay finds what a weekday's columns hold on a day with a class, and on one without.
func (w *copyist) learnDay(columns weekday, day model.Days) {
	for f, c := range columns.columns() {
		if c == nil {
			continue
		}
		idle := w.idleText(f)
		var write scribe
		switch examples := w.examples(c, day); {
		case !w.weekHoldsTimes():
			write = recalling(examples, func(class) bool { return true }, func(class) string { return "X" })
		case f == fieldRoom:
			write = recalling(examples, func(c class) string { return c.room }, w.roomScribe(f))
		default:
			for i, other := range w.week {
				if alike := other.columns()[f]; alike != nil && alike != c {
					examples = append(examples, w.examples(alike, model.Mon<<i)...)
				}
			}
			write = styleScribe(f, examples)
		}
		w.scribes[c] = func(c class) string {
			if c.slot.Days&day == 0 {
				return idle
			}
			return write(c)
		}
	}
}

func (w *copyist) lecturerScribe(f field, column *table.Column) scribe {
	joint := "; "
	for _, x := range w.examples(column, 0) {
		if names := strings.Split(x.lecturers, ";"); len(names) == 2 && strings.Contains(x.text, "\n") {
			joint = "\n"
		}
	}
	return func(c class) string {
		names := splitList(c.lecturers)
		switch columns := w.fields[fieldLecturer]; {
		case f != fieldLecturer:
			names = mapped(names, func(name string) string {
				last, given, _ := strings.Cut(name, ", ")
				return map[field]string{fieldLastName: last, fieldFirstName: given}[f]
			})
		case column != columns[0]:
			return ""
		}
		return strings.Join(names, joint)
	}
}

func (w *copyist) roomScribe(f field) scribe {
	rooms, apart := w.in.RoomIndex(), w.has(fieldBuilding) && !w.roomNamesBuilding()
	return func(c class) string {
		var room model.Room
		if i := rooms.Find(c.room); i != model.None {
			room = w.in.Rooms[i]
		}
		number, hasBuilding := strings.CutPrefix(c.room, room.Building+" ")
		switch {
		case f == fieldCapacity && room.Capacity.Set:
			return strconv.Itoa(room.Capacity.Max)
		case f == fieldBuilding && (hasBuilding || !apart):
			return room.Building
		case f == fieldRoom && apart:
			return number
		case f == fieldRoom:
			return c.room
		}
		return ""
	}
}

func (w *copyist) spellWeeks(c class) string {
	if term, known := model.WeekRange(1, w.in.Calendar.WeekCount()); known && c.slot.Weeks == 0 {
		return term.String()
	}
	return c.slot.Weeks.String()
}

// periodScribe names the periods in which a meeting starts and ends.
func (w *copyist) periodScribe(column *table.Column) scribe {
	return func(c class) string {
		var ends []string
		for _, p := range w.periods {
			if p.Slot.Start == c.slot.Start || p.Slot.End == c.slot.End {
				ends = append(ends, p.Written)
			}
		}
		if both := w.fields[fieldPeriod]; len(both) > 1 && len(ends) > 0 {
			return ends[slices.Index(both, column)*(len(ends)-1)]
		}
		if !w.has(fieldDays) && !w.flags && len(ends) > 0 {
			return c.slot.Days.String() + " " + strings.Join(ends, "-")
		}
		return strings.Join(ends, "-")
	}
}

// rewrite returns a section's rows. Its old ones supply the columns that are not spelt anew.
func (w *copyist) rewrite(section *model.Section, classes []class, old []*entry, ofCourse *entry) [][]string {
	var records [][]string
	for _, inRow := range w.intoRows(classes) {
		var record []string
		if old == nil {
			record = w.newRecord(section, ofCourse)
		} else {
			alike := func(e *entry) bool { return !e.continues && e.slot.Minutes() == inRow[0].slot.Minutes() }
			record = w.texts(old[max(0, slices.IndexFunc(old, alike))].row)
		}
		for i, column := range w.table.Columns {
			c := inRow[0]
			for day, columns := range w.week {
				onDay := slices.IndexFunc(inRow, func(c class) bool { return c.slot.Days&(model.Mon<<day) != 0 })
				if onDay >= 0 && (column == columns.time || column == columns.end || column == columns.room) {
					c = inRow[onDay]
				}
			}
			if scribe := w.scribes[column]; scribe != nil {
				record[i] = scribe(c)
			} else if column == w.one(fieldType) && c.kind != "" {
				record[i] = c.kind
			}
		}
		records = append(records, record)
	}
	return records
}

// intoRows shares the meetings out as the file does: by date, by day, or several to a row with a column for each day.
func (w *copyist) intoRows(classes []class) [][]class {
	var rows [][]class
	for _, c := range classes {
		fits := func(row []class) bool {
			return !slices.ContainsFunc(row, func(o class) bool {
				return o.slot.Days&c.slot.Days != 0 || o.lecturers != c.lecturers || o.dates != c.dates ||
					o.slot.Weeks != c.slot.Weeks || o.room != c.room && w.has(fieldRoom)
			})
		}
		switch i, days, dates := slices.IndexFunc(rows, fits), c.slot.Days, c.dates; {
		case w.weekHoldsTimes() && i >= 0:
			rows[i] = append(rows[i], c)
		case w.byDate && dates.First != 0 && dates.Last != 0:
			held := w.in.Calendar.Time(c.slot, dates)
			for date := dates.First; date <= dates.Last; date++ {
				if c.slot.Days, c.dates = date.Weekday(), (model.Dates{First: date, Last: date}); held.HeldOn(date) {
					rows = append(rows, []class{c})
				}
			}
		case w.byDay && days != 0:
			for c.slot.Days = range days.Each() {
				rows = append(rows, []class{c})
			}
		default:
			rows = append(rows, []class{c})
		}
	}
	return rows
}

// newRecord fills the columns that name a section, and those that are the same in every row.
func (w *copyist) newRecord(s *model.Section, ofCourse *entry) []string {
	record := make([]string, len(w.table.Columns))
	for i, c := range w.table.Columns {
		if constant := len(w.sample(c)) > 1 && !w.varies(c); constant || c == w.one(fieldTerm) || c == w.one(fieldYear) {
			record[i] = c.Cell(w.entries[0].row).String()
		}
	}
	subject, number := s.Key.Course, ""
	if space := strings.LastIndex(subject, " "); space >= 0 {
		subject, number = subject[:space], subject[space+1:]
	}
	joint, like := "-", cmp.Or(ofCourse, w.entries[0])
	rest, ok := strings.CutPrefix(w.one(fieldClass).Cell(like.row).String(), like.key.Course)
	if ok && like.key.Section != "" {
		joint, _, _ = strings.Cut(rest, like.key.Section)
	}
	groups := mapped(s.Groups, func(g int) string { return w.in.Groups[g].Name })
	for f, text := range map[field]string{
		fieldClass: s.Key.Course + joint + s.Key.Section, fieldCourse: s.Key.Course, fieldSubject: subject,
		fieldNumber: number, fieldSection: s.Key.Section, fieldTitle: s.Title, fieldStudents: strconv.Itoa(s.Students),
		fieldGroups: strings.Join(groups, "; "),
	} {
		if w.has(f) {
			record[w.index(w.one(f))] = text
		}
	}
	return record
}
