package app

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"

	"timetabledb/cmd/internal/outfile"
	"timetabledb/db"
	"timetabledb/reports"
	"timetabledb/reports/notices"
	"timetabledb/solver/model"
	"timetabledb/solver/words"
)

// NoticesOptions name the version that people have, and the one to tell them of.
type NoticesOptions struct {
	Old, New string
	Filter   reports.Filter
	Dates    model.Dates // on which New governs; by default as it was published
	Folder   string      // if set, it gets a file for each notice, in place of the Output
	Language string      // one of reports.Languages
	Output               // as table, csv or json
}

// Notices writes a notice for everyone whose timetable changed, and returns a title for them.
func Notices(j *Job, o NoticesOptions) (string, error) {
	_, older, err := j.schedule(o.Old, reports.Filter{})
	if err != nil {
		return "", err
	}
	v, newer, err := j.schedule(o.New, reports.Filter{})
	if err != nil {
		return "", err
	}
	publications, err := j.store.Publications(j.ctx, v.Term)
	if err != nil {
		return "", err
	}
	var published *db.Publication // the last of this version
	if last := lastPublication(publications, v.Number); last >= 0 {
		published = &publications[last]
		o.Dates.First = cmp.Or(o.Dates.First, published.Classes.First)
		o.Dates.Last = cmp.Or(o.Dates.Last, published.Classes.Last)
	}
	err = cmp.Or(checkLanguage(o.Language), o.Filter.Check(older, newer), checkNoticeDates(o.Dates, newer))
	if err != nil {
		return "", err
	}
	newer.Language = o.Language
	all := notices.Between(older, newer, notices.Options{Filter: o.Filter, Dates: o.Dates})
	if len(all) == 0 {
		j.notef("There is nobody to tell of a change from %s to %s.", older.Name(), newer.Name())
	} else {
		if published == nil || published.Classes.Last == 0 { // one for a passing change is never the term's own
			j.warnUnlessPublished(v)
		}
		if o.Dates.First == 0 {
			j.warnf("the notices do not say from when the changes hold; give --from DATE, or publish with --effective.")
		}
	}
	title := words.Count(len(all), "notice")
	if o.Folder != "" {
		return title, j.writeNotices(o.Folder, all)
	}
	return title, notices.Write(o.To, all, reports.Format(o.Format))
}

// checkNoticeDates refuses dates that hold no class, as a mistyped year would, since nobody would be told.
func checkNoticeDates(d model.Dates, s *reports.Schedule) error {
	if d.Last != 0 && d.First > d.Last {
		return Invalidf("the changes would end on %v, before they begin on %v; correct --from or --until",
			d.Last, d.First)
	}
	term := s.Calendar().Dates
	if _, overlap := d.Intersect(term); !overlap {
		return Invalidf("%s runs %s, so it has no class %s; correct --from or --until",
			s.Term, reports.SpellDates(term), reports.SpellDates(d))
	}
	return nil
}

// writeNotices takes only an empty folder, since notices that were left in it would be sent again.
func (j *Job) writeNotices(folder string, all []notices.Notice) error {
	if old, err := os.ReadDir(folder); len(old) > 0 || err != nil && !errors.Is(err, fs.ErrNotExist) {
		return fmt.Errorf("%s is not an empty folder, and nothing was written; name a new one", folder)
	}
	names := notices.FileNames(all)
	files := func(yield func(string, func(io.Writer) error) bool) {
		for i := range all {
			if !yield(names[i], func(w io.Writer) error { return notices.Write(w, all[i:i+1], reports.FormatTable) }) {
				return
			}
		}
	}
	return outfile.WriteFolder(j.ctx, folder, files, false, nil)
}
