package edit

import (
	"cmp"
	"fmt"
	"math/bits"
	"slices"

	"timetabledb/solver/model"
)

// refit restates every set of weeks for the new term's length. Weeks keep their numbers.
func (out *Rolled) refit() {
	in := out.Instance
	for i := range in.Patterns {
		out.refitPattern(&in.Patterns[i])
	}
	for _, r := range in.Refs() {
		var choices []model.Weeks
		for _, old := range in.Meeting(r).Weeks {
			if weeks := out.refitted(old, meetingName(in, r)); !slices.Contains(choices, weeks) {
				choices = append(choices, weeks)
			}
		}
		if in.Meeting(r).Weeks = choices; slices.Equal(choices, []model.Weeks{0}) {
			in.Meeting(r).Weeks = nil
		}
	}
	var windows []model.Window
	for _, w := range in.Windows {
		what := fmt.Sprintf("the %s window of %s %s", w.Level, w.Owner.Kind, w.Owner.Name)
		if _, some := inTerm(in.Calendar, w.Time.Weeks.Bits()); !some {
			out.noteRefit(what, w.Time.Weeks, "dropped")
			continue
		}
		w.Time.Weeks = out.refitted(w.Time.Weeks, what)
		windows = append(windows, w)
	}
	in.Windows = windows
	for i := range in.Pins {
		if pin := &in.Pins[i]; pin.Weeks != 0 {
			old, what := pin.Weeks, "the pin of "+meetingName(in, pinned(*pin))
			if pin.Weeks = out.refitted(old, what); !slices.ContainsFunc(in.SlotsOf(pinned(*pin)), pin.AllowsSlot) {
				out.noteRefit(what, old, "left free")
				pin.Weeks = 0
			}
		}
	}
	in.Pins = slices.DeleteFunc(in.Pins, func(p model.Pin) bool { return aspectsOf(p) == 0 })
}

// refitPattern merges the times that differed only in weeks that have gone, at the lower of their costs.
func (out *Rolled) refitPattern(p *model.Pattern) {
	old, at := *p, map[model.Slot]int{}
	p.Slots, p.Costs = nil, nil
	for i, slot := range old.Slots {
		slot.Weeks = out.refitted(slot.Weeks, "pattern "+p.Name)
		first, repeated := at[slot]
		switch {
		case !repeated:
			at[slot], p.Slots = len(p.Slots), append(p.Slots, slot)
			if old.Costs != nil {
				p.Costs = append(p.Costs, old.Costs[i])
			}
		case old.Costs != nil:
			p.Costs[first] = min(p.Costs[first], old.Costs[i])
		}
	}
}

// refitted cuts the weeks that lie beyond the term. A set that has no others is brought forward to end with the
// term, since what is held in them must still be held.
func (out *Rolled) refitted(old model.Weeks, what string) model.Weeks {
	calendar := out.Instance.Calendar
	if weeks, within := calendar.Normal(old); within {
		return weeks
	}
	weeks, some := inTerm(calendar, uint64(old))
	if !some {
		weeks, _ = inTerm(calendar, uint64(old)>>(bits.Len64(uint64(old))-calendar.WeekCount()))
	}
	out.noteRefit(what, old, "now "+cmp.Or(weeks.Phrase(), "every week"))
	return weeks
}

func (out *Rolled) noteRefit(what string, old model.Weeks, fate string) {
	if note := fmt.Sprintf("%s had %s, %s", what, old.Phrase(), fate); !slices.Contains(out.Refitted, note) {
		out.Refitted = append(out.Refitted, note)
	}
}
