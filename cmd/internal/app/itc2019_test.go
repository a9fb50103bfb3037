package app

import (
	"path/filepath"
	"strings"
	"testing"
)

func TestAnUploadTellsAProblemFromItsSolution(t *testing.T) {
	a := New(Config{Database: filepath.Join(t.TempDir(), "t.db")})
	t.Cleanup(func() { _ = a.Close() })
	upload := func(name, text string) *Uploaded {
		return must(t, a, Upload, UploadOptions{Term: "T", Files: []UploadedFile{{name, []byte(text)}}}).Value
	}
	problem := upload("download", `<problem name="p" nrDays="1" slotsPerDay="288" nrWeeks="1">
		<optimization time="2" room="1" distribution="1" student="1"/>
		<courses><course id="1"><config id="1"><subpart id="1"><class id="1" limit="1" room="false">
		<time days="1" start="96" length="12" weeks="1" penalty="3"/></class></subpart></config></course></courses>
		</problem>`)
	if problem.Term == nil || problem.Term.Sections != 1 {
		t.Fatalf("the problem gives %+v", problem)
	}
	solution := upload("s.xml", `<solution name="p"><class id="1" days="1" start="96" weeks="1"/></solution>`)
	if solution.Schedule == nil || solution.Schedule.Terms[0].Score.Soft != 6 {
		t.Errorf("the solution gives %+v", solution)
	}
	if got := upload("cut.xml", "<prob").Problems.Error(); !strings.HasPrefix(got, "cut.xml, line 1: this is not") {
		t.Errorf("a cut file gives %s", got)
	}
}
