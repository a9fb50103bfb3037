package score

import (
	"fmt"
	"strings"

	"timetabledb/solver/internal/rules"
	"timetabledb/solver/model"
	"timetabledb/solver/words"
)

// Describe puts a violation of t into a sentence for a registrar.
func (v *Violation) Describe(in *model.Instance, t model.Timetable) string {
	rest := "{what} {detail}"
	if rule := rules.Named(v.Rule).Counted(v.OverTerm); rule != nil {
		rest = rule.Says
	}
	var sentence strings.Builder
	for {
		text, blank, more := strings.Cut(rest, "{")
		if sentence.WriteString(text); !more {
			return sentence.String()
		}
		blank, rest, _ = strings.Cut(blank, "}")
		sentence.WriteString(v.fill(blank, in, t))
	}
}

func (v *Violation) fill(blank string, in *model.Instance, t model.Timetable) string {
	switch blank {
	case "what":
		return v.what(in, t)
	case "who":
		return v.who(in)
	case "detail":
		return v.Detail
	case "day":
		if v.Weeks != 0 {
			return fmt.Sprintf("%s in %s", in.Calendar.Labels.Days(v.Day), v.Weeks.Phrase())
		}
		return in.Calendar.Labels.Days(v.Day)
	}
	return words.Count(v.Units, strings.TrimPrefix(blank, "n "))
}

// what names the meetings involved, or else the student or the sections.
func (v *Violation) what(in *model.Instance, t model.Timetable) string {
	var names []string
	for _, r := range v.Meetings {
		switch s, p := &in.Sections[r.Section], t.At(r); {
		case p.Placed():
			names = append(names, fmt.Sprintf("%v (%v)", s.Key, in.Calendar.Labels.Slot(p.Slot)))
		case len(s.Meetings) > 1:
			names = append(names, fmt.Sprintf("%v (meeting %d)", s.Key, r.Meeting+1))
		default:
			names = append(names, s.Key.String())
		}
	}
	if len(names) == 0 && v.Subject != "" && v.Student != model.None {
		return v.Subject
	}
	if len(names) == 0 {
		for _, s := range v.Sections {
			names = append(names, in.Sections[s].Key.String())
		}
	}
	return strings.Join(names, " and ")
}

func (v *Violation) who(in *model.Instance) string {
	switch {
	case v.Subject != "":
		return v.Subject
	case v.Room != model.None:
		return "room " + in.Rooms[v.Room].Name
	case v.Lecturer != model.None:
		return in.Lecturers[v.Lecturer].Name
	case v.Group != model.None:
		return "group " + in.Groups[v.Group].Name
	}
	return in.Sections[v.Sections[0]].Key.String()
}
