package cli

import (
	"io"
	"path/filepath"
	"slices"
	"strings"

	"github.com/urfave/cli/v2"

	"timetabledb/cmd/internal/app"
	"timetabledb/cmd/internal/outfile"
	"timetabledb/reports"
	"timetabledb/solver/words"
)

// fileFormat is one way in which a command can write a document.
type fileFormat struct {
	name       string
	extensions []string // of --out files that choose it, as ".csv"
	binary     bool     // refused on a terminal
	flags      []string // that not every format takes
}

var (
	csvFormat  = fileFormat{name: "csv", extensions: []string{".csv"}}
	jsonFormat = fileFormat{name: "json", extensions: []string{".json"}}
	textFormat = fileFormat{name: "table", extensions: []string{".txt"}}
	xlsxFormat = fileFormat{name: "xlsx", extensions: []string{".xlsx"}, binary: true, flags: []string{"lang"}}
	htmlFormat = fileFormat{name: "html", extensions: []string{".html", ".htm"}, flags: []string{"no-checks", "lang"}}
)

// document is the --format and --out of a command whose use case does its own writing.
type document struct {
	output
	to      *app.Output
	formats []fileFormat // the default first
}

func (d *document) flags() []cli.Flag {
	var names []string
	for _, f := range d.formats {
		names = append(names, f.name)
	}
	usage := "the output `FORMAT` (default: by the extension of --out, or else " + names[0] + ")"
	return []cli.Flag{choiceFlag(&d.to.Format, "format", usage, names...), d.outFlag()}
}

// choose settles the format from --format and --out, and checks that the other flags suit it.
func (d *document) choose(c *call) (fileFormat, error) {
	formats, out, chosen := d.formats, c.outFile(), d.formats[0]
	extension := strings.ToLower(filepath.Ext(out))
	implied := slices.IndexFunc(formats, func(f fileFormat) bool { return slices.Contains(f.extensions, extension) })
	switch named := slices.IndexFunc(formats, func(f fileFormat) bool { return f.name == d.to.Format }); {
	case named >= 0:
		promised := outfile.PromisedFormat(out)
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
		return chosen, app.Invalidf("cannot tell the format of %s; give --format, or end the name with %s",
			out, words.Or(known))
	}
	return chosen, d.checkFlags(c, chosen)
}

// checkFlags refuses a flag that is only for other formats, and a file that a terminal cannot show.
func (d *document) checkFlags(c *call, chosen fileFormat) error {
	formats, out := d.formats, c.outFile()
	takers := map[string][]string{}
	for _, f := range formats {
		for _, flag := range f.flags {
			takers["--"+flag] = append(takers["--"+flag], f.name)
		}
	}
	for _, flag := range c.command.flagNames() {
		if suits := takers[flag]; suits != nil && c.given[flag[2:]] && !slices.Contains(suits, chosen.name) {
			return app.Invalidf("%s is for --format %s, and this is %s", flag, words.Or(suits), chosen.name)
		}
	}
	if chosen.binary && out == "" && reports.IsTerminal(c.stdout) {
		return app.Invalidf("a terminal cannot show %s; add --out FILE%s", chosen.name, chosen.extensions[0])
	}
	return nil
}

// writeDocument has a use case write to standard output, or to the file that --out names and then says so.
func writeDocument[O any](c *call, d *document, use app.UseCase[O, string], options *O) error {
	format, err := d.choose(c)
	if err != nil {
		return err
	}
	var title string
	err = c.output(func(w io.Writer) (err error) {
		*d.to = app.Output{Format: format.name, To: w}
		title, err = do(c, use, *options)
		return err
	})
	if err == nil && c.outFile() != "" {
		c.notef("Wrote %s to %s.", title, c.outFile())
	}
	return err
}
