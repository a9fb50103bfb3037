package edit

import (
	"math"
	"slices"
	"testing"

	"timetabledb/solver/internal/feasible"
	"timetabledb/solver/model"
	"timetabledb/solver/score"
)

// loose returns a term with room to move in: most of its hard rules have a price instead.
func loose(seed uint64) feasible.Term {
	term := feasible.Either(seed)
	for i, rule := range model.AllRules() {
		basic := rule.IsFixed() || rule.IsClash() || rule == model.Unassigned || rule == model.Unavailable
		if !basic && (seed+uint64(i))%5 != 0 {
			term.Instance.Rules[rule] = model.Weight(1 + i%4)
		}
	}
	return term
}

// plainMoves lists every way to give one meeting of a section a time and a room, or the section a lecturer.
func plainMoves(in *model.Instance, section int) []Move {
	var moves []Move
	for i := range in.Sections[section].Meetings {
		for _, slot := range in.Offered(model.Ref{Section: section, Meeting: i}) {
			for room := model.None; room < len(in.Rooms); room++ {
				m := NewMove(model.Ref{Section: section, Meeting: i})
				m.Days, m.Start, m.End, m.Weeks, m.Room = slot.Days, slot.Start, slot.End, &slot.Weeks, room
				moves = append(moves, m)
			}
		}
	}
	for l := range in.Lecturers {
		for _, post := range in.Posts(section) {
			m := NewMove(refOf(post))
			m.Lecturers = []int{l}
			moves = append(moves, m)
		}
	}
	return moves
}

func TestSuggestionsAreLegalRightlyPricedAndAsGoodAsAnyPlainMove(t *testing.T) {
	kinds := map[[2]Aspects]bool{}
	for seed := range uint64(100) {
		term := loose(seed)
		in, table, section := term.Instance, term.Timetable, int(seed)%len(term.Timetable)
		found, err := Suggest(t.Context(), in, table, model.Ref{Section: section, Meeting: model.None}, Everything, 8)
		if err != nil {
			t.Fatal(err)
		}
		best := score.Score{Hard: math.MaxInt}
		for i, s := range found {
			o, err := Apply(in, table, s.Move)
			if err != nil || len(o.Revisions) > 0 || len(o.Changed) == 0 {
				t.Fatalf("seed %d: %+v gives %+v, %v", seed, s, o, err)
			}
			inherited := score.NewLegacy(in, table, term.Inherited).In(in, o.Timetable)
			hard := score.Evaluate(in, o.Timetable, inherited...).Hard
			if hard > 0 || s.Cost != o.After.Soft-o.Before.Soft || s.Mends != len(term.Inherited)-len(inherited) {
				t.Fatalf("seed %d: %+v has %d hard violations and costs %d", seed, s, hard, o.After.Soft-o.Before.Soft)
			}
			if i == 0 {
				best = o.After.Score
			}
			kinds[[2]Aspects{s.Move.Aspects(), s.Move.Swap}] = true
		}
		for _, m := range plainMoves(in, section) {
			o, err := Apply(in, table, m)
			if err == nil && m.Days != 0 && !in.Meeting(m.Ref).NoRoom && o.Timetable.At(m.Ref).Room == model.None {
				continue // legal where unassigned is not hard, but a time without a room is no suggestion
			}
			if err == nil && len(o.Changed) > 0 && len(o.Revisions)+len(o.Broken) == 0 && o.After.Compare(best) < 0 {
				t.Fatalf("seed %d: %+v scores %v, and the best suggestion %v", seed, m, o.After.Score, best)
			}
		}
	}
	if len(kinds) != 8 {
		t.Errorf("the kinds of move that were suggested are %v, want all 8", kinds)
	}
}

// From a timetable whose only hard violations are inherited, a move is refused
// exactly when the stored version would have one.
func TestBrokenIsWhatTheScorerWouldCountAsHard(t *testing.T) {
	refused := 0
	for seed := range uint64(80) {
		term := feasible.Either(seed)
		in, table := term.Instance, term.Timetable.Clone()
		moves := plainMoves(in, int(seed)%len(table))
		for i, m := range moves {
			if m.Weeks != nil && i%3 == 0 { // weeks that the data may not allow
				m.Weeks = &[]model.Weeks{0, model.OddWeeks, model.EvenWeeks, 0b110}[i%4]
			}
			o, err := Apply(in, table, m)
			if err != nil {
				continue
			}
			inherited := score.NewLegacy(in, table, term.Inherited).In(o.Instance, o.Timetable)
			report := score.Evaluate(o.Instance, o.Timetable, inherited...)
			forbidden := report.Total(model.Pinned).Units + report.Total(model.NotAllowed).Units
			if (report.Hard > 0) != (len(o.Broken) > 0) || forbidden > 0 {
				t.Fatalf("seed %d: %+v has %d hard violations, and Broken is %+v", seed, m, report.Hard, o.Broken)
			}
			refused += min(len(o.Broken), 1)
		}
		if !slices.EqualFunc(table, term.Timetable, func(a, b model.Assignment) bool { return !model.Compare(a, b).Any() }) {
			t.Fatalf("seed %d: Apply changed the timetable that it was given", seed)
		}
	}
	if refused == 0 {
		t.Error("no move broke anything")
	}
}
