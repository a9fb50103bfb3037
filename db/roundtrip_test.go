package db

import (
	"fmt"
	"math/rand/v2"
	"reflect"
	"slices"
	"strings"
	"testing"

	"timetabledb/db/internal/migrate"
	"timetabledb/solver/model"
)

// dice makes random instances that use every field of the model.
type dice struct{ *rand.Rand }

func newDice(seed uint64) dice { return dice{rand.New(rand.NewPCG(seed, 1))} }

func (d dice) coin() bool { return d.IntN(2) == 0 }

func (d dice) text() string {
	texts := []string{
		"", "001", "1e3", " padded ", "Año", "Año", "it's \"so\"", "two\nlines", "nul\x00inside", "\xff", "=1+1", "教室",
	}
	return texts[d.IntN(len(texts))]
}

func (d dice) limit() model.Limit {
	if d.coin() {
		return model.Limit{}
	}
	return model.AtMost(d.IntN(3) * 60)
}

func (d dice) dates() (dates model.Dates) {
	if d.coin() {
		dates.First = model.NewDate(2026, 9, 1+d.IntN(20))
	}
	if d.coin() {
		dates.Last = model.NewDate(2026, 12, 1+d.IntN(20))
	}
	return dates
}

func (d dice) subset(n int) []int {
	if size := d.IntN(min(n, 3) + 1); size > 0 {
		return d.Perm(n)[:size]
	}
	return nil
}

func some[T any](n int, item func(i int) T) (list []T) {
	for i := range n {
		list = append(list, item(i))
	}
	return list
}

func (d dice) instance(sections int) *model.Instance {
	few := func() int { return 1 + d.IntN(3) + sections/10 }
	texts := func() []string { return some(d.IntN(3), func(int) string { return d.text() }) }
	in := &model.Instance{
		Calendar: model.Calendar{Dates: d.dates(), Timezone: d.text(), PeriodMinutes: 1 + d.IntN(90),
			Holidays: some(d.IntN(3), func(i int) model.Holiday {
				return model.Holiday{
					Dates: model.Dates{First: model.NewDate(2026, 11, 9-i), Last: model.NewDate(2026, 11, 9)}, Name: d.text(),
				}
			})},
		Rooms: some(few(), func(i int) model.Room {
			return model.Room{Name: fmt.Sprint(9-i, "r", d.text()), Capacity: d.limit(), Types: texts(), Building: d.text()}
		}),
		// Names that differ only in case are different people in some files.
		Lecturers: some(few(), func(i int) model.Lecturer {
			return model.Lecturer{
				Name: fmt.Sprint("Ll"[i%2:i%2+1], i/2), Profiles: texts(), WeeklyMinutes: d.limit(), DailyMinutes: d.limit(),
				Days: d.limit(),
			}
		}),
		Groups: some(few(), func(i int) model.Group {
			return model.Group{Name: fmt.Sprint("G", i), Program: d.text(), DailyMinutes: d.limit()}
		}),
		Patterns: some(few(), func(i int) model.Pattern {
			return model.Pattern{Name: fmt.Sprint("P", i), Slots: some(1+d.IntN(4), func(n int) model.Slot {
				start := model.Clock((3 - n) * 300)
				return model.Slot{Days: model.Days(1 + d.IntN(127)), Start: start, End: start + model.Clock(d.IntN(3)*50)}
			})}
		}),
		Rules: model.Rules{
			model.RoomGaps: model.Weight(d.IntN(4) - 1), model.RoomType: model.Weight(d.IntN(4) - 1),
		}.Complete(),
	}
	in.Sections = some(sections, func(i int) model.Section { return d.section(in, i) })
	for s := range in.Sections {
		d.constrain(in, s)
	}
	if sections > 0 && d.coin() {
		d.enrich(in)
	}
	return in
}

