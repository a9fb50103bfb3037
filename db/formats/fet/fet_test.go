package fet

import (
	"bytes"
	"fmt"
	"slices"
	"strings"
	"testing"

	"timetabledb/db/formats/table"
	"timetabledb/solver/model"
	"timetabledb/solver/score"
)

// el spells an element from its tag and then each field's tag and text.
func el(tag string, fields ...string) string {
	var inner strings.Builder
	for field := range slices.Chunk(fields, 2) {
		fmt.Fprintf(&inner, "<%s>%s</%[1]s>", field[0], field[1])
	}
	return fmt.Sprintf("<%s>%s</%[1]s>\n", tag, inner.String())
}

func rule(kind, weight string, fields ...string) string {
	return el("Constraint"+kind, append([]string{"Weight_Percentage", weight}, fields...)...)
}

func ids(kind, weight, list string, fields ...string) string {
	for id := range strings.FieldsSeq(list) {
		fields = append(fields, "Activity_Id", id)
	}
	return rule(kind, weight, fields...)
}

func cell(day, hour string) string { return "<Day>" + day + "</Day><Hour>" + hour + "</Hour>" }

// file is a synthetic one of three days of five hours. Activities 1 to 3 are lecturer 1's and
// half A's, and 4 is two lecturers' and the whole year's. 5 is inactive.
func file(constraints ...string) string {
	list := func(tag, item string, names ...string) string {
		text := "<" + tag + ">"
		for _, name := range names {
			text += el(item, "Name", name)
		}
		return text + "</" + tag + ">"
	}
	activity := func(id string, fields ...string) string {
		return el("Activity", append([]string{"Id", id, "Subject", "Art", "Duration", "1"}, fields...)...)
	}
	return "\ufeff<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<fet version=\"7.5.0\"><Mode>Official</Mode>" +
		list("Days_List", "Day", "A", "B", "C") + list("Hours_List", "Hour", "1", "2", "3", "4", "5") +
		list("Teachers_List", "Teacher", "Lecturer 1", "lecturer 1") + "<Students_List>" +
		el("Year", "Name", "Y", "Number_of_Students", "40", "Group", "<Name>Y-A</Name>", "Group", "<Name>Y-B</Name>") +
		"</Students_List><Rooms_List>" + el("Room", "Name", "R &amp; 1", "Building", "North", "Capacity", "50") +
		el("Room", "Name", "R2", "Building", "South", "Capacity", "50") + "</Rooms_List><Activities_List>" +
		activity("1", "Teacher", "Lecturer 1", "Students", "Y-A", "Activity_Tag", "lab", "Activity_Tag", "wet") +
		activity("2", "Teacher", "Lecturer 1", "Students", "Y-A", "Activity_Tag", "lab") +
		activity("3", "Teacher", "Lecturer 1", "Students", "Y-A", "Activity_Tag", "talk") +
		activity("4", "Teacher", "Lecturer 1", "Teacher", "lecturer 1", "Students", "Y") +
		activity("5", "Active", "false") + "</Activities_List>\n<Time_Constraints_List>" +
		strings.Join(constraints, "") + "</Time_Constraints_List><Space_Constraints_List/></fet>\n"
}

func read(text string, o Options) (*document, *model.Instance, []Loss, error) {
	d, err := parse("t.fet", []byte(text))
	if err != nil {
		return nil, nil, nil, err
	}
	in, losses, err := d.term(o, new(table.Log))
	return d, in, losses, err
}

// placed reads "A1 B2n" as day A's first hour without a room, and day B's second in the North.
func placed(in *model.Instance, places string) model.Timetable {
	t := model.NewTimetable(in)
	for i, p := range strings.Fields(places) {
		start := model.Clock(60 * (7 + int(p[1]-'0')))
		slot := model.Slot{Days: model.Mon << (p[0] - 'A'), Start: start, End: start + 60}
		t[i].Meetings[0] = model.Placement{Slot: slot, Room: slices.Index([]string{"n", "s"}, p[2:])}
	}
	return t
}

