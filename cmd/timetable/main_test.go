package main

import (
	"context"
	"errors"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"

	"timetabledb/cmd/internal/cli"
)

// programs are what scripts can exec, and scriptCommands their extra commands.
// A test file may add to either from an init function.
var (
	programs       = map[string]func(){"timetable": main}
	scriptCommands = map[string]func(ts *testscript.TestScript, negated bool, args []string){"exits": scriptExits}
)

// The exit codes and the file's name are spelt out again, since they are promised.
const (
	exitDone        = 0
	exitFailed      = 1
	exitInterrupted = 130
	defaultDatabase = "timetable.db"
)

// lazyGC is the GOGC of the tests that start hundreds of commands, most of which then end before any collection.
const lazyGC = "800"

// run carries out a command line in this process.
func run(ctx context.Context, args []string, stdout, stderr io.Writer) error {
	return cli.Run(ctx, "devel", args, stdout, stderr)
}

func TestMain(m *testing.M) { testscript.Main(m, programs) }

// TestScripts runs testdata/script. In a script, $TESTDATA is the testdata
// folder, and $DATA the folder of real terms, which the condition [data] tests for.
func TestScripts(t *testing.T) {
	testdata, err := filepath.Abs("testdata")
	if err != nil {
		t.Fatal(err)
	}
	data := os.Getenv("TIMETABLE_TEST_DATA")
	testscript.Run(t, testscript.Params{
		Dir: filepath.Join("testdata", "script"), Cmds: scriptCommands, RequireUniqueNames: true,
		Setup: func(env *testscript.Env) error {
			env.Setenv("TESTDATA", testdata)
			env.Setenv("DATA", data)
			env.Setenv("TZ", "UTC")
			env.Setenv("GOGC", lazyGC)
			return nil
		},
		Condition: func(name string) (bool, error) {
			if name != "data" {
				return false, errors.New("unknown condition " + name)
			}
			return data != "", nil
		},
	})
}

// scriptExits is "exits CODE PROGRAM ARGS...": exec, with the exit code checked.
func scriptExits(ts *testscript.TestScript, negated bool, args []string) {
	if negated || len(args) < 2 {
		ts.Fatalf("usage: exits CODE PROGRAM ARGS...")
	}
	code := 0
	if err := ts.Exec(args[1], args[2:]...); err != nil {
		exit, ok := errors.AsType[*exec.ExitError](err)
		if !ok {
			ts.Fatalf("%v", err)
		}
		code = exit.ExitCode()
	}
	if strconv.Itoa(code) != args[0] {
		ts.Fatalf("the exit code is %d, want %s", code, args[0])
	}
}