func (d dice) section(in *model.Instance, i int) model.Section {
	s := model.Section{
		Key: model.Key{Course: fmt.Sprint("C", i), Section: d.text()}, Title: d.text(), Students: d.IntN(90),
		WeeklyMinutes: d.IntN(300),
		Profile:       d.text(), ChooseLecturer: d.coin(), Groups: d.subset(len(in.Groups)), MinDays: d.IntN(3),
	}
	if !s.ChooseLecturer {
		s.Lecturers = d.subset(len(in.Lecturers))
	}
	s.Meetings = some(d.IntN(3), func(n int) model.Meeting {
		m := model.Meeting{
			Pattern: d.IntN(len(in.Patterns)), Optional: d.coin(), RoomType: d.text(), NoRoom: d.IntN(5) == 0,
			UsualRooms: d.subset(len(in.Rooms)), Dates: d.dates(),
		}
		if !m.NoRoom {
			m.Rooms = d.subset(len(in.Rooms))
		}
		if d.coin() {
			m.Shared, m.SameTime = fmt.Sprint("shared ", i, n), fmt.Sprint("same ", i, n)
		}
		return m
	})
	return s
}

// constrain may add a window, and a pin of the section.
func (d dice) constrain(in *model.Instance, s int) {
	section := &in.Sections[s]
	owners := []model.Owner{
		{Kind: model.KindCourse, Name: section.Key.Course},
		{Kind: model.KindRoom, Name: in.Rooms[d.IntN(len(in.Rooms))].Name},
		{Kind: model.KindLecturer, Name: in.Lecturers[d.IntN(len(in.Lecturers))].Name},
		{Kind: model.KindGroup, Name: in.Groups[0].Name},
	}
	if d.coin() {
		slot := model.Slot{Days: model.Days(1 + d.IntN(127)), Start: model.Clock(d.IntN(2) * 600), End: model.EndOfDay}
		level := []model.Level{model.LevelUnavailable, model.LevelAvoid, model.LevelPrefer, model.LevelOnly}[d.IntN(4)]
		add(&in.Windows, model.Window{
			Owner: owners[d.IntN(len(owners))], Time: model.Time{Slot: slot, Dates: d.dates()}, Level: level,
		})
	}
	pin := model.NewPin(s, model.None)
	if section.ChooseLecturer && d.coin() {
		pin.Lecturer = d.IntN(len(in.Lecturers))
	}
	if n := len(section.Meetings); n > 0 && d.coin() {
		m := section.Meetings[n-1]
		slots := in.Patterns[m.Pattern].Slots
		slot := slots[d.IntN(len(slots))]
		if pin.Meeting, pin.Start = n-1, slot.Start; d.coin() {
			pin.Days, pin.End = slot.Days, slot.End
		}
		if len(m.Rooms) > 0 {
			pin.Room = m.Rooms[0]
		}
	}
	if pin != model.NewPin(s, model.None) {
		add(&in.Pins, pin)
	}
}

