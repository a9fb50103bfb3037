package external

import (
	"context"
	"encoding/json"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"reflect"
	"runtime"
	"strings"
	"testing"
	"time"

	"timetabledb/solver"
	"timetabledb/solver/model"
)

// A valid timetable of term(), which costs 5 for the small room.
const valid = `{"ALG/1": {"meetings": [{"time": "Mon 08:00-09:00", "room": "Small"}]},` +
	` "BIO": {"lecturers": ["Lecturer 2"], "meetings": [{"time": "Mon 09:00-10:00", "room": "Large"}, null]}}`

func line(timetable, rest string) string {
	return `{"protocol": 1, "timetable": ` + timetable + rest + "}"
}

func with(old, replacement string) string {
	return line(strings.Replace(valid, old, replacement, 1), "")
}

func term() *model.Instance {
	pin := model.NewPin(1, 0)
	pin.Room = 1
	hours := []model.Slot{{Days: model.Mon, Start: 480, End: 540}, {Days: model.Mon, Start: 540, End: 600}}
	return &model.Instance{
		Rooms:     []model.Room{{Name: "Small", Capacity: model.AtMost(15)}, {Name: "Large"}},
		Lecturers: []model.Lecturer{{Name: "Lecturer 1"}, {Name: "Lecturer 2"}},
		Groups:    []model.Group{{Name: "Year 1"}},
		Patterns:  []model.Pattern{{Name: "hour", Slots: hours}},
		Sections: []model.Section{
			{Key: model.Key{Course: "ALG", Section: "1"}, Students: 20, Lecturers: []int{0}, Groups: []int{0},
				Meetings: []model.Meeting{{}}},
			{Key: model.Key{Course: "BIO"}, ChooseLecturer: true, Groups: []int{0},
				Meetings: []model.Meeting{{}, {Optional: true, NoRoom: true}}},
		},
		Pins: []model.Pin{pin},
	}
}

// TestMain lets the test binary stand in for a plugin, whose arguments are its steps.
func TestMain(m *testing.M) {
	if len(os.Args) < 2 || os.Args[1] != "plugin" {
		os.Exit(m.Run())
	}
	for _, step := range os.Args[2:] {
		act(step)
	}
}

func act(step string) {
	switch verb, text, _ := strings.Cut(step, "="); verb {
	case "hang":
		time.Sleep(time.Minute)
	case "crash":
		fmt.Fprintln(os.Stderr, "out of \x1b[31mideas")
		os.Exit(7)
	case "close":
		_ = os.Stdout.Close()
	case "flood", "flood-stderr":
		for out := map[string]*os.File{"flood": os.Stdout, "flood-stderr": os.Stderr}[verb]; ; {
			if _, err := out.WriteString(strings.Repeat(text, 1000)); err != nil {
				os.Exit(1)
			}
		}
	case "child", "detached-child":
		child := exec.Command(os.Args[0], "plugin", "linger")
		child.Stdin, child.Stdout, child.Stderr = os.Stdin, os.Stdout, os.Stderr
		if verb == "detached-child" {
			isolate(child)
		}
		if child.Start() != nil {
			os.Exit(1)
		}
	case "linger": // until nobody reads stderr
		for _, err := fmt.Fprintln(os.Stderr); err == nil; _, err = fmt.Fprintln(os.Stderr) {
			time.Sleep(20 * time.Millisecond)
		}
	case "echo":
		var r request
		input, _ := io.ReadAll(os.Stdin)
		_ = json.Unmarshal(input, &r)
		note := fmt.Sprint(r.Seed, *r.TimeMS, r.Params)
		_ = json.NewEncoder(os.Stdout).Encode(reply{Protocol: 1, Timetable: r.Start, Note: note})
	default:
		fmt.Println(step)
	}
}

func plugin(steps ...string) *program {
	p := &program{name: "exec:test", path: os.Args[0], args: append([]string{"plugin"}, steps...), limits: standardLimits}
	p.limits.line, p.limits.stderr = 1<<20, 1<<20
	return p
}

func run(ctx context.Context, s solver.Solver, p solver.Problem, o solver.Options) (solver.Outcome, error) {
	return solver.Run(ctx, []solver.Solver{s}, p, o)
}

