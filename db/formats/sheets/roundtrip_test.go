package sheets

import (
	"bytes"
	"fmt"
	"io"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"timetabledb/db/formats/itc"
	"timetabledb/db/formats/table"
	"timetabledb/solver/model"
	"timetabledb/solver/score"
)

func writeFile(t testing.TB, path string, write func(io.Writer) error) {
	t.Helper()
	var out bytes.Buffer
	if err := write(&out); err != nil {
		t.Fatal(err)
	}
	if err := os.WriteFile(path, out.Bytes(), 0o600); err != nil {
		t.Fatal(err)
	}
}

// spelt shows all of an instance, without the differences that the store ignores too.
func spelt(in *model.Instance) string {
	in = in.Clone()
	in.Calendar.PeriodMinutes = in.Calendar.Period()
	return strings.NewReplacer("(nil)", "{}", "}, model.", "},\nmodel.").Replace(fmt.Sprintf("%#v", *in))
}

func checkRoundTrip(t *testing.T, in *model.Instance, dir string, asWorkbook bool) {
	t.Helper()
	book, path := NewBook(in), dir
	if asWorkbook {
		path = filepath.Join(dir, "book.xlsx")
		writeFile(t, path, book.WriteWorkbook)
	} else {
		exists := func(name string) bool { _, err := os.Stat(filepath.Join(dir, name)); return err == nil }
		for name, write := range book.FilesOver(exists) {
			writeFile(t, filepath.Join(dir, name), write)
		}
	}
	back, keep, err := Read(path, table.Options{}, new(table.Log))
	if err != nil || keep.Pins || keep.Windows != nil {
		t.Fatalf("%v (keeping %v)", err, keep)
	}
	got, want := strings.Split(spelt(back), "\n"), strings.Split(spelt(in), "\n")
	for i := range want {
		if i >= len(got) || got[i] != want[i] {
			t.Fatalf("wrote %s\n read %s", want[i], got[min(i, len(got)-1)])
		}
	}
}

// awkward names are those that a sheet could take for something else.
var awkward = []string{
	"a", "A", "b", "a b", "ab", " a", "a ", "001", "1", "1.0", "1-2", "a;b", "a; b", ";", "a,b", "a/b",
	"none", "None", "Ninguno", "Total", "#N/A", `"a"`, `"`, `a"b`, `"a\n"`, "=1+1", "'=1", "-", "-5", "@a", `="1"`,
	"a\nb", "a\r\nb", "\t", " ", "a\u00a0b", "é", "e\u0301", "É", "\u200b", "\x00", "\x1b[2J", "\xff",
	"\ufffd", "\uffff", "_x0041_", "a x3", "a?", "ax3", "a*2", "room", "course",
	"sep=;", "教室", "😀", "<b>&amp;", "2027-01-02", "TRUE", "a#1", "b#1", "a/b#1", "a|b", "1#2",
}

type generator struct{ *rand.Rand }

func (g generator) chance(in int) bool { return g.IntN(in) == 0 }

func (g generator) text() string {
	if g.chance(2) {
		return ""
	}
	return awkward[g.IntN(len(awkward))]
}

func (g generator) names(least, most int) []string {
	var names []string
	for _, i := range g.Perm(len(awkward))[:least+g.IntN(most-least+1)] {
		names = append(names, awkward[i])
	}
	return names
}

func (g generator) some(n int) []int { return g.Perm(n)[:g.IntN(n+1)*g.IntN(2)] }

func (g generator) limit() model.Limit {
	if g.chance(3) {
		return model.Limit{}
	}
	return model.AtMost(g.IntN(3000) * g.IntN(2))
}

func (g generator) slot() model.Slot {
	clock := func() model.Clock {
		return []model.Clock{0, model.EndOfDay, 90, model.Clock(g.IntN(1441)), model.Clock(g.IntN(1441))}[g.IntN(5)]
	}
	a, b := clock(), clock()
	return model.Slot{Days: model.Days(1 + g.IntN(127)), Start: min(a, b), End: max(a, b)}
}

