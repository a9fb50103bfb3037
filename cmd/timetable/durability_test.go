//go:build unix

package main

import (
	"database/sql"
	"fmt"
	"io"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"timetabledb/cmd/internal/clitest"
)

const journal = defaultDatabase + "-journal"

func (o office) sizeOf(name string) int64 {
	info, err := os.Stat(o.path(name))
	if err != nil {
		return 0
	}
	return info.Size()
}

// writers are the commands that the tests kill.
var writers = []string{" import term --term Spring", " import-schedule schedule.csv --term Fall", quickSolve}

// wantWhole checks the file after a kill. first is the export of Fall@1 from before it.
func (o office) wantWhole(first string) {
	o.Helper()
	o.inProcess("verify")
	exported := o.inProcess("export", "Fall@1", "--format", "csv")
	if exported != first || strings.Contains(o.column("status", "runs"), "running") {
		o.Fatal("after the kill, Fall@1 has changed or a run is shown as running")
	}
}

// killAfter kills the program some time after it begins to write, unless it has ended by then.
func (c *child) killAfter(delay time.Duration) {
	ended := make(chan struct{})
	go func() {
		_, _ = io.Copy(io.Discard, c.stderr)
		close(ended)
	}()
	for over := false; !over && c.sizeOf(journal) == 0; {
		select {
		case <-ended:
			over = true
		case <-time.After(200 * time.Microsecond):
		}
	}
	time.Sleep(delay)
	_ = c.Process.Kill() // it may be gone
	<-ended
	_ = c.Wait()
}

// Where these kills land depends on the machine. Those of kill_linux_test.go are sure to hit a write.
func TestRandomKillsLeaveAFileThatVerifies(t *testing.T) {
	t.Parallel()
	o, random := newOffice(t), rand.New(rand.NewPCG(1, 2))
	first := o.inProcess("export", "Fall@1", "--format", "csv")
	for round, line := range slices.Repeat(writers, 2) {
		o.writeSchedule(fmt.Sprint("round ", round))
		o.start("timetable" + line).killAfter(time.Duration(random.Int64N(int64(10 * time.Millisecond))))
		o.wantWhole(first)
		o.inProcess("term", "order", "--reset") // a write, which clears away a journal that needed no replay
	}
}

func TestADeadRunIsAbandonedAndALiveOneIsNot(t *testing.T) {
	t.Parallel()
	o := newOffice(t)
	live := o.start("timetable" + quickSolve + " --param wait=1").until("waiting")
	dead := o.start("timetable" + quickSolve + " --param wait=1").until("waiting")
	o.wantColumn("running running", "status", "runs")
	dead.signal(os.Kill).ends(-1, "")
	o.wantColumn("running abandoned", "status", "runs")
	o.lock("BEGIN EXCLUSIVE")() // a search holds no lock
	o.inProcess("block", "Fall", "--room", "Room 0")
	o.release()
	live.ends(exitDone, "Fall@2 was made for earlier data")
	o.wantColumn("done abandoned", "status", "runs")
}

func TestASolveNamesTheWorkDoneWhileItRan(t *testing.T) {
	t.Parallel()
	o := newOffice(t)
	live := o.start("timetable" + quickSolve + " --param wait=1").until("waiting")
	o.inProcess("restore", "Fall@1", "--note", "by hand")
	o.inProcess("block", "Fall", "--room", "Room 0")
	o.release()
	live.until("Fall@3 was made without Fall@2, which was stored while the solve ran (by hand)").
		until("timetable restore Fall@2").until("while the solve ran: block room Room 0").
		ends(exitDone, "To obey them: timetable solve Fall --from Fall@3")
}

func TestEightProcessesAllStoreTheirVersions(t *testing.T) {
	t.Parallel()
	o := newOffice(t)
	var solves []*child
	for range 8 {
		solves = append(solves, o.start("timetable"+quickSolve+" --param wait=1"))
	}
	for _, solve := range solves {
		solve.until("waiting")
	}
	o.release()
	var stored []string
	for _, solve := range solves {
		solve.ends(exitDone, "")
		stored = append(stored, strings.Fields(solve.stdout.String())[1])
	}
	if slices.Sort(stored); strings.Join(stored, "") != "Fall@2:Fall@3:Fall@4:Fall@5:Fall@6:Fall@7:Fall@8:Fall@9:" {
		t.Errorf("the solves stored %v", stored)
	}
	o.wantColumn("1 2 3 4 5 6 7 8 9", "version", "log")
	o.inProcess("verify")
}

