package cli

import (
	"io"
	"math"

	"github.com/urfave/cli/v2"

	"timetabledb/cmd/internal/app"
	"timetabledb/reports/plot"
	"timetabledb/solver"
)

// This file is what calibrate and compare share.

const maxRepeats = 10_000

func trialOptions(repeats int) app.TrialOptions {
	return app.TrialOptions{Repeats: repeats, Seed: 1, HardWeight: 1000, Params: solver.Params{}}
}

func trialFlags(o *app.TrialOptions) []cli.Flag {
	return []cli.Flag{
		paramFlag(o.Params, "a setting for every run"),
		checkedFlag(&o.Time, "time", "give each run at most `DURATION` (default: the solver's own)", parseDuration),
		intFlag(&o.Seed, "seed", "the first run's seed `N`; repeats count up from it", math.MinInt64, math.MaxInt64),
		intFlag(&o.Workers, "threads", "make `N` runs at once, each on one thread (default: one per core)", 1, maxThreads),
		intFlag(&o.HardWeight, "hard-weight", "report fitness as `N` times the hard violations, plus the soft cost", 1, 1e9),
		boolFlag(&o.Fresh, "fresh", "make every run again, even if one like it is stored"),
	}
}

// chartFile is the file that a flag names for a chart.
type chartFile struct {
	flag   string
	path   *string // nil unless it is wanted
	format plot.Format
}

// checkCharts refuses the name of a chart, or of --out, before the runs rather than after them.
func (c *call) checkCharts(files ...*chartFile) (err error) {
	for _, f := range files {
		if f.path == nil {
			continue
		}
		if f.format, err = plot.FormatOf(*f.path); err != nil {
			return app.Invalidf("--%s: %w", f.flag, err)
		}
		if err := tell(c, app.CheckFile, *f.path); err != nil {
			return err
		}
	}
	return c.checkOut()
}

func (c *call) draw(f chartFile, chart app.Chart) error {
	if f.path == nil {
		return nil
	}
	return tell(c, app.WriteFile, app.File{Path: *f.path, Write: func(w io.Writer) error { return chart(w, f.format) }})
}
