package cli

import (
	"fmt"
	"slices"
	"strings"

	"github.com/urfave/cli/v2"

	"timetabledb/db"
	"timetabledb/db/formats/sheets"
	"timetabledb/db/formats/table"
	"timetabledb/reports"
	"timetabledb/solver/edit"
	"timetabledb/solver/model"
)

func init() { register(rollForwardCommand) }

func rollForwardCommand() *command {
	return &command{
		name: "roll-forward", group: groupData, args: "OLD",
		summary: "Start a new term from an earlier one's data",
		description: `Copies the rooms, lecturers, groups, times, rules and weekly availability of the term OLD, and its sections unless
--courses gives others. With --first-day, dates shift by whole weeks; without it, they are cleared. Holidays are dropped, and so are
pins and availability with dates unless you keep them. solve NEW --from OLD then keeps as much of the old timetable as it can.`,
		examples: []string{
			"timetable roll-forward Fall2026 --to Fall2027 --first-day 2027-08-30",
			"timetable roll-forward Fall2026 --to Spring2027 --courses spring.csv --first-day 2027-01-18 --last-day 2027-04-30",
		},
		flags: append([]cli.Flag{
			&cli.StringFlag{Name: "to", Usage: "the new term's `NAME`"},
			&cli.StringFlag{Name: "courses", Usage: "take the sections from the courses sheet in `FILE`"},
			dateFlag("first-day", "the new term's first `DATE`"), dateFlag("last-day", "its last `DATE` (default: the old one, shifted)"),
			&cli.BoolFlag{Name: "keep-pins", Usage: "keep the pins that still apply"},
			&cli.BoolFlag{Name: "keep-dated-blocks", Usage: "keep blocks and preferences that have dates, shifted"},
			&cli.BoolFlag{Name: "replace", Usage: "if the new term exists, make this its newest data"},
		}, readingFlags()...),
		required: []string{"to"},
		run:      runRollForward,
	}
}

func (c *call) readRoll() (roll edit.Roll, err error) {
	roll.KeepPins, roll.KeepDatedWindows = c.Bool("keep-pins"), c.Bool("keep-dated-blocks")
	if flag := c.firstSet("last-day", "keep-dated-blocks"); flag != "" && !c.IsSet("first-day") {
		return roll, usagef("--%s needs --first-day", flag)
	}
	if term, _, isVersion := strings.Cut(c.arg(0), "@"); isVersion {
		return roll, usagef("roll-forward copies a term's newest data, not a version; write %s", term)
	}
	if err := db.CheckTermName(c.String("to")); err != nil {
		return roll, usagef("%w", err)
	}
	roll.Dates, err = c.dates("first-day", "last-day")
	return roll, err
}

func runRollForward(c *call) error {
	roll, err := c.readRoll()
	if err != nil {
		return err
	}
	options, err := c.readingOptions()
	if err != nil {
		return err
	}
	old, err := c.instance(c.arg(0))
	if err != nil {
		return err
	}
	roll.From = teachingDates(old)
	rolled, err := edit.RollForward(old.Data, roll)
	if err != nil {
		return err
	}
	draft := db.Draft{Data: rolled.Instance, Source: fmt.Sprintf("roll-forward from %s (instance %d)", old.Term, old.Number), Derived: old.Derived}
	var lost []model.Loss
	if c.IsSet("courses") {
		if draft.Data, err = c.readOfferings(rolled.Instance, options); err != nil {
			return err
		}
		draft.Source, draft.Derived = draft.Source+" with "+sourceName(c.String("courses")), false
		lost = model.CarryOver(rolled.Instance, draft.Data, model.KeepAll()).Lost
	}
	in, _, err := c.store.SaveInstance(c.ctx, c.String("to"), func(newest *db.Instance) (db.Draft, error) {
		switch {
		case newest != nil && newest.Term == old.Term:
			return draft, usagef("--to names %s itself; give the new term another name", old.Term)
		case newest != nil && !c.Bool("replace"):
			return draft, fmt.Errorf("there is already a term %s; choose another name, or add --replace to make this its newest data", newest.Term)
		}
		return draft, nil
	})
	if err != nil {
		return err
	}
	c.recordSource(c.String("courses"), false, in.Term)
	c.printRolled(old, in, rolled, lost)
	if first := roll.From.First; roll.Dates.First != 0 && first != old.Data.Calendar.Dates.First {
		c.sayf("The shift is counted from %v, when most classes of %s begin.", first, old.Term)
	}
	if c.adviseAdapting(in.Term) {
		return nil
	}
	return c.offerFirstSolve(old.Term, in.Term)
}

