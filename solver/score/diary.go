package score

import (
	"cmp"
	"slices"

	"timetabledb/solver/internal/rules"
	"timetabledb/solver/model"
)

// diary applies one row of a rule about a subject's days or load.
func (e *evaluation) diary(rule *rules.Rule, who rules.Subject, row *rules.Row) {
	diary := rule.Diary
	if diary.Load == nil {
		e.days(rule, who, row)
		return
	}
	load, meetings := e.load(diary, who, row)
	if diary.Peers != nil {
		peers, total := diary.Peers(e.Term, who.Index), 0
		for _, peer := range peers {
			theirs, _ := e.load(diary, rules.Subject{Scope: who.Scope, Index: peer}, row)
			total += theirs
		}
		if len(peers) == 0 {
			return
		}
		load -= total / len(peers)
	}
	if units := diary.Over(load, row); units > 0 {
		e.add(rule, row.Weight, who, rules.Finding{Units: units, Meetings: meetings, Detail: diary.Detail(load, row)})
	}
}

// days judges each weekday, once for all the weeks in which it is alike.
func (e *evaluation) days(rule *rules.Rule, who rules.Subject, row *rules.Row) {
	diary := rule.Diary
	held := e.entries(diary, who, row)
	weeks := e.weeksApart(diary, held)
	alike := func(a, b rules.Held) bool {
		return a.Start == b.Start && a.End == b.End && (!diary.Rooms || a.Room == b.Room)
	}
	byHours := func(day []rules.Held) []rules.Held { return slices.SortedFunc(slices.Values(day), compareHours) }
	for weekday := range row.Window.Days.Each() {
		var days [][]rules.Held
		var when []model.Weeks
		for _, week := range weeks {
			day := e.day(diary, held, weekday, week)
			same := func(other []rules.Held) bool { return slices.EqualFunc(byHours(day), byHours(other), alike) }
			if i := slices.IndexFunc(days, same); i >= 0 {
				when[i] |= week
			} else if len(day) > 0 {
				days, when = append(days, day), append(when, week)
			}
		}
		for i, day := range days {
			from := len(e.found)
			diary.Find(day, row.On(weekday), func(f rules.Finding) { e.add(rule, row.Weight, who, f) })
			for v := from; v < len(e.found); v++ {
				e.found[v].Day, e.found[v].Weeks = weekday, e.spell(when[i])
			}
		}
	}
}

// load measures a subject's heaviest week, and lists its meetings.
func (e *evaluation) load(diary *rules.Diary, who rules.Subject, row *rules.Row) (heaviest int, meetings []model.Ref) {
	held := e.entries(diary, who, row)
	for _, week := range e.weeksApart(diary, held) {
		load := 0
		for weekday := range row.Window.Days.Each() {
			if day := e.day(diary, held, weekday, week); len(day) > 0 {
				load += diary.Load.Of(day, row.On(weekday))
			}
		}
		heaviest = max(heaviest, load)
	}
	return heaviest, rules.Refs(held...)
}

// entries returns the distinct classes that take any of a subject's time, by their start.
func (e *evaluation) entries(diary *rules.Diary, who rules.Subject, row *rules.Row) []rules.Held {
	held := slices.DeleteFunc(distinct(covered(e.heldBy(who), row)), func(h rules.Held) bool {
		return h.Minutes() == 0 || diary.Rooms && h.Room == model.None
	})
	if diary.Rooms {
		slices.SortFunc(held, compareHours)
	} else {
		slices.SortStableFunc(held, func(a, b rules.Held) int { return cmp.Compare(a.Start, b.Start) })
	}
	return held
}

func compareHours(a, b rules.Held) int {
	return cmp.Or(cmp.Compare(a.Start, b.Start), cmp.Compare(a.End, b.End), cmp.Compare(a.Room, b.Room))
}

// weeksApart lists the term's weeks one by one, or as one if every class is held in all.
func (e *evaluation) weeksApart(diary *rules.Diary, held []rules.Held) (weeks []model.Weeks) {
	sometimes := func(h rules.Held) bool { return h.Weeks != 0 || !diary.IgnoresDates && h.Dates != e.In.Calendar.Dates }
	if !slices.ContainsFunc(held, sometimes) {
		return []model.Weeks{e.Weeks}
	}
	for week := model.Weeks(1); week&e.Weeks != 0; week <<= 1 {
		weeks = append(weeks, week)
	}
	return weeks
}

func (e *evaluation) day(
	diary *rules.Diary, held []rules.Held, weekday model.Days, week model.Weeks,
) (day []rules.Held) {
	for _, h := range held {
		if e.WeeksOn(h.Time, weekday, diary.IgnoresDates)&uint64(week) != 0 {
			day = append(day, h)
		}
	}
	return day
}

// spell gives some of the term's weeks their plainest name.
func (e *evaluation) spell(weeks model.Weeks) model.Weeks {
	switch weeks {
	case e.Weeks:
		return 0
	case e.Weeks & model.OddWeeks:
		return model.OddWeeks
	case e.Weeks & model.EvenWeeks:
		return model.EvenWeeks
	}
	return weeks
}
