package cli

import (
	"timetabledb/solver/edit"
	"timetabledb/solver/model"
)

func init() { register(unpinCommand) }

func unpinCommand() *command {
	return &command{
		name: "unpin", group: groupEdit, args: "TERM [SECTION...]",
		summary:     "Let pinned sections move again",
		description: `Takes pins away, whether they came from pin or from the pins sheet. No section moves until the next solve or move.` + sectionHelp,
		examples:    []string{"timetable unpin Fall2026 MATH101/A", "timetable unpin Fall2026 --group MATH-2 --only room", "timetable unpin Fall2026 --all"},
		flags:       pinSelectionFlags("free only `WHAT`"),
		run:         runUnpin,
	}
}

func runUnpin(c *call) error {
	if !c.selectsSections() {
		return errNoSection()
	}
	store, err := c.open()
	if err != nil {
		return err
	}
	var of edit.Selection
	var changed []int
	after, _, err := store.Revise(c.ctx, c.arg(0), c.pinSource("unpin"), func(in *model.Instance) (err error) {
		if of, err = c.pinSelection(names{c.arg(0), in}); err == nil {
			changed = edit.Unpin(in, of, c.pinAspects())
		}
		return err
	})
	if err != nil {
		return err
	}
	n := names{after.Term, after.Data}
	if len(changed) == 0 {
		c.sayf("There was no such pin in %s.", after.Term)
	} else {
		c.sayf("Unpinned %s in %s: %s.", counted(len(changed), "section"), after.Term, n.list(changed))
	}
	if len(of.Sections) == 1 && spellPins(after.Data, of.Sections[0]) != "" {
		c.sayf("It stays pinned %s.", spellPins(after.Data, of.Sections[0]))
	}
	if holders := edit.HeldThrough(after.Data, of, c.pinAspects()); len(holders) > 0 {
		c.warnf("what is taught together moves as one, and there are still pins on %s", n.list(holders))
	}
	return nil
}