func TestTheBestTimetableWins(t *testing.T) {
	better := line(strings.Replace(valid, "Small", "Large", 1), `, "score": {"hard": 0, "soft": 0}, "iterations": 9`)
	p := plugin(line(valid, ""), "", better, line(valid, `, "note": "all\u001b done"`))
	out, err := run(t.Context(), p, solver.Problem{Instance: term()}, solver.Options{})
	perfect := out.Verdict.Hard == 0 && out.Verdict.Soft == 0
	if err != nil || !perfect || out.Iterations != 9 || len(out.Trace) != 2 || fmt.Sprint(out.Notes) != "[all  done]" {
		t.Errorf("got %+v, %v", out, err)
	}
}

func TestMisbehaviourIsNamedAndTheValidTimetableKept(t *testing.T) {
	for name, c := range map[string]struct{ step, want string }{
		"crash":            {"crash", "it crashed (exit status 7)\nits stderr ends with:\n  out of  [31mideas"},
		"endless line":     {"flood=x", "flooded its output with a line of over 1 MB"},
		"endless lines":    {"flood=\n", "lines that improved nothing"},
		"endless stderr":   {"flood-stderr=x", "flooded stderr with over 1 MB"},
		"chatter":          {"thinking...", `line 2 of its output: "thinking..." is not a message`},
		"no protocol":      {`{}`, "the protocol is not stated"},
		"later protocol":   {`{"protocol": 2, "plan": 1}`, "it speaks protocol 2, and this program speaks 1"},
		"misspelt field":   {with(`"room"`, `"rom"`), `unknown field "rom"`},
		"wrong type":       {line("[]", ""), `field "timetable" cannot be a JSON array`},
		"unknown section":  {with("BIO", "ZOO"), `the term has no section "ZOO"`},
		"unknown room":     {with("Small", "Attic"), `ALG/1: the term has no room "Attic"`},
		"unknown lecturer": {with("Lecturer 2", "Lecturer 9"), `BIO: the term has no lecturer "Lecturer 9"`},
		"unknown time":     {with("Mon 08", "Sun 08"), `the term has no time "Sun 08:00-09:00"`},
		"missing meeting":  {with(", null", ""), "BIO: the list of meetings has length 1 and needs 2"},
		"broken pin":       {with("Large", "Small"), "is pinned to room Large"},
		"fixed lecturer": {with(`{"meetings"`, `{"lecturers": ["Lecturer 2"], "meetings"`),
			"is to be taught by Lecturer 1"},
		"lie": {line(valid, `, "score": {"hard": 0, "soft": 0}`),
			"claims 0 hard and 0 soft for a timetable that has 0 hard and 5 soft"},
	} {
		t.Run(name, func(t *testing.T) {
			p := plugin(line(valid, ""), c.step)
			out, err := run(t.Context(), p, solver.Problem{Instance: term()}, solver.Options{Time: time.Minute})
			if err == nil || !strings.Contains(err.Error(), c.want) {
				t.Errorf("error %v, want %q", err, c.want)
			}
			if out.Timetable == nil || out.Verdict.Soft != 5 {
				t.Errorf("kept %+v, want the first timetable", out.Verdict.Score)
			}
		})
	}
}

// large has a request that no pipe can hold.
func large() solver.Problem {
	in := term()
	in.Sections[0].Title = strings.Repeat("x", 1<<20)
	return solver.Problem{Instance: in}
}

func TestAHangIsStoppedEvenIfStdinIsNeverRead(t *testing.T) {
	for want, o := range map[string]solver.Options{
		"still running 10ms after its time": {Time: 10 * time.Millisecond},
		"wrote nothing for 20ms":            {Iterations: 5},
	} {
		for _, p := range []*program{plugin("hang"), plugin("close", "hang")} {
			p.limits.grace, p.limits.silence = 10*time.Millisecond, 20*time.Millisecond
			if _, err := run(t.Context(), p, large(), o); err == nil || !strings.Contains(err.Error(), want) {
				t.Errorf("error %v, want %q", err, want)
			}
		}
	}
}