// offerFirstSolve starts the new term from the old one's official timetable, or else from its newest.
func (c *call) offerFirstSolve(old, term string) error {
	v, err := c.newestVersion(old)
	if err == nil && v != nil && v.Published != 0 {
		v, err = c.version(old + "@published")
	}
	switch {
	case err != nil:
	case v == nil:
		c.sayf("Make its timetable with: %s", c.pasteable("solve", term))
	default:
		c.sayf("Keep what can be kept with: %s", c.resolveCommand(term, v))
	}
	return err
}

func (c *call) readOfferings(base *model.Instance, options table.Options) (*model.Instance, error) {
	var log table.Log
	in, err := sheets.ReadCourses(c.String("courses"), base, options, &log)
	if c.printNotes(&log); err == nil && len(in.Sections) == 0 {
		err = fmt.Errorf("%s lists no courses, and nothing was stored; add a row for each section", c.String("courses"))
	}
	return in, err
}

func (c *call) printRolled(old, in *db.Instance, rolled edit.Rolled, lost []model.Loss) {
	was, now := old.Data, in.Data
	c.sayf("Started %s from %s: %s, %s and %s.", in.Term, old.Term,
		counted(len(now.Sections), "section"), counted(len(now.Lecturers), "lecturer"), counted(len(now.Rooms), "room"))
	if c.IsSet("courses") {
		carried := len(slices.DeleteFunc(model.Match(was, now).Sections, func(s int) bool { return s == model.None }))
		c.sayf("Sections: %d as in %s, %d new, %d dropped.", carried, old.Term, len(now.Sections)-carried, len(was.Sections)-carried)
	}
	switch dates := now.Calendar.Dates; {
	case dates.First == 0:
		c.sayf("Dates: none; --first-day would set them.")
	case rolled.Weeks == 0:
		c.sayf("Dates: %s.", reports.SpellDates(dates))
	default:
		c.sayf("Dates: %s, shifted by %s.", reports.SpellDates(dates), counted(rolled.Weeks, "week"))
	}
	if n := len(was.Calendar.Holidays); n > 0 {
		c.sayf("Holidays: %d dropped; add the new ones with export-term and import.", n)
	}
	if n := len(was.Pins); n > 0 && c.Bool("keep-pins") {
		c.sayf("Pins: %d kept.", len(now.Pins))
	} else if n > 0 {
		c.sayf("Pins: %d dropped; --keep-pins would keep them.", n)
	}
	if n := len(rolled.DroppedWindows); n > 0 {
		c.sayf("Availability with dates: %d dropped; --keep-dated-blocks would shift it instead.", n)
	}
	for _, w := range rolled.DroppedWindows {
		c.sayf("  %s: %s %s", spellOwner(w.Owner), w.Level, spellWindow(w.Time))
	}
	for _, w := range now.Windows {
		if w.Level == model.LevelUnavailable && w.Time == (model.Time{Slot: model.WholeWeek()}) {
			c.sayf("Still blocked at all times: %s. Free it with: %s", spellOwner(w.Owner), c.pasteable("unblock", in.Term, "--"+string(w.Owner.Kind), w.Owner.Name))
		}
	}
	for _, loss := range lost {
		c.sayf("Dropped %s.", loss)
	}
	if rolled.PartTerm > 0 && now.Calendar.Dates.First == 0 && !c.IsSet("courses") {
		c.warnf("%s ran for only part of %s and will now run all term, which can make new clashes; --first-day with --replace keeps their weeks",
			counted(rolled.PartTerm, "meeting"), old.Term)
	}
}
