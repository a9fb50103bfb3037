package external

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"
	"unicode"

	"timetabledb/solver/internal/lists"
	"timetabledb/solver/model"
)

// parseReply reads one line. Unknown fields are refused, since a misspelt one
// would otherwise pass for a timetable with less in it.
func parseReply(line []byte) (reply, error) {
	var head struct {
		Protocol *int `json:"protocol"`
	}
	switch err := json.Unmarshal(line, &head); {
	case err != nil:
		return reply{}, fmt.Errorf("%q is not a message; write one JSON object a line to stdout, and anything else to stderr",
			excerpt(string(line), 60))
	case head.Protocol == nil:
		return reply{}, fmt.Errorf(`the protocol is not stated; add "protocol": %d to every line`, protocol)
	case *head.Protocol != protocol:
		return reply{}, fmt.Errorf("it speaks protocol %d, and this program speaks %d", *head.Protocol, protocol)
	}
	var r reply
	decoder := json.NewDecoder(bytes.NewReader(line))
	decoder.DisallowUnknownFields()
	err := decoder.Decode(&r)
	if mismatch, ok := errors.AsType[*json.UnmarshalTypeError](err); ok {
		return reply{}, fmt.Errorf("field %q cannot be a JSON %s", excerpt(mismatch.Field, 60), excerpt(mismatch.Value, 60))
	}
	if err != nil {
		return reply{}, errors.New(excerpt(strings.TrimPrefix(err.Error(), "json: "), 100))
	}
	return r, nil
}

// timetable resolves a plugin's names. A section that it leaves out is unplaced.
func (c *codec) timetable(given timetable) (model.Timetable, error) {
	t := model.NewTimetable(c.in)
	for _, id := range slices.Sorted(maps.Keys(given)) {
		s, known := c.sections[id]
		if !known {
			return nil, unknown("section", id)
		}
		if err := c.assign(&t[s], given[id]); err != nil {
			return nil, fmt.Errorf("%s: %w", id, err)
		}
	}
	return t, nil
}

// settleTeams does for a plugin what it may not know of, since these came after the protocol's first fields. It
// gives a team's meetings the lecturer of its sections, or of its pin. It leaves a team open rather than give it a
// lecturer whose courses forbid that, and reports whether there was one.
func (c *codec) settleTeams(t model.Timetable) (barred bool) {
	for i := range c.teams {
		team := &c.teams[i]
		for _, post := range team.Posts {
			holders := t[post.Section].Holders(post)
			switch {
			case post.Own && len(team.Sections) > 0:
				holders = t[team.Sections[0]].Lecturers
			case post.Own && len(holders) == 0 && team.Pinned != model.None:
				holders = []int{team.Pinned}
			}
			if len(holders) == 1 && team.Pinned == model.None && !c.in.MayTake(holders[0], team) {
				holders, barred = nil, true
			}
			t[post.Section].Fill(post, holders)
		}
	}
	return barred
}

func (c *codec) findLecturers(names []string) ([]int, error) {
	lecturers := lists.Map(names, c.lecturers.Find)
	if i := slices.Index(lecturers, model.None); i >= 0 {
		return nil, unknown("lecturer", names[i])
	}
	return lecturers, nil
}

func (c *codec) findStudents(names []string) ([]int, error) {
	students := lists.Map(names, c.students.Find)
	if i := slices.Index(students, model.None); i >= 0 {
		return nil, unknown("student", names[i])
	}
	return lists.Distinct(students), nil
}

func (c *codec) assign(a *model.Assignment, given assignment) (err error) {
	if given.Lecturers != nil {
		if a.Lecturers, err = c.findLecturers(given.Lecturers); err != nil {
			return err
		}
	}
	if a.Students, err = c.findStudents(given.Students); err != nil {
		return err
	}
	for _, own := range given.Own {
		i := slices.IndexFunc(a.Own, func(s model.Staff) bool { return s.Meeting == own.Meeting })
		if i < 0 {
			return fmt.Errorf("meeting %d has no lecturers of its own; list in own_lecturers only those that start does",
				own.Meeting)
		}
		if a.Own[i].Lecturers, err = c.findLecturers(own.Lecturers); err != nil {
			return err
		}
	}
	if len(given.Meetings) != len(a.Meetings) {
		return fmt.Errorf("the list of meetings has length %d and needs %d; write null for one that has no time",
			len(given.Meetings), len(a.Meetings))
	}
	for m, p := range given.Meetings {
		if p == nil {
			continue
		}
		var known bool
		if a.Meetings[m].Slot, known = c.slots[p.Time]; !known {
			return unknown("time", p.Time)
		}
		if p.Room == nil {
			continue
		}
		if a.Meetings[m].Room = c.rooms.Find(*p.Room); a.Meetings[m].Room == model.None {
			return unknown("room", *p.Room)
		}
	}
	return nil
}

func unknown(kind, name string) error {
	return fmt.Errorf("the term has no %s %q; use a key of the request's %ss", kind, excerpt(name, 60), kind)
}

// excerpt makes a plugin's text fit on one line of a terminal, with no control codes.
func excerpt(text string, length int) string {
	var out []rune
	for _, r := range strings.TrimSpace(text) {
		if len(out) == length {
			return string(out) + "..."
		}
		if !unicode.IsPrint(r) {
			r = ' '
		}
		out = append(out, r)
	}
	return string(out)
}
