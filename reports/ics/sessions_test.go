package ics

import (
	"fmt"
	"math/rand/v2"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"timetabledb/db"
	"timetabledb/reports"
	"timetabledb/reports/internal/sample"
	"timetabledb/solver/model"
)

func TestAFortnightlyLabIsInItsWeeksWithItsOwnLecturer(t *testing.T) {
	term := model.Calendar{Dates: days(1007, 1120), Timezone: "UTC"} // from a Wednesday
	s := sample.Dated(t, term,
		row{Key: "A", Lecturers: "Lecturer 1", When: "Mon 09:00-10:00", Weeks: "2-3,6"},
		row{Key: "A", When: "Tue Thu 09:00-10:00", Weeks: "odd", Type: "lab", Own: "Lecturer 2"})
	f := export(t, s, Options{})
	equal(t, "the lectures", classes(t, f.events[0]), "10-12 09:00", "10-19 09:00", "11-09 09:00")
	labs := []string{
		"10-08 09:00", "10-20 09:00", "10-22 09:00", "11-03 09:00", "11-05 09:00", "11-17 09:00", "11-19 09:00",
	}
	equal(t, "the labs", classes(t, f.events[1]), labs...)
	equal(t, "the lab's words", []string{f.events[1].value("SUMMARY"), f.events[1].value("DESCRIPTION")},
		"A (lab)", `Taught by Lecturer 2\nTimetable Autumn@1`)
	later := export(t, s, Options{Dates: days(1012, 1120)})
	equal(t, "the labs from a later first day", classes(t, later.events[1]), labs[1:]...)
}

func TestPartDayHolidaysAndDaysThatRunAsAnother(t *testing.T) {
	term := model.Calendar{Dates: days(1005, 1016), Timezone: "UTC", Holidays: []model.Holiday{
		{Dates: days(1005, 1005), Start: 600}, {Dates: days(1015, 1015), RunsAs: model.Mon},
	}}
	f := export(t, sample.Dated(t, term, row{Key: "A", When: "Mon 09:00-10:00"},
		row{Key: "B", When: "Mon 09:30-10:30"}, row{Key: "C", When: "Thu 09:00-10:00"}), Options{})
	equal(t, "the classes", f.sessions(t), "10-05 09:00 A  ", "10-08 09:00 C  ", "10-12 09:00 A  ", "10-12 09:30 B  ",
		"10-15 09:00 A  ", "10-15 09:30 B  ")
}

func TestAChangeInMidTermTouchesOnlyTheEventsThatItChanges(t *testing.T) {
	version := func(number int, when string) *reports.Schedule {
		s := sample.Dated(t, madrid, row{Key: "A", Room: "X", When: when}, row{Key: "A", Room: "Y", When: "Wed 09:00-10:00"})
		s.Number = number
		return s
	}
	first, second := version(1, "Mon 09:00-10:00"), version(2, "Fri 09:00-10:00")
	history := []Publication{{Schedule: first}, {Schedule: second, Classes: days(1019, 1025)}}
	before, after := export(t, first, Options{}), export(t, first, Options{Publications: &history})
	if len(after.events) != 3 {
		t.Fatalf("there are %d events, want 3", len(after.events))
	}
	for i, e := range before.events {
		equal(t, "the UID", after.events[i]["UID"], e["UID"]...)
	}
	equal(t, "the Mondays", classes(t, after.events[0]), "10-12 07:00", "10-26 08:00", "11-02 08:00")
	equal(t, "the Wednesdays", classes(t, after.events[1]), classes(t, before.events[1])...)
	equal(t, "the Friday", classes(t, after.events[2]), "10-23 07:00")

	history = append(history, Publication{Schedule: first, Classes: model.Dates{First: madrid.Dates.First}})
	undone := export(t, first, Options{Publications: &history, Replaces: first})
	i := slices.IndexFunc(undone.events, func(e component) bool { return e.value("UID") == after.events[2].value("UID") })
	if i < 0 || undone.events[i].value("STATUS") != "CANCELLED" {
		t.Errorf("the Friday is not cancelled:\n%s", undone.text)
	}
}

func equal(t *testing.T, what string, got []string, want ...string) {
	t.Helper()
	if !slices.Equal(got, want) {
		t.Fatalf("%s:\n%q, want\n%q", what, got, want)
	}
}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// sessions lists each class that is not cancelled, by its start, course, room and lecturer.
func (f file) sessions(t *testing.T) (all []string) {
	for _, e := range f.events {
		lecturer := ""
		if rest, ok := strings.CutPrefix(e.value("DESCRIPTION"), "Taught by "); ok {
			lecturer, _, _ = strings.Cut(rest, `\n`)
		}
		for _, start := range classes(t, e) {
			if e.value("STATUS") != "CANCELLED" {
				all = append(all, strings.Join([]string{start, e.value("SUMMARY"), e.value("LOCATION"), lecturer}, " "))
			}
		}
	}
	slices.Sort(all)
	return all
}

// registrar makes random versions, publications and corrections of one term.
type registrar struct {
	*rand.Rand
	t        *testing.T
	store    *db.Store
	term     string
	calendar model.Calendar
	rows     []row
	versions int
}