func TestAHangKeepsWhatCameBefore(t *testing.T) {
	t.Parallel()
	p := plugin(line(valid, ""), "hang")
	p.limits.grace = 0
	var out solver.Outcome
	var err error
	// A busy machine may need longer before the plugin has written its line.
	for limit := 100 * time.Millisecond; out.Timetable == nil && limit < time.Minute; limit *= 4 {
		out, err = run(t.Context(), p, large(), solver.Options{Time: limit})
	}
	if err == nil || !strings.Contains(err.Error(), "still running") || out.Verdict.Soft != 5 {
		t.Errorf("got %+v, %v", out.Verdict.Score, err)
	}
}

func TestEndingWithoutATimetable(t *testing.T) {
	_, err := run(t.Context(), plugin(), large(), solver.Options{})
	if err == nil || !strings.Contains(err.Error(), "ended without writing a timetable") {
		t.Errorf("error %v", err)
	}
}

func TestChildrenThatHoldThePipesHoldNothingUp(t *testing.T) {
	t.Parallel()
	for _, child := range []string{"child", "detached-child"} {
		p := plugin(child, line(valid, ""))
		if child == "child" && runtime.GOOS != "windows" {
			p.limits.drain = time.Hour // only the child's death can close the pipes
		}
		if out, err := run(t.Context(), p, large(), solver.Options{Time: time.Hour}); err != nil || out.Verdict.Soft != 5 {
			t.Errorf("%s: got %+v, %v", child, out.Verdict.Score, err)
		}
	}
}

func TestAnInterruptKeepsTheBestSoFar(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	o := solver.Options{Time: time.Hour, Progress: func(solver.Progress) { cancel() }}
	out, err := run(ctx, plugin(line(valid, ""), "hang"), large(), o)
	if err != nil || !out.Interrupted || out.Verdict.Soft != 5 {
		t.Errorf("got %+v, %v", out.Verdict.Score, err)
	}
}

func TestTheStartSeedBudgetAndParametersArrive(t *testing.T) {
	in := term()
	in.Sections[1].Key.Course = "ALG/1" // reads like the other section's key
	start := model.NewTimetable(in)
	start[1].Lecturers, start[1].Meetings[0] = []int{1}, model.Placement{Slot: in.Patterns[0].Slots[1], Room: 1}
	o := solver.Options{Seed: 42, Params: solver.Params{"depth": "deep"}}
	out, err := run(t.Context(), plugin("echo"), solver.Problem{Instance: in, Start: start}, o)
	if err != nil || !reflect.DeepEqual(out.Timetable, start) || fmt.Sprint(out.Notes) != "[42 10000 map[depth:deep]]" {
		t.Errorf("got %+v, %v", out.Result, err)
	}
}

// The file is the protocol's first version as plugins see it. Add to it, but change nothing.
func TestTheRequestKeepsItsShape(t *testing.T) {
	old := term()
	old.Rooms = append(old.Rooms, model.Room{Name: "Closed"})
	before := model.NewTimetable(old)
	before[0].Meetings[0] = model.Placement{Slot: old.Patterns[0].Slots[0], Room: 2}
	before[1].Lecturers, before[1].Meetings[0] = []int{1}, model.Placement{Slot: old.Patterns[0].Slots[0], Room: 1}
	in := term()
	early := model.Time{Slot: model.Slot{Days: model.Mon | model.Fri, End: 600}}
	early.Dates.First = model.NewDate(2026, 9, 1)
	small := model.Owner{Kind: model.KindRoom, Name: "Small"}
	in.Windows = []model.Window{{Owner: small, Level: model.LevelUnavailable, Time: early}}
	p := solver.Restart{Instance: old, Timetable: before, KeepClashes: true, MaxChanges: 2}.Problem(in)
	encoded, _ := json.Marshal(newCodec(in).request(p, solver.Options{Seed: 1, Threads: 2, Iterations: 50}))
	stored, _ := os.ReadFile("testdata/request.json")
	var got, want any
	if json.Unmarshal(encoded, &got) != nil || json.Unmarshal(stored, &want) != nil || !reflect.DeepEqual(got, want) {
		t.Errorf("the request differs from testdata/request.json:\n%s", encoded)
	}
}

