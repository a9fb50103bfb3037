package app

import (
	"cmp"
	"slices"

	"timetabledb/solver/edit"
	"timetabledb/solver/model"
	"timetabledb/solver/score"
)

// PlacesOptions name a meeting of a term's draft that has been picked up, and the places that are in sight.
type PlacesOptions struct {
	Term string
	MeetingName
	Room string     // only this room; by default the best at each time
	Day  model.Days // only this day, and there every room
}

// Place is somewhere that a meeting could go.
type Place struct {
	To     *Slot  `json:"to"`
	Room   string `json:"room"`
	Breaks int    `json:"breaks"` // hard violations
	Cost   int    `json:"cost"`   // the change in soft cost
	Here   bool   `json:"here,omitempty"`
}

// PreparePlaces does beforehand the slow part of the next call of Places.
func PreparePlaces(j *Job, o TermOptions) (None, error) {
	_, w, err := j.workingTerm(o.Term)
	if err == nil {
		_, err = w.survey()
	}
	return None{}, err
}

// Places prices every place that the term's data allows a meeting.
func Places(j *Job, o PlacesOptions) ([]Place, error) {
	_, w, err := j.workingTerm(o.Term)
	if err != nil {
		return nil, err
	}
	m, err := w.move(Change{MeetingName: o.MeetingName, Room: o.Room})
	if err != nil {
		return nil, err
	}
	survey, err := w.survey()
	if err != nil {
		return nil, err
	}
	now, all := *w.t.At(m.Ref), survey.Places(m.Ref, cmp.Or(o.Day, model.AllDays))
	if o.Room != "" {
		all = slices.DeleteFunc(all, func(p edit.Place) bool { return p.Room != m.Room })
	} else if o.Day == 0 {
		all = bestRooms(all, now)
	}
	return each(all, func(p edit.Place) Place {
		return Place{slotOf(p.Slot), w.in.RoomName(p.Room), p.Breaks, p.Cost, p.Placement == now}
	}), nil
}

// bestRooms keeps one place for each time. The meeting's own room wins a tie, and stands for its own time.
func bestRooms(all []edit.Place, now model.Placement) (best []edit.Place) {
	for _, p := range all {
		if len(best) == 0 || best[len(best)-1].Slot != p.Slot {
			best = append(best, p)
		}
		last := &best[len(best)-1]
		order := cmp.Or(p.Breaks-last.Breaks, p.Cost-last.Cost)
		if last.Placement != now && (order < 0 || order == 0 && p.Room == now.Room || p.Placement == now) {
			*last = p
		}
	}
	return best
}

// Consequences are what a change would do, in the reference scorer's words.
type Consequences struct {
	Breaks    []string      `json:"breaks"`    // new hard violations
	Revisions []string      `json:"revisions"` // of the term's data
	Cost      int           `json:"cost"`
	Adds      []string      `json:"adds"`  // soft violations
	Mends     []string      `json:"mends"` // violations of either kind
	InTheWay  []MeetingName `json:"inTheWay"`
}

// Weigh says what an edit would do to a term's draft, and stores nothing.
func Weigh(j *Job, o EditOptions) (*Consequences, error) {
	_, w, err := j.workingTerm(o.Term)
	if err != nil {
		return nil, err
	}
	o.Pin = nil
	_, out, err := w.take(step{Change: o.Change})
	if err != nil {
		return nil, err
	}
	c := &Consequences{Revisions: out.Revisions, Cost: out.After.Soft - out.Before.Soft}
	for _, v := range out.Broken {
		c.Breaks = append(c.Breaks, v.Describe(out.Instance, out.Timetable))
		for _, r := range v.Meetings {
			name := nameOf(w.in, r)
			if v.Rule.IsClash() && *w.t.At(r) == *out.Timetable.At(r) && !slices.Contains(c.InTheWay, name) {
				c.InTheWay = append(c.InTheWay, name)
			}
		}
	}
	before, after := inWords(w.in, w.t, out.Before), inWords(out.Instance, out.Timetable, out.After)
	for text, hard := range after {
		if _, had := before[text]; !had && !hard {
			c.Adds = append(c.Adds, text)
		}
	}
	for text := range before {
		if _, has := after[text]; !has {
			c.Mends = append(c.Mends, text)
		}
	}
	slices.Sort(c.Adds)
	slices.Sort(c.Mends)
	return c, nil
}

// inWords gives each violation's sentence, and whether it is hard.
func inWords(in *model.Instance, t model.Timetable, r score.Report) map[string]bool {
	all := map[string]bool{}
	for i := range r.Violations {
		all[r.Violations[i].Describe(in, t)] = r.Violations[i].Hard
	}
	return all
}
