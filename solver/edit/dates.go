package edit

import (
	"fmt"
	"slices"

	"timetabledb/solver/model"
)

// checkDates refuses a slot with a weekday that does not occur within the meeting's dates and the slot's weeks. Where
// every slot of its pattern has one, as in some published schedules, it is enough that the slot is held at all.
func checkDates(in *model.Instance, r model.Ref, slot model.Slot) error {
	missing := slot.Days &^ in.TimeOf(r, slot).HeldDays()
	fits := func(s model.Slot) bool { return in.TimeOf(r, s).HeldDays() == s.Days }
	if missing == 0 || missing != slot.Days && !slices.ContainsFunc(in.Offered(r), fits) {
		return nil
	}
	dates := in.DatesOf(r)
	spelt := fmt.Sprintf("%v to %v", dates.First, dates.Last)
	if dates.First == dates.Last {
		spelt = dates.First.String()
	}
	labels := in.Calendar.Labels
	lacking, remedy := labels.Days(missing), "keep it to "+labels.Days(dates.Weekdays())
	if missing&dates.Weekdays() != 0 {
		lacking, remedy = lacking+" in "+slot.Weeks.Phrase(), "give it other weeks"
	}
	return fmt.Errorf("the dates of %s (%s) hold no %s; %s, or first change its dates in the term's data",
		meetingName(in, r), spelt, lacking, remedy)
}

// CheckPin refuses a pin that leaves its meeting only weekdays that do not occur within the meeting's dates.
func CheckPin(in *model.Instance, pin model.Pin) error {
	if !pin.HoldsTime() {
		return nil
	}
	r := pinned(pin)
	err := checkDates(in, r, model.Slot{Days: pin.Days})
	for _, slot := range in.Offered(r) {
		if !pin.AllowsSlot(slot) {
			continue
		}
		if err = checkDates(in, r, slot); err == nil {
			break
		}
	}
	return err
}

// NormalWeeks spells weeks as the term does, for a block or a pin, and refuses those that it does not have.
func NormalWeeks(in *model.Instance, weeks model.Weeks) (model.Weeks, error) {
	normal, within := in.Calendar.Normal(weeks)
	if !within {
		return 0, fmt.Errorf("the term ends in week %d, so it does not hold %s; give weeks within it",
			in.Calendar.WeekCount(), weeks.Phrase())
	}
	return normal, nil
}

// inTerm keeps a set of weeks, every one spelled out, to those of the term, and reports whether any are left.
func inTerm(c model.Calendar, bits uint64) (model.Weeks, bool) {
	if term, known := model.WeekRange(1, c.WeekCount()); known {
		bits &= uint64(term)
	}
	weeks, _ := c.Normal(model.Weeks(bits))
	return weeks, bits != 0
}
