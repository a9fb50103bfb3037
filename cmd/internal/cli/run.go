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

	"github.com/urfave/cli/v2"

	"timetabledb/cmd/internal/app"
	"timetabledb/cmd/internal/interrupt"
	"timetabledb/reports"
)

// The exit codes, which docs/commands.md promises.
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
	line, err := parse(root, args)
	switch {
	case err != nil:
	case line.version:
		_, err = fmt.Fprintln(stdout, "timetable", version)
	case line.help:
		_, err = io.WriteString(stdout, line.command.help())
	default:
		err = line.dispatch(ctx, &call{version: version, stdout: stdout, stderr: stderr})
	}
	if _, invalid := errors.AsType[*app.InvalidError](err); invalid {
		pointer := fmt.Sprintf("See '%s --help'.", strings.TrimSpace("timetable "+line.command.path))
		return fmt.Errorf("%w\n%s", err, pointer)
	}
	return err
}

// dispatch has urfave/cli read the flags into the command's options, with its help and its own exits turned off.
func (l *commandLine) dispatch(ctx context.Context, c *call) error {
	parser := &cli.App{
		Name: l.command.name, Flags: l.command.flags, Writer: c.stdout, ErrWriter: c.stderr,
		HideHelp: true, HideHelpCommand: true, HideVersion: true, DisableSliceFlagSeparator: true,
		ExitErrHandler: func(*cli.Context, error) {},
		OnUsageError: func(_ *cli.Context, err error, _ bool) error {
			return app.Invalidf("%s", strings.Replace(err.Error(), " for flag -", " for --", 1))
		},
		Action: func(*cli.Context) error {
			c.ctx, c.commandLine = ctx, l
			return c.run()
		},
	}
	return parser.RunContext(ctx, append([]string{parser.Name}, l.flags...))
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