func TestEachConstraintHasAnOffenderAndANearMiss(t *testing.T) {
	const one, hard = "Lecturer 1", "100"
	rooms := rule("SubjectPreferredRooms", hard, "Subject", "Art", "Preferred_Room", "R &amp; 1", "Preferred_Room", "R2")
	pause := rule("BreakTimes", hard, "Break_Time", cell("A", "2"))
	away := rule("TeacherNotAvailableTimes", hard, "Teacher", one, "Not_Available_Time", cell("A", "2"))
	gaps := rule("TeachersMaxGapsPerDay", hard, "Max_Gaps", "0")
	for _, c := range []struct {
		constraints    string
		rule           model.Rule
		offends, keeps string
	}{
		{pause, model.NotAllowed, "A2 B1 B2 B3", "A1 B1 B2 B3"},
		{away, model.Unavailable, "A2 B1 B2 B3", "A1 B1 B2 B3"},
		{gaps + away, "daily-gaps", "A1 A4 B1 C1", "A1 A3 B1 C1"},
		{gaps + pause, "daily-gaps", "A1 A3 B1 B3", "A1 A3 B1 B2"},
		{gaps + rule("TeacherMaxGapsPerDay", hard, "Teacher", one, "Max_Gaps", "3"),
			"daily-gaps", "A1 A3 B1 C1", "A1 A2 B1 C1"},
		{rule("StudentsSetMaxGapsPerWeek", hard, "Students", "Y", "Max_Gaps", "1"),
			"weekly-gaps", "A1 A3 B1 B3", "A1 A3 B1 B2"},
		{rule("StudentsEarlyMaxBeginningsAtSecondHour", hard, "Max_Beginnings_At_Second_Hour", "1"),
			"early-start", "A2 A3 B2 C1", "A2 A3 B1 C1"},
		{rule("TeacherActivityTagMaxHoursDaily", hard, "Teacher_Name", one, "Activity_Tag_Name", "lab",
			"Maximum_Hours_Daily", "1"), model.DailyHours, "A1 A5 B1 C1", "A1 B1 A2 A3"},
		{rule("TeachersMaxHoursContinuously", hard, "Maximum_Hours_Continuously", "2"),
			"max-run", "A1 A2 A3 B1", "A1 A2 A4 A5"},
		{rule("StudentsSetMinHoursDaily", hard, "Students", "Y-A", "Minimum_Hours_Daily", "1"),
			model.MinDays, "A1 A2 B1 B2", "A1 A2 B1 C2"},
		{rule("TeachersIntervalMaxDaysPerWeek", hard, "Interval_Start_Hour", "4", "Max_Days_Per_Week", "1"),
			model.TeachingDays, "A4 B5 B1 B2", "A4 A5 B3 C1"},
		{rule("StudentsMinGapsBetweenOrderedPairOfActivityTags", hard, "First_Activity_Tag", "wet",
			"Second_Activity_Tag", "talk", "MinGaps", "1"), "time-apart", "A1 B1 A2 C1", "A2 B1 A1 C1"},
		{ids("MinGapsBetweenActivities", hard, "1 2 5", "MinGaps", "2"), "time-apart", "A3 A1 B1 C1", "A4 A1 B1 C1"},
		{ids("MinDaysBetweenActivities", "0", "1 2 3", "MinDays", "1"), "daily-meetings", "A1 A2 A3 B1", "A1 A3 B2 B1"},
		{ids("MinDaysBetweenActivities", "95", "1 2", "MinDays", "1", "Consecutive_If_Same_Day", "true"),
			"adjacent", "A1 A3 B2 B1", "A2 A1 B2 B1"},
		{ids("MaxDaysBetweenActivities", hard, "1 2", "MaxDays", "1"), "days-within", "C1 A1 B1 B2", "C1 B3 B1 B2"},
		{ids("ActivitiesSameStartingDay", hard, "1 2"), "same-day", "A1 B1 C1 C2", "A1 A4 C1 C2"},
		{pause + ids("ThreeActivitiesGrouped", hard, "1 2 3"), "back-to-back", "A1 A3 A5 B1", "A4 A1 A3 B1"},
		{ids("TwoActivitiesConsecutive", hard, "2 1"), "before", "A1 A2 B1 B2", "A2 A1 B1 B2"},
		{rule("ActivitiesEndStudentsDay", hard, "Activity_Tag", "wet"), "ends-day", "A1 B1 B2 A5", "A2 B1 B2 A1"},
		{rule("ActivitiesPreferredTimeSlots", "80", "Students", "Y-B", "Preferred_Time_Slot", cell("C", "1")),
			"time-cost", "A1 A2 A3 C2", "A1 A2 A3 C1"},
		{rule("ActivityPreferredRoom", "80", "Activity_Id", "1", "Room", "R2"), "no-room", "A1 A2 A3 B1", "A1s A2 A3 B1"},
		{rule("TeacherHomeRoom", hard, "Teacher", one, "Room", "R2"), model.Unassigned, "A1s A2s A3 B1", "A1s A2s A3s B1"},
		{rooms + rule("TeachersMinGapsBetweenBuildingChanges", hard, "Min_Gaps_Between_Building_Changes", "1"),
			"travel", "A1n A2s B1n B2n", "A1n A3s B1n B2n"},
		{rooms + rule("StudentsMaxBuildingChangesPerDay", hard, "Max_Building_Changes_Per_Day", "1"),
			"building-changes", "A1n A2s A5n B2n", "A1n A2s A5s B2n"},
		{rooms + rule("TeachersMaxBuildingChangesPerWeek", hard, "Max_Building_Changes_Per_Week", "1"),
			"weekly-building-changes", "A1n A2s B1s B2n", "A1n A2s B1n B2n"},
		{rooms + ids("ActivitiesSameRoomIfConsecutive", hard, "1 2"), "stay-in-room", "A1n A2s B1n B2n", "A1n A3s B1n B2n"},
	} {
		_, in, _, err := read(file(c.constraints), Options{})
		if err != nil {
			t.Fatal(err)
		}
		if units := score.Evaluate(in, placed(in, c.offends)).Total(c.rule).Units; units == 0 {
			t.Errorf("%s does not break %s of %s", c.offends, c.rule, c.constraints)
		}
		if got := score.Evaluate(in, placed(in, c.keeps)); got.Hard > 0 || got.Total(c.rule).Units > 0 {
			t.Errorf("%s breaks %s of %s", c.keeps, got.Violations[0].Rule, c.constraints)
		}
	}
}

