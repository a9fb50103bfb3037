package auto

import (
	"os"
	"path/filepath"
	"slices"
	"testing"
	"time"

	"timetabledb/db/formats/itc"
	"timetabledb/db/formats/table"
	"timetabledb/solver"
	"timetabledb/solver/model"
)

// withDiaryRules returns a copy of a term that has soft rules on gaps, breaks, runs and daily hours for every
// group, or has none of them. Lunch is a period in the middle of the day.
func withDiaryRules(given *model.Instance, on bool) *model.Instance {
	in, first, last := given.Clone(), model.EndOfDay, model.Clock(0)
	for _, p := range in.Patterns {
		for _, slot := range p.Slots {
			first, last = min(first, slot.Start), max(last, slot.End)
		}
	}
	noon, period := first+(last-first)/120*60, float64(in.Calendar.Period())
	rows := []model.Constraint{
		{Rule: model.GroupGaps}, {Rule: "break", Values: []float64{period}, Start: noon - 60, End: noon + 60},
		{Rule: "max-run", Values: []float64{3}}, {Rule: model.DailyHours, Values: []float64{4}},
	}
	for _, row := range rows {
		in.Constraints = slices.DeleteFunc(in.Constraints, func(c model.Constraint) bool { return c.Rule == row.Rule })
		if _, standard := row.Rule.Default(); standard {
			in.Rules[row.Rule] = model.Off
		}
		if row.For, row.Weight = model.ForGroup, 2; on {
			in.Constraints = append(in.Constraints, row)
		}
	}
	return in
}

func realTerm(b *testing.B, name string) *model.Instance {
	b.Helper()
	data := os.Getenv("TIMETABLE_TEST_DATA")
	if data == "" {
		b.Skip("TIMETABLE_TEST_DATA is not set")
	}
	in, err := itc.Read(filepath.Join(data, "itc", name), table.Options{}, &table.Log{})
	if err != nil {
		b.Fatal(err)
	}
	return in
}

// BenchmarkDiaryRules reports the moves a second with the diary rules on, as a share of those with them off.
func BenchmarkDiaryRules(b *testing.B) {
	for _, name := range []string{"comp05.ctt", "comp07.ctt", "comp12.ctt", "UUMCAS_A131.ectt"} {
		b.Run(name, func(b *testing.B) {
			in := realTerm(b, name)
			var speed [2]float64
			for b.Loop() {
				for i := range speed {
					p, o := solver.Problem{Instance: withDiaryRules(in, i == 1)}, solver.Options{Time: 2 * time.Second, Threads: 1}
					out, err := solver.Run(b.Context(), []solver.Solver{Solver{}}, p, o)
					if err != nil {
						b.Fatal(err)
					}
					speed[i] += float64(out.Iterations) / out.Elapsed.Seconds() / 1e6
				}
			}
			b.ReportMetric(speed[0]/float64(b.N), "million/s-off")
			b.ReportMetric(speed[1]/speed[0], "share-on")
		})
	}
}
