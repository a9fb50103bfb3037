package cli

import (
	"cmp"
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

// command describes one command. Help, completion, docs/reference/commands.md and the
// checks on its arguments all come from this.
type command struct {
	name        string
	group       group
	args        string // as help shows them, which also fixes their number: "OLD NEW", "[TERM]", "TERM..."
	summary     string // one line, with a capital and no full stop
	description string // paragraphs, which help wraps; indented lines are kept as they are
	examples    []string
	flags       []cli.Flag // which fill the options of run; --db is added
	required    []string   // the flags that must be given
	output      *output    // takes --format and --out, if the command has them
	database    string     // takes --db. A command that sets it ignores TIMETABLE_DB.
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
	root := &command{}
	for _, maker := range commandMakers {
		root.subcommands = append(root.subcommands, maker())
	}
	slices.SortFunc(root.subcommands, func(a, b *command) int {
		return cmp.Or(cmp.Compare(a.group, b.group), strings.Compare(a.name, b.name))
	})
	root.attach("")
	return root
}

func (c *command) attach(parent string) {
	c.path = strings.TrimSpace(parent + " " + c.name)
	c.flags = append(c.flags, dbFlag(&c.database))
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
