package app

import (
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"timetabledb/db"
	"timetabledb/db/formats/itc"
	"timetabledb/db/formats/itc2019"
	"timetabledb/db/formats/schedule"
	"timetabledb/db/formats/sheets"
	"timetabledb/db/formats/table"
	"timetabledb/solver/model"
	"timetabledb/solver/score"
	"timetabledb/solver/words"
)

// ImportScheduleOptions name a finished timetable: a spreadsheet, an ITC solution or a locked FET file.
type ImportScheduleOptions struct {
	Path string
	schedule.Options
	Rooms  string // a rooms sheet
	Derive bool   // derive the term's data even if it came from Import
	Match  bool   // match the rows against the term's data even if that was derived
	Afresh bool   // without the flags that terms remember
	DryRun bool
	// AcceptLoss is as in ImportOptions.
	AcceptLoss bool
	Note       string
}

// ImportedSchedule is how a file was read, and what came of each term in it.
type ImportedSchedule struct {
	Columns []schedule.Column `json:"columns"`
	Reading schedule.Reading  `json:"reading"`
	Notes   []schedule.Note   `json:"notes"`
	Terms   []*ImportedTerm   `json:"terms"`
}

// ImportedTerm is one term's timetable, on its way from a file to the store.
type ImportedTerm struct {
	Term        string          `json:"term"`
	Derived     bool            `json:"derived"`
	Stored      *db.VersionInfo `json:"stored"` // nil in a dry run
	NewInstance bool            `json:"new_instance"`
	Counts      schedule.Counts `json:"counts"`
	Score       score.Score     `json:"score"`
	Notes       []schedule.Note `json:"notes"`
	ByHand      *Reamended      `json:"by_hand,omitempty"`

	// build is given the term's newest instance, or nil, and says whether it derived new data.
	build  func(newest *db.Instance) (result *schedule.Result, derived bool, err error)
	result *schedule.Result
}

// ImportSchedule stores a version of each term in a file, all or none.
func ImportSchedule(j *Job, o ImportScheduleOptions) (_ *ImportedSchedule, err error) {
	if o.Match && (o.Derive || o.Rooms != "") {
		return nil, Invalidf("--match keeps the term's data, so it cannot go with --derive or --rooms")
	}
	if err := o.Validate(); err != nil {
		return nil, &InvalidError{err}
	}
	file, imports := &schedule.File{}, []*ImportedTerm(nil)
	switch {
	case isFET(o.Path):
		imports, err = j.fetImport(o)
	case o.AcceptLoss:
		err = errLossOfNoFET()
	case isForITC2019Solution(o.Path):
		imports, err = j.solutionImport(o, "problem", o.readITC2019)
	case strings.EqualFold(filepath.Ext(o.Path), ".sol"):
		imports, err = j.solutionImport(o, ".ctt or .ectt", o.readITC)
	default:
		file, imports, err = j.scheduleImports(o)
	}
	if err != nil {
		return nil, err
	}
	if err := file.Reading.Err(); err != nil && !o.DryRun {
		return nil, fmt.Errorf("%s seems to be misread, so nothing was stored; --dry-run shows the reading\n%w", o.Path, err)
	}
	// Without a database, building first keeps bad input from leaving an empty one behind.
	_, err = os.Stat(j.app.config.Database)
	if fresh := errors.Is(err, fs.ErrNotExist); fresh || o.DryRun {
		if err := j.previewImports(imports, fresh); err != nil {
			return nil, err
		}
	}
	if !o.DryRun {
		if err := j.storeImports(o, imports); err != nil {
			return nil, err
		}
		j.remember(file.Memory, imports)
	}
	for _, im := range imports {
		report := score.Evaluate(im.result.Instance, im.result.Timetable)
		im.Score, im.Counts, im.Notes = report.Score, schedule.Count(im.result.Timetable, report), im.result.Notes
		j.conclude()
		if j.noteReamended(im.Term, im.ByHand); im.ByHand != nil && len(im.ByHand.Kept) > 0 && !o.DryRun {
			j.adviseAdapting(im.Term)
		}
	}
	return &ImportedSchedule{file.Columns, file.Reading, file.Notes, imports}, nil
}

