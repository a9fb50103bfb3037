package schedule

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"timetabledb/db/formats/internal/values"
	"timetabledb/solver/model"
)

// Doubt is a sign that the file was misread.
type Doubt struct {
	Column string   // its header, or "" if no one column is suspected
	Text   string   // what is unlikely
	Remedy string   // the flag that settles it
	Cases  []string // the rows or values concerned
	// Grave marks a reading that is not to be stored until a flag settles the doubt.
	Grave bool
}

func (d Doubt) String() string {
	if d.Column == "" {
		return d.Text + "; " + d.Remedy
	}
	return fmt.Sprintf("column %q is in doubt: %s; %s", d.Column, d.Text, d.Remedy)
}

// selfCheck looks a term's meetings over for what no real timetable has.
type selfCheck struct {
	*layout // of the first sheet, which stands for all in naming columns
	timed   []*entry
	doubts  []Doubt
	// clashes are some of the pairs of meetings that have a room or a lecturer at once.
	clashes [][2]*entry
}

func doubtsAbout(entries []*entry) []Doubt {
	timed := slices.DeleteFunc(slices.Clone(entries), func(e *entry) bool { return !e.timed() })
	if len(timed) == 0 || timed[0].from.isExport() {
		return nil
	}
	c := &selfCheck{layout: timed[0].from, timed: timed}
	c.checkHours()
	c.checkWeekdays()
	c.checkSections(gather(timed))
	c.checkBookings(fieldRoom, "--nowhere", func(e *entry) []string { return []string{e.room} })
	c.checkBookings(fieldLecturer, "--nobody", func(e *entry) []string { return e.lecturers })
	c.checkUnread()
	c.checkAliases()
	c.checkBookings(fieldGroups, "", func(e *entry) []string { return e.groups })
	c.checkNames()
	c.checkCourses()
	return c.doubts
}

// doubt is grave only while the user has not named the column.
func (c *selfCheck) doubt(f field, grave bool, d Doubt) {
	if len(d.Cases) == 0 {
		return
	}
	if column := c.one(f); column != nil && c.grid == nil {
		d.Column = c.label(column)
	}
	if d.Grave = grave && !c.decided[f] && d.Column != ""; d.Grave {
		d.Remedy += fmt.Sprintf("; --map %q takes it as it is", string(f)+"="+d.Column)
	}
	c.doubts = append(c.doubts, d)
}

func (e *entry) String() string { return fmt.Sprintf("%v: %v %v", short(e.at), e.key, e.slot) }

func (c *selfCheck) rowsWhere(is func(*entry) bool) []string {
	return mapped(slices.DeleteFunc(slices.Clone(c.timed), func(e *entry) bool { return !is(e) }), (*entry).String)
}

func (c *selfCheck) checkHours() {
	const dawn, halfHour, endless = 6 * 60, 30, 12 * 60
	fields := []field{fieldMeeting, fieldTime, fieldStart, fieldPeriod}
	f := fields[max(0, slices.IndexFunc(fields, c.has))]
	night := c.rowsWhere(func(e *entry) bool { return e.slot.Start < dawn && e.slot.Minutes() > 0 })
	c.doubt(f, isMany(len(night), len(c.timed), 5, 4) && c.options.Clock != "24", Doubt{
		Text: "classes start at night", Remedy: "correct their am and pm, or give --periods FILE if these are periods",
		Cases: night,
	})
	long := c.rowsWhere(func(e *entry) bool { return e.slot.Minutes() > endless && e.slot.Start >= dawn })
	c.doubt(f, isMany(len(long), len(c.timed), 5, 4), Doubt{
		Text: "classes last over 12 hours", Remedy: "correct their am and pm", Cases: long,
	})
	brief := c.rowsWhere(func(e *entry) bool { return e.slot.Minutes() <= halfHour })
	if isMany(len(brief), len(c.timed), 3, 2) {
		c.doubt(f, false, Doubt{
			Text: "most classes last half an hour or less", Remedy: "check that, or name the times with --map", Cases: brief,
		})
	}
}

func (c *selfCheck) checkWeekdays() {
	never := c.rowsWhere(func(e *entry) bool { return e.slot.Days&e.dates.Weekdays() == 0 })
	c.doubt(fieldDays, isMany(len(never), len(c.timed), 3, 4), Doubt{
		Text: "classes fall on none of their dates", Remedy: "correct them, or give --date-order or --day-codes",
		Cases: never,
	})
	weekend := c.rowsWhere(func(e *entry) bool { return e.slot.Days&model.Weekdays == 0 })
	if isMany(len(weekend), len(c.timed), 10, 2) && c.options.DayCodes == "" {
		c.doubt(fieldDays, false, Doubt{
			Text: "most classes are at the weekend", Remedy: "check that, or give --day-codes", Cases: weekend,
		})
	}
}

