// Command timetable makes course timetables and keeps every version of them in
// one SQLite file. Each command has a file of its own here, which parses its
// flags, calls the store or a solver, and prints.
package cli

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"strings"
	_ "time/tzdata" // so that time zones work on a machine without any

	"timetabledb/cmd/internal/interrupt"
	"timetabledb/reports"
	_ "timetabledb/solver/builtin"
)

// The exit codes, which docs/commands.md promises.
const (
	exitDone        = 0
	exitFailed      = 1
	exitUsage       = 2
	exitHard        = 3
	exitInterrupted = interrupt.ExitCode
)

// Main runs the process's command line, and returns its exit code.
func Main(version string) int {
	release = version
	return interrupt.Run(os.Stderr, func(ctx context.Context) int {
		return exitCode(ctx, os.Stderr, run(ctx, os.Args[1:], os.Stdout, os.Stderr))
	})
}

// errHardViolations ends a command that has already listed them with exit code 3.
var errHardViolations = errors.New("there are hard violations")

// usageError is a fault in the command line itself.
type usageError struct {
	error
	command string // whose help to point at
}

func usagef(format string, args ...any) error {
	return &usageError{error: fmt.Errorf(format, args...)}
}

// exitCode is the one place where an error is printed and becomes an exit code.
func exitCode(ctx context.Context, stderr io.Writer, err error) int {
	switch {
	case err == nil:
		return exitDone
	case errors.Is(err, errHardViolations):
		return exitHard
	case errors.Is(err, context.Canceled):
		fmt.Fprintln(stderr, "timetable: interrupted")
		return exitInterrupted
	}
	lines := strings.Split(err.Error(), "\n")
	for i, line := range lines {
		lines[i] = reports.Clean(line)
	}
	fmt.Fprintln(stderr, "timetable:", strings.Join(lines, "\n"))
	if usage, ok := errors.AsType[*usageError](err); ok {
		fmt.Fprintf(stderr, "See '%s --help'.\n", strings.TrimSpace("timetable "+usage.command))
		return exitUsage
	}
	if ctx.Err() != nil {
		return exitInterrupted
	}
	return exitFailed
}
