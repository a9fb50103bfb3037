//go:build linux

package main

import (
	"bytes"
	"encoding/csv"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"syscall"
	"testing"
)

func init() { programs["peak-memory"] = printPeakMemory }

// printPeakMemory runs its arguments, and prints their peak resident memory in kB. Linux starts a child's peak at its
// parent's, so the parent must be this small process and not the benchmark's.
func printPeakMemory() {
	program := exec.Command(os.Args[1], os.Args[2:]...)
	program.Stderr = os.Stderr
	const hardViolations = 3
	if err := program.Run(); err != nil && program.ProcessState.ExitCode() != hardViolations {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(1)
	}
	fmt.Println(program.ProcessState.SysUsage().(*syscall.Rusage).Maxrss)
}

// BenchmarkTenCampuses measures the peak memory of whole processes on a term of 15,190 sections.
func BenchmarkTenCampuses(b *testing.B) {
	const mostMB = 400
	dir := b.TempDir()
	writeTenCampuses(b, filepath.Join(dir, "ten.csv"))
	peakMB := func(b *testing.B, line string) float64 {
		var stderr bytes.Buffer
		words := slices.Concat([]string{"timetable"}, strings.Split(line, "|"), []string{"--db", "ten.db"})
		program := exec.CommandContext(b.Context(), "peak-memory", words...)
		program.Dir, program.Stderr = dir, &stderr
		out, err := program.Output()
		var kB float64
		if _, unread := fmt.Sscan(string(out), &kB); err != nil || unread != nil {
			b.Fatalf("%s: %v\n%s", line, err, &stderr)
		}
		return kB * 1024 / 1e6
	}
	peakMB(b, "import-schedule|ten.csv|--term|T")
	peakMB(b, "import-schedule|ten.csv|--term|Other")
	for _, campus := range campuses {
		peakMB(b, "block|T|--room|"+campus+"CNS 108")
	}
	for _, c := range []struct{ name, line string }{
		{"import-schedule", "import-schedule|ten.csv|--term|Other|--derive"},
		{"re-solve", "solve|T|--from|T@1|--keep-clashes|--seed|1|--time|10s"},
		{"diff", "diff|T@1|Other"},
		{"xlsx", "export|T@1|--out|ten.xlsx"},
		{"html", "export|T@1|--out|ten.html"},
	} {
		b.Run(c.name, func(b *testing.B) {
			var peak float64
			for b.Loop() {
				peak = max(peak, peakMB(b, c.line))
			}
			if b.ReportMetric(peak, "peak-MB"); peak >= mostMB {
				b.Errorf("the peak is %.0f MB, want under %d", peak, mostMB)
			}
		})
	}
}

var campuses = strings.Fields("CA CB CC CD CE CF CG CH CI CJ")

// writeTenCampuses repeats a published schedule, with each copy's own courses, rooms and lecturers.
func writeTenCampuses(b *testing.B, path string) {
	data := os.Getenv("TIMETABLE_TEST_DATA")
	if data == "" {
		b.Skip("TIMETABLE_TEST_DATA is not set")
	}
	text, err := os.ReadFile(filepath.Join(data, "schedules", "fairfield-Fall2018.csv"))
	if err != nil {
		b.Fatal(err)
	}
	rows, err := csv.NewReader(bytes.NewReader(text)).ReadAll()
	if err != nil {
		b.Fatal(err)
	}
	all := [][]string{rows[0]}
	for _, campus := range campuses {
		for _, row := range rows[1:] {
			row = slices.Clone(row)
			for _, name := range []string{"catalog_id", "location", "primary_instructor"} {
				if cell := &row[slices.Index(rows[0], name)]; *cell != "" && *cell != "TBA" {
					*cell = campus + *cell
				}
			}
			all = append(all, row)
		}
	}
	var out bytes.Buffer
	if err := csv.NewWriter(&out).WriteAll(all); err != nil {
		b.Fatal(err)
	}
	if err := os.WriteFile(path, out.Bytes(), 0o600); err != nil {
		b.Fatal(err)
	}
}
