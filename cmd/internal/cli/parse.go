package cli

import (
	"slices"
	"strings"

	"github.com/urfave/cli/v2"

	"timetabledb/cmd/internal/app"
)

// commandLine is the args of a call sorted into command, flags and arguments.
// urfave/cli would take a flag that follows an argument for another argument.
type commandLine struct {
	command       *command
	flags, args   []string
	given         map[string]bool
	help, version bool
}

// parse returns as much of the line as it understood along with any error.
func parse(root *command, args []string) (*commandLine, error) {
	l := &commandLine{command: root, given: map[string]bool{}}
	var fault error // the first, which --help later in the line forgives
	for onlyArgs := false; len(args) > 0; {
		word := args[0]
		args = args[1:]
		var err error
		switch {
		case word == "--" && !onlyArgs:
			onlyArgs = true
		case app.IsFlag(word) && !onlyArgs:
			args, err = l.takeFlag(word, args)
		case l.command.subcommands == nil:
			l.args = append(l.args, word)
		case word == "help":
			l.help = true
		case l.command.subcommand(word) != nil:
			l.command = l.command.subcommand(word)
		case fault != nil:
			return l, fault
		default:
			return l, l.command.unknownCommand(word)
		}
		if fault == nil {
			fault = err
		}
	}
	l.help = l.help || l.command == root && fault == nil
	switch {
	case l.help || l.version:
		return l, nil
	case fault != nil:
		return l, fault
	}
	return l, l.check()
}

// takeFlag returns the args that are left after the flag and its value.
func (l *commandLine) takeFlag(word string, rest []string) ([]string, error) {
	name, value, hasValue := strings.Cut(strings.TrimLeft(word, "-"), "=")
	f := l.command.flag(name)
	switch {
	case f != nil:
	case name == "help" || name == "h":
		l.help = true
		return rest, nil
	case name == "version" && l.command.path == "":
		l.version = true
		return rest, nil
	default:
		return rest, l.command.unknownFlag(name)
	}
	name = f.Names()[0]
	if f.TakesValue() && !hasValue {
		if len(rest) == 0 || strings.HasPrefix(rest[0], "--") && l.command.flag(rest[0][2:]) != nil {
			return rest, app.Invalidf("--%s needs a value", name)
		}
		value, hasValue, rest = rest[0], true, rest[1:]
	}
	// The last would win, and "--room A --room B" would quietly mean B alone.
	if _, list := f.(*cli.StringSliceFlag); f.TakesValue() && !list && l.given[name] && name != "db" {
		return rest, app.Invalidf("--%s is given twice; give it once", name)
	}
	if value == "" && f.TakesValue() && (name == "db" || slices.Contains(l.command.required, name)) {
		return rest, app.Invalidf("--%s needs a value", name)
	}
	l.given[name] = true
	if hasValue {
		name += "=" + value
	}
	l.flags = append(l.flags, "--"+name)
	return rest, nil
}

func (l *commandLine) check() error {
	c := l.command
	if c.run == nil {
		return app.Invalidf("%s needs one of: %s", c.path, strings.Join(c.subcommandNames(), ", "))
	}
	names := strings.Fields(c.args)
	needed := slices.DeleteFunc(slices.Clone(names), func(name string) bool { return strings.HasPrefix(name, "[") })
	switch {
	case len(l.args) < len(needed):
		return app.Invalidf("%s needs %s, as in: %s", c.path, strings.Join(needed[len(l.args):], " and "), c.examples[0])
	case len(l.args) > len(names) && !strings.Contains(c.args, "..."):
		return app.Invalidf("unexpected argument %q; the form is '%s', with quotes around a name that has spaces",
			l.args[len(names)], c.synopsis())
	}
	for _, name := range c.required {
		if !l.given[name] {
			return app.Invalidf("%s needs --%s, as in: %s", c.path, name, c.examples[0])
		}
	}
	return nil
}

func (c *command) subcommandNames() []string {
	var names []string
	for _, sub := range c.subcommands {
		names = append(names, sub.name)
	}
	return names
}

func (c *command) flagNames() []string {
	var names []string
	for _, f := range c.flags {
		names = append(names, "--"+f.Names()[0])
	}
	names = append(names, "--help")
	if c.path == "" {
		names = append(names, "--version")
	}
	return names
}

func (c *command) unknownCommand(word string) error {
	names := c.subcommandNames()
	for _, below := range c.all() {
		if below.name == word {
			return app.Invalidf("no command %q; did you mean %q?", word, below.path)
		}
	}
	if c.path == "" {
		names = append(names, "help", "--version")
	}
	return app.Invalidf("no command %q%s", strings.TrimSpace(c.path+" "+word), app.DidYouMean(word, names))
}

func (c *command) unknownFlag(name string) error {
	if c.path == "" {
		return app.Invalidf("no flag --%s before the command%s", name, app.DidYouMean("--"+name, c.flagNames()))
	}
	return app.Invalidf("%s has no flag --%s%s", c.path, name, app.DidYouMean("--"+name, c.flagNames()))
}
