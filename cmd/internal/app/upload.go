package app

import (
	"errors"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"timetabledb/cmd/internal/outfile"
	"timetabledb/db/formats/itc2019"
	"timetabledb/db/formats/schedule"
	"timetabledb/db/formats/sheets"
	"timetabledb/db/formats/table"
)

// UploadedFile is a file that came by value. Its name is a label, and never a place to read or write.
type UploadedFile struct {
	Name string
	Data []byte
}

// The kinds of upload.
const (
	UploadTerm     = "term"     // a term's data, for Import
	UploadSchedule = "schedule" // a finished timetable, for ImportSchedule
)

// UploadOptions hold a workbook, a term's CSV files, a finished timetable or another program's file.
type UploadOptions struct {
	Files   []UploadedFile
	Term    string
	Kind    string // by default, what the files look like
	Reading table.Options
	Columns []sheets.Choice // in place of those found; a finished timetable's have no Sheet
	Nowhere []string        // a finished timetable's words for no room
	Nobody  []string        // and for no lecturer
	DryRun  bool

	AcceptLoss bool // as in ImportOptions

	Periods, RoomList *UploadedFile // tables that go with a finished timetable
}

// Uploaded is how an upload was read, and what came of it. If it has problems, nothing was stored.
type Uploaded struct {
	Kind     string            `json:"kind"`
	Sheets   []sheets.Reading  `json:"sheets"`
	Term     *Imported         `json:"term"`
	Schedule *ImportedSchedule `json:"schedule"`
	Headers  []string          `json:"headers"` // of a finished timetable that could not be read
	Problems table.Problems    `json:"problems"`
}

const maxUploadedFiles = 40

// Upload imports files that are not on this machine.
func Upload(j *Job, o UploadOptions) (*Uploaded, error) {
	if len(o.Files) == 0 || len(o.Files) > maxUploadedFiles {
		return nil, Invalidf("choose one file, or up to %d that are the sheets of one term", maxUploadedFiles)
	}
	folder, err := os.MkdirTemp("", "timetable-")
	if err != nil {
		return nil, err
	}
	defer func() { _ = os.RemoveAll(folder) }()
	path, err := unpack(folder, o.Files...)
	if err != nil {
		return nil, err
	}
	u := &Uploaded{Kind: o.Kind}
	if o.Kind == "" {
		isProblem := isFET(path) || isITC2019(path) && itc2019.Recognise(path) != itc2019.Solution
		if u.Kind = UploadSchedule; len(o.Files) > 1 || isProblem || holdsTerm(path) {
			u.Kind = UploadTerm
		}
	}
	if u.Kind == UploadTerm {
		heard := func(readings []sheets.Reading) { u.Sheets = readings }
		u.Term, err = Import(j, ImportOptions{
			Path: path, Term: o.Term, Reading: o.Reading, DryRun: o.DryRun, Columns: o.Columns, Heard: heard,
			AcceptLoss: o.AcceptLoss,
		})
	} else {
		if u.Schedule, err = o.importSchedule(j, folder, path); err != nil {
			u.Headers = headersOf(path, o.Reading)
		}
	}
	u.conceal(j, folder, err)
	return u, j.ctx.Err()
}

func (o UploadOptions) importSchedule(j *Job, folder, path string) (_ *ImportedSchedule, err error) {
	column := func(c sheets.Choice) schedule.Column { return schedule.Column{Field: c.Column, Header: c.Header} }
	all := ImportScheduleOptions{Path: path, DryRun: o.DryRun, AcceptLoss: o.AcceptLoss, Options: schedule.Options{
		Options: o.Reading, Term: o.Term, Map: each(o.Columns, column), Nowhere: o.Nowhere, Nobody: o.Nobody,
	}}
	if o.Periods != nil {
		all.Periods, err = unpack(folder, *o.Periods)
	}
	if o.RoomList != nil && err == nil {
		all.Rooms, err = unpack(folder, *o.RoomList)
	}
	if err != nil {
		return nil, err
	}
	return ImportSchedule(j, all)
}

