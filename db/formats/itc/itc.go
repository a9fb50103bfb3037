// Package itc reads the course timetabling files of the second International
// Timetabling Competition (ITC-2007, track 3), and reads and writes their solutions.
// It knows the model and nothing of the store.
package itc

import (
	"errors"
	"math"
	"slices"
	"strconv"
	"strings"

	"timetabledb/db/formats/table"
	"timetabledb/solver/model"
)

// Read reads a .ctt or .ectt file as a valid instance with the competition's rules. Its error is table.Problems.
func Read(path string, o table.Options, log *table.Log) (*model.Instance, error) {
	text, err := table.ReadText(path, o, log)
	if err != nil {
		return nil, err
	}
	return parse(path, text, log)
}

// Keep is what an ITC file has no way to state, and so leaves as it was when it is imported over a term.
func Keep() model.Keep {
	return model.Keep{Pins: true, Windows: []model.Kind{model.KindLecturer, model.KindRoom, model.KindGroup}}
}

func rules() model.Rules {
	all := model.Rules{}.Complete()
	for rule, weight := range all {
		if weight != model.Hard && !rule.IsChange() {
			all[rule] = model.Off
		}
	}
	all[model.LecturerLoad], all[model.DailyHours], all[model.TeachingDays] = model.Off, model.Off, model.Off
	all[model.RoomCapacity], all[model.MinDays], all[model.IsolatedMeeting], all[model.RoomStability] = 1, 5, 2, 1
	return all
}

// source is a file being read line by line.
type source struct {
	at  table.Place
	log *table.Log
}

// lines visits the words of each line that has any, with at pointing to it, until visit returns false.
func (s *source) lines(text string, visit func(words []string) bool) {
	for line := range strings.Lines(text) {
		s.at.Line++
		if words := strings.Fields(line); len(words) > 0 && (!visit(words) || s.log.Full()) {
			break
		}
	}
	s.at.Line = 0
}

func (s *source) problemf(format string, args ...any) { s.log.Problemf(s.at, format, args...) }

func (s *source) number(word, what string, least, most int) (int, bool) {
	n, err := strconv.Atoi(word)
	if err != nil || n < least || n > most {
		s.problemf("%s is %.40q; it must be a whole number from %d to %d", what, word, least, most)
		return least, false
	}
	return n, true
}

// names numbers things by their exact names.
type names struct {
	noun  string
	list  []string
	index map[string]int
}

func newNames(noun string) *names { return &names{noun: noun, index: map[string]int{}} }

// add returns the name's number, and whether the name is new.
func (n *names) add(name string) (int, bool) {
	if i, known := n.index[name]; known {
		return i, false
	}
	n.index[name], n.list = len(n.list), append(n.list, name)
	return len(n.list) - 1, true
}

func (s *source) find(n *names, name string) (int, bool) {
	i, ok := n.index[name]
	if !ok {
		s.problemf("the term has no %s %.60q; %s", n.noun, name, table.Hint(name, n.list, "correct the name"))
	}
	return i, ok
}

// part is a list in the file, which the header counts.
type part struct {
	heading string
	counts  []string // the header's names for its length, as table.Key gives them
	form    string
	widths  []int // how many words a line may have; nil for any
	read    func(*parser, []string)
}

var parts = []part{
	{"COURSES:", []string{"courses"}, "course teacher lectures min_days students", []int{5, 6}, (*parser).course},
	{"ROOMS:", []string{"rooms"}, "room capacity", []int{2, 3}, (*parser).room},
	{"CURRICULA:", []string{"curricula"}, "", nil, (*parser).curriculum},
	{
		"UNAVAILABILITY_CONSTRAINTS:", []string{"constraints", "unavailabilityconstraints"},
		"course day period", []int{3}, (*parser).unavailability,
	},
	{"ROOM_CONSTRAINTS:", []string{"roomconstraints"}, "course room", []int{2}, func(*parser, []string) {}},
}

type parser struct {
	source
	in                  *model.Instance
	header              map[string]int
	part                int // the one being read, or model.None in the header
	lengths             []int
	grid                grid
	meetings            int
	courses, rooms      *names
	teachers, curricula *names
	closed              []map[int]model.Days // by course and period
}

func parse(path, text string, log *table.Log) (*model.Instance, error) {
	p := &parser{
		source: source{table.Place{File: path}, log}, in: &model.Instance{Rules: rules()},
		header: map[string]int{}, part: model.None, lengths: make([]int, len(parts)),
		courses: newNames("course"), rooms: newNames("room"),
		teachers: newNames("teacher"), curricula: newNames("curriculum"),
	}
	p.lines(text, p.line)
	if p.part == model.None && log.Err() == nil {
		p.problemf("there is no COURSES: line; give an ITC-2007 .ctt or .ectt file")
	}
	if p.grid.days != nil && !log.Full() {
		p.checkLengths()
	}
	if err := log.Err(); err != nil {
		return nil, err
	}
	p.in.Calendar.PeriodMinutes = p.grid.periods[0].Minutes()
	p.in.Patterns = []model.Pattern{{Name: "lecture", Slots: p.grid.slots()}}
	for i, closed := range p.closed {
		p.in.Windows = append(p.in.Windows, p.grid.windows(p.courses.list[i], closed)...)
	}
	if flaws, ok := errors.AsType[model.Flaws](p.in.Validate()); ok {
		for _, f := range flaws {
			p.problemf("%s", f.Message)
		}
		return nil, log.Err()
	}
	if p.lengths[len(parts)-1] > 0 {
		const extras = "the room constraints and the other .ectt fields"
		log.Notef(p.at, "%s do not count under the ITC-2007 rules, and were left out", extras)
	}
	return p.in, nil
}