// enrich adds what format 1 could not hold.
func (d dice) enrich(in *model.Instance) {
	in.Calendar.Dates = model.Dates{First: model.NewDate(2026, 8, 24+d.IntN(7)), Last: model.NewDate(2026, 12, 20)}
	day := model.Dates{First: model.NewDate(2026, 10, 1), Last: model.NewDate(2026, 10, 1)}
	add(&in.Calendar.Holidays, model.Holiday{Dates: day, Start: 600, End: 720})
	add(&in.Calendar.Holidays, model.Holiday{Dates: day, RunsAs: model.Mon << d.IntN(7)})
	sets := []model.Weeks{0, model.OddWeeks, model.EvenWeeks, 0b1110_0000_1111}
	weekly := len(in.Patterns)
	add(&in.Patterns, model.Pattern{Name: "by weeks", Costs: []int{0, 1 + d.IntN(9), 0, 2},
		Slots: some(4, func(i int) model.Slot {
			return model.Slot{Days: model.Days(1 + d.IntN(7)), Start: 300, End: model.Clock(350 + 50*d.IntN(3)), Weeks: sets[i]}
		})})
	for i := range in.Windows {
		in.Windows[i].Time.Weeks = sets[d.IntN(4)]
	}
	for g := range in.Groups {
		in.Groups[g].Parents = model.IndexesOf(d.subset(g)...)
	}
	for i := range in.Sections {
		s := &in.Sections[i]
		if len(s.Meetings) == 0 {
			continue // its pin of a lecturer would pass to the first post
		}
		for range d.IntN(3) {
			m := model.Meeting{
				Pattern: d.IntN(weekly + 1), Type: d.text(), Profile: d.text(), Lecturers: d.subset(len(in.Lecturers)),
			}
			if m.Pattern < weekly {
				m.Weeks = sets[1 : 2+d.IntN(3)]
			} else if d.coin() {
				pin := model.NewPin(i, len(s.Meetings))
				pin.Weeks = model.EvenWeeks
				add(&in.Pins, pin)
			}
			add(&s.Meetings, m)
		}
	}
	key := in.Sections[0].Key
	add(&in.Lecturers, model.Lecturer{Name: "Guest", Courses: []string{"elsewhere", key.Course}, MinWeeklyMinutes: 90})
	in.Students = some(1+d.IntN(3), func(i int) model.Student {
		taken := in.Sections[d.IntN(len(in.Sections))].Key
		if d.coin() {
			taken.Section = ""
		}
		return model.Student{Name: fmt.Sprint("S", i), Groups: d.subset(len(in.Groups)), Courses: []model.Key{taken}}
	})
	add(&in.Rooms, model.Room{Name: "Shed", Building: "Park"})
	in.Calendar.Labels = model.Labels{{Day: model.Tue, Name: "Day 2"}, {Start: 480, End: 540, Name: "1st"}}
	in.Travel = []model.Way{{From: "Park", To: in.Rooms[0].Name, Minutes: d.IntN(30)}}
	in.Constraints = []model.Constraint{
		{
			Rule: "break", Weight: 3, For: model.ForGroup, Values: []float64{45}, Days: model.Mon | model.Fri, Start: 720,
			End: 840,
		},
		{
			Rule: "max-run", Weight: model.Hard, For: model.ForLecturer, Names: []model.Target{{Name: "Guest"}},
			Values: []float64{2.5},
		},
	}
	d.offer(in)
	if meetings := in.Sections[0].Meetings; len(meetings) > 0 {
		meetings[0].Type = "lab"
		add(&in.Constraints, model.Constraint{
			Rule: "days-apart", Weight: 1, For: model.ForClasses, Types: []string{"lab"}, Values: []float64{2},
			Names: []model.Target{{Name: key.Course, Section: key.Section, Meeting: 1}},
		})
	}
}

// offer adds courses whose sections a timetable chooses, and what else ITC-2019's terms have.
func (d dice) offer(in *model.Instance) {
	in.Calendar.Weeks, in.Calendar.Source, in.Calendar.SourceDays = d.IntN(20), d.text(), d.IntN(8)
	add(&in.Constraints, model.Constraint{
		Rule: "daily-hours", Weight: 2, For: model.ForCourse, Values: []float64{6}, OverTerm: true,
	})
	for _, s := range []model.Section{
		{Key: model.Key{Course: "Chem", Section: "1"}, Setup: "taught", Component: "lecture"},
		{Key: model.Key{Course: "Chem", Section: "1a"}, Setup: "taught", Component: "lab", Parent: "1"},
		{Key: model.Key{Course: "Chem", Section: "1b"}, Setup: "taught", Component: "lab", Parent: "1"},
		{Key: model.Key{Course: "Solo", Section: d.text()}},
	} {
		s.Limit, s.Meetings = d.limit(), []model.Meeting{{}}
		for _, room := range d.subset(len(in.Rooms)) {
			add(&s.Meetings[0].RoomCosts, model.RoomCost{Room: room, Cost: d.IntN(3)})
		}
		add(&in.Sections, s)
	}
	for i := range 4 {
		courses := []model.Key{{Course: "Solo"}, {Course: "Chem", Section: []string{"", "1", "1b"}[d.IntN(3)]}}
		add(&in.Students, model.Student{Name: fmt.Sprint("Chemist ", i), Courses: courses})
	}
}

// timetable fits the instance, and obeys none of its rules.
func (d dice) timetable(in *model.Instance) model.Timetable {
	t := model.NewTimetable(in)
	for s := range t {
		t[s].Lecturers = d.subset(len(in.Lecturers))
		t[s].Students = slices.Sorted(slices.Values(d.subset(len(in.Students))))
		for i := range t[s].Own {
			t[s].Own[i].Lecturers = d.subset(len(in.Lecturers))
		}
	}
	for _, r := range in.Refs() {
		if slots := in.Offered(r); d.IntN(5) > 0 {
			*t.At(r) = model.Placement{Slot: slots[d.IntN(len(slots))], Room: d.IntN(len(in.Rooms)+1) - 1}
		}
	}
	return t
}

