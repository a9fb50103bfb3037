package db

import (
	"fmt"
	"os/exec"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"timetabledb/solver"
	"timetabledb/solver/model"
	"timetabledb/solver/score"
)

func secondVersion(t *testing.T, s *Store, term, columns, view, order string) [][]any {
	t.Helper()
	text := fmt.Sprintf("SELECT %s FROM %s WHERE term = :term AND version = 2 ORDER BY %s", columns, view, order)
	return selectRows(t, s, text, map[string]any{"term": term})
}

func TestMeetingsViewListsEveryPlacedWeekday(t *testing.T) {
	t.Parallel()
	forMessyTerms(t, func(s *Store, term string, m messyTerm) {
		var want [][]any
		for _, r := range m.Refs() {
			p, section, dates := m.placed.At(r), m.Sections[r.Section], m.DatesOf(r)
			for day := range p.Slot.Days.Each() {
				add(&want, []any{
					section.Key.Course, section.Key.Section, r.Meeting + 1,
					zeroAsNull(strings.Join(m.LecturerNames(m.placed.LecturersOf(r)), "; ")),
					zeroAsNull(m.RoomName(p.Room)), day, p.Slot.Start, p.Slot.End, zeroAsNull(dates.First), zeroAsNull(dates.Last),
					calendarHours([]sitting{{Time: m.timeOn(day, model.Slot{End: 60, Weeks: p.Slot.Weeks}, dates)}}),
					zeroAsNull(p.Slot.Weeks), zeroAsNull(m.Meeting(r).Type),
				})
			}
		}
		const columns = "course, section, meeting, lecturer, room, day, start_time, end_time, " +
			"first_date, last_date, weeks, in_weeks, type"
		sameRows(t, term, 0, secondVersion(t, s, term, columns, "v_meetings", "section_id, meeting, day_number"), want)
	})
}

func TestSectionsViewSumsUpEachSection(t *testing.T) {
	t.Parallel()
	forMessyTerms(t, func(s *Store, term string, m messyTerm) {
		var want [][]any
		for i, section := range m.Sections {
			var slots []model.Slot
			var times, rooms []string
			for _, p := range m.placed[i].Meetings {
				if p.Placed() {
					add(&slots, p.Slot)
				}
				if p.Room != model.None {
					add(&rooms, m.RoomName(p.Room))
				}
			}
			for _, slot := range slices.Compact(slices.SortedFunc(slices.Values(slots), model.Slot.Compare)) {
				add(&times, slot.String())
			}
			slices.Sort(rooms)
			add(&want, []any{
				zeroAsNull(strings.Join(times, "; ")), zeroAsNull(strings.Join(slices.Compact(rooms), "; ")),
				zeroAsNull(section.Students),
				weeklyHours(m.sittings(func(r model.Ref) bool { return r.Section == i })), len(section.Meetings), len(slots),
			})
		}
		sameRows(t, term, 0, secondVersion(t, s, term, "times, rooms, students, hours, meetings, placed", "v_sections",
			"section_id"), want)
	})
}

func TestRoomUseViewAgreesWithTheModel(t *testing.T) {
	t.Parallel()
	forMessyTerms(t, func(s *Store, term string, m messyTerm) {
		var want [][]any
		for i, room := range m.Rooms {
			sections := 0
			for _, a := range m.placed {
				if slices.ContainsFunc(a.Meetings, func(p model.Placement) bool { return p.Room == i }) {
					sections++
				}
			}
			held := m.sittingsIn(i)
			add(&want, []any{
				room.Name, zeroAsNull(strings.Join(room.Types, "; ")), sections, heaviest(held, func(s []sitting) int {
					return len(s)
				}),
				weeklyHours(held), heaviest(held, summedHours), calendarHours(held), m.meanStudents(i),
			})
		}
		const columns = "room, room_type, sections, classes, hours, class_hours, term_hours, mean_students"
		sameRows(t, term, 0, secondVersion(t, s, term, columns, "v_room_use", "room"), want)
	})
}

