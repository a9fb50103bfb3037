package outfile

import (
	"errors"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func TestAFileIsWrittenWholeOrNotAtAll(t *testing.T) {
	dir := t.TempDir()
	path := filepath.Join(dir, "out.csv")
	write := func(text string, failure error) error {
		return Write(t.Context(), path, nil, func(w io.Writer) error {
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

func TestAFolderIsWrittenWholeOrNotAtAll(t *testing.T) {
	failsOnTheSecond := func(yield func(string, func(io.Writer) error) bool) {
		fail := func(io.Writer) error { return io.ErrShortWrite }
		_ = yield("a.csv", func(io.Writer) error { return nil }) && yield("b.csv", fail)
	}
	dir := t.TempDir()
	for _, folder := range []string{dir, filepath.Join(dir, "new")} {
		err := WriteFolder(t.Context(), folder, failsOnTheSecond, true, nil)
		if left, _ := os.ReadDir(dir); !errors.Is(err, io.ErrShortWrite) || len(left) != 0 {
			t.Errorf("got %v, with %v left behind", err, left)
		}
	}
}

func TestCheckLeavesNothingBehind(t *testing.T) {
	dir := t.TempDir()
	if err := Check(filepath.Join(dir, "out.csv")); err != nil {
		t.Error(err)
	}
	missing := filepath.Join(dir, "nowhere", "out.csv")
	if err := Check(missing); err == nil || !strings.Contains(err.Error(), "its folder does not exist") {
		t.Errorf("got %v", err)
	}
	if left, err := os.ReadDir(dir); err != nil || len(left) > 0 {
		t.Errorf("got %v, %v", left, err)
	}
}
