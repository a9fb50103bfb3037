package main

import (
	"context"
	"errors"
	"io"
	"os"
	"strings"
	"testing"
	"time"
)

func TestAnInterruptedSweepResumes(t *testing.T) {
	t.Chdir(t.TempDir())
	t.Setenv("TIMETABLE_DB", "sweep.db")
	timetable := func(line string) string {
		var out strings.Builder
		if err := run(t.Context(), strings.Fields(line), &out, &out); err != nil {
			t.Fatalf("%s: %v", line, err)
		}
		return out.String()
	}
	statuses := func() string {
		var out strings.Builder
		query := []string{"sql", "--format", "csv", "SELECT status FROM runs ORDER BY id"}
		if err := run(t.Context(), query, &out, io.Discard); err != nil {
			t.Fatal(err)
		}
		return strings.Join(strings.Fields(out.String())[1:], " ")
	}
	for name, text := range map[string]string{
		"courses.csv": "course,lecturer,meetings\nALG,none,hour\n", "rooms.csv": "room\nHall\n",
		"times.csv": "pattern,days,start,end\nhour,Mon,08:00,09:00\n",
	} {
		if err := os.WriteFile(name, []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	timetable("import . --term T")

	// The second point waits until it is interrupted, or a file named go exists.
	const sweep = "calibrate T --solver first-fit --sweep fail=0 --sweep wait=0,1 --repeats 2 --threads 1"
	ctx, interrupt := context.WithCancel(t.Context())
	defer interrupt()
	var stderr strings.Builder
	ended := make(chan error, 1)
	go func() { ended <- run(ctx, strings.Fields(sweep), io.Discard, &stderr) }()
	for len(ended) == 0 && statuses() != "done done running" {
		time.Sleep(10 * time.Millisecond)
	}
	interrupt()
	if err := <-ended; !errors.Is(err, context.Canceled) || !strings.Contains(stderr.String(), "Stored 2 of 4 runs") {
		t.Fatalf("error %v after %q", err, stderr.String())
	}

	if err := os.WriteFile("go", nil, 0o600); err != nil {
		t.Fatal(err)
	}
	out := timetable(sweep)
	if !strings.Contains(out, "Reusing 2 of 4 runs") || statuses() != "done done interrupted done done" {
		t.Errorf("the runs are %q after %q", statuses(), out)
	}
}