func (g generator) dates() model.Dates {
	first := model.NewDate(2027, 1, g.IntN(300))
	last := first + model.Date(g.IntN(99))
	return model.Dates{First: first * model.Date(g.IntN(2)), Last: last * model.Date(g.IntN(2))}
}

func (g generator) resources() *model.Instance {
	rules := model.Rules{model.RoomGaps: model.Weight(g.IntN(5) - 1), model.ChangedRoom: model.MaxWeight}
	in, zone := &model.Instance{Rules: rules}, []string{"", "UTC", g.text()}[g.IntN(3)]
	in.Calendar = model.Calendar{Dates: g.dates(), Timezone: zone, PeriodMinutes: g.IntN(1441)}
	for range g.IntN(3) {
		day := model.NewDate(2027, 1, g.IntN(300))
		days := model.Dates{First: day, Last: day + model.Date(g.IntN(2))}
		h := []model.Holiday{{}, {Start: 780}, {Start: 540, End: 600}, {End: 720}, {RunsAs: model.Mon}}[day%5]
		h.Dates, h.Name = days, g.text()
		in.Calendar.Holidays = append(in.Calendar.Holidays, h)
	}
	for _, n := range g.names(0, 8) {
		types := append(g.names(0, 2), g.text())[g.IntN(2):]
		in.Rooms = append(in.Rooms, model.Room{Name: n, Capacity: g.limit(), Types: types, Building: g.text()})
	}
	for _, n := range g.names(0, 8) {
		in.Lecturers = append(in.Lecturers, model.Lecturer{
			Name: n, Profiles: g.names(0, 2), WeeklyMinutes: g.limit(), DailyMinutes: g.limit(), Days: g.limit(),
		})
	}
	for _, n := range g.names(0, 5) {
		in.Groups = append(in.Groups, model.Group{Name: n, Program: g.text(), DailyMinutes: g.limit()})
	}
	for _, n := range g.names(1, 3) {
		in.Patterns = append(in.Patterns, model.Pattern{Name: n, Slots: slices.Compact([]model.Slot{g.slot(), g.slot()})})
	}
	return in
}

func (g generator) section(in *model.Instance, key model.Key) model.Section {
	s := model.Section{
		Key: key, Title: g.text(), Students: g.IntN(3) * 600, WeeklyMinutes: g.IntN(2) * g.IntN(10081), Profile: g.text(),
		Lecturers: g.some(len(in.Lecturers)), Groups: g.some(len(in.Groups)), MinDays: g.IntN(3),
	}
	s.ChooseLecturer = len(s.Lecturers) == 0 && g.chance(2)
	for range g.IntN(4) {
		m := model.Meeting{Pattern: g.IntN(len(in.Patterns)), Optional: g.chance(3), RoomType: g.text()}
		if g.chance(4) {
			m.Rooms, m.UsualRooms, m.Dates = g.some(len(in.Rooms)), g.some(len(in.Rooms)), g.dates()
			m.NoRoom = len(m.Rooms) == 0 && g.chance(2)
		}
		s.Meetings = append(s.Meetings, slices.Repeat([]model.Meeting{m}, 1+g.IntN(2))...)
	}
	return s
}

// hold adds a link, a pin or a window, which may make the instance invalid.
func (g generator) hold(in *model.Instance, a, b model.Ref) {
	switch g.IntN(4) {
	case 0:
		in.Meeting(a).Shared = g.text()
		in.Meeting(b).Shared = in.Meeting(a).Shared
	case 1:
		in.Meeting(a).SameTime = g.text()
		in.Meeting(b).SameTime = in.Meeting(a).SameTime
	case 2:
		slot := in.Patterns[in.Meeting(a).Pattern].Slots[0]
		in.Pins = append(in.Pins, model.Pin{
			Section: a.Section, Meeting: []int{a.Meeting, a.Meeting, model.None}[g.IntN(3)],
			Days:  slot.Days * model.Days(g.IntN(2)),
			Start: []model.Clock{slot.Start, model.None}[g.IntN(2)], End: []model.Clock{slot.End, model.None}[g.IntN(2)],
			Room: g.IntN(2) - 1, Lecturer: g.IntN(2) - 1,
		})
	default:
		named := []string{g.text(), in.Sections[a.Section].Key.Course}[g.IntN(2)]
		owner := model.Owner{Kind: model.KeepAll().Windows[g.IntN(4)], Name: named}
		when, level := model.Time{Slot: g.slot(), Dates: g.dates()}, model.Level(levels[g.IntN(len(levels))].name)
		in.Windows = append(in.Windows, model.Window{Owner: owner, Time: when, Level: level})
	}
}