// college adds to term() a fortnightly lab with an assistant, for each of two sub-groups.
func college() *model.Instance {
	in := term()
	in.Calendar.Dates = model.Dates{First: model.NewDate(2026, 9, 8), Last: model.NewDate(2026, 10, 2)}
	in.Lecturers[0].Courses = []string{"ALG"}
	in.Groups = append(in.Groups, model.Group{Name: "A", Parents: model.IndexesOf(0)},
		model.Group{Name: "B", Parents: model.IndexesOf(0)})
	noon := model.Slot{Days: model.Tue, Start: 720, End: 780}
	in.Patterns = append(in.Patterns, model.Pattern{Name: "lab", Slots: []model.Slot{noon}, Costs: []int{2}})
	for i, weeks := range []model.Weeks{model.OddWeeks, model.EvenWeeks} {
		lab := model.Meeting{Pattern: 1, Type: "lab", Profile: "lab", Weeks: []model.Weeks{weeks}}
		in.Sections = append(in.Sections, model.Section{
			Key: model.Key{Course: "LAB", Section: fmt.Sprint(i)}, Groups: []int{1 + i}, Meetings: []model.Meeting{lab},
		})
	}
	in.Students = []model.Student{{Name: "Student 1", Groups: []int{1}}}
	in.Travel = []model.Way{{From: "Small", To: "Large", Minutes: 5}}
	in.Constraints = []model.Constraint{{
		Rule: "days-apart", Weight: 2, For: model.ForClasses, Names: []model.Target{{Name: "LAB"}}, Values: []float64{1},
	}}
	return in
}

func TestTheRequestHasWhatATermAdds(t *testing.T) {
	in := college()
	encoded, _ := json.Marshal(newCodec(in).request(solver.Problem{Instance: in}, solver.Options{}))
	const labs = `[{"section":"LAB/0","meeting":0},{"section":"LAB/1","meeting":0}]`
	for _, want := range []string{
		`"Tue 12:00-13:00 in odd weeks":{"days":["Tue"],"start":720,"end":780,"weeks":[1,3]}`,
		`"first_monday":"2026-09-07"`, `"courses":["ALG"]`, `"parents":["Year 1"]`, `"leaf_groups":["A","B"]`,
		`"type":"lab","time_costs":{"Tue 12:00-13:00 in even weeks":2}`,
		`{"meetings":[0],"profile":"lab","open":true,"lecturers":[]}`,
		`"teams":[{"sections":["BIO"],"pinned":null,"barred":["Lecturer 1"]}]`,
		`"meeting_teams":[{"sections":[],"pinned":null,"meetings":[{"section":"LAB/0","meeting":0}]`,
		`"own_lecturers":[{"meeting":0,"lecturers":[]}]`,
		`"students":{"Student 1":{"groups":["A"],"sections":["ALG/1","BIO","LAB/0"]}}`,
		`"travel":[{"from":"Small","to":"Large","minutes":5}]`,
		`{"rule":"days-apart","weight":2,"for":"classes","names":["LAB"],"meetings":` + labs + `,"types":[],"values":[1]`,
	} {
		if !strings.Contains(string(encoded), want) {
			t.Errorf("no %s in\n%s", want, encoded)
		}
	}
}

func TestAPluginThatKnowsNoPostsOrCoursesIsNotRefused(t *testing.T) {
	in, pin := college(), model.NewPin(2, 0)
	pin.Lecturer = 1
	in.Pins = append(in.Pins, pin)
	out, err := run(t.Context(), plugin(with("Lecturer 2", "Lecturer 1")), solver.Problem{Instance: in}, solver.Options{})
	if err != nil {
		t.Fatal(err)
	}
	barred, pinned := out.Timetable[1].Lecturers, out.Timetable[2].LecturersOf(0)
	if len(barred) > 0 || fmt.Sprint(pinned) != "[1]" || fmt.Sprint(out.Notes) != "["+barredNote+"]" {
		t.Errorf("got %+v", out.Result)
	}
}

func TestOpenSaysWhatIsWrongWithThePath(t *testing.T) {
	t.Chdir(t.TempDir())
	if err := os.WriteFile("notes.txt", nil, 0o600); err != nil {
		t.Fatal(err)
	}
	for path, want := range map[string]string{
		"": "needs the path", "./absent": "no program", ".": "is a folder", "notes.txt": "is not executable",
	} {
		if _, err := open(path); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: error %v, want %q", path, err, want)
		}
	}
}

