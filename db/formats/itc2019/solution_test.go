package itc2019

import (
	"strings"
	"testing"

	"timetabledb/db/formats/table"
	"timetabledb/solver/model"
)

func TestASolutionIsWrittenAsItWasRead(t *testing.T) {
	in := mustRead(t, problem)
	for _, text := range []string{solution, replace(t, solution, `start="110" weeks="1010"`, `start="287" weeks="0110"`)} {
		timetable, err := readSolution("s.xml", strings.NewReader(text), in, new(table.Log))
		if err != nil {
			t.Fatal(err)
		}
		var out strings.Builder
		if warnings, err := WriteSolution(&out, in, timetable); err != nil || warnings != nil || out.String() != text {
			t.Errorf("got %v, %v and\n%s", warnings, err, &out)
		}
	}
}

func TestAnInfeasibleSolutionIsReadAndIsHard(t *testing.T) {
	const fourth = `<class id="4" days="01000" start="96" weeks="0011" room="1">`
	const first, second = "\n    <student id=\"1\"/>\n", "\n    <student id=\"2\"/>\n"
	for name, edits := range map[string][]string{
		"a missing class":        {fourth + first + "  </class>", ""},
		"another time":           {`start="110"`, `start="111"`},
		"other weeks":            {`weeks="1010"`, `weeks="1000"`},
		"no such time":           {`days="01000"`, `days="00000"`},
		"another room":           {`room="2"`, `room="3"`},
		"no room":                {` room="2"`, ""},
		"a room for none":        {`weeks="0101"`, `weeks="0101" room="3"`},
		"an unavailable room":    {`weeks="0011" room="1"`, `weeks="0011" room="3"`},
		"a missing student":      {fourth + first, fourth},
		"an unwanted course":     {fourth, fourth + second},
		"no parent":              {first, ""},
		"a class over its limit": {`"0101">` + second, `"0101">`, `room="2">`, `room="2">` + second},
	} {
		text := solution
		for i := 0; i < len(edits); i += 2 {
			text = replace(t, text, edits[i], edits[i+1])
		}
		if got := scoreOf(t, problem, text); got.Hard == 0 {
			t.Errorf("%s scores %+v", name, got)
		}
	}
}

func TestASolutionThatCannotBeStoredIsRefused(t *testing.T) {
	in := mustRead(t, problem)
	for _, c := range []struct{ old, with, want string }{
		{`"tiny"`, `"other"`, `line 2: this is a solution of "other"`},
		{`<solution `, `<problem `, "line 2: this is an ITC-2019 problem"},
		{`<class id="2"`, `<class id="9"`, `line 7: the problem has no class "9"`},
		{`<class id="2"`, `<class id="1"`, "line 7: class 1 is listed twice"},
		{`room="2"`, `room="9"`, `line 7: the problem has no room "9"`},
		{`start="110"`, `start="x"`, "line 7: the start of this <class>"},
		{`<student id="2"`, `<student id="9"`, `line 5: the problem has no student "9"`},
		{`<student id="2"`, `<student id="1"`, "line 5: student 1 is listed twice"},
	} {
		_, err := readSolution("s.xml", strings.NewReader(replace(t, solution, c.old, c.with)), in, new(table.Log))
		if err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("with %s, got %v, want %s", c.with, err, c.want)
		}
	}
}

func TestWhatNoSolutionCanSayIsNotWritten(t *testing.T) {
	for want, change := range map[string]func(*model.Instance, model.Timetable){
		"not imported from an ITC-2019": func(in *model.Instance, _ model.Timetable) { in.Calendar.Source = "" },
		"2/1 is no ITC-2019 class":      func(in *model.Instance, _ model.Timetable) { in.Sections[3].Key.Section = "1" },
		"no time of the problem": func(_ *model.Instance, t model.Timetable) {
			t[3].Meetings[0].Slot = model.Slot{Days: model.Sat, Start: 600, End: 660}
		},
	} {
		in := mustRead(t, problem)
		timetable := model.NewTimetable(in)
		change(in, timetable)
		var out strings.Builder
		if _, err := WriteSolution(&out, in, timetable); err == nil || !strings.Contains(err.Error(), want) || out.Len() > 0 {
			t.Errorf("got %v and %q, want %s", err, &out, want)
		}
	}
}
