package cli

import (
	"cmp"
	"slices"
	"strings"

	"github.com/urfave/cli/v2"

	"timetabledb/cmd/internal/app"
)

// This file does what urfave/cli cannot. It would take a flag that follows an argument for another argument, let the
// last of two values win, accept any number of arguments, and answer a missing flag with help on standard output.

// commandLine is the words of a call sorted into command, flags and arguments.
type commandLine struct {
	command     *command
	flags, args []string
	given       map[string]bool
	help        bool
	fault       error // the first, which asking for help forgives
}

func sortWords(root *command, words []string) *commandLine {
	l := &commandLine{command: root, given: map[string]bool{}}
	for onlyArgs := false; len(words) > 0; {
		word := words[0]
		words = words[1:]
		switch naming := l.command.subcommands != nil && len(l.args) == 0; {
		case word == "--" && !onlyArgs:
			onlyArgs = true
		case app.IsFlag(word) && !onlyArgs:
			words = l.takeFlag(word, words)
		case naming && word == "help":
			l.help = true
		case naming && l.command.subcommand(word) != nil:
			l.command = l.command.subcommand(word)
		default:
			l.args = append(l.args, word)
		}
	}
	return l
}

// takeFlag returns the words that are left after the flag and its value.
func (l *commandLine) takeFlag(word string, rest []string) []string {
	name, value, hasValue := strings.Cut(strings.TrimLeft(word, "-"), "=")
	f := l.command.flag(name)
	switch {
	case f != nil:
		name = f.Names()[0]
	case name == "help" || name == "h":
		l.help = true
		return rest
	case name == "version" && l.command.path == "":
		l.flags = []string{"--version"}
		return nil
	default:
		l.fault = cmp.Or(l.fault, l.command.unknownFlag(name))
		return rest
	}
	if f.TakesValue() {
		if !hasValue && len(rest) > 0 && (!strings.HasPrefix(rest[0], "--") || l.command.flag(rest[0][2:]) == nil) {
			value, hasValue, rest = rest[0], true, rest[1:]
		}
		if !hasValue || value == "" && (name == "db" || slices.Contains(l.command.required, name)) {
			l.fault = cmp.Or(l.fault, app.Invalidf("--%s needs a value", name))
			return rest
		}
		if _, list := f.(*cli.StringSliceFlag); !list && l.given[name] && name != "db" {
			l.fault = cmp.Or(l.fault, app.Invalidf("--%s is given twice; give it once", name))
		}
	}
	if l.given[name] = true; hasValue {
		name += "=" + value
	}
	l.flags = append(l.flags, "--"+name)
	return rest
}

// check looks at the arguments and the required flags.
func (l *commandLine) check() error {
	c := l.command
	names := strings.Fields(c.args)
	needed := slices.DeleteFunc(slices.Clone(names), func(name string) bool { return strings.HasPrefix(name, "[") })
	switch {
	case c.run == nil:
		return app.Invalidf("%s needs one of: %s", c.path, strings.Join(c.subcommandNames(), ", "))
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

// unknownCommand suggests only what is near. urfave/cli would suggest the nearest, however far.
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
