package cli

import (
	"strings"

	"timetabledb/solver/edit"
)

func init() { register(unblockCommand) }

func unblockCommand() *command {
	return &command{
		name: "unblock", group: groupEdit, args: "TERM",
		summary: "Make a room, lecturer, group or course available again",
		description: `Lifts every block of what is named, whether it came from block or from the availability sheet. Days, clock times or
dates lift only that piece, and the rest of a wider block stays. Preferences are left alone, and no section moves.`,
		examples: []string{"timetable unblock Fall2026 --room MAIN-101", "timetable unblock Fall2026 --room MAIN-101 --days Fri --start 14:00"},
		flags:    windowFlags(),
		run:      runUnblock,
	}
}

func runUnblock(c *call) error {
	owners, during, err := c.window()
	if err != nil {
		return err
	}
	if len(owners) == 0 {
		return errNoOwner()
	}
	r, err := c.reblock(c.arg(0), "unblock", owners, during, edit.Unblock)
	if err != nil {
		return err
	}
	for i, asked := range r.windows {
		if r.effective[i] {
			c.sayf("Unblocked %s in %s %s.", spellOwner(asked.Owner), r.after.Term, spellWindow(during))
		} else {
			c.sayf("In %s, %s was already available %s.", r.after.Term, spellOwner(asked.Owner), spellWindow(during))
		}
		var left []string
		for _, w := range blocksOf(r.after.Data) {
			if w.Owner == asked.Owner {
				left = append(left, spellWindow(w.Time))
			}
		}
		if len(left) > 0 {
			c.sayf("It stays blocked %s.", strings.Join(left, "; "))
		}
	}
	return nil
}
