package sheets

import (
	"cmp"
	"flag"
	"fmt"
	"os"
	"strings"
	"testing"
)

var update = flag.Bool("update", false, "rewrite docs/reference/columns.md")

func TestTheManualListsEveryColumn(t *testing.T) {
	const path, regenerate = "../../../docs/reference/columns.md", "go test ./db/formats/sheets -run Manual -update"
	want := "# Sheets and columns\n\n<!-- Generated from db/formats/sheets/layout.go by: " + regenerate + " -->\n\n" +
		"Columns in bold are required. [A term's sheets](sheets.md) says how they work together.\n"
	for _, l := range layouts {
		want += fmt.Sprintf("\n## %s\n\n%s Other names: %s.\n\n", l.name, l.about, l.synonyms) +
			"| Column | Holds | Other headers |\n|---|---|---|\n"
		for _, c := range l.columns {
			name, about := "`"+c.name+"`", cmp.Or(extendedHelp[l.name+" "+c.name], c.about)
			if c.traits&required != 0 {
				name = "**" + name + "**"
			}
			want += fmt.Sprintf("| %s | %s | %s |\n", name, strings.ReplaceAll(about, "|", `\|`), c.synonyms)
		}
	}
	if *update {
		if err := os.WriteFile(path, []byte(want), 0o644); err != nil {
			t.Fatal(err)
		}
	}
	if have, err := os.ReadFile(path); err != nil || string(have) != want {
		t.Errorf("%s is out of date; run %s", path, regenerate)
	}
}
