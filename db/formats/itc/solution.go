package itc

import (
	"bytes"
	"fmt"
	"io"
	"slices"
	"strings"
	"unicode"

	"timetabledb/db/formats/table"
	"timetabledb/solver/model"
)

// ReadSolution reads a .sol file as a timetable of the instance. Clashes are read
// as they are, and lectures that the file lacks stay unplaced. Its error is table.Problems.
func ReadSolution(path string, in *model.Instance, o table.Options, log *table.Log) (model.Timetable, error) {
	text, err := table.ReadText(path, o, log)
	if err != nil {
		return nil, err
	}
	return parseSolution(path, text, in, log)
}

func parseSolution(path, text string, in *model.Instance, log *table.Log) (model.Timetable, error) {
	s := source{table.Place{File: path}, log}
	g, err := gridOf(in)
	if err != nil {
		return nil, s.at.Errorf("%v", err)
	}
	courses, rooms := newNames("course"), newNames("room")
	for i := range in.Sections {
		if name, isNew := courses.add(in.Sections[i].Key.String()); !isNew {
			return nil, s.at.Errorf("two sections are both spelt %q, which an ITC solution cannot tell apart; use CSV instead",
				courses.list[name])
		}
	}
	for _, room := range in.Rooms {
		rooms.add(room.Name)
	}
	offers, lectures := make([][]model.Offer, len(in.Sections)), 0
	s.lines(text, func(words []string) bool {
		if lectures++; len(words) != 4 {
			s.problemf("a line must read \"course room day period\", and this one has %d words", len(words))
			return true
		}
		section, courseOK := s.find(courses, words[0])
		room, roomOK := s.find(rooms, words[1])
		day, period, timeOK := s.dayAndPeriod(g, words[2], words[3])
		switch {
		case !courseOK || !roomOK || !timeOK:
		case len(offers[section]) == len(in.Sections[section].Meetings):
			s.problemf("%s has only %d lectures, and this is one more; remove it", words[0], len(offers[section]))
		default:
			placement := model.Placement{Slot: g.slot(day, period), Room: room}
			offers[section] = append(offers[section], model.Offer{Placement: placement})
		}
		return true
	})
	if lectures == 0 {
		s.problemf("the file is empty; a solution has a line \"course room day period\" for each lecture")
	}
	if err := log.Err(); err != nil {
		return nil, err
	}
	t := model.NewTimetable(in)
	for section := range t {
		for m, o := range in.Distribute(section, offers[section]) {
			if o != model.None {
				t[section].Meetings[m] = offers[section][o].Placement
			}
		}
	}
	return t, nil
}

// WriteSolution writes a line "course room day period" for each placed meeting.
// It writes nothing if the format cannot state the timetable.
func WriteSolution(w io.Writer, in *model.Instance, t model.Timetable) error {
	g, err := gridOf(in)
	if err != nil {
		return err
	}
	var out bytes.Buffer
	for _, r := range in.Refs() {
		p, course := t.At(r), in.Sections[r.Section].Key.String()
		if !p.Placed() {
			continue
		}
		room := in.RoomName(p.Room)
		hours := model.Slot{Start: p.Slot.Start, End: p.Slot.End}
		day, period := slices.Index(g.days, p.Slot.Days), slices.Index(g.periods, hours)
		switch {
		case day < 0 || period < 0 || p.Slot.Weeks != 0:
			return fmt.Errorf("%s meets at %v, which is not one of the term's periods; use CSV instead", course, p.Slot)
		case p.Room == model.None:
			return fmt.Errorf("%s meets in no room, which an ITC solution cannot say; use CSV instead", course)
		case strings.ContainsFunc(course+room, func(r rune) bool { return unicode.IsSpace(r) || unicode.IsControl(r) }):
			return fmt.Errorf("a name in an ITC solution is one word, unlike course %q or room %q; use CSV instead",
				course, room)
		}
		fmt.Fprintln(&out, course, room, day, period)
	}
	_, err = out.WriteTo(w)
	return err
}
