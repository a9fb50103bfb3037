package main

import (
	"io"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"timetabledb/cmd/internal/clitest"
)

// TestCookbook runs each query and command that the page shows with its result.
func TestCookbook(t *testing.T) {
	t.Parallel()
	page, err := os.ReadFile("../../docs/questions.md")
	if err != nil {
		t.Fatal(err)
	}
	path := filepath.Join(t.TempDir(), "sample.db")
	if err := writeSampleHistory(t.Context(), path); err != nil {
		t.Fatal(err)
	}
	queries := 0
	example := regexp.MustCompile("```(sql|sh)\n([^`]*)```\n\n```text\n([^`]*)```")
	for _, m := range example.FindAllStringSubmatch(string(page), -1) {
		words := clitest.Words(m[2])
		if m[1] == "sql" {
			words, queries = []string{"sql", m[2]}, queries+1
		}
		var out strings.Builder
		if err := run(t.Context(), append(words, "--db", path), &out, io.Discard); err != nil || out.String() != m[3] {
			t.Errorf("%s\ngave the error %v and\n%s\nbut the page shows\n%s", m[2], err, &out, m[3])
		}
	}
	if all := strings.Count(string(page), "```sql"); queries != all || all < 10 {
		t.Errorf("%d of the page's %d queries are shown with a result; want all, and ten or more", queries, all)
	}
	var listed []struct{ Report string }
	runOn(t, path, &listed, "report", "--format", "json")
	for _, r := range listed {
		if !strings.Contains(string(page), "| `"+r.Report) {
			t.Errorf("the page does not list the report %s", r.Report)
		}
	}
}