func TestLecturerLoadViewAgreesWithTheModelAndTheScorer(t *testing.T) {
	t.Parallel()
	forMessyTerms(t, func(s *Store, term string, m messyTerm) {
		over := map[int]int{}
		for _, v := range score.Evaluate(m.Instance, m.placed).Violations {
			if v.Rule == model.LecturerLoad {
				over[v.Lecturer] = v.Units
			}
		}
		var want [][]any
		for i, lecturer := range m.Lecturers {
			sections, students, courses := 0, 0, map[string]bool{}
			for n, section := range m.Sections {
				if slices.Contains(m.placed[n].AllLecturers(), i) {
					sections, students, courses[section.Key.Course] = sections+1, students+section.Students, true
				}
			}
			taught := m.sittingsOf(i, 1)
			add(&want, []any{
				lecturer.Name, sections, len(courses), zeroAsNull(students), heaviest(taught, daysTaken),
				weeklyHours(taught), heaviest(taught, summedHours), weeklyHours(m.sittingsOf(i, 2)), calendarHours(taught), over[i],
			})
		}
		const columns = "lecturer, sections, courses, students, days, hours, class_hours, team_hours, " +
			"term_hours, max(0, ceil(class_hours - max_hours))"
		sameRows(t, term, 0, secondVersion(t, s, term, columns, "v_lecturer_load", "lecturer"), want)
	})
}

func TestViolationsViewHoldsWhatTheScorerFound(t *testing.T) {
	t.Parallel()
	forMessyTerms(t, func(s *Store, term string, m messyTerm) {
		var want [][]any
		for _, v := range score.Evaluate(m.Instance, m.placed).Violations {
			var sections []string
			for _, i := range v.Sections {
				add(&sections, m.Sections[i].Key.String())
			}
			add(&want, []any{
				v.Rule, v.Hard, v.Units, v.Cost, strings.Join(sections, "; "),
				zeroAsNull(m.RoomName(v.Room)), zeroAsNull(v.Day), v.Describe(m.Instance, m.placed),
			})
		}
		const columns = "rule, iif(is_hard, 'true', 'false'), units, cost, sections, room, day, message"
		sameRows(t, term, 0, secondVersion(t, s, term, columns, "v_violations", "violation_id"), want)
	})
}

func TestFlagsAndPeriodsFollowPublications(t *testing.T) {
	t.Parallel()
	s, ctx := emptyStore(t), t.Context()
	for _, term := range []string{"Fall", "Fall", "Fall", "Spring", "Spring"} {
		saveTimetable(t, s, term, inRooms(0, 1, 0))
	}
	// Recorded out of order, and with two on one day, of which the later stands.
	for _, p := range []struct {
		version string
		day     int
	}{{"Fall@3", 20}, {"Fall@2", 20}, {"Fall@1", 5}} {
		got(s.Publish(ctx, p.version, PublishOptions{AsOf: model.NewDate(2020, 8, p.day)}))
	}
	got(s.ArchiveTerm(ctx, "Spring", true))
	sameRows(t, "the flags", 0, selectRows(t, s,
		"SELECT term, version, is_newest, is_published, is_current, is_archived FROM v_versions ORDER BY term_order, version",
		nil),
		[][]any{
			{"Fall", 1, 0, 0, 0, 0}, {"Fall", 2, 0, 1, 1, 0}, {"Fall", 3, 1, 0, 0, 0}, {"Spring", 1, 0, 0, 0, 1},
			{"Spring", 2, 1, 0, 1, 1},
		})
	const fifth, twentieth = "2020-08-05T00:00:00Z", "2020-08-20T00:00:00Z"
	sameRows(t, "the periods", 0, selectRows(t, s,
		"SELECT version, official_from, official_until FROM v_publications ORDER BY version", nil),
		[][]any{{1, fifth, twentieth}, {2, twentieth, nil}, {3, twentieth, twentieth}})
	for day, want := range map[int][][]any{
		4: nil, 5: {{"Fall", 1, fifth, twentieth, ""}}, 19: {{"Fall", 1, fifth, twentieth, ""}},
		20: {{"Fall", 2, twentieth, nil, ""}},
	} {
		sameRows(t, fmt.Sprint("what was official on day ", day),
			0, reportRows(t, s, ReportOfficial, ReportArgs{Date: model.NewDate(2020, 8, day)}), want)
	}
}

