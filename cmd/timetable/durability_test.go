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
)

func (o office) sizeOf(name string) int64 {
	info, err := os.Stat(o.path(name))
	if err != nil {
		return 0
	}
	return info.Size()
}

// killWhen kills the program a random moment after ready holds, unless it has ended by then.
func (c *child) killWhen(ready func() bool, delay time.Duration) {
	ended := make(chan struct{})
	go func() {
		_, _ = io.Copy(io.Discard, c.stderr)
		close(ended)
	}()
	for over := false; !over && !ready(); {
		select {
		case <-ended:
			over = true
		case <-time.After(50 * time.Microsecond):
		}
	}
	time.Sleep(delay)
	_ = c.Process.Kill() // it may be gone
	<-ended
	_ = c.Wait()
}

func TestKillsLeaveAFileThatVerifies(t *testing.T) {
	t.Parallel()
	const journal = defaultDatabase + "-journal"
	for _, line := range []string{" import term --term Spring", " import-schedule schedule.csv --term Fall", quickSolve} {
		o, random := newOffice(t), rand.New(rand.NewPCG(1, 2))
		first := o.inProcess("export", "Fall@1", "--format", "csv")
		// Kills that all missed the writing would show nothing, so go on until some have hit it.
		for round, hits := 0, 0; round < 3 || hits < 2; round++ {
			if round == 100 {
				t.Fatalf("%s was killed while writing only %d times", line, hits)
			}
			o.writeSchedule(fmt.Sprint("round ", round))
			size, delay := o.sizeOf(defaultDatabase), time.Duration(random.Int64N(int64(2*time.Millisecond)))
			switch c := o.start("timetable" + line); round % 3 {
			case 0: // in a transaction
				c.killWhen(func() bool { return o.sizeOf(journal) > 0 }, delay)
			case 1: // in a commit, with the file itself half written
				c.killWhen(func() bool { return o.sizeOf(defaultDatabase) > size }, 0)
			case 2: // anywhere
				c.killWhen(func() bool { return true }, 30*delay)
			}
			if o.sizeOf(journal) > 0 {
				hits++
			}
			o.inProcess("verify")
			o.inProcess("term", "order", "--reset") // a write, which clears away a journal that needed no replay
			if o.inProcess("export", "Fall@1", "--format", "csv") != first || strings.Contains(o.column("status", "runs"), "running") {
				t.Fatalf("after a kill of %s, Fall@1 has changed or a run is shown as running", line)
			}
		}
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
	words := exampleWords(command)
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
	o.wantColumn("abandoned", "status", "runs")
	o.inProcess("verify")
}

func TestAFinishedSolveOutlastsALock(t *testing.T) {
	t.Parallel()
	for _, unlocked := range []bool{true, false} {
		o := newOffice(t)
		solve := o.start("TIMETABLE_LOCK_WAIT=20ms timetable" + quickSolve + " --param wait=1").until("waiting")
		unlock := o.lock("BEGIN IMMEDIATE")
		o.release()
		solve.until("trying again")
		if unlocked {
			unlock()
			solve.ends(exitDone, "")
			o.wantColumn("1 2", "version", "log")
			continue
		}
		message := solve.ends(exitFailed, "timetable.db is locked by another program")
		unlock()
		o.wantRescued(message)
	}
}

func TestAFinishedSolveOutlastsAFullDisk(t *testing.T) {
	t.Parallel()
	o := newOffice(t)
	o.wantRescued(o.start("timetable-on-a-full-disk"+quickSolve).ends(exitFailed, "the disk is full"))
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
	says("timetable-on-a-full-disk import-schedule schedule.csv --term Spring", "cannot write to timetable.db: the disk is full")
	says("SPARE_BYTES=-100000 timetable-on-a-full-disk backup copy.db", "cannot write copy.db: the disk is full")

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
