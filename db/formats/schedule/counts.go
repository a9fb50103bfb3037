package schedule

import (
	"slices"

	"timetabledb/solver/model"
	"timetabledb/solver/score"
)

// Counts are the figures by which to check an import against its source.
type Counts struct {
	Sections, WithoutTime, WithoutLecturer int
	// Those that the timetable uses.
	Lecturers, Rooms int
	// Pairs of different sections, each counted once however many of their meetings clash.
	RoomClashes, LecturerClashes int
}

// Count sums up a timetable, given its score.
func Count(t model.Timetable, report score.Report) Counts {
	c := Counts{Sections: len(t)}
	lecturers, rooms := map[int]bool{}, map[int]bool{}
	for _, a := range t {
		if !slices.ContainsFunc(a.Meetings, model.Placement.Placed) {
			c.WithoutTime++
		}
		if len(a.AllLecturers()) == 0 {
			c.WithoutLecturer++
		}
		for _, l := range a.AllLecturers() {
			lecturers[l] = true
		}
		for _, p := range a.Meetings {
			rooms[p.Room] = true
		}
	}
	delete(rooms, model.None)
	c.Lecturers, c.Rooms = len(lecturers), len(rooms)
	c.RoomClashes, c.LecturerClashes = sectionPairs(report, model.RoomClash), sectionPairs(report, model.LecturerClash)
	return c
}

func sectionPairs(report score.Report, rule model.Rule) int {
	pairs := map[[2]int]bool{}
	for _, v := range report.Violations {
		if v.Rule == rule && len(v.Sections) == 2 {
			pairs[[2]int(v.Sections)] = true
		}
	}
	return len(pairs)
}
