package web

import (
	"net/http"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"timetabledb/cmd/internal/app"
	"timetabledb/db/formats/sheets"
	"timetabledb/solver/model"
)

func (s served) sheet(name string) app.EditedTable {
	all := valueOf[app.TermTables](s, "tables", fields{"term": "Fall"}).Tables
	t := all[slices.IndexFunc(all, func(t app.Table) bool { return t.Name == name })]
	return app.EditedTable{Name: name, Stamp: t.Stamp, Rows: t.Rows}
}

func saving(tables ...app.EditedTable) app.SaveTablesOptions {
	return app.SaveTablesOptions{Term: "Fall", Edited: tables}
}

func TestTablesFromTwoEditorsLoseNothing(t *testing.T) {
	t.Parallel()
	s := serve(t, smallFile(t), false)
	rooms, rival, courses := s.sheet("rooms"), s.sheet("rooms"), s.sheet("courses")
	rooms.Rows, courses.Rows[0][2] = append(rooms.Rows, []string{"", ""}, []string{"=New", "many"}), "Retitled"
	const place = `"Sheet":"rooms","Row":7,"Line":0,"Column":"capacity"`
	s.refuses("save-tables", saving(rooms), http.StatusUnprocessableEntity, place)
	rooms.Rows[5][1] = "12"
	s.do("save-tables", saving(rooms))
	s.do("save-tables", saving(courses))
	s.refuses("save-tables", saving(rival), http.StatusConflict, "somewhere else")
	if room, title := s.sheet("rooms").Rows[4][0], s.sheet("courses").Rows[0][2]; room != "=New" || title != "Retitled" {
		t.Errorf("got %q and %q", room, title)
	}
}

func TestUneditedTablesChangeNothing(t *testing.T) {
	t.Parallel()
	for name, file := range map[string]func(testing.TB) string{
		"small": smallFile, "fairfield": fairfieldFile,
		"college": func(tb testing.TB) string { return solvedFile(tb, realData(tb, "college"), 1) },
	} {
		t.Run(name, func(t *testing.T) {
			s := serve(t, file(t), false)
			s.refuses("save-tables", saving(s.sheet("rooms")), http.StatusOK, "is as it was")
		})
	}
}

func TestAColumnCanBeCorrectedBeforeAnythingIsStored(t *testing.T) {
	t.Parallel()
	database := newFile(t)
	s, o := serve(t, database, false), app.UploadOptions{Term: "Fall"}
	for _, name := range []string{"courses.csv", "rooms.csv", "times.csv"} {
		text, err := os.ReadFile(filepath.Join("testdata/term", name))
		succeed(t, err)
		text = []byte(strings.Replace(string(text), "room,", "venue,", 1))
		o.Files = append(o.Files, app.UploadedFile{Name: name, Data: text})
	}
	read := valueOf[app.Uploaded](s, "upload", o)
	_, err := os.Stat(database)
	if err == nil || len(read.Problems) == 0 || !slices.Contains(read.Sheets[1].Headers, "venue") {
		t.Fatalf("got %+v, want a problem, the headers and no database", read)
	}
	o.Columns = []sheets.Choice{{Sheet: "rooms", Column: "room", Header: "venue"}, {Sheet: "courses", Column: "title"}}
	if read = valueOf[app.Uploaded](s, "upload", o); read.Term == nil || read.Term.Rooms != 4 {
		t.Fatalf("got %+v", read)
	}
	if title := meetingOf(s.board(), "ART 1").Title; title != "" {
		t.Errorf("the column that was left out gave %q", title)
	}
}

func TestSectionsChangeByShortForms(t *testing.T) {
	t.Parallel()
	s := serve(t, smallFile(t), false)
	key := func(course, section string) model.Key { return model.Key{Course: course, Section: section} }
	s.do("section-add", sectionRequest{Term: "Fall", Section: key("ART/2", "B"), Model: key("ART 1", "A"), Group: "none"})
	s.do("section-set", sectionRequest{Term: "Fall", Section: key("ART/2", "B"), Students: new(7)})
	s.do("section-cancel", sectionRequest{Term: "Fall", Section: key("<b>X</b>", "A")})
	s.do("reassign", reassignRequest{"Fall", "Lecturer 1", "Lecturer 4"})
	b := s.board()
	added := meetingOf(b, "ART/2")
	if added.At != nil || added.Students != 7 || added.Lecturers[0] != "Lecturer 4" || len(b.Meetings) != 9 {
		t.Errorf("got %+v among %d meetings", added, len(b.Meetings))
	}
}

func TestExportsComeAsFiles(t *testing.T) {
	t.Parallel()
	s := serve(t, smallFile(t), false)
	for format, want := range map[string]string{
		"html": `lang="es"`, "pdf": "%PDF", "xlsx": "workbook.xml", "ics": "BEGIN:VEVENT", "csv": "ART 1", "json": "ART 1",
		"site": "index.html",
	} {
		file := valueOf[[]byte](s, "export", fields{"version": "Fall", "format": format, "language": "es"})
		if !strings.Contains(string(file), want) {
			t.Errorf("the %s lacks %q", format, want)
		}
	}
}
