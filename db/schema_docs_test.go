package db

import (
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"
)

func TestEveryTableViewAndViewColumnIsDocumented(t *testing.T) {
	t.Parallel()
	page := string(got(os.ReadFile("../docs/reference/schema.md")))
	between := func(from, to string) string {
		_, rest, _ := strings.Cut(page, from)
		part, _, _ := strings.Cut(rest, to)
		return part
	}
	diagram, shared := strings.Fields(between("```mermaid", "```")), between("| Shared column", "\n\n")
	relations := got(emptyStore(t).Relations(t.Context()))
	var names []string
	for _, r := range relations {
		add(&names, r.Name)
		if !r.View {
			if !strings.Contains(between("\n## Tables", "\n## "), "\n| `"+r.Name+"` | ") || !slices.Contains(diagram, r.Name) {
				t.Errorf("the table %s needs a row and a place in the diagram", r.Name)
			}
			continue
		}
		section := between("\n### "+r.Name+"\n", "\n#")
		if section == "" {
			t.Errorf("the view %s needs a section", r.Name)
		}
		for _, column := range r.Columns {
			if !strings.Contains(shared+section, "`"+column+"`") {
				t.Errorf("the column %s.%s is not described", r.Name, column)
			}
		}
		for _, row := range regexp.MustCompile("(?m)^\\| `(.*?)` \\|").FindAllStringSubmatch(section, -1) {
			for column := range strings.SplitSeq(row[1], "`, `") {
				if !slices.Contains(r.Columns, column) {
					t.Errorf("the page describes %s.%s, which does not exist", r.Name, column)
				}
			}
		}
	}
	tableName := regexp.MustCompile("(?m)^(?:### |\\| `)([a-z_]+)(?:$|` \\|)")
	for _, m := range tableName.FindAllStringSubmatch(between("\n## Tables", "\n## "), -1) {
		if !slices.Contains(names, m[1]) {
			t.Errorf("the page describes the table %s, which does not exist", m[1])
		}
	}
}
