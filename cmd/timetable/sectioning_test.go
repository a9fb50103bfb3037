package main

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"timetabledb/cmd/internal/cli"
)

// plantedSection is a section of a synthetic term, with the hours and the students that the term is built around.
type plantedSection struct {
	label    string
	hours    []int
	students int
	labs     []*plantedSection
}

const plantedHours = 40

// writePlantedTerm writes the sheets of a synthetic term, with a course for every 33 students. Half of the courses
// have labs tied to their lectures. Each student asks for six courses, mostly of one programme, that they could
// attend without a clash, and each limit is a tenth above what that takes. The sheets keep none of it.
func writePlantedTerm(t testing.TB, dir string, students int, rules string) {
	t.Helper()
	rng := rand.New(rand.NewPCG(1, 0))
	courses, requests := plantCourses(rng, students/33), "student,course\n"
	for i := range students {
		requests += fmt.Sprintf("Student %d,%s\n", i, strings.Join(plantStudent(rng, courses), "; "))
	}
	sections, rooms := "course,section,component,parent,limit,meetings,lecturer\n", "room,capacity\n"
	sizes := make([][]int, plantedHours)
	for c, lectures := range courses {
		for _, lecture := range lectures {
			for _, s := range append([]*plantedSection{lecture}, lecture.labs...) {
				kind, limit := "lab,"+lecture.label, s.students+s.students/10+1
				if s == lecture {
					kind = "lecture,"
				}
				sections += fmt.Sprintf("C%d,%s,%s,%d,hour x%d,Lecturer %d%s\n", c, s.label, kind, limit, len(s.hours), c,
					lecture.label)
				for _, hour := range s.hours {
					sizes[hour] = append(sizes[hour], limit)
				}
			}
		}
	}
	var seats []int
	for _, needed := range sizes {
		slices.SortFunc(needed, func(a, b int) int { return b - a })
		seats = append(seats, make([]int, max(0, len(needed)-len(seats)))...)
		for i, n := range needed {
			seats[i] = max(seats[i], n)
		}
	}
	for i, n := range seats {
		rooms += fmt.Sprintf("Room %d,%d\n", i, n)
	}
	times := "pattern,days,start,end,length\nhour,Mon | Tue | Wed | Thu | Fri,09:00,17:00,60\n"
	for name, text := range map[string]string{
		"courses": sections, "rooms": rooms, "students": requests, "times": times, "rules": "rule,weight\n" + rules,
	} {
		if err := os.WriteFile(filepath.Join(dir, name+".csv"), []byte(text), 0o644); err != nil {
			t.Fatal(err)
		}
	}
}

func plantCourses(rng *rand.Rand, n int) [][]*plantedSection {
	courses := make([][]*plantedSection, n)
	for c := range courses {
		for i := range 1 + rng.IntN(4) {
			hours := rng.Perm(plantedHours)
			lecture := &plantedSection{label: string(rune('A' + i)), hours: hours[:2]}
			for lab := range c % 2 * (2 + rng.IntN(2)) {
				label := fmt.Sprint(lecture.label, lab+1)
				lecture.labs = append(lecture.labs, &plantedSection{label: label, hours: hours[2+lab:][:1]})
			}
			courses[c] = append(courses[c], lecture)
		}
	}
	return courses
}

func plantStudent(rng *rand.Rand, courses [][]*plantedSection) (asked []string) {
	var busy []int
	programme := 12 * rng.IntN(max(1, len(courses)/12))
	for try := 0; try < 400 && len(asked) < 6; try++ {
		c := (programme + rng.IntN(16)) % len(courses)
		if rng.IntN(7) == 0 {
			c = rng.IntN(len(courses))
		}
		way := []*plantedSection{courses[c][rng.IntN(len(courses[c]))]}
		hours := way[0].hours
		if labs := way[0].labs; labs != nil {
			way = append(way, labs[rng.IntN(len(labs))])
			hours = slices.Concat(hours, way[1].hours)
		}
		taken := func(hour int) bool { return slices.Contains(busy, hour) }
		if name := fmt.Sprint("C", c); !slices.Contains(asked, name) && !slices.ContainsFunc(hours, taken) {
			asked, busy = append(asked, name), append(busy, hours...)
			for _, s := range way {
				s.students++
			}
		}
	}
	return asked
}

