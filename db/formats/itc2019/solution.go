package itc2019

import (
	"bytes"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"timetabledb/db/formats/table"
	"timetabledb/solver/model"
	"timetabledb/solver/words"
)

// classesOf numbers the classes of a term by their ids. It fails if no solution can speak of the term.
func classesOf(in *model.Instance) (map[string]int, error) {
	if c := in.Calendar; c.Source == "" || c.SourceDays == 0 || c.Weeks == 0 {
		return nil, errors.New("the term was not imported from an ITC-2019 problem, so it has no ITC-2019 solutions; " +
			"use CSV instead")
	}
	classes := map[string]int{}
	for i := range in.Sections {
		s := &in.Sections[i]
		if _, repeated := classes[s.Key.Section]; repeated || s.Key.Section == "" || len(s.Meetings) != 1 {
			return nil, fmt.Errorf("%v is no ITC-2019 class, which has one meeting and a label that no other section "+
				"has; correct that, or use CSV instead", s.Key)
		}
		classes[s.Key.Section] = i
	}
	return classes, nil
}

// ReadSolution reads a solution, plain or gzipped, as a timetable of the instance. What breaks a rule is read as
// it is, and a class that the file lacks stays unplaced. Its error is table.Problems.
func ReadSolution(path string, in *model.Instance, log *table.Log) (t model.Timetable, err error) {
	err = open(path, func(r io.Reader) error {
		t, err = readSolution(path, r, in, log)
		return err
	})
	return t, err
}

type solutionReader struct {
	scanner
	in                       *model.Instance
	t                        model.Timetable
	classes, rooms, students map[string]int
	seen                     map[string]int
	class                    int // the one being read, or None
	enrolled                 map[int]bool
}

func readSolution(path string, source io.Reader, in *model.Instance, log *table.Log) (model.Timetable, error) {
	classes, err := classesOf(in)
	if err != nil {
		return nil, table.Place{File: path}.Errorf("%v", err)
	}
	r := &solutionReader{
		scanner: scanner{log: log}, in: in, t: model.NewTimetable(in),
		classes: classes, rooms: map[string]int{}, students: map[string]int{}, seen: map[string]int{},
	}
	for i, room := range in.Rooms {
		r.rooms[room.Name] = i
	}
	for i, student := range in.Students {
		r.students[student.Name] = i
	}
	class := &element{open: r.readClass, holds: elements{"student": {open: r.readStudent}}}
	if err := r.scan(path, source, Solution, &element{open: r.readHead, holds: elements{"class": class}}); err != nil {
		return nil, err
	}
	for i := range r.t {
		slices.Sort(r.t[i].Students)
	}
	return r.t, nil
}

func (r *solutionReader) readHead() {
	if name, want := r.get("name"), r.in.Calendar.Source; name != want {
		r.problemf("this is a solution of %.60q, and the term is the problem %q; name another term or file", name, want)
	}
}

func (r *solutionReader) readClass() {
	class, known := r.find(r.classes, "class", "id")
	if r.class, r.enrolled = model.None, map[int]bool{}; !known {
		return
	}
	id, p := r.define(r.seen, class), model.Unplaced()
	if r.class = class; r.get("room") != "" {
		p.Room, _ = r.find(r.rooms, "room", "room")
	}
	if p.Slot = r.slot(); p.Placed() {
		r.t[class].Meetings[0] = p
	} else {
		r.log.Notef(r.Place(), "class %s is at a time that the term does not have, and is left without one", id)
	}
}

// slot gives a time that the class does not list the length of its first. It is zero if the term has no such time.
func (r *solutionReader) slot() model.Slot {
	c, start := r.in.Calendar, r.number("start", -unbounded, unbounded)
	days, daysOK := parseBits(r.name("days"), c.SourceDays)
	weeks, weeksOK := parseBits(r.name("weeks"), c.Weeks)
	if !daysOK || !weeksOK || days == 0 || weeks == 0 || start < 0 || start >= slotsPerDay {
		return model.Slot{}
	}
	s := model.Slot{Days: model.Days(days), Start: model.Clock(start * slotMinutes)}
	offered, term := r.in.Offered(model.Ref{Section: r.class}), uint64(1)<<c.Weeks-1
	for _, o := range offered {
		if o.Days == s.Days && o.Start == s.Start && o.Weeks.Bits()&term == weeks {
			return o
		}
	}
	s.End = min(s.Start+model.Clock(offered[0].Minutes()), model.EndOfDay)
	s.Weeks, _ = c.Normal(model.Weeks(weeks))
	return s
}

func (r *solutionReader) readStudent() {
	switch student, known := r.find(r.students, "student", "id"); {
	case !known || r.class == model.None:
	case r.enrolled[student]:
		r.problemf("student %s is listed twice in this class; remove one", r.get("id"))
	default:
		r.t[r.class].Students, r.enrolled[student] = append(r.t[r.class].Students, student), true
	}
}

// WriteSolution writes a timetable with its students, and warns of the classes that it leaves out for want of a
// time. It writes nothing if the format cannot state the timetable.
func WriteSolution(w io.Writer, in *model.Instance, t model.Timetable) (warnings []string, err error) {
	if _, err := classesOf(in); err != nil {
		return nil, err
	}
	c, rosters, unplaced := in.Calendar, in.Rosters(t), 0
	out := bytes.NewBufferString(xml.Header)
	fmt.Fprintf(out, "<solution name=\"%s\" technique=\"timetabledb\">\n", escape(c.Source))
	for i := range in.Sections {
		key, p := in.Sections[i].Key, t[i].Meetings[0]
		if !p.Placed() {
			unplaced++
			continue
		}
		weeks := spellBits(p.Slot.Weeks.Bits(), c.Weeks)
		if p.Slot.Start%slotMinutes != 0 || p.Slot.Days>>c.SourceDays != 0 || !strings.Contains(weeks, "1") {
			return nil, fmt.Errorf("%v meets at %v, which is no time of the problem %s; use CSV instead", key, p.Slot, c.Source)
		}
		fmt.Fprintf(out, `  <class id="%s" days="%s" start="%d" weeks="%s"`,
			escape(key.Section), spellBits(uint64(p.Slot.Days), c.SourceDays), p.Slot.Start/slotMinutes, weeks)
		if p.Room != model.None {
			fmt.Fprintf(out, ` room="%s"`, escape(in.RoomName(p.Room)))
		}
		out.WriteString(">\n")
		for _, student := range rosters[i] {
			fmt.Fprintf(out, "    <student id=\"%s\"/>\n", escape(in.Students[student].Name))
		}
		out.WriteString("  </class>\n")
	}
	out.WriteString("</solution>\n")
	if unplaced > 0 {
		warnings = append(warnings, "the solution leaves out "+words.Count(unplaced, "class")+" without a time")
	}
	_, err = out.WriteTo(w)
	return warnings, err
}

func escape(text string) string {
	var b strings.Builder
	_ = xml.EscapeText(&b, []byte(text)) // a Builder does not fail
	return b.String()
}
