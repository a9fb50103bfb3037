package main

import (
	"bufio"
	"net/http"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"timetabledb/cmd/internal/clitest"
)

// This file follows the manual as a reader does, with the real program in an empty folder.
//
//   - An sh block's commands must succeed. A console block's must also print what it shows, where ... is any text.
//   - A csv block is saved under the last name in backquotes before it, and an sql block must find rows.
//   - testdata/manual has the files that a reader is expected to bring.
//
// It departs from the pages in two ways: a solve gets solveBudget, and the app a free port.

var solveBudget = []string{"--seed", "1", "--threads", "1", "--iterations", "100000"}

// ranElsewhere gives, for each command of the manual that is not the program, the script that runs it.
var ranElsewhere = map[string]string{
	"go test ./...":              ".ci/run",
	"go install ./cmd/timetable": ".ci/installed",
	"git clone":                  ".ci/installed",
	"cd timetabledb":             ".ci/installed",
	"tar -xzf":                   ".ci/installed",
}

type reader struct {
	*testing.T
	folder string
}

func newReader(t *testing.T) reader {
	folder := t.TempDir()
	if err := os.CopyFS(folder, os.DirFS("testdata/manual")); err != nil {
		t.Fatal(err)
	}
	return reader{t, folder}
}

func (r reader) program(words ...string) *exec.Cmd {
	cmd := exec.CommandContext(r.Context(), "timetable", words...)
	cmd.Dir, cmd.Env = r.folder, append(os.Environ(), "TIMETABLE_DB=", "GOGC="+lazyGC)
	return cmd
}

func (r reader) output(words ...string) string {
	out, err := r.program(words...).CombinedOutput()
	if err != nil {
		r.Fatalf("%q: %v\n%s", words, err, out)
	}
	return string(out)
}

func (r reader) openApp(words []string) {
	cmd := r.program(append(words, "--listen", "127.0.0.1:0")...)
	printed, err := cmd.StdoutPipe()
	if err != nil || cmd.Start() != nil {
		r.Fatalf("%q does not start", words)
	}
	defer func() { _, _ = cmd.Process.Kill(), cmd.Wait() }()
	address, _ := bufio.NewReader(printed).ReadString('\n')
	response, err := http.Get(strings.TrimSpace(address))
	if err != nil {
		r.Fatalf("%q: %v", words, err)
	}
	if _ = response.Body.Close(); response.StatusCode != http.StatusOK {
		r.Fatalf("%q: its address gives %s", words, response.Status)
	}
}

func (r reader) enter(line string) (printed string) {
	for start, script := range ranElsewhere {
		if strings.HasPrefix(line, start) {
			if !strings.Contains(projectFile(r.T, script), start) {
				r.Errorf("%s does not run %q", script, start)
			}
			return ""
		}
	}
	words := clitest.Words(line)
	switch {
	case len(words) == 0:
		r.Fatalf("no test runs %q", line)
	case words[0] == "serve":
		r.openApp(words)
		return ""
	case words[0] == "solve" && !slices.Contains(words, "--options"):
		words = append(words, solveBudget...)
	}
	return r.output(words...)
}

func (r reader) save(before, text string) {
	names := regexp.MustCompile("`([^`\\s]+\\.csv)`").FindAllStringSubmatch(before, -1)
	if len(names) == 0 {
		r.Fatalf("the page does not name the file that holds\n%s", text)
	}
	path := filepath.Join(r.folder, names[len(names)-1][1])
	if os.MkdirAll(filepath.Dir(path), 0o755) != nil || os.WriteFile(path, []byte(text), 0o644) != nil {
		r.Fatalf("cannot save %s", path)
	}
}

func (r reader) follow(page string) {
	r.Log(page)
	parts := strings.Split(projectFile(r.T, page), "```")
	for i := 1; i < len(parts); i += 2 {
		switch kind, text, _ := strings.Cut(parts[i], "\n"); kind {
		case "csv":
			r.save(parts[i-1], text)
		case "sql":
			if strings.Count(r.output("sql", text, "--format", "csv"), "\n") < 2 {
				r.Errorf("no rows from\n%s", text)
			}
		case "sh":
			for line := range strings.Lines(text) {
				r.enter(line)
			}
		case "console":
			for _, step := range strings.Split("\n"+text, "\n$ ")[1:] {
				line, shown, _ := strings.Cut(strings.TrimSpace(step), "\n")
				pattern := `(?s)^` + strings.ReplaceAll(regexp.QuoteMeta(shown), `\.\.\.`, ".*") + `\n$`
				if out := r.enter(line); !regexp.MustCompile(pattern).MatchString(out) {
					r.Fatalf("%s\nprints\n%s\nbut the page shows\n%s", line, out, shown)
				}
			}
		default:
			r.Errorf("no test runs a block of the kind %q", kind)
		}
	}
}

// taskPages lists them in the order of the index.
func taskPages(t *testing.T) (pages []string) {
	for _, m := range regexp.MustCompile(`(?m)^\d+\. .*\((.*)\)$`).FindAllStringSubmatch(projectFile(t, manualIndex), -1) {
		pages = append(pages, "docs/"+m[1])
	}
	if all, _ := filepath.Glob(projectRoot + "docs/*.md"); len(pages) != len(all)-2 {
		t.Fatalf("the index numbers %v, which should be all of %v but itself and install.md", pages, all)
	}
	return pages
}

func TestTheManualsFirstCommands(t *testing.T) {
	t.Parallel()
	r := newReader(t)
	r.follow("README.md")
	r.follow("docs/install.md")
}

func TestTheManualsYear(t *testing.T) {
	t.Parallel()
	r := newReader(t)
	for _, page := range taskPages(t) {
		r.follow(page)
	}
	// What the pages say beside their commands.
	labs := func(version string) string {
		return r.output("show", version, "--course", "CHEM 110/A", "--format", "csv")
	}
	closed, reopened := labs("Spring2027@published"), labs("Fall2027")
	if strings.Contains(closed, "Lab 1") || !strings.Contains(reopened, "Lab 1") {
		t.Errorf("the labs should leave Lab 1, and be back next semester:\n%s%s", closed, reopened)
	}
	calendar, err := os.ReadFile(filepath.Join(r.folder, "site", "group-science-1a.ics"))
	if err != nil || !strings.Contains(string(calendar), "LOCATION:Lab 1") {
		t.Errorf("the site's calendar should keep the weeks before the lab closed: %v\n%s", err, calendar)
	}
}

func TestTheManualNamesTheAppsOwnButtons(t *testing.T) {
	t.Parallel()
	scripts, _ := filepath.Glob(projectRoot + "cmd/internal/web/assets/*.js")
	var app string
	for _, path := range scripts {
		app += projectFile(t, strings.TrimPrefix(filepath.ToSlash(path), projectRoot))
	}
	for _, page := range append(taskPages(t), "docs/reference/app.md") {
		for _, m := range regexp.MustCompile(`\*\*([^*]+)\*\*`).FindAllStringSubmatch(projectFile(t, page), -1) {
			if label := strings.ReplaceAll(m[1], "\n", " "); !strings.Contains(app, `"`+label) {
				t.Errorf("%s names %q, which the app lacks", page, label)
			}
		}
	}
}