func (g generator) instance() *model.Instance {
	in := g.resources()
	for _, course := range g.names(0, 4) {
		for _, label := range append(g.names(1, 2), "")[g.IntN(2):] {
			in.Sections = append(in.Sections, g.section(in, model.Key{Course: course, Section: label}))
		}
	}
	refs := in.Refs()
	for range min(len(refs), 30) {
		next := in.Clone()
		if g.hold(next, refs[g.IntN(len(refs))], refs[g.IntN(len(refs))]); next.Validate() == nil {
			in = next
		}
	}
	for range min(len(refs), 1) * g.IntN(4) * 25 {
		next := in.Clone()
		if g.extra(next, pick(g, refs...)); score.Validate(next) == nil {
			in = next
		}
	}
	return in
}

func TestEveryValidInstanceReadsBackAsItWas(t *testing.T) {
	dir := t.TempDir()
	for seed := range uint64(110) {
		t.Run(fmt.Sprint("seed ", seed), func(t *testing.T) {
			in := generator{rand.New(rand.NewPCG(seed, 1))}.instance()
			if err := in.Validate(); err != nil {
				t.Fatal(err)
			}
			checkRoundTrip(t, in, dir, seed%11 == 0)
		})
	}
}

func dataFolder(t testing.TB) string {
	dir := os.Getenv("TIMETABLE_TEST_DATA")
	if dir == "" {
		t.Skip("TIMETABLE_TEST_DATA is not set")
	}
	return dir
}

func TestRealAndPlantedTermsReadBackAsTheyWere(t *testing.T) {
	files, _ := filepath.Glob(filepath.Join(dataFolder(t), "itc", "*ctt"))
	planted, _ := filepath.Glob(filepath.Join(dataFolder(t), "planted", "*", "courses.csv"))
	college := filepath.Join(dataFolder(t), "college", "courses.csv")
	if len(files) == 0 || len(planted) == 0 {
		t.Fatal("the data folder lacks terms")
	}
	for i, path := range slices.Concat(files, planted, []string{college}) {
		var in *model.Instance
		var err error
		if i < len(files) {
			in, err = itc.Read(path, table.Options{}, new(table.Log))
		} else {
			in, _, err = Read(filepath.Dir(path), table.Options{}, new(table.Log))
		}
		if err != nil {
			t.Fatal(err)
		}
		checkRoundTrip(t, in, t.TempDir(), false)
		if len(in.Sections) < 60 {
			checkRoundTrip(t, in, t.TempDir(), true)
		}
	}
}

func TestTheWorkbookHoldsTextAndNoFormula(t *testing.T) {
	in := &model.Instance{Rooms: []model.Room{{Name: "=1+1", Capacity: model.AtMost(30)}, {Name: "001"}}}
	var first, second bytes.Buffer
	for _, out := range []*bytes.Buffer{&first, &second} {
		if err := NewBook(in).WriteWorkbook(out); err != nil {
			t.Fatal(err)
		}
	}
	if !bytes.Equal(first.Bytes(), second.Bytes()) {
		t.Error("the same term gives two different files")
	}
	x, err := excelize.OpenReader(&first)
	if err != nil {
		t.Fatal(err)
	}
	for cell, want := range map[string]string{"A2": "=1+1", "A3": "001", "A9": ""} {
		text, _ := x.GetCellValue("rooms", cell)
		formula, _ := x.GetCellFormula("rooms", cell)
		id, _ := x.GetCellStyle("rooms", cell)
		if style, err := x.GetStyle(id); err != nil || text != want || formula != "" || style.NumFmt != 49 {
			t.Errorf("%s holds %q with the formula %q and the style %+v", cell, text, formula, style)
		}
	}
}
