package cli

import (
	"sync"
	"time"

	"github.com/schollz/progressbar/v3"

	"timetabledb/reports"
)

// progress is a bar on stderr, drawn only where that is a terminal. Goroutines may share one.
type progress struct {
	mu    sync.Mutex
	bar   *progressbar.ProgressBar // nil off a terminal
	drawn time.Time
}

const (
	progressSteps    = 1000
	progressInterval = 100 * time.Millisecond
)

func (c *call) newProgress() *progress {
	if !reports.IsTerminal(c.stderr) {
		return &progress{}
	}
	return &progress{bar: progressbar.NewOptions(progressSteps,
		progressbar.OptionSetWriter(c.stderr), progressbar.OptionSetWidth(20), progressbar.OptionSetPredictTime(false),
		progressbar.OptionSetElapsedTime(true), progressbar.OptionShowDescriptionAtLineEnd(), progressbar.OptionClearOnFinish(),
	)}
}

// show sets the share that is done, from 0 to 1, and the words beside the bar.
func (p *progress) show(done float64, label string) {
	p.mu.Lock()
	defer p.mu.Unlock()
	if p.bar == nil || time.Since(p.drawn) < progressInterval {
		return
	}
	p.drawn = time.Now()
	p.bar.Describe(reports.Clean(label))
	_ = p.bar.Set(max(0, min(int(done*progressSteps), progressSteps-1))) // a full bar would never be drawn again
}

// clear takes the bar away for good.
func (p *progress) clear() {
	p.mu.Lock()
	defer p.mu.Unlock()
	if p.bar != nil {
		_ = p.bar.Finish()
		p.bar = nil
	}
}
