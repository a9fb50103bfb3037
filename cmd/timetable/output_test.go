package main

import (
	"errors"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func TestAFileIsWrittenWholeOrNotAtAll(t *testing.T) {
	c, dir := &call{ctx: t.Context()}, t.TempDir()
	path := filepath.Join(dir, "out.csv")
	write := func(text string, failure error) error {
		return c.writeFile(path, func(w io.Writer) error {
			_, err := io.WriteString(w, text)
			return errors.Join(err, failure)
		})
	}
	if err := write("whole", nil); err != nil {
		t.Fatal(err)
	}
	if err := write(strings.Repeat("half", 1<<12), io.ErrShortWrite); !errors.Is(err, io.ErrShortWrite) {
		t.Errorf("got %v, want the writer's error", err)
	}
	content, _ := os.ReadFile(path)
	if entries, _ := os.ReadDir(dir); string(content) != "whole" || len(entries) != 1 {
		t.Errorf("a failed write left %d files, and %d bytes in the old one", len(entries), len(content))
	}
}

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
