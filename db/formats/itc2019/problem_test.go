package itc2019

import (
	"bytes"
	"compress/gzip"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"reflect"
	"strings"
	"testing"

	"timetabledb/db/formats/table"
	"timetabledb/solver/model"
	"timetabledb/solver/score"
)

// problem is synthetic. In solution, its classes are:
//
//	1  Mon Wed   96-108  weeks 1-4  room 1
//	2  Mon      110-122  weeks 1,3  room 2, three slots from room 1
//	3  Mon       96-102  weeks 2,4  no room
//	4  Tue       96-108  weeks 3,4  room 1
const problem = "\ufeff" + `<?xml version="1.0" encoding="UTF-8"?>
<!DOCTYPE problem PUBLIC "-//Synthetic//DTD Problem//EN" "absent.dtd">
<problem name="tiny" nrDays="5" slotsPerDay="288" nrWeeks="4">
<optimization time="2" room="3" distribution="5" student="7"/>
<rooms><room id="1" capacity="1"><travel room="2" value="3"/><travel room="3" value="0"/></room>
<room id="2" capacity="1"><unavailable days="10000" start="280" length="200" weeks="1111"/></room>
<room id="3" capacity="1"><unavailable days="01000" start="107" length="1" weeks="0001"/></room></rooms>
<courses><course id="1"><config id="1"><subpart id="1">
<class id="1" limit="2"><room id="1" penalty="1"/><room id="2" penalty="0"/>
<time days="10100" start="96" length="12" weeks="1111" penalty="4"/></class></subpart><subpart id="2">
<class id="2" limit="1" parent="1"><room id="2" penalty="0"/>
<time days="10000" start="110" length="12" weeks="1010" penalty="0"/></class>
<class id="3" limit="1" parent="1" room="false">
<time days="10000" start="96" length="6" weeks="0101" penalty="0"/></class></subpart></config></course>
<course id="2"><config id="2"><subpart id="3">
<class id="4" limit="2"><room id="1" penalty="0"/><room id="3" penalty="0"/>
<time days="01000" start="96" length="12" weeks="0011" penalty="0"/></class></subpart></config></course></courses>
<distributions></distributions>
<students><student id="1"><course id="1"/><course id="2"/></student>
<student id="2"><course id="1"/></student></students>
</problem>`

const solution = `<?xml version="1.0" encoding="UTF-8"?>
<solution name="tiny" technique="timetabledb">
  <class id="1" days="10100" start="96" weeks="1111" room="1">
    <student id="1"/>
    <student id="2"/>
  </class>
  <class id="2" days="10000" start="110" weeks="1010" room="2">
    <student id="1"/>
  </class>
  <class id="3" days="10000" start="96" weeks="0101">
    <student id="2"/>
  </class>
  <class id="4" days="01000" start="96" weeks="0011" room="1">
    <student id="1"/>
  </class>
</solution>
`

// total is the solution's without distributions: class 1's time and room, student 1's way and student 2's overlap.
const total = 2*4 + 3*1 + 7*2

func mustRead(t *testing.T, text string) *model.Instance {
	t.Helper()
	in, err := readProblem("p.xml", strings.NewReader(text), new(table.Log))
	if err != nil {
		t.Fatal(err)
	}
	return in
}

func scoreOf(t *testing.T, problem, solution string) score.Score {
	t.Helper()
	in := mustRead(t, problem)
	timetable, err := readSolution("s.xml", strings.NewReader(solution), in, new(table.Log))
	if err != nil {
		t.Fatal(err)
	}
	return score.Evaluate(in, timetable).Score
}

func replace(t *testing.T, text, old, with string) string {
	t.Helper()
	if !strings.Contains(text, old) {
		t.Fatalf("there is no %s to replace", old)
	}
	return strings.Replace(text, old, with, 1)
}

func withDistribution(text, kind, how, classes string) string {
	list := strings.Join(strings.Fields(classes), `"/><class id="`)
	whole := fmt.Sprintf(`<distribution type=%q %s><class id="%s"/></distribution>`, kind, how, list)
	return strings.Replace(text, "</distributions>", whole+"</distributions>", 1)
}

