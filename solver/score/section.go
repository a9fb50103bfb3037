package score

import (
	"fmt"
	"slices"
	"strings"

	"timetabledb/solver/model"
)

// sections applies the rules that look at a section as a whole.
func (e *evaluation) sections() {
	placed := e.users(len(e.in.Sections), func(r model.Ref) []int { return []int{r.Section} })
	for s := range e.in.Sections {
		e.lecturers(s)
		e.week(s, placed[s])
	}
}

func (e *evaluation) addToSection(rule model.Rule, units, section int, meetings ...model.Ref) *Violation {
	v := e.add(rule, units, meetings...)
	v.Sections = []int{section}
	return v
}

func (e *evaluation) lecturers(s int) {
	section, given := &e.in.Sections[s], e.t[s].Lecturers
	switch {
	case section.ChooseLecturer && len(given) > 1:
		e.addToSection(model.NotAllowed, 1, s).Detail = "takes one lecturer, unless the term's data names several"
	case !section.ChooseLecturer && model.Compare(model.Assignment{Lecturers: section.Lecturers}, model.Assignment{Lecturers: given}).Lecturer:
		names := "nobody yet"
		if len(section.Lecturers) > 0 {
			names = strings.Join(e.in.LecturerNames(section.Lecturers), "; ")
		}
		e.addToSection(model.NotAllowed, 1, s).Detail = "is to be taught by " + names
	}
	qualified := func(l int) bool { return slices.Contains(e.in.Lecturers[l].Profiles, section.Profile) }
	if section.Profile != "" && len(given) > 0 && !slices.ContainsFunc(given, qualified) {
		e.addToSection(model.LecturerProfile, 1, s).Lecturer = given[0]
	}
}

func (e *evaluation) week(s int, placed []model.Ref) {
	section := &e.in.Sections[s]
	var days model.Days
	starts, rooms := map[model.Clock]bool{}, map[string]map[int]bool{}
	extraRooms := 0
	for _, r := range placed {
		p, kind := e.t.At(r), e.in.Meeting(r).RoomType
		days |= p.Slot.Days
		starts[p.Slot.Start] = true
		switch {
		case p.Room == model.None || rooms[kind][p.Room]:
		case rooms[kind] == nil:
			rooms[kind] = map[int]bool{p.Room: true}
		default:
			rooms[kind][p.Room] = true
			extraRooms++
		}
	}
	e.addToSection(model.MinDays, section.MinDays-days.Count(), s, placed...)
	e.addToSection(model.SameStart, len(starts)-1, s, placed...)
	e.addToSection(model.RoomStability, extraRooms, s, placed...)
	if got, need := e.weeklyMinutes(e.distinct(placed)), section.WeeklyMinutes; need > 0 && got != need {
		v := e.addToSection(model.WeeklyHours, wholeHours(max(got-need, need-got)), s, placed...)
		v.Detail = fmt.Sprintf("gets %s a week and needs %s", hours(got), hours(need))
	}
}

// distinct keeps one meeting of each class, so that a class takes its time once.
func (e *evaluation) distinct(meetings []model.Ref) []model.Ref {
	type held struct {
		class int
		slot  model.Slot
	}
	var kept []model.Ref
	seen := map[held]bool{}
	for _, r := range meetings {
		if h := (held{e.linkOf[r].class, e.t.At(r).Slot}); !seen[h] {
			kept, seen[h] = append(kept, r), true
		}
	}
	return kept
}

func (e *evaluation) weeklyMinutes(meetings []model.Ref) int {
	minutes := 0
	for _, r := range meetings {
		minutes += e.t.At(r).Slot.WeeklyMinutes()
	}
	return minutes
}
