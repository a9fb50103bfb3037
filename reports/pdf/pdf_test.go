package pdf

import (
	"bytes"
	"fmt"
	"io"
	"os/exec"
	"slices"
	"strings"
	"testing"

	"timetabledb/reports"
	"timetabledb/reports/internal/sample"
)

type row = sample.Row

func write(t *testing.T, s *reports.Schedule, o Options) ([]byte, []string) {
	t.Helper()
	var out bytes.Buffer
	notes, err := Write(&out, s, o)
	if err != nil {
		t.Fatal(err)
	}
	return out.Bytes(), notes
}

// pages reads each page's words with Poppler.
func pages(t *testing.T, document []byte) []string {
	t.Helper()
	if _, err := exec.LookPath("pdftotext"); err != nil {
		t.Skip("pdftotext is not installed")
	}
	var complaints bytes.Buffer
	cmd := exec.Command("pdftotext", "-raw", "-enc", "UTF-8", "-", "-")
	cmd.Stdin, cmd.Stderr = bytes.NewReader(document), &complaints
	text, err := cmd.Output()
	if err != nil || complaints.Len() > 0 {
		t.Fatalf("pdftotext: %v %s", err, &complaints)
	}
	var all []string
	for page := range strings.SplitSeq(strings.TrimSuffix(string(text), "\f"), "\f") {
		all = append(all, strings.Join(strings.Fields(page), " "))
	}
	return all
}

func requireText(t *testing.T, page string, wanted ...string) {
	t.Helper()
	for _, want := range wanted {
		if !strings.Contains(page, want) {
			t.Errorf("%q is not on the page: %s", want, page)
		}
	}
}

func small(t *testing.T) *reports.Schedule {
	return sample.Schedule(t, "Autumn",
		row{Key: "ALG/1", Title: "A\u0301lgebra (años) \\", Lecturers: "Docente Ñ", Groups: "G1",
			Room: "Sala 10", When: "Mon Wed 09:00-10:30"},
		row{Key: "PHYS/1", Title: "Łódź Ελληνικά Физика", Lecturers: "Lecturer 2", Groups: "G1",
			Room: "Sala 2", When: "Tue 09:00-10:30"},
		row{Key: "CHEM/1", Lecturers: "Lecturer 2", Room: "Sala 10", When: "Mon 10:00-11:00"},
		row{Key: "THESIS", Lecturers: "Docente Ñ"})
}

func TestPagesOfSubGroupsAndStudents(t *testing.T) {
	document, notes := write(t, sample.Cohort(t), Options{By: reports.ByGroup})
	got := pages(t, document)
	if len(got) != 3 || len(notes) > 0 || strings.Contains(got[0], "Clash") || strings.Contains(got[2], "ART 1") {
		t.Fatalf("the pages are %q, with notes %q", got, notes)
	}
	requireText(t, got[0], "Y1-A only", "even weeks", "Y1-B only", "odd weeks", "workshop",
		"Some students also take ART 1: Fri 11:00-12:00, Hall", "Week 1 is the week of Monday 31 Aug 2026")
	requireText(t, got[1], "part of Y1", "BIO 1/L", "BIO 2/A")
	document, _ = write(t, sample.Cohort(t), Options{Filter: reports.Filter{Student: "Student 1"}})
	requireText(t, pages(t, document)[0], "STUDENT · Y1-A", "BIO 2/A", "ART 1")
}