func TestWhatCannotBeReadIsRefused(t *testing.T) {
	plain := file()
	eight := el("Day", "Name", "D") + el("Day", "Name", "E") + el("Day", "Name", "F") + el("Day", "Name", "G") +
		el("Day", "Name", "H")
	for want, text := range map[string]string{
		"it has no element":              "",
		"unexpected EOF":                 plain[:len(plain)/2],
		"declares entities":              `<!DOCTYPE fet [<!ENTITY a "aaaa">]><fet version="6.0.0">&a;</fet>`,
		"invalid character entity &b;":   `<fet version="6.0.0">&b;</fet>`,
		"nests them over":                "<fet>" + strings.Repeat("<a>", 1000),
		`mode "Terms"`:                   strings.Replace(plain, "Official", "Terms", 1),
		`mode "morocco"`:                 `<fet version="5.27.3-morocco"/>`,
		`version "4.2"`:                  `<fet version="4.2"/>`,
		"week has 8 days":                strings.Replace(plain, "</Days_List>", eight+"</Days_List>", 1),
		"from 1 to 5":                    strings.Replace(plain, "<Duration>1", "<Duration>6", 1),
		"no activity 9":                  file(ids("ActivitiesNotOverlapping", "100", "1 9")),
		"activity 1 has no time":         file(ids("ActivityPreferredTimeSlots", "100", "1")),
		"1 hard ConstraintNew: no rule ": file(rule("New", "100")),
	} {
		if _, _, _, err := read(text, Options{}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("want %q, got %v", want, err)
		}
	}
}

func TestLossesAreCounted(t *testing.T) {
	text := file(rule("New", "100"), rule("New", "100"), rule("New", "50"), rule("New", "100", "Active", "false"))
	_, _, losses, err := read(text, Options{AcceptLoss: true})
	want := []Loss{{"ConstraintNew", true, 2, "no rule says this"}, {"ConstraintNew", false, 1, "no rule says this"}}
	if err != nil || !slices.Equal(losses, want) {
		t.Errorf("got %v, %v", losses, err)
	}
}

func TestWrittenLocksReadBack(t *testing.T) {
	kept := rule(timeLock[len("Constraint"):], "100", "Activity_Id", "1", "Day", "A", "Hour", "1")
	moved := rule(timeLock[len("Constraint"):], "100", "Activity_Id", "2", "Preferred_Day", "C", "Preferred_Hour", "5")
	d, in, _, err := read(file(kept, moved), Options{})
	if err != nil {
		t.Fatal(err)
	}
	var out bytes.Buffer
	want := placed(in, "A1n B2s B3 C1")
	warnings, err := d.write(&out, in, want)
	if err != nil || len(warnings) != 1 || strings.Count(out.String(), "<"+timeLock+">") != 4 {
		t.Fatalf("got %q, %v in %s", warnings, err, &out)
	}
	if d, err = parse("out.fet", out.Bytes()); err != nil {
		t.Fatal(err)
	}
	if got, err := d.timetable(in, new(table.Log)); err != nil || fmt.Sprint(got) != fmt.Sprint(want) {
		t.Errorf("got %v, %v", got, err)
	}
	want[2].Meetings[0].Slot.End += 30
	if _, err := d.write(&out, in, want); err == nil || !strings.Contains(err.Error(), "not 1 period of the file's week") {
		t.Errorf("got %v", err)
	}
}

// FuzzRead holds that whatever is accepted can be scored, and written onto.
func FuzzRead(f *testing.F) {
	f.Add(file())
	f.Add(file(rule("BreakTimes", "100", "Break_Time", cell("A", "2")), ids("TwoActivitiesConsecutive", "100", "1 2"),
		ids("MinDaysBetweenActivities", "95", "1 2 3", "MinDays", "1"), rule("TeachersMaxGapsPerDay", "100", "Max_Gaps", "0"),
		rule("ActivityPreferredStartingTime", "100", "Activity_Id", "1", "Day", "B", "Hour", "1"),
		rule("ActivityPreferredRoom", "90", "Activity_Id", "1", "Room", "R2")))
	f.Fuzz(func(t *testing.T, text string) {
		d, in, _, err := read(text, Options{AcceptLoss: true})
		if err != nil {
			return
		}
		timetable := model.NewTimetable(in)
		for _, r := range in.Refs() {
			timetable.At(r).Slot = in.SlotsOf(r)[0]
		}
		score.Evaluate(in, timetable)
		var out bytes.Buffer
		if _, err := d.write(&out, in, timetable); err != nil {
			return
		}
		if _, err := parse("out.fet", out.Bytes()); err != nil {
			t.Fatal(err)
		}
	})
}
