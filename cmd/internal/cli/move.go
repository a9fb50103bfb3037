package cli

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/urfave/cli/v2"

	"timetabledb/db"
	"timetabledb/reports"
	"timetabledb/solver/edit"
	"timetabledb/solver/model"
	"timetabledb/solver/score"
)

func init() { register(moveCommand) }

func moveCommand() *command {
	return &command{
		name: "move", group: groupEdit, args: "VERSION SECTION",
		summary: "Change a section's time, room or lecturer by hand, as a new version",
		description: `The move is judged against the term's newest data, and whatever is taught together with the section moves with it.
One that adds a hard violation needs --force, and one that breaks a pin is always refused. A lecturer other than the one that the
data names, or a time or room that it does not offer the meeting, needs --revise, which changes the data too.` + sectionHelp,
		examples: []string{
			"timetable move Fall2026 MATH101/A --room MAIN-100",
			"timetable move Fall2026 COMP201/A --meeting 2 --days Thu --start 14:00",
			"timetable move Fall2026 MATH201/A --swap MATH211/A",
			`timetable move Fall2026 MATH101/A --lecturer "MATH lecturer 4" --revise`,
		},
		flags: []cli.Flag{
			meetingFlag("meeting", "move meeting `N`, of a section that has several"),
			daysFlag("the new `DAYS`"), clockFlag("start", "the new start `TIME`"), clockFlag("end", "the new end `TIME` (default: as the meeting's pattern has it)"),
			&cli.StringFlag{Name: "room", Usage: "the new room's `NAME`"},
			&cli.StringSliceFlag{Name: "lecturer", Usage: "the new lecturer's `NAME`, or none; may be repeated"},
			&cli.BoolFlag{Name: "unplace", Usage: "take the meeting off the timetable"},
			&cli.StringFlag{Name: "swap", Usage: "exchange time and room with `SECTION`"},
			meetingFlag("swap-meeting", "with --swap, the other section's meeting `N`"),
			onlyFlag("with --swap, exchange only `WHAT`"),
			&cli.BoolFlag{Name: "force", Usage: "store it even if it adds a hard violation"},
			&cli.BoolFlag{Name: "revise", Usage: "change the term's data where that does not allow the move"},
			&cli.BoolFlag{Name: "keep-clashes", Usage: "count every clash that the version already has as inherited"},
			&cli.BoolFlag{Name: "dry-run", Usage: "say what would happen, and store nothing"},
			noteFlag(),
		},
		run: runMove,
	}
}

func (c *call) checkMoveFlags() error {
	place := c.firstSet("days", "start", "end", "room")
	change := cmp.Or(place, c.firstSet("lecturer"))
	if c.Bool("unplace") {
		change = "unplace"
	}
	switch {
	case c.IsSet("swap") && change != "":
		return usagef("--swap and --%s are two moves; make one at a time", change)
	case c.Bool("unplace") && place != "":
		return usagef("--unplace and --%s contradict each other; leave one out", place)
	case !c.IsSet("swap") && c.firstSet("swap-meeting", "only") != "":
		return usagef("--%s is for a swap; add --swap SECTION", c.firstSet("swap-meeting", "only"))
	case !c.IsSet("swap") && change == "":
		return usagef("say where to, with --days, --start, --room, --lecturer or --swap; or see what is possible with: %s", c.pasteable("suggest", c.arg(0), c.arg(1)))
	}
	return nil
}

func (c *call) readMove(n names) (edit.Move, error) {
	r, err := n.meeting(c.arg(1), c.Int("meeting"))
	m := edit.NewMove(r)
	m.Days, m.Start, m.End, m.Unplace = model.Days(c.Int("days")), c.clock("start", model.None), c.clock("end", model.None), c.Bool("unplace")
	if err == nil && c.IsSet("room") {
		m.Room, err = n.room(c.String("room"))
	}
	if err == nil && c.IsSet("swap") {
		m.Swap = c.only(edit.Time | edit.Room)
		m.With, err = n.meeting(c.String("swap"), c.Int("swap-meeting"))
	}
	if err == nil && c.IsSet("lecturer") {
		m.Lecturers, err = n.lecturers(c.StringSlice("lecturer"))
	}
	return m, err
}

func runMove(c *call) error {
	if err := c.checkMoveFlags(); err != nil {
		return err
	}
	stored, v, err := c.currentVersion(c.arg(0))
	if err != nil {
		return err
	}
	n := names{v.Term, v.Instance.Data}
	m, err := c.readMove(n)
	if err != nil {
		return err
	}
	o, err := edit.Apply(n.in, v.Timetable, m)
	if err := c.refuseMove(n, m, o, err); err != nil {
		return err
	}
	if len(o.Changed) == 0 {
		c.sayf("That is how %s already has %v, so nothing was stored.", v.Name(), n.in.Sections[m.Ref.Section].Key)
		return nil
	}
	e := db.Edit{Parent: stored, Instance: v.Instance, Timetable: o.Timetable, Legacy: stored.Legacy()}
	if c.Bool("keep-clashes") {
		e.Legacy = score.AllClashes(stored.Instance.Data, stored.Timetable)
	}
	moves := spellMoves(n.in, v.Timetable, o)
	e.Note = cmp.Or(c.String("note"), strings.Join(moves, "; "))
	if len(o.Revisions) > 0 {
		e.Revised = db.Draft{Data: o.Instance, Source: "move: " + strings.Join(o.Revisions, "; "), Derived: v.Instance.Derived}
	}
	return c.storeMove(e, o, moves)
}

