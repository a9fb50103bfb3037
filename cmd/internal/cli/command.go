package cli

import (
	"cmp"
	"context"
	"errors"
	"io"
	"slices"
	"strings"

	"github.com/urfave/cli/v2"
)

// group is a heading in the list of commands.
type group int

const (
	groupStart group = iota
	groupData
	groupSolve
	groupEdit
	groupRead
	groupHistory
	groupFile
)

var groupTitles = [...]string{
	groupStart:   "Getting started",
	groupData:    "Terms and their data",
	groupSolve:   "Solving",
	groupEdit:    "Changing by hand",
	groupRead:    "Reading and exporting",
	groupHistory: "History",
	groupFile:    "The database file and the program",
}

// command describes one command. Help, completion, docs/commands.md and the
// checks on its arguments all come from this.
type command struct {
	name        string
	group       group
	args        string // as help shows them, which also fixes their number: "OLD NEW", "[TERM]", "TERM..."
	summary     string // one line, with a capital and no full stop
	description string // paragraphs, which help wraps; indented lines are kept as they are
	examples    []string
	flags       []cli.Flag // --db is added unless it is here
	required    []string   // the flags that must be given
	run         func(*call) error
	subcommands []*command // with these, run is for the bare command, and may be nil

	path string // such as "term rename"
}

var commandMakers []func() *command

// register adds a command, from the init function of its file. It takes a
// function because flags hold their values, and so cannot be used twice.
func register(maker func() *command) { commandMakers = append(commandMakers, maker) }

// rootCommand builds the tree of commands.
func rootCommand() *command {
	root := &command{flags: []cli.Flag{dbFlag(defaultDatabase)}}
	for _, maker := range commandMakers {
		root.subcommands = append(root.subcommands, maker())
	}
	slices.SortFunc(root.subcommands, func(a, b *command) int {
		return cmp.Or(cmp.Compare(a.group, b.group), strings.Compare(a.name, b.name))
	})
	for _, c := range root.subcommands {
		c.attach("")
	}
	return root
}

func (c *command) attach(parent string) {
	c.path = strings.TrimSpace(parent + " " + c.name)
	if c.flag("db") == nil {
		c.flags = append(c.flags, dbFlag(defaultDatabase))
	}
	for _, sub := range c.subcommands {
		sub.attach(c.path)
	}
}

// all lists the commands below c, each before its own subcommands.
func (c *command) all() []*command {
	var list []*command
	for _, sub := range c.subcommands {
		list = append(append(list, sub), sub.all()...)
	}
	return list
}

func (c *command) subcommand(name string) *command {
	for _, sub := range c.subcommands {
		if sub.name == name {
			return sub
		}
	}
	return nil
}

func (c *command) flag(name string) cli.DocGenerationFlag {
	for _, f := range c.flags {
		if slices.Contains(f.Names(), name) {
			return f.(cli.DocGenerationFlag)
		}
	}
	return nil
}

// printsTable reports whether the command has formatFlag, and not formats of its own.
func (c *command) printsTable() bool {
	return c.flag("format") != nil && c.flag("format").GetUsage() == formatFlag().(cli.DocGenerationFlag).GetUsage()
}

// run carries out one command line, given without the program's name.
func run(ctx context.Context, words []string, stdout, stderr io.Writer) error {
	root := rootCommand()
	if len(words) > 0 && words[0] == completeWord {
		return complete(ctx, root, words[1:], stdout)
	}
	line, err := parse(root, words)
	switch {
	case err != nil:
	case line.version:
		_, err = io.WriteString(stdout, "timetable "+programVersion()+"\n")
	case line.help:
		_, err = io.WriteString(stdout, line.command.help())
	default:
		err = line.dispatch(ctx, root, stdout, stderr)
	}
	if usage, ok := errors.AsType[*usageError](err); ok {
		usage.command = line.command.path
	}
	return err
}

// dispatch hands the line to urfave/cli with its help, its usage messages and
// its own exits turned off.
func (l *commandLine) dispatch(ctx context.Context, root *command, stdout, stderr io.Writer) error {
	app := &cli.App{
		Name: "timetable", Commands: root.cliCommands(stdout, stderr), Writer: stdout, ErrWriter: stderr,
		HideHelp: true, HideHelpCommand: true, HideVersion: true, DisableSliceFlagSeparator: true,
		ExitErrHandler: func(*cli.Context, error) {},
	}
	return app.RunContext(ctx, slices.Concat([]string{app.Name}, strings.Fields(l.command.path), l.flags, []string{"--"}, l.args))
}

func (c *command) cliCommands(stdout, stderr io.Writer) []*cli.Command {
	var list []*cli.Command
	for _, sub := range c.subcommands {
		list = append(list, &cli.Command{
			Name: sub.name, Flags: sub.flags, Subcommands: sub.cliCommands(stdout, stderr), HideHelp: true, HideHelpCommand: true,
			OnUsageError: func(_ *cli.Context, err error, _ bool) error {
				return usagef("%s", strings.Replace(err.Error(), " for flag -", " for --", 1))
			},
			Action: func(parsed *cli.Context) error {
				call := &call{Context: parsed, ctx: parsed.Context, stdout: stdout, stderr: stderr}
				if sub.printsTable() {
					if err := call.checkOutName(); err != nil {
						return err
					}
				}
				return call.finish(sub.run(call))
			},
		})
	}
	return list
}
