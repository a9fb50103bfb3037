package web

import (
	"bytes"
	"context"
	"encoding/json"
	"io"
	"net/http"
	"net/http/httptest"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"testing"

	"timetabledb/cmd/internal/app"
	"timetabledb/cmd/internal/campus"
	"timetabledb/db/formats/sheets"
	"timetabledb/solver"
)

// served is a running server, whose database another App can use as the command line would.
type served struct {
	*Server
	tb   testing.TB
	stop func()
}

func newFile(tb testing.TB) string { return filepath.Join(tb.TempDir(), "timetable.db") }

func serve(tb testing.TB, database string, readOnly bool) served {
	tb.Helper()
	a := app.New(app.Config{Database: database})
	server, err := Listen(tb.Context(), a, Options{Listen: "127.0.0.1:0", ReadOnly: readOnly})
	succeed(tb, err)
	ctx, cancel := context.WithCancel(context.Background())
	ended := make(chan error)
	go func() { ended <- server.Serve(ctx) }()
	stop := sync.OnceFunc(func() {
		cancel()
		succeed(tb, <-ended)
		succeed(tb, a.Close())
	})
	tb.Cleanup(stop)
	return served{server, tb, stop}
}

func succeed(tb testing.TB, err error) {
	tb.Helper()
	if err != nil {
		tb.Fatal(err)
	}
}

// elsewhere carries out a use case as another program would, on a connection of its own.
func elsewhere[O, V any](tb testing.TB, database string, use app.UseCase[O, V], options O) V {
	tb.Helper()
	a := app.New(app.Config{Database: database})
	result, err := app.Do(tb.Context(), a, app.Watcher{}, use, options)
	succeed(tb, err)
	succeed(tb, a.Close())
	return result.Value
}

// solvedFile holds a term named Fall, with one version.
func solvedFile(tb testing.TB, source string, iterations int64) string {
	database := newFile(tb)
	elsewhere(tb, database, app.Import, app.ImportOptions{Path: source, Term: "Fall"})
	elsewhere(tb, database, app.Solve, app.SolveOptions{
		Term: "Fall", Solver: solver.Default, Iterations: iterations, Seed: new(int64(1)), Threads: 1,
	})
	return database
}

func smallFile(tb testing.TB) string { return solvedFile(tb, "testdata/term", 20_000) }

// campusWorkbook holds a term that no search finishes with, since its cost cannot reach zero.
func campusWorkbook(tb testing.TB) string {
	var book bytes.Buffer
	in := campus.Fall()
	in.Sections[0].Students = 5000
	succeed(tb, sheets.NewBook(in).WriteWorkbook(&book))
	path := filepath.Join(tb.TempDir(), "campus.xlsx")
	succeed(tb, os.WriteFile(path, book.Bytes(), 0o600))
	return path
}

func realData(tb testing.TB, name string) string {
	folder := os.Getenv("TIMETABLE_TEST_DATA")
	if folder == "" {
		tb.Skip("TIMETABLE_TEST_DATA is unset")
	}
	return filepath.Join(folder, name)
}

func fairfieldFile(tb testing.TB) string {
	o := app.ImportScheduleOptions{Path: realData(tb, "schedules/fairfield-Fall2018.csv")}
	o.Term = "Fall"
	database := newFile(tb)
	elsewhere(tb, database, app.ImportSchedule, o)
	return database
}

type fields = map[string]any

func (s served) origin() string { return "http://" + s.listener.Addr().String() }

// send hands the server one request, with the token unless alter takes it away.
func (s served) send(method, path string, body io.Reader, alter func(*http.Request)) *httptest.ResponseRecorder {
	request := httptest.NewRequestWithContext(s.tb.Context(), method, s.origin()+path, body)
	request.AddCookie(&http.Cookie{Name: s.cookieName(), Value: s.token})
	if alter != nil {
		alter(request)
	}
	response := httptest.NewRecorder()
	s.handler().ServeHTTP(response, request)
	return response
}

func (s served) post(name string, request any) *httptest.ResponseRecorder {
	body, err := json.Marshal(request)
	succeed(s.tb, err)
	return s.send(http.MethodPost, "/api/"+name, bytes.NewReader(body), nil)
}

func valueOf[V any](s served, name string, request any) V {
	s.tb.Helper()
	response := s.post(name, request)
	if response.Code != http.StatusOK {
		s.tb.Fatalf("%s: %d %s", name, response.Code, response.Body)
	}
	var answer struct{ Value V }
	succeed(s.tb, json.Unmarshal(response.Body.Bytes(), &answer))
	return answer.Value
}

func (s served) do(name string, request any) { s.tb.Helper(); valueOf[any](s, name, request) }

func (s served) refuses(name string, request any, status int, text string) {
	s.tb.Helper()
	if r := s.post(name, request); r.Code != status || !strings.Contains(r.Body.String(), text) {
		s.tb.Errorf("%s: got %d %s, want %d with %q", name, r.Code, r.Body, status, text)
	}
}

func (s served) board() *app.Board { return valueOf[*app.Board](s, "board", fields{"term": "Fall"}) }

func meetingOf(b *app.Board, course string) app.BoardMeeting {
	for _, m := range b.Meetings {
		if m.Course == course {
			return m
		}
	}
	panic("no such course: " + course)
}