// readings returns what the terms remember of their imports, newest first, but those of the named term before all.
func (j *Job) readings(term string) ([]string, error) {
	if _, err := os.Stat(j.app.config.Database); errors.Is(err, fs.ErrNotExist) {
		return nil, nil
	}
	store, err := j.open()
	if errors.Is(err, db.ErrNotFound) {
		return nil, nil
	} else if err != nil {
		return nil, err
	}
	all, err := store.Readings(j.ctx)
	var own, others []string
	for _, r := range all {
		if model.Fold(r.Term) == model.Fold(term) {
			own = append(own, r.Text)
		} else {
			others = append(others, r.Text)
		}
	}
	return append(own, others...), err
}

// remember keeps an import's flags for the next file of its layout. By now a failure can only be a warning.
func (j *Job) remember(memory string, imports []*ImportedTerm) {
	for _, im := range imports {
		if memory == "" {
			return
		}
		if err := j.store.SaveReading(j.ctx, im.Term, memory); err != nil {
			j.warnf("%s will not remember this import's flags: %v", im.Term, err)
		}
	}
}

// flagForTables names a flag that was given and that only a spreadsheet takes, or is empty.
func (o ImportScheduleOptions) flagForTables() string {
	given := []bool{
		len(o.Map) > 0, len(o.Sheets) > 0, o.Rooms != "", o.Periods != "", len(o.Nowhere) > 0, len(o.Nobody) > 0, true,
	}
	return []string{"map", "sheet", "rooms", "periods", "nowhere", "nobody", ""}[slices.Index(given, true)]
}

func (o ImportScheduleOptions) readITC(in *model.Instance, log *table.Log) (model.Timetable, error) {
	return itc.ReadSolution(o.Path, in, o.Options.Options, log)
}

func (o ImportScheduleOptions) readITC2019(in *model.Instance, log *table.Log) (model.Timetable, error) {
	return itc2019.ReadSolution(o.Path, in, log)
}

// solutionImport stores a solution of either competition, whose term came from that kind of file.
func (j *Job) solutionImport(
	o ImportScheduleOptions, kind string, read func(*model.Instance, *table.Log) (model.Timetable, error),
) ([]*ImportedTerm, error) {
	if o.Term == "" {
		return nil, Invalidf("an ITC solution names no term; give --term")
	}
	if name := o.flagForTables(); name != "" || o.Derive {
		name = cmp.Or(name, "derive")
		return nil, Invalidf("--%s does not apply to an ITC solution; leave it out", name)
	}
	at := table.Place{File: o.Path}
	build := func(newest *db.Instance) (*schedule.Result, bool, error) {
		if newest == nil {
			return nil, false, at.Errorf("there is no term %q for this solution; import its %s file first, with: %s",
				o.Term, kind, j.command("import", "FILE", "--term", o.Term))
		}
		var log table.Log
		t, err := read(newest.Data, &log)
		j.noteReading(&log)
		return &schedule.Result{Instance: newest.Data, Timetable: t}, false, err
	}
	return []*ImportedTerm{{Term: o.Term, build: build}}, nil
}

func (j *Job) scheduleImports(o ImportScheduleOptions) (*schedule.File, []*ImportedTerm, error) {
	var err error
	if !o.Afresh {
		if o.Remembered, err = j.readings(o.Term); err != nil {
			return nil, nil, err
		}
	}
	file, err := schedule.Read(o.Path, o.Options)
	if errors.Is(err, schedule.ErrNoTerm) {
		return nil, nil, Invalidf("%w; give --term, or name the column with --map term=HEADER", err)
	} else if err != nil {
		return nil, nil, err
	}
	var rooms []model.Room
	if path := o.Rooms; path != "" {
		var log table.Log
		rooms, err = sheets.ReadRooms(path, o.Options.Options, &log)
		if j.noteReading(&log); err != nil {
			return nil, nil, err
		}
	}
	var imports []*ImportedTerm
	for _, term := range file.Terms {
		if err := db.CheckTermName(term.Name); err != nil {
			return nil, nil, table.Place{File: o.Path}.Errorf("%v; correct the term column", err)
		}
		enrolled, err := j.versionWithStudents(term.Name)
		if err != nil {
			return nil, nil, err
		}
		im := &ImportedTerm{Term: term.Name}
		im.build = func(newest *db.Instance) (result *schedule.Result, derived bool, err error) {
			switch derived = newest == nil || newest.Derived && !o.Match || o.Derive; {
			case newest == nil && o.Match:
				err = Invalidf("there is no term %q to match the rows against; correct the name, or leave out --match", term.Name)
			case newest == nil:
				result, err = term.Derive(nil, rooms)
			case derived:
				result, im.ByHand, err = deriveAgain(term, newest, rooms)
			case o.Rooms != "":
				err = Invalidf("%s has rooms of its own; change them with import, or add --derive to replace its data", term.Name)
			default:
				if result, err = term.Match(newest.Data); err == nil && enrolled != nil {
					keepEnrolments(enrolled, result)
				}
			}
			return result, derived, err
		}
		imports = append(imports, im)
	}
	return file, imports, nil
}

