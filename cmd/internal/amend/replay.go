package amend

import (
	"fmt"
	"slices"

	"timetabledb/solver/model"
)

// Replayed is newly imported data with a term's amendments made again.
type Replayed struct {
	Data     *model.Instance
	Standing Record
	GaveWay  []model.Loss
	Effects  []string // as an Editor's
}

// Replay makes the amendments again in data fresh from the term's files, which stays as it is. Each field of a
// section gives way once the files say anything other than they did. A published schedule names only those who have
// classes, so for one, namesAll is false and a lecturer or group that it lacks is added.
func (r Record) Replay(files *model.Instance, namesAll bool) Replayed {
	out := Replayed{Data: files}
	var wanted Record
	for _, a := range r {
		if a = out.merge(a); len(a.Changes()) > 0 {
			a.Introduces = a.Introduces || !namesAll
			wanted = append(wanted, a)
		}
	}
	// Sections that are taught together may be valid only when both are changed.
	if len(wanted) == 0 || out.apply(wanted) == nil {
		return out
	}
	for _, a := range wanted {
		if err := out.apply(Record{a}); err != nil {
			out.giveWay(a, err.Error())
		}
	}
	return out
}

const caughtUp = "the files now say the same"

func (out *Replayed) giveWay(a Amendment, why string) Amendment {
	for _, c := range a.Changes() {
		if a.Was == nil {
			c.Now = ""
		}
		out.GaveWay = append(out.GaveWay, model.Loss{What: c.String(), Why: why})
	}
	return Amendment{}
}

// merge restates an amendment against the new files.
func (out *Replayed) merge(a Amendment) Amendment {
	in := out.Data
	if a.Freed != "" {
		switch l := in.LecturerIndex().Find(a.Freed); {
		case l == model.None:
			return out.giveWay(a, "the files no longer have that lecturer")
		case slices.Contains(in.Windows, absence(in.Lecturers[l].Name)):
			return out.giveWay(a, caughtUp)
		default:
			return Amendment{Freed: in.Lecturers[l].Name}
		}
	}
	file := Of(in, in.SectionIndex().Find(a.Key))
	switch {
	case a.Was == nil && file != nil:
		return out.giveWay(a, "the files now have that section")
	case a.Now == nil && a.Was != nil && file == nil:
		return out.giveWay(a, caughtUp)
	case a.Was != nil && file == nil:
		return out.giveWay(a, "the files no longer have that section")
	case a.Was == nil || a.Now == nil:
		a.Was = file
		return a
	}
	merged := *file
	for _, f := range fields {
		change := Change{a.Key.String(), f.name, f.spell(a.Was), f.spell(a.Now)}.String()
		switch {
		case f.same(a.Was, a.Now):
		case f.same(file, a.Was):
			f.copy(&merged, a.Now)
		case f.same(file, a.Now):
			out.GaveWay = append(out.GaveWay, model.Loss{What: change, Why: caughtUp})
		default:
			out.GaveWay = append(out.GaveWay, model.Loss{What: change, Why: fmt.Sprintf("the files now say %s", f.spell(file))})
		}
	}
	a.Was, a.Now = file, &merged
	return a
}

// apply makes all of the amendments or none.
func (out *Replayed) apply(amendments Record) error {
	e := NewEditor(out.Data)
	for _, a := range amendments {
		if e.Introduce = a.Introduces; a.Freed != "" {
			e.release(e.Data.LecturerIndex().Find(a.Freed))
		} else if err := e.Put(a.Key, a.Now); err != nil {
			return err
		}
	}
	if err := e.Finish(); err != nil {
		return err
	}
	out.Data, out.Standing, out.Effects = e.Data, append(out.Standing, amendments...), append(out.Effects, e.Effects...)
	return nil
}

// SetAside divides a term's data in two, which differ only in their pins and windows: held has those that may depend
// on an amendment, and so can be carried over only after a replay.
func (r Record) SetAside(in *model.Instance) (rest, held *model.Instance) {
	rest, held = new(*in), new(*in)
	rest.Pins, rest.Windows, held.Pins, held.Windows = nil, nil, nil, nil
	for _, p := range in.Pins {
		to := rest
		if slices.ContainsFunc(r, func(a Amendment) bool { return a.Is(in.Sections[p.Section].Key) }) {
			to = held
		}
		to.Pins = append(to.Pins, p)
	}
	for _, w := range in.Windows {
		if slices.ContainsFunc(r, func(a Amendment) bool { return w == absence(a.Freed) }) {
			continue // a replay makes it again
		}
		to, added := rest, func(a Amendment) bool { return a.Was == nil && a.Key.Course == w.Owner.Name }
		if w.Owner.Kind == model.KindCourse && slices.ContainsFunc(r, added) {
			to = held
		}
		to.Windows = append(to.Windows, w)
	}
	return rest, held
}
