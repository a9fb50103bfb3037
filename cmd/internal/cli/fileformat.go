package cli

import (
	"cmp"
	"io"
	"path/filepath"
	"slices"
	"strings"

	"github.com/urfave/cli/v2"

	"timetabledb/reports"
)

// fileFormat is one way in which a command can write its subject.
type fileFormat[T any] struct {
	name       string
	extensions []string          // of --out files that choose it, as ".csv"
	binary     bool              // refused on a terminal
	flags      func() []cli.Flag // flags that not every format takes, or nil
	write      func(c *call, w io.Writer, subject T) error
}

// fileFormats is a command's formats, the default first.
type fileFormats[T any] []fileFormat[T]

// flags gives --format, --out and each format's own flags.
func (formats fileFormats[T]) flags() []cli.Flag {
	var names []string
	for _, f := range formats {
		names = append(names, f.name)
	}
	own, _ := formats.ownFlags()
	format := choiceFlag("format", "the output `FORMAT` (default: by the extension of --out, or else "+names[0]+")", names...)
	return append([]cli.Flag{withoutDefault(format), outFlag()}, own...)
}

// ownFlags lists the formats' flags once each, and by a flag's name the formats that take it.
func (formats fileFormats[T]) ownFlags() (flags []cli.Flag, takers map[string][]string) {
	takers = map[string][]string{}
	for _, f := range formats {
		if f.flags == nil {
			continue
		}
		for _, flag := range f.flags() {
			name := flag.Names()[0]
			if takers[name] == nil {
				flags = append(flags, flag)
			}
			takers[name] = append(takers[name], f.name)
		}
	}
	return flags, takers
}

// withoutDefault makes a choiceFlag read as "" unless it is given.
func withoutDefault(choice cli.Flag) cli.Flag {
	choice.(*cli.GenericFlag).Value.(*checked).text = ""
	return choice
}

// choose settles the format from --format and --out, and checks that the other flags suit it.
func (formats fileFormats[T]) choose(c *call) (fileFormat[T], error) {
	out, chosen := c.String("out"), formats[0]
	extension := strings.ToLower(filepath.Ext(out))
	implied := slices.IndexFunc(formats, func(f fileFormat[T]) bool { return slices.Contains(f.extensions, extension) })
	switch named := slices.IndexFunc(formats, func(f fileFormat[T]) bool { return f.name == c.String("format") }); {
	case named >= 0:
		promised := promisedFormat(out)
		if implied >= 0 && extension != ".txt" {
			promised = formats[implied].name
		}
		if chosen = formats[named]; promised != "" && promised != chosen.name {
			c.warnOfName(chosen.name, promised)
		}
	case implied >= 0:
		chosen = formats[implied]
	case extension != "":
		var known []string
		for _, f := range formats {
			known = append(known, f.extensions...)
		}
		return chosen, usagef("cannot tell the format of %s; give --format, or end the name with %s", out, orList(known))
	}
	own, takers := formats.ownFlags()
	for _, flag := range own {
		if name := flag.Names()[0]; c.IsSet(name) && !slices.Contains(takers[name], chosen.name) {
			return chosen, usagef("--%s is for --format %s, and this is %s", name, orList(takers[name]), chosen.name)
		}
	}
	if chosen.binary && cmp.Or(out, "-") == "-" && reports.IsTerminal(c.stdout) {
		return chosen, usagef("a terminal cannot show %s; add --out FILE%s", chosen.name, chosen.extensions[0])
	}
	return chosen, nil
}

// output writes the subject to standard output, or to the file that --out names and then says so by name.
func (f fileFormat[T]) output(c *call, subject T, name string) error {
	err := c.output(func(w io.Writer) error { return f.write(c, w, subject) })
	if out := cmp.Or(c.String("out"), "-"); err == nil && out != "-" {
		c.notef("Wrote %s to %s.", name, out)
	}
	return err
}

// tableFormats gives table, csv and json for a subject that can write itself in each.
func tableFormats[T any](write func(*call, io.Writer, T, reports.Format) error) fileFormats[T] {
	format := func(f reports.Format, extension string) fileFormat[T] {
		return fileFormat[T]{
			name: string(f), extensions: []string{extension},
			write: func(c *call, w io.Writer, subject T) error { return write(c, w, subject, f) },
		}
	}
	return fileFormats[T]{format(reports.FormatTable, ".txt"), format(reports.FormatCSV, ".csv"), format(reports.FormatJSON, ".json")}
}
