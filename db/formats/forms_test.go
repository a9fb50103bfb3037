// Package formats_test holds the readers together to one promise: a table gives
// the same result however it was typed and saved.
package formats_test

import (
	"encoding/csv"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"reflect"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/xuri/excelize/v2"
	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/unicode/norm"

	"timetabledb/db/formats/schedule"
	"timetabledb/db/formats/sheets"
	"timetabledb/db/formats/table"
)

// sample is a synthetic table. Its first line is the header in English, and its second the header in Spanish.
type sample struct{ name, spanishName, text string }

var (
	term = []sample{
		{"courses", "materias", `course,section,title,students,hours,lecturer,meetings
clave,grupo,nombre,alumnos,horas,docente,sesiones
ÁLG 1,A,Álgebra,30,1.5,Catedrático 1,block
ÁLG 1,B,Álgebra,25,3,Catedrático 2,block x2`},
		{"rooms", "aulas", "room,capacity\naula,cupo\nSalón 1,40\nSalón 2,40"},
		{"meetings", "sesiones", `course,section,pattern,type,weeks
clave,grupo,patrón,tipo de sesión,semanas
ÁLG 1,A,block,práctica,1-5 | even`},
		{"groups", "grupos", "group,parent\ngrupo,grupo padre\nAño 1,\nAño 1A,Año 1"},
		{"travel", "traslados", "from,to,minutes\ndesde,hasta,minutos\nSalón 1,Salón 2,15"},
		{"students", "alumnos", "student,group,course,section\nalumno,grupo,materia,sección\nAlumno 1,Año 1A,ÁLG 1,B"},
		{"rules", "reglas", `rule,weight,for,name,value,start,end
regla,peso,para,nombre,valor,inicio,fin
break,hard,group,Año 1,45,12:00,14:00
max-run,3,lecturer,Catedrático 1,2.5,,`},
		{"times", "horarios", `pattern,days,start,end,length
patrón,días,inicio,fin,longitud
block,Mon,07:00,08:30,
block,Wed | Thu,13:00,17:30,90`},
		{"availability", "disponibilidad", `kind,name,first_date,last_date,level
tipo,nombre,fecha inicio,fecha fin,nivel
room,Salón 1,2027-03-01,2027-03-19,unavailable`},
	}
	rowPerMeeting = sample{
		"schedule",
		"horario",
		`Course,Section,Title,Instructor,Enrolled,Room,Days,Start Time,End Time,Start Date,End Date
Clave,Grupo,Materia,Docente,Inscritos,Salón,Días,Hora Inicio,Hora Fin,Fecha Inicio,Fecha Fin
ALG 1,A,Álgebra,Catedrático 1,30,Salón 1,Mon Wed,07:00,08:30,2027-01-11,2027-05-14
ALG 1,A,Álgebra,Catedrático 1,30,Salón 2,Fri,13:00,14:30,2027-01-11,2027-05-14
FIS 2,B,Física,Catedrático 2,25,Salón 2,Tue,09:00,11:00,2027-03-01,2027-05-14`,
	}
	columnPerDay = sample{
		"schedule",
		"horario",
		`Course,Section,Title,Instructor,Enrolled,Room,Monday,Tuesday,Wednesday,Thursday,Friday
Clave,Grupo,Materia,Docente,Inscritos,Salón,Lunes,Martes,Miércoles,Jueves,Viernes
ALG 1,A,Álgebra,Catedrático 1,30,Salón 1,07:00-08:30,,07:00-08:30,,13:00-14:00
ALG 1,B,Álgebra,Catedrático 2,25,Salón 1,,09:00-11:00,,09:00-11:00,`,
	}
)

// form is one way to save a table. The zero form gives a clean CSV file.
type form struct {
	spanish  bool
	name     func(string) string // of the file or the sheet
	header   func(string) string
	cell     func(string) string
	rows     func([][]string) [][]string
	comma    rune
	text     func(string) string
	encoding encoding.Encoding

	workbook, typed, merged bool
}

func replacing(pattern, with string) func(string) string {
	re := regexp.MustCompile(pattern)
	return func(text string) string { return re.ReplaceAllString(text, with) }
}

func eachRow(edit func([]string) []string) func([][]string) [][]string {
	return func(rows [][]string) [][]string {
		for i := range rows {
			rows[i] = edit(rows[i])
		}
		return rows
	}
}

func respelling(layout, as string) func(string) string {
	return func(text string) string {
		if at, err := time.Parse(layout, text); err == nil {
			return at.Format(as)
		}
		return text
	}
}

func shouted(text string) string {
	return " " + strings.ToUpper(strings.ReplaceAll(text, "_", " ")) + " "
}

func titled(rows [][]string) [][]string {
	return slices.Concat([][]string{{"Courses and rooms, spring"}, {""}, {"Printed", "2027-01-04"}}, rows)
}

func spaced(rows [][]string) [][]string {
	rows = eachRow(func(row []string) []string {
		return slices.Concat([]string{""}, row[:1], []string{""}, row[1:], []string{""})
	})(rows)
	return append(slices.Insert(rows, 2, []string{""}, make([]string, len(rows[0]))), []string{"", ""})
}

