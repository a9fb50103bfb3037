package table

import (
	"archive/zip"
	"bytes"
	"errors"
	"fmt"
	"strings"
	"testing"
)

// sheetsOf spells a file's sheets, with < and ^ for merged cells and ~ before a struck one, or else its error.
func sheetsOf(data []byte) string {
	sheets, err := parse("f", data, Options{}, &Log{})
	if err != nil {
		return err.Error()
	}
	var out strings.Builder
	for _, s := range sheets {
		rows, _ := s.Rows()
		fmt.Fprintf(&out, "[%s]", s.Name)
		for _, r := range rows {
			fmt.Fprintf(&out, " %d:", r.Number)
			for _, c := range r.Cells() {
				mark := map[bool]string{c.struck: "~", c.lowered: "^", c.copied: "<"}[true]
				out.WriteString(mark + c.String() + "|")
			}
		}
	}
	return out.String()
}

var pages = map[string]string{
	`<table><tr><th>a&nbsp;b<th>="01"<tr><td> c <br>
		d<td><s>e</s></table>`: "[table 1] 1:a b|01| 2:c\nd|~e|",
	`<h2>Monday</h2><table><tr><td rowspan=2>a<td colspan=2>b<tr><td>c<td>d</table><table><tr><td>e`: "" +
		"[Monday] 1:a|b|<b| 2:^a|c|d|[table 2] 1:e|",
	`<html><script>"<td>"</script><table><tr><td><table><tr><td>a<td>b</table><td>c`: "[table 1] 1:a\nb|c|",
	"<meta charset=windows-1251><table><tr><td>\xcf\xed":                             "[table 1] 1:Пн|",
	`<?xml version="1.0"?><Worksheet ss:Name="S"><Table><Row><Cell><Data>a</Data></Cell>
		<Cell ss:Index="3" ss:MergeAcross="1"><Data>b</Data></Cell></Row></Table>`: "[S] 1:a||b|<b|",
	"<html><p>Nothing": "f: this web page has no table; save the table itself as .xlsx or CSV",
}

func TestWebPages(t *testing.T) {
	for page, want := range pages {
		if got := sheetsOf([]byte(page)); got != want {
			t.Errorf("%s\n got %q\nwant %q", page, got, want)
		}
	}
}

func openDocumentOf(t testing.TB, rows string) []byte {
	var out bytes.Buffer
	archive := zip.NewWriter(&out)
	part, err := archive.Create(openDocumentContent)
	if err == nil {
		_, err = fmt.Fprintf(part, `<d><style name="x"><text-properties text-line-through-style="solid"/></style>`+
			`<table name="S">%s</table></d>`, strings.NewReplacer("<r", "<table-row", "</r>", "</table-row>",
			"<c", "<table-cell", "</c>", "</table-cell>").Replace(rows))
	}
	if err := errors.Join(err, archive.Close()); err != nil {
		t.Fatal(err)
	}
	return out.Bytes()
}

var openDocuments = map[string]string{
	`<r><c number-columns-repeated="2"><p>a<s/>b</p></c><c number-columns-repeated="16000"/></r>` +
		`<r number-rows-repeated="1048000"><c number-columns-repeated="16384"/></r>`: "[S] 1:a b|a b|",
	`<r><c date-value="2027-01-11"><p>1/11</p></c><c time-value="PT09H30M00S"><p>?</p></c>` +
		`<c value="1"><p>001</p></c></r>`: "[S] 1:2027-01-11|09:30|001|",
	`<r/><r><c number-columns-spanned="2"><annotation><p>note</p></annotation><p>a</p><p>b</p></c>` +
		`<x:covered-table-cell/><c style-name="x"><p>d</p></c></r>`: "[S] 2:a\nb|<a\nb|~d|",
}

func TestOpenDocuments(t *testing.T) {
	for rows, want := range openDocuments {
		if got := sheetsOf(openDocumentOf(t, rows)); got != want {
			t.Errorf("%s\n got %q\nwant %q", rows, got, want)
		}
	}
}

