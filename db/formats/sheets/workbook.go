package sheets

import (
	"cmp"
	"fmt"
	"io"
	"strconv"
	"strings"
	"unicode/utf16"
	"unicode/utf8"

	"github.com/xuri/excelize/v2"
)

// WriteWorkbook writes the sheets as an .xlsx workbook, after a sheet of notes.
// Text is stored as text, so none of it can be a formula.
func (b *Book) WriteWorkbook(w io.Writer) error {
	x := &workbook{File: excelize.NewFile()}
	defer func() { _ = x.Close() }()
	x.defineStyles()
	x.check(x.SetSheetName(x.GetSheetName(0), notesName))
	pages := b.pages()
	x.writeNotes(b.preface, pages)
	for _, p := range pages {
		x.writeSheet(&layout{name: layouts[p.sheet].name, columns: p.columns}, p.records)
	}
	x.addChoices(pages, b.extended)
	if x.err != nil {
		return x.err
	}
	return x.Write(w)
}

// workbook keeps the first error of the many calls that build it.
type workbook struct {
	*excelize.File
	err                            error
	text, number, wrapped, heading int // styles
	requiredHeader, optionalHeader int
}

func (x *workbook) check(err error) { x.err = cmp.Or(x.err, err) }

func (x *workbook) defineStyles() {
	const textFormat, dark, light = 49, "1F3A5F", "DCE6F2"
	style := func(s *excelize.Style) int {
		id, err := x.NewStyle(s)
		x.check(err)
		return id
	}
	header := func(ink, paper string) int {
		return style(&excelize.Style{
			NumFmt: textFormat, Font: &excelize.Font{Bold: true, Color: ink},
			Fill: excelize.Fill{Type: "pattern", Pattern: 1, Color: []string{paper}},
		})
	}
	x.text = style(&excelize.Style{NumFmt: textFormat})
	x.number = style(&excelize.Style{Alignment: &excelize.Alignment{Horizontal: "center"}})
	x.wrapped = style(&excelize.Style{Alignment: &excelize.Alignment{WrapText: true, Vertical: "top"}})
	x.heading = style(&excelize.Style{Font: &excelize.Font{Bold: true, Size: 14, Color: dark}})
	x.requiredHeader, x.optionalHeader = header("FFFFFF", dark), header(dark, light)
}

// cellName is for sheets of at most 26 columns.
func cellName(column, row int) string { return columnName(column) + strconv.Itoa(row) }
func columnName(column int) string    { return string(rune('A' + column)) }

func (x *workbook) writeSheet(l *layout, records [][]string) {
	const narrowest, widest = 10, 45
	_, err := x.NewSheet(l.name)
	x.check(err)
	for i, c := range l.columns {
		width, style := narrowest, x.text
		for _, record := range records {
			width = max(width, min(widest, utf8.RuneCountInString(record[i])+3))
		}
		if c.traits&numeric != 0 {
			style = x.number
		}
		x.check(x.SetColStyle(l.name, columnName(i), style))
		x.check(x.SetColWidth(l.name, columnName(i), columnName(i), float64(width)))
	}
	for row, record := range records {
		for i, text := range record {
			x.writeCell(l, i, row+1, text)
		}
	}
	for i, c := range l.columns {
		x.check(x.SetCellStyle(l.name, cellName(i, 1), cellName(i, 1), x.headerStyle(c)))
		help := excelize.NewDataValidation(true)
		help.SetSqref(cellName(i, 1))
		help.SetInput(c.name, c.about)
		x.check(x.AddDataValidation(l.name, help))
	}
	x.check(x.SetPanes(l.name, &excelize.Panes{Freeze: true, YSplit: 1, TopLeftCell: "A2", ActivePane: "bottomLeft"}))
}

func (x *workbook) headerStyle(c column) int {
	if c.traits&required != 0 {
		return x.requiredHeader
	}
	return x.optionalHeader
}

