package main

import (
	"context"
	"errors"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"strings"
	"time"

	"timetabledb/db/formats/fet"
	"timetabledb/db/formats/table"
	"timetabledb/solver/score"
)

func isFET(path string) bool { return strings.EqualFold(filepath.Ext(path), ".fet") }

// runFET runs fet-cl, which stops at its first timetable, and scores that. It leaves none if its time runs out.
func (t trial) runFET(ctx context.Context, program string, on term) (m measure, err error) {
	const grace = 10 * time.Second // it may overrun its own limit
	folder, err := os.MkdirTemp("", "bench")
	if err != nil {
		return m, err
	}
	defer func() { _ = os.RemoveAll(folder) }()
	words := []string{program, "--inputfile=" + t.Path, "--outputdir=" + folder,
		fmt.Sprint("--timelimitseconds=", math.Ceil(t.Time.Seconds()))}
	for part := range strings.FieldsSeq("s10 s11 s12 s20 s21 s22") {
		words = append(words, fmt.Sprintf("--randomseed%s=%d", part, t.Seed))
	}
	for report := range strings.FieldsSeq(`statistics xml dayshorizontal daysvertical timehorizontal timevertical
		subgroups groups years teachers teachersfreeperiods rooms subjects activitytags activities`) {
		words = append(words, "--writetimetables"+report+"=false")
	}
	limited, cancel := context.WithTimeout(ctx, t.Time+grace)
	defer cancel()
	begun := time.Now()
	if _, err := output(limited, nil, words...); err != nil && !errors.Is(limited.Err(), context.DeadlineExceeded) {
		return m, err
	}
	m.Seconds = time.Since(begun).Seconds()
	locked := filepath.Join(folder, "timetables", on.name(), on.name()+"_data_and_timetable.fet")
	if _, err := os.Stat(locked); errors.Is(err, os.ErrNotExist) {
		m.GaveUp = true
		return m, nil
	}
	timetable, err := fet.ReadTimetable(locked, on.in, new(table.Log))
	if err != nil {
		return m, err
	}
	if m.judge(score.Evaluate(on.in, timetable)); m.Score.Hard == 0 {
		m.ClashFree = new(m.Seconds)
	}
	return m, nil
}