// ExportLikeOptions are those of an export that follows a file which came by value.
type ExportLikeOptions struct {
	ExportOptions
	Original UploadedFile
}

// ExportLikeUpload is Export onto a FET file, or else in the columns and spellings of a published schedule.
func ExportLikeUpload(j *Job, o ExportLikeOptions) (name string, err error) {
	folder, err := os.MkdirTemp("", "timetable-")
	if err != nil {
		return "", err
	}
	defer func() { _ = os.RemoveAll(folder) }()
	original := &o.Like
	if o.Format == "fet" {
		original = &o.Onto
	}
	if *original, err = unpack(folder, o.Original); err == nil {
		name, err = Export(j, o.ExportOptions)
	}
	if err != nil {
		return "", errors.New(concealer(folder)(err.Error()))
	}
	return name, nil
}

var unsafeInName = regexp.MustCompile(`^[. ]+|[^\pL\pN ._()-]`)

// unpack writes the files into the folder, and returns the path of the only one, or else of a folder of them.
func unpack(folder string, files ...UploadedFile) (path string, err error) {
	if len(files) > 1 {
		folder = filepath.Join(folder, "upload")
	}
	if err := os.MkdirAll(folder, 0o700); err != nil {
		return "", err
	}
	for _, f := range files {
		name := unsafeInName.ReplaceAllString(f.Name[strings.LastIndexAny(f.Name, `/\`)+1:], "_")
		path = filepath.Join(folder, name)
		if !filepath.IsLocal(name) || len(name) > 200 || outfile.Absent(path) != nil {
			return "", Invalidf("%q cannot be a file's name here, or is given twice; rename the file", f.Name)
		}
		if err := os.WriteFile(path, f.Data, 0o600); err != nil {
			return "", err
		}
	}
	if len(files) > 1 {
		return folder, nil
	}
	return path, nil
}

// headersOf guesses a file's headers, so that its columns can be named by hand.
func headersOf(path string, o table.Options) (headers []string) {
	filled := func(cells []string) int {
		return len(slices.DeleteFunc(slices.Clone(cells), func(c string) bool { return c == "" }))
	}
	all, _ := table.Open(path, o, &table.Log{}) // the import has reported its faults
	for _, sheet := range all {
		if t := sheet.TableBy(filled, &table.Log{}); t != nil {
			headers = append(headers, each(t.Columns, func(c *table.Column) string { return c.Header })...)
		}
	}
	return slices.DeleteFunc(headers, func(h string) bool { return h == "" })
}

func concealer(folder string) func(string) string {
	const slash = string(filepath.Separator)
	return strings.NewReplacer(folder+slash+"upload"+slash, "", folder+slash, "").Replace
}

// conceal makes problems of a failure, and takes the temporary folder out of all that is said.
func (u *Uploaded) conceal(j *Job, folder string, failure error) {
	hide := concealer(folder)
	if u.Problems, _ = errors.AsType[table.Problems](failure); u.Problems == nil && failure != nil {
		u.Problems = table.Problems{{Message: failure.Error()}}
	}
	for i := range u.Problems {
		p := &u.Problems[i]
		p.Place.File, p.Message = hide(p.Place.File), hide(p.Message)
	}
	for i := range j.messages {
		j.messages[i].Text = hide(j.messages[i].Text)
	}
	if u.Term != nil {
		u.Term.Notes = each(u.Term.Notes, hide)
	}
	if u.Schedule == nil {
		return
	}
	for i := range u.Schedule.Reading.Doubts {
		d := &u.Schedule.Reading.Doubts[i]
		d.Cases = each(d.Cases, hide)
	}
	for i := range u.Schedule.Reading.Sample {
		m := &u.Schedule.Reading.Sample[i]
		m.Place = hide(m.Place)
	}
	lists := [][]schedule.Note{u.Schedule.Notes}
	for _, term := range u.Schedule.Terms {
		lists = append(lists, term.Notes)
	}
	for _, notes := range lists {
		for i := range notes {
			notes[i].Text, notes[i].Cases = hide(notes[i].Text), each(notes[i].Cases, hide)
		}
	}
}
