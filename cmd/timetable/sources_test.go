package main

import (
	"path/filepath"

	"github.com/rogpeppe/go-internal/testscript"
)

func init() { scriptCommands["kept"] = scriptKept }

// scriptKept is "kept PATTERN FILE": one file matches the pattern, and it is a copy of FILE.
func scriptKept(ts *testscript.TestScript, negated bool, args []string) {
	if negated || len(args) != 2 {
		ts.Fatalf("usage: kept PATTERN FILE")
	}
	found, err := filepath.Glob(ts.MkAbs(args[0]))
	ts.Check(err)
	if len(found) != 1 || ts.ReadFile(found[0]) != ts.ReadFile(args[1]) {
		ts.Fatalf("%s matches %v, want one copy of %s", args[0], found, args[1])
	}
}
