package edit

import (
	"slices"

	"timetabledb/solver/model"
	"timetabledb/solver/score"
)

// fault is what must stay the same for a violation to be the same violation.
type fault struct {
	rule                  model.Rule
	meetings              [2]model.Ref
	slots                 [2]model.Slot
	section               int
	room, lecturer, group int
	day                   model.Days
}

func faultOf(t model.Timetable, v *score.Violation) fault {
	f := fault{rule: v.Rule, section: model.None, room: v.Room, lecturer: v.Lecturer, group: v.Group, day: v.Day}
	switch v.Rule {
	case model.RoomClash, model.LecturerClash, model.GroupClash, model.SectionClash,
		model.Unavailable, model.TimePreference:
		f.group = model.None // no move changes a section's groups
		for i, r := range v.Meetings {
			f.meetings[i], f.slots[i] = r, t.At(r).Slot
		}
	case model.Unassigned, model.RoomType, model.UnusualRoom, model.RoomCapacity, model.NotAllowed, model.Pinned:
		copy(f.meetings[:], v.Meetings)
		f.section = v.Sections[0]
	case model.LecturerProfile, model.MinDays, model.SameStart, model.RoomStability, model.WeeklyHours:
		f.section = v.Sections[0]
	default: // the shape of someone's day or week, whichever meetings make it up
	}
	return f
}

// newlyBroken returns the hard violations of after that before lacks, or has less of.
func newlyBroken(old model.Timetable, before score.Report, t model.Timetable, after score.Report) []score.Violation {
	allowance := map[fault]int{}
	for i := range before.Violations {
		v := &before.Violations[i]
		if !v.Hard {
			continue
		}
		f := faultOf(old, v)
		allowance[f] += v.Units
		// The scorer names only the first who objects or clashes. One that it names next was there all along.
		if v.Rule == model.Unavailable || v.Rule == model.TimePreference || v.Rule == model.LecturerClash {
			f.room, f.lecturer = model.None, model.None
			allowance[f] = 1
			for _, f.lecturer = range old[v.Sections[0]].Lecturers {
				if slices.Contains(old[v.Sections[len(v.Sections)-1]].Lecturers, f.lecturer) {
					allowance[f] = 1
				}
			}
		}
	}
	var broken []score.Violation
	for i := range after.Violations {
		v := &after.Violations[i]
		if !v.Hard {
			continue
		}
		f := faultOf(t, v)
		if allowance[f] -= v.Units; allowance[f] < 0 {
			broken = append(broken, *v)
		}
	}
	return broken
}
