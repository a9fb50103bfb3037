package table

import (
	"archive/zip"
	"bytes"
	"cmp"
	"fmt"
	"io"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"
)

// packed makes a workbook of one sheet from its XML and its one custom format, which is style 1.
func packed(t testing.TB, sheet, format string) []byte {
	return packedSheets(t, 1, sheet, format)
}

func packedSheets(t testing.TB, copies int, sheet, format string) []byte {
	var out bytes.Buffer
	archive := zip.NewWriter(&out)
	for name, text := range map[string]string{
		"_rels/.rels": `<Relationships><Relationship Id="a" Type="x/officeDocument" Target="xl/workbook.xml"/>` +
			`</Relationships>`,
		"xl/workbook.xml": `<workbook><sheets>` + strings.Repeat(`<sheet name="S" r:id="a"/>`, copies) +
			`</sheets></workbook>`,
		"xl/_rels/workbook.xml.rels": `<Relationships><Relationship Id="a" Type="x/worksheet" Target="/xl/s.xml"/>` +
			`<Relationship Id="b" Type="x/styles" Target="y.xml"/></Relationships>`,
		"xl/y.xml": `<styleSheet><numFmt numFmtId="164" formatCode="` + format + `"/>` +
			`<cellXfs><xf numFmtId="0"/><xf numFmtId="164"/></cellXfs></styleSheet>`,
		"xl/s.xml": `<worksheet><row><c t="inlineStr"><is><t>room</t></is></c></row>` + sheet + `</worksheet>`,
	} {
		w, err := archive.CreateHeader(&zip.FileHeader{Name: name})
		if err != nil {
			t.Fatal(err)
		}
		if _, err := io.WriteString(w, text); err != nil {
			t.Fatal(err)
		}
	}
	if err := archive.Close(); err != nil {
		t.Fatal(err)
	}
	return out.Bytes()
}

func TestNumberFormats(t *testing.T) {
	for _, c := range [][3]string{
		{"1", "000", "001"},
		{"101", "General", "101"},
		{"1.1", "0.00", "1.10"},
		{"7", "&quot;R-&quot;00", "R-07"},
		{"0.30000000000000004", "@", "0.3"},
		{"1.2345678901E+10", "General", "12345678901"},
		{"46389", "[$-409]d\\-mmm\\-yy;@", "2027-01-02"},
		{"46389.5", "m/d/yy h:mm", "2027-01-02 12:00"},
		{"46389.5", "h:mm", "12:00"},
		{"0.33333333333", "hh:mm", "08:00"},
		{"0.0625", "h:mm", "1:30"},
		{"0.0625", "h:mm AM/PM", "01:30 am"},
		{"1", "hh:mm", "24:00"},
		{"1.25", "[h]:mm", "30:00"},
		{"3", "0 &quot;days&quot;", "3 days"},
	} {
		if got, _ := readRooms(packed(t, `<row><c s="1"><v>`+c[0]+`</v></c></row>`, c[1]), plainly); got != c[2]+"=;" {
			t.Errorf("%s in the format %s reads as %s, want %s", c[0], c[1], got, c[2])
		}
	}
}

func TestANumberIsReadAsStoredAndNotAsRounded(t *testing.T) {
	sheets, err := parse("f", packed(t, `<row><c s="1"><v>1.5</v></c></row>`, "0"), plainly, new(Log))
	if err != nil {
		t.Fatal(err)
	}
	cell := sheets[0].rows[1].cell(0)
	if got, err := (Options{Decimal: "comma"}).Minutes(nil, 9)(cell); got != 90 {
		t.Errorf("%v minutes, %v", got, err)
	}
	if _, err := plainly.Ints(nil, 9)(cell); err == nil || !strings.Contains(err.Error(), `"1.5" is not a whole number`) {
		t.Errorf("got %v", err)
	}
}

func TestUnusualWorksheets(t *testing.T) {
	for sheet, want := range map[string]string{
		`<row><c t="inlineStr"><is><r><t>a</t></r><r><t>_x000D_b</t></r><rPh><t>x</t></rPh></is></c></row>`: "a\nb=;",
		`<row r="1048576"><c r="XFD1048576" s="1"/><c r="A1048576"><f>1+1</f><v>2</v></c></row>`:            "2=;",
		`<row><c><v>1</v></c></row><mergeCell ref="A2:XFD1048576"/>`:                                        "1=;",
		`<row><c><f>1+1</f></c></row>`:                "row 2, column room: the cell has a formula that was never calculated",
		`<row><c t="e"><v>#N/A</v></c></row>`:         "spreadsheet error #N/A",
		`<row><c t="s"><v>7</v></c></row>`:            "f, sheet S: this is not a sound .xlsx workbook",
		`<row><c r="XFD2"><v>1</v></c></row>`:         "more columns than the limit",
		`<row><c><v>1`:                                "not a sound .xlsx workbook",
		`<x y="` + strings.Repeat("y", 5<<20) + `"/>`: "longer than any spreadsheet allows",
	} {
		if got, _ := readRooms(packed(t, sheet, ""), plainly); !strings.Contains(got, want) {
			t.Errorf("%.80s: got %s, want %s", sheet, got, want)
		}
	}
}