var forms = map[string]form{
	"byte-order mark":       {encoding: unicode.UTF8BOM},
	"UTF-16 with tabs":      {encoding: unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), comma: '\t'},
	"UTF-16 without a mark": {encoding: unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)},
	"Windows-1252":          {encoding: charmap.Windows1252, spanish: true},
	"semicolons":            {comma: ';', cell: replacing(`^(\d)\.(\d)$`, "$1,$2")},
	"sep line":              {comma: ';', text: func(s string) string { return "sep=;\n" + s }},
	"CRLF":                  {text: replacing("\n", "\r\n")},
	"CR":                    {text: replacing("\n", "\r")},
	"titles":                {rows: titled},
	"empty rows, columns":   {rows: spaced},
	"case and spacing":      {name: shouted, header: shouted},
	"columns reversed":      {rows: eachRow(func(row []string) []string { slices.Reverse(row); return row })},
	"Spanish":               {spanish: true},
	"unknown column": {
		rows: eachRow(func(row []string) []string { return slices.Insert(row, 1, "remark "+row[0]) }),
	},
	"non-breaking spaces": {cell: replacing(" |$", "\u00a0"), header: replacing(" |$", "\u00a0")},
	"decomposed accents":  {cell: norm.NFD.String, header: norm.NFD.String, spanish: true},
	"30.0":                {cell: replacing(`^\d+$`, "$0.0")},
	"30,0":                {cell: replacing(`^\d+$`, "$0,0")},
	"am and pm":           {cell: respelling("15:04", "3:04 PM")},
	"day first":           {cell: respelling(time.DateOnly, "02/01/2006")},
	"month first":         {cell: respelling(time.DateOnly, "1/2/06")},
	"workbook of text":    {workbook: true},
	"workbook of values":  {workbook: true, typed: true},
	"merged cells":        {workbook: true, typed: true, merged: true},
	"untidy workbook": {
		workbook: true,
		spanish:  true,
		name:     shouted,
		header:   shouted,
		rows:     func(r [][]string) [][]string { return titled(spaced(r)) },
	},
}

func apply[T any](edit func(T) T, value T) T {
	if edit == nil {
		return value
	}
	return edit(value)
}

func (f form) table(s sample) (name string, rows [][]string) {
	name, lines := s.name, strings.Split(s.text, "\n")
	if f.spanish {
		name, lines[0] = s.spanishName, lines[1]
	}
	for i, line := range slices.Delete(lines, 1, 2) {
		row, edit := strings.Split(line, ","), f.cell
		if i == 0 {
			edit = f.header
		}
		for j := range row {
			row[j] = apply(edit, row[j])
		}
		rows = append(rows, row)
	}
	return apply(f.name, name), apply(f.rows, rows)
}

// save returns the path of the workbook, of the only CSV file, or of the folder of several.
func (f form) save(t *testing.T, samples ...sample) string {
	t.Helper()
	dir, book := t.TempDir(), excelize.NewFile()
	path := dir
	for _, s := range samples {
		name, rows := f.table(s)
		var err error
		if f.workbook {
			path = filepath.Join(dir, "book.xlsx")
			err = errors.Join(f.addSheet(book, name, rows), book.SaveAs(path))
		} else if err = f.writeCSV(filepath.Join(dir, name+".csv"), rows); len(samples) == 1 {
			path = filepath.Join(dir, name+".csv")
		}
		if err != nil {
			t.Fatal(err)
		}
	}
	return path
}

func (f form) writeCSV(path string, rows [][]string) error {
	var out strings.Builder
	w := csv.NewWriter(&out)
	if f.comma != 0 {
		w.Comma = f.comma
	}
	err := w.WriteAll(rows)
	text := apply(f.text, out.String())
	if err == nil && f.encoding != nil {
		text, err = f.encoding.NewEncoder().String(text)
	}
	return errors.Join(err, os.WriteFile(path, []byte(text), 0o600))
}

func (f form) addSheet(book *excelize.File, name string, rows [][]string) error {
	_, err := book.NewSheet(name)
	for i, row := range rows {
		for j, text := range row {
			cell := fmt.Sprintf("%c%d", 'A'+j, i+1)
			if f.merged && i == 2 && text != "" && text == rows[1][j] {
				err = errors.Join(err, book.MergeCell(name, fmt.Sprintf("%c2", 'A'+j), cell))
			} else {
				err = errors.Join(err, book.SetCellValue(name, cell, f.value(text)))
			}
		}
	}
	return err
}

// value is what a spreadsheet makes of typed text.
func (f form) value(text string) any {
	if !f.typed {
		return text
	}
	if n, err := strconv.ParseFloat(text, 64); err == nil {
		return n
	}
	if date, err := time.Parse(time.DateOnly, text); err == nil {
		return date
	}
	if clock, err := time.ParseDuration(strings.Replace(text, ":", "h", 1) + "m"); err == nil {
		return clock
	}
	return text
}

func readTerm(path string) (any, error) {
	in, _, err := sheets.Read(path, table.Options{}, new(table.Log))
	return in, err
}

func readSchedule(path string) (any, error) {
	file, err := schedule.Read(path, schedule.Options{Term: "T"})
	if err != nil {
		return nil, err
	}
	result, err := file.Terms[0].Derive(nil, nil)
	if err != nil {
		return nil, err
	}
	return []any{*result.Instance, result.Timetable}, nil
}

func TestEveryFormReadsAsTheCleanFile(t *testing.T) {
	for kind, c := range map[string]struct {
		read    func(string) (any, error)
		samples []sample
	}{
		"term":           {readTerm, term},
		"row a meeting":  {readSchedule, []sample{rowPerMeeting}},
		"column per day": {readSchedule, []sample{columnPerDay}},
	} {
		want, err := c.read(form{}.save(t, c.samples...))
		if err != nil {
			t.Fatal(err)
		}
		for name, f := range forms {
			t.Run(kind+"/"+name, func(t *testing.T) {
				if got, err := c.read(f.save(t, c.samples...)); err != nil || !reflect.DeepEqual(got, want) {
					t.Errorf("got %+v, %v\nwant %+v", got, err, want)
				}
			})
		}
	}
}
