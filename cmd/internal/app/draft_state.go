package app

import (
	"crypto/sha256"
	"encoding/json"
	"fmt"
	"slices"
	"sync"

	"timetabledb/db"
	"timetabledb/solver/edit"
	"timetabledb/solver/model"
	"timetabledb/solver/score"
)

// working is a timetable as it stands after some of a draft's steps. It does not change once made.
type working struct {
	key    [sha256.Size]byte // of all that it was made from
	base   *db.Version       // nil in a term that has none
	data   *db.Instance      // the term's newest
	legacy *score.Legacy

	in        *model.Instance // data's own, unless a step has revised it
	t         model.Timetable
	revisions []string
	faults    []string // for each step, why it could not be taken, or ""
	survey    func() (*edit.Survey, error)
}

// recent holds the last few workings, so that an edit or an undo need not take every step again.
type recent struct {
	mu   sync.Mutex
	list []*working
}

func (r *recent) find(key [sha256.Size]byte) *working {
	r.mu.Lock()
	defer r.mu.Unlock()
	if i := slices.IndexFunc(r.list, func(w *working) bool { return w.key == key }); i >= 0 {
		return r.list[i]
	}
	return nil
}

func (r *recent) keep(w *working) *working {
	const most = 8 // each may hold a survey's tables
	w.survey = sync.OnceValues(func() (*edit.Survey, error) { return edit.NewSurvey(w.in, w.t, w.legacy) })
	r.mu.Lock()
	defer r.mu.Unlock()
	r.list = slices.Insert(r.list[:min(len(r.list), most-1)], 0, w)
	return w
}

func keyAfter(key [sha256.Size]byte, s step) [sha256.Size]byte {
	text, _ := json.Marshal(s) // a step is plain data
	return sha256.Sum256(append(key[:], text...))
}

// working takes a draft's steps on its version, in the term's newest data.
func (j *Job) working(d *draft) (w *working, err error) {
	// Terms are never removed and history never changes, but two terms can trade names.
	instances, err := j.store.Instances(j.ctx, d.term.Name)
	if err != nil {
		return nil, err
	}
	origin := fmt.Appendf(nil, "%q %d %d %v", d.term.Name, d.Base, len(instances), *instances[len(instances)-1])
	keys := [][sha256.Size]byte{sha256.Sum256(origin)}
	for i, s := range d.Steps[:d.Done] {
		keys = append(keys, keyAfter(keys[i], s))
	}
	taken := d.Done
	for w = j.app.recent.find(keys[taken]); w == nil && taken > 0; w = j.app.recent.find(keys[taken]) {
		taken--
	}
	if w == nil {
		if w, err = j.unedited(d); err != nil {
			return nil, err
		}
		w.key = keys[0]
		j.app.recent.keep(w)
	}
	for _, s := range d.Steps[taken:d.Done] {
		next, _, err := w.take(s)
		if err != nil {
			next = w.next(s, err.Error())
		}
		w = j.app.recent.keep(next)
	}
	return w, nil
}

func (j *Job) unedited(d *draft) (*working, error) {
	if d.Base == 0 {
		data, err := j.instance(d.term.Name)
		if err != nil {
			return nil, err
		}
		return &working{data: data, in: data.Data, t: model.NewTimetable(data.Data)}, nil
	}
	stored, v, err := j.currentVersion(fmt.Sprintf("%s@%d", d.term.Name, d.Base))
	if err != nil {
		return nil, err
	}
	w := &working{base: stored, data: v.Instance, legacy: stored.Legacy(), in: v.Instance.Data, t: v.Timetable}
	if stored.Origin == db.OriginImport { // its clashes are a matter of record, and no edit's fault
		w.legacy = clashesOf(stored)
	}
	return w, nil
}

// workingTerm is the timetable that a term's draft has come to.
func (j *Job) workingTerm(term string) (*draft, *working, error) {
	d, err := j.draft(term)
	if err != nil {
		return nil, nil, err
	}
	w, err := j.working(d)
	return d, w, err
}

// next is a copy that a step can then alter.
func (w *working) next(s step, fault string) *working {
	next := *w
	next.key, next.faults = keyAfter(w.key, s), append(slices.Clip(w.faults), fault)
	return &next
}

func (w *working) report() score.Report { return score.Evaluate(w.in, w.t, w.legacy.In(w.in, w.t)...) }
