package sheets

import (
	"fmt"
	"maps"
	"testing"

	"timetabledb/db/formats/table"
	"timetabledb/solver/model"
)

// chemistry has two lectures, the first with two labs, in a term of ten weeks without dates.
func chemistry(changes files) files {
	all := files{
		"term.csv": "weeks,10\nsource,north-1\nsource_days,5\n",
		"courses.csv": `course,section,meetings,cupo máximo,componente,sección padre,cupo
CHEM,1a,lab,12,Lab,1,x
CHEM,1b,lab,12,lab,chem/1,x
CHEM,1,lecture,24,lecture,,x
CHEM,2,lecture,,lecture,none,x
CHEM,2a,,0,lab,2.0,x
`,
		"rooms.csv":    "room\nAula 1\nLab=2\n",
		"meetings.csv": "course,section,pattern,room_costs\nCHEM,2a,lab,aula 1 = 4; Lab=2=0\n",
		"students.csv": "student,course,section\nS1,CHEM,\nS2,CHEM,1\nS3,CHEM,1; 1b\n",
		"rules.csv":    "rule,weight,for,value,count\ndaily-hours,1,course,1:40; 3,term\nmax-run,2,student,100 min,week\n",
	}
	maps.Copy(all, changes)
	return all
}

func TestSheetsLeaveSectionsToTheSolver(t *testing.T) {
	in, notes := mustRead(t, chemistry(nil))
	var sections, requests []string
	for _, s := range in.Sections {
		sections = append(sections, fmt.Sprint(s.Key, " ", s.Component, " ", s.Parent, s.Limit))
	}
	checkEqual(t, sections, []string{
		"CHEM/1a Lab 1{12 true}", "CHEM/1b Lab 1{12 true}", "CHEM/1 lecture {24 true}", "CHEM/2 lecture {0 false}",
		"CHEM/2a Lab 2{0 true}",
	})
	for _, r := range in.Sectioning().Requests {
		requests = append(requests, fmt.Sprint(in.Students[r.Student].Name, r.Given, r.Setups[0][1].Sections))
	}
	checkEqual(t, requests, []string{"S1[] [0 1 4]", "S2[2] [0 1]"})
	checkEqual(t, in.Sections[4].Meetings[0].RoomCosts, []model.RoomCost{{Room: 0, Cost: 4}, {Room: 1}})
	checkEqual(t, []any{in.Calendar.WeekCount(), in.Calendar.Source, in.Calendar.SourceDays}, []any{10, "north-1", 5})
	checkEqual(t, in.Constraints[0].Values, []float64{100.0 / 60, 3})
	rules := NewBook(in).page(rulesSheet).records
	checkEqual(t, rules[len(rules)-2:], [][]string{
		{"daily-hours", "1", "course", "1:40; 3", "term"}, {"max-run", "2", "student", "1:40", ""},
	})
	checkHas(t, notes, `row 5: the solver chooses among the sections of "CHEM"`, "is given for CHEM/2, so",
		`ignored the column "cupo"`)
	checkRoundTrip(t, in, t.TempDir(), true)
}

func TestMistakesInSectioningSayWhereAndWhatToDo(t *testing.T) {
	const courses, meetings = "course,section,meetings,component,parent\nCHEM,1,lecture,lecture,\nCHEM,1b,lab,lab,1\n",
		"course,section,pattern,room_costs,weeks\nCHEM,2a,lab,"
	for _, c := range []struct{ file, text, want string }{
		{"courses.csv", courses + "CHEM,2a,,lab,3", `row 4, column parent: "CHEM" has no section "3"; name one of its own`},
		{"courses.csv", courses + "CHEM,2a,,lab,1b", "row 4: CHEM/2a has a parent in its own component"},
		{"meetings.csv", meetings + "Aula 1,", `row 2, column room_costs: "Aula 1" has no cost; write each`},
		{"meetings.csv", meetings + "Aula 1=,", `in "Aula 1=",`},
		{"meetings.csv", meetings + "Aula 1=-2,", `"-2" is not a whole number`},
		{"meetings.csv", meetings + "Aula 3=1,", `there is no room "Aula 3"`},
		{"meetings.csv", meetings + "Aula 1=1; aula 1=2,", `the room "Aula 1" has two costs; remove one`},
		{"meetings.csv", meetings + ",9-11", "whose last week is 10; correct it, or weeks in the term sheet"},
		{"students.csv", "student,course,section\nS1,CHEM,2; 1a", "row 2: S1 takes CHEM with CHEM/1a and CHEM/2"},
		{"rules.csv", "rule,weight,count\nbreak,1,year", `column count: "year" is not a way of counting`},
		{"rules.csv", "rule,weight,count\nroom-gaps,1,term", "rules.csv, row 2: room-gaps"},
		{"rules.csv", "rule,weight,for,value\nbreak,1,student,1:30", `"1:30" is not`},
		{"term.csv", "weeks,99", `"99" is not a whole number from 0 to 64`},
	} {
		_, _, err := Read(folder(t, chemistry(files{c.file: c.text})), table.Options{}, new(table.Log))
		checkHas(t, fmt.Sprint(err), c.want)
	}
}
