package html

import (
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/chromedp/chromedp"

	"timetabledb/reports"
	"timetabledb/reports/internal/sample"
)

func TestAStudentFindsTheirWeekInASpanishSite(t *testing.T) {
	s := sample.Cohort(t, func(rows []sample.Row) []sample.Row { rows[sample.LabA].Room = "Annexe"; return rows })
	s.Previous, s.Language = sample.Cohort(t), "es"
	student := reports.Owner{Kind: reports.ByStudent, Name: "Student 1"}
	group, formats := reports.Owner{Kind: reports.ByGroup, Name: "Y1-A"}, []string{"html", "pdf", "ics"}
	site := Site{Schedule: s, Entries: []Entry{{group, "y1-a", formats}, {student, "ñ", formats}}}
	b := newBrowser(t)
	folder := t.TempDir()
	for name, write := range map[string]func(io.Writer) error{
		IndexFile: site.WriteIndex, "ñ.html": func(w io.Writer) error { return site.WritePage(w, student) },
	} {
		var page strings.Builder
		if err := write(&page); err != nil {
			t.Fatal(err)
		}
		if err := os.WriteFile(filepath.Join(folder, name), []byte(page.String()), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	b.do(chromedp.Navigate(address(filepath.Join(folder, IndexFile))))
	b.see(".masthead nav a", "Busque su horario", "Secciones", "Aulas", "Docentes", "Grupos", "Estudiantes", "Cambios")
	b.expect("document.querySelectorAll('.heat').length", "0")
	b.expect("location.hash = '#search/student'", "#search/student")
	b.see(".heading .muted", "1 estudiante")
	b.click(".directory a")
	b.see("h2", "Student 1")
	b.see(".day:not(.empty) h3", "Lunes", "Martes", "Miércoles", "Viernes")
	b.see(".news b", "BIO 2/A: cambio de aula")
	b.see(".block:has(.changed) b", "BIO 2/A")
	b.expect("[...document.querySelectorAll('.downloads a')].map(a => a.getAttribute('href'))", "%C3%B1.pdf,%C3%B1.ics")
	b.click(".listing a[href$='room/Annexe']")
	b.see("h2", "Annexe")
	b.expect("location.pathname.endsWith('/index.html')", "true")
}
