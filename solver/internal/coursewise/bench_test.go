package coursewise

import (
	"os"
	"path/filepath"
	"testing"

	"timetabledb/db/formats/sheets"
	"timetabledb/db/formats/table"
	"timetabledb/solver"
	"timetabledb/solver/model"
)

// BenchmarkPaperSettings is one run on 181 courses with 100 individuals and 500
// generations: on a generated term, and on planted/small where that is at hand.
func BenchmarkPaperSettings(b *testing.B) {
	b.Run("generated", func(b *testing.B) { benchmarkRuns(b, paperTerm(1, 181, 69, 34, 12)) })
	b.Run("small", func(b *testing.B) {
		data := os.Getenv("TIMETABLE_TEST_DATA")
		if data == "" {
			b.Skip("TIMETABLE_TEST_DATA is not set")
		}
		in, _, err := sheets.Read(filepath.Join(data, "planted", "small"), table.Options{}, new(table.Log))
		if err != nil {
			b.Fatal(err)
		}
		benchmarkRuns(b, in)
	})
}

// benchmarkRuns gives each run a new seed, since how early a search ends depends on it.
func benchmarkRuns(b *testing.B, in *model.Instance) {
	for _, s := range []solver.Solver{DE(), GA()} {
		b.Run(s.Info().Name, func(b *testing.B) {
			var seed, evaluations int64
			for b.Loop() {
				seed++
				o := solver.Options{Seed: seed, Threads: 1}
				evaluations += solve(b.Context(), b, s, solver.Problem{Instance: in}, o).Iterations
			}
			b.ReportMetric(float64(evaluations)/float64(b.N), "evaluations/op")
		})
	}
}
