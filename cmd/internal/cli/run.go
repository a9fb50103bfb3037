// Package cli is the command line. Each command has a file here, whose flags fill the options of a use case in app,
// and which prints the result. It keeps no rules of timetabling, and calls no store.
package cli

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"runtime/debug"
	"strings"

	"timetabledb/cmd/internal/app"
	"timetabledb/cmd/internal/interrupt"
	"timetabledb/reports"
)

// The exit codes, which docs/reference/commands.md promises.
const (
	exitDone        = 0
	exitFailed      = 1
	exitUsage       = 2
	exitHard        = 3
	exitInterrupted = interrupt.ExitCode
)

// ErrHardViolations ends a command that has already listed them with exit code 3.
var ErrHardViolations = errors.New("there are hard violations")

// Main runs the process's command line, and returns its exit code. A release build says which release it is.
func Main(release string) int {
	return interrupt.Run(os.Stderr, func(ctx context.Context) int {
		return exitCode(ctx, os.Stderr, Run(ctx, programVersion(release), os.Args[1:], os.Stdout, os.Stderr))
	})
}

// programVersion is what --version prints and every run records.
func programVersion(release string) string {
	if release != "" {
		return release
	}
	if info, ok := debug.ReadBuildInfo(); ok && info.Main.Version != "" && info.Main.Version != "(devel)" {
		return info.Main.Version
	}
	return "devel"
}

// Run carries out one command line, given without the program's name.
func Run(ctx context.Context, version string, args []string, stdout, stderr io.Writer) error {
	root := rootCommand()
	if len(args) > 0 && args[0] == completeWord {
		return complete(ctx, root, args[1:], stdout)
	}
	line := sortWords(root, args)
	c := &call{commandLine: line, ctx: ctx, version: version, stdout: stdout, stderr: stderr}
	err := line.dispatch(ctx, root, version, stdout, c.run)
	if _, invalid := errors.AsType[*app.InvalidError](err); invalid {
		pointer := fmt.Sprintf("See '%s --help'.", strings.TrimSpace("timetable "+line.command.path))
		return fmt.Errorf("%w\n%s", err, pointer)
	}
	return err
}

// exitCode is the one place where an error is printed and becomes an exit code.
func exitCode(ctx context.Context, stderr io.Writer, err error) int {
	switch {
	case err == nil:
		return exitDone
	case errors.Is(err, ErrHardViolations):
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
	if _, invalid := errors.AsType[*app.InvalidError](err); invalid {
		return exitUsage
	}
	if ctx.Err() != nil {
		return exitInterrupted
	}
	return exitFailed
}
