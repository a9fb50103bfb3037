package app

import (
	"cmp"
	"fmt"
	"strconv"
	"strings"
	"time"

	"timetabledb/db"
	"timetabledb/db/spelling"
	"timetabledb/reports"
	"timetabledb/solver/model"
	"timetabledb/solver/score"
	"timetabledb/solver/words"
)

// SpellScore gives "no hard violations, soft cost 12".
func SpellScore(s score.Score, inherited int) string {
	text := "no hard violations"
	if s.Hard > 0 {
		text = words.Count(s.Hard, "hard violation")
	}
	if inherited > 0 {
		text += ", " + words.Count(inherited, "inherited clash")
	}
	return fmt.Sprintf("%s, soft cost %d", text, s.Soft)
}

// DidYouMean is the end of a message about an unknown name, or "" if nothing is close.
func DidYouMean(typed string, names []string) string {
	if guess := spelling.Closest(typed, names); guess != "" {
		return `; did you mean "` + guess + `"?`
	}
	return ""
}

// SpellCorrected says how a version's score has changed with a rule.
func SpellCorrected(c db.Corrected) string {
	return fmt.Sprintf("A rule has been corrected since %s was stored with %s. It now has %s.",
		c.Version, SpellScore(c.Stored, c.StoredInherited), SpellScore(c.Now, c.NowInherited))
}

func spellOwner(o model.Owner) string { return string(o.Kind) + " " + o.Name }

// spellWindow gives "on Fri from 12:00, until 2026-10-19".
func spellWindow(labels model.Labels, t model.Time) string {
	var week, parts []string
	if t.Days != model.AllDays {
		week = append(week, "on "+labels.Days(t.Days))
	}
	switch {
	case t.Start > 0 && t.End < model.EndOfDay:
		week = append(week, labels.Hours(t.Start, t.End))
	case t.Start > 0:
		week = append(week, "from "+labels.Clock(t.Start))
	case t.End < model.EndOfDay:
		week = append(week, "until "+labels.End(t.End))
	}
	if t.Weeks != 0 {
		week = append(week, "in "+t.Weeks.Phrase())
	}
	for _, part := range []string{strings.Join(week, " "), reports.SpellDates(t.Dates)} {
		if part != "" {
			parts = append(parts, part)
		}
	}
	return cmp.Or(strings.Join(parts, ", "), "at all times")
}

// labelledWindow is the cell of a column "when", which only a term with labels has.
func labelledWindow(labels model.Labels, slot model.Slot) string {
	if len(labels) == 0 {
		return ""
	}
	return strings.TrimPrefix(spellWindow(labels, model.Time{Slot: slot}), "on ")
}

func spellPlacement(in *model.Instance, p model.Placement) string {
	if p.Room == model.None {
		return cmp.Or(in.Calendar.Labels.Slot(p.Slot), "no time")
	}
	return fmt.Sprintf("%s in %s", in.Calendar.Labels.Slot(p.Slot), in.RoomName(p.Room))
}

// spellSections names the first few of some sections.
func spellSections(in *model.Instance, sections []int) string {
	return FirstOf(sectionNames(in, sections), 5)
}

// FirstOf spells "a, b and 7 more".
func FirstOf(names []string, most int) string {
	if len(names) <= most {
		return strings.Join(names, ", ")
	}
	return fmt.Sprintf("%s and %d more", strings.Join(names[:most], ", "), len(names)-most)
}

func sectionNames(in *model.Instance, sections []int) []string {
	names := make([]string, len(sections))
	for i, s := range sections {
		names[i] = in.Sections[s].Key.String()
	}
	return names
}

// PlainNumber spells a number without an exponent.
func PlainNumber(x float64) string { return strconv.FormatFloat(x, 'f', -1, 64) }

func seconds(d time.Duration) float64 { return float64(d.Milliseconds()) / 1000 }

// UnlessZero spells a value, and the zero value as "".
func UnlessZero[T comparable](value T) string {
	var zero T
	if value == zero {
		return ""
	}
	return fmt.Sprint(value)
}

// orNull makes a cell or a JSON value that is null in place of zero.
func orNull[T comparable](value T) *T {
	if value == *new(T) {
		return nil
	}
	return &value
}
