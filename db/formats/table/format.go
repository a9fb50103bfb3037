package table

import (
	"cmp"
	"encoding/xml"
	"errors"
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/xuri/excelize/v2"

	"timetabledb/db/formats/internal/lazy"
	"timetabledb/solver/model"
)

// formats holds a workbook's number formats, which tell dates and times from numbers, and 001 from 1.
type formats struct {
	from1904 bool
	byStyle  []numberFormat
	shown    map[shownNumber]string
	// scratch lays numbers out in their formats.
	scratch *excelize.File
}

type numberFormat struct {
	code       string // empty where the number is shown plainly
	date, time bool
	padded     bool // the hour is shown as 07
	marked     bool // with am or pm
	struck     bool // the style's font is
}

type shownNumber struct {
	code   string
	number float64
}

// formatAside is the parts of a format that are not placeholders. [h] is one.
var formatAside = lazy.Regexp(`"[^"]*"|[\\_*].|\[[^hms\]][^\]]*\]|\[magenta\]|general`)

func builtInFormat(id int) string {
	switch {
	case id >= 14 && id <= 17, id >= 27 && id <= 31, id == 36, id >= 50 && id <= 58:
		return "yyyy-mm-dd"
	case id == 18, id == 19:
		return "h:mm am/pm"
	case id == 20, id == 21, id >= 32 && id <= 35, id >= 45 && id <= 47:
		return "h:mm"
	case id == 22:
		return "yyyy-mm-dd h:mm"
	}
	return map[int]string{1: "0", 2: "0.00", 3: "#,##0", 4: "#,##0.00", 9: "0%", 10: "0.00%"}[id]
}

func newNumberFormat(code string) numberFormat {
	const longest = 255
	if len(code) > longest {
		return numberFormat{}
	}
	marks := formatAside().ReplaceAllString(strings.ToLower(code), "")
	f := numberFormat{padded: strings.Contains(marks, "hh"), marked: strings.Contains(marks, "am/pm")}
	f.time = strings.ContainsAny(marks, "hs")
	f.date = strings.ContainsAny(marks, "yd") || !f.time && strings.Contains(marks, "m")
	if strings.ContainsAny(marks, "0#") {
		f.code = code
	}
	return f
}

const (
	maxStyles = 1 << 17 // twice what Excel allows
	days1904  = 1462    // how much later the other epoch is
)

var errStyles = errors.New("it has more styles than any spreadsheet allows")

func (w *workbook) readStyles(part string) error {
	if part == "" {
		return nil
	}
	custom, inCellStyles := map[int]string{}, false
	var struck []bool // by font
	return w.elements(part, func(_ *xml.Decoder, e xml.StartElement) error {
		switch id := digits(attribute(e, "numFmtId")); e.Name.Local {
		case "numFmt":
			custom[id] = attribute(e, "formatCode")
		case "font":
			struck = append(struck, false)
		case "strike":
			if len(struck) > 0 {
				struck[len(struck)-1] = isTrue(cmp.Or(attribute(e, "val"), "1"))
			}
		case "cellXfs", "cellStyleXfs":
			inCellStyles = e.Name.Local == "cellXfs"
		case "xf":
			if inCellStyles {
				f, font := newNumberFormat(cmp.Or(custom[id], builtInFormat(id))), digits(attribute(e, "fontId"))
				f.struck = font >= 0 && font < len(struck) && struck[font]
				w.formats.byStyle = append(w.formats.byStyle, f)
			}
		}
		if len(custom)+len(w.formats.byStyle) > maxStyles || len(struck) > maxStyles {
			return errStyles
		}
		return nil
	})
}

func (fs *formats) of(style int) numberFormat {
	if style >= 0 && style < len(fs.byStyle) {
		return fs.byStyle[style]
	}
	return numberFormat{}
}

func (fs *formats) cell(n float64, style int) Cell {
	const lastSerial = 2_958_465 // 9999-12-31
	f := fs.of(style)
	if !f.date && !f.time || n < 0 || n > lastSerial {
		return Cell{text: fs.show(n, f.code), number: n, kind: numberCell, from1904: fs.from1904}
	}
	minutes := int64(math.Round(n * float64(model.EndOfDay)))
	days, clock := model.Date(minutes/int64(model.EndOfDay)), model.Clock(minutes%int64(model.EndOfDay))
	if fs.from1904 {
		days += days1904
	}
	switch isDay := n >= 366; { // anything less is a time of day or a length of time
	case isDay && clock == 0, f.date && !f.time && n >= 1:
		return Cell{text: (serialEpoch + days).String(), kind: dateCell}
	case isDay && f.date:
		return Cell{text: fmt.Sprintf("%v %v", serialEpoch+days, clock), kind: dateCell}
	case isDay:
		return Cell{text: clock.String()}
	case f.marked && clock < dawn:
		return Cell{text: clock.String() + " am"}
	case f.padded || f.marked:
		return Cell{text: model.Clock(minutes).String()}
	}
	return Cell{text: fmt.Sprintf("%d:%02d", minutes/60, minutes%60)}
}

// show spells a number as its format does, or else to the 15 digits that a spreadsheet keeps.
func (fs *formats) show(n float64, code string) string {
	kept, _ := strconv.ParseFloat(strconv.FormatFloat(n, 'g', 15, 64), 64)
	plain := strconv.FormatFloat(kept, 'f', -1, 64)
	switch {
	case code == "":
		return plain
	case strings.Trim(code, "0") == "" && n >= 0 && n == math.Trunc(n):
		return strings.Repeat("0", max(0, len(code)-len(plain))) + plain
	}
	key := shownNumber{code, n}
	if _, ok := fs.shown[key]; !ok {
		if fs.shown == nil {
			fs.shown, fs.scratch = map[shownNumber]string{}, excelize.NewFile()
		}
		fs.shown[key] = cmp.Or(NewCell(fs.layOut(n, code)).String(), plain)
	}
	return fs.shown[key]
}

// layOut returns "" for a format that excelize cannot apply.
func (fs *formats) layOut(n float64, code string) string {
	defer func() { _ = recover() }() // the format is the user's text, and some make excelize panic
	sheet := fs.scratch.GetSheetName(0)
	style, err := fs.scratch.NewStyle(&excelize.Style{CustomNumFmt: &code})
	err = errors.Join(err, fs.scratch.SetCellFloat(sheet, "A1", n, -1, 64))
	if errors.Join(err, fs.scratch.SetCellStyle(sheet, "A1", "A1", style)) != nil {
		return ""
	}
	text, _ := fs.scratch.GetCellValue(sheet, "A1")
	return text
}
