//go:build unix

// The promise tests hold the program to what the release did, as recorded in testdata/release. They are outside package
// main so that they can see only what a user's script sees.
package main_test

import (
	"bytes"
	"cmp"
	"encoding/csv"
	"errors"
	"flag"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/txtar"
)

const releaseDir = "testdata/release"

var releaseBinary = flag.String("release", "", "record testdata/release from this `binary` of the release")

// TestPromisedInterface holds each command line of calls.txt to its exit code, files, JSON keys and CSV columns.
func TestPromisedInterface(t *testing.T) {
	t.Parallel()
	holdToRelease(t, "calls.txt", "shapes.txtar", shapeOf, lostFromShape)
}

// TestPromisedDatabase holds each command line of readings.txt to what it printed from the release's database.
func TestPromisedDatabase(t *testing.T) {
	t.Parallel()
	holdToRelease(t, "readings.txt", "outputs.txtar", printed, lostFromOutput)
}

// TestPromisedFlags checks that calls.txt uses every flag of every command of the release, so that none can go or
// change its form without an exit code changing.
func TestPromisedFlags(t *testing.T) {
	if *releaseBinary != "" {
		writeRecord(t, "flags.txt", []byte(releaseFlags(t, "")))
	}
	calls := commandLines(t, "calls.txt")
	for line := range strings.Lines(readRecord(t, "flags.txt")) {
		command, rest, _ := strings.Cut(line, " --")
		name := "--" + strings.Fields(rest)[0]
		used := slices.ContainsFunc(calls, func(call string) bool {
			return strings.HasPrefix(call+" ", command+" ") && slices.Contains(wordsOf(t, call), name)
		})
		if !used {
			t.Errorf("calls.txt does not use %s %s", command, name)
		}
	}
}

// releaseFlags lists the flags of a command and of those below it. It reads the layout of the release's help alone.
func releaseFlags(t *testing.T, command string) (list string) {
	help, err := exec.Command(*releaseBinary, append(strings.Fields(command), "--help")...).Output()
	must(t, err)
	for block := range strings.SplitSeq(string(help), "\n\n") {
		heading, _, _ := strings.Cut(block, "\n")
		for _, entry := range regexp.MustCompile(`(?m)^  (\S+(?: \S+)?)  `).FindAllStringSubmatch(block, -1) {
			switch {
			case heading == "Flags:" && command != "":
				list += command + " " + entry[1] + "\n"
			case heading == "Commands:" || command == "" && !strings.HasPrefix(entry[1], "-"):
				list += releaseFlags(t, strings.TrimSpace(command+" "+entry[1]))
			}
		}
	}
	return list
}

// holdToRelease runs each command line of a list, and reports what its description has lost since it was recorded.
func holdToRelease(t *testing.T, list, record string, describe func(outcome) string, lost comparison) {
	lines := commandLines(t, list)
	now := make([]txtar.File, len(lines))
	was := map[string]string{}
	if *releaseBinary == "" {
		for _, file := range txtar.Parse([]byte(readRecord(t, record))).Files {
			if !slices.Contains(lines, file.Name) {
				t.Errorf("%s has lost the line: %s", list, file.Name)
			}
			was[file.Name] = string(file.Data)
		}
	} else {
		t.Cleanup(func() { writeRecord(t, record, txtar.Format(&txtar.Archive{Files: now})) })
	}
	for i, line := range lines {
		t.Run(strings.Fields(line)[0], func(t *testing.T) {
			t.Parallel()
			result := runOnCopy(t, line)
			now[i] = txtar.File{Name: line, Data: []byte(describe(result))}
			if *releaseBinary != "" {
				return
			}
			recorded, ok := was[line]
			if !ok {
				t.Fatalf("%s has no record of: %s", record, line)
			}
			if losses := lost(recorded, string(now[i].Data)); losses != nil {
				t.Errorf("timetable %s\n%s\n%s", line, strings.Join(losses, "\n"), result.stderr)
			}
		})
	}
}

// outcome is what a command line did. Its outputs are "stdout" and the files that it wrote under out/.
type outcome struct {
	exit    int
	outputs map[string]string
	stderr  string
}

func (o outcome) outputNames() []string { return slices.Sorted(maps.Keys(o.outputs)) }

// runOnCopy runs a command line in a new folder that holds the inputs and a copy of the release's database.
func runOnCopy(t *testing.T, line string) outcome {
	dir := t.TempDir()
	must(t, os.CopyFS(dir, os.DirFS(filepath.Join(releaseDir, "inputs"))))
	must(t, os.WriteFile(filepath.Join(dir, "copy.db"), []byte(readRecord(t, "release.db")), 0o644))
	out := filepath.Join(dir, "out")
	must(t, os.Mkdir(out, 0o755))

	var stdout, stderr bytes.Buffer
	program := exec.CommandContext(t.Context(), cmp.Or(*releaseBinary, "timetable"), wordsOf(t, line)...)
	program.Dir, program.Stdout, program.Stderr = dir, &stdout, &stderr
	program.Env = append(os.Environ(), "TZ=UTC", "TIMETABLE_DB=", "COLUMNS=", "GOGC=800") // spares most a collection
	err := program.Run()
	if _, exited := errors.AsType[*exec.ExitError](err); !exited {
		must(t, err)
	}

	result := outcome{program.ProcessState.ExitCode(), map[string]string{"stdout": stdout.String()}, stderr.String()}
	must(t, filepath.WalkDir(out, func(path string, entry os.DirEntry, err error) error {
		if err != nil || entry.IsDir() {
			return err
		}
		content, err := os.ReadFile(path)
		result.outputs[strings.TrimPrefix(path, dir+"/")] = string(content)
		return err
	}))
	return result
}

// wordsOf splits a command line at spaces outside double quotes, and points a command at the copy of the database.
func wordsOf(t *testing.T, line string) []string {
	reader := csv.NewReader(strings.NewReader(line))
	reader.Comma = ' '
	words, err := reader.Read()
	must(t, err)
	if strings.HasPrefix(line, "-") || words[0] == "help" {
		return words
	}
	return append(words, "--db", "copy.db")
}

// commandLines reads a list, in which # starts a comment, \ continues a line, and {a,b} makes a line of each choice.
func commandLines(t *testing.T, list string) (lines []string) {
	for line := range strings.Lines(regexp.MustCompile(`\\\n\s*`).ReplaceAllString(readRecord(t, list), "")) {
		if line = strings.TrimSpace(line); line != "" && line[0] != '#' {
			lines = append(lines, expandChoices(line)...)
		}
	}
	return lines
}

func expandChoices(line string) (lines []string) {
	before, rest, found := strings.Cut(line, "{")
	if !found {
		return []string{line}
	}
	choices, after, _ := strings.Cut(rest, "}")
	for choice := range strings.SplitSeq(choices, ",") {
		lines = append(lines, expandChoices(before+choice+after)...)
	}
	return lines
}

func readRecord(t *testing.T, name string) string {
	content, err := os.ReadFile(filepath.Join(releaseDir, name))
	must(t, err)
	return string(content)
}

func writeRecord(t *testing.T, name string, content []byte) {
	must(t, os.WriteFile(filepath.Join(releaseDir, name), content, 0o644))
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}
