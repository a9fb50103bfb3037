package sheets

import (
	"fmt"
	"maps"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/xuri/excelize/v2"

	"timetabledb/db/formats/table"
	"timetabledb/solver/model"
)

// college changes the small term into one of six weeks, with two sections of ALG, groups and buildings.
func college(changes files) files {
	all := files{
		"term.csv":    "first_day,2027-01-11\nlast_day,2027-02-19\n",
		"courses.csv": "course,section,meetings\nALG,01,lecture x2\nALG,02,lecture\nBIO,01,\n",
		"groups.csv":  "group,parent\nY1A,y1\nY1,\nL2,\n",
		"rooms.csv":   "room,building\nAula 1,City\nLab 2,Park\n",

		"meetings.csv": "course,pattern,type\nBIO,lecture,Lecture\nBIO,lab,lab\n",
	}
	maps.Copy(all, changes)
	return all
}

func checkEqual(t *testing.T, got, want any) {
	t.Helper()
	if !reflect.DeepEqual(got, want) {
		t.Errorf("got  %+v\nwant %+v", got, want)
	}
}

func TestARowOfTimesOffersEveryChoiceAndStart(t *testing.T) {
	in, _ := mustRead(t, college(files{"times.csv": `pattern,days,start,end,length,step,weeks,cost
lecture,Mon Wed | Tue Thu,09:00,12:29,1:30,60,,
lecture,Tue Thu,10:00,11:30,,,,4
lab,Fri,09:00,13:00,120,,"1,3,5 | pares",
`}))
	checkEqual(t, fmt.Sprint(in.Patterns), "[{lecture [Mon Wed 09:00-10:30 Mon Wed 10:00-11:30 "+
		"Tue Thu 09:00-10:30 Tue Thu 10:00-11:30] [0 0 0 4]} "+
		"{lab [Fri 09:00-11:00 in odd weeks Fri 09:00-11:00 in even weeks "+
		"Fri 11:00-13:00 in odd weeks Fri 11:00-13:00 in even weeks] []}]")
	checkEqual(t, NewBook(in).page(timesSheet).records[1:], [][]string{
		{"lecture", "Mon Wed", "09:00", "11:30", "90", "60", "", ""},
		{"lecture", "Tue Thu", "09:00", "10:30", "", "", "", ""},
		{"lecture", "Tue Thu", "10:00", "11:30", "", "", "", "4"},
		{"lab", "Fri", "09:00", "13:00", "120", "120", "odd | even", ""},
	})
}

func TestOnlyATermThatUsesSomethingExtraExportsAnyOfIt(t *testing.T) {
	in, _ := mustRead(t, nil)
	plain := NewBook(in)
	checkEqual(t, len(plain.pages()), firstExtraSheet)
	checkEqual(t, fmt.Sprint(plain.page(timesSheet).records),
		"[[pattern days start end] [lecture Mon 09:00 10:00] [lecture Wed 09:00 10:00] [lab Fri 09:00 11:00]]")
	in.Students = []model.Student{{Name: "S"}}
	extended := NewBook(in)
	checkEqual(t, fmt.Sprint(extended.page(timesSheet).records),
		"[[pattern days start end] [lecture Mon | Wed 09:00 10:00] [lab Fri 09:00 11:00]]")
	checkEqual(t, extended.Differences(plain), []string{"students"})
	over := maps.Collect(plain.FilesOver(func(name string) bool { return name == "students.csv" }))
	var emptied strings.Builder
	if err := over["students.csv"](&emptied); err != nil || over["travel.csv"] != nil {
		t.Fatalf("%v, with the files %v", err, slices.Collect(maps.Keys(over)))
	}
	checkEqual(t, strings.TrimSpace(emptied.String()), "student,group,course,section")
}

