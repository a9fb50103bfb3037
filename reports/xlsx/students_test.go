package xlsx

import (
	"bytes"
	"slices"
	"testing"

	"timetabledb/reports"
	"timetabledb/reports/internal/sample"
	"timetabledb/solver/model"
)

func TestClassListsAreThereOnlyWhenAskedFor(t *testing.T) {
	s := sample.Cohort(t)
	s.Instance.Sections[0].Limit = model.AtMost(1)
	if sheets := open(export(t, s, reports.Filter{})).GetSheetList(); slices.Contains(sheets, "Class lists") {
		t.Errorf("a plain workbook has %q", sheets)
	}
	var book bytes.Buffer
	if err := WriteWith(&book, s, Options{ClassLists: true}); err != nil {
		t.Fatal(err)
	}
	f := open(book.Bytes())
	wantText(t, f, "Class lists", "ART 1|Student 1|Y1-A\nBIO 1|L|Cells|Student 1|Y1-A\nBIO 1|L|Cells|Student 2|Y1-B")
	wantText(t, f, "Enrolment", "BIO 1|L|Cells|2|1|-1|Hall")
	if within, over := fillOf(f, "Enrolment", "A2"), fillOf(f, "Enrolment", "A3"); within == over {
		t.Errorf("a section over its limit has the fill %q, as the others", over)
	}
}

func TestADiffListsStudents(t *testing.T) {
	older, newer := sample.Cohort(t), sample.Cohort(t)
	newer.Instance.Students[1].Groups, newer.Instance.Students[0].Courses = newer.Instance.Students[0].Groups, nil
	f := open(exportDiff(t, older, newer))
	wantText(t, f, "Students", "Student 1|ART 1|dropped|ART 1\nStudent 2|BIO 2|moved to another section|BIO 2/B|BIO 2/A")
	wantText(t, f, "Summary", "moved to another section|1\nnewly enrolled|0\ndropped|1")
}
