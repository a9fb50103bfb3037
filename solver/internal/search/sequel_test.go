package search

import (
	"fmt"
	"slices"
	"testing"

	"timetabledb/solver"
	"timetabledb/solver/internal/state"
	"timetabledb/solver/model"
)

// pair is a group's two classes, back to back on a Monday that it would rather avoid. A class alone on a day costs
// more than Monday does. The other slots are for a class of nobody's, and only add spans to the day.
func pair(t *testing.T, other []model.Slot) *Walker {
	t.Helper()
	const classes = 2
	group := model.Owner{Kind: model.KindGroup, Name: "G"}
	monday := model.Time{Slot: model.Slot{Days: model.Mon, End: model.EndOfDay}}
	in := &model.Instance{
		Groups:   []model.Group{{Name: "G"}},
		Patterns: []model.Pattern{{Name: "p"}, {Name: "other", Slots: other}},
		Rules:    model.Rules{model.IsolatedMeeting: 10, model.TimePreference: 1, model.GroupGaps: model.Off},
		Windows:  []model.Window{{Owner: group, Level: model.LevelAvoid, Time: monday}},
	}
	for day := range (model.Mon | model.Tue).Each() {
		for hour := range model.Clock(classes) {
			in.Patterns[0].Slots = append(in.Patterns[0].Slots, model.Slot{Days: day, Start: 60 * hour, End: 60*hour + 60})
		}
	}
	for i := range classes {
		in.Sections = append(in.Sections, model.Section{
			Key: model.Key{Course: fmt.Sprint(i)}, Groups: []int{0}, Meetings: []model.Meeting{{NoRoom: true}},
		})
	}
	if len(other) > 0 {
		meetings := []model.Meeting{{Pattern: 1, NoRoom: true}}
		in.Sections = append(in.Sections, model.Section{Key: model.Key{Course: "other"}, Meetings: meetings})
	}
	plan, err := state.Compile(solver.Problem{Instance: in})
	if err != nil {
		t.Fatal(err)
	}
	w := New(plan.New(), 1, 0)
	for e := range classes {
		w.SetTime(e, w.Events[e].Times[e])
	}
	w.Commit()
	return w
}

func TestAClassLeftAloneFollowsTheOneThatMoved(t *testing.T) {
	var many []model.Slot // too many for a table of days
	for start := range model.Clock(20) {
		many = append(many, model.Slot{Days: model.Fri, Start: 600 + 5*start, End: 660 + 5*start})
	}
	for _, other := range [][]model.Slot{nil, many} {
		w := pair(t, other)
		tuesday := w.Events[0].Times[2:]
		if w.cross(0, tuesday[0], maxChain, false, 0) || w.Cost().Soft() != 2 {
			t.Fatalf("without a sequel the times are %v, at %v", w.Time, w.Cost().Score())
		}
		if w.Reach = 18; w.cross(0, tuesday[0], maxChain, false, 0) {
			t.Fatal("a chain that is 19 too dear is within a reach of 18")
		}
		w.Reach = 19
		if !w.cross(0, tuesday[0], maxChain, false, 0) || !slices.Equal(w.Time[:2], tuesday) || w.Cost().Soft() != 0 {
			t.Errorf("with a sequel the times are %v, at %v", w.Time, w.Cost().Score())
		}
	}
}

func TestSequelsKeepTheScoreExactAndPassOrFailAsOne(t *testing.T) {
	var made, refused int
	for seed := range uint64(200) {
		w := walkerFor(t, seed)
		w.Fill(never)
		w.Prices.Hard, w.Prices.Change, w.Reach = 20, 2, 100
		for step := range 200 * min(1, len(w.Events)) {
			if step == 100 {
				w.Urge(1, 1)
			}
			var before state.Choices
			before.CopyFrom(w.Choices)
			totals, tried := w.Totals(), w.Remedies
			passed := w.Try(Kempe, w.IntN(len(w.Events)), 0)
			switch {
			case !passed && (w.Totals() != totals || !slices.Equal(w.Time, before.Time) || !slices.Equal(w.Room, before.Room)):
				t.Fatalf("seed %d: a refused chain changed the timetable", seed)
			case step < 100 && w.Rise(totals, w.Totals()) > 0:
				t.Fatalf("seed %d: chains that add %v passed", seed, w.Rise(totals, w.Totals()))
			case w.Remedies > tried && passed:
				made++
				requireExact(t, w, seed, "a sequel")
			case w.Remedies > tried:
				refused++
			}
		}
	}
	if made < 30 || refused < 30 {
		t.Errorf("%d sequels were made and %d refused: too few to show anything", made, refused)
	}
}
