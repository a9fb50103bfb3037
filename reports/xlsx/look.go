package xlsx

import (
	"cmp"

	"github.com/xuri/excelize/v2"
)

// The colours are pale enough to print under black text, and never the only sign of anything.
const (
	ink, muted, alarm = "1F2933", "52606D", "B42318"
	navy, white       = "1F3A5F", "FFFFFF"
	rule, frame       = "D9DEE4", "7B8794"
	paleRed, paleGrey = "FBDDDA", "EEF1F4"
	paleGreen, amber  = "DDF2E0", "FFF0B8"
	linkBlue          = "1155CC"

	fontName = "Calibri"
	bodySize = 10
	// textFormat stops a spreadsheet from reading an edited "001" as a number or "=A1" as a formula.
	textFormat = 49
)

// blockFills tell courses apart. None is near paleRed or amber, which mark violations.
var blockFills = []string{"DCE9F9", "DFF1E3", "E9E2F6", "D8F0F0", "ECEFD9", "E4E8EE", "F1E8DD"}

// look is a cell's style, in a form that can key a map.
type look struct {
	fill, color              string
	size                     float64
	bold, underline          bool
	wrap, middle, text       bool
	align                    string
	top, bottom, left, right string // the colour of each border, if it has one
}

var (
	titleLook   = look{size: 16, bold: true, color: navy, middle: true, text: true}
	noteLook    = look{color: muted, text: true, wrap: true}
	headingLook = look{fill: navy, color: white, bold: true, middle: true, text: true}
	bodyLook    = look{wrap: true, text: true, bottom: rule}
)

func (b *workbook) style(l look) int {
	if id, ok := b.styles[l]; ok {
		return id
	}
	font := &excelize.Font{Family: fontName, Size: cmp.Or(l.size, bodySize), Bold: l.bold, Color: cmp.Or(l.color, ink)}
	s := &excelize.Style{
		Font:      font,
		Alignment: &excelize.Alignment{Horizontal: l.align, Vertical: "top", WrapText: l.wrap},
	}
	if l.middle {
		s.Alignment.Vertical = "center"
	}
	if l.underline {
		s.Font.Underline = "single"
	}
	if l.text {
		s.NumFmt = textFormat
	}
	if l.fill != "" {
		s.Fill = excelize.Fill{Type: "pattern", Pattern: 1, Color: []string{l.fill}}
	}
	for _, side := range [][2]string{{"left", l.left}, {"right", l.right}, {"top", l.top}, {"bottom", l.bottom}} {
		if side[1] != "" {
			s.Border = append(s.Border, excelize.Border{Type: side[0], Color: side[1], Style: 1})
		}
	}
	id, err := b.file.NewStyle(s)
	b.check(err)
	b.styles[l] = id
	return id
}