func TestAPagePerRoomWithAccentsIntact(t *testing.T) {
	document, notes := write(t, small(t), Options{})
	if want := []string{"left out 1 meeting with no room: THESIS"}; !slices.Equal(notes, want) {
		t.Errorf("notes are %q", notes)
	}
	if !bytes.Contains(document, []byte("/MediaBox [0 0 841.89 595.28]")) {
		t.Error("the pages are not A4 landscape")
	}
	got := pages(t, document)
	if len(got) != 2 {
		t.Fatalf("%d pages: %q", len(got), got)
	}
	requireText(t, got[0], "Sala 2", "PHYS/1", "Łódź Ελληνικά Физика", "09:00–10:30")
	requireText(t, got[1], "Sala 10", `Álgebra (años) \`, "Clash · Docente Ñ", "Version 1 (3 Aug 2026)")
}

func TestADoorSheetCanLeaveClashesUnmarked(t *testing.T) {
	document, _ := write(t, small(t), Options{NoChecks: true})
	page := pages(t, document)[1]
	requireText(t, page, "ALG/1", "CHEM/1")
	if strings.Contains(page, "Clash") {
		t.Errorf("a clash is marked: %s", page)
	}
}

func TestFilterChoosesThePages(t *testing.T) {
	document, _ := write(t, small(t), Options{Filter: reports.Filter{Lecturer: "docente ñ"}})
	got := pages(t, document)
	if len(got) != 1 || strings.Contains(got[0], "CHEM") || strings.Contains(got[0], "only for") {
		t.Fatalf("pages: %q", got)
	}
	requireText(t, got[0], "LECTURER", "Sala 10", "No time set: THESIS")

	document, _ = write(t, small(t), Options{Filter: reports.Filter{Lecturer: "Lecturer 2"}, By: reports.ByGroup})
	requireText(t, pages(t, document)[0], "G1", "only for lecturer Lecturer 2")

	_, err := Write(io.Discard, small(t), Options{Filter: reports.Filter{Course: "CHEM"}, By: reports.ByGroup})
	if err == nil || !strings.Contains(err.Error(), "no group has a class") {
		t.Errorf("with nothing to print: %v", err)
	}
}

func TestSameBytesEveryTime(t *testing.T) {
	first, _ := write(t, small(t), Options{})
	for range 4 {
		if again, _ := write(t, small(t), Options{}); !bytes.Equal(first, again) {
			t.Fatal("two exports differ")
		}
	}
	stamped := func(key string) bool { return bytes.Contains(first, []byte(key+" (D:20260803093000")) }
	if !stamped("/CreationDate") || !stamped("/ModDate") {
		t.Error("the file is not dated as its version is")
	}
}

func TestCharactersThatCannotBeShownAreReported(t *testing.T) {
	s := sample.Schedule(t, "Autumn",
		row{Key: "A", Title: "Art 🎨\ufe0f 数 א Ｂ\u200d", Room: "Room 🎨", When: "Mon 09:00-10:00"})
	s.Term = "Term 🎨"
	document, notes := write(t, s, Options{})
	if len(notes) != 1 || !strings.Contains(notes[0], "3 characters") || !strings.Contains(notes[0], "U+1F3A8") {
		t.Errorf("notes are %q", notes)
	}
	requireText(t, pages(t, document)[0], "Art □ □ □ B", "Room □")
}

func TestDenseWeeksLoseNothing(t *testing.T) {
	rows := []row{
		{Key: "BRIEF", Lecturers: "Lecturer 1", Groups: "G", Room: "Office", When: "Wed Thu 07:00-07:05"},
		{Key: "LATE", Groups: "G", When: "Fri 21:00-22:00"},
	}
	for i := range 20 {
		key, room := fmt.Sprintf("C%02d", i), fmt.Sprintf("R%02d", i)
		rows = append(rows, row{Key: key, Groups: "G", Room: room, When: "Mon Tue 09:00-11:00"})
	}
	for i := range 900 {
		rows = append(rows, row{Key: fmt.Sprintf("U%03d", i), Groups: "G"})
	}
	document, _ := write(t, sample.Schedule(t, "Autumn", rows...), Options{By: reports.ByGroup})
	got := pages(t, document)
	all := strings.Join(got, " ")
	for i := range 20 {
		key, room := fmt.Sprintf("C%02d", i), fmt.Sprintf("R%02d", i)
		if strings.Count(all, key) != 2 || strings.Count(all, room) != 2 {
			t.Errorf("%s in %s is not printed once for each of its days", key, room)
		}
	}
	requireText(t, all, "[1] Wed Thu 07:00–07:05 · BRIEF · Office · Lecturer 1", "U000", "U899")
	requireText(t, got[0], "part 1 of ")
	requireText(t, got[len(got)-1], "continued")
}

func TestLabelsStayInsideTheirCards(t *testing.T) {
	c, err := newCanvas("a4")
	if err != nil {
		t.Fatal(err)
	}
	const title = "An introduction to extraordinarily long titles"
	l := label{"MATH 101/A + STAT 101/A", "09:00–10:00", title, []string{"odd weeks"}, []string{"Room 12", "Lecturer 7"}}
	fitted := 0
	for width := 5.0; width < 60; width += 2.5 {
		for height := 1.0; height < 30; height += 1.5 {
			lines, used := c.fit(l, width, height), 0.0
			for _, line := range lines {
				used += line.style.leading()
				used := c.measure(line.text, line.style) + c.measure(line.aside, style{size: line.style.size})
				if used > width || line.style.size < leastSize {
					t.Fatalf("%+v does not suit %v mm", line, width)
				}
			}
			if used > height+1e-9 {
				t.Fatalf("%+v is higher than %v mm", lines, height)
			}
			fitted += min(len(lines), 1)
		}
	}
	if fitted == 0 {
		t.Error("the label fitted nowhere")
	}
}

func BenchmarkWrite(b *testing.B) {
	s := sample.Campus(b, 1500)
	for b.Loop() {
		if _, err := Write(io.Discard, s, Options{By: reports.ByLecturer}); err != nil {
			b.Fatal(err)
		}
	}
}
