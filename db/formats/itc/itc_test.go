package itc

import (
	"flag"
	"fmt"
	"reflect"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"timetabledb/db/formats/table"
	"timetabledb/solver/model"
	"timetabledb/solver/score"
)

func init() { _ = flag.Set("rapid.seed", "1") }

const sample = `Name: Sample
Courses: 3
Rooms: 2
Days: 6
Periods_per_day: 3
Curricula: 1
Constraints: 5

COURSES:
alg Teacher1 2 2 30
bio teacher1 1 1 10
chem Teacher1 0 0 5

ROOMS:
big 25
small 10

CURRICULA:
year1 2 alg bio

UNAVAILABILITY_CONSTRAINTS:
alg 0 0
alg 0 1
alg 5 0
alg 5 1
alg 2 1

END.
`

func mustParse(t testing.TB, text string) *model.Instance {
	t.Helper()
	in, err := parse("t.ctt", text, new(table.Log))
	if err != nil {
		t.Fatal(err)
	}
	return in
}

func TestNamesAreExactAndClosedPeriodsMerge(t *testing.T) {
	in := mustParse(t, sample)
	if got := in.LecturerNames([]int{0, 1}); len(in.Lecturers) != 2 || got[0] != "Teacher1" || got[1] != "teacher1" {
		t.Errorf("lecturers: %v", in.Lecturers)
	}
	var windows []string
	for _, w := range in.Windows {
		windows = append(windows, w.Owner.Name+" "+w.Time.String())
	}
	if want := []string{"alg Mon Sat 08:00-10:00", "alg Wed 09:00-10:00"}; !slices.Equal(windows, want) {
		t.Errorf("windows: %q, want %q", windows, want)
	}
}

func TestTheExtendedFormatGivesTheSameInstance(t *testing.T) {
	extended := strings.NewReplacer("Constraints: 5",
		"Min_Max_Daily_Lectures: 1 2\nUnavailabilityConstraints: 5\nRoomConstraints: 1",
		"2 2 30", "2 2 30 1", "big 25", "big 25 0", "END.", "ROOM_CONSTRAINTS:\nalg small\nEND.").Replace(sample)
	var log table.Log
	in, err := parse("t.ectt", extended, &log)
	if err != nil || !reflect.DeepEqual(in, mustParse(t, sample)) || len(log.Notes()) != 1 {
		t.Errorf("got %+v, %v, with notes %v", in, err, log.Notes())
	}
}

func TestWindowsCloseExactlyTheListedPeriods(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		g := newGrid(7, rapid.SampledFrom([]int{1, 5, 16, 18, 24, 25, 50, maxPeriods}).Draw(t, "periods"))
		days := rapid.Map(rapid.IntRange(1, 127), func(n int) model.Days { return model.Days(n) })
		closed := rapid.MapOf(rapid.IntRange(0, len(g.periods)-1), days).Draw(t, "closed")
		windows := model.Availability(g.windows("c", closed))
		for day := range g.days {
			for period := range g.periods {
				s := g.slot(day, period)
				if s.Start < 0 || s.End > model.EndOfDay || windows.Blocks(model.Time{Slot: s}) != (closed[period]&s.Days != 0) {
					t.Fatalf("day %d, period %d (%v) is wrong", day, period, s)
				}
			}
		}
	})
}

func TestOnlyConsecutivePeriodsAreNeighbours(t *testing.T) {
	for _, periods := range []int{3, 18, 24, 31} {
		in := mustParse(t, strings.Replace(sample, "Periods_per_day: 3", fmt.Sprint("Periods_per_day: ", periods), 1))
		last := periods - 1
		for solution, want := range map[string]int{
			fmt.Sprintf("alg big 1 %d\nbio big 1 %d", last, last-1): 0,
			fmt.Sprintf("alg big 1 %d\nbio big 1 %d", last, last-2): 2,
			fmt.Sprintf("alg big 1 %d\nbio big 2 0", last):          2,
		} {
			timetable, err := parseSolution("t.sol", solution, in, new(table.Log))
			if err != nil {
				t.Fatal(err)
			}
			if got := score.Evaluate(in, timetable).Total(model.IsolatedMeeting).Units; got != want {
				t.Errorf("%d periods, %q: %d isolated, want %d", periods, solution, got, want)
			}
		}
	}
}

