//go:build unix

package main

import (
	"os"
	"strings"
	"syscall"
	"testing"
)

func TestInterruptStoresTheBestSoFar(t *testing.T) {
	t.Parallel()
	o := newOffice(t)
	for _, signal := range []os.Signal{os.Interrupt, syscall.SIGTERM} {
		solve := o.start("timetable" + quickSolve + " --param wait=1").until("waiting")
		solve.signal(signal).ends(exitInterrupted, "interrupted")
		if !strings.Contains(solve.stdout.String(), "this is its best timetable so far") {
			t.Errorf("after %v the summary is\n%s", signal, &solve.stdout)
		}
	}
	o.wantColumn("interrupted interrupted", "status", "runs")
	o.wantColumn("1 2 3", "version", "log")
}

func TestASecondInterruptDoesNotWaitForTheSolver(t *testing.T) {
	t.Parallel()
	o := newOffice(t)
	solve := o.start("timetable" + quickSolve + " --param wait=2").until("waiting")
	solve.signal(os.Interrupt).until("press Ctrl-C again").signal(os.Interrupt).ends(exitInterrupted, "")
	o.wantColumn("abandoned", "status", "runs")
}

func TestInterruptEndsACommandThatCannotBeCancelled(t *testing.T) {
	t.Parallel()
	stuck := office{t, t.TempDir()}.start("stuck-command")
	stuck.until("waiting").signal(os.Interrupt).ends(exitInterrupted, "interrupted")
}
