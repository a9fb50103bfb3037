package web

import (
	"path/filepath"

	"timetabledb/cmd/internal/app"
	"timetabledb/db"
	"timetabledb/db/formats/schedule"
	"timetabledb/reports"
	"timetabledb/solver/edit"
	"timetabledb/solver/model"
)

// calls is all that a page can ask for.
func (s *Server) calls() map[string]call {
	return map[string]call{
		"overview": reads(s.overview),
		"demo":     writes(demo),
		"upload":   writes(upload),

		"board":   reads(app.ViewBoard),
		"prepare": reads(app.PreparePlaces),
		"places":  reads(app.Places),
		"weigh":   reads(app.Weigh),
		"edit":    writes(app.EditDraft),
		"undo":    writes(app.Undo),
		"redo":    writes(app.Redo),
		"discard": writes(app.DiscardDraft),
		"carry":   writes(app.CarryDraft),
		"save":    writes(app.SaveDraft),

		"student-choices": reads(app.StudentChoices),
		"enrol":           writes(enrol),

		"tables":         reads(app.Tables),
		"save-tables":    writes(app.SaveTables),
		"block":          writes(block),
		"section-add":    writes(addSection),
		"section-set":    writes(setSection),
		"section-cancel": writes(cancelSection),
		"reassign":       writes(reassign),

		"diagnose":      reads(diagnose),
		"solve":         writes(s.solving.solve),
		"solve-options": writes(s.solving.findChoices),
		"solve-choose":  writes(s.solving.choose),
		"solve-status":  reads(s.solving.status),
		"solve-stop":    writes(s.solving.stop),

		"versions":     reads(app.Versions),
		"differences":  reads(app.ListDifferences),
		"restore":      writes(app.Restore),
		"publish":      writes(publish),
		"roll-forward": writes(rollForward),
		"rename":       writes(app.RenameTerm),
		"archive":      writes(app.ArchiveTerm),

		"report":      reads(report),
		"relations":   reads(app.Relations),
		"query":       reads(query),
		"export":      reads(export),
		"export-diff": reads(exportDiff),
		"notices":     reads(notices),
		"workbook":    reads(workbook),
		"feeds":       reads(app.Feeds),
		"start-feeds": writes(app.StartFeeds),
	}
}

// date is a day in JSON, as "2026-09-01", or "" for none.
type date model.Date

// UnmarshalText implements encoding.TextUnmarshaler.
func (d *date) UnmarshalText(text []byte) error {
	day, err := model.ParseDate(string(text))
	*d = date(day)
	return err
}

type dates struct{ First, Last date }

func (d dates) model() (model.Dates, error) {
	if d.Last != 0 && d.Last < d.First {
		return model.Dates{}, app.Invalidf("the last day is before the first; correct one")
	}
	return model.Dates{First: model.Date(d.First), Last: model.Date(d.Last)}, nil
}

// hours is a part of the week. No days are all days, and an end of 0 is the end of the day.
type hours struct {
	Days       model.Days
	Start, End model.Clock
}

func (h hours) check() error {
	if h.Days > model.AllDays || h.Start < 0 || h.End < 0 || max(h.Start, h.End) > model.EndOfDay {
		return app.Invalidf("that is no time of the week")
	}
	return nil
}

type overview struct {
	File      string             `json:"file"`
	ReadOnly  bool               `json:"readOnly"`
	Solving   string             `json:"solving"`   // the term, or ""
	Languages []string           `json:"languages"` // of exports and notices
	Terms     []app.TermOverview `json:"terms"`
}

func (s *Server) overview(j *app.Job, _ app.None) (overview, error) {
	terms, err := app.Overview(j, app.None{})
	return overview{filepath.Base(s.app.Database()), s.readOnly, s.solving.term(), reports.Languages(), terms}, err
}

func demo(j *app.Job, _ app.None) ([]string, error) { return app.Demo(j, app.DemoOptions{}) }

func upload(j *app.Job, o app.UploadOptions) (*app.Uploaded, error) {
	u, err := app.Upload(j, o)
	if err != nil {
		return nil, err
	}
	u.Problems = plainProblems(u.Problems)
	reword := func(notes []schedule.Note) {
		for i := range notes {
			notes[i].Text = plain(notes[i].Text)
		}
	}
	if u.Schedule != nil {
		for i := range u.Schedule.Reading.Doubts {
			doubt := &u.Schedule.Reading.Doubts[i]
			doubt.Remedy = sentence(withoutCommands(doubt.Remedy))
		}
		reword(u.Schedule.Notes)
		for _, term := range u.Schedule.Terms {
			reword(term.Notes)
		}
	}
	return u, nil
}

type blockRequest struct {
	Term string
	model.Owner
	hours
	dates
	Lift bool
}

func block(j *app.Job, r blockRequest) (_ *app.Revision, err error) {
	o := app.BlockOptions{Term: r.Term, Owners: []model.Owner{r.Owner}}
	o.When = app.When{Days: r.Days, Start: &r.Start, End: &r.End}
	if o.Dates, err = r.model(); err != nil {
		return nil, err
	}
	if err := r.check(); err != nil {
		return nil, err
	}
	if r.Lift {
		return app.Unblock(j, o)
	}
	return app.Block(j, o)
}

type finding struct {
	Problem string `json:"problem"`
	Relief  string `json:"relief"`
}

func diagnose(j *app.Job, o app.DiagnoseOptions) ([]finding, error) {
	d, err := app.Diagnose(j, o)
	if err != nil {
		return nil, err
	}
	all := []finding{}
	for _, f := range d.Found {
		all = append(all, finding{plain(f.Problem), plain(f.Relief)})
	}
	return all, nil
}

type publishRequest struct {
	Version, Note string
	Force         bool
	dates
}

func publish(j *app.Job, r publishRequest) (*db.VersionInfo, error) {
	classes, err := r.model()
	if err != nil {
		return nil, err
	}
	o := db.PublishOptions{Force: r.Force, Note: r.Note, Classes: classes}
	return app.Publish(j, app.PublishOptions{Version: r.Version, PublishOptions: o})
}

type rollRequest struct {
	Old, To  string
	KeepPins bool
	dates
}

func rollForward(j *app.Job, r rollRequest) (*app.Revision, error) {
	days, err := r.model()
	if err != nil {
		return nil, err
	}
	roll := edit.Roll{Dates: days, KeepPins: r.KeepPins}
	return app.RollForward(j, app.RollForwardOptions{Old: r.Old, To: r.To, Roll: roll})
}
