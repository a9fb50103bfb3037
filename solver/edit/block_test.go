package edit

import (
	"math/rand/v2"
	"slices"
	"testing"

	"timetabledb/solver/internal/feasible"
	"timetabledb/solver/internal/lists"
	"timetabledb/solver/model"
	"timetabledb/solver/score"
)

// Any series of blocks and unblocks must leave blocked exactly the hours of the
// dates whose latest command was a block.
func TestBlocksAddAndSubtractExactly(t *testing.T) {
	const days, hours = 16, 4
	first, room := model.NewDate(2026, 9, 1), model.Owner{Kind: model.KindRoom, Name: "R"}
	for seed := range uint64(300) {
		random := rand.New(rand.NewPCG(seed, 0))
		preference := model.Window{Owner: room, Time: model.Time{Slot: model.WholeWeek()}, Level: model.LevelAvoid}
		in := &model.Instance{Rooms: []model.Room{{Name: "R"}}, Windows: []model.Window{preference}}
		in.Calendar.Dates = model.Dates{First: first, Last: first + days - 1}
		var want [days][hours]bool
		for range 6 {
			start, from := random.IntN(hours), random.IntN(days)
			weekdays, end := model.Days(1+random.IntN(127)), start+1+random.IntN(hours-start)
			during := model.Time{Slot: model.Slot{Days: weekdays, Start: model.Clock(60 * start), End: model.Clock(60 * end)}}
			during.Dates.First = model.Date(random.IntN(2)) * (first + model.Date(from))
			during.Dates.Last = model.Date(random.IntN(2)) * (first + model.Date(from+random.IntN(days-from)))
			during.Weeks, _ = in.Calendar.Normal(model.Weeks(random.IntN(2) * random.IntN(8)))
			blocking, change := random.IntN(2) == 0, Unblock
			if blocking {
				change = Block
			}
			change(in, room, during)
			if change(in.Clone(), room, during) && in.Calendar.Time(during.Slot, during.Dates).HeldDays() != 0 {
				t.Fatalf("seed %d: repeating a command changed something", seed)
			}
			for i := range days * hours {
				date, at := first+model.Date(i/hours), model.Clock(60*(i%hours))
				hour := model.Slot{Days: date.Weekday(), Start: at, End: at + 60}
				class := in.Calendar.Time(hour, model.Dates{First: date, Last: date})
				if during.Overlaps(class) {
					want[i/hours][i%hours] = blocking
				}
				if got := in.Availability()[room].Blocks(class); got != want[i/hours][i%hours] {
					t.Fatalf("seed %d: blocked on %v at %v is %v, with %v", seed, date, at, got, in.Windows)
				}
			}
			if err := in.Validate(); err != nil || in.Windows[0] != preference {
				t.Fatalf("seed %d: %v, with %v", seed, err, in.Windows)
			}
		}
	}
}

func TestHitAgreesWithTheScorer(t *testing.T) {
	hits := 0
	for seed := range uint64(50) {
		term := feasible.Either(seed)
		in := term.Instance
		in.Windows, in.Rules[model.Unavailable] = feasible.Either(seed+2).Instance.Windows, model.Hard
		in.Constraints = nil
		in.Windows = slices.DeleteFunc(in.Windows, func(w model.Window) bool { return w.Level != model.LevelUnavailable })
		var want []int
		for _, v := range score.Evaluate(in, term.Timetable).Violations {
			if v.Rule == model.Unavailable {
				want = append(want, v.Sections...)
			}
		}
		if got := Hit(in, term.Timetable, in.Windows); !slices.Equal(got, lists.Distinct(want)) {
			t.Errorf("seed %d: got %v, want %v", seed, got, want)
		}
		hits += len(want)
	}
	if hits == 0 {
		t.Error("no block hit anything")
	}
}

func TestPinningEverythingHoldsItAndUnpinningFreesIt(t *testing.T) {
	for seed := range uint64(100) {
		term := feasible.Either(seed)
		in, all := term.Instance, Selection{Meeting: model.None}
		for s := range in.Sections {
			all.Sections = append(all.Sections, s)
		}
		Pin(in, Hold(in, term.Timetable, all, Everything))
		if err := in.Validate(); err != nil || score.Evaluate(in, term.Timetable, term.Inherited...).Hard > 0 {
			t.Fatalf("seed %d: the pins do not fit the timetable (%v)", seed, err)
		}
		for _, c := range in.Classes() {
			part := c.Parts[0]
			// No pin can say "every week", so a weekly meeting keeps what other weeks its pattern has at that hour.
			at := term.Timetable.At(part.Meetings[0])
			elsewhere := func(s model.Slot) bool {
				if at.Slot.Weeks == 0 {
					s.Weeks = 0
				}
				return s != at.Slot
			}
			if free := slices.ContainsFunc(c.Slots, elsewhere) || !part.NoRoom && !part.Pinned; free && at.Placed() {
				t.Fatalf("seed %d: %v can still move", seed, part.Meetings)
			}
		}
		if again := Pin(in, Hold(in, term.Timetable, all, Time)); len(again) > 0 {
			t.Fatalf("seed %d: pinning again changed %v", seed, again)
		}
		Unpin(in, all, Time|Lecturer)
		if slices.ContainsFunc(in.Pins, func(p model.Pin) bool { return aspectsOf(p) != Room }) {
			t.Fatalf("seed %d: more than rooms is pinned: %v", seed, in.Pins)
		}
		if Unpin(in, all, Room); len(in.Pins) > 0 {
			t.Fatalf("seed %d: pins are left: %v", seed, in.Pins)
		}
	}
}
