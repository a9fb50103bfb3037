package db

import "testing"

func TestReadingsAreListedNewestFirstAndOnce(t *testing.T) {
	t.Parallel()
	s, ctx := emptyStore(t), t.Context()
	saveData(t, s, "Fall", threeSections())
	saveData(t, s, "Spring", threeSections())
	for _, r := range []Reading{{"Fall", "a"}, {"Spring", "a"}, {"Fall", "b"}, {"Fall", "a"}, {"Fall", "a"}} {
		succeed(t, s.SaveReading(ctx, r.Term, r.Text))
	}
	same(t, "the readings", got(s.Readings(ctx)), []Reading{{"Fall", "a"}, {"Fall", "b"}, {"Spring", "a"}})
	failWith(t, s.SaveReading(ctx, "Summer", "a"), "Summer")
}
