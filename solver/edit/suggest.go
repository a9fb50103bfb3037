package edit

import (
	"cmp"
	"context"
	"slices"

	"timetabledb/solver/internal/rules"
	"timetabledb/solver/model"
	"timetabledb/solver/score"
)

// Suggestion is a move that breaks no pin, adds no hard violation and needs no change of data.
type Suggestion struct {
	Move  Move
	Mends int // the hard violations that it removes, inherited clashes included
	Cost  int // the change in soft cost
}

// Suggest returns a section's best alternatives, at most limit of them: those
// that mend most first, then the cheapest, then the least disruptive. r.Meeting
// may be model.None for all meetings, and only the given aspects are changed.
// Each other time is offered once, with its best room, and the list has some of
// every kind of move before it has many of one.
func Suggest(
	ctx context.Context, in *model.Instance, t model.Timetable, r model.Ref, aspects Aspects, limit int,
) ([]Suggestion, error) {
	s := newSuggester(in, t)
	if r.Meeting != model.None {
		if _, err := s.meant(r, Time); err != nil {
			return nil, err
		}
	}
	s.propose(r, aspects, limit)
	var priced []candidate
	for _, c := range s.candidates {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		if s.try(c.Move) && s.priceNearby(&c.Suggestion) {
			priced = append(priced, c)
		}
	}
	slices.SortStableFunc(priced, candidate.compare)
	return s.confirm(ctx, priced, limit)
}

// candidate is a suggestion in the making.
type candidate struct {
	Suggestion
	disruption int // how much people would notice it, to settle ties
}

func (c candidate) compare(o candidate) int {
	return cmp.Or(cmp.Compare(o.Mends, c.Mends), cmp.Compare(c.Cost, o.Cost), cmp.Compare(c.disruption, o.disruption))
}

type suggester struct {
	*draft
	users
	availability map[model.Owner]model.Availability
	audience     *model.Audience
	term         *rules.Term
	wholeRooms   bool               // whether a rule may judge a room's whole day or week
	rows         []model.Constraint // the term's, and those that its data implies
	candidates   []candidate
}

func newSuggester(in *model.Instance, t model.Timetable) *suggester {
	s := &suggester{draft: newDraft(newLinks(in), t), availability: in.Availability(), term: rules.NewTerm(in)}
	s.audience = s.term.Audience
	s.users, s.rows = newUsers(in, t, s.audience), slices.Concat(in.Constraints, s.term.ImpliedRows())
	s.wholeRooms = slices.ContainsFunc(s.term.On(), func(rule *rules.Rule) bool {
		return rule.Diary != nil && slices.Contains(rule.Scopes(), model.ForRoom)
	})
	return s
}

// try makes a move the draft's only one, and reports whether pins and lecturers' courses allow it.
func (s *suggester) try(m Move) bool {
	if s.reset(); s.apply(m) != nil {
		return false
	}
	return !slices.ContainsFunc(s.touched, func(section int) bool {
		barred := func(l int) bool {
			isNew := !slices.Contains(s.old[section].AllLecturers(), l)
			return isNew && !s.in.Lecturers[l].MayTeach(s.in.Sections[section].Key.Course)
		}
		return slices.ContainsFunc(s.t[section].AllLecturers(), barred)
	})
}

// confirm picks from the ranked candidates, and scores its picks on the whole
// term. Among those that mend most, each kind of move first gets a share of the
// list, which twenty equally good rooms would otherwise fill.
func (s *suggester) confirm(ctx context.Context, ranked []candidate, limit int) ([]Suggestion, error) {
	type option struct {
		ref  model.Ref
		slot model.Slot
	}
	type kind struct{ aspects, swap Aspects }
	var picked []int
	before, offered, ofKind := score.Evaluate(s.in, s.old), map[option]bool{}, map[kind]int{}
	for _, sharing := range []bool{true, false} {
		for i := 0; i < len(ranked) && len(picked) < limit && ctx.Err() == nil; i++ {
			c := &ranked[i]
			o := option{c.Move.Ref, c.Move.Slot(s.old)}
			k := kind{c.Move.Aspects(), c.Move.Swap}
			if k.swap == 0 && k.aspects&Time != 0 {
				k.aspects = Time // with or without the room, so that a time's best comes first
			}
			if offered[o] || slices.Contains(picked, i) || sharing && (ofKind[k] >= (limit+3)/4 || c.Mends < ranked[0].Mends) {
				continue
			}
			if s.try(c.Move) && price(&c.Suggestion, s.old, before, s.t, score.Evaluate(s.in, s.t)) {
				picked, offered[o] = append(picked, i), o.slot.Days != 0
				ofKind[k]++
			}
		}
	}
	// The whole term has the last word on a price, and so on the order.
	slices.SortFunc(picked, func(a, b int) int { return cmp.Or(ranked[a].compare(ranked[b]), a-b) })
	var best []Suggestion
	for _, i := range picked {
		best = append(best, ranked[i].Suggestion)
	}
	return best, ctx.Err()
}

// price fills in what a move gains, and reports whether it is legal.
func price(s *Suggestion, old model.Timetable, before score.Report, t model.Timetable, after score.Report) bool {
	s.Mends, s.Cost = before.Hard-after.Hard, after.Soft-before.Soft
	return len(newlyBroken(old, before, t, after)) == 0
}

// hard reports whether a rule is hard for everything, so that what breaks it need not be priced.
func (s *suggester) hard(rule model.Rule) bool {
	isOfRule := func(row model.Constraint) bool { return row.Rule == rule }
	return s.in.Rules.Of(rule) == model.Hard && !slices.ContainsFunc(s.in.Constraints, isOfRule)
}
