package score

import (
	"fmt"
	"slices"

	"timetabledb/solver/internal/rules"
	"timetabledb/solver/model"
	"timetabledb/solver/words"
)

// single applies a rule that looks at one meeting, or one post, at a time.
func (e *evaluation) single(rule *rules.Rule) {
	switch single := rule.Single; {
	case single.Find != nil:
		single.Find(e.Term, e.t, func(f rules.Finding) { e.add(rule, e.Heaviest(rule), rules.Subject{}, f) })
	case single.Objects != nil:
		availability := e.In.Availability()
		for i := 0; i < len(e.placed) && len(availability) > 0; i++ {
			e.objections(rule, e.placed[i], availability)
		}
	case single.Lecturer != nil:
		for _, posts := range e.Posts {
			for i := range posts {
				e.lecturer(rule, &posts[i])
			}
		}
	case single.Crowds:
		e.crowds(rule)
	case single.Roomless:
		for _, h := range e.placed {
			if weight := e.Roomless(h.Ref); weight != model.Off && h.Room == model.None {
				e.add(rule, weight, rules.Subject{}, rules.Finding{Units: 1, Meetings: rules.Refs(h)})
			}
		}
	case single.Room != nil:
		for _, h := range e.placed {
			e.room(rule, h)
		}
	default:
		for _, h := range e.placed {
			if row, on := e.RowOf(rule, h.Ref, rules.Subject{}); on {
				f := rules.Finding{Units: single.Time(h.Ref, h.Slot, &row), Meetings: rules.Refs(h)}
				e.add(rule, row.Weight, rules.Subject{}, f)
			}
		}
	}
}

func (e *evaluation) crowds(rule *rules.Rule) {
	enrolled := make([]int, len(e.In.Sections))
	for _, cohort := range e.Cohorts {
		for _, s := range cohort.Sections {
			enrolled[s] += len(cohort.Students)
		}
	}
	for s, limit := range e.Sectioning.Limits {
		who := rules.Subject{Scope: model.ForSection, Index: s}
		if over := limit.Over(enrolled[s]); over > 0 && e.WeightFor(rule, who) != model.Off {
			detail := fmt.Sprintf("%s, against a limit of %d", words.Count(enrolled[s], "student"), limit.Max)
			e.add(rule, e.WeightFor(rule, who), who, rules.Finding{Units: over, Detail: detail})
		}
	}
}

// objections counts a meeting once, and blames the first of the weightiest parties that object.
func (e *evaluation) objections(rule *rules.Rule, h rules.Held, availability map[model.Owner]model.Availability) {
	var parties []rules.Subject
	if h.Room != model.None {
		parties = append(parties, rules.Subject{Scope: model.ForRoom, Index: h.Room})
	}
	for _, l := range e.t.LecturersOf(h.Ref) {
		parties = append(parties, rules.Subject{Scope: model.ForLecturer, Index: l})
	}
	blamed, heaviest := rules.Subject{}, model.Off
	for _, party := range append(parties, e.Parties(h.Section)...) {
		if !rule.Single.Objects(availability[e.Owner(party)], *h.Time) {
			continue
		}
		if weight := e.WeightFor(rule, party); rules.CompareWeights(weight, heaviest) > 0 {
			blamed, heaviest = party, weight
		}
	}
	if heaviest != model.Off {
		owner := e.Owner(blamed)
		f := rules.Finding{Units: 1, Meetings: rules.Refs(h), Detail: string(owner.Kind) + " " + owner.Name}
		e.add(rule, heaviest, blamed, f)
	}
}

func (e *evaluation) room(rule *rules.Rule, h rules.Held) {
	if h.Room == model.None {
		return
	}
	room, meetings := rules.Subject{Scope: model.ForRoom, Index: h.Room}, rules.Refs(h)
	if rule.Single.Together {
		elsewhere := func(r model.Ref) bool { return *e.t.At(r) != *e.t.At(h.Ref) }
		if meetings = slices.DeleteFunc(slices.Clone(e.partOf[h.Ref].Meetings), elsewhere); meetings[0] != h.Ref {
			return
		}
	}
	row, on := e.RowOfAll(rule, meetings, room)
	if !on {
		return
	}
	f := rules.Finding{Units: rule.Single.Room(meetings, &e.In.Rooms[h.Room], h.Room, &row), Meetings: meetings}
	if f.Units > 0 && rule.Single.Detail != nil {
		f.Detail = rule.Single.Detail(meetings, h.Room, &row)
	}
	e.add(rule, row.Weight, room, f)
}

func (e *evaluation) lecturer(rule *rules.Rule, post *model.Post) {
	given := e.t[post.Section].Holders(*post)
	if len(given) == 0 {
		return
	}
	first, who := post.First(), rules.Subject{Scope: model.ForLecturer, Index: given[0]}
	if row, on := e.RowOf(rule, first, who); on {
		if units := rule.Single.Lecturer(post, given, &row); units > 0 {
			detail := rule.Single.Detail([]model.Ref{first}, given[0], &row)
			e.add(rule, row.Weight, who, rules.PostFinding(post, units, detail))
		}
	}
}
