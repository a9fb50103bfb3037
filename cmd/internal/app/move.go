package app

import (
	"cmp"
	"errors"
	"fmt"
	"strconv"
	"strings"

	"timetabledb/db"
	"timetabledb/reports"
	"timetabledb/solver/edit"
	"timetabledb/solver/model"
	"timetabledb/solver/score"
	"timetabledb/solver/words"
)

// MoveOptions ask for one change by hand. What is left out stays as it is.
type MoveOptions struct {
	Version, Section string
	Meeting          int // from 1, or 0 for none
	When
	Room      *string
	Lecturers []string // "none" for nobody
	Unplace   bool

	Swap        *string // a section to exchange with, in place of the above
	SwapMeeting int
	Only        edit.Aspects // what to exchange; by default time and room

	Force, Revise, KeepClashes, DryRun bool
	Note                               string
}

// Moved is what a move did, or would do.
type Moved struct {
	Version   string   `json:"version"` // "" if nothing was stored
	Moves     []string `json:"moves"`
	Revisions []string `json:"revisions"` // of the term's data
	Hard      int      `json:"hard"`
	Soft      int      `json:"soft"`
	Inherited int      `json:"inherited"`
}

// RefusedError is a move that needs MoveOptions.Revise, MoveOptions.Force or both.
type RefusedError struct {
	error
	Revisions []string // that Revise would make
	Broken    []string // the hard violations that Force would add
}

func (o MoveOptions) find(n names) (edit.Move, error) {
	r, err := n.meeting(o.Section, o.Meeting)
	m, to := edit.NewMove(r), o.slot(model.None, model.None)
	m.Days, m.Start, m.End, m.Weeks, m.Unplace = to.Days, to.Start, to.End, o.Weeks, o.Unplace
	if err == nil && o.Room != nil {
		m.Room, err = n.room(*o.Room)
	}
	if err == nil && o.Swap != nil {
		m.Swap = cmp.Or(o.Only, edit.Time|edit.Room)
		m.With, err = n.meeting(*o.Swap, o.SwapMeeting)
	}
	if err == nil && len(o.Lecturers) > 0 {
		m.Lecturers, err = n.lecturers(o.Lecturers)
	}
	return m, err
}

// Move changes a section's time, room or lecturer as a new version, judged against the term's newest data.
func Move(j *Job, o MoveOptions) (*Moved, error) {
	stored, v, err := j.currentVersion(o.Version)
	if err != nil {
		return nil, err
	}
	n := names{v.Term, v.Instance.Data}
	m, err := o.find(n)
	if err != nil {
		return nil, err
	}
	out, err := edit.Apply(n.in, v.Timetable, m)
	if err != nil {
		return nil, j.explainMoveError(o, n, m, err)
	}
	if err := j.refuseMove(o, n, m, out); err != nil {
		return nil, err
	}
	return j.storeMove(o, stored, v, out, n.in.Sections[m.Ref.Section].Key.String(), spellMoves(n.in, v.Timetable, out))
}

// storeMove stores what became of a subject in v, which is stored as it stands in its term's newest data.
func (j *Job) storeMove(
	o MoveOptions, stored, v *db.Version, out *edit.Outcome, subject string, moves []string,
) (_ *Moved, err error) {
	e := db.Edit{Parent: stored, Instance: v.Instance, Timetable: out.Timetable, Legacy: stored.Legacy()}
	if o.KeepClashes {
		e.Legacy = clashesOf(stored)
	}
	report := score.Evaluate(out.Instance, out.Timetable, e.Legacy.In(out.Instance, out.Timetable)...)
	moved := &Moved{"", moves, out.Revisions, report.Hard, report.Soft, report.Inherited}
	if len(out.Changed) == 0 {
		j.sayf("That is how %s already has %v, so nothing was stored.", v.Name(), subject)
		return moved, nil
	}
	e.Note = cmp.Or(o.Note, strings.Join(moved.Moves, "; "))
	if len(out.Revisions) > 0 {
		source := "move: " + strings.Join(out.Revisions, "; ")
		e.Revised = db.Draft{Data: out.Instance, Source: source, Derived: v.Instance.Derived}
	}
	outcome := "Would store"
	if !o.DryRun {
		if v, err = j.store.AddEdit(j.ctx, e); err != nil {
			return nil, err
		}
		moved.Version, outcome = v.Name(), "Stored "+v.Name()
	}
	for _, line := range moved.Moves {
		j.sayf("%s", line)
	}
	for _, revision := range out.Revisions {
		j.sayf("In the term's data: %s.", revision)
	}
	j.sayf("%s: %s (%+d).", outcome, SpellScore(report.Score, report.Inherited), out.After.Soft-out.Before.Soft)
	j.adviseOnMove(o, stored, out, report.Hard)
	return moved, nil
}