// refuseMove returns why a move may not be stored, if there is a reason.
func (c *call) refuseMove(n names, m edit.Move, o *edit.Outcome, failure error) error {
	if pin, ok := errors.AsType[edit.PinError](failure); ok {
		unpin := []string{"unpin", n.term, n.argument(pin.Section), "--only", spellAspects(pin.Aspect)}
		if pin.Section == m.Ref.Section && pin.Aspect != edit.Lecturer && m.Swap == 0 && c.IsSet("meeting") {
			unpin = append(unpin, "--meeting", c.String("meeting")) // its other meetings stay pinned
		}
		return fmt.Errorf("%w, and no move breaks a pin; free it with: %s", failure, c.pasteable(unpin...))
	}
	switch {
	case errors.Is(failure, edit.ErrWhichMeeting) && m.Swap != 0:
		return fmt.Errorf("%w; choose with --meeting and --swap-meeting", failure)
	case errors.Is(failure, edit.ErrWhichMeeting):
		return fmt.Errorf("%w; choose one with --meeting", failure)
	case failure != nil:
		return failure
	}
	var lines, flags []string
	if len(o.Revisions) > 0 && !c.Bool("revise") {
		lines, flags = append(lines, "The data of "+n.term+" would have to change, to:"), append(flags, "--revise")
		for _, revision := range o.Revisions {
			lines = append(lines, "  "+reports.Clean(revision))
		}
	}
	if len(o.Broken) > 0 && !c.Bool("force") {
		lines, flags = append(lines, "It would add "+counted(len(o.Broken), "hard violation")+":"), append(flags, "--force")
		lines = append(lines, spellBroken(o)...)
	}
	if len(lines) == 0 {
		return nil
	}
	return fmt.Errorf("the move was refused, and nothing was stored.\n%s\nAdd %s to go ahead, or see the legal moves with: %s",
		strings.Join(lines, "\n"), strings.Join(flags, " and "), c.pasteable("suggest", c.arg(0), n.argument(m.Ref.Section)))
}

func spellBroken(o *edit.Outcome) []string {
	lines := make([]string, len(o.Broken))
	for i, v := range o.Broken {
		lines[i] = fmt.Sprintf("  %s: %s", v.Rule, reports.Clean(v.Describe(o.Instance, o.Timetable)))
	}
	return lines
}

// spellMoves has a line for each meeting that moved, and for each section that changed hands.
func spellMoves(in *model.Instance, before model.Timetable, o *edit.Outcome) []string {
	lecturers := func(a model.Assignment) string {
		return cmp.Or(strings.Join(in.LecturerNames(a.Lecturers), " and "), "nobody")
	}
	var lines []string
	for _, s := range o.Changed {
		was, now, key := before[s], o.Timetable[s], in.Sections[s].Key
		for m, p := range now.Meetings {
			if p != was.Meetings[m] {
				lines = append(lines, fmt.Sprintf("%v: %s -> %s", key, spellPlacement(in, was.Meetings[m]), spellPlacement(in, p)))
			}
		}
		if model.Compare(was, now).Lecturer {
			lines = append(lines, fmt.Sprintf("%v: %s -> %s", key, lecturers(was), lecturers(now)))
		}
	}
	return lines
}

func spellPlacement(in *model.Instance, p model.Placement) string {
	if p.Room == model.None {
		return cmp.Or(p.Slot.String(), "no time")
	}
	return fmt.Sprintf("%v in %s", p.Slot, in.RoomName(p.Room))
}

func (c *call) storeMove(e db.Edit, o *edit.Outcome, moves []string) error {
	report, outcome := score.Evaluate(o.Instance, o.Timetable, e.Legacy.In(o.Instance, o.Timetable)...), "Would store"
	if !c.Bool("dry-run") {
		v, err := c.store.AddEdit(c.ctx, e)
		if err != nil {
			return err
		}
		outcome = "Stored " + v.Name()
	}
	for _, line := range moves {
		c.sayf("%s", line)
	}
	for _, revision := range o.Revisions {
		c.sayf("In the term's data: %s.", revision)
	}
	c.sayf("%s: %s (%+d).", outcome, spellScore(report.Score, report.Inherited), o.After.Soft-o.Before.Soft)
	if len(o.Revisions) > 0 {
		c.notef("Make the same change in your own files, since importing them again would undo it.")
	}
	if len(o.Broken) > 0 {
		c.warnf("the move was forced, and adds %s:", counted(len(o.Broken), "hard violation"))
		for _, line := range spellBroken(o) {
			c.notef("%s", line)
		}
	}
	if parent := e.Parent; parent.Number != parent.Newest {
		c.warnf("this edits %s, and so lacks the changes up to %s@%d", parent.Name(), parent.Term, parent.Newest)
	}
	switch older := report.Hard > 0 && len(o.Broken) == 0; {
	case older && !c.Bool("keep-clashes") && hasAcceptedClashes(e.Parent):
		c.notef("The move added none of those. The clashes that %s came with count as hard, unless you give --keep-clashes.", e.Parent.Name())
	case older:
		c.notef("The move added none of those: %s already had them under the term's newest data.", e.Parent.Name())
	}
	return nil
}

// lecturers reads a list of names, each of which may itself be a list as the sheets write them.
func (n names) lecturers(typed []string) ([]int, error) {
	list, index := []int{}, n.in.LecturerIndex()
	for _, text := range typed {
		parts := []string{text}
		if index.Find(text) == model.None {
			parts = strings.Split(text, ";")
		}
		for _, name := range parts {
			if index.Find(name) == model.None && model.Fold(name) == "none" {
				continue
			}
			l, err := n.lecturer(name)
			if err != nil {
				return nil, err
			}
			if !slices.Contains(list, l) {
				list = append(list, l)
			}
		}
	}
	return list, nil
}