func (x *workbook) writeCell(l *layout, column, row int, text string) {
	if text == "" {
		return
	}
	if l.columns[column].traits&numeric != 0 {
		if n, err := strconv.ParseFloat(text, 64); err == nil {
			x.check(x.SetCellFloat(l.name, cellName(column, row), n, -1, 64))
			return
		}
	}
	if len(text) > excelize.TotalCellChars && len(utf16.Encode([]rune(text))) > excelize.TotalCellChars {
		x.check(fmt.Errorf("row %d of the %s sheet has a longer %s than a workbook's cell can hold; "+
			"write a folder of CSV files instead",
			row, l.name, l.columns[column].name))
	}
	x.check(x.SetCellStr(l.name, cellName(column, row), text))
}

// addChoices adds the drop-down lists. They offer and do not insist,
// since a cell may also hold a list or another spelling.
func (x *workbook) addChoices(pages []page, extended bool) {
	offer := func(sheet int, field string, fill func(*excelize.DataValidation)) {
		for i, c := range pages[sheet].columns {
			if c.name == field {
				v := excelize.NewDataValidation(true)
				v.SetSqref(cellName(i, 2) + ":" + cellName(i, excelize.TotalRows))
				fill(v)
				x.check(x.AddDataValidation(layouts[sheet].name, v))
			}
		}
	}
	words := func(choices ...string) func(*excelize.DataValidation) {
		return func(v *excelize.DataValidation) { x.check(v.SetDropList(choices)) }
	}
	namesIn := func(sheet int) func(*excelize.DataValidation) {
		return func(v *excelize.DataValidation) {
			v.SetSqrefDropList(fmt.Sprintf("OFFSET(%[1]s!$A$1,1,0,MAX(1,COUNTA(%[1]s!$A:$A)-1),1)", layouts[sheet].name))
		}
	}
	offer(coursesSheet, "lecturer", namesIn(lecturersSheet))
	offer(coursesSheet, "groups", namesIn(groupsSheet))
	offer(meetingsSheet, "course", namesIn(coursesSheet))
	offer(meetingsSheet, "optional", words("yes", "no"))
	offer(meetingsSheet, "rooms", namesIn(roomsSheet))
	offer(availabilitySheet, "kind", words(keywordNames(kinds)...))
	offered := keywordNames(levels)
	if !extended {
		offered = offered[:len(offered)-1]
	}
	offer(availabilitySheet, "level", words(offered...))
	offer(rulesSheet, "weight", words("hard", "off", "1", "2", "3", "5", "10"))
	offer(pinsSheet, "course", namesIn(coursesSheet))
	offer(pinsSheet, "room", namesIn(roomsSheet))
	offer(pinsSheet, "lecturer", namesIn(lecturersSheet))
}

const instructions = "Only the courses, rooms and times sheets are needed, " +
	"and in any sheet only the columns with a dark header.\n" +
	"Put ; between the items of a list. Select a header to see what its column is for.\n" +
	"When this workbook is imported, its pins and availability replace those that the term has. " +
	"Delete either sheet to keep them.\n" +
	"To load it: timetable import FILE.xlsx --term NAME"

func (x *workbook) writeNotes(preface string, pages []page) {
	row := 0
	line := func(style int, cells ...string) {
		row++
		x.check(x.SetSheetRow(notesName, cellName(0, row), &cells))
		x.check(x.SetCellStyle(notesName, cellName(0, row), cellName(1, row), style))
	}
	x.check(x.SetColWidth(notesName, "A", "A", 16))
	x.check(x.SetColWidth(notesName, "B", "B", 100))
	x.check(x.SetSheetView(notesName, 0, &excelize.ViewOptions{ShowGridLines: new(false)}))
	line(x.heading, "A term's data")
	for text := range strings.SplitSeq(strings.TrimSpace(preface+"\n"+instructions), "\n") {
		line(0, text)
	}
	row++
	line(x.requiredHeader, "sheet", "what it holds")
	for _, p := range pages {
		line(x.wrapped, layouts[p.sheet].name, layouts[p.sheet].about)
	}
}