func TestEachDistributionCostsWhatTheCompetitionSays(t *testing.T) {
	const penalty, weeks = 3, 4
	cases := []struct {
		kind, classes   string
		cost            int
		nearly, keeping string // a type, and classes, that just hold
	}{
		{"SameStart", "1 2 3 4", penalty * 3, "SameStart", "1 3 4"},
		{"SameTime", "1 2 3 4", penalty * 3, "SameTime", "1 3 4"},
		{"DifferentTime", "1 2 3 4", penalty * 3, "DifferentTime", "1 2"},
		{"SameDays", "1 2 3 4", penalty * 3, "SameDays", "1 2 3"},
		{"DifferentDays", "1 2 3 4", penalty * 3, "DifferentDays", "1 4"},
		{"SameWeeks", "1 2 3 4", penalty * 3, "SameWeeks", "1 2"},
		{"DifferentWeeks", "1 2 3 4", penalty * 5, "DifferentWeeks", "2 3"},
		{"Overlap", "1 2 3 4", penalty * 5, "Overlap", "1 3"},
		{"NotOverlap", "1 2 3 4", penalty * 1, "NotOverlap", "1 2 4"},
		{"SameRoom", "1 2 3 4", penalty * 5, "SameRoom", "1 4"},
		{"DifferentRoom", "1 2 3 4", penalty * 1, "DifferentRoom", "1 2 3"},
		{"SameAttendees", "1 2 3 4", penalty * 2, "SameAttendees", "2 3 4"},
		{"Precedence", "4 3 1 2", penalty * 5, "Precedence", "1 2 3 4"},
		{"WorkDay(25)", "1 2 3 4", penalty * 1, "WorkDay(26)", "1 2 3 4"},
		{"MinGap(3)", "1 2 3 4", penalty * 2, "MinGap(2)", "1 2"},
		{"MaxDays(1)", "1 2 3 4", penalty * 2, "MaxDays(3)", "1 2 3 4"},
		{"MaxDayLoad(19)", "1 2 3 4", penalty * (5 + 5) / weeks, "MaxDayLoad(24)", "1 2 3 4"},
		{"MaxBreaks(0,1)", "1 2 3 4", penalty * 2 / weeks, "MaxBreaks(0,2)", "1 2 3 4"},
		{"MaxBlock(11,2)", "1 2 3 4", penalty * 4 / weeks, "MaxBlock(12,1)", "1 2 3 4"},
	}
	if len(cases) != len(meanings) {
		t.Errorf("%d of %d types are tested", len(cases), len(meanings))
	}
	all, sum := problem, total
	for _, c := range cases {
		soft := withDistribution(problem, c.kind, `penalty="3"`, c.classes)
		if got := scoreOf(t, soft, solution); got != (score.Score{Soft: total + 5*c.cost}) {
			t.Errorf("%s scores %+v, want %d", c.kind, got, total+5*c.cost)
		}
		hard := withDistribution(problem, c.kind, `required="true"`, c.classes)
		if got := scoreOf(t, hard, solution); got.Hard == 0 || got.Soft != total {
			t.Errorf("a required %s scores %+v", c.kind, got)
		}
		all, sum = withDistribution(all, c.kind, `penalty="3"`, c.classes), sum+5*c.cost
		all = withDistribution(all, c.kind, `penalty="0"`, c.classes)
		all = withDistribution(all, c.nearly, `required="true"`, c.keeping)
	}
	if got := scoreOf(t, all, solution); got != (score.Score{Soft: sum}) {
		t.Errorf("together they score %+v, want %d", got, sum)
	}
}

func TestAPenaltyMayBeHeavierThanOneRow(t *testing.T) {
	heavy := withDistribution(problem, "NotOverlap", `penalty="4001"`, "1 3")
	if got := scoreOf(t, heavy, solution); got != (score.Score{Soft: total + 5*4001}) {
		t.Errorf("got %+v", got)
	}
}

func TestAWeightOfZeroCostsNothing(t *testing.T) {
	free := replace(t, withDistribution(problem, "Overlap", `penalty="1"`, "1 2"),
		`time="2" room="3" distribution="5" student="7"`, `time="0" room="0" distribution="0" student="0"`)
	if got := scoreOf(t, free, solution); got != (score.Score{}) {
		t.Errorf("got %+v", got)
	}
}

