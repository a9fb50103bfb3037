package edit

import (
	"fmt"
	"slices"

	"timetabledb/solver/model"
)

// checkDates refuses a slot with a weekday that does not occur within the meeting's dates. Where every slot
// of its pattern has one, as in some published schedules, it is enough that the slot is held at all.
func checkDates(in *model.Instance, r model.Ref, slot model.Slot) error {
	dates := in.DatesOf(r)
	missing := slot.Days &^ dates.Weekdays()
	fits := func(s model.Slot) bool { return s.Days&^dates.Weekdays() == 0 }
	if missing == 0 || missing != slot.Days && !slices.ContainsFunc(in.Patterns[in.Meeting(r).Pattern].Slots, fits) {
		return nil
	}
	spelt := fmt.Sprintf("%v to %v", dates.First, dates.Last)
	if dates.First == dates.Last {
		spelt = dates.First.String()
	}
	return fmt.Errorf("the dates of %s (%s) hold no %v; keep it to %v, or first change its dates in the term's data",
		meetingName(in, r), spelt, missing, dates.Weekdays())
}

// CheckPin refuses a pin that leaves its meeting only weekdays that do not occur within the meeting's dates.
func CheckPin(in *model.Instance, pin model.Pin) error {
	if !pin.HoldsTime() {
		return nil
	}
	r := model.Ref{Section: pin.Section, Meeting: pin.Meeting}
	err := checkDates(in, r, model.Slot{Days: pin.Days})
	for _, slot := range in.Patterns[in.Meeting(r).Pattern].Slots {
		if !pin.AllowsSlot(slot) {
			continue
		}
		if err = checkDates(in, r, slot); err == nil {
			break
		}
	}
	return err
}
