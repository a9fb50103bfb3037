package auto

import (
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"
	"time"

	"timetabledb/db/formats/itc"
	"timetabledb/db/formats/table"
	"timetabledb/solver"
	"timetabledb/solver/diagnose"
	"timetabledb/solver/edit"
	"timetabledb/solver/model"
)

// disruption is a block on the best known timetable of a real term, with the proved price of its repair.
type disruption struct {
	name    string
	problem solver.Problem
	least   int // model.None where there is no repair
}

func disruptions(tb testing.TB) (all []disruption) {
	data := os.Getenv("TIMETABLE_TEST_DATA")
	if data == "" {
		tb.Skip("TIMETABLE_TEST_DATA is not set")
	}
	check := func(err error) {
		if err != nil {
			tb.Fatal(err)
		}
	}
	list, err := os.ReadFile(filepath.Join(data, "disruptions.tsv"))
	check(err)
	for i, line := range strings.Split(strings.TrimSpace(string(list)), "\n")[1:] {
		row, folder := strings.Split(line, "\t"), filepath.Join(data, "itc")
		old, err := itc.Read(filepath.Join(folder, row[0]+".ctt"), table.Options{}, &table.Log{})
		check(err)
		solution := filepath.Join(folder, "solutions", row[0]+"-best.sol")
		best, err := itc.ReadSolution(solution, old, table.Options{}, &table.Log{})
		check(err)
		d := disruption{name: row[0] + "-" + strconv.Itoa(i+1)}
		d.problem = solver.Restart{Instance: old, Timetable: best}.Problem(blocked(old, strings.Fields(row[1])))
		if d.least, err = strconv.Atoi(row[2]); err != nil {
			d.least = model.None
		}
		all = append(all, d)
	}
	return all
}

// blocked applies the flags of the command block.
func blocked(old *model.Instance, flags []string) *model.Instance {
	in, when := old.Clone(), model.Time{Slot: model.WholeWeek()}
	var owners []model.Owner
	for i := 0; i < len(flags); i += 2 {
		hour, _ := strconv.Atoi(strings.TrimSuffix(flags[i+1], ":00"))
		switch name := strings.TrimPrefix(flags[i], "--"); name {
		case "days":
			when.Days = model.Mon << (strings.Index(model.AllDays.String(), flags[i+1]) / len("Mon "))
		case "start":
			when.Start = model.Clock(60 * hour)
		case "end":
			when.End = model.Clock(60 * hour)
		default:
			owners = append(owners, model.Owner{Kind: model.Kind(name), Name: flags[i+1]})
		}
	}
	for _, owner := range owners {
		edit.Block(in, owner, when)
	}
	return in
}

// repair solves a disruption, and reports whether the result was proved.
func (d *disruption) repair(tb testing.TB, o solver.Options) bool {
	out, err := solver.Run(tb.Context(), []solver.Solver{Solver{}}, d.problem, o)
	switch got := out.Verdict; {
	case err != nil:
		tb.Fatal(err)
	case d.least == model.None:
		if got.Hard == 0 || len(diagnose.Quick(d.problem)) == 0 {
			tb.Errorf("%s has no repair, which should be found and explained", d.name)
		}
		return true
	case got.Hard > 0 || got.ChangeCost != d.least || out.LeastChange > d.least:
		tb.Errorf("%s: %d hard at a price of %d, and the bound %d; the least is %d",
			d.name, got.Hard, got.ChangeCost, out.LeastChange, d.least)
	}
	return out.LeastChange == d.least
}

func TestRealDisruptionsAreRepairedAtTheLeastPriceWithAProof(t *testing.T) {
	t.Parallel()
	for i, d := range disruptions(t) {
		if i%3 == 1 && !d.repair(t, solver.Options{Seed: 1, Threads: 1, Iterations: 4_000_000}) {
			t.Errorf("%s was not proved", d.name)
		}
	}
}

func BenchmarkDisruptions(b *testing.B) {
	all := disruptions(b)
	for b.Loop() {
		var slowest time.Duration
		proved := 0
		for _, d := range all {
			begun := time.Now()
			if d.repair(b, solver.Options{Seed: 1}) {
				proved++
			}
			slowest = max(slowest, time.Since(begun))
		}
		b.ReportMetric(slowest.Seconds(), "s/slowest")
		b.ReportMetric(float64(proved), "proved")
		b.ReportMetric(float64(len(all)), "disruptions")
	}
}