func TestAWeeklyRowIsNotAlsoJudgedOverTheTerm(t *testing.T) {
	in := mustRead(t, withDistribution(problem, "DifferentDays", `penalty="1"`, "1 4"))
	in.Constraints = append(in.Constraints, model.Constraint{
		Rule: "days-apart", Weight: model.Hard, For: model.ForClasses, Values: []float64{1},
		Names: []model.Target{{Name: "1", Section: "2"}, {Name: "1", Section: "3"}},
	})
	timetable, err := readSolution("s.xml", strings.NewReader(solution), in, new(table.Log))
	if err != nil {
		t.Fatal(err)
	}
	if got := score.Evaluate(in, timetable).Score; got != (score.Score{Soft: total}) {
		t.Errorf("two Monday classes in different weeks score %+v", got)
	}
}

func TestRoomsAndTimesAreRead(t *testing.T) {
	in := mustRead(t, replace(t, problem, `days="01000" start="96" length="12" weeks="0011"`,
		`days="10000" start="110" length="12" weeks="1010"`))
	if want := []model.Way{{From: "1", To: "2", Minutes: 15}}; !reflect.DeepEqual(in.Travel, want) {
		t.Errorf("the ways are %v", in.Travel)
	}
	if got := in.Windows[0].Time.String(); got != "Mon 23:20-24:00" {
		t.Errorf("a window past midnight is %s", got)
	}
	if len(in.Patterns) != 3 || in.Patterns[1].Slots[0].String() != "Mon 09:10-10:10 in odd weeks" {
		t.Errorf("the patterns are %v", in.Patterns)
	}
}

func TestAFaultIsRefusedWithItsLine(t *testing.T) {
	for _, c := range []struct{ old, with, want string }{
		{`"absent.dtd">`, `"absent.dtd" [<!ENTITY a "b">]>`, "line 2: this is not a sound ITC-2019 file: it declares"},
		{`name="tiny"`, `name="&a;"`, "line 3: this is not a sound ITC-2019 file: invalid character entity"},
		{`nrWeeks="4"`, `nrWeeks="65"`, `line 3: the nrWeeks of this <problem> is "65"`},
		{`"288"`, `"96"`, "line 3: slotsPerDay"},
		{`<problem `, `<solution `, "line 3: this is an ITC-2019 solution"},
		{`<optimization time="2" room="3" distribution="5" student="7"/>`, "", "has no <optimization>"},
		{`<travel room="2"`, `<travel room="9"`, `line 5: the problem has no room "9"`},
		{`<travel room="2"`, `<travel room="1"`, "line 5: the way from room 1 to itself"},
		{`<room id="3" capacity`, `<room id="2" capacity`, "line 7: room 2 is listed twice"},
		{`<room id="1" penalty="1"/>`, `<room id="8"/>`, `line 9: the problem has no room "8"`},
		{`days="10100"`, `days="101"`, `line 10: the days of this <time> are "101"`},
		{`days="10100"`, `days="00000"`, "line 10: this <time> must have a day"},
		{`start="110"`, `start="280"`, "line 12: this <time> must"},
		{`penalty="4"`, `penalty="-4"`, "line 10: the penalty of this <time>"},
		{`<time days="10000" start="96"`, `<tine days="10000" start="96"`, "line 14: an ITC-2019 problem has no <tine>"},
		{`<time days="10000" start="96" length="6" weeks="0101" penalty="0"/>`, "", "line 13: class 3 has no <time>"},
		{` room="false"`, "", "line 13: class 3 has no <room>"},
		{`parent="1"`, `parent="4"`, `line 11: 1/2 has the parent "4"`},
		{`<class id="4"`, `<class id="1"`, "line 16: class 1 is listed twice"},
		{`<subpart id="3">`, `<subpart id="4"/><subpart id="3">`, "line 15: this <subpart> has no class"},
		{`<distributions>`, `<distributions><distribution type="SameRoon"/>`, "line 18: there is no type of distribution"},
		{`<distributions>`, `<distributions><distribution type="MaxBlock(3)"/>`, "MaxBlock takes two whole numbers"},
		{`<course id="2"/>`, `<course id="3"/>`, `line 19: the problem has no course "3"`},
		{`</problem>`, "", "line 21: this is not a sound ITC-2019 file: unexpected EOF"},
		{`</problem>`, "</problem><problem/>", "line 21: this is not a sound ITC-2019 file: it has <problem> after"},
	} {
		_, err := readProblem("p.xml", strings.NewReader(replace(t, problem, c.old, c.with)), new(table.Log))
		if err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("with %s, got %v, want %s", c.with, err, c.want)
		}
	}
}

func gzipped(text string) string {
	var packed bytes.Buffer
	w := gzip.NewWriter(&packed)
	_, _ = io.WriteString(w, text)
	_ = w.Close()
	return packed.String()
}

