package web

import (
	"bytes"
	"io"
	"net/http"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"
	"time"

	"timetabledb/cmd/internal/app"
)

func TestOnlyItsOwnPagesAreAnswered(t *testing.T) {
	t.Parallel()
	s := serve(t, newFile(t), false)
	header := func(name, value string) func(*http.Request) {
		return func(r *http.Request) { r.Header.Set(name, value) }
	}
	methods := map[string]string{"/": "GET", "/app/main.js": "GET", "/shared/dom.js": "GET", "/api/overview": "POST"}
	for name, c := range map[string]struct {
		alter func(*http.Request)
		want  int
	}{
		"its own":        {header("Origin", s.origin()), http.StatusOK},
		"localhost":      {func(r *http.Request) { r.Host = "localhost:" + s.port }, http.StatusOK},
		"no token":       {header("Cookie", ""), http.StatusUnauthorized},
		"another token":  {header("Cookie", s.cookieName()+"=AAAA"), http.StatusUnauthorized},
		"another host":   {func(r *http.Request) { r.Host = "other.example:" + s.port }, http.StatusForbidden},
		"another port":   {func(r *http.Request) { r.Host = "127.0.0.1:1" }, http.StatusForbidden},
		"another origin": {header("Origin", "http://other.example"), http.StatusForbidden},
		"a local origin": {header("Origin", "http://127.0.0.1:1"), http.StatusForbidden},
		"no origin":      {header("Origin", "null"), http.StatusForbidden},
	} {
		for path, method := range methods {
			r := s.send(method, path, strings.NewReader("{}"), c.alter)
			if r.Code != c.want || !strings.Contains(r.Header().Get("Content-Security-Policy"), "default-src 'none'") {
				t.Errorf("%s, %s: got %d and %v, want %d and a policy", name, path, r.Code, r.Header(), c.want)
			}
		}
	}
	first := s.send("GET", "/?token="+s.token, nil, header("Cookie", ""))
	cookie := first.Header().Get("Set-Cookie")
	if first.Code != http.StatusOK || !strings.Contains(cookie, "HttpOnly; SameSite=Strict") {
		t.Errorf("the address gave %d and the cookie %q", first.Code, cookie)
	}
}

// A call that is wrongly listed as reading changes the file here, or else is missing from this list.
func TestReadOnlyLeavesTheFileAsItWas(t *testing.T) {
	t.Parallel()
	database := smallFile(t)
	before, err := os.ReadFile(database)
	succeed(t, err)
	s := serve(t, database, true)
	term, pair := fields{"term": "Fall"}, fields{"old": "Fall", "new": "Fall", "format": "csv"}
	change := freePlace(s, meetingOf(s.board(), "ART 1").MeetingName)
	readers := map[string]any{
		"overview": nil, "solve-status": nil, "relations": nil, "board": term, "prepare": term, "tables": term,
		"diagnose": term, "versions": term, "workbook": term, "feeds": term, "export-diff": pair, "notices": pair,
		"places": app.PlacesOptions{Term: "Fall", MeetingName: change.MeetingName},
		"weigh":  app.EditOptions{Term: "Fall", Change: change}, "differences": app.PairOptions{Old: "Fall", New: "Fall"},
		"report": fields{"report": "room-use", "version": "Fall"}, "query": fields{"text": "SELECT 1", "format": "xlsx"},
		"export": fields{"version": "Fall", "format": "pdf", "paper": "a4"},

		"student-choices": fields{"version": "Fall", "student": "S1"},
	}
	for name := range s.calls() {
		if request, reads := readers[name]; reads {
			s.do(name, request)
		} else {
			s.refuses(name, term, http.StatusForbidden, "reading only")
		}
	}
	s.refuses("query", fields{"text": "DELETE FROM drafts"}, http.StatusUnprocessableEntity, "reading is allowed")
	if after, err := os.ReadFile(database); err != nil || !bytes.Equal(before, after) {
		t.Errorf("the file changed (%v)", err)
	}
}