func TestThePythonExampleSolves(t *testing.T) {
	python, err := exec.LookPath("python3")
	if err != nil {
		t.Skip("python3 is not installed")
	}
	in := term()
	joint := []model.Meeting{{Shared: "joint"}}
	in.Sections[0].Meetings = joint
	in.Sections = append(in.Sections,
		model.Section{Key: model.Key{Course: "ÁLG", Section: "2"}, Lecturers: []int{0}, Meetings: joint},
		model.Section{Key: model.Key{Course: "CHE"}, ChooseLecturer: true, Meetings: []model.Meeting{{}, {}}})
	bio, first := model.Owner{Kind: model.KindCourse, Name: "BIO"}, model.Time{Slot: in.Patterns[0].Slots[0]}
	in.Windows = []model.Window{{Owner: bio, Level: model.LevelUnavailable, Time: first}}
	in.Sections[1].ChooseLecturer, in.Sections[1].Lecturers = false, []int{0}
	script := filepath.Join("..", "..", "..", "docs", "plugin.py")
	example := &program{name: "exec:plugin.py", path: python, args: []string{script}, limits: standardLimits}
	for _, in := range []*model.Instance{in, college()} {
		out, err := run(t.Context(), example, solver.Problem{Instance: in}, solver.Options{Seed: 1, Iterations: 500})
		if err != nil || out.Verdict.Hard != 0 {
			t.Errorf("got %+v, %v", out.Verdict.Violations, err)
		}
	}
}

func TestAPluginIsToldWhatStudentsAskForAndMayChooseTheirSections(t *testing.T) {
	in := college()
	in.Calendar = model.Calendar{Weeks: 4}
	first := len(in.Sections)
	for _, label := range []string{"1", "1a", "1b"} {
		in.Sections = append(in.Sections, model.Section{
			Key: model.Key{Course: "CHEM", Section: label}, Component: "lab", Parent: "1", Limit: model.AtMost(1),
			Meetings: []model.Meeting{{RoomCosts: []model.RoomCost{{Room: 1, Cost: 4}}}},
		})
	}
	in.Sections[first].Component, in.Sections[first].Parent, in.Sections[first].Limit = "lecture", "", model.Limit{}
	in.Students = []model.Student{
		{Name: "S1", Courses: []model.Key{{Course: "CHEM", Section: "1"}}},
		{Name: "S2", Courses: []model.Key{{Course: "CHEM"}}},
	}
	in.Constraints[0].OverTerm = true
	earlier := model.NewTimetable(in)
	earlier[first+2].Students = []int{0}
	c := newCodec(in)
	r := c.request(solver.Restart{Instance: in, Timetable: earlier}.Problem(in), solver.Options{})
	encoded, _ := json.Marshal(r)
	for _, want := range []string{
		`"S1":{"groups":[],"sections":["CHEM/1"],"requests":[0]},"S2":{"groups":[],"sections":[],"requests":[1]}`,
		`{"course":"CHEM","given":[],"setups":[[{"name":"lecture","sections":["CHEM/1"]},` +
			`{"name":"lab","sections":["CHEM/1a","CHEM/1b"]}]]}`,
		`"room_costs":{"Large":4}}],"component":"lab","parent":"CHEM/1","limit":1,"seats":1}`,
		`"over_term":true`, `"week_count":4`,
	} {
		if !strings.Contains(string(encoded), want) {
			t.Errorf("no %s in\n%s", want, encoded)
		}
	}
	if got := fmt.Sprint(r.Start["CHEM/1b"].Students, r.Baseline["CHEM/1b"].Students); got != "[S1] [S1]" {
		t.Errorf("the start and the baseline have %s in the lab", got)
	}
	lab := assignment{Meetings: []*placement{nil}, Students: []string{"S2", "S1"}}
	if got, err := c.timetable(timetable{"CHEM/1a": lab}); err != nil || fmt.Sprint(got[first+1].Students) != "[0 1]" {
		t.Errorf("the reply reads as %v, %v", got, err)
	}
	lab.Students = []string{"S3"}
	if _, err := c.timetable(timetable{"CHEM/1a": lab}); !strings.Contains(fmt.Sprint(err), `no student "S3"`) {
		t.Errorf("an unknown student gives %v", err)
	}
}