// stockShell runs SQL in the system's sqlite3, which may be years older than the driver.
func stockShell(t *testing.T, s *Store, script string) string {
	t.Helper()
	path, err := exec.LookPath("sqlite3")
	if err != nil {
		t.Skip("sqlite3 is not installed")
	}
	shell := exec.CommandContext(t.Context(), path, "-readonly", "-batch", "-bail", "-list", "-noheader", s.absolute)
	shell.Stdin = strings.NewReader(script)
	out, err := shell.CombinedOutput()
	if err != nil {
		t.Fatalf("sqlite3: %v\n%s", err, out)
	}
	return string(out)
}

// storeWithEverything has rows in every view.
func storeWithEverything(t *testing.T) *Store {
	s, m := emptyStore(t), newMessyTerm(7)
	m.Groups = []model.Group{{Name: "Y1"}, {Name: "Y1-A", Parents: model.IndexesOf(0)},
		{Name: "Y1-A1", Parents: model.IndexesOf(1)}}
	m.Sections[0].Groups, m.Sections[3].Groups, m.Sections[6].Groups = []int{0}, []int{2, 1}, []int{2}
	m.Students = []model.Student{
		{Name: "S1", Groups: []int{1}, Courses: []model.Key{m.Sections[9].Key, m.Sections[0].Key}},
	}
	m.Travel = []model.Way{
		{From: "Room 1", To: "Room 2", Minutes: 5}, {From: "Room 2", To: "Room 1", Minutes: 7},
		{From: "Room 1", To: "Room 3", Minutes: 9},
	}
	m.Constraints = []model.Constraint{{
		Rule: "break", Weight: 3, For: model.ForGroup, Names: []model.Target{{Name: "Y1"}, {Name: "Y1-A"}},
		Values: []float64{45}, Days: model.Mon | model.Fri, Start: 720, End: 840,
	}}
	first := got(s.ImportTimetables(t.Context(), importOf("Fall", m.Instance, m.placed)))[0].Version
	settings := Settings{
		Solver: "de", Options: solver.Options{Params: solver.Params{"size": "100", "cr": "0.9", "mode": "rand"}},
	}
	saveRun(t, s, RunSpec{Settings: settings, Instance: first.Instance, Start: first}, m.placed)
	got(s.Publish(t.Context(), "Fall@1", PublishOptions{}))
	return s
}

func TestViewsOfGroupsStudentsTravelAndRules(t *testing.T) {
	t.Parallel()
	s := storeWithEverything(t)
	for text, want := range map[string][][]any{
		"course, student_group, is_named FROM v_section_groups WHERE is_current": {
			{"C0", "Y1", 1}, {"C0", "Y1-A", 0}, {"C0", "Y1-A1", 0}, {"C1", "Y1-A", 1}, {"C1", "Y1-A1", 1}, {"C2", "Y1-A1", 1},
		},
		"student, course, enrolled_by FROM v_enrolments WHERE is_current": {
			{"S1", "C0", "group"}, {"S1", "C1", "group"}, {"S1", "C3", "name"},
		},
		"student, student_group, courses FROM v_students": {{"S1", "Y1-A", "C3/000; C0/000"}},
		"student_group, parent, subgroups FROM v_groups":  {{"Y1", nil, 2}, {"Y1-A", "Y1", 1}, {"Y1-A1", "Y1-A", 0}},
		"from_place, to_place, minutes FROM v_travel": {
			{"Room 1", "Room 2", 5}, {"Room 1", "Room 3", 9}, {"Room 2", "Room 1", 7}, {"Room 3", "Room 1", 9},
		},
		"rule, is_hard, weight, name, value, days, end_time FROM v_rules WHERE rule IN ('break', 'pinned')": {
			{"break", 0, 3, "Y1; Y1-A", "45", "Mon Fri", "14:00"}, {"pinned", 1, nil, nil, nil, nil, nil},
		},
	} {
		sameRows(t, text, 0, selectRows(t, s, "SELECT "+text+" ORDER BY 1, 2", nil), want)
	}
}

