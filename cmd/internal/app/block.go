package app

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"timetabledb/db"
	"timetabledb/reports"
	"timetabledb/solver/edit"
	"timetabledb/solver/model"
	"timetabledb/solver/score"
	"timetabledb/solver/words"
)

// BlockOptions say who is unavailable, or available again, and when. What is left out of the time is open.
type BlockOptions struct {
	Term   string
	Owners []model.Owner
	When
	Dates model.Dates
}

// Revision is a change to a term's data.
type Revision struct {
	Term     string   `json:"term"`
	Instance int      `json:"instance"`
	Sections []string `json:"sections"` // that a block hits, or whose pins changed
}

func revisionOf(in *db.Instance, sections []int) *Revision {
	return &Revision{in.Term, in.Number, sectionNames(in.Data, sections)}
}

// OwnerKinds lists what can be blocked.
func OwnerKinds() []model.Kind {
	return []model.Kind{model.KindRoom, model.KindLecturer, model.KindGroup, model.KindCourse}
}

func (o BlockOptions) window() (model.Time, error) {
	during := model.Time{Slot: o.slot(0, model.EndOfDay), Dates: o.Dates}
	during.Days = cmp.Or(during.Days, model.AllDays)
	err := checkDates(o.Dates, "date")
	switch {
	case err != nil:
	case during.End <= during.Start:
		err = Invalidf("the end, %v, must come after the start, %v", during.End, during.Start)
	case during.Days&o.Dates.Weekdays() == 0:
		err = Invalidf("there is no %v in %s; correct --days or the dates", during.Days, reports.SpellDates(o.Dates))
	case len(o.Owners) == 0:
		err = Invalidf("say what is meant, with --room, --lecturer, --group or --course")
	}
	return during, err
}

// reblocked is a term after its blocks were changed.
type reblocked struct {
	before    *model.Instance
	after     *db.Instance
	windows   []model.Window // what was asked for, under exact names
	effective []bool         // whether each of those changed anything
}

// reblock applies edit.Block or edit.Unblock for each owner, in one new instance.
func (j *Job) reblock(
	o BlockOptions, verb string, change func(*model.Instance, model.Owner, model.Time) bool,
) (*reblocked, error) {
	during, err := o.window()
	if err != nil {
		return nil, err
	}
	store, err := j.open()
	if err != nil {
		return nil, err
	}
	owners := strings.Join(each(o.Owners, spellOwner), ", ")
	r, source := &reblocked{}, fmt.Sprintf("%s %s %s", verb, owners, spellWindow(nil, during))
	r.after, _, err = store.Revise(j.ctx, o.Term, source, func(in *model.Instance) error {
		r.before = in.Clone()
		if during.Weeks, err = edit.NormalWeeks(in, during.Weeks); err != nil {
			return err
		}
		if during.Weeks != 0 && in.Calendar.Time(during.Slot, during.Dates).HeldDays() == 0 {
			const never = "no day that you name is both in %s and within the dates; correct --weeks or the dates"
			return Invalidf(never, during.Weeks.Phrase())
		}
		for _, typed := range o.Owners {
			owner, err := names{o.Term, in}.owner(typed.Kind, typed.Name)
			if err != nil {
				return err
			}
			r.windows = append(r.windows, model.Window{Owner: owner, Time: during, Level: model.LevelUnavailable})
			r.effective = append(r.effective, change(in, owner, during))
		}
		return nil
	})
	return r, err
}

// Block makes rooms, lecturers, groups or courses unavailable, and finds the sections that this hits.
func Block(j *Job, o BlockOptions) (*Revision, error) {
	r, err := j.reblock(o, "block", edit.Block)
	if err != nil {
		return nil, err
	}
	in, term := r.after.Data, r.after.Term
	for i, w := range r.windows {
		if r.effective[i] {
			j.sayf("Blocked %s in %s %s.", spellOwner(w.Owner), term, spellWindow(in.Calendar.Labels, w.Time))
		} else {
			j.sayf("In %s, %s is already blocked %s.", term, spellOwner(w.Owner), spellWindow(in.Calendar.Labels, w.Time))
		}
	}
	if _, inTerm := o.Dates.Intersect(in.Calendar.Dates); !inTerm {
		j.warnf("those dates are outside %s, which runs %s", term, reports.SpellDates(in.Calendar.Dates))
	}
	for _, w := range r.windows {
		if weight := score.WeightFor(in, model.Unavailable, w.Owner); weight != model.Hard {
			j.warnf("the rule unavailable is not hard in %s (its weight is %v) for %s, so a solve may ignore the block",
				term, weight, spellOwner(w.Owner))
		}
	}
	v, err := j.newestVersion(term)
	if err != nil {
		return nil, err
	}
	impossible := j.warnIfMadeImpossible(r.before, r.after, v)
	if v == nil {
		return revisionOf(r.after, nil), nil
	}
	hit := edit.Hit(in, restate(v, r.after).Timetable, r.windows)
	if len(hit) == 0 {
		j.sayf("That hits no section of %s.", v.Name())
		return revisionOf(r.after, nil), nil
	}
	j.sayf("That hits %s of %s: %s.", words.Count(len(hit), "section"), v.Name(), spellSections(in, hit))
	if o.Dates != (model.Dates{}) || r.windows[0].Time.Weeks != 0 {
		j.sayf("A meeting moves for all of its dates, not only for the blocked ones.%s", datedPublishing(o.Dates))
	}
	if !impossible {
		j.sayf("Move as few as possible with: %s", j.resolveCommand(term, v))
	}
	return revisionOf(r.after, hit), nil
}

