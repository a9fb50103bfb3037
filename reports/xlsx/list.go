package xlsx

import (
	"strings"

	"github.com/rivo/uniseg"

	"timetabledb/reports"
	"timetabledb/reports/internal/prose"
)

// widestColumn is where a list's cells begin to wrap, in characters.
const widestColumn = 48

// newList starts a sheet with a heading row.
func newList(name string, columns ...string) *sheet {
	const filterButton = 4
	s := &sheet{name: name, list: true}
	for c, column := range columns {
		*s.at(0, c) = cell{column, headingLook}
		s.widths = append(s.widths, float64(uniseg.StringWidth(column)+filterButton))
	}
	s.rows[0].height = 20
	return s
}

// addRow appends cleaned text, lists, numbers and nils, and returns the row's cells.
func (s *sheet) addRow(values ...any) []cell {
	for c, value := range values {
		switch v := value.(type) {
		case []string:
			values[c] = reports.Clean(strings.Join(v, "; "))
		case string:
			values[c] = reports.Clean(v)
		}
	}
	return s.addExactRow(values)
}

// addExactRow appends text as it is, and widens the columns to hold it.
func (s *sheet) addExactRow(values []any) []cell {
	r := len(s.rows)
	for c, value := range values {
		l := bodyLook
		switch v := value.(type) {
		case string:
			s.widths[c] = max(s.widths[c], float64(min(uniseg.StringWidth(v)+2, widestColumn)))
			if v == "" {
				value = nil
			}
		case int, int64, float64, bool:
			l.text, l.align = false, "left"
		}
		*s.at(r, c) = cell{value, l}
	}
	return s.rows[r].cells
}

// newForm starts a sheet of labelled facts under a title.
func newForm(name, title string, widths ...float64) *sheet {
	s := &sheet{name: name, widths: widths}
	s.addLine(title, titleLook, 30)
	return s
}

// addLine appends a row with one cell across the sheet.
func (s *sheet) addLine(text string, l look, height float64) {
	r := len(s.rows)
	s.fill(area{r, 0, r + 1, len(s.widths)}, reports.Clean(text), l)
	s.rows[r].height = height
}

// addFact appends a label and its values, unless they are all empty.
func (s *sheet) addFact(label string, values ...any) {
	for _, value := range values {
		if value != "" {
			s.addRow(append([]any{label}, values...)...)[0].look.bold = true
			return
		}
	}
}

// addHeading appends a gap and a row of headings.
func (s *sheet) addHeading(headings ...string) {
	r := len(s.rows) + 1
	for c, heading := range headings {
		*s.at(r, c) = cell{heading, headingLook}
	}
}

// addVersions appends what identifies each version, a column for each.
func (s *sheet) addVersions(l *prose.Language, versions ...*reports.Schedule) {
	for _, fact := range []struct {
		label string
		value func(*reports.Schedule) any
	}{
		{l.T("Term"), func(v *reports.Schedule) any { return v.Term }},
		{l.T("Version"), func(v *reports.Schedule) any { return v.Number }},
		{l.T("Origin"), func(v *reports.Schedule) any { return l.Noun(v.Origin) }},
		{l.T("Note"), func(v *reports.Schedule) any { return v.Note }},
		{l.T("Stored"), func(v *reports.Schedule) any { return v.Created.UTC().Format("2006-01-02 15:04 UTC") }},
		{l.T("Term dates"), func(v *reports.Schedule) any { return l.PlainDates(v.Instance.Calendar.Dates) }},
		{l.T("Time zone"), func(v *reports.Schedule) any { return v.Calendar().Timezone }},
		{l.T("Hard violations"), func(v *reports.Schedule) any { return v.Report.Hard }},
		{l.T("Inherited clashes"), func(v *reports.Schedule) any { return v.Report.Inherited }},
		{l.T("Soft cost"), func(v *reports.Schedule) any { return v.Report.Soft }},
	} {
		values := make([]any, len(versions))
		for i, v := range versions {
			values[i] = fact.value(v)
		}
		s.addFact(fact.label, values...)
	}
}