// endless repeats a text, and counts the bytes that it has given.
type endless struct {
	text  string
	given int
}

func (e *endless) Read(p []byte) (int, error) {
	n := copy(p, e.text[e.given%len(e.text):])
	e.given += n
	return n, nil
}

func TestABombIsRefusedNearItsStart(t *testing.T) {
	head, _, _ := strings.Cut(problem, `<course id="2"/>`)
	for name, c := range map[string]struct{ open, again, want string }{
		"blanks":          {"", " ", "blank space"},
		"one attribute":   {`<course id="`, "1", "blank space"},
		"comments":        {"", "<!---->", "blank space"},
		"padded elements": {"", `<course id="1"/>` + strings.Repeat(" ", 50_000), "blank space"},
		"one element":     {"", `<course id="1"/>`, "holds over"},
		"faults":          {"", `<course id="9"/>` + "\n", "there are more"},
	} {
		source := &endless{text: gzipped(strings.Repeat(c.again, 1+1<<20/len(c.again)))}
		_, err := readProblem("p.gz", io.MultiReader(strings.NewReader(gzipped(head+c.open)), source), new(table.Log))
		if err == nil || !strings.Contains(err.Error(), c.want) || !strings.Contains(err.Error(), "line 19") {
			t.Errorf("%s: got %.300v", name, err)
		}
		if megabytes := source.given / len(source.text); megabytes > 8 {
			t.Errorf("%s: %d MB were unpacked", name, megabytes)
		}
	}
}

func TestFilesAreToldByTheirContent(t *testing.T) {
	folder := t.TempDir()
	for name, c := range map[string]struct {
		text string
		want Kind
	}{
		"p.txt": {problem, Problem}, "p.dat": {gzipped(problem), Problem}, "s.sol": {solution, Solution},
		"e.xml": {"", Unsound}, "w.xml": {"<Workbook/>", Other}, "t.csv": {"a,<problem>", Other},
	} {
		path := filepath.Join(folder, name)
		if err := os.WriteFile(path, []byte(c.text), 0o600); err != nil {
			t.Fatal(err)
		}
		if _, err := Read(path, new(table.Log)); Recognise(path) != c.want || (err == nil) != (c.want == Problem) {
			t.Errorf("%s is %q, and reading it gives %v", name, Recognise(path), err)
		}
	}
}

func TestAnOversizedOrCutFileIsRefused(t *testing.T) {
	path, packed := filepath.Join(t.TempDir(), "p.xml"), gzipped(problem)
	if err := os.WriteFile(path, []byte(packed[:len(packed)-4]), 0o600); err != nil {
		t.Fatal(err)
	}
	if _, err := Read(path, new(table.Log)); err == nil || !strings.Contains(err.Error(), "unexpected EOF") {
		t.Errorf("a cut file gives %v", err)
	}
	if err := os.Truncate(path, int64(fileFormat.Bytes)+1); err != nil {
		t.Fatal(err)
	}
	if _, err := Read(path, new(table.Log)); err == nil || !strings.Contains(err.Error(), "is over 512 MB") {
		t.Errorf("a large file gives %v", err)
	}
}

// FuzzRead holds that whatever is accepted can be scored, and is written back as it was read.
func FuzzRead(f *testing.F) {
	f.Add(withDistribution(problem, "MaxBlock(11,2)", `penalty="3"`, "1 2 3"), solution)
	f.Add(gzipped(withDistribution(problem, "Precedence", `required="true"`, "2 1")), gzipped(solution))
	f.Fuzz(func(t *testing.T, problem, solution string) {
		in, err := readProblem("p.xml", strings.NewReader(problem), new(table.Log))
		if err != nil {
			return
		}
		timetable, err := readSolution("s.xml", strings.NewReader(solution), in, new(table.Log))
		if err != nil {
			timetable = model.NewTimetable(in)
		}
		if err := timetable.Fits(in); err != nil {
			t.Fatal(err)
		}
		score.Evaluate(in, timetable)
		var out bytes.Buffer
		leftOut, err := WriteSolution(&out, in, timetable)
		if err != nil {
			t.Fatal(err)
		}
		again, err := readSolution("s.xml", &out, in, new(table.Log))
		if err != nil || len(leftOut) == 0 && !reflect.DeepEqual(again, timetable) {
			t.Fatalf("%v is read back as %v and %v", timetable, again, err)
		}
	})
}
