// Package campus generates a synthetic university: two semesters of about 180
// sections on two campuses, the same on every call. Nothing in it describes a real institution
// or person. It imports only the model.
package campus

import (
	"fmt"
	"slices"
	"time"

	"timetabledb/solver/model"
)

// The names under which the two semesters are stored.
const (
	FallName   = "Fall2026"
	SpringName = "Spring2027"
)

// Classroom is the type of the rooms that lectures need. Either semester can
// be scheduled with any one of them closed.
const Classroom = classroom

// Fall returns the first semester.
func Fall() *model.Instance {
	return build(false, model.Calendar{
		Dates: dates(2026, time.August, 31, time.December, 11),
		Holidays: []model.Holiday{
			{Dates: dates(2026, time.September, 7, time.September, 7), Name: "Labor Day"},
			{Dates: dates(2026, time.October, 12, time.October, 13), Name: "Fall break"},
			{Dates: dates(2026, time.November, 25, time.November, 27), Name: "Thanksgiving"},
		},
	})
}

// Spring returns the semester after Fall. The electives are new, enrolments
// have drifted, two lecturers are on leave, others have changed their hours,
// and one classroom has made way for another.
func Spring() *model.Instance {
	return build(true, model.Calendar{
		Dates: dates(2027, time.January, 18, time.April, 30),
		Holidays: []model.Holiday{
			{Dates: dates(2027, time.March, 8, time.March, 12), Name: "Spring break"},
			{Dates: dates(2027, time.April, 16, time.April, 16), Name: "Open day"},
		},
	})
}

func dates(year int, fromMonth time.Month, fromDay int, toMonth time.Month, toDay int) model.Dates {
	return model.Dates{First: model.NewDate(year, fromMonth, fromDay), Last: model.NewDate(year, toMonth, toDay)}
}

// The indices of the patterns.
const (
	lecture = iota
	practical
)

const hour model.Clock = 60

const (
	lectureMinutes   = 150 // a week, in either of its shapes
	practicalMinutes = 110
)

type builder struct {
	*model.Instance
	spring  bool
	sizes   []int // of the groups
	cohorts int   // how many groups have a size of their own
}

func build(spring bool, calendar model.Calendar) *model.Instance {
	calendar.Timezone, calendar.PeriodMinutes = "America/Chicago", model.DefaultPeriod
	strict := model.Rules{model.RoomType: model.Hard, model.RoomCapacity: model.Hard, model.LecturerProfile: model.Hard}
	b := &builder{spring: spring, Instance: &model.Instance{
		Calendar: calendar,
		Patterns: patterns(),
		Rules:    strict.Complete(),
	}}
	b.rooms()
	var firstYears, secondYears []int
	for i := range departments {
		cohorts := b.department(i)
		firstYears, secondYears = append(firstYears, cohorts.first[:]...), append(secondYears, cohorts.later[0])
	}
	b.serviceCourses(firstYears, secondYears)
	b.assistants()
	b.electives()
	b.everydayRules()
	slices.SortFunc(b.Sections, func(x, y model.Section) int { return x.Key.Compare(y.Key) })
	return b.Instance
}

func patterns() []model.Pattern {
	lectures, practicals := model.Pattern{Name: "lecture"}, model.Pattern{Name: "practical"}
	for start := 8 * hour; start <= 16*hour; start += hour {
		thrice := model.Slot{Days: model.Mon | model.Wed | model.Fri, Start: start, End: start + lectureMinutes/3}
		lectures.Slots = append(lectures.Slots, thrice)
	}
	for start := 8 * hour; start <= 16*hour; start += hour * 3 / 2 {
		twice := model.Slot{Days: model.Tue | model.Thu, Start: start, End: start + lectureMinutes/2}
		lectures.Slots = append(lectures.Slots, twice)
	}
	for day := range model.Weekdays.Each() {
		for _, start := range []model.Clock{9 * hour, 11 * hour, 14 * hour, 16 * hour} {
			practicals.Slots = append(practicals.Slots, model.Slot{Days: day, Start: start, End: start + practicalMinutes})
		}
	}
	return []model.Pattern{lecture: lectures, practical: practicals}
}

