package campus

import (
	"fmt"
	"strings"

	"timetabledb/solver/model"
)

// cohorts is a department's groups: two halves of the first year, and one for each later year.
type cohorts struct {
	first [2]int
	later [3]int
}

func (b *builder) department(index int) cohorts {
	d := &departments[index]
	staff := b.staff(d.code, d.name, 5)
	var c cohorts
	for half := range c.first {
		c.first[half] = b.cohort(d.code+"-1"+letter(half), d.name, d.intake/2)
	}
	for i, percent := range []int{85, 70, 55} {
		c.later[i] = b.cohort(fmt.Sprintf("%s-%d", d.code, i+2), d.name, d.intake*percent/100)
	}
	b.firstYear(d, c.first, staff[0])
	for i, group := range c.later {
		for n := range d.years[i+1] {
			s := b.course(d, i+1, n, "A", group)
			fix(&s, staff[(3*i+n+1)%len(staff)])
			if finalYear := i == len(c.later)-1; finalYear && n == 0 && index%2 == 0 {
				b.Sections = append(b.Sections, b.graduateTwin(d, &s))
			}
			b.Sections = append(b.Sections, s)
		}
	}
	return c
}

// firstYear has one large lecture for the whole year, and for each half
// small sections whose lecturers the solver picks.
func (b *builder) firstYear(d *department, halves [2]int, head int) {
	year := len(b.Groups)
	b.Groups = append(b.Groups, model.Group{Name: d.code + "-1", Program: d.name})
	b.sizes = append(b.sizes, b.sizes[halves[0]]+b.sizes[halves[1]])
	large := b.course(d, 0, 0, "A", year)
	fix(&large, head)
	b.Sections = append(b.Sections, large)
	for half, group := range halves {
		b.Groups[group].Parents = model.IndexesOf(year)
		b.Sections = append(b.Sections, b.course(d, 0, 1, letter(half), group), b.course(d, 0, 2, letter(half), group))
		if d.lab != "" {
			lab := b.section(large.Key.Course+"L", letter(half), large.Title+" Laboratory", d.labProfile(), group)
			fortnightly := []model.Weeks{model.OddWeeks, model.EvenWeeks}
			lab.Meetings = []model.Meeting{{Pattern: practical, Type: "lab", RoomType: d.lab, Weeks: fortnightly}}
			lab.WeeklyMinutes = practicalMinutes
			b.Sections = append(b.Sections, lab)
		}
	}
}

// course returns a section of the nth course of a year, both counted from 0.
func (b *builder) course(d *department, year, n int, section string, groups ...int) model.Section {
	number := 100*(year+1) + 10*n + 1
	title, inSpring, alternates := strings.Cut(d.years[year][n], " | ")
	if alternates && b.spring {
		title, number = inSpring, number+1
	}
	title, hasPractical := strings.CutSuffix(title, "*")
	s := b.section(fmt.Sprint(d.code, number), section, title, d.name, groups...)
	if hasPractical {
		lab := model.Meeting{Pattern: practical, Type: "lab", RoomType: d.lab, Profile: d.labProfile()}
		s.Meetings = append(s.Meetings, lab)
		s.WeeklyMinutes += practicalMinutes
	}
	return s
}

// graduateTwin returns a master's section that sits in on a final-year one.
func (b *builder) graduateTwin(d *department, host *model.Section) model.Section {
	twin := b.section(d.code+"501", "A", host.Title+" (graduate)", d.name, b.cohort(d.code+"-MSc", d.name, d.intake/6))
	fix(&twin, host.Lecturers[0])
	host.Meetings[0].Shared, twin.Meetings[0].Shared = host.Key.Course, host.Key.Course
	return twin
}

// serviceCourses are taken across departments, and tie their timetables together.
func (b *builder) serviceCourses(firstYears, secondYears []int) {
	b.staff("WRIT", "Writing", 6)
	for i, group := range firstYears {
		b.Sections = append(b.Sections, b.section("WRIT100", letter(i), "Academic Writing", "Writing", group))
	}
	b.staff("STAT", "Statistics", 2)
	pairs := len(secondYears) / 2
	for i := range pairs {
		s := b.section("STAT200", letter(i), "Applied Statistics", "Statistics", secondYears[i], secondYears[i+pairs])
		b.Sections = append(b.Sections, s)
	}
}

// electives makes each final year's last course a choice: every fourth student takes the next department's instead.
func (b *builder) electives() {
	var offered, years []int
	for i := range b.Sections {
		// An elective is numbered 421 in the autumn and 422 in the spring.
		if s := &b.Sections[i]; strings.Contains(s.Key.Course, "42") {
			offered, years = append(offered, i), append(years, s.Groups[0])
			s.Groups, s.Students = nil, 0
		}
	}
	for home, group := range years {
		for n := 1; n <= b.sizes[group]; n++ {
			elective := &b.Sections[offered[home]]
			if n%4 == 0 {
				elective = &b.Sections[offered[(home+1)%len(offered)]]
			}
			elective.Students++
			b.Students = append(b.Students, model.Student{
				Name:   fmt.Sprintf("%s student %d", b.Groups[group].Name, n),
				Groups: []int{group}, Courses: []model.Key{{Course: elective.Key.Course}},
			})
		}
	}
}

func (b *builder) section(course, section, title, profile string, groups ...int) model.Section {
	s := model.Section{
		Key: model.Key{Course: course, Section: section}, Title: title, Profile: profile, ChooseLecturer: true,
		Groups: groups, WeeklyMinutes: lectureMinutes,
		Meetings: []model.Meeting{{Pattern: lecture, Type: "lecture", RoomType: classroom}},
	}
	for _, g := range groups {
		s.Students += b.sizes[g]
	}
	return s
}

func fix(s *model.Section, lecturer int) { s.ChooseLecturer, s.Lecturers = false, []int{lecturer} }

func letter(i int) string { return string(rune('A' + i)) }