// markUsed notes each field that is not zero somewhere in value.
func markUsed(used map[string]bool, path string, value reflect.Value) {
	switch value.Kind() {
	case reflect.Struct:
		for field, inner := range value.Fields() {
			markUsed(used, path+"."+field.Name, inner)
		}
	case reflect.Slice:
		used[path] = used[path] || value.Len() > 0
		for i := range value.Len() {
			markUsed(used, path, value.Index(i))
		}
	default:
		used[path] = used[path] || !value.IsZero()
	}
}

func TestInstancesAndTimetablesRoundTripExactly(t *testing.T) {
	t.Parallel()
	s, ctx, used := emptyStore(t), t.Context(), map[string]bool{}
	for seed := range uint64(40) {
		d := newDice(seed)
		in := d.instance(d.IntN(9))
		timetable := d.timetable(in)
		markUsed(used, "Instance", reflect.ValueOf(*in))
		markUsed(used, "Timetable", reflect.ValueOf(timetable))
		if !got(s.ImportTimetables(ctx, importOf("Fall", in, timetable)))[0].NewInstance {
			t.Fatalf("seed %d: other data made no new instance", seed)
		}
		v := got(s.Version(ctx, "Fall"))
		same(t, fmt.Sprint("the instance of seed ", seed), v.Instance.Data, in)
		same(t, fmt.Sprint("the timetable of seed ", seed), v.Timetable, timetable)
		var attended [][]any
		for student, sections := range in.Attendance(timetable) {
			for _, section := range sections {
				add(&attended, []any{in.Students[student].Name, section})
			}
		}
		slices.SortStableFunc(attended, func(a, b []any) int { return strings.Compare(a[0].(string), b[0].(string)) })
		const enrolments = "SELECT student, section_id FROM v_enrolments WHERE is_newest ORDER BY 1, 2"
		sameRows(t, fmt.Sprint("the enrolments of seed ", seed), 0, selectRows(t, s, enrolments, nil), attended)
		if _, changed := saveData(t, s, "Fall", v.Instance.Data); changed {
			t.Fatalf("seed %d: what was loaded is stored as new", seed)
		}
	}
	delete(used, "Instance.Windows.Time.Origin") // it follows from the calendar
	for field, seen := range used {
		if !seen {
			t.Errorf("no random instance sets %s, so nothing shows that it is stored", field)
		}
	}
	same(t, "what verify finds", got(s.Verify(ctx, func(float64) {})),
		Verification{Format: migrate.Current, Terms: 1, Instances: 40, Versions: 40})
}

// richTerm has a row in every table of an instance.
func richTerm() *model.Instance {
	for seed := uint64(0); ; seed++ {
		in, full := newDice(seed).instance(12), true
		for _, table := range reflect.ValueOf(*encode(1, in)).Fields() {
			full = full && table.Len() > 0
		}
		if full {
			return in
		}
	}
}

func TestEveryColumnCountsInTheDigest(t *testing.T) {
	t.Parallel()
	rows := encode(1, richTerm())
	before := rows.digest()
	for table, list := range reflect.ValueOf(rows).Elem().Fields() {
		for i := 0; i < list.Len() && i < 2; i++ {
			for column, cell := range list.Index(i).Fields() {
				if cell.IsZero() || column.Name == "InstanceID" {
					continue
				}
				old := reflect.ValueOf(cell.Interface())
				if cell.SetZero(); rows.digest() == before {
					t.Errorf("the digest ignores %s.%s", table.Name, column.Name)
				}
				cell.Set(old)
			}
		}
	}
}

func TestInvalidDataIsRefusedAndCreatesNoTerm(t *testing.T) {
	t.Parallel()
	s, in := emptyStore(t), threeSections()
	in.Sections[1].Key = in.Sections[0].Key
	_, _, err := s.SaveInstance(t.Context(), "Fall", func(*Instance) (Draft, error) { return Draft{Data: in}, nil })
	failWith(t, err, "listed twice")
	same(t, "the number of terms", got(s.lineOf("SELECT count(*) FROM terms")), "0")
}

func (s *Store) lineOf(query string) (line string, err error) {
	err = s.db.QueryRow(query).Scan(&line)
	return line, err
}
