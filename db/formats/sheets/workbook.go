package sheets

import (
	"cmp"
	"fmt"
	"io"
	"strconv"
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
	ruleNames := x.writeNotes(b, pages)
	for _, p := range pages {
		x.writeSheet(p)
	}
	x.addChoices(pages, standardChoices(b.extended))
	if b.extended {
		x.addChoices(pages, extraChoices(ruleNames))
	}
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

func (x *workbook) writeSheet(p page) {
	const narrowest, widest = 10, 45
	_, err := x.NewSheet(p.name)
	x.check(err)
	for i, c := range p.columns {
		width, style := narrowest, x.text
		for _, record := range p.records {
			width = max(width, min(widest, utf8.RuneCountInString(record[i])+3))
		}
		if c.traits&numeric != 0 {
			style = x.number
		}
		x.check(x.SetColStyle(p.name, columnName(i), style))
		x.check(x.SetColWidth(p.name, columnName(i), columnName(i), float64(width)))
	}
	for row, record := range p.records {
		for i, text := range record {
			x.writeCell(p, i, row+1, text)
		}
	}
	for i, c := range p.columns {
		x.check(x.SetCellStyle(p.name, cellName(i, 1), cellName(i, 1), x.headerStyle(c)))
		help := excelize.NewDataValidation(true)
		help.SetSqref(cellName(i, 1))
		help.SetInput(c.name, c.about)
		x.check(x.AddDataValidation(p.name, help))
	}
	x.check(x.SetPanes(p.name, &excelize.Panes{Freeze: true, YSplit: 1, TopLeftCell: "A2", ActivePane: "bottomLeft"}))
}

func (x *workbook) headerStyle(c column) int {
	if c.traits&required != 0 {
		return x.requiredHeader
	}
	return x.optionalHeader
}

func (x *workbook) writeCell(p page, column, row int, text string) {
	if text == "" {
		return
	}
	if p.columns[column].traits&numeric != 0 {
		if n, err := strconv.ParseFloat(text, 64); err == nil {
			x.check(x.SetCellFloat(p.name, cellName(column, row), n, -1, 64))
			return
		}
	}
	if len(text) > excelize.TotalCellChars && len(utf16.Encode([]rune(text))) > excelize.TotalCellChars {
		x.check(fmt.Errorf("row %d of the %s sheet has a longer %s than a workbook's cell can hold; "+
			"write a folder of CSV files instead",
			row, p.name, p.columns[column].name))
	}
	x.check(x.SetCellStr(p.name, cellName(column, row), text))
}