func (b *builder) rooms() {
	for _, r := range rooms {
		if b.spring && r.name == "MAIN-203" {
			r.name, r.building, r.seats = "LIB-020", "Library", 42
		}
		b.Rooms = append(b.Rooms, model.Room{
			Name: r.name, Building: r.building, Capacity: model.AtMost(r.seats), Types: []string{r.kind},
		})
	}
	b.window(model.KindRoom, "MAIN-100", model.LevelUnavailable, model.Thu, 15*hour, 18*hour) // public lectures
	b.window(model.KindRoom, "SCI-210", model.LevelUnavailable, model.Mon, 8*hour, 11*hour)   // preparation
}

// everydayRules states the way between the campuses, lunch, and that a student cannot be in two classes.
func (b *builder) everydayRules() {
	const minutesAway, lunchMinutes = 25, 45
	for _, room := range b.Rooms {
		way := model.Way{From: northCampus, To: room.Building, Minutes: minutesAway}
		if room.Building != northCampus && !slices.Contains(b.Travel, way) {
			b.Travel = append(b.Travel, way)
		}
	}
	b.Constraints = []model.Constraint{
		{Rule: "travel", Weight: model.Hard},
		{Rule: "student-clash", Weight: model.Hard},
		{
			Rule: "break", Weight: model.Hard, For: model.ForGroup,
			Values: []float64{lunchMinutes}, Start: 11*hour + 30, End: 14*hour + 30,
		},
	}
}

func (b *builder) window(kind model.Kind, name string, level model.Level, days model.Days, start, end model.Clock) {
	b.Windows = append(b.Windows, model.Window{
		Owner: model.Owner{Kind: kind, Name: name}, Level: level,
		Time: model.Time{Slot: model.Slot{Days: days, Start: start, End: end}},
	})
}

// staff adds a department's lecturers and returns their indices.
func (b *builder) staff(code, profile string, n int) []int {
	indices := make([]int, n)
	for i := range indices {
		indices[i] = len(b.Lecturers)
		l := model.Lecturer{
			Name: fmt.Sprintf("%s lecturer %d", code, i+1), Profiles: []string{profile},
			WeeklyMinutes: model.AtMost(12 * int(hour)), DailyMinutes: model.AtMost(5 * int(hour)),
		}
		if onLeave := b.spring && i == 2 && (code == "ECON" || code == "PHYS"); onLeave {
			l.Name = code + " visiting lecturer"
		}
		b.habits(&l, indices[i])
		b.Lecturers = append(b.Lecturers, l)
	}
	return indices
}

// assistants adds those who teach the practicals. Each department's second one comes on three days only.
func (b *builder) assistants() {
	for i := range departments {
		d := &departments[i]
		if d.lab == "" {
			continue
		}
		full, part := d.code+" assistant 1", d.code+" assistant 2"
		for _, name := range []string{full, part} {
			b.Lecturers = append(b.Lecturers, model.Lecturer{
				Name: name, Profiles: []string{d.labProfile()}, WeeklyMinutes: model.AtMost(8 * int(hour)),
			})
		}
		b.window(model.KindLecturer, part, model.LevelOnly, model.Tue|model.Wed|model.Thu, 0, model.EndOfDay)
	}
}

// habits deals out limits and preferences, so that every department has a mix.
func (b *builder) habits(l *model.Lecturer, index int) {
	const kinds = 7
	kind := index % kinds
	if b.spring && index%11 == 0 {
		kind = (kind + 3) % kinds
	}
	switch kind {
	case 0:
		b.window(model.KindLecturer, l.Name, model.LevelPrefer, model.Weekdays, 8*hour, 13*hour)
	case 1:
		b.window(model.KindLecturer, l.Name, model.LevelUnavailable, model.Fri, 0, model.EndOfDay) // a research day
	case 2:
		b.window(model.KindLecturer, l.Name, model.LevelAvoid, model.Weekdays, 8*hour, 10*hour)
	case 3:
		l.Days = model.AtMost(4)
	case 4:
		b.window(model.KindLecturer, l.Name, model.LevelUnavailable, model.Weekdays, 15*hour, model.EndOfDay)
	}
}

// cohort adds a group of students. A few leave or join over the winter.
func (b *builder) cohort(name, program string, size int) int {
	if b.spring {
		size += []int{-2, 0, -1, 3, -1, 0, -3}[b.cohorts%7]
	}
	b.cohorts++
	b.Groups = append(b.Groups, model.Group{Name: name, Program: program, DailyMinutes: model.AtMost(6 * int(hour))})
	b.sizes = append(b.sizes, size)
	b.window(model.KindGroup, name, model.LevelAvoid, model.Fri, 16*hour, model.EndOfDay)
	return len(b.Groups) - 1
}