func (j *Job) explainMoveError(o MoveOptions, n names, m edit.Move, failure error) error {
	if pin, ok := errors.AsType[edit.PinError](failure); ok {
		unpin := []string{"unpin", n.term, n.argument(pin.Section), "--only", spellAspects(pin.Aspect)}
		ofMeeting := pin.Aspect != edit.Lecturer || len(n.in.Posts(pin.Section)) > 1
		if pin.Section == m.Ref.Section && ofMeeting && m.Swap == 0 && o.Meeting != 0 {
			unpin = append(unpin, "--meeting", strconv.Itoa(o.Meeting)) // its other meetings stay pinned
		}
		return fmt.Errorf("%w, and no move breaks a pin; free it with: %s", failure, j.command(unpin...))
	}
	switch {
	case errors.Is(failure, edit.ErrWhichMeeting) && m.Swap != 0:
		return fmt.Errorf("%w; choose with --meeting and --swap-meeting", failure)
	case errors.Is(failure, edit.ErrWhichMeeting):
		return fmt.Errorf("%w; choose one with --meeting", failure)
	}
	return failure
}

// refuseMove returns a *RefusedError if the move needs a consent that it lacks.
func (j *Job) refuseMove(o MoveOptions, n names, m edit.Move, out *edit.Outcome) error {
	var refusal RefusedError
	var reasons, consents []string
	if len(out.Revisions) > 0 && !o.Revise {
		refusal.Revisions, consents = each(out.Revisions, reports.Clean), append(consents, "--revise")
		heading := "The data of " + n.term + " would have to change, to:\n  "
		reasons = append(reasons, heading+strings.Join(refusal.Revisions, "\n  "))
	}
	if len(out.Broken) > 0 && !o.Force {
		refusal.Broken, consents = spellBroken(out), append(consents, "--force")
		heading := "It would add " + words.Count(len(out.Broken), "hard violation") + ":\n  "
		reasons = append(reasons, heading+strings.Join(refusal.Broken, "\n  "))
	}
	if reasons == nil {
		return nil
	}
	const refused = "the move was refused, and nothing was stored.\n%s\n" +
		"Add %s to go ahead, or see the legal moves with: %s"
	suggest := j.command("suggest", o.Version, n.argument(m.Ref.Section))
	refusal.error = fmt.Errorf(refused, strings.Join(reasons, "\n"), words.And(consents), suggest)
	return &refusal
}

func spellBroken(out *edit.Outcome) []string {
	return each(out.Broken, func(v score.Violation) string {
		return Sprintf("%s: %s", v.Rule, v.Describe(out.Instance, out.Timetable))
	})
}

// spellMoves has a line for each meeting that moved, and for each post that changed hands.
func spellMoves(in *model.Instance, before model.Timetable, o *edit.Outcome) []string {
	var lines []string
	for _, s := range o.Changed {
		was, now, key := before[s], o.Timetable[s], in.Sections[s].Key
		for m, p := range now.Meetings {
			if p != was.Meetings[m] {
				lines = append(lines, fmt.Sprintf("%v: %s -> %s", key, spellPlacement(in, was.Meetings[m]), spellPlacement(in, p)))
			}
		}
		for _, post := range in.Posts(s) {
			from, to := model.Assignment{Lecturers: was.Holders(post)}, model.Assignment{Lecturers: now.Holders(post)}
			if !model.Compare(from, to).Lecturer {
				continue
			}
			what := key.String()
			if post.Own {
				what += ", " + spellPost(post)
			}
			lines = append(lines, what+": "+spellStaff(in, from.Lecturers)+" -> "+spellStaff(in, to.Lecturers))
		}
	}
	return lines
}

func spellStaff(in *model.Instance, lecturers []int) string {
	return cmp.Or(strings.Join(in.LecturerNames(lecturers), " and "), "nobody")
}

// spellPost gives "meeting 2", or "meetings 2 and 3".
func spellPost(post model.Post) string {
	numbers := words.And(each(post.Meetings, func(m int) string { return strconv.Itoa(m + 1) }))
	if len(post.Meetings) > 1 {
		return "meetings " + numbers
	}
	return "meeting " + numbers
}

func (j *Job) adviseOnMove(o MoveOptions, parent *db.Version, out *edit.Outcome, hard int) {
	if len(out.Revisions) > 0 {
		j.notef("Make the same change in your own files, since importing them again would undo it.")
	}
	if len(out.Broken) > 0 {
		j.warnf("the move was forced, and adds %s:", words.Count(len(out.Broken), "hard violation"))
		for _, line := range spellBroken(out) {
			j.notef("  %s", line)
		}
	}
	if parent.Number != parent.Newest {
		j.warnf("this edits %s, and so lacks the changes up to %s@%d", parent.Name(), parent.Term, parent.Newest)
	}
	switch older := hard > 0 && len(out.Broken) == 0; {
	case older && !o.KeepClashes && hasAcceptedClashes(parent):
		j.notef("The move added none of those. The clashes that %s came with count as hard, unless you give --keep-clashes.",
			parent.Name())
	case older:
		j.notef("The move added none of those: %s already had them under the term's newest data.", parent.Name())
	}
}
