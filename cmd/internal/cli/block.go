package cli

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/urfave/cli/v2"

	"timetabledb/db"
	"timetabledb/reports"
	"timetabledb/solver/edit"
	"timetabledb/solver/model"
)

func init() { register(blockCommand) }

func blockCommand() *command {
	return &command{
		name: "block", group: groupEdit, args: "TERM",
		summary: "Make a room, lecturer, group or course unavailable, or list what is",
		description: `A block covers the whole term unless days, clock times or dates narrow it. It changes the term's data and moves
nothing: solve --from then moves what it must. A meeting moves for all of its dates, even if the block covers only some.
With nothing to block, it lists the blocks, those from the availability sheet included.`,
		examples: []string{
			"timetable block Fall2026 --room MAIN-101 --first-date 2026-10-19",
			`timetable block Fall2026 --lecturer "MATH lecturer 2" --days Fri --start 12:00`,
			"timetable block Fall2026",
		},
		flags: append(windowFlags(), formatFlag(), outFlag()),
		run:   runBlock,
	}
}

var ownerKinds = []model.Kind{model.KindRoom, model.KindLecturer, model.KindGroup, model.KindCourse}

func windowFlags() []cli.Flag {
	var flags []cli.Flag
	for _, kind := range ownerKinds {
		flags = append(flags, &cli.StringSliceFlag{Name: string(kind), Usage: fmt.Sprintf("the %s `NAME`; may be repeated", kind)})
	}
	return append(flags,
		daysFlag("only on `DAYS`, such as Mon,Wed"), clockFlag("start", "only from `TIME` on"), clockFlag("end", "only until `TIME`"),
		dateFlag("first-date", "only from `DATE` on"), dateFlag("last-date", "only up to and including `DATE`"))
}

// window reads windowFlags. The owners' names are as they were typed.
func (c *call) window() (owners []model.Owner, during model.Time, err error) {
	for _, kind := range ownerKinds {
		for _, name := range c.StringSlice(string(kind)) {
			owners = append(owners, model.Owner{Kind: kind, Name: name})
		}
	}
	during.Slot = model.Slot{Days: cmp.Or(model.Days(c.Int("days")), model.AllDays), Start: c.clock("start", 0), End: c.clock("end", model.EndOfDay)}
	during.Dates, err = c.dates("first-date", "last-date")
	switch {
	case err != nil:
	case during.End <= during.Start:
		err = usagef("the end, %v, must come after the start, %v", during.End, during.Start)
	case during.Days&during.Dates.Weekdays() == 0:
		err = usagef("there is no %v in %s; correct --days or the dates", during.Days, reports.SpellDates(during.Dates))
	case len(owners) == 0 && c.firstSet("days", "start", "end", "first-date", "last-date") != "":
		err = errNoOwner()
	}
	return owners, during, err
}

func errNoOwner() error {
	return usagef("say what is meant, with --room, --lecturer, --group or --course")
}

func spellOwner(o model.Owner) string { return string(o.Kind) + " " + o.Name }

// spellWindow gives "on Fri from 12:00, until 2026-10-19".
func spellWindow(t model.Time) string {
	var week, parts []string
	if t.Days != model.AllDays {
		week = append(week, "on "+t.Days.String())
	}
	switch {
	case t.Start > 0 && t.End < model.EndOfDay:
		week = append(week, fmt.Sprintf("%v-%v", t.Start, t.End))
	case t.Start > 0:
		week = append(week, "from "+t.Start.String())
	case t.End < model.EndOfDay:
		week = append(week, "until "+t.End.String())
	}
	for _, part := range []string{strings.Join(week, " "), reports.SpellDates(t.Dates)} {
		if part != "" {
			parts = append(parts, part)
		}
	}
	return cmp.Or(strings.Join(parts, ", "), "at all times")
}

// reblocked is a term after its blocks were changed.
type reblocked struct {
	before    *model.Instance
	after     *db.Instance
	windows   []model.Window // what was asked for, under exact names
	effective []bool         // whether each of those changed anything
}

