package db

import (
	"fmt"
	"path/filepath"
	"testing"

	"timetabledb/solver/model"
)

// largeTerm is a synthetic term shaped like a published schedule, and a
// timetable of it in which every tenth section is too large for its room.
func largeTerm(sections int) (*model.Instance, model.Timetable) {
	const slots, usual = 10, 20
	rooms := sections / slots
	in := &model.Instance{
		Rooms: some(rooms, func(i int) model.Room {
			return model.Room{Name: fmt.Sprint("Room ", i), Capacity: model.AtMost(28)}
		}),
		Lecturers: some(sections/2, func(i int) model.Lecturer { return model.Lecturer{Name: fmt.Sprint("Lecturer ", i)} }),
		Patterns: []model.Pattern{{Name: "hour", Slots: some(slots, func(i int) model.Slot {
			return model.Slot{Days: model.Mon | model.Thu, Start: model.Clock(480 + 60*i), End: model.Clock(540 + 60*i)}
		})}},
	}
	in.Sections = some(sections, func(i int) model.Section {
		first := i / slots / usual * usual
		return model.Section{
			Key: model.Key{Course: fmt.Sprint("SUBJ ", i/3), Section: fmt.Sprint(i % 3)}, Title: "A synthetic course",
			Students:  20 + i%slots,
			Lecturers: []int{i / 2}, Meetings: []model.Meeting{
				{UsualRooms: some(min(usual, rooms-first), func(n int) int { return first + n })},
			},
		}
	})
	t := model.NewTimetable(in)
	for s := range t {
		t[s].Meetings[0] = model.Placement{Slot: in.Patterns[0].Slots[s%slots], Room: s / slots}
	}
	return in, t
}

var benchSizes = []int{150, 1500, 15000}

// BenchmarkImport stores a new term's instance and version, synced to disk.
func BenchmarkImport(b *testing.B) {
	for _, size := range benchSizes {
		b.Run(fmt.Sprint(size), func(b *testing.B) {
			s := got(Open(b.Context(), filepath.Join(b.TempDir(), "bench.db"), Options{Create: true}))
			in, t := largeTerm(size)
			for i := 0; b.Loop(); i++ {
				got(s.ImportTimetables(b.Context(), importOf(fmt.Sprint("Term ", i), in, t)))
			}
			succeed(b, s.Close())
		})
	}
}

func BenchmarkLoadVersion(b *testing.B) {
	for _, size := range benchSizes {
		b.Run(fmt.Sprint(size), func(b *testing.B) {
			s := emptyStore(b)
			in, t := largeTerm(size)
			got(s.ImportTimetables(b.Context(), importOf("Fall", in, t)))
			for b.Loop() {
				got(s.Version(b.Context(), "Fall"))
			}
		})
	}
}

// BenchmarkStudents stores a term of 13,497 students, alike in tens, and a version with three sections for each.
func BenchmarkStudents(b *testing.B) {
	in, t := largeTerm(1500)
	for i := range 13497 {
		student := model.Student{Name: fmt.Sprint("Student ", i)}
		for _, course := range []int{i / 10 % 100, 100 + i/100, 300 + i/1000} {
			add(&student.Courses, model.Key{Course: in.Sections[3*course].Key.Course})
			add(&t[3*course+i%3].Students, i)
		}
		add(&in.Students, student)
	}
	s := got(Open(b.Context(), filepath.Join(b.TempDir(), "bench.db"), Options{Create: true}))
	for i := 0; b.Loop(); i++ {
		got(s.ImportTimetables(b.Context(), importOf(fmt.Sprint("Term ", i), in, t)))
	}
	succeed(b, s.Close())
}
