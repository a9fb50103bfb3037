package cli

import (
	"io"
	"time"

	"github.com/schollz/progressbar/v3"

	"timetabledb/cmd/internal/app"
	"timetabledb/reports"
)

const (
	progressSteps    = 1000
	progressInterval = 100 * time.Millisecond
)

// progressBar draws on w, and is nil unless that is a terminal.
func progressBar(w io.Writer) func(app.Progress) {
	if !reports.IsTerminal(w) {
		return nil
	}
	var bar *progressbar.ProgressBar
	var drawn time.Time
	return func(p app.Progress) {
		switch {
		case p.Ended && bar != nil:
			_ = bar.Finish()
			bar = nil
		case !p.Ended && time.Since(drawn) >= progressInterval:
			if bar == nil {
				bar = progressbar.NewOptions(progressSteps, progressbar.OptionSetWriter(w), progressbar.OptionSetWidth(20),
					progressbar.OptionSetPredictTime(false), progressbar.OptionSetElapsedTime(true),
					progressbar.OptionShowDescriptionAtLineEnd(), progressbar.OptionClearOnFinish())
			}
			drawn = time.Now()
			bar.Describe(reports.Clean(p.Label))
			_ = bar.Set(max(0, min(int(p.Done*progressSteps), progressSteps-1))) // a full bar would never be drawn again
		}
	}
}
