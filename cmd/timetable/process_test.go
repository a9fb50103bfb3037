//go:build unix

package main

import (
	"bufio"
	"bytes"
	"context"
	"encoding/json"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
	"time"

	"timetabledb/cmd/internal/interrupt"
)

// This file drives the program as a process, for the tests that signal, kill or hobble it.

func init() {
	programs["timetable-on-a-full-disk"] = func() { mainUnless(limitFileSize()) }
	// Root may write to any file, whatever its mode.
	programs["timetable-without-root"] = func() {
		const nobody = 65534
		if os.Getuid() != 0 {
			main()
		}
		mainUnless(syscall.Setuid(nobody))
	}
	programs["stuck-command"] = func() {
		os.Exit(interrupt.Run(os.Stderr, func(context.Context) int {
			fmt.Fprintln(os.Stderr, "waiting")
			time.Sleep(time.Hour)
			return exitDone
		}))
	}
}

// limitFileSize makes every write past the byte that $FILE_LIMIT names fail.
func limitFileSize() error {
	var limit syscall.Rlimit
	if _, err := fmt.Sscan(os.Getenv("FILE_LIMIT"), &limit.Cur); err != nil {
		return err
	}
	limit.Max = limit.Cur
	return syscall.Setrlimit(syscall.RLIMIT_FSIZE, &limit)
}

func mainUnless(err error) {
	if err != nil {
		panic(err)
	}
	main()
}

// office is a folder with a database whose term Fall has one version, from schedule.csv.
type office struct {
	*testing.T
	dir string
}

const officeSections = 200

func newOffice(t *testing.T) office {
	o := office{t, t.TempDir()}
	o.writeSchedule("first")
	o.inProcess("import-schedule", o.path("schedule.csv"), "--term", "Fall")
	return o
}

func (o office) path(name string) string { return filepath.Join(o.dir, name) }

func (o office) must(err error) {
	o.Helper()
	if err != nil {
		o.Fatal(err)
	}
}

// writeSchedule writes a clash-free schedule, and a folder "term" of sheets. Another title makes both new data.
func (o office) writeSchedule(title string) {
	schedule := []byte("course,section,title,lecturer,room,days,start,end,students\n")
	courses := []byte("course,title,lecturer,meetings\n")
	for i := range officeSections {
		const row = "SUBJ %d,01,%s,Lecturer %d,Room %d,Mon Thu,%02d:00,%02[5]d:50,25\n"
		schedule = fmt.Appendf(schedule, row, i, title, i/2, i/10, 8+i%10)
		courses = fmt.Appendf(courses, "SUBJ %d,%s,none,hour\n", i, title)
	}
	o.must(os.MkdirAll(o.path("term"), 0o755))
	for name, content := range map[string][]byte{
		"schedule.csv": schedule, "term/courses.csv": courses,
		"term/rooms.csv": []byte("room\nA\n"), "term/times.csv": []byte("pattern,days,start,end\nhour,Mon,08:00,09:00\n"),
	} {
		o.must(os.WriteFile(o.path(name), content, 0o644))
	}
}

// inProcess runs a command that must succeed, and returns its output.
func (o office) inProcess(words ...string) string {
	o.Helper()
	var stdout, stderr bytes.Buffer
	if err := run(o.Context(), append(words, "--db", o.path(defaultDatabase)), &stdout, &stderr); err != nil {
		o.Fatalf("%v: %v\n%s%s", words, err, &stdout, &stderr)
	}
	return stdout.String()
}

// column joins one column of what a command lists.
func (o office) column(name string, words ...string) string {
	o.Helper()
	var rows []map[string]any
	o.must(json.Unmarshal([]byte(o.inProcess(append(words, "--format", "json")...)), &rows))
	var cells []string
	for _, row := range rows {
		cells = append(cells, fmt.Sprint(row[name]))
	}
	return strings.Join(cells, " ")
}

func (o office) wantColumn(want, name string, words ...string) {
	o.Helper()
	if have := o.column(name, words...); have != want {
		o.Errorf("%v lists the %s %q, want %q", words, name, have, want)
	}
}

// child is a running program.
type child struct {
	office
	*exec.Cmd
	stdout bytes.Buffer
	stderr *bufio.Reader
}

// start runs a command line in the folder. Words with = before the program set variables.
func (o office) start(line string) *child {
	o.Helper()
	words, env := strings.Fields(line), append(os.Environ(), "TIMETABLE_DB=", "TIMETABLE_LOCK_WAIT=5m", announceWait+"=1")
	for strings.Contains(words[0], "=") {
		words, env = words[1:], append(env, words[0])
	}
	c := &child{office: o, Cmd: exec.CommandContext(o.Context(), words[0], words[1:]...)}
	c.Dir, c.Env, c.Stdout = o.dir, env, &c.stdout
	stderr, err := c.StderrPipe()
	o.must(err)
	c.stderr = bufio.NewReader(stderr)
	o.must(c.Start())
	return c
}

// quickSolve has nothing left to place, so nearly all of its time goes on the store.
const quickSolve = " solve Fall --from Fall@1 --solver first-fit"

// until reads stderr up to a line that holds the text.
func (c *child) until(text string) *child {
	c.Helper()
	for all := ""; !strings.Contains(all, text); {
		line, err := c.stderr.ReadString('\n')
		if all += line; err != nil {
			c.Fatalf("%v ended without saying %q:\n%s", c.Args, text, all)
		}
	}
	return c
}

// ends waits for an exit code, -1 if killed, and returns the rest of stderr, which must hold the text.
func (c *child) ends(code int, text string) string {
	c.Helper()
	rest, err := io.ReadAll(c.stderr)
	c.must(err)
	_ = c.Wait() // the exit code says it all
	if have := c.ProcessState.ExitCode(); have != code || !strings.Contains(string(rest), text) {
		c.Fatalf("%v ended with %d, want %d and %q:\n%s%s", c.Args, have, code, text, &c.stdout, rest)
	}
	return string(rest)
}

func (c *child) signal(s os.Signal) *child {
	c.must(c.Process.Signal(s))
	return c
}

// release lets solvers that are waiting return.
func (o office) release() { o.must(os.WriteFile(o.path("go"), nil, 0o644)) }