func TestMergedCellsAndTitles(t *testing.T) {
	x := excelize.NewFile()
	for i, row := range [][]any{
		{"Rooms of the east campus"}, {}, {"Salón", "Cupo"}, {"Ground floor"}, {"a", 30}, {"b"}, {"c", true},
	} {
		if err := x.SetSheetRow("Sheet1", fmt.Sprint("B", i+1), &row); err != nil {
			t.Fatal(err)
		}
	}
	var out bytes.Buffer
	if err := cmp.Or(
		x.MergeCell("Sheet1", "B1", "E1"),
		x.MergeCell("Sheet1", "B4", "C4"),
		x.MergeCell("Sheet1", "C5", "C6"),
		x.Write(&out),
	); err != nil {
		t.Fatal(err)
	}
	got, notes := readRooms(out.Bytes(), plainly)
	if got != "a=30;b=30;c=TRUE;" ||
		fmt.Sprint(notes) != "[f, sheet Sheet1, row 4: skipped a heading that is merged across the table]" {
		t.Errorf("got %s with %v", got, notes)
	}
}

func TestDatesCountedFrom1904(t *testing.T) {
	fs := formats{from1904: true, byStyle: []numberFormat{newNumberFormat(builtInFormat(14))}}
	if got := fs.cell(44927, 0).String(); got != "2027-01-02" {
		t.Errorf("got %s", got)
	}
}

func TestAWorkbookThatUnpacksTooLargeIsNotUnpacked(t *testing.T) {
	var out bytes.Buffer
	archive := zip.NewWriter(&out)
	_, err := archive.CreateRaw(
		&zip.FileHeader{Name: "xl/s.xml", Method: zip.Deflate, UncompressedSize64: maxUnpackedBytes + 1},
	)
	if err := cmp.Or(err, archive.Close()); err != nil {
		t.Fatal(err)
	}
	if got, _ := readRooms(out.Bytes(), plainly); !strings.Contains(got, "unpacks to more than the limit of 500 MB") {
		t.Error(got)
	}
}

func TestTheLimitOnSheets(t *testing.T) {
	if sheets, err := parse("f", packedSheets(t, maxSheets, "", ""), plainly, new(Log)); len(sheets) != maxSheets {
		t.Errorf("got %d sheets, %v", len(sheets), err)
	}
	if got, _ := readRooms(
		packedSheets(t, maxSheets+1, "", ""),
		plainly,
	); !strings.Contains(
		got,
		"more sheets than the limit of 1000",
	) {
		t.Error(got)
	}
}

// One small merged range fills many cells, and each of them counts.
func TestTheLimitOnCells(t *testing.T) {
	for ref, refused := range map[string]bool{"A2:B2": false, "A2:Z2": true} {
		w, err := openWorkbook(packed(t, `<row><c><v>1</v></c></row><mergeCell ref="`+ref+`"/>`, ""))
		if err != nil {
			t.Fatal(err)
		}
		w.spent.cells = maxCells - 10
		if _, err := w.readRows(
			"xl/s.xml",
		); strings.Contains(
			fmt.Sprint(err),
			"more cells than the limit of 10000000",
		) != refused {
			t.Errorf("%s: got %v", ref, err)
		}
	}
}

func FuzzWorksheet(f *testing.F) {
	f.Add(
		`<row r="3"><c r="A3" s="1"><v>1.5</v></c><c t="b"><v>1</v></c></row><mergeCell ref="A3:B4"/>`,
		"#,##0.0;[Red]-0",
	)
	f.Add(`<row><c s="1"><f>x</f><v>46389.5</v></c></row>`, "d/m/yy h:mm")
	f.Fuzz(func(t *testing.T, sheet, format string) {
		if got, _ := readRooms(packed(t, sheet, format), plainly); strings.ContainsAny(got, "\x00\r") {
			t.Errorf("%q keeps a zero byte or a carriage return", got)
		}
	})
}
