package main

import (
	"context"
	"errors"
	"slices"

	"github.com/rogpeppe/go-internal/testscript"

	"timetabledb/db"
	"timetabledb/solver"
	"timetabledb/solver/model"
)

func init() {
	// "sample-history" writes the history below as timetable.db.
	scriptCommands["sample-history"] = func(ts *testscript.TestScript, _ bool, _ []string) {
		ts.Check(writeSampleHistory(context.Background(), ts.MkAbs(defaultDatabase)))
	}
}

// sampleTerm is a synthetic autumn term, small enough to check by eye.
type sampleTerm struct {
	in     *model.Instance
	placed model.Timetable
}

const (
	sampleA101 = iota
	sampleA102
	sampleLab
)

func newSampleTerm(year int) *sampleTerm {
	lecture := []string{"lecture"}
	return &sampleTerm{in: &model.Instance{
		Calendar: model.Calendar{
			Dates:    model.Dates{First: model.NewDate(year, 9, 2), Last: model.NewDate(year, 12, 8)},
			Holidays: []model.Holiday{{Dates: model.Dates{First: model.NewDate(year, 11, 1), Last: model.NewDate(year, 11, 1)}}},
		},
		Rooms: []model.Room{
			{Name: "A101", Capacity: model.AtMost(40), Types: lecture, Building: "Main"},
			{Name: "A102", Capacity: model.AtMost(20), Types: lecture, Building: "Main"},
			{Name: "LAB1", Capacity: model.AtMost(16), Types: []string{"lab"}, Building: "Science"},
			{Name: "HALL"},
		},
		Lecturers: []model.Lecturer{
			{Name: "Lecturer 01"}, {Name: "Lecturer 02"}, {Name: "Lecturer 03"}, {Name: "Lecturer 04"},
		},
		Groups:   []model.Group{{Name: "Year 1"}},
		Patterns: []model.Pattern{{Name: "any"}},
	}}
}

func (s *sampleTerm) at(days model.Days, hour, minutes, room int) model.Placement {
	slot := model.Slot{Days: days, Start: model.Clock(60 * hour), End: model.Clock(60*hour + minutes)}
	if slots := &s.in.Patterns[0].Slots; !slices.Contains(*slots, slot) {
		*slots = append(*slots, slot)
	}
	return model.Placement{Slot: slot, Room: room}
}

func (s *sampleTerm) offer(
	course, section, title string, students int, lecturers []int, meetings ...model.Placement,
) *model.Section {
	s.in.Sections = append(s.in.Sections, model.Section{
		Key: model.Key{Course: course, Section: section}, Title: title, Students: students,
		Lecturers: lecturers, Meetings: make([]model.Meeting, len(meetings)),
	})
	s.placed = append(s.placed, model.Assignment{Lecturers: lecturers, Meetings: meetings})
	return &s.in.Sections[len(s.in.Sections)-1]
}

func (s *sampleTerm) version(term, note string) db.Import {
	placed := s.placed.Clone()
	return db.Import{Term: term, Note: note, Build: func(*db.Instance) (db.Draft, model.Timetable, error) {
		return db.Draft{Data: s.in, Source: "sample"}, placed, nil
	}}
}

func sampleVersions() []db.Import {
	const monWed, tueThu = model.Mon | model.Wed, model.Tue | model.Thu
	old := newSampleTerm(2023)
	old.offer("ART 101", "001", "Drawing", 15, []int{0}, old.at(monWed, 9, 75, sampleA102))
	old.offer("CHEM 100", "001", "Matter", 14, []int{1}, old.at(model.Fri, 14, 120, sampleLab))
	old.offer("MATH 101", "001", "Calculus", 38, []int{2}, old.at(tueThu, 11, 75, sampleA101))

	s := newSampleTerm(2024)
	art := s.offer("ART 101", "001", "Drawing", 12, []int{0}, s.at(monWed, 9, 75, sampleA102))
	art.Groups, art.Meetings[0].Shared = []int{0}, "studio"
	s.offer("ART 301", "001", "Figure drawing", 6, []int{0}, s.at(monWed, 9, 75, sampleA102)).Meetings[0].Shared = "studio"
	practical := s.at(model.Fri, 14, 120, sampleLab)
	biology := s.offer("BIO 110", "001", "Cells", 16, []int{1, 2}, s.at(tueThu, 9, 90, sampleA101), practical)
	biology.Groups = []int{0}
	biology.Meetings[1].RoomType, biology.Meetings[1].Dates.First = "lab", model.NewDate(2024, 10, 21)
	s.offer("MATH 101", "001", "Calculus", 35, []int{3}, s.at(monWed, 11, 75, sampleA101)).Groups = []int{0}
	s.offer("MATH 101", "002", "Calculus", 25, []int{3}, s.at(tueThu, 11, 75, sampleA102))
	s.offer("MATH 490", "001", "Thesis", 0, nil)

	versions := []db.Import{old.version("Fall2023", ""), s.version("Fall2024", "first draft")}
	s.placed[4].Meetings[0].Room = sampleA101
	versions = append(versions, s.version("Fall2024", "larger room"))
	s.placed[3].Meetings[0] = s.at(monWed, 9, 75, sampleA101)
	return append(versions, s.version("Fall2024", "earlier start"))
}

// writeSampleHistory stores Fall2023, and Fall2024 with two published versions, a draft, a block and a small sweep.
func writeSampleHistory(ctx context.Context, path string) (err error) {
	store, err := db.Open(ctx, path, db.Options{Create: true})
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, store.Close()) }()
	stored, err := store.ImportTimetables(ctx, sampleVersions()...)
	if err != nil {
		return err
	}
	for i, day := range []model.Date{model.NewDate(2023, 8, 1), model.NewDate(2024, 8, 1), model.NewDate(2024, 9, 16)} {
		if _, err := store.Publish(ctx, stored[i].Version.Name(), db.PublishOptions{AsOf: day}); err != nil {
			return err
		}
	}
	for i, trial := range []struct {
		cr     string
		result int
	}{{"0.5", 1}, {"0.5", 2}, {"0.9", 2}, {"0.9", 2}} {
		v, options := stored[trial.result].Version, solver.Options{Seed: int64(i), Params: solver.Params{"cr": trial.cr}}
		settings := db.Settings{Purpose: db.PurposeCalibrate, Solver: "de", Options: options}
		run, err := store.StartRun(ctx, db.RunSpec{Instance: v.Instance, Settings: settings})
		if err != nil {
			return err
		}
		outcome := solver.Outcome{Result: solver.Result{Timetable: v.Timetable}}
		if _, err := store.FinishRun(ctx, run, db.Ending{Outcome: outcome}); err != nil {
			return err
		}
	}
	_, _, err = store.Revise(ctx, "Fall2024", "sample", func(in *model.Instance) error {
		morning := model.Slot{Days: model.Mon, Start: 8 * 60, End: 12 * 60}
		closed := model.Time{Slot: morning, Dates: model.Dates{Last: model.NewDate(2024, 9, 30)}}
		lab := model.Owner{Kind: model.KindRoom, Name: "LAB1"}
		in.Windows = append(in.Windows, model.Window{Owner: lab, Time: closed, Level: model.LevelUnavailable})
		return nil
	})
	return err
}