func TestPeopleAndPlacesTakeTheTermsSpelling(t *testing.T) {
	in, _ := mustRead(t, college(files{
		"lecturers.csv": "lecturer,profiles,courses\nL1,Lab work,bio; OLD\nL2,,\n",
		"meetings.csv": "course,pattern,type,profile,lecturer,weeks\n" +
			"BIO,lab,Lab,lab WORK,,1-6\nBIO,lab,LAB,,l2,1-3 | 4-6\n",
		"travel.csv":       "from,to,minutes\ncity,PARK,30\nlab2,City,1h\n",
		"students.csv":     "student,group,course,section\nS1,y1a,bio; alg,; 02\ns1,Y1A; L2,ALG/01,\nS2,,ALG,01; 02\n",
		"availability.csv": "kind,name,days,level,weeks\nlecturer,L1,Fri,only,\"2,4,6\"\n",
		"pins.csv":         "course,weeks,lecturer\nBIO,4-6,L2\n",
	}))
	checkRows(t, in, lecturersSheet, "L1,Lab work,,,,BIO; OLD", "L2")
	checkRows(t, in, groupsSheet, "Y1A,,,Y1", "Y1", "L2")
	checkRows(t, in, meetingsSheet, "BIO,01,lab,,,,,,,,,Lab,Lab work", "BIO,01,lab,,,,,,,,,Lab,,L2,1-3 | 4-6")
	checkRows(t, in, travelSheet, "City,Park,30", "Lab 2,City,60")
	checkRows(t, in, studentsSheet, "S1,Y1A; L2,BIO; ALG; ALG,; 02; 01", "S2,,ALG; ALG,01; 02")
	checkRows(t, in, availabilitySheet, "lecturer,L1,Fri,,,,,only,even")
	checkRows(t, in, pinsSheet, "BIO,01,2,,,,,L2,4-6")
}

func TestRowsOfRules(t *testing.T) {
	in, _ := mustRead(t, college(files{"rules.csv": `rule,weight,for,name,type,value,days,start,end
group-gaps,7,,,,,,,
break,hard,,y1,,45,Mon-Thu,12:00,14:00
max-run,2,lecturers,l1; L2,,"2,5",,,
days-apart,3,,alg/01; BIO,LECTURE,2,,,
days-apart,3,,ALG/01#2; bio #1,,1,,,
room-fit,1,,ALG,,30%,,,
travel,off,,,,,,,
`}))
	checkEqual(t, in.Rules[model.GroupGaps], model.Weight(7))
	type names = []model.Target
	checkEqual(t, in.Constraints, []model.Constraint{
		{
			Rule: "break", Weight: model.Hard, For: model.ForGroup, Names: names{{Name: "Y1"}}, Values: []float64{45},
			Days: model.Weekdays &^ model.Fri, Start: 12 * 60, End: 14 * 60,
		},
		{
			Rule: "max-run", Weight: 2, For: model.ForLecturer, Names: names{{Name: "L1"}, {Name: "L2"}},
			Values: []float64{2.5},
		},
		{
			Rule: "days-apart", Weight: 3, For: model.ForSection, Names: names{{Name: "ALG", Section: "01"}, {Name: "BIO"}},
			Types: []string{"Lecture"}, Values: []float64{2},
		},
		{
			Rule: "days-apart", Weight: 3, For: model.ForClasses, Values: []float64{1},
			Names: names{{Name: "ALG", Section: "01", Meeting: 2}, {Name: "BIO", Meeting: 1}},
		},
		{Rule: "room-fit", Weight: 1, For: model.ForCourse, Names: names{{Name: "ALG"}}, Values: []float64{30}},
		{Rule: "travel"},
	})
}

func TestSheetsOfTheFirstReleaseMeanWhatTheyDid(t *testing.T) {
	in, _ := mustRead(t, files{
		"rules.csv": "name,weight\nmin-days,9\n", "availability.csv": "kind,name,days,level\nlecturer,L1,Mon|Tue,avoid\n",
	})
	checkEqual(t, in.Rules[model.MinDays], model.Weight(9))
	checkRows(t, in, availabilitySheet, "lecturer,L1,Mon Tue,,,,,avoid")
}

