package db

import (
	"fmt"
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"

	"timetabledb"
)

const (
	schemaPage       = "../docs/reference/schema.md"
	regenerateSchema = "go test ./db -run SchemaPage -update"
)

// remark is a comment of schema.sql: a paragraph, and then lines that describe columns.
type remark struct {
	text    string
	columns [][2]string // the names, as code, and their meaning
}

func readRemark(comment string) (r remark) {
	parts := strings.Split(strings.ReplaceAll(comment, "\n--     ", " "), "\n--   ")
	r.text = strings.TrimSpace(strings.ReplaceAll("\n"+parts[0], "\n--", ""))
	for _, line := range parts[1:] {
		names, meaning, _ := strings.Cut(strings.TrimSpace(line), ": ")
		r.columns = append(r.columns, [2]string{asCode(strings.Split(names, ", ")), meaning})
	}
	return r
}

func asCode(names []string) string { return "`" + strings.Join(names, "`, `") + "`" }

func (r remark) table() string {
	if len(r.columns) == 0 {
		return ""
	}
	table := "\n| Column | Meaning |\n|---|---|\n"
	for _, c := range r.columns {
		table += "| " + c[0] + " | " + c[1] + " |\n"
	}
	return table
}

func checkDescribed(t *testing.T, view Relation, own, shared remark) {
	for _, column := range view.Columns {
		if !strings.Contains(own.text+own.table()+shared.table(), "`"+column+"`") {
			t.Errorf("schema.sql does not describe the column %s.%s", view.Name, column)
		}
	}
	for _, c := range own.columns {
		for name := range strings.SplitSeq(c[0], ", ") {
			if !slices.Contains(view.Columns, strings.Trim(name, "`")) {
				t.Errorf("schema.sql describes %s of %s, which does not exist", name, view.Name)
			}
		}
	}
}

// parentsOf leaves out the instance or version that seals a table, where another parent leads to it.
func parentsOf(definition string) []string {
	var parents, sealing []string
	for _, m := range regexp.MustCompile(`REFERENCES (\w+) \(id\)( DEFERRABLE)?|REFERENCES (\w+)`).
		FindAllStringSubmatch(definition, -1) {
		if name := m[1] + m[3]; m[2] != "" {
			add(&sealing, name)
		} else if name != "weekdays" && !slices.Contains(parents, name) {
			add(&parents, name)
		}
	}
	if len(parents) == 0 {
		return sealing
	}
	return parents
}

func describeSchema(t *testing.T) string {
	relations := got(emptyStore(t).Relations(t.Context()))
	shared := readRemark(regexp.MustCompile(`(?m)^-- Columns that several views have.*\n(--.*\n)*`).
		FindString(timetabledb.Schema))
	var views, bases, tables, diagram string
	definitions := regexp.MustCompile(`(?m)((?:^--.*\n)*)^CREATE (?:TABLE|VIEW) (\w+) (.*\n(?:.+\n)*)`)
	for _, m := range definitions.FindAllStringSubmatch(timetabledb.Schema, -1) {
		about, name := readRemark(m[1]), m[2]
		at := slices.IndexFunc(relations, func(r Relation) bool { return r.Name == name })
		r := relations[at]
		relations = slices.Delete(relations, at, at+1)
		if about.text == "" {
			t.Errorf("%s needs a comment above it in schema.sql", name)
		}
		if !r.View {
			tables += fmt.Sprintf("| `%s` | %s | %s |\n", name, about.text, asCode(r.Columns))
			for _, parent := range parentsOf(m[3]) {
				diagram += fmt.Sprintf("    %s --> %s\n", parent, name)
			}
			continue
		}
		checkDescribed(t, r, about, shared)
		section := fmt.Sprintf("\n### %s\n\n%s\n\nColumns: %s.\n%s", name, about.text, asCode(r.Columns), about.table())
		if strings.HasPrefix(name, "v_") {
			views += section
		} else {
			bases += section
		}
	}
	if len(relations) > 0 {
		t.Errorf("%v need an empty line and a comment above them in schema.sql", relations)
	}
	return "# Views and tables\n\n<!-- Generated from the comments of schema.sql by: " + regenerateSchema + " -->\n\n" +
		"[Asking questions](../questions.md#your-own-queries) says how to use them.\n\n## Views\n\n" +
		shared.text + "\n" + shared.table() + views + bases +
		"\n## Tables\n\n| Table | Holds | Columns |\n|---|---|---|\n" + tables +
		"\n```mermaid\nflowchart LR\n" + diagram + "```\n"
}

func TestTheSchemaPageDescribesEveryTableViewAndViewColumn(t *testing.T) {
	t.Parallel()
	want := describeSchema(t)
	if *update {
		if err := os.WriteFile(schemaPage, []byte(want), 0o644); err != nil {
			t.Fatal(err)
		}
	}
	if string(got(os.ReadFile(schemaPage))) != want {
		t.Errorf("%s is out of date; run: %s", schemaPage, regenerateSchema)
	}
}