func (c *selfCheck) checkSections(sections []*section) {
	var torn []string
	for _, s := range sections {
		if overlapsItself(s.entries) {
			torn = append(torn, fmt.Sprintf("%v: %v", short(s.entries[0].at), s.key))
		}
	}
	if isMany(len(torn), len(sections), 1, 20) {
		c.doubt(fieldSection, isMany(len(torn), len(sections), 10, 3), Doubt{
			Text:   "sections are in two classes at once, so each may be several",
			Remedy: "name the column that parts them with --map section=HEADER or --map course=HEADER", Cases: torn,
		})
	}
}

// isSameClass reports whether two meetings at once may well be one class, listed twice or under two codes.
func (e *entry) isSameClass(o *entry) bool {
	if e.key == o.key {
		return true
	}
	sameTitle := cmp.Or(e.title, e.key.Course) == cmp.Or(o.title, o.key.Course)
	return e.slot.Start == o.slot.Start && e.room == o.room && (sameTitle || e.sharesLecturer(o))
}

// impossible is more classes at once than a room or a lecturer has by a slip.
const impossible = 6

func bookings(entries []*entry, owners func(*entry) []string) map[string][]*entry {
	booked := map[string][]*entry{}
	for _, e := range entries {
		for _, name := range owners(e) {
			booked[name] = append(booked[name], e)
		}
	}
	delete(booked, "")
	return booked
}

// vacateOverfull takes a room for none, if it has no number and far too many classes
// at once while nearly all the others are likely. It is then the file's own word for that.
func vacateOverfull(entries []*entry) (vacated []string) {
	const others = 10
	booked := bookings(entries, func(e *entry) []string { return []string{e.room} })
	most := map[string]int{}
	for name, all := range booked {
		if from := all[0].from; !values.HasDigit(name) && !from.own && !from.decided[fieldRoom] {
			if n, _ := new(selfCheck).crowd(all[:min(len(all), mostCompared)]); n >= impossible {
				most[name] = n
			}
		}
	}
	if others*len(most) > len(booked) {
		return nil
	}
	for _, name := range slices.Sorted(maps.Keys(most)) {
		vacated = append(vacated, fmt.Sprintf("%q has %d classes at once", name, most[name]))
		for _, e := range booked[name] {
			e.room, e.building, e.nowhere = "", "", name
		}
	}
	return vacated
}

// checkBookings doubts a room or a lecturer with many classes at once, and the column if many have two.
func (c *selfCheck) checkBookings(f field, flag string, owners func(*entry) []string) {
	booked := bookings(c.timed, owners)
	var overfull, doubled []string
	compared, clashing := 0, 0
	for _, name := range slices.Sorted(maps.Keys(booked)) {
		entries := booked[name][:min(len(booked[name]), mostCompared)]
		most, rows := c.crowd(entries)
		if compared, clashing = compared+len(entries), clashing+rows; most >= impossible {
			overfull = append(overfull, fmt.Sprintf("%q has %d classes at once", name, most))
		} else if most > 1 {
			doubled = append(doubled, fmt.Sprintf("%q has %d classes at once", name, most))
		}
	}
	noun, remedy := strings.TrimSuffix(string(f), "s"), fmt.Sprintf("if the column is wrong, use --map %s=HEADER", f)
	if flag != "" {
		remedy = fmt.Sprintf("if a name stands for no %s, give it to %s; %s", noun, flag, remedy)
	}
	if isMany(clashing, compared, 20, 3) {
		c.doubt(f, isMany(clashing, compared, 20, 2) && f != fieldGroups, Doubt{
			Text:   fmt.Sprintf("%d%% of the meetings share their %s with another class", 100*clashing/compared, noun),
			Remedy: remedy, Cases: append(overfull, doubled...),
		})
	} else {
		c.doubt(f, false, Doubt{Text: fmt.Sprintf("a %s has many classes at once", noun), Remedy: remedy, Cases: overfull})
	}
}

// crowd returns the most classes that the meetings make at one moment, and how many meetings clash.
func (c *selfCheck) crowd(entries []*entry) (most, clashing int) {
	const enoughPairs, enoughClasses = 5000, 50
	for _, e := range entries {
		classes, clashes := []*entry{e}, false
		for _, o := range entries {
			if !e.atOnce(o) || e.isSameClass(o) {
				continue
			}
			if clashes = true; len(c.clashes) < enoughPairs {
				c.clashes = append(c.clashes, [2]*entry{e, o})
			}
			counted := func(other *entry) bool { return !o.atOnce(other) || o.isSameClass(other) }
			if len(classes) < enoughClasses && !slices.ContainsFunc(classes, counted) {
				classes = append(classes, o)
			}
		}
		if most = max(most, len(classes)); clashes {
			clashing++
		}
	}
	return most, clashing
}