// lock holds the database as another program would, without waiting for it.
func (o office) lock(begin string) (unlock func()) {
	other, err := sql.Open("sqlite", o.path(defaultDatabase))
	o.must(err)
	other.SetMaxOpenConns(1)
	_, err = other.Exec(begin)
	o.must(err)
	return func() { o.must(other.Close()) }
}

// wantRescued stores the rescued timetable by the command that the message gives.
func (o office) wantRescued(message string) {
	o.Helper()
	_, command, _ := strings.Cut(message, "Store it later with:\n")
	words := clitest.Words(command)
	if len(words) < 2 {
		o.Fatalf("no command is given in\n%s", message)
	}
	want := o.inProcess("export", "Fall@1", "--format", "csv")
	rescued, err := os.ReadFile(words[1])
	o.must(err)
	o.inProcess(words...)
	if string(rescued) != want || o.inProcess("export", "Fall@2", "--format", "csv") != want {
		o.Error("the rescued timetable is not the one that was solved")
	}
	o.wantColumn("1 1", "instance", "log") // so the enrolments, which the CSV lacks, are still there
	o.wantColumn("abandoned", "status", "runs")
	o.inProcess("verify")
}

func TestAFinishedSolveOutlastsALock(t *testing.T) {
	t.Parallel()
	o := newOffice(t)
	solve := o.start("TIMETABLE_LOCK_WAIT=20ms timetable" + quickSolve + " --param wait=1").until("waiting")
	unlock := o.lock("BEGIN IMMEDIATE")
	o.release()
	message := solve.until("trying again").ends(exitFailed, "timetable.db is locked by another program")
	unlock()
	o.wantRescued(message)
}

// onAFullDisk is the program where no file can grow past a size.
func onAFullDisk(size int64) string {
	return fmt.Sprintf("FILE_LIMIT=%d timetable-on-a-full-disk", size)
}

func TestAFinishedSolveOutlastsAFullDisk(t *testing.T) {
	t.Parallel()
	o := newOffice(t)
	o.wantRescued(o.start(onAFullDisk(o.sizeOf(defaultDatabase))+quickSolve).ends(exitFailed, "the disk is full"))
}

func TestEachTroubleGivesOneClearMessage(t *testing.T) {
	t.Parallel()
	o := newOffice(t)
	o.writeSchedule("second")
	says := func(line, text string) {
		t.Helper()
		if message := o.start(line).ends(exitFailed, text); strings.Count(message, "\n") != 1 {
			t.Errorf("%s says more than one line:\n%s", line, message)
		}
	}
	says(onAFullDisk(o.sizeOf(defaultDatabase))+" import-schedule schedule.csv --term Spring",
		"cannot write to timetable.db: the disk is full")
	says(onAFullDisk(o.sizeOf(defaultDatabase)/2)+" backup copy.db", "cannot write copy.db: the disk is full")

	unlock := o.lock("BEGIN EXCLUSIVE")
	says("TIMETABLE_LOCK_WAIT=10ms timetable log", "timetable.db is locked by another program")
	unlock()

	content, err := os.ReadFile(o.path(defaultDatabase))
	o.must(err)
	o.must(os.WriteFile(o.path("cut.db"), content[:len(content)/2], 0o644))
	says("timetable log --db cut.db", "cut.db is damaged or truncated")
	says("timetable import term --term Fall --db schedule.csv", "schedule.csv is not a timetable database")

	o.must(os.Chmod(filepath.Dir(o.dir), 0o755))
	o.must(os.Chmod(o.dir, 0o755))
	o.must(os.Chmod(o.path(defaultDatabase), 0o444))
	says("timetable-without-root"+quickSolve, "timetable.db is read-only")
	o.start("timetable-without-root verify").ends(exitDone, "")

	o.wantColumn("Fall", "term", "log")
	for _, pattern := range []string{"copy*", ".timetable-*"} {
		if left, _ := filepath.Glob(o.path(pattern)); left != nil {
			t.Errorf("the failed backup left %v", left)
		}
	}
}
