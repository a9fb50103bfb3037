package db

import (
	"strings"
	"testing"
	"time"

	"timetabledb/solver/model"
)

func TestTermsGoByDatesElseAsImportedUnlessOrderedByHand(t *testing.T) {
	t.Parallel()
	s, ctx := emptyStore(t), t.Context()
	save := func(term string, year int) {
		in := threeSections()
		if year != 0 {
			in.Calendar.Dates.First = model.NewDate(year, 1, 1)
		}
		saveData(t, s, term, in)
	}
	want := func(order string) {
		t.Helper()
		var names []string
		for _, term := range got(s.Terms(ctx)) {
			names = append(names, term.Name)
		}
		same(t, "the order", strings.Join(names, " "), order)
	}
	save("x", 0)
	save("C", 2026)
	save("A", 2024)
	save("y", 0)
	save("B", 2025)
	want("x A B C y")
	save("A", 2027)
	want("x B C A y")
	succeed(t, s.OrderTerms(ctx, []string{"A", "C"}, Order{}))
	want("x B A C y")
	save("D", 2030)
	save("A", 2028)
	want("x B A C y D")
	succeed(t, s.OrderTerms(ctx, []string{"D", "y"}, Order{Before: "x"}))
	want("D y x B A C")
	succeed(t, s.OrderTerms(ctx, []string{"D"}, Order{After: "B"}))
	want("y x B D A C")
	save("E", 2031)
	want("y x B D A C E")
	failWith(t, s.OrderTerms(ctx, []string{"D"}, Order{After: "D"}), "named twice")
	succeed(t, s.ResetTermOrder(ctx))
	want("x B C A y D E")
}

func TestTermNames(t *testing.T) {
	t.Parallel()
	s, ctx := emptyStore(t), t.Context()
	for _, name := range []string{"Fall2025", "Fall2026", "Otoño 2026"} {
		saveData(t, s, name, threeSections())
	}
	same(t, "a term found by its decomposed name", got(s.Term(ctx, "Oton\u0303o 2026 ")).Name, "Otoño 2026")
	for typed, advice := range map[string]string{
		"fall26": `did you mean "Fall2026"?`, "Fal2025": `did you mean "Fall2025"?`,
		"otono2026": `did you mean "Otoño 2026"?`,
		"Winter":    "'timetable log' lists the terms", "Fall2026@1": `the term "Fall2026" is wanted`,
	} {
		_, err := s.Instance(ctx, typed)
		failWith(t, err, advice)
	}
	for name, refusal := range map[string]string{
		"Fall2026": "already has a term", "FALL 2026": "only in case or spacing", "a@b": "@ marks a version",
		" ":        "needs a name",
		"a\x1b[0m": "control characters", strings.Repeat("n", 101): "at most 100",
	} {
		failWith(t, s.RenameTerm(ctx, "Fall2025", name), refusal)
	}
	succeed(t, s.RenameTerm(ctx, "Fall2025", "FALL2025"))
}

func TestWhatWasOfficialWhen(t *testing.T) {
	t.Parallel()
	s, ctx := emptyStore(t), t.Context()
	for range 3 {
		saveTimetable(t, s, "Fall", inRooms(0, 1, 0))
	}
	got(s.Publish(ctx, "Fall@2", PublishOptions{AsOf: model.NewDate(2020, 9, 1)}))
	same(t, "the official version after an earlier one is recorded",
		got(s.Publish(ctx, "Fall@1", PublishOptions{AsOf: model.NewDate(2020, 8, 1)})).Published, 2)
	got(s.Publish(ctx, "Fall@1", PublishOptions{}))
	got(s.Publish(ctx, "Fall@3", PublishOptions{AsOf: model.NewDate(time.Now().UTC().Date())}))
	for name, number := range map[string]int{
		"Fall@2020-08-01": 1, "Fall@2020-08-31": 1, "Fall@2020-09-01": 2, "Fall@published": 3,
	} {
		same(t, name, got(s.Version(ctx, name)).Number, number)
	}
	_, err := s.Version(ctx, "Fall@2020-07-31")
	failWith(t, err, "had no published version on 2020-07-31")
	_, err = s.Publish(ctx, "Fall", PublishOptions{AsOf: model.NewDate(time.Now().Date()) + 2})
	failWith(t, err, "is in the future")
}

func TestOnlyImportedClashesArePublishedWithoutForce(t *testing.T) {
	t.Parallel()
	s, ctx := emptyStore(t), t.Context()
	imported := saveTimetable(t, s, "Fall", inRooms(1, 1, 0))
	saveRun(t, s, RunSpec{Instance: imported.Instance}, inRooms(1, 1, 0))
	got(s.Restore(ctx, "Fall@1", ""))
	got(s.Restore(ctx, "Fall@2", ""))
	got(s.Publish(ctx, "Fall@1", PublishOptions{}))
	got(s.Publish(ctx, "Fall@3", PublishOptions{}))
	for _, name := range []string{"Fall@2", "Fall@4"} {
		_, err := s.Publish(ctx, name, PublishOptions{})
		failWith(t, err, "--force")
		got(s.Publish(ctx, name, PublishOptions{Force: true}))
	}
}
