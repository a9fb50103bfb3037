package main

import (
	"os"
	"regexp"

	"github.com/rogpeppe/go-internal/testscript"
)

func init() { scriptCommands["paste"] = scriptPaste }

// scriptPaste is "paste FROM HEADER TO". It copies the line that starts with HEADER, and the CSV rows below it.
func scriptPaste(ts *testscript.TestScript, _ bool, args []string) {
	rows := regexp.MustCompile(`(?m)^` + regexp.QuoteMeta(args[1]) + `.*\n(\S+,.*\n)+`).FindString(ts.ReadFile(args[0]))
	if rows == "" {
		ts.Fatalf("%s has no rows under %s", args[0], args[1])
	}
	ts.Check(os.WriteFile(ts.MkAbs(args[2]), []byte(rows), 0o644))
}
