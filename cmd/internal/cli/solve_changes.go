package cli

import "timetabledb/cmd/internal/changes"

// changesShown is how many changed sections a summary lists before it points at diff.
const changesShown = 20

// changes sums up a stored re-solve. It is nil for a run that started from nothing.
func (r *finishedRun) changes() *changes.Summary {
	if r.Start == nil || r.version == nil {
		return nil
	}
	return changes.Summarize(scheduleOf(r.Start), scheduleOf(r.version), r.Problem())
}

// printChanges says what a re-solve kept, what it moved and why.
func (c *call) printChanges(r *finishedRun) error {
	summary := r.changes()
	if summary == nil {
		return nil
	}
	c.sayf("")
	diff, check := c.pasteable("diff", r.Start.Name(), r.version.Name()), c.pasteable("check", r.version.Name())
	return summary.Write(c.stdout, changesShown, diff, check)
}