var (
	partOfTerm     = hint(`part|ptrm|session|half|block|quarter|terms?|bimestre|weeks?|semanas?`)
	semesterHeader = hint(`semest\w+|sem|period[oe]?|cuatrimestre|ciclo`)
)

// checkUnread doubts the clashes where a column that was not read would explain them, as a part of the term does.
func (c *selfCheck) checkUnread() {
	const fewValues, mostValues, fewPairs, manyPairs = 4, 12, 2, 40 // each pair is there twice
	for _, column := range c.unused() {
		text := func(e *entry) string { return column.Cell(e.row).String() }
		apart := countOf(c.clashes, func(p [2]*entry) bool { return text(p[0]) != text(p[1]) })
		// The semesters of a study plan are many, and do share rooms and lecturers.
		header, different := headerWords(column.Header), c.distinct(column)
		inParts := partOfTerm().MatchString(header) && different <= mostValues
		inHalves := semesterHeader().MatchString(header) && different <= 2
		hinted := inParts && isMany(apart, len(c.clashes), fewPairs, 10) ||
			inHalves && isMany(apart, len(c.clashes), manyPairs/4, 2)
		if telling := different <= fewValues && apart >= manyPairs && 20*apart >= 19*len(c.clashes); !hinted && !telling {
			continue
		}
		var cases []string
		for _, p := range c.clashes {
			if text(p[0]) < text(p[1]) {
				cases = append(cases, fmt.Sprintf("%v (%s) and %v (%s)", p[0].key, text(p[0]), p[1].key, text(p[1])))
			}
		}
		slices.Sort(cases)
		c.doubts = append(c.doubts, Doubt{
			Column: c.label(column), Cases: slices.Compact(cases),
			Text: "it was not read, and classes that differ in it are counted as clashing",
			Remedy: "if it gives a part of the term, add columns of first and last dates; " +
				"if a term, a site or weeks, use --map term=, building= or weeks=HEADER",
		})
	}
}

// checkAliases doubts the clashes of courses that agree in all but their names, and have no lecturer to join them by.
func (c *selfCheck) checkAliases() {
	if 2*countOf(c.timed, func(e *entry) bool { return len(e.lecturers) > 0 }) < len(c.timed) {
		return // the lack of a lecturer then tells nothing
	}
	var cases []string
	for _, p := range c.clashes {
		a, b := p[0], p[1]
		alike := a.key.Section != "" && a.key.Section == b.key.Section && a.slot == b.slot && a.room == b.room
		byName := !values.HasDigit(a.key.Course) || !values.HasDigit(b.key.Course) // codes are not spelt two ways
		if alike && byName && a.key.Course < b.key.Course && len(a.lecturers)+len(b.lecturers) == 0 {
			cases = append(cases, fmt.Sprintf("%v and %v", a, b.key))
		}
	}
	slices.Sort(cases)
	c.doubt(fieldCourse, false, Doubt{
		Text:   "courses with the same section, time and room, and no lecturer, are counted as clashing",
		Remedy: "if they are one class under several names, give them one title or lecturer", Cases: slices.Compact(cases),
	})
}

// checkCourses doubts a course that is all in brackets, as a remark on a line of its own is.
func (c *selfCheck) checkCourses() {
	remarks := c.rowsWhere(func(e *entry) bool {
		name := e.key.Course
		return strings.HasPrefix(name, "(") && strings.Index(name, ")") == len(name)-1 && !values.HasDigit(name)
	})
	c.doubt(fieldCourse, isMany(len(remarks), len(c.timed), 3, 4), Doubt{
		Text:   "remarks in brackets were taken for courses",
		Remedy: "give each class one row, with its course in this column", Cases: remarks,
	})
}

// checkNames doubts a lecturer whose name is long enough for several.
func (c *selfCheck) checkNames() {
	const mostWords = 8
	long := slices.DeleteFunc(namesIn(c.timed, func(e *entry) []string { return e.lecturers }), func(name string) bool {
		return len(strings.Fields(name)) <= mostWords && strings.Count(name, ",") < 3
	})
	c.doubt(fieldLecturer, false, Doubt{
		Text: "names that may each be several people were kept whole", Remedy: "part them with semicolons", Cases: long,
	})
}