func TestPagesAndOpenDocumentsPastTheLimitsAreRefused(t *testing.T) {
	repeated := func(rows, columns int) []byte {
		const row = `<r number-rows-repeated="%d"><c number-columns-repeated="%d"><p>a</p></c></r>`
		return openDocumentOf(t, fmt.Sprintf(row, rows, columns))
	}
	for want, data := range map[string][]byte{
		"more rows than the limit":    repeated(maxRows+1, 1),
		"more columns than the limit": repeated(1, maxColumns+1),
		"more cells than the limit":   repeated(maxRows, maxColumns),
		"nested deeper than":          []byte(strings.Repeat("<table><td>", maxNesting+1)),
		"more sheets than the limit":  []byte(strings.Repeat("<table><td>a</table>", maxSheets+1)),
		"limit of 1000; delete":       []byte("<table>" + strings.Repeat("<td colspan=999 rowspan=9999>a", 3)),
	} {
		if got := sheetsOf(data); !strings.Contains(got, want) {
			t.Errorf("got %.200q, want %q", got, want)
		}
	}
}

func TestWhatAScriptLeavesInAWorkbook(t *testing.T) {
	w := &workbook{stale: true, formats: formats{from1904: true, byStyle: []numberFormat{{}, {struck: true}}}}
	packed, err := openWorkbook(packedSheets(t, 1, `<row><c><f>B2+1</f><v>0</v></c><c s="1"><v>44936</v></c></row>`, ""))
	if err != nil {
		t.Fatal(err)
	}
	w.parts, w.unread = packed.parts, packed.unread
	rows, err := w.readRows("xl/s.xml")
	if err != nil {
		t.Fatal(err)
	}
	formula, number := rows[1].cells[0], rows[1].cells[1]
	date, _ := plainly.Dates(nil)(number)
	if formula.kind != uncalculatedCell || date.String() != "2027-01-11" || !number.Struck() {
		t.Errorf("the formula is %+v, and the number %+v is the date %v", formula, number, date)
	}
}

func TestSeparatorsWithoutAHeaderToGoBy(t *testing.T) {
	for text, want := range map[string]string{
		"a;b, c;1\nd;e, f;2": ";", "x,y\n1,2 | 3 | 4 | 5\n6,7 | 8 | 9 | 0": ",", "A1 M 9:00 9:50\nA2 W 9:00 9:50\n": " ",
		"a": ",",
	} {
		if got := (&Sheet{text: text}).Separator(); got != want {
			t.Errorf("%q is parted by %q, want %q", text, got, want)
		}
	}
}

func TestDaysInOtherLanguagesAndHoursWithFractions(t *testing.T) {
	cells := func(texts string) (all []Cell) {
		for text := range strings.SplitSeq(texts, "|") {
			all = append(all, NewCell(text))
		}
		return all
	}
	for column, want := range map[string]string{
		"Segunda-feira|3ª e 5ª|SÁB": "[Mon Tue Thu Sat]", "Mo|Di|Do": "[Mon Tue Thu]", "Cuma|Cumartesi|Salı": "[Fri Sat Tue]",
		"Пн|среда": "[Mon Wed]", "lundi, jeudi": "[Mon Thu]",
		"8-9.5|9.5 a 11.75": "[08:00 09:30 09:30 11:45]", "8-9.5|9.3-10.45": "[08:00 09:50 09:30 10:45]",
		"8.50-9.50": "[08:50 09:50]",
	} {
		var got []any
		for _, c := range cells(column) {
			if days, err := plainly.Days(cells(column))(c); err == nil {
				got = append(got, days)
			} else if slot, err := plainly.Clocks(cells(column)).Range(c); err == nil {
				got = append(got, slot.Start, slot.End)
			}
		}
		if fmt.Sprint(got) != want {
			t.Errorf("%s gives %v, want %s", column, got, want)
		}
	}
}

// wantSound holds that a file is refused with a place, or gives rows that are in order and hold something.
func wantSound(t *testing.T, data []byte) {
	sheets, err := parse("f", data, Options{}, &Log{})
	if _, placed := errors.AsType[Problems](err); err != nil && !placed {
		t.Fatalf("the error has no place: %v", err)
	}
	for _, s := range sheets {
		for i, r := range s.rows {
			if r.empty() || len(r.cells) > maxColumns || i > 0 && r.Number <= s.rows[i-1].Number {
				t.Fatalf("row %d is empty, too wide or out of order", r.Number)
			}
		}
	}
}

func FuzzPage(f *testing.F) {
	for page := range pages {
		f.Add(page)
	}
	f.Fuzz(func(t *testing.T, page string) { wantSound(t, []byte("<html>"+page)) })
}

func FuzzOpenDocument(f *testing.F) {
	for rows := range openDocuments {
		f.Add(rows)
	}
	f.Fuzz(func(t *testing.T, rows string) { wantSound(t, openDocumentOf(t, rows)) })
}