// sectionedResult is the part of a solve's JSON that these tests read.
type sectionedResult struct {
	Hard, Soft int
	Students   struct {
		Total     int
		WithClash int `json:"with_clash"`
	}
	Changes struct {
		Changed, Cost int
		Least         int `json:"least_possible"`
		Moved         int `json:"students_moved"`
	}
}

// sectionedTerm imports a planted term, and returns a way to run commands on it.
func sectionedTerm(t testing.TB, students int, rules string) func(args ...string) sectionedResult {
	t.Helper()
	dir, file := t.TempDir(), filepath.Join(t.TempDir(), "term.db")
	writePlantedTerm(t, dir, students, rules)
	command := func(args ...string) (result sectionedResult) {
		var out bytes.Buffer
		if args[0] == "solve" {
			args = append(args, "--format", "json", "--threads", "1", "--seed", "1")
		}
		err := run(t.Context(), append(args, "--db", file), &out, io.Discard)
		if args[0] == "solve" && (err == nil || errors.Is(err, cli.ErrHardViolations)) { // the caller judges those
			err = json.Unmarshal(out.Bytes(), &result)
		}
		if err != nil {
			t.Fatalf("%v: %v\n%s", args, err, &out)
		}
		return result
	}
	command("import", dir, "--term", "T")
	return command
}

func TestStudentsAreSectionedWithoutAClashAndAResolveMovesFew(t *testing.T) {
	t.Parallel()
	const students = 600
	command := sectionedTerm(t, students, "student-clash,hard\n")
	if got := command("solve", "T", "--iterations", "2000000"); got.Hard != 0 || got.Students.Total != students {
		t.Fatalf("got %+v", got)
	}
	command("block", "T", "--course", "C1", "--days", "Mon Tue")
	got := command("solve", "T", "--from", "T", "--iterations", "200000")
	if got.Hard > students/20 {
		t.Errorf("a re-solve too short to end every clash brought others back: %+v", got)
	}
	got = command("solve", "T", "--from", "T@1", "--iterations", "2000000")
	if got.Hard != 0 || got.Changes.Changed == 0 || got.Changes.Moved > students/4 {
		t.Errorf("got %+v", got)
	}
	got = command("solve", "T", "--from", "T", "--max-changes", "1", "--iterations", "500000")
	if got.Hard != 0 || got.Changes.Moved > students/20 {
		t.Errorf("with a change to spend, got %+v", got)
	}
}

func TestARepairThatNeedMoveNoStudentIsProvedLeast(t *testing.T) {
	t.Parallel()
	command := sectionedTerm(t, 300, "")
	command("solve", "T", "--iterations", "300000")
	command("block", "T", "--course", "C1", "--days", "Mon Tue Wed")
	got := command("solve", "T", "--from", "T", "--iterations", "300000")
	if c := got.Changes; got.Hard != 0 || c.Changed == 0 || c.Moved > 0 || c.Cost != c.Least {
		t.Errorf("got %+v", got)
	}
}

// BenchmarkSectioning fails if a student is left with a clash, be that a hard rule or the default.
func BenchmarkSectioning(b *testing.B) {
	for name, rules := range map[string]string{"hard": "student-clash,hard\n", "default": ""} {
		b.Run(name, func(b *testing.B) {
			command := sectionedTerm(b, 2000, rules)
			for b.Loop() {
				got := command("solve", "T", "--time", "20s")
				if b.ReportMetric(float64(got.Soft), "soft"); got.Hard+got.Students.WithClash > 0 {
					b.Fatalf("got %+v", got)
				}
			}
		})
	}
}
