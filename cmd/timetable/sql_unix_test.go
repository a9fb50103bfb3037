//go:build unix

package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
)

func TestCtrlCStopsAQueryThatSpinsAfterItsFirstRow(t *testing.T) {
	t.Parallel()
	path := filepath.Join(t.TempDir(), "sample.db")
	if err := writeSampleHistory(t.Context(), path); err != nil {
		t.Fatal(err)
	}
	// The row is longer than any buffer, so its arrival shows that the query has got that far.
	const spin = "WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n) SELECT zeroblob(8000) FROM n WHERE i = 1"
	var stderr strings.Builder
	program := exec.CommandContext(t.Context(), "timetable", "sql", spin, "--format", "json", "--db", path)
	program.Stderr = &stderr
	stdout, err := program.StdoutPipe()
	if err == nil {
		err = program.Start()
	}
	if err == nil {
		_, err = stdout.Read(make([]byte, 1))
	}
	if err == nil {
		err = program.Process.Signal(os.Interrupt)
	}
	if err != nil {
		t.Fatal(err)
	}
	err = program.Wait()
	saidSo := strings.HasPrefix(stderr.String(), "timetable: interrupted\n")
	if program.ProcessState.ExitCode() != exitInterrupted || !saidSo {
		t.Errorf("it ended with %v and said %q", err, &stderr)
	}
}
