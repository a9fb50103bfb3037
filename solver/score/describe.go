package score

import (
	"fmt"
	"math"
	"strconv"
	"strings"

	"timetabledb/solver/model"
)

// Describe puts a violation of t into a sentence for a registrar.
func (v *Violation) Describe(in *model.Instance, t model.Timetable) string {
	what, who := v.subjects(in, t), v.resource(in)
	switch v.Rule {
	case model.RoomClash:
		return fmt.Sprintf("%s are both in %s", what, who)
	case model.LecturerClash:
		return fmt.Sprintf("%s are both taught by %s", what, who)
	case model.GroupClash:
		return fmt.Sprintf("%s are both taken by %s", what, who)
	case model.SectionClash:
		return what + " overlap"
	case model.Unavailable:
		return fmt.Sprintf("%s meets when %s is unavailable", what, v.Detail)
	case model.TimePreference:
		return fmt.Sprintf("%s meets when %s would rather not", what, v.Detail)
	case model.RoomType:
		return fmt.Sprintf("%s needs a room of type %s, which %s is not", what, in.Meeting(v.Meetings[0]).RoomType, who)
	case model.UnusualRoom:
		return fmt.Sprintf("%s is in %s, which is not one of its usual rooms", what, who)
	case model.RoomCapacity:
		return fmt.Sprintf("%s seats %d, too few for the %s of %s", who, in.Rooms[v.Room].Capacity.Max, count(students(in, v.Meetings), "student"), what)
	case model.LecturerProfile:
		return fmt.Sprintf("%s needs the profile %s, which %s lacks", what, in.Sections[v.Sections[0]].Profile, who)
	case model.RoomGaps, model.GroupGaps, model.LecturerGaps:
		return fmt.Sprintf("%s has %s on %v between %s", who, count(v.Units, "idle period"), v.Day, what)
	case model.IsolatedMeeting:
		return fmt.Sprintf("%s has nothing just before or after %s on %v", who, what, v.Day)
	case model.DailyHours:
		return fmt.Sprintf("%s is %s over the daily limit on %v", who, count(v.Units, "hour"), v.Day)
	case model.LecturerLoad:
		return fmt.Sprintf("%s is %s over the limit of %s a week", who, count(v.Units, "hour"), hours(in.Lecturers[v.Lecturer].WeeklyMinutes.Max))
	case model.TeachingDays:
		limit := in.Lecturers[v.Lecturer].Days.Max
		return fmt.Sprintf("%s teaches on %s, and the limit is %d", who, count(limit+v.Units, "day"), limit)
	case model.MinDays:
		s := &in.Sections[v.Sections[0]]
		return fmt.Sprintf("%v meets on %s and needs %d", s.Key, count(s.MinDays-v.Units, "day"), s.MinDays)
	case model.RoomStability:
		return fmt.Sprintf("%v uses %s more than it needs", in.Sections[v.Sections[0]].Key, count(v.Units, "room"))
	case model.SameStart:
		return fmt.Sprintf("%v starts at %d different times", in.Sections[v.Sections[0]].Key, v.Units+1)
	case model.WeeklyHours:
		return fmt.Sprintf("%v %s", in.Sections[v.Sections[0]].Key, v.Detail)
	}
	return what + " " + v.Detail
}

// subjects names the meetings involved, or else the sections.
func (v *Violation) subjects(in *model.Instance, t model.Timetable) string {
	var names []string
	for _, r := range v.Meetings {
		switch s, p := &in.Sections[r.Section], t.At(r); {
		case p.Placed():
			names = append(names, fmt.Sprintf("%v (%v)", s.Key, p.Slot))
		case len(s.Meetings) > 1:
			names = append(names, fmt.Sprintf("%v (meeting %d)", s.Key, r.Meeting+1))
		default:
			names = append(names, s.Key.String())
		}
	}
	if len(names) == 0 {
		for _, s := range v.Sections {
			names = append(names, in.Sections[s].Key.String())
		}
	}
	return strings.Join(names, " and ")
}

func (v *Violation) resource(in *model.Instance) string {
	switch {
	case v.Room != model.None:
		return "room " + in.Rooms[v.Room].Name
	case v.Lecturer != model.None:
		return in.Lecturers[v.Lecturer].Name
	case v.Group != model.None:
		return "group " + in.Groups[v.Group].Name
	}
	return ""
}

func count(n int, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", n, noun)
}

func hours(minutes int) string {
	return strconv.FormatFloat(math.Round(float64(minutes)/60*100)/100, 'f', -1, 64) + " h"
}
