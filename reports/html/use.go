package html

import (
	"slices"

	"timetabledb/solver/model"
)

// frame is the days and whole hours in which the term has any class. It ignores a page's filter, so that
// someone's free day keeps its place in their week.
type frame struct {
	Days      []int `json:"days"`
	FirstHour int   `json:"firstHour"`
	Hours     int   `json:"hours"`
}

func newFrame(timetable model.Timetable) frame {
	all := model.Slot{Start: model.EndOfDay}
	for i := range timetable {
		for _, placed := range timetable[i].Meetings {
			if s := placed.Slot; s.Minutes() > 0 {
				all = model.Slot{Days: all.Days | s.Days, Start: min(all.Start, s.Start), End: max(all.End, s.End)}
			}
		}
	}
	f := frame{Days: []int{}, FirstHour: int(all.Start / 60), Hours: max(0, int((all.End+59)/60-all.Start/60))}
	for day := range all.Days.Each() {
		f.Days = append(f.Days, day.Index())
	}
	return f
}

// roomUse is a room's minutes in use, for each of the frame's days and hours.
type roomUse struct {
	Room    int     `json:"room"`
	Minutes [][]int `json:"minutes"`
}

func (f frame) use(rooms []resource) []roomUse {
	var all []roomUse
	for i := range rooms {
		if len(rooms[i].Week) == 0 {
			continue
		}
		u := roomUse{Room: i, Minutes: make([][]int, len(f.Days))}
		for d := range u.Minutes {
			u.Minutes[d] = make([]int, f.Hours)
		}
		for _, span := range busy(rooms[i].Week) {
			hours := u.Minutes[slices.Index(f.Days, span.Day)]
			for hour := span.Start / 60; hour*60 < span.End; hour++ {
				hours[int(hour)-f.FirstHour] += int(min(span.End, hour*60+60) - max(span.Start, hour*60))
			}
		}
		all = append(all, u)
	}
	return all
}

// busy merges a week's blocks, which are in order of day and start, so that no minute counts twice.
func busy(week []block) []block {
	var spans []block
	for _, b := range week {
		if last := len(spans) - 1; last >= 0 && spans[last].Day == b.Day && b.Start <= spans[last].End {
			spans[last].End = max(spans[last].End, b.End)
		} else {
			spans = append(spans, b)
		}
	}
	return spans
}
