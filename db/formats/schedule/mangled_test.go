package schedule

import "testing"

func TestNamesSavedAsDatesAreKeptWithAWarning(t *testing.T) {
	r := derive(t, termOf(t, `
course,section,lecturer,room,days,start,end
ALG101,01,Ames,2-Jan,Mon,09:00,10:00
ALG101,3-Feb,Ames,MAR-10,Tue,09:00,10:00
ALG101,02,Ames,B-12,Wed,09:00,10:00
`), nil)
	wantText(t, listing(r), "10:00 2-Jan", "ALG101/3-Feb")
	wantText(t, said(r.Notes), "look like dates", `row 2, column room: "2-Jan"`, `row 3, column section: "3-Feb"`)
	for _, n := range r.Notes {
		if !n.Warning || len(n.Cases) != 2 {
			t.Errorf("got the note %+v", n)
		}
	}
}