// versionWithStudents returns a term's newest version if there is one and the term has students, or else nil.
func (j *Job) versionWithStudents(term string) (*db.Version, error) {
	if _, err := os.Stat(j.app.config.Database); errors.Is(err, fs.ErrNotExist) {
		return nil, nil
	}
	in, err := j.newestInstance(term)
	if in == nil || len(in.Data.Students) == 0 {
		return nil, err
	}
	return j.newestVersion(term)
}

// keepEnrolments gives a schedule, which names no students, those of the version that it replaces.
func keepEnrolments(v *db.Version, result *schedule.Result) {
	in, kept := result.Instance, 0
	for s, a := range in.Legal(model.Transfer(v.Instance.Data, v.Timetable, in)) {
		result.Timetable[s].Students, kept = a.Students, kept+len(a.Students)
	}
	if kept > 0 {
		text := fmt.Sprintf("kept %s of %s, since the file names no students", words.Count(kept, "enrolment"), v.Name())
		result.Notes = append(result.Notes, schedule.Note{Text: text})
	}
}

// deriveAgain makes a term's data anew from a schedule, with the changes made by hand that the schedule lacks.
func deriveAgain(term *schedule.Term, newest *db.Instance, rooms []model.Room) (*schedule.Result, *Reamended, error) {
	record, err := standing(newest)
	if err != nil {
		return nil, nil, err
	}
	rest, held := record.SetAside(newest.Data)
	result, err := term.Derive(rest, rooms)
	if err != nil {
		return nil, nil, err
	}
	data, byHand, err := reamend(newest, result.Instance, true)
	if byHand == nil {
		return result, nil, err
	}
	for _, loss := range model.CarryOver(held, data, model.KeepAll()).Lost {
		result.Notes = append(result.Notes, schedule.Note{Warning: true, Text: "dropped " + loss.String()})
	}
	result.Instance, result.Timetable = data, model.Transfer(result.Instance, result.Timetable, data)
	return result, byHand, nil
}

// previewImports builds each timetable without writing to the database, of which there is none if fresh.
func (j *Job) previewImports(imports []*ImportedTerm, fresh bool) (err error) {
	for _, im := range imports {
		var newest *db.Instance
		if !fresh {
			if newest, err = j.newestInstance(im.Term); err != nil {
				return err
			}
		}
		if im.result, im.Derived, err = im.build(newest); err != nil {
			return err
		}
	}
	return nil
}

func (j *Job) storeImports(o ImportScheduleOptions, imports []*ImportedTerm) error {
	store, err := j.create()
	if err != nil {
		return err
	}
	var all []db.Import
	for _, im := range imports {
		build := func(newest *db.Instance) (draft db.Draft, _ model.Timetable, err error) {
			if im.result == nil || newest != nil {
				if im.result, im.Derived, err = im.build(newest); err != nil {
					return draft, nil, err
				}
			}
			if im.Derived {
				draft = db.Draft{Data: im.result.Instance, Source: filepath.Base(o.Path), Derived: true}
				draft.Amendments = im.ByHand.text()
			} else if im.result.Instance != newest.Data {
				draft = db.Draft{Data: im.result.Instance, Source: "dates in " + sourceName(o.Path), Derived: newest.Derived}
			}
			return draft, im.result.Timetable, nil
		}
		all = append(all, db.Import{Term: im.Term, Note: o.Note, Build: build})
	}
	stored, err := store.ImportTimetables(j.ctx, all...)
	if err != nil {
		return err
	}
	var terms []string
	for i := range stored {
		imports[i].Stored, imports[i].NewInstance = &stored[i].Version.VersionInfo, stored[i].NewInstance
		terms = append(terms, imports[i].Term)
	}
	j.recordSource(o.Path, false, terms...)
	j.recordSource(o.Rooms, false, terms...)
	j.recordSource(o.Periods, false, terms...)
	return nil
}