// datedPublishing says how to keep a repair to the dates that need it.
func datedPublishing(d model.Dates) (advice string) {
	if d.First == 0 {
		return ""
	}
	advice = "\nTo leave the other dates as they are, publish the repair with --effective " + d.First.String()
	if d.Last != 0 {
		advice += " --until " + d.Last.String()
	}
	return advice
}

// Unblock lifts blocks, or pieces of them.
func Unblock(j *Job, o BlockOptions) (*Revision, error) {
	r, err := j.reblock(o, "unblock", edit.Unblock)
	if err != nil {
		return nil, err
	}
	labels := r.after.Data.Calendar.Labels
	for i, asked := range r.windows {
		only := onlyWindows(r.after.Data, asked.Owner)
		confined := only.Blocks(r.after.Data.Calendar.Time(asked.Time.Slot, asked.Time.Dates))
		switch who, when := spellOwner(asked.Owner), spellWindow(labels, asked.Time); {
		case r.effective[i]:
			j.sayf("Unblocked %s in %s %s.", who, r.after.Term, when)
		case confined:
			j.sayf("In %s, %s had no block %s.", r.after.Term, who, when)
		default:
			j.sayf("In %s, %s was already available %s.", r.after.Term, who, when)
		}
		if confined {
			times := each(only, func(w model.Window) string { return spellWindow(labels, w.Time) })
			j.sayf("It stays available only %s; change that in the availability sheet.", strings.Join(times, "; "))
		}
		var left []string
		for _, w := range blocksOf(r.after.Data) {
			if w.Owner == asked.Owner {
				left = append(left, spellWindow(labels, w.Time))
			}
		}
		if len(left) > 0 {
			j.sayf("It stays blocked %s.", strings.Join(left, "; "))
		}
	}
	return revisionOf(r.after, nil), nil
}

func onlyWindows(in *model.Instance, owner model.Owner) model.Availability {
	return slices.DeleteFunc(in.Availability()[owner], func(w model.Window) bool { return w.Level != model.LevelOnly })
}

func blocksOf(in *model.Instance) []model.Window {
	isPreference := func(w model.Window) bool { return w.Level != model.LevelUnavailable }
	blocks, kinds := slices.DeleteFunc(slices.Clone(in.Windows), isPreference), OwnerKinds()
	slices.SortStableFunc(blocks, func(a, b model.Window) int {
		byKind := slices.Index(kinds, a.Owner.Kind) - slices.Index(kinds, b.Owner.Kind)
		byDate := cmp.Compare(a.Time.Dates.First, b.Time.Dates.First)
		return cmp.Or(byKind, reports.CompareNames(a.Owner.Name, b.Owner.Name), byDate, a.Time.Compare(b.Time.Slot))
	})
	return blocks
}

// Listing is a table of part of a term's data.
type Listing struct {
	Term string         `json:"term"`
	Rows *reports.Table `json:"rows"`
}

// Blocks lists a term's blocks.
func Blocks(j *Job, term string) (*Listing, error) {
	in, err := j.instance(term)
	if err != nil {
		return nil, err
	}
	t := reports.NewTable("kind", "name", "days", "start", "end", "first_date", "last_date")
	var weeks []model.Weeks
	var when []string
	for _, w := range blocksOf(in.Data) {
		weeks = append(weeks, w.Time.Weeks)
		at := w.Time
		when = append(when, labelledWindow(in.Data.Calendar.Labels, at.Slot))
		t.Add(string(w.Owner.Kind), w.Owner.Name, at.Days, at.Start, at.End, at.Dates.First, at.Dates.Last)
	}
	return &Listing{in.Term, withColumn(withWeeks(t, weeks), "when", when)}, nil
}

// withWeeks adds a last column of each row's weeks, if any row has some.
func withWeeks(t *reports.Table, weeks []model.Weeks) *reports.Table {
	return withColumn(t, "weeks", each(weeks, model.Weeks.String))
}

// withColumn adds a last column, unless all its cells are empty.
func withColumn(t *reports.Table, name string, cells []string) *reports.Table {
	if cmp.Or(cells...) == "" {
		return t
	}
	wider := reports.NewTable(append(t.Columns, name)...)
	for i, row := range t.Rows {
		wider.Add(append(row, orNull(cells[i]))...)
	}
	return wider
}
