package sheets

import (
	"errors"
	"fmt"
	"path/filepath"
	"testing"
	"time"

	"github.com/xuri/excelize/v2"

	"timetabledb/db/formats/table"
)

// typedWorkbook is a term as a person might build it in a spreadsheet: Spanish
// names, titles, merged cells, times and dates as values, and hidden sheets.
func typedWorkbook(t *testing.T, edit func(*excelize.File) error) string {
	t.Helper()
	f := excelize.NewFile()
	var errs []error
	sheet := func(name string, rows ...[]any) {
		_, err := f.NewSheet(name)
		errs = append(errs, err)
		for i, row := range rows {
			errs = append(errs, f.SetSheetRow(name, fmt.Sprint("B", i+2), &row))
		}
	}
	day := func(month time.Month, n int) time.Time { return time.Date(2027, month, n, 0, 0, 0, 0, time.UTC) }
	sheet("MATERIAS", []any{"Oferta de materias"}, nil, []any{"Clave", "Grupo", "Alumnos", "Horas", "Docente", "Sesiones"},
		[]any{"ALG", 1, 30.0, 90 * time.Minute, "L1", "bloque"}, []any{nil, 2, 25, 1.5})
	sheet("2. Aulas ", []any{"Aula", "Cupo"}, []any{101, 40}, []any{"Total", 40})
	sheet("Horarios", []any{"Patrón", "Días", "Inicio", "Fin"},
		[]any{"bloque", "Lun y Mié", 7 * time.Hour, 510 * time.Minute},
		[]any{nil, "Mar y Jue", 13 * time.Hour, 870 * time.Minute})
	sheet("Periodo", []any{"Primer día", day(1, 11)}, []any{"Último día", day(5, 7)})
	sheet("Festivos", []any{"Fecha", "Motivo"}, []any{day(2, 1), "Puente"})
	sheet("Listas", []any{"sí", "no"})
	padded, err := f.NewStyle(&excelize.Style{CustomNumFmt: new("000")})
	path := filepath.Join(t.TempDir(), "term.xlsx")
	if err := errors.Join(errors.Join(errs...), err, f.SetCellStyle("MATERIAS", "C5", "C6", padded),
		f.MergeCell("MATERIAS", "B2", "G2"), f.MergeCell("MATERIAS", "B5", "B6"), f.MergeCell("MATERIAS", "F5", "F6"),
		f.MergeCell("MATERIAS", "G5", "G6"), f.MergeCell("Horarios", "B3", "B4"),
		f.SetSheetVisible("Festivos", false), f.SetSheetVisible("Listas", false), edit(f), f.SaveAs(path)); err != nil {
		t.Fatal(err)
	}
	return path
}

func TestAWorkbookAsPeopleTypeIt(t *testing.T) {
	var log table.Log
	in, _, err := Read(typedWorkbook(t, func(*excelize.File) error { return nil }), table.Options{}, &log)
	if err != nil {
		t.Fatal(err)
	}
	book := NewBook(in)
	for sheet, want := range map[int]string{
		coursesSheet:  "[[ALG 001  30 1.5   L1  bloque  ] [ALG 002  25 1.5   L1  bloque  ]]",
		roomsSheet:    "[[101 40  ]]",
		timesSheet:    "[[bloque Mon Wed 07:00 08:30] [bloque Tue Thu 13:00 14:30]]",
		termSheet:     "[[first_day 2027-01-11] [last_day 2027-05-07] [timezone ] [period_minutes 60]]",
		holidaysSheet: "[[2027-02-01  Puente]]",
	} {
		if got := fmt.Sprint(book.page(sheet).records[1:]); got != want {
			t.Errorf("the %s are %s, want %s", layouts[sheet].name, got, want)
		}
	}
	checkHas(t, fmt.Sprint(log.Notes()), "sheet Festivos: this sheet is hidden, and was read",
		"sheet Listas: ignored", "skipped a row of totals")
}

func TestAFormulaWithoutAValueIsNotAnEmptyCell(t *testing.T) {
	path := typedWorkbook(t, func(f *excelize.File) error {
		return errors.Join(f.SetCellValue("MATERIAS", "D5", nil), f.SetCellFormula("MATERIAS", "D5", "D6+5"))
	})
	_, _, err := Read(path, table.Options{}, new(table.Log))
	checkHas(t, fmt.Sprint(err), "sheet MATERIAS, row 5, column Alumnos: the cell has a formula that was never calculated")
}

func TestAnEmptyFileIsCalledEmpty(t *testing.T) {
	_, _, err := Read(filepath.Join(folder(t, files{"blank.xlsx": "\n"}), "blank.xlsx"), table.Options{}, new(table.Log))
	checkHas(t, fmt.Sprint(err), "the file is empty")
}
