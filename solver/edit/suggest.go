package edit

import (
	"cmp"
	"context"
	"slices"

	"timetabledb/solver/internal/lists"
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
		if s.reset(); s.apply(c.Move) == nil && s.priceNearby(&c.Suggestion) {
			priced = append(priced, c)
		}
	}
	slices.SortStableFunc(priced, func(a, b candidate) int {
		return cmp.Or(cmp.Compare(b.Mends, a.Mends), cmp.Compare(a.Cost, b.Cost), cmp.Compare(a.disruption, b.disruption))
	})
	return s.confirm(ctx, priced, limit)
}

// candidate is a suggestion in the making.
type candidate struct {
	Suggestion
	disruption int // how much people would notice it, to settle ties
}

type suggester struct {
	*draft
	availability map[model.Owner]model.Availability
	// Who uses each resource in the unchanged timetable.
	inRoom            [][]model.Ref
	taughtBy, takenBy [][]int
	candidates        []candidate
}

func newSuggester(in *model.Instance, t model.Timetable) *suggester {
	s := &suggester{
		draft: newDraft(newLinks(in), t), availability: in.Availability(),
		inRoom:   make([][]model.Ref, len(in.Rooms)),
		taughtBy: make([][]int, len(in.Lecturers)), takenBy: make([][]int, len(in.Groups)),
	}
	for section, a := range t {
		for m, p := range a.Meetings {
			if p.Room != model.None {
				s.inRoom[p.Room] = append(s.inRoom[p.Room], model.Ref{Section: section, Meeting: m})
			}
		}
		for _, l := range a.Lecturers {
			s.taughtBy[l] = append(s.taughtBy[l], section)
		}
		for _, g := range in.Sections[section].Groups {
			s.takenBy[g] = append(s.takenBy[g], section)
		}
	}
	return s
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
			o := option{c.Move.Ref, model.Slot{Days: c.Move.Days, Start: c.Move.Start, End: c.Move.End}}
			k := kind{c.Move.Aspects(), c.Move.Swap}
			if k.swap == 0 && k.aspects&Time != 0 {
				k.aspects = Time // with or without the room, so that a time's best comes first
			}
			if offered[o] || slices.Contains(picked, i) || sharing && (ofKind[k] >= (limit+3)/4 || c.Mends < ranked[0].Mends) {
				continue
			}
			if s.reset(); s.apply(c.Move) == nil && price(&c.Suggestion, s.old, before, s.t, score.Evaluate(s.in, s.t)) {
				picked, offered[o] = append(picked, i), o.slot.Days != 0
				ofKind[k]++
			}
		}
	}
	var best []Suggestion
	for _, i := range lists.Distinct(picked) {
		best = append(best, ranked[i].Suggestion)
	}
	return best, ctx.Err()
}

// price fills in what a move gains, and reports whether it is legal.
func price(s *Suggestion, old model.Timetable, before score.Report, t model.Timetable, after score.Report) bool {
	s.Mends, s.Cost = before.Hard-after.Hard, after.Soft-before.Soft
	return len(newlyBroken(old, before, t, after)) == 0
}

// priceNearby prices the draft with the reference scorer, on a term cut down to
// what the move can affect. Everything else scores the same before and after.
func (s *suggester) priceNearby(suggestion *Suggestion) bool {
	if len(s.changed()) == 0 || s.plainlyClashes() {
		return false
	}
	in, sections := s.nearby()
	old, t := make(model.Timetable, len(sections)), make(model.Timetable, len(sections))
	for i, section := range sections {
		old[i], t[i] = s.old[section], s.t[section]
	}
	return price(suggestion, old, score.Evaluate(in, old), t, score.Evaluate(in, t))
}

// nearby returns the term of the touched sections and of those that share a
// room, lecturer or group with them, and the sections' indices in the whole.
func (s *suggester) nearby() (*model.Instance, []int) {
	in := *s.in
	in.Sections, in.Windows, in.Pins = nil, nil, nil
	sections, groups, seen := slices.Clone(s.touched), map[int]bool{}, map[model.Owner]bool{}
	for _, section := range s.touched {
		for _, g := range s.in.Sections[section].Groups {
			sections, groups[g] = append(sections, s.takenBy[g]...), true
		}
		for _, t := range []model.Timetable{s.old, s.t} {
			for _, l := range t[section].Lecturers {
				sections = append(sections, s.taughtBy[l]...)
			}
			for m := range t[section].Meetings {
				r := model.Ref{Section: section, Meeting: m}
				sections = append(sections, s.roommates(r, t.At(r).Room)...)
				for _, owner := range owners(s.in, t, r) {
					if !seen[owner] {
						in.Windows, seen[owner] = append(in.Windows, s.availability[owner]...), true
					}
				}
			}
		}
	}
	sections = lists.Distinct(sections)
	for i, index := range sections {
		section := s.in.Sections[index]
		section.Groups = slices.DeleteFunc(slices.Clone(section.Groups), func(g int) bool { return !groups[g] })
		in.Sections = append(in.Sections, section)
		for _, pin := range s.pins[index] {
			pin.Section = i
			in.Pins = append(in.Pins, pin)
		}
	}
	return &in, sections
}

// roommates lists the sections in a room that a meeting's place can matter to.
func (s *suggester) roommates(r model.Ref, room int) []int {
	var sections []int
	for _, linked := range s.class(r).Meetings() {
		sections = append(sections, linked.Section)
	}
	if room == model.None {
		return sections
	}
	for _, other := range s.inRoom[room] {
		slot := s.old.At(other).Slot
		if s.in.Rules.Of(model.RoomGaps) != model.Off || slot.Overlaps(s.old.At(r).Slot) || slot.Overlaps(s.t.At(r).Slot) {
			sections = append(sections, other.Section)
		}
	}
	return sections
}

// plainlyClashes is a quick test for the commonest way to be illegal: a meeting
// that moved in time or changed hands onto another of its lecturer's or group's.
func (s *suggester) plainlyClashes() bool {
	for _, section := range s.touched {
		now, was := s.t[section], s.old[section]
		for m, p := range now.Meetings {
			r, moved := model.Ref{Section: section, Meeting: m}, p.Slot != was.Meetings[m].Slot
			for _, l := range now.Lecturers {
				if (moved || !slices.Contains(was.Lecturers, l)) && s.hard(model.LecturerClash) && s.meetsDuring(s.taughtBy[l], r) {
					return true
				}
			}
			for _, g := range s.in.Sections[section].Groups {
				if moved && s.hard(model.GroupClash) && s.meetsDuring(s.takenBy[g], r) {
					return true
				}
			}
		}
	}
	return false
}

func (s *suggester) hard(rule model.Rule) bool { return s.in.Rules.Of(rule) == model.Hard }

// meetsDuring reports whether one of the sections, other than those touched, overlaps the meeting.
func (s *suggester) meetsDuring(sections []int, r model.Ref) bool {
	for _, other := range sections {
		for m := range s.t[other].Meetings {
			o := model.Ref{Section: other, Meeting: m}
			if s.collides(o, r, s.t.At(r).Slot) && !slices.Contains(s.touched, other) {
				return true
			}
		}
	}
	return false
}

// collides reports whether a meeting of another class overlaps r, were r at the slot.
func (s *suggester) collides(other, r model.Ref, slot model.Slot) bool {
	theirs := s.old.At(other).Slot
	return theirs.Overlaps(slot) && s.class(other) != s.class(r) &&
		model.Time{Slot: theirs, Dates: s.in.DatesOf(other)}.Overlaps(model.Time{Slot: slot, Dates: s.in.DatesOf(r)})
}
