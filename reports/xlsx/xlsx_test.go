package xlsx

import (
	"archive/zip"
	"bytes"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"timetabledb/reports"
	"timetabledb/reports/internal/prose"
	"timetabledb/reports/internal/sample"
	"timetabledb/solver/model"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func export(t *testing.T, s *reports.Schedule, f reports.Filter) []byte {
	t.Helper()
	var buf bytes.Buffer
	if err := Write(&buf, s, f); err != nil {
		t.Fatal(err)
	}
	return buf.Bytes()
}

func exportDiff(t *testing.T, older, newer *reports.Schedule) []byte {
	t.Helper()
	var buf bytes.Buffer
	if err := WriteDiff(&buf, reports.NewDiff(older, newer, reports.Filter{})); err != nil {
		t.Fatal(err)
	}
	return buf.Bytes()
}

func open(data []byte) *excelize.File { return must(excelize.OpenReader(bytes.NewReader(data))) }

func textOf(f *excelize.File, sheet string) string {
	var lines []string
	for _, row := range must(f.GetRows(sheet)) {
		lines = append(lines, strings.Join(slices.DeleteFunc(row, func(cell string) bool { return cell == "" }), "|"))
	}
	return strings.Join(lines, "\n")
}

func wantText(t *testing.T, f *excelize.File, sheet string, wanted ...string) {
	t.Helper()
	text := textOf(f, sheet)
	for _, want := range wanted {
		if !strings.Contains(text, want) {
			t.Errorf("%s lacks %q:\n%s", sheet, want, text)
		}
	}
}

func fillOf(f *excelize.File, sheet, cell string) string {
	return strings.Join(must(f.GetStyle(must(f.GetCellStyle(sheet, cell)))).Fill.Color, "")
}

func TestTheListShowsLabelsInPlaceOfTheClock(t *testing.T) {
	s := sample.Cohort(t)
	if !must(open(export(t, s, reports.Filter{})).GetColVisible("Timetable", "F")) {
		t.Error("a term without labels hides its days")
	}
	s.Instance.Calendar.Labels = model.Labels{{Day: model.Mon, Name: "Day 1"}}
	f := open(export(t, s, reports.Filter{}))
	wantText(t, f, "Timetable", "type|when", "|Day 1 ")
	for column, shown := range map[string]bool{"E": true, "F": false, "G": false, "H": false, "I": true} {
		if must(f.GetColVisible("Timetable", column)) != shown {
			t.Errorf("column %s: want shown = %v", column, shown)
		}
	}
}

func TestWeeksAndSubGroups(t *testing.T) {
	f := open(export(t, sample.Cohort(t), reports.Filter{}))
	wantText(t, f, "Timetable", "last_date|weeks|type", "2026-12-15|odd|lab")
	wantText(t, f, "Index", "room|Lab|1|2\n", "lecturer|Assistant 1|2|3\n", "group|Y1|3|4\n")
	wantText(t, f, "Group weeks", "BIO 2/B lab\nY1-B only\n14:00-16:00  Lab\nodd weeks", "Some students also take ART 1")
}

func campus(t *testing.T) *reports.Schedule {
	return sample.Schedule(t, "Fall", []sample.Row{
		{Key: "MATH 1/001", Title: "Algebra", Lecturers: "Lecturer 1", Groups: "Year 1",
			Room: "A1", When: "Mon Wed 09:00-10:15"},
		{Key: "MATH 2/001", Title: "Calculus", Lecturers: "Lecturer 2", Room: "A1", When: "Mon 10:00-11:00"},
		{Key: "PHYS 1/001", Title: "Optics", Lecturers: "Lecturer 2", Room: "B2", When: "Sat 08:30-09:30"},
		{Key: "THES 1/001", Title: "Thesis", Lecturers: "Lecturer 2"},
	}...)
}

func sheetsOf(s *reports.Schedule, kind reports.Kind) []weekSheet {
	return weekSheets(prose.English, nil, s.Grids(kind, reports.Filter{}), newList("Index", "", "", "", ""))
}

func TestTheSheetsOfAnExport(t *testing.T) {
	f := open(export(t, campus(t), reports.Filter{}))
	want := []string{"Timetable", "About", "Index", "Room weeks", "Lecturer weeks", "Group weeks", "Violations"}
	if got := f.GetSheetList(); !slices.Equal(got, want) {
		t.Fatalf("the sheets are %q", got)
	}
	wantText(t, f, "Timetable", "MATH 1|001|Algebra|Lecturer 1|A1|Mon Wed|09:00|10:15\n", "THES 1|001|Thesis|Lecturer 2")
	wantText(t, f, "About", "Term|Fall\nVersion|1\n", "Stored|2026-08-03 09:30 UTC", "Hard violations|1")
	wantText(t, f, "Room weeks", "Room A1", "! MATH 2/001\nCalculus\n10:00-11:00\nLecturer 2", "Mon|Tue|Wed|Thu|Fri|Sat")
	wantText(t, f, "Lecturer weeks", "08:30-09:30  B2", "No time: THES 1/001 Thesis")
	wantText(t, f, "Violations", "hard|room-clash|1|0|MATH 1/001; MATH 2/001")
	if clashing, free := fillOf(f, "Timetable", "A2"), fillOf(f, "Timetable", "A4"); clashing != paleRed || free != "" {
		t.Errorf("a clashing row is filled %q and a free one %q", clashing, free)
	}
	for _, sheet := range want {
		if fit := must(f.GetSheetProps(sheet)).FitToPage; fit == nil || !*fit {
			t.Errorf("%s does not print at the page's width", sheet)
		}
	}
	for r, row := range must(f.GetRows("Index"))[1:] {
		_, target, err := f.GetCellHyperLink("Index", fmt.Sprint("B", r+2))
		sheet, cell, _ := strings.Cut(strings.TrimPrefix(target, "'"), "'!")
		if err != nil || !strings.HasSuffix(must(f.GetCellValue(sheet, cell)), row[1]) {
			t.Errorf("%s links to %s (%v)", row[1], target, err)
		}
	}
}

func TestAFilterLeavesOneWeek(t *testing.T) {
	f := open(export(t, campus(t), reports.Filter{Room: "B2"}))
	if got := f.GetSheetList(); !slices.Equal(got, []string{"Timetable", "About", "Room weeks"}) {
		t.Errorf("the sheets are %q", got)
	}
	wantText(t, f, "About", "Filter|room B2\nSections|1 of 4")
}

func TestTheSameInputGivesTheSameBytes(t *testing.T) {
	first := export(t, campus(t), reports.Filter{})
	for range 3 {
		if !bytes.Equal(export(t, campus(t), reports.Filter{}), first) {
			t.Fatal("two exports differ")
		}
	}
}

func TestACrowdedDayLosesNoMeetingAndMergesNoCellTwice(t *testing.T) {
	var rows []sample.Row
	for i := range 7 {
		rows = append(rows, sample.Row{Key: fmt.Sprint("C", i), Room: "R", When: fmt.Sprintf("Tue Sun 22:%02d-24:00", 7*i)})
	}
	s := sample.Schedule(t, "Fall", rows...)
	out := slices.Collect(sheetsOf(s, reports.ByRoom)[0].pages(s, reports.Filter{}))[0]
	for i, a := range out.merges {
		for _, b := range out.merges[:i] {
			if a.top < b.bottom && b.top < a.bottom && a.left < b.right && b.left < a.right {
				t.Errorf("%v overlaps %v", a, b)
			}
		}
	}
	text := textOf(open(export(t, s, reports.Filter{})), "Room weeks")
	for _, row := range rows {
		if n := strings.Count(text, row.Key); n != 2 {
			t.Errorf("%s is shown %d times", row.Key, n)
		}
	}
}

func TestManyWeeksStayWithinASheetsPageBreaks(t *testing.T) {
	var rows []sample.Row
	for i := range weeksPerSheet + 1 {
		rows = append(rows, sample.Row{Key: fmt.Sprint("C", i), Lecturers: fmt.Sprint("Lecturer ", i)})
	}
	s := sample.Schedule(t, "Fall", rows...)
	data := export(t, s, reports.Filter{})
	archive := must(zip.NewReader(bytes.NewReader(data), int64(len(data))))
	if breaks := bytes.Count(must(fs.ReadFile(archive, sheetPart(4))), []byte("<brk ")); breaks != weeksPerSheet-1 {
		t.Errorf("the first sheet of weeks has %d breaks", breaks)
	}
	wantText(t, open(data), "Lecturer weeks 2", "Lecturer 1000", "No time: C1000")
}

func TestTheIndexCountsAnHourOnce(t *testing.T) {
	wantText(t, open(export(t, campus(t), reports.Filter{})), "Index", "room|A1|3|3.25\n", "Lecturer 2|2|2\n")
}

func writeRows(columns []string, rows ...[]any) (*bytes.Buffer, error) {
	var buf bytes.Buffer
	return &buf, WriteRows(&buf, "sql", columns, slices.Values(rows))
}

func TestATablesCellsKeepTheirTypes(t *testing.T) {
	const text, number = excelize.CellTypeInlineString, excelize.CellTypeUnset
	for _, c := range []struct {
		cell any
		want string
		kind excelize.CellType
	}{
		{int64(30), "30", number}, {new(2.5), "2.5", number}, {"001", "001", text}, {"=1+1", "=1+1", text},
		{int64(1) << 60, "1152921504606846976", text}, {math.Inf(1), "+Inf", text}, {[]byte{255}, "ff", text},
		{[]string{"a", "b"}, "a; b", text}, {true, "TRUE", excelize.CellTypeBool}, {nil, "", number},
	} {
		f := open(must(writeRows([]string{"=x"}, []any{c.cell})).Bytes())
		got, kind := must(f.GetCellValue("Table", "A2")), must(f.GetCellType("Table", "A2"))
		if got != c.want || kind != c.kind {
			t.Errorf("%#v is %q of type %d, want %q of type %d", c.cell, got, kind, c.want, c.kind)
		}
	}
}

func TestATableLosesNoRowAndCutsNoText(t *testing.T) {
	for _, n := range []int{0, 999, 2500} {
		var rows [][]any
		for i := range n {
			rows = append(rows, []any{i + 1})
		}
		got := must(open(must(writeRows([]string{"0"}, rows...)).Bytes()).GetRows("Table"))
		if len(got) != n+1 || got[n][0] != fmt.Sprint(n) {
			t.Errorf("%d rows under a heading give %d, the last %q", n, len(got), got[len(got)-1])
		}
	}
	buf, err := writeRows([]string{"note"}, []any{strings.Repeat("x", 40000)})
	if err == nil || !strings.Contains(err.Error(), "note in row 2") || buf.Len() > 0 {
		t.Errorf("text too long for a cell gives %d bytes and %v", buf.Len(), err)
	}
}

func TestADiffHighlightsOnlyWhatChanged(t *testing.T) {
	newer := sample.Schedule(t, "Fall", []sample.Row{
		{Key: "MATH 1/001", Title: "Algebra", Lecturers: "Lecturer 1", Room: "B2", When: "Mon Wed 09:00-10:15"},
		{Key: "MATH 2/001", Title: "Calculus", Lecturers: "Lecturer 3", Room: "A1", When: "Mon 10:00-11:00"},
		{Key: "NEW 1/001"},
		{Key: "THES 1/001", Title: "Thesis", Lecturers: "Lecturer 2"},
	}...)
	f := open(exportDiff(t, campus(t), newer))
	wantText(t, f, "Summary", "Added|1\nRemoved|1\nChanged|2\n", "Unchanged|1", "room-clash|1 (hard)|0 (hard)")
	wantText(t, f, "Sections", "changed|MATH 1|001|Algebra|room|Mon Wed 09:00-10:15|Mon Wed 09:00-10:15|A1|B2|")
	wantText(t, f, "By lecturer", "Lecturer 1|room changed|MATH 1", "Lecturer 2|no longer teaches|MATH 2",
		"Lecturer 2|section removed|PHYS 1", "Lecturer 3|takes over")
	wantText(t, f, "Names", "lecturer|came|Lecturer 3")
	fills := map[string]string{
		"G2": "", "H2": amber, "I2": amber, "K2": "", "I3": "", "K3": amber, "A4": paleGreen, "A5": paleRed,
	}
	for cell, want := range fills {
		for _, sheet := range []string{"Sections", "By lecturer"} {
			if got := fillOf(f, sheet, cell); got != want && (sheet == "Sections" || cell[1] == '2') {
				t.Errorf("%s!%s is filled %q, want %q", sheet, cell, got, want)
			}
		}
	}
}

func TestHostileTextStaysText(t *testing.T) {
	const formula, markup = `=HYPERLINK("x","y")`, "</t></is><f>1+1</f>&F _x0041_ ]]>"
	s := sample.Schedule(t, "'&P]:"+strings.Repeat("&", 300), []sample.Row{
		{Key: "+1/-2", Title: markup, Lecturers: formula, Groups: "@x", Room: "'!A1", When: "Mon 09:00-10:00"},
		{Key: "B", Title: strings.Repeat("long ", 9000), Lecturers: "\x1b[2J\x00\xff", Room: "'!A1", When: "Mon 09:00-10:00"},
	}...)
	s.Note = formula
	data := export(t, s, reports.Filter{})
	wantText(t, open(data), "Timetable", "+1|-2|"+markup+"|"+formula+"|'!A1|")
	for _, data := range [][]byte{data, exportDiff(t, campus(t), s)} {
		for _, part := range must(zip.NewReader(bytes.NewReader(data), int64(len(data)))).File {
			for tokens := xml.NewDecoder(must(part.Open())); ; {
				token, err := tokens.Token()
				if errors.Is(err, io.EOF) {
					break
				}
				if element, _ := token.(xml.StartElement); err != nil || element.Name.Local == "f" {
					t.Fatalf("%s holds a formula or is malformed: %v", part.Name, err)
				}
			}
		}
	}
}

func BenchmarkWrite1500Sections(b *testing.B) {
	var rows []sample.Row
	for i := range 1500 {
		days, hour := []string{"Mon Thu", "Tue Fri", "Wed"}[i%3], 8+i/150
		rows = append(rows, sample.Row{
			Key: fmt.Sprintf("C %d/A", i), Title: "Synthetic course", Lecturers: fmt.Sprint("Lecturer ", i%583),
			Room: fmt.Sprint("Room ", i%142), When: fmt.Sprintf("%s %02d:00-%02d:50", days, hour, hour),
		})
	}
	s := sample.Schedule(b, "Fall", rows...)
	for b.Loop() {
		if err := Write(io.Discard, s, reports.Filter{}); err != nil {
			b.Fatal(err)
		}
	}
}
