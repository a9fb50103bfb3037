package cli

import (
	"cmp"
	"fmt"
	"io"
	"strconv"
	"strings"

	"github.com/urfave/cli/v2"

	"timetabledb/db"
	"timetabledb/reports"
	"timetabledb/solver/edit"
	"timetabledb/solver/model"
)

func init() { register(suggestCommand) }

func suggestCommand() *command {
	return &command{
		name: "suggest", group: groupEdit, args: "VERSION SECTION",
		summary: "List a section's best legal alternatives, each with the move to paste",
		description: `Offers other times, rooms and lecturers, and one-for-one swaps, that add no hard violation and break no pin in the
term's newest data. Those that mend hard violations come first, then the cheapest, then the least disruptive. Each other time is
offered once, with its best room, and the list mixes the kinds of move. Nothing is stored.` + sectionHelp,
		examples: []string{"timetable suggest Fall2026 MATH101/A", "timetable suggest Fall2026 COMP201/A --meeting 2 --only room --limit 3"},
		flags: []cli.Flag{
			meetingFlag("meeting", "only for meeting `N`"), onlyFlag("change only `WHAT`"),
			intFlag("limit", "list at most `N`", 8, 1, 1000), formatFlag(), outFlag(),
		},
		run: runSuggest,
	}
}

func runSuggest(c *call) error {
	_, v, err := c.currentVersion(c.arg(0))
	if err != nil {
		return err
	}
	n := names{v.Term, v.Instance.Data}
	r, err := n.meeting(c.arg(1), c.Int("meeting"))
	if err != nil {
		return err
	}
	found, err := edit.Suggest(c.ctx, n.in, v.Timetable, r, c.pinAspects(), c.Int("limit"))
	if err != nil {
		return err
	}
	if c.format() == reports.FormatTable {
		return c.output(func(w io.Writer) error { return c.writeSuggestions(w, v, r.Section, found) })
	}
	t := reports.NewTable("rank", "change", "mends", "cost", "description", "command")
	for i, s := range found {
		t.Add(i+1, strings.Split(spellAspects(s.Move.Aspects()), ","), s.Mends, s.Cost, describeMove(n, v.Timetable, s.Move), c.moveLine(v, s.Move))
	}
	return c.printTable(t)
}

// writeSuggestions gives each command a line of its own, which a table would wrap.
func (c *call) writeSuggestions(w io.Writer, v *db.Version, section int, found []edit.Suggestion) error {
	n, a := names{v.Term, v.Instance.Data}, v.Timetable[section]
	var now []string
	for _, p := range a.Meetings {
		now = append(now, spellPlacement(n.in, p))
	}
	now = append(now, n.in.LecturerNames(a.Lecturers)...)
	lines := []string{fmt.Sprintf("%v in %s: %s", n.in.Sections[section].Key, v.Name(), cmp.Or(strings.Join(now, "; "), "no meetings"))}
	if pins := spellPins(n.in, section); pins != "" {
		lines = append(lines, "It is pinned "+pins+".")
	}
	for m := range a.Meetings {
		if dates := n.in.DatesOf(model.Ref{Section: section, Meeting: m}); dates.Weekdays() != model.AllDays {
			const kept = "The dates of meeting %d (%s) keep it to %v."
			lines = append(lines, fmt.Sprintf(kept, m+1, reports.SpellDates(dates), dates.Weekdays()))
		}
	}
	switch {
	case len(found) > 0:
	case len(a.Meetings) == 0:
		lines = append(lines, "It has no meeting to move. To give it one, edit the term's data with export-term and import.")
	default:
		lines = append(lines, "No single move or swap is legal. To have others make way, pin it to another time or room;",
			"pin then prints the solve that moves as few as possible.")
	}
	for i, s := range found {
		gain := fmt.Sprintf("cost %+d", s.Cost)
		if s.Mends > 0 {
			gain = "mends " + counted(s.Mends, "hard violation") + ", " + gain
		}
		lines = append(lines, "", fmt.Sprintf("%2d. %s (%s)", i+1, describeMove(n, v.Timetable, s.Move), gain), "    "+c.moveLine(v, s.Move))
	}
	for _, line := range lines {
		if err := printLine(w, "%s", line); err != nil {
			return err
		}
	}
	return nil
}

func describeMove(n names, t model.Timetable, m edit.Move) string {
	var text string
	switch other := &n.in.Sections[m.With.Section]; {
	case m.Swap == edit.Lecturer:
		return fmt.Sprintf("swap lecturers with %v, taught by %s", other.Key, strings.Join(n.in.LecturerNames(t[m.With.Section].Lecturers), " and "))
	case m.Lecturers != nil:
		return "hand it to " + strings.Join(n.in.LecturerNames(m.Lecturers), " and ")
	case m.Swap != 0:
		text = fmt.Sprintf("swap %s with %v, now %s", strings.ReplaceAll(spellAspects(m.Swap), ",", " and "), other.Key, spellPlacement(n.in, *t.At(m.With)))
	case m.Unplace:
		text = "drop it, since it is optional"
	case m.Ref.Meeting == model.None:
		return "move every meeting to " + n.in.RoomName(m.Room)
	case m.Days == 0:
		text = "move to " + n.in.RoomName(m.Room) + ", at the same time"
	case m.Room == model.None && t.At(m.Ref).Room != model.None:
		text = fmt.Sprintf("move to %v, in the same room", model.Slot{Days: m.Days, Start: m.Start, End: m.End})
	default:
		text = "move to " + spellPlacement(n.in, model.Placement{Slot: model.Slot{Days: m.Days, Start: m.Start, End: m.End}, Room: m.Room})
	}
	if len(t[m.Ref.Section].Meetings) > 1 {
		text = fmt.Sprintf("meeting %d: %s", m.Ref.Meeting+1, text)
	}
	return text
}

// moveLine spells the command that makes a move. For the newest version it names
// the bare term, so that a command pasted after other edits builds on them.
func (c *call) moveLine(v *db.Version, m edit.Move) string {
	n, version := names{v.Term, v.Instance.Data}, v.Name()
	if v.Number == v.Newest {
		version = v.Term
	}
	return c.pasteable(append([]string{"move", version}, moveWords(n, m)...)...)
}

func moveWords(n names, m edit.Move) []string {
	words := []string{n.argument(m.Ref.Section)}
	flag := func(name, value string) {
		if strings.HasPrefix(value, "-") {
			words = append(words, name+"="+value)
		} else {
			words = append(words, name, value)
		}
	}
	meeting := func(name string, r model.Ref) {
		if r.Meeting != model.None && len(n.in.Sections[r.Section].Meetings) > 1 {
			flag(name, strconv.Itoa(r.Meeting+1))
		}
	}
	meeting("--meeting", m.Ref)
	if m.Swap != 0 {
		flag("--swap", n.argument(m.With.Section))
		if meeting("--swap-meeting", m.With); m.Swap != edit.Time|edit.Room {
			flag("--only", spellAspects(m.Swap))
		}
	}
	if m.Unplace {
		words = append(words, "--unplace")
	}
	if m.Days != 0 {
		words = append(words, "--days", strings.ReplaceAll(m.Days.String(), " ", ","), "--start", m.Start.String(), "--end", m.End.String())
	}
	if m.Room != model.None {
		flag("--room", n.in.RoomName(m.Room))
	}
	for _, name := range n.in.LecturerNames(m.Lecturers) {
		flag("--lecturer", name)
	}
	return words
}
