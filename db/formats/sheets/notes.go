package sheets

import (
	"cmp"
	"fmt"
	"strings"

	"github.com/xuri/excelize/v2"

	"timetabledb/solver/model"
	"timetabledb/solver/score"
	"timetabledb/solver/words"
)

const instructions = "Only the courses, rooms and times sheets are needed, " +
	"and in any sheet only the columns with a dark header.\n" +
	"Put ; between the items of a list. Select a header to see what its column is for.\n" +
	"When this workbook is imported, its pins and availability replace those that the term has. " +
	"Delete either sheet to keep them.\n" +
	"To load it: timetable import FILE.xlsx --term NAME"

// textWidth is how many characters a line of the second column holds.
const textWidth = 100

// notes is the first sheet of a workbook, written from the top.
type notes struct {
	*workbook
	row int
}

func (n *notes) line(style int, cells ...string) {
	n.row++
	n.check(n.SetSheetRow(notesName, cellName(0, n.row), &cells))
	n.check(n.SetCellStyle(notesName, cellName(0, n.row), cellName(1, n.row), style))
}

// paragraph sets the row's height, since not every spreadsheet fits it to wrapped text.
func (n *notes) paragraph(topic, text string) {
	const lineHeight = 15
	n.line(n.wrapped, topic, text)
	n.check(n.SetRowHeight(notesName, n.row, float64(lineHeight*(1+len(text)/textWidth))))
}

func (n *notes) header(cells ...string) {
	n.row++
	n.line(n.requiredHeader, cells...)
}

// writeNotes returns the cells that hold the names of the rules, if the book is extended.
func (x *workbook) writeNotes(b *Book, pages []page) (ruleNames string) {
	n := notes{workbook: x}
	x.check(x.SetColWidth(notesName, "A", "A", 16))
	x.check(x.SetColWidth(notesName, "B", "B", textWidth))
	x.check(x.SetSheetView(notesName, 0, &excelize.ViewOptions{ShowGridLines: new(false)}))
	n.line(x.heading, "A term's data")
	for text := range strings.SplitSeq(strings.TrimSpace(b.preface+"\n"+instructions), "\n") {
		n.line(0, text)
	}
	n.header("sheet", "what it holds")
	for _, p := range pages {
		n.line(x.wrapped, p.name, p.about)
	}
	if !b.extended {
		return ""
	}
	x.check(x.SetColWidth(notesName, "A", "A", 20))
	ruleNames = n.listRules()
	for _, p := range pages {
		n.header(p.name, "what the column holds")
		for _, c := range p.columns {
			n.paragraph(c.name, c.about)
		}
	}
	return ruleNames
}

func (n *notes) listRules() (names string) {
	n.header("rule", "what counts as breaking it once")
	first := n.row + 1
	for _, rule := range score.Rules() {
		if !rule.Name.IsFixed() {
			n.paragraph(string(rule.Name), explain(&rule))
		}
	}
	return fmt.Sprintf("%s!$A$%d:$A$%d", notesName, first, n.row)
}

func explain(rule *score.RuleInfo) string {
	text := strings.TrimSuffix(rule.Unit, ".") + "."
	if rule.Value != "" {
		text += " Value: " + rule.Value + "."
	}
	if len(rule.For) > 0 {
		text += " For: " + words.Or(spellEach(rule.For, func(s model.Scope) string { return string(s) })) + "."
	}
	if form := rule.OverTerm; form != nil {
		text += " With count term: " + strings.TrimSuffix(form.Unit, ".") + "."
		if form.Value != rule.Value {
			text += " Value: " + cmp.Or(form.Value, "none") + "."
		}
	}
	return strings.ReplaceAll(text, "`", "") + " Default: " + rule.Default.String() + "."
}
