package cli

import (
	"flag"
	"fmt"
	"os"
	"strings"
	"testing"
)

var updateReference = flag.Bool("update", false, "rewrite docs/reference/commands.md from the commands' help")

const regenerateReference = "go test ./cmd/internal/cli -run CommandReference -update"

func commandReference(t *testing.T) string {
	var page strings.Builder
	root := rootCommand()
	fmt.Fprintf(&page, "# Commands\n\n<!-- Generated from the commands' help by: %s -->\n\n", regenerateReference)
	fmt.Fprintf(&page, "%s\n\n| Topic | Command | Does |\n|---|---|---|\n", wrapParagraphs(conventionsHelp))
	for i, c := range root.subcommands {
		topic := ""
		if i == 0 || c.group != root.subcommands[i-1].group {
			topic = groupTitles[c.group]
		}
		fmt.Fprintf(&page, "| %s | [`%s`](#%[2]s) | %s |\n", topic, c.name, c.summary)
	}
	for _, c := range root.all() {
		var help strings.Builder
		if err := Run(t.Context(), "", append(strings.Fields(c.path), "--help"), &help, &help); err != nil {
			t.Fatal(err)
		}
		fmt.Fprintf(&page, "\n#%s %s\n\n```text\n%s```\n", strings.Repeat("#", len(strings.Fields(c.path))), c.path, &help)
	}
	page.WriteString("\n## Solvers and their parameters\n\n```text\n")
	if err := Run(t.Context(), "", []string{"solvers"}, &page, &page); err != nil {
		t.Fatal(err)
	}
	return page.String() + "```\n"
}

func TestCommandReferenceIsCurrent(t *testing.T) {
	const path = "../../../docs/reference/commands.md"
	want := commandReference(t)
	if *updateReference {
		if err := os.WriteFile(path, []byte(want), 0o644); err != nil {
			t.Fatal(err)
		}
	}
	if have, err := os.ReadFile(path); err != nil || string(have) != want {
		t.Errorf("docs/reference/commands.md does not match the help; run: %s", regenerateReference)
	}
}