func (r *registrar) pick(choices ...string) string { return choices[r.IntN(len(choices))] }

func (r *registrar) day() model.Date { return days(1008, 1008).First + model.Date(r.IntN(35)) }

func (r *registrar) row() row {
	return row{
		Key: r.pick("A", "B", "C", "D"), Room: r.pick("X", "Y", ""), Lecturers: r.pick("L1", "L2", ""),
		Own:   r.pick("", "", "L3"),
		When:  r.pick("Mon", "Tue Thu", "Mon Fri", "Sun") + r.pick(" 09:00-10:00", " 10:00-12:00", " 10:00-10:00"),
		Weeks: r.pick("", "", "odd", "even", "1-2,5"),
		Dates: r.pick("", "", "", "2026-10-20 2026-11-03", "2026-09-28 2026-11-30"),
	}
}

func (r *registrar) correct() {
	first := r.day()
	h := []model.Holiday{{}, {Start: 600}, {End: 600}, {Start: 630, End: 660}, {RunsAs: model.Mon}}[r.IntN(5)]
	h.Dates = model.Dates{First: first, Last: first + model.Date(r.IntN(3))}
	r.calendar.Holidays = append(slices.Clip(r.calendar.Holidays), h)
	if r.IntN(2) == 0 {
		r.calendar.Dates = days(1001+r.IntN(7), 1113+r.IntN(10))
	}
}

func (r *registrar) publish() {
	for range 2 {
		r.rows[r.IntN(len(r.rows))] = r.row()
	}
	s, ctx := sample.Dated(r.t, r.calendar, r.rows...), r.t.Context()
	draft := db.Draft{Data: s.Instance, Derived: r.IntN(4) == 0}
	build := func(*db.Instance) (db.Draft, model.Timetable, error) { return draft, s.Timetable, nil }
	must(r.store.ImportTimetables(ctx, db.Import{Term: r.term, Build: build}))
	r.versions++
	var o db.PublishOptions
	if r.versions > 1 && r.IntN(5) > 0 {
		if o.Classes.First = r.day(); r.IntN(2) == 0 {
			o.Classes.Last = o.Classes.First + model.Date(r.IntN(12))
		}
	}
	must(r.store.Publish(ctx, fmt.Sprint(r.term, "@", r.versions), o))
}

func (r *registrar) schedule(which any) *reports.Schedule {
	v := must(r.store.Version(r.t.Context(), fmt.Sprint(r.term, "@", which)))
	return &reports.Schedule{
		Term: r.term, TermID: r.term, Number: v.Number, Instance: v.Instance.Data, Timetable: v.Timetable,
		Correction: (*reports.Correction)(must(r.store.Correction(r.t.Context(), v))),
	}
}

func (r *registrar) published() file {
	var o Options
	if must(r.store.Stretches(r.t.Context(), r.term)) != nil {
		for _, p := range must(r.store.Publications(r.t.Context(), r.term)) {
			o.Publications = new(append(o.history(), Publication{Schedule: r.schedule(p.Number), Classes: p.Classes}))
		}
	}
	return export(r.t, r.schedule("published"), o)
}

func (r *registrar) sessions() (all []string) {
	const query = `SELECT printf('%s %s %s %s %s', substr(date, 6), start, course, room, lecturer)
		FROM v_sessions WHERE term = :term ORDER BY 1`
	rows := must(r.store.Query(r.t.Context(), query, map[string]any{"term": r.term}))
	defer rows.Close()
	for cells := range rows.All() {
		all = append(all, cells[0].(string))
	}
	must(0, rows.Err())
	return all
}

func TestThePublishedCalendarHoldsExactlyTheSessions(t *testing.T) {
	ctx, held := t.Context(), 0
	store := must(db.Open(ctx, filepath.Join(t.TempDir(), "t.db"), db.Options{Create: true}))
	defer func() { must(0, store.Close()) }()
	for seed := range uint64(10) {
		r := &registrar{Rand: rand.New(rand.NewPCG(seed, 1)), t: t, store: store, term: fmt.Sprint("T", seed)}
		r.calendar = model.Calendar{Dates: days(1007, 1120), Timezone: "UTC"}
		for range 7 {
			r.rows = append(r.rows, r.row())
		}
		sequence := 0
		for step := range 7 {
			if r.correct(); step == 0 || r.IntN(3) > 0 {
				r.publish()
			} else {
				_, _, err := store.Revise(ctx, r.term, "holidays", func(in *model.Instance) error {
					in.Calendar = r.calendar
					return nil
				})
				must(0, err)
			}
			f, want, uids := r.published(), r.sessions(), map[string]bool{}
			equal(t, fmt.Sprintf("seed %d, step %d", seed, step), f.sessions(t), want...)
			for _, e := range f.events {
				uids[e.value("UID")] = true
			}
			next := must(strconv.Atoi(f.events[0].value("SEQUENCE")))
			if next <= sequence || len(uids) != len(f.events) {
				t.Fatalf("seed %d, step %d: SEQUENCE went from %d to %d, and %d events have %d UIDs",
					seed, step, sequence, next, len(f.events), len(uids))
			}
			sequence, held = next, held+len(want)
		}
	}
	if held < 1000 {
		t.Errorf("the cases hold only %d classes", held)
	}
}
