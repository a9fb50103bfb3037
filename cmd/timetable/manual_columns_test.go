package main

import (
	"io"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
)

// Scripts rely on these columns, so the page that lists them is the test of them.
func TestTheManualListsTheCSVColumns(t *testing.T) {
	t.Parallel()
	page, err := os.ReadFile("../../docs/reference/scripts.md")
	if err != nil {
		t.Fatal(err)
	}
	_, section, _ := strings.Cut(string(page), "| Command | A row per | Columns |")
	section, _, _ = strings.Cut(section, "\n\n")
	rows := regexp.MustCompile("(?m)^\\| `(.*?)` \\| .* \\| (.*) \\|$").FindAllStringSubmatch(section, -1)
	if len(rows) == 0 {
		t.Fatal("the page has no table of columns")
	}
	path := filepath.Join(t.TempDir(), "t.db")
	output := func(line string) string {
		var out strings.Builder
		if err := run(t.Context(), append(strings.Fields(line), "--db", path), &out, io.Discard); err != nil {
			t.Fatalf("%s: %v", line, err)
		}
		return out.String()
	}
	output("import testdata/tiny --term Fall2026")
	output("solve Fall2026 --solver first-fit")
	for _, row := range rows {
		line := strings.Replace(row[1], "solve Fall2026", "solve Fall2026 --solver first-fit", 1)
		header, _, _ := strings.Cut(output(line+" --format csv"), "\n")
		if want := strings.NewReplacer("`", "", " ", "").Replace(row[2]); header != want {
			t.Errorf("%s has the columns\n%s, and the page lists\n%s", row[1], header, want)
		}
	}
}