// reblock applies edit.Block or edit.Unblock for each owner, in one new instance.
func (c *call) reblock(term, verb string, owners []model.Owner, during model.Time, change func(*model.Instance, model.Owner, model.Time) bool) (*reblocked, error) {
	store, err := c.open()
	if err != nil {
		return nil, err
	}
	spelt := make([]string, len(owners))
	for i, o := range owners {
		spelt[i] = spellOwner(o)
	}
	r, source := &reblocked{}, fmt.Sprintf("%s %s %s", verb, strings.Join(spelt, ", "), spellWindow(during))
	r.after, _, err = store.Revise(c.ctx, term, source, func(in *model.Instance) error {
		r.before = in.Clone()
		for _, typed := range owners {
			owner, err := names{term, in}.owner(typed.Kind, typed.Name)
			if err != nil {
				return err
			}
			r.windows = append(r.windows, model.Window{Owner: owner, Time: during, Level: model.LevelUnavailable})
			r.effective = append(r.effective, change(in, owner, during))
		}
		return nil
	})
	return r, err
}

func runBlock(c *call) error {
	owners, during, err := c.window()
	switch {
	case err != nil:
		return err
	case len(owners) == 0:
		return c.listBlocks()
	case c.firstSet("format", "out") != "":
		return usagef("--%s is for the list of blocks; leave it out when making one", c.firstSet("format", "out"))
	}
	r, err := c.reblock(c.arg(0), "block", owners, during, edit.Block)
	if err != nil {
		return err
	}
	for i, w := range r.windows {
		if r.effective[i] {
			c.sayf("Blocked %s in %s %s.", spellOwner(w.Owner), r.after.Term, spellWindow(during))
		} else {
			c.sayf("In %s, %s is already blocked %s.", r.after.Term, spellOwner(w.Owner), spellWindow(during))
		}
	}
	return c.printBlockEffects(r, during)
}

func (c *call) printBlockEffects(r *reblocked, during model.Time) error {
	in, term := r.after.Data, r.after.Term
	if _, inTerm := during.Dates.Intersect(in.Calendar.Dates); !inTerm {
		c.warnf("those dates are outside %s, which runs %s", term, reports.SpellDates(in.Calendar.Dates))
	}
	if weight := in.Rules.Of(model.Unavailable); weight != model.Hard {
		c.warnf("the rule unavailable is not hard in %s (its weight is %v), so a solve may ignore blocks", term, weight)
	}
	v, err := c.newestVersion(term)
	if err != nil {
		return err
	}
	impossible := c.warnIfMadeImpossible(r.before, r.after, v)
	if v == nil {
		return nil
	}
	hit := edit.Hit(in, restate(v, r.after).Timetable, r.windows)
	if len(hit) == 0 {
		c.sayf("That hits no section of %s.", v.Name())
		return nil
	}
	c.sayf("That hits %s of %s: %s.", counted(len(hit), "section"), v.Name(), names{term, in}.list(hit))
	if during.Dates != (model.Dates{}) {
		c.sayf("A meeting moves for all of its dates, not only for the blocked ones.")
	}
	if !impossible {
		c.sayf("Move as few as possible with: %s", c.resolveCommand(term, v))
	}
	return nil
}

func blocksOf(in *model.Instance) []model.Window {
	blocks := slices.DeleteFunc(slices.Clone(in.Windows), func(w model.Window) bool { return w.Level != model.LevelUnavailable })
	slices.SortStableFunc(blocks, func(a, b model.Window) int {
		return cmp.Or(slices.Index(ownerKinds, a.Owner.Kind)-slices.Index(ownerKinds, b.Owner.Kind), reports.CompareNames(a.Owner.Name, b.Owner.Name),
			cmp.Compare(a.Time.Dates.First, b.Time.Dates.First), a.Time.Compare(b.Time.Slot))
	})
	return blocks
}

func (c *call) listBlocks() error {
	in, err := c.instance(c.arg(0))
	if err != nil {
		return err
	}
	t := reports.NewTable("kind", "name", "days", "start", "end", "first_date", "last_date")
	for _, w := range blocksOf(in.Data) {
		t.Add(string(w.Owner.Kind), w.Owner.Name, w.Time.Days, w.Time.Start, w.Time.End, w.Time.Dates.First, w.Time.Dates.Last)
	}
	return c.printList(t, "Nothing is blocked in %s.", in.Term)
}

// printList is printTable, but gives a reader a sentence in place of an empty table.
func (c *call) printList(t *reports.Table, ifEmpty string, args ...any) error {
	if len(t.Rows) == 0 && c.format() == reports.FormatTable && !c.IsSet("out") {
		c.sayf(ifEmpty, args...)
		return nil
	}
	return c.printTable(t)
}