func TestNoRequestCanHoldAPathOrASolver(t *testing.T) {
	t.Parallel()
	forbidden := []string{"Path", "Folder", "Rooms", "Courses", "Solver", "Params", "Onto", "Like", "Periods"}
	var look func(call string, of reflect.Type)
	look = func(call string, of reflect.Type) {
		switch of.Kind() {
		case reflect.Pointer, reflect.Slice:
			look(call, of.Elem())
		case reflect.Struct:
			for f := range of.Fields() {
				byValue := f.Type == reflect.TypeFor[*app.UploadedFile]()
				if slices.Contains(forbidden, f.Name) && !byValue {
					t.Errorf("%s decodes %v.%s", call, of, f.Name)
				}
				look(call, f.Type)
			}
		}
	}
	s := serve(t, newFile(t), false)
	for name, c := range s.calls() {
		look(name, c.request)
	}
	s.refuses("solve", fields{"term": "Fall", "solver": "exec:mine"}, http.StatusBadRequest, "not understood")
}

func TestAnUploadIsOnlyItsBytes(t *testing.T) {
	temporary := t.TempDir()
	s := serve(t, newFile(t), false)
	t.Setenv("TMPDIR", temporary)
	file := app.UploadedFile{Name: "../mine.csv", Data: []byte("course,days,start,end\nA 1,Mon,9:00,later\n")}
	answer := s.post("upload", app.UploadOptions{Term: "Fall", Files: []app.UploadedFile{file}}).Body.String()
	if !strings.Contains(answer, `"File":"mine.csv"`) || strings.Contains(answer, temporary) {
		t.Errorf("got %s, want a problem in mine.csv and no path", answer)
	}
	if left, _ := filepath.Glob(filepath.Join(temporary, "*")); len(left) > 0 {
		t.Errorf("it left %v", left)
	}
	tooMuch := io.LimitReader(spaces{}, maxRequest+1)
	if r := s.send("POST", "/api/upload", tooMuch, nil); r.Code != http.StatusRequestEntityTooLarge {
		t.Errorf("too much gave %d %s", r.Code, r.Body)
	}
}

type spaces struct{}

func (spaces) Read(p []byte) (int, error) { return copy(p, bytes.Repeat([]byte(" "), len(p))), nil }

func TestAFeedGivesOneCalendarAndNothingElse(t *testing.T) {
	t.Parallel()
	s, term := serve(t, smallFile(t), false), fields{"term": "Fall"}
	s.do("publish", fields{"version": "Fall"})
	s.do("start-feeds", term)
	feeds := valueOf[[]app.Feed](s, "feeds", term)
	key := feeds[slices.IndexFunc(feeds, func(f app.Feed) bool { return f.Name == "Lecturer 1" })].Key
	get := func(path string) (int, string) {
		r := s.send("GET", path, nil, func(r *http.Request) { r.Header.Del("Cookie") })
		return r.Code, r.Body.String()
	}
	own := "/feeds/lecturer/" + key + "/Lecturer%201.ics"
	status, text := get(own)
	if status != http.StatusOK || !strings.Contains(text, "ART 1") || strings.Contains(text, "BIO 1") {
		t.Errorf("got %d %s", status, text)
	}
	for _, path := range []string{"/feeds/lecturer/KEY/Lecturer%202.ics", "/feeds/room/KEY/Hall.ics", "/?token=KEY"} {
		if status, _ := get(strings.Replace(path, "KEY", key, 1)); status == http.StatusOK {
			t.Errorf("the key opened %s", path)
		}
	}
	s.do("start-feeds", term)
	if status, _ := get(own); status != http.StatusNotFound {
		t.Errorf("a replaced address gave %d", status)
	}
}

func TestAnEndlessQueryLeavesNoLock(t *testing.T) {
	t.Parallel()
	database := smallFile(t)
	const endless = `WITH RECURSIVE c(x) AS (SELECT count(*) FROM terms UNION ALL SELECT x + 1 FROM c)
		SELECT x FROM c WHERE x = 1; -- it gives a row, and then goes on looking`
	s := serve(t, database, false)
	o := app.BoundedOptions{Text: endless, MaxRows: 5, Timeout: time.Second / 3}
	_, err := app.Do(t.Context(), s.app, app.Watcher{}, app.BoundedQuery, o)
	if err == nil || !strings.Contains(err.Error(), "was stopped") {
		t.Fatalf("got %v", err)
	}
	elsewhere(t, database, app.Restore, app.RestoreOptions{Version: "Fall@1"})
	got := valueOf[rows](s, "query", fields{"text": "SELECT version FROM v_versions ORDER BY 1 DESC;"})
	if !reflect.DeepEqual(got.Rows, [][]any{{2.0}, {1.0}}) {
		t.Errorf("got %v", got)
	}
}
