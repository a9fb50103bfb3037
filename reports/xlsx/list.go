package xlsx

import (
	"strings"

	"github.com/rivo/uniseg"

	"timetabledb/reports"
)

// widestColumn is where a list's cells begin to wrap, in characters.
const widestColumn = 48

// newList starts a sheet with a heading row.
func newList(name string, columns ...string) *sheet {
	const filterButton = 4
	s := &sheet{name: name, list: true}
	for c, column := range columns {
		*s.at(0, c) = cell{column, headingLook}
		s.widths = append(s.widths, float64(len(column)+filterButton))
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

// tableSheet lists a table of the values that addRow takes.
func tableSheet(name string, t *reports.Table) *sheet {
	s := newList(name, t.Columns...)
	for _, values := range t.Rows {
		s.addRow(values...)
	}
	return s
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
func (s *sheet) addVersions(versions ...*reports.Schedule) {
	for _, fact := range []struct {
		label string
		value func(*reports.Schedule) any
	}{
		{"Term", func(v *reports.Schedule) any { return v.Term }},
		{"Version", func(v *reports.Schedule) any { return v.Number }},
		{"Origin", func(v *reports.Schedule) any { return v.Origin }},
		{"Note", func(v *reports.Schedule) any { return v.Note }},
		{"Stored", func(v *reports.Schedule) any { return v.Created.UTC().Format("2006-01-02 15:04 UTC") }},
		{"Term dates", func(v *reports.Schedule) any { return reports.SpellDates(v.Instance.Calendar.Dates) }},
		{"Time zone", func(v *reports.Schedule) any { return v.Calendar().Timezone }},
		{"Hard violations", func(v *reports.Schedule) any { return v.Report.Hard }},
		{"Inherited clashes", func(v *reports.Schedule) any { return v.Report.Inherited }},
		{"Soft cost", func(v *reports.Schedule) any { return v.Report.Soft }},
	} {
		values := make([]any, len(versions))
		for i, v := range versions {
			values[i] = fact.value(v)
		}
		s.addFact(fact.label, values...)
	}
}
