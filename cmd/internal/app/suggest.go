package app

import (
	"cmp"
	"fmt"
	"strconv"
	"strings"

	"timetabledb/db"
	"timetabledb/reports"
	"timetabledb/solver/edit"
	"timetabledb/solver/model"
)

// SuggestOptions name the section whose alternatives are wanted.
type SuggestOptions struct {
	Version, Section string
	Meeting          int          // from 1, or 0 for all
	Only             edit.Aspects // 0 for all
	Limit            int
}

// Suggestions are a section's best legal moves.
type Suggestions struct {
	About []string     `json:"about"` // where it is, and what holds it there
	Moves []Suggestion `json:"moves"`
}

// Suggestion is one legal move.
type Suggestion struct {
	Rank        int      `json:"rank"`
	Change      []string `json:"change"`
	Mends       int      `json:"mends"`
	Cost        int      `json:"cost"`
	Description string   `json:"description"`
	Command     string   `json:"command"`
}

// Suggest finds the moves that add no hard violation and break no pin in the term's newest data.
func Suggest(j *Job, o SuggestOptions) (*Suggestions, error) {
	_, v, err := j.currentVersion(o.Version)
	if err != nil {
		return nil, err
	}
	n := names{v.Term, v.Instance.Data}
	r, err := n.meeting(o.Section, o.Meeting)
	if err != nil {
		return nil, err
	}
	aspects := aspectsOf(o.Only, n.in, edit.Selection{Sections: []int{r.Section}, Meeting: r.Meeting})
	found, err := edit.Suggest(j.ctx, n.in, v.Timetable, r, aspects, o.Limit)
	if err != nil {
		return nil, err
	}
	all := &Suggestions{About: describeSection(v, r.Section, len(found) > 0)}
	for i, s := range found {
		all.Moves = append(all.Moves, Suggestion{
			Rank: i + 1, Change: aspectNames(s.Move.Aspects()), Mends: s.Mends, Cost: s.Cost,
			Description: describeMove(n, v.Timetable, s.Move), Command: j.moveCommand(v, s.Move).String(),
		})
	}
	return all, nil
}

func describeSection(v *db.Version, section int, canMove bool) []string {
	n, a := names{v.Term, v.Instance.Data}, v.Timetable[section]
	var now []string
	for _, p := range a.Meetings {
		now = append(now, spellPlacement(n.in, p))
	}
	now = append(now, n.in.LecturerNames(a.AllLecturers())...)
	where := cmp.Or(strings.Join(now, "; "), "no meetings")
	lines := []string{fmt.Sprintf("%v in %s: %s", n.in.Sections[section].Key, v.Name(), where)}
	if pins := spellPins(n.in, section); pins != "" {
		lines = append(lines, "It is pinned "+pins+".")
	}
	for m := range a.Meetings {
		if dates := n.in.DatesOf(model.Ref{Section: section, Meeting: m}); dates.Weekdays() != model.AllDays {
			const kept = "The dates of meeting %d (%s) keep it to %v."
			lines = append(lines, fmt.Sprintf(kept, m+1, reports.SpellDates(dates), n.in.Calendar.Labels.Days(dates.Weekdays())))
		}
	}
	switch {
	case canMove:
	case len(a.Meetings) == 0:
		lines = append(lines, "It has no meeting to move. To give it one, edit the term's data with export-term and import.")
	default:
		lines = append(lines, "No single move or swap is legal. To have others make way, pin it to another time or room;",
			"pin then prints the solve that moves as few as possible.")
	}
	return lines
}

func describeMove(n names, t model.Timetable, m edit.Move) string {
	var text string
	to, post := m.Slot(t), n.in.PostOf(m.Ref)
	if post.Own {
		text = spellPost(post) + ": "
	}
	switch other := &n.in.Sections[m.With.Section]; {
	case m.Swap == edit.Lecturer:
		theirs, whose := n.in.PostOf(m.With), other.Key.String()
		if theirs.Own {
			whose = spellPost(theirs) + " of " + whose
		}
		return text + "swap lecturers with " + whose + ", taught by " + spellStaff(n.in, t[theirs.Section].Holders(theirs))
	case m.Lecturers != nil:
		return text + "hand it to " + spellStaff(n.in, m.Lecturers)
	case m.Swap != 0:
		swapped := strings.Join(aspectNames(m.Swap), " and ")
		text = fmt.Sprintf("swap %s with %v, now %s", swapped, other.Key, spellPlacement(n.in, *t.At(m.With)))
	case m.Unplace:
		text = "drop it, since it is optional"
	case m.Ref.Meeting == model.None:
		return "move every meeting to " + n.in.RoomName(m.Room)
	case m.Days == 0:
		text = "move to " + n.in.RoomName(m.Room) + ", at the same time"
	case m.Room == model.None && t.At(m.Ref).Room != model.None:
		text = "move to " + n.in.Calendar.Labels.Slot(to) + ", in the same room"
	default:
		text = "move to " + spellPlacement(n.in, model.Placement{Slot: to, Room: m.Room})
	}
	if len(t[m.Ref.Section].Meetings) > 1 {
		text = fmt.Sprintf("meeting %d: %s", m.Ref.Meeting+1, text)
	}
	return text
}

// moveCommand is the command that makes a move. For the newest version it names
// the bare term, so that a command pasted after other edits builds on them.
func (j *Job) moveCommand(v *db.Version, m edit.Move) Command {
	n, version := names{v.Term, v.Instance.Data}, v.Name()
	if v.Number == v.Newest {
		version = v.Term
	}
	return j.command(append([]string{"move", version}, moveWords(n, m)...)...)
}

func moveWords(n names, m edit.Move) []string {
	args := []string{n.argument(m.Ref.Section)}
	flag := func(name, value string) {
		if strings.HasPrefix(value, "-") {
			args = append(args, name+"="+value)
		} else {
			args = append(args, name, value)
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
		args = append(args, "--unplace")
	}
	if m.Days != 0 {
		days := strings.ReplaceAll(m.Days.String(), " ", ",")
		args = append(args, "--days", days, "--start", m.Start.String(), "--end", m.End.String())
	}
	if m.Weeks != nil {
		flag("--weeks", cmp.Or(m.Weeks.String(), "all"))
	}
	if m.Room != model.None {
		flag("--room", n.in.RoomName(m.Room))
	}
	for _, name := range n.in.LecturerNames(m.Lecturers) {
		flag("--lecturer", name)
	}
	return args
}
