package cli

import (
	"errors"
	"strings"
	"testing"
)

func TestUsersTextReachesTheTerminalClean(t *testing.T) {
	var out strings.Builder
	const hostile = "a\x1b[2J\rb"
	c := &call{stdout: &out, stderr: &out}
	c.sayf("%s %v %d", hostile, errors.New(hostile), 7)
	exitCode(t.Context(), &out, errors.New(hostile+"\nsecond line"))
	if want := "a\uFFFD[2J b a\uFFFD[2J b 7\ntimetable: a\uFFFD[2J b\nsecond line\n"; out.String() != want {
		t.Errorf("got %q, want %q", out.String(), want)
	}
}