func TestBadInstancesAreRefusedByLine(t *testing.T) {
	var manyLectures strings.Builder
	for i := range model.MaxMeetings / model.MaxMeetingsPerSection {
		fmt.Fprintf(&manyLectures, "c%d t %d 1 5\n", i, model.MaxMeetingsPerSection)
	}
	for _, c := range [][3]string{
		{"Days: 6", "Days: 9", `line 4: Days is "9"; it must be a whole number from 1 to 7`},
		{"Days: 6\n", "", "must give Days and Periods_per_day"},
		{"Periods_per_day: 3", "Periods_per_day: 99999999999", "from 1 to 288"},
		{"2 2 30", "2000000 2 30", "line 10: the number of lectures"},
		{"chem Teacher1 0 0 5\n", manyLectures.String(), "past the limits of 100000 courses, 500000 lectures"},
		{"2 2 30", "2 2", "line 10: a line under COURSES: must read"},
		{"small 10", "big 10", `line 16: room "big" is listed twice`},
		{"2 alg bio", "2 alg boi", `line 19: the term has no course "boi"`},
		{"2 alg bio", "3 alg bio", "line 19: a curriculum's line"},
		{"alg 2 1", "alg 6 1", `line 26: the day is "6"`},
		{"alg 2 1\n\nEND.\n", "", "promises 5 lines under UNAVAILABILITY_CONSTRAINTS: and there are 4"},
		{sample, "course,room\n", "line 1: \"course,room\" is not a header line"},
		{sample, "", "there is no COURSES: line"},
	} {
		_, err := parse("t.ctt", strings.Replace(sample, c[0], c[1], 1), new(table.Log))
		if err == nil || !strings.Contains(err.Error(), c[2]) {
			t.Errorf("with %q: got %v, want %s", c[1], err, c[2])
		}
	}
}

func TestDamagedSolutions(t *testing.T) {
	in := mustParse(t, sample)
	for solution, want := range map[string]model.Rule{
		"alg big 1 0\nbio big 1 1":                model.Unassigned,
		"alg big 1 0\nalg small 1 0\nbio big 1 1": model.SectionClash,
		"alg big 1 0\nalg big 5 0\nbio big 1 1":   model.Unavailable,
	} {
		timetable, err := parseSolution("t.sol", solution, in, new(table.Log))
		if err != nil || score.Evaluate(in, timetable).Total(want).Units != 1 {
			t.Errorf("%q does not break %s once (%v)", solution, want, err)
		}
	}
	_, err := parseSolution("t.sol", "ALG big 0 0\nbio bigg 0 3\nbio big 0 0\nbio big 0 1\nbio big", in, new(table.Log))
	for _, want := range []string{`line 1: the term has no course "ALG"; did you mean "alg"?`,
		`line 2: the term has no room "bigg"`,
		`line 2: the period is "3"`, "line 4: bio has only 1", "line 5: a line must read"} {
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}

func TestWriteSolution(t *testing.T) {
	const solution = "alg big 1 2\nalg small 5 2\nbio big 0 0\n"
	for want, change := range map[string]func(*model.Instance, model.Timetable){
		solution:                 func(*model.Instance, model.Timetable) {},
		"is on more than one":    func(in *model.Instance, _ model.Timetable) { in.Patterns[0].Slots[0].Days |= model.Tue },
		"is not held every week": func(in *model.Instance, _ model.Timetable) { in.Patterns[0].Slots[0].Weeks = 1 },
		"overlap or differ":      func(in *model.Instance, _ model.Timetable) { in.Patterns[0].Slots[0].End += 30 },
		"is one word":            func(in *model.Instance, _ model.Timetable) { in.Rooms[0].Name = "big hall" },
		"meets in no room":       func(_ *model.Instance, t model.Timetable) { t[1].Meetings[0].Room = model.None },
		"not one of the term's ": func(_ *model.Instance, t model.Timetable) { t[1].Meetings[0].Slot.Days = model.Sun },
	} {
		in := mustParse(t, sample)
		timetable, err := parseSolution("t.sol", solution, in, new(table.Log))
		if err != nil {
			t.Fatal(err)
		}
		change(in, timetable)
		var out strings.Builder
		err = WriteSolution(&out, in, timetable)
		if out.String() != want && (out.Len() > 0 || !strings.Contains(fmt.Sprint(err), want)) {
			t.Errorf("wrote %q with error %v, want %q", out.String(), err, want)
		}
	}
}

func FuzzRead(f *testing.F) {
	f.Add(sample, "alg big 1 2\nbio small 5 0\n")
	f.Fuzz(func(t *testing.T, instance, solution string) {
		in, err := parse("t.ctt", instance, new(table.Log))
		if err != nil {
			return
		}
		if timetable, err := parseSolution("t.sol", solution, in, new(table.Log)); err == nil {
			if err := timetable.Fits(in); err != nil {
				t.Fatal(err)
			}
		}
	})
}
