package web

import (
	"strings"
	"testing"
)

func TestAStudentIsFoundAndMovedToAnotherSection(t *testing.T) {
	t.Parallel()
	i := newInspector(newBrowser(t), "students")
	s := serve(t, solvedFile(t, "testdata/sectioned", 5000), false)
	i.open(s.Address())

	i.visit("#search?text=s1")
	i.click(".directory a", "S1")
	i.see(".week .block", "CHEM/1a")
	i.inspect("week")
	i.press("Change…")
	i.fill("section", "CHEM/2")
	i.press("Save version")
	i.see(".week .block", "CHEM/2a")
	i.see(".side", "are both taken by S1")
	i.until(`!all(".week .block", "CHEM/1").length`)

	i.click(".week .block", "CHEM/2a")
	i.click(".panel summary", "Class list (2 students)")
	i.see(".panel li", "S2")
	i.inspect("class-list")

	i.visit("#compare")
	i.see("tr", "S1CHEMCHEM/1; CHEM/1aCHEM/2; CHEM/2a")
	i.until(`!all(".notice.good").length`)
	i.inspect("compare")

	i.visit("#reports?report=student-clashes")
	i.see("td", "ART × CHEM/2 (1)")
	i.visit("#reports?report=class-lists&name=CHEM/2a")
	i.see("td", "S1")

	file := valueOf[rows](s, "report", fields{"report": "enrolment", "version": "Fall", "format": "csv"}).File
	if !strings.Contains(string(file), "CHEM,2a,Chemistry,lab,2,2,0,") {
		t.Errorf("the enrolments are\n%s", file)
	}
	s.refuses("enrol", fields{"version": "Fall", "student": "S3", "section": "CHEM/2"}, 422, "limit of 2")

	lecture := fields{"course": "CHEM", "section": "2"}
	s.refuses("section-cancel", fields{"term": "Fall", "section": lecture}, 422, "cancel those first")
	s.refuses("section-set", fields{"term": "Fall", "section": lecture, "limit": -1}, 422, "limit")
	i.visit("#data")
	i.click(".choice", "Change a section")
	i.fill("limit", "7")
	i.press("Change the section")
	i.see(".toast", "-> 7")

	i.visit("#terms")
	i.upload("testdata/sectioned/*.csv")
	i.see(".figures li", "students")
}