func TestEachFaultInAnExtraColumnIsOneProblemWithItsPlace(t *testing.T) {
	headers := files{
		"times":        "pattern,days,start,end,length,step,weeks\nlecture,Mon,9,10,,,\nlab,Fri,9,11,,,odd\n",
		"meetings":     "course,pattern,weeks,lecturer,first_date,last_date\n",
		"groups":       "group,parent\n",
		"travel":       "from,to,minutes\n",
		"students":     "student,group,course,section\n",
		"availability": "kind,name,level,weeks\n",
		"rules":        "rule,weight,for,name,value,type\n",
	}
	weeks := strings.Repeat("1-2 | 2-3 | 3-4 | 4-5 | 5-6 | ", 2) + "1 | 2 | 3 | 4 | 5 | 6"
	for _, c := range [][3]string{
		{"times", "x,Mon,9,10,90,,", "row 4, column length: 90 minutes do not fit between 09:00 and 10:00"},
		{"times", "x,Mon,9,12,,60,", "row 4, column step: a step needs a length"},
		{"times", "x,Mon,9,12,60,0,", "row 4, column step: a step cannot be 0"},
		{"times", "x,Mon | ,9,12,,,", `row 4, column days: "Mon |" has an empty choice`},
		{"times", "x,Mon | Tue | Wed | Thu | Fri | Sat | Sun,0:00,24:00,10,1," + weeks, "offers 110187 times"},
		{"meetings", "BIO,lab,5-7,,,", `row 2, column weeks: "5-7" goes beyond the term, whose last week is 6`},
		{"meetings", "BIO,lab,5-Jan,,,", `row 2, column weeks: "5-Jan" is a date`},
		{"meetings", "BIO,lab,sometimes,,,", `row 2, column weeks: "sometimes" is not a list of weeks`},
		{"meetings", "BIO,lab,even,,,", "row 2: meeting 1 of BIO/01 has no week in common"},
		{"meetings", "BIO,lab,,,2027-01-18,2027-01-24", "row 2: its dates and weeks hold none of the weekdays"},
		{"meetings", "BIO,lab,,L7,,", `row 2, column lecturer: there is no lecturer "L7"`},
		{"meetings", "BIO,lab,,none,,", "row 2, column lecturer: one meeting cannot be left without a lecturer"},
		{"groups", "A,\nB,B", "row 3: group B is its own parent"},
		{"groups", "Year 1,\nB,Yaer 1", `row 3, column parent: there is no group "Yaer 1"; did you mean "Year 1"?`},
		{"travel", "City,Prak,30", `row 2, column to: there is no building or room "Prak"; did you mean "Park"?`},
		{"travel", "City,Park,", "row 2, column minutes: the row gives no minutes"},
		{"travel", "City,Park,5\ncity,park,6", "row 3: the way from City to Park is listed twice"},
		{"students", "S,,ALG; BIO,01; 02; 01", "row 2, column section: the row has 2 courses and 3 sections"},
		{"students", "S,,,01", "row 2, column course: the row gives no course"},
		{"students", "S,Y9,,", `row 2, column group: there is no group "Y9"`},
		{"availability", "room,Lab 2,available,", "use the level only"},
		{"availability", "room,Lab 2,only,odd | even", `row 2, column weeks: "odd | even" is a choice`},
		{"rules", "max-run,1,,,", "row 2: max-run needs a value"},
		{"rules", "max-rnu,1,,,3", `row 2, column rule: "max-rnu" is not a rule; did you mean "max-run"?`},
		{"rules", "days-apart,1,,,2,lectrue", `row 2, column type: there is no meeting type "lectrue"; did you mean`},
		{"rules", "max-run,1,,,many", `row 2, column value: "many" is not a number`},
		{"rules", "max-run,1,,L2,3", `row 2, column for: "L2" could be a lecturer or group`},
		{"rules", "max-run,1,,Nobody,3", `row 2, column name: "Nobody" names no lecturers`},
		{"rules", "max-run,1,planet,,3", `row 2, column for: "planet" is not a thing that a rule can be for`},
		{"rules", "days-apart,1,section,ALG/03,3", `row 2, column name: there is no section "ALG/03"`},
		{"rules", "days-apart,1,section,ALG/01#1,3", `row 2, column name: "ALG/01#1" is one meeting`},
		{"rules", "days-apart,1,classes,ALG/01#3,3", `row 2: the term has no course, section or meeting "ALG/01#3"`},
	} {
		file := c[0] + ".csv"
		term := college(files{"times.csv": headers["times"]})
		term[file] = headers[c[0]] + c[1] + "\n"
		_, _, err := Read(folder(t, term), table.Options{}, new(table.Log))
		text := fmt.Sprint(err)
		if !strings.Contains(text, file) || !strings.Contains(text, c[2]) || strings.Contains(text, "\n") {
			t.Errorf("%s: got %v, want only %s", c[1], err, c[2])
		}
	}
}

