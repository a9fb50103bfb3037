package sheets

import (
	"fmt"
	"slices"

	"github.com/xuri/excelize/v2"
)

// dropDown is a list under a column. It offers and does not insist,
// since a cell may also hold a list or another spelling.
type dropDown struct {
	sheet  int
	column string
	words  []string
	cells  string // a formula for the cells that hold the words, if there are none
}

// namesIn is a formula for the filled cells of a sheet's first column.
func namesIn(sheet int) string {
	return fmt.Sprintf("OFFSET(%[1]s!$A$1,1,0,MAX(1,COUNTA(%[1]s!$A:$A)-1),1)", layouts[sheet].name)
}

func standardChoices(extended bool) []dropDown {
	offered := slices.DeleteFunc(keywordNames(levels), func(level string) bool { return level == "only" && !extended })
	return []dropDown{
		{coursesSheet, "lecturer", nil, namesIn(lecturersSheet)},
		{coursesSheet, "groups", nil, namesIn(groupsSheet)},
		{meetingsSheet, "course", nil, namesIn(coursesSheet)},
		{meetingsSheet, "optional", []string{"yes", "no"}, ""},
		{meetingsSheet, "rooms", nil, namesIn(roomsSheet)},
		{availabilitySheet, "kind", keywordNames(kinds), ""},
		{availabilitySheet, "level", offered, ""},
		{rulesSheet, "weight", []string{"hard", "off", "1", "2", "3", "5", "10"}, ""},
		{pinsSheet, "course", nil, namesIn(coursesSheet)},
		{pinsSheet, "room", nil, namesIn(roomsSheet)},
		{pinsSheet, "lecturer", nil, namesIn(lecturersSheet)},
	}
}

// extraChoices is for an extended book, whose notes list the rules in the given cells.
func extraChoices(ruleNames string) []dropDown {
	const buildings = "OFFSET(rooms!$D$1,1,0,MAX(1,COUNTA(rooms!$A:$A)-1),1)"
	oneOfWeeks, types := []string{"odd", "even"}, []string{"lecture", "seminar", "tutorial", "lab"}
	anyWeeks := append(slices.Clip(oneOfWeeks), "odd | even")
	return []dropDown{
		{coursesSheet, "meetings", nil, namesIn(timesSheet)},
		{coursesSheet, "component", types, ""},
		{meetingsSheet, "pattern", nil, namesIn(timesSheet)},
		{meetingsSheet, "type", types, ""},
		{meetingsSheet, "lecturer", nil, namesIn(lecturersSheet)},
		{meetingsSheet, "weeks", anyWeeks, ""},
		{timesSheet, "days", []string{"Mon | Tue | Wed | Thu | Fri", "Mon Wed | Tue Thu", "Mon Wed Fri", "Tue Thu"}, ""},
		{timesSheet, "weeks", anyWeeks, ""},
		{lecturersSheet, "courses", nil, namesIn(coursesSheet)},
		{groupsSheet, "parent", nil, namesIn(groupsSheet)},
		{availabilitySheet, "weeks", oneOfWeeks, ""},
		{rulesSheet, "rule", nil, ruleNames},
		{rulesSheet, "for", keywordNames(scopes), ""},
		{rulesSheet, "type", types, ""},
		{rulesSheet, "count", keywordNames(counts), ""},
		{pinsSheet, "weeks", oneOfWeeks, ""},
		{travelSheet, "from", nil, buildings},
		{travelSheet, "to", nil, buildings},
		{studentsSheet, "group", nil, namesIn(groupsSheet)},
		{studentsSheet, "course", nil, namesIn(coursesSheet)},
	}
}

// addChoices passes over a list whose sheet or column the book leaves out.
func (x *workbook) addChoices(pages []page, lists []dropDown) {
	for _, p := range pages {
		for _, list := range lists {
			i := slices.Index(p.records[0], list.column)
			if list.sheet != p.sheet || i < 0 {
				continue
			}
			v := excelize.NewDataValidation(true)
			v.SetSqref(cellName(i, 2) + ":" + cellName(i, excelize.TotalRows))
			if list.words != nil {
				x.check(v.SetDropList(list.words))
			} else {
				v.SetSqrefDropList(list.cells)
			}
			x.check(x.AddDataValidation(p.name, v))
		}
	}
}
