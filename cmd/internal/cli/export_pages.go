package cli

import (
	"io"

	"github.com/urfave/cli/v2"

	"timetabledb/db"
	"timetabledb/reports"
	"timetabledb/reports/html"
	"timetabledb/reports/ics"
	"timetabledb/reports/pdf"
)

var htmlExtensions = []string{".html", ".htm"}

func noChecksFlag() cli.Flag {
	return &cli.BoolFlag{Name: "no-checks", Usage: "for html and pdf, leave out the violations, as a page for the public might"}
}

func htmlFlags() []cli.Flag { return []cli.Flag{noChecksFlag()} }

func writeHTML(c *call, w io.Writer, x selection) error {
	return html.Write(w, x.schedule, html.Options{Filter: x.filter, NoChecks: c.Bool("no-checks")})
}

func icsFlags() []cli.Flag {
	return []cli.Flag{
		dateFlag("first-day", "for ics, the `DATE` on which classes start, in place of the term's"),
		dateFlag("last-day", "for ics, the `DATE` on which classes end, in place of the term's"),
		&cli.StringFlag{Name: "timezone", Usage: "for ics, a time `ZONE` such as Europe/Madrid, in place of the term's"},
		&cli.StringFlag{Name: "replaces", Usage: "for ics, cancel the events that the earlier `VERSION` had and this one lacks"},
	}
}

func writeICS(c *call, w io.Writer, x selection) error {
	dates, err := c.dates("first-day", "last-day")
	if err != nil {
		return err
	}
	options := ics.Options{Filter: x.filter, Dates: dates, Timezone: c.String("timezone")}
	if c.IsSet("replaces") {
		old, err := c.version(c.String("replaces"))
		if err != nil {
			return err
		}
		options.Replaces = scheduleOf(old)
	}
	return c.warnOf(ics.Write(w, x.schedule, options))
}

func pdfFlags() []cli.Flag {
	by := choiceFlag("by", "for pdf, the `KIND` of page, which otherwise follows the filter", string(reports.ByRoom), string(reports.ByLecturer), string(reports.ByGroup))
	return []cli.Flag{by, choiceFlag("paper", "for pdf, the `SIZE` of paper", pdf.Papers()...), noChecksFlag()}
}

func writePDF(c *call, w io.Writer, x selection) error {
	options := pdf.Options{Filter: x.filter, Paper: c.String("paper"), NoChecks: c.Bool("no-checks")}
	if c.IsSet("by") {
		options.By = reports.Kind(c.String("by"))
	}
	return c.warnOf(pdf.Write(w, x.schedule, options))
}

// correction gives a version's calendar as it stands today, or nil if the term's has never changed.
func (c *call) correction(v *db.Version) (*reports.Correction, error) {
	found, err := c.store.Correction(c.ctx, v)
	return (*reports.Correction)(found), err
}

// warnOf prints a writer's notes, unless it failed.
func (c *call) warnOf(notes []string, err error) error {
	if err != nil {
		return err
	}
	for _, note := range notes {
		c.warnf("%s.", note)
	}
	return nil
}