func TestExtraDataThatWouldDoNothingGetsANote(t *testing.T) {
	const way = "from,to,minutes\nCity,Park,30\n"
	for want, changes := range map[string]files{
		`add the row "travel, hard"`:        {"travel.csv": way},
		`add the row "student-clash, hard"`: {"students.csv": "student,course\nS,BIO\n"},
		`takes "City" and "city" for two`:   {"travel.csv": way, "rooms.csv": "room,building\nA,City\nB,city\nC,Park\n"},
		`the term has no course "BOI"`:      {"lecturers.csv": "lecturer,courses\nL1,BOI\n"},
		"write 120 if hours were meant":     {"times.csv": "pattern,days,start,end,length\nlab,F,9,11,2\nlecture,M,9,10,\n"},
		`took "M|W" as a choice of days`:    {"times.csv": small["times.csv"] + "x,M|W,09:00,10:00\n"},
		"its dates hold none of the weekd":  {"meetings.csv": "course,pattern,last_date\nBIO,lab,2027-01-12\n"},
	} {
		_, notes := mustRead(t, college(changes))
		checkHas(t, notes, want)
	}
}

func TestWeeksThatAWorkbookHoldsAsADateAreRefused(t *testing.T) {
	path := typedWorkbook(t, func(f *excelize.File) error {
		return f.SetSheetCol("Horarios", "F2", &[]any{"Semanas", time.Date(2027, 1, 5, 0, 0, 0, 0, time.UTC)})
	})
	_, _, err := Read(path, table.Options{}, new(table.Log))
	checkHas(t, fmt.Sprint(err), "sheet Horarios, row 3, column Semanas:", "format the column as text")
}

func TestNewOfferingsKeepTheRulesAndEnrolmentsThatStillApply(t *testing.T) {
	base, _ := mustRead(t, college(files{
		"students.csv": "student,course,section\nS,ALG; BIO,02;\n",
		"rules.csv": "rule,weight,name,value,type\ndays-apart,1,ALG/01; BIO/01,2,\ndays-apart,2,ALG,2,\n" +
			"max-run,1,Y1,3,\ndays-apart,3,,2,lab\n",
	}))
	path := filepath.Join(folder(t, files{"offer.csv": "course,section,meetings\nBio,01,lab\n"}), "offer.csv")
	var log table.Log
	in, err := ReadCourses(path, base, table.Options{}, &log)
	if err != nil {
		t.Fatal(err)
	}
	checkRows(t, in, studentsSheet, "S,,Bio")
	checkEqual(t, spellEach(in.Constraints, func(c model.Constraint) string { return fmt.Sprint(c.Rule, c.Names) }),
		[]string{"days-apart[Bio/01]", "max-run[Y1]"})
	checkHas(t, fmt.Sprint(log.Notes()), "students no longer take ALG, which", "dropped days-apart for ALG/01",
		`dropped days-apart for the type "lab"`)
}