func (p *parser) line(words []string) bool {
	if len(words) == 1 && strings.EqualFold(words[0], "END.") {
		return false
	}
	isHeading := func(l part) bool { return strings.EqualFold(l.heading, words[0]) }
	if i := slices.IndexFunc(parts, isHeading); i >= 0 && len(words) == 1 {
		p.part = i
		return p.grid.days != nil || p.layGrid()
	}
	if p.part == model.None {
		return p.headerLine(strings.Join(words, " "))
	}
	list := &parts[p.part]
	if p.lengths[p.part]++; list.widths != nil && !slices.Contains(list.widths, len(words)) {
		p.problemf("a line under %s must read %q, and this one has %d words", list.heading, list.form, len(words))
		return true
	}
	list.read(p, words)
	others := len(p.in.Rooms) + len(p.in.Groups)
	if len(p.in.Sections) > model.MaxSections || max(p.meetings, others) > model.MaxMeetings {
		p.problemf("the term is past the limits of %d courses, %d lectures, and as many rooms and curricula; split it",
			model.MaxSections, model.MaxMeetings)
		p.grid = grid{}
		return false
	}
	return true
}

func (p *parser) headerLine(line string) bool {
	name, value, ok := strings.Cut(line, ":")
	if !ok {
		p.problemf("%.40q is not a header line such as \"Days: 5\"; give an ITC-2007 .ctt or .ectt file", line)
		return false
	}
	key, value := table.Key(name), strings.TrimSpace(value)
	switch {
	case key == "days":
		p.header[key], _ = p.number(value, "Days", 1, model.AllDays.Count())
	case key == "periodsperday":
		p.header[key], _ = p.number(value, "Periods_per_day", 1, maxPeriods)
	case slices.ContainsFunc(parts, func(l part) bool { return slices.Contains(l.counts, key) }):
		p.header[key], _ = p.number(value, name, 0, math.MaxInt32)
	}
	return true
}

func (p *parser) layGrid() bool {
	if p.header["days"] == 0 || p.header["periodsperday"] == 0 {
		p.problemf("the header above this line must give Days and Periods_per_day")
	}
	if p.log.Err() == nil {
		p.grid = newGrid(p.header["days"], p.header["periodsperday"])
	}
	return p.grid.days != nil
}

func (p *parser) checkLengths() {
	for i, list := range parts {
		for _, key := range list.counts {
			if promised, given := p.header[key]; given && promised != p.lengths[i] {
				p.problemf("the header promises %d lines under %s and there are %d; "+
					"the file may be cut short, or else correct the header",
					promised, list.heading, p.lengths[i])
			}
		}
	}
}

func (p *parser) define(n *names, name string) bool {
	_, isNew := n.add(name)
	if !isNew {
		p.problemf("%s %.60q is listed twice; remove or rename one", n.noun, name)
	}
	return isNew
}

func (p *parser) course(words []string) {
	if !p.define(p.courses, words[0]) {
		return
	}
	teacher, isNew := p.teachers.add(words[1])
	if isNew {
		p.in.Lecturers = append(p.in.Lecturers, model.Lecturer{Name: words[1]})
	}
	s := model.Section{Key: model.Key{Course: words[0]}, Lecturers: []int{teacher}}
	lectures, _ := p.number(words[2], "the number of lectures", 0, model.MaxMeetingsPerSection)
	s.MinDays, _ = p.number(words[3], "the least number of days", 0, model.MaxMeetingsPerSection)
	s.Students, _ = p.number(words[4], "the number of students", 0, model.MaxStudents)
	s.Meetings = make([]model.Meeting, lectures)
	p.in.Sections, p.closed, p.meetings = append(p.in.Sections, s), append(p.closed, nil), p.meetings+lectures
}

func (p *parser) room(words []string) {
	if p.define(p.rooms, words[0]) {
		capacity, _ := p.number(words[1], "the capacity", 0, 1_000_000_000)
		p.in.Rooms = append(p.in.Rooms, model.Room{Name: words[0], Capacity: model.AtMost(capacity)})
	}
}

func (p *parser) curriculum(words []string) {
	if !p.define(p.curricula, words[0]) {
		return
	}
	group := len(p.in.Groups)
	p.in.Groups = append(p.in.Groups, model.Group{Name: words[0]})
	if len(words) < 2 || words[1] != strconv.Itoa(len(words)-2) {
		p.problemf("a curriculum's line must give its name, how many courses it has, and then that many courses")
		return
	}
	for _, name := range words[2:] {
		if i, ok := p.find(p.courses, name); ok {
			if s := &p.in.Sections[i]; len(s.Groups) == 0 || s.Groups[len(s.Groups)-1] != group {
				s.Groups = append(s.Groups, group)
			}
		} else if p.log.Full() {
			return
		}
	}
}

func (p *parser) unavailability(words []string) {
	course, known := p.find(p.courses, words[0])
	day, period, ok := p.dayAndPeriod(p.grid, words[1], words[2])
	if !known || !ok {
		return
	}
	if p.closed[course] == nil {
		p.closed[course] = map[int]model.Days{}
	}
	p.closed[course][period] |= p.grid.days[day]
}

func (s *source) dayAndPeriod(g grid, dayWord, periodWord string) (day, period int, ok bool) {
	day, dayOK := s.number(dayWord, "the day", 0, len(g.days)-1)
	period, periodOK := s.number(periodWord, "the period", 0, len(g.periods)-1)
	return day, period, dayOK && periodOK
}
