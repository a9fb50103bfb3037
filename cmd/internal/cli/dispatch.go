package cli

import (
	"bytes"
	"cmp"
	"context"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/urfave/cli/v2"

	"timetabledb/cmd/internal/app"
)

// dispatch gives the line, in the order that it needs, to urfave/cli. That reads the flags and the environment, and
// either calls run or writes help or the version to w. Its own exits and usage messages are turned off.
func (l *commandLine) dispatch(
	ctx context.Context, root *command, version string, w io.Writer, run func() error,
) error {
	words := l.flags
	switch {
	case l.command.subcommands != nil && len(l.args) > 0:
		return cmp.Or(l.fault, l.command.unknownCommand(l.args[0]))
	case slices.Contains(words, "--version"):
	case l.help || l.command == root && l.fault == nil:
		words = []string{"--help"}
	case l.fault != nil:
		return l.fault
	}
	var text bytes.Buffer // the library drops a writer's errors
	program := root.program(&text, func(*cli.Context) error {
		if err := l.check(); err != nil {
			return err
		}
		return run()
	})
	program.Action = func(*cli.Context) error {
		_, err := fmt.Fprintln(&text, "timetable", version)
		return err
	}
	if err := program.RunContext(ctx, slices.Concat(l.command.words(), words)); err != nil {
		return err
	}
	_, err := text.WriteTo(w)
	return err
}

func (c *command) words() []string { return strings.Fields("timetable " + c.path) }

// program is the tree below the root command, as urfave/cli has it.
func (c *command) program(w io.Writer, action cli.ActionFunc) *cli.App {
	root := c.forLibrary(action)
	return &cli.App{
		Name: "timetable", Commands: root.Subcommands, Flags: append(root.Flags, &cli.BoolFlag{Name: "version"}),
		UsageText: root.UsageText, CustomAppHelpTemplate: overviewTemplate, Writer: w, ErrWriter: io.Discard,
		HideHelp: true, DisableSliceFlagSeparator: true,
		OnUsageError: usageError, ExitErrHandler: func(*cli.Context, error) {},
	}
}

func (c *command) forLibrary(action cli.ActionFunc) *cli.Command {
	made := &cli.Command{
		Name: c.name, Category: groupTitles[c.group], Usage: c.summary, UsageText: c.synopsis(),
		Description: c.description, CustomHelpTemplate: helpTemplate(c.examples),
		Action: action, OnUsageError: usageError, BashComplete: func(at *cli.Context) { _ = action(at) },
		// The library's own help would take the argument h, and its flag is one variable for all goroutines.
		HideHelp: true, Flags: append(slices.Clip(c.flags), &cli.BoolFlag{Name: "help", Hidden: true}),
	}
	for _, sub := range c.subcommands {
		made.Subcommands = append(made.Subcommands, sub.forLibrary(action))
	}
	return made
}

func usageError(_ *cli.Context, err error, _ bool) error {
	return app.Invalidf("%s", strings.Replace(err.Error(), " for flag -", " for --", 1))
}
