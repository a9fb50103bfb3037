package model

import (
	"fmt"
	"strings"
	"testing"
)

// college has a year in two halves, a course with a lecture and a lab, and an elective.
func college() *Instance {
	return &Instance{
		Calendar: Calendar{Dates: october(5, 30)},
		Rooms: []Room{
			{Name: "Hall", Building: "City"}, {Name: "Lab", Building: "Park"}, {Name: "Shed", Building: "Park"},
		},
		Lecturers: []Lecturer{{Name: "L0", Profiles: []string{"art"}}, {Name: "L1", Profiles: []string{"lab"}}},
		Groups:    []Group{{Name: "Y1"}, {Name: "Y1-A", Parents: IndexesOf(0)}, {Name: "Y1-B", Parents: IndexesOf(0)}},
		Patterns:  []Pattern{{Name: "p", Slots: []Slot{nineToTen(Mon), nineToTen(Tue)}}},
		Sections: []Section{
			{Key: Key{"ART", "L"}, ChooseLecturer: true, Groups: []int{0}, Meetings: []Meeting{
				{Profile: "art"}, {Profile: "lab", Weeks: []Weeks{OddWeeks, EvenWeeks}}, {Profile: "art"},
			}},
			{Key: Key{"ART", "A"}, Groups: []int{1}, Meetings: []Meeting{{}}},
			{Key: Key{"BIO", "E"}, Meetings: []Meeting{{}}},
		},
		Students: []Student{{Name: "S0", Groups: []int{2}, Courses: []Key{{Course: "BIO"}}}},
		Travel:   []Way{{"City", "Park", 30}, {"Shed", "City", 45}},
	}
}

func TestMeetingsOfOneProfileShareALecturer(t *testing.T) {
	in := college()
	drawn := NewTimetable(in)
	in.SetLecturers(0, &drawn[0], func(m int) []int { return []int{min(m, 1)} })
	legal := in.Legal(drawn)
	got := fmt.Sprint(legal[0].LecturersOf(0), legal[0].LecturersOf(1), legal[0].LecturersOf(2), legal[0].AllLecturers())
	if got != "[0] [1] [0] [0 1]" || len(in.Vacancies(in.Classes())) != 2 || len(in.Teams(in.Classes())) != 1 {
		t.Errorf("the lecturers are %s", got)
	}
	in.Sections[0].ChooseLecturer, in.Sections[0].Lecturers = false, []int{0}
	if posts := in.Posts(0); len(posts) != 2 || posts[0].Choose || len(posts[0].Meetings) != 2 || !posts[1].Choose {
		t.Errorf("a named lecturer should keep the meetings of their profile: %+v", posts)
	}
}

func TestSubGroupsAndStudentsAttend(t *testing.T) {
	a := college().Audience()
	if got := fmt.Sprint(a.Groups, a.Concerned(1), a.Taken); got != "[[1 2] [1] []] [1 0] [[0 2]]" {
		t.Errorf("got %s", got)
	}
}

func TestARoomsWayGoesBeforeItsBuildings(t *testing.T) {
	d := college().Distances()
	got := fmt.Sprint(d.Between(0, 1), d.Between(1, 0), d.Between(0, 2), d.Between(1, 2), d.Between(0, None))
	if got != "30 30 45 0 0" {
		t.Errorf("got %s", got)
	}
}

func TestContradictionsOfPeopleAndPlacesAreFlaws(t *testing.T) {
	if err := college().Validate(); err != nil {
		t.Fatal(err)
	}
	for want, spoil := range map[string]func(*Instance){
		"its own parent":           func(in *Instance) { in.Groups[0].Parents = IndexesOf(2) },
		"no building or room":      func(in *Instance) { in.Travel[0].To = "Prak" },
		"no section of its course": func(in *Instance) { in.Sections[0].Parent = "Z" },
		"last week is 4":           func(in *Instance) { in.Sections[1].Meetings[0].Weeks = []Weeks{1 << 4} },
		"no week in common": func(in *Instance) {
			in.Patterns[0].Slots, in.Sections[0].Meetings[1].Weeks = []Slot{{Mon, 0, 9, 1}}, []Weeks{2}
		},
		"courses do not include": func(in *Instance) {
			in.Lecturers[0].Courses, in.Sections[2].Lecturers = []string{"ART"}, []int{0}
		},
		`the term has no group "`: func(in *Instance) {
			in.Constraints = []Constraint{{For: ForGroup, Names: []Target{{Name: "Y2"}}}}
		},
	} {
		in := college()
		spoil(in)
		if err := in.Validate(); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("want %q, got %v", want, err)
		}
	}
}

func TestLecturersWhoExchangeMeetingsHaveChanged(t *testing.T) {
	held := []Placement{{Slot: nineToTen(Mon)}, {Slot: nineToTen(Tue)}}
	before := Assignment{Lecturers: []int{0}, Meetings: held, Own: []Staff{{1, []int{1}}}}
	respelled := Assignment{Lecturers: []int{1}, Meetings: held, Own: []Staff{{0, []int{0}}}}
	exchanged := Assignment{Lecturers: []int{1}, Meetings: held, Own: []Staff{{1, []int{0}}}}
	if Compare(before, respelled).Any() || Compare(before, exchanged) != (Change{Lecturer: true}) {
		t.Errorf("got %+v and %+v", Compare(before, respelled), Compare(before, exchanged))
	}
	fortnightly := Timetable{before}.Clone()[0]
	if fortnightly.Meetings[1].Slot.Weeks = OddWeeks; Compare(before, fortnightly) != (Change{Time: true}) {
		t.Errorf("other weeks are another time: %+v", Compare(before, fortnightly))
	}
}
