package main

import (
	"regexp"

	"github.com/rogpeppe/go-internal/testscript"
)

func init() { scriptCommands["capture-uid"] = scriptCaptureUID }

// scriptCaptureUID is "capture-uid VARIABLE": it keeps the first UID line of the calendar on stdout.
func scriptCaptureUID(ts *testscript.TestScript, negated bool, args []string) {
	line := regexp.MustCompile(`UID:\S+`).FindString(ts.ReadFile("stdout"))
	if negated || len(args) != 1 || line == "" {
		ts.Fatalf("usage: capture-uid VARIABLE, after a calendar with an event")
	}
	ts.Setenv(args[0], line)
}