func TestRunViewsSpellOutParameters(t *testing.T) {
	t.Parallel()
	s := storeWithEverything(t)
	sameRows(t, "the run", 0, selectRows(t, s,
		"SELECT run, term, version, solver, params, status, started_from FROM v_runs", nil),
		[][]any{{1, "Fall", 2, "de", "cr=0.9 mode=rand size=100", "done", "Fall@1"}})
	sameRows(t, "its parameters", 0, selectRows(t, s, "SELECT name, value, number FROM v_run_params ORDER BY name", nil),
		[][]any{{"cr", "0.9", 0.9}, {"mode", "rand", nil}, {"size", "100", 100}})
}

func TestEveryViewGivesTheSameRowsInTheStockShell(t *testing.T) {
	t.Parallel()
	s := storeWithEverything(t)
	for _, view := range got(s.Relations(t.Context())) {
		if !view.View {
			continue
		}
		var cells []string
		for _, column := range view.Columns {
			add(&cells, fmt.Sprintf("iif(typeof(%[1]s) = 'real', printf('%%.6f', %[1]s), quote(%[1]s))", column))
		}
		text := fmt.Sprintf("SELECT %s FROM %s ORDER BY 1;", strings.Join(cells, " || ',' || "), view.Name)
		var want strings.Builder
		for _, row := range selectRows(t, s, text, nil) {
			fmt.Fprintln(&want, row[0])
		}
		if have := stockShell(t, s, text); have == "" || have != want.String() {
			t.Errorf("in the shell, %s is\n%s\nwant\n%s", view.Name, have, &want)
		}
	}
}

// A plan is sound if it scans only terms, weekdays and its own subqueries, and
// passes over a whole version's rows only in its outer loop.
func TestViewsReadOnlyTheVersionAskedFor(t *testing.T) {
	t.Parallel()
	s := emptyStore(t)
	scan := regexp.MustCompile(`(?m)(SCAN [^twxy(]|AUTOMATIC|MATERIALIZE|SEARCH (a|al|vm|e) .*\(version_id=\?\)$|` +
		`SEARCH sc .*\(instance_id=\?\)$).*`)
	views := slices.DeleteFunc(got(s.Relations(t.Context())), func(r Relation) bool {
		return !slices.Contains(r.Columns, "is_current")
	})
	if len(views) < 9 {
		t.Fatalf("only %d views have is_current", len(views))
	}
	for _, engine := range []string{"driver", "shell"} {
		for _, view := range views {
			for _, filter := range []string{"term = 'Fall' AND version = 3", "is_current"} {
				text, plan := "EXPLAIN QUERY PLAN SELECT * FROM "+view.Name+" WHERE "+filter+";", ""
				if engine == "shell" {
					plan = stockShell(t, s, text)
				} else {
					for _, row := range selectRows(t, s, text, nil) {
						plan += fmt.Sprintln(row[3])
					}
				}
				slow := scan.FindAllString(plan, -1)
				if view.Name == "v_section_lecturers" && len(slow) == 1 && strings.HasPrefix(slow[0], "SEARCH al") {
					continue
				}
				if slow != nil || !strings.Contains(plan, "(term_id=?") {
					t.Errorf("in the %s, %s has %s", engine, text, strconv.Quote(strings.Join(slow, "; ")))
				}
			}
		}
	}
}
