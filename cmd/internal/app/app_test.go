package app

import (
	"database/sql"
	"encoding/json"
	"errors"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	"timetabledb/db"
	"timetabledb/solver"
	"timetabledb/solver/model"
)

func must[O, V any](t *testing.T, a *App, use UseCase[O, V], options O) Result[V] {
	t.Helper()
	result, err := Do(t.Context(), a, Watcher{}, use, options)
	if err != nil {
		t.Fatal(err)
	}
	return result
}

var quickSolve = SolveOptions{Term: "Fall", Solver: solver.Default, Iterations: 20_000, Threads: 1, Seed: new(int64(1))}

// solvedTemplate is a database whose term Fall is the template's, with one version.
func solvedTemplate(t *testing.T, lockWait time.Duration) *App {
	dir := t.TempDir()
	a := New(Config{Database: filepath.Join(dir, "t.db"), LockWait: lockWait})
	t.Cleanup(func() { _ = a.Close() })
	must(t, a, Template, SheetsOptions{Path: filepath.Join(dir, "term")})
	must(t, a, Import, ImportOptions{Path: filepath.Join(dir, "term"), Term: "Fall"})
	must(t, a, Unpin, PinSelection{Term: "Fall", All: true})
	must(t, a, Solve, quickSolve)
	return a
}

func TestCallsAtOnceKeepTheirOwnMessages(t *testing.T) {
	a := solvedTemplate(t, 0)
	var calls sync.WaitGroup
	for range 8 {
		calls.Go(func() {
			r, err := Do(t.Context(), a, Watcher{}, Restore, RestoreOptions{Version: "Fall@1"})
			if err != nil || len(r.Messages) != 1 || !strings.Contains(r.Messages[0].Text, "as "+r.Value.Name()+":") {
				t.Errorf("got %+v and %v", r, err)
			}
		})
	}
	calls.Wait()
	if n := len(must(t, a, Log, LogOptions{}).Value[0].Versions); n != 9 {
		t.Errorf("there are %d versions, want 9", n)
	}
}

func TestAResultCarriesItsNextStepInJSON(t *testing.T) {
	a := solvedTemplate(t, 0)
	s := must(t, a, Check, CheckOptions{Version: "Fall"}).Value.Schedule
	room := model.Owner{Kind: model.KindRoom, Name: s.Instance.RoomName(s.Timetable[0].Meetings[0].Room)}
	when := When{Days: s.Timetable[0].Meetings[0].Slot.Days, End: new(s.Timetable[0].Meetings[0].Slot.End)}
	when.Start = new(s.Timetable[0].Meetings[0].Slot.Start)
	text, err := json.Marshal(must(t, a, Block, BlockOptions{Term: "Fall", Owners: []model.Owner{room}, When: when}))
	var got Result[Revision]
	if err := errors.Join(err, json.Unmarshal(text, &got)); err != nil {
		t.Fatal(err)
	}
	next := got.Messages[len(got.Messages)-1].Next
	hit := slices.Contains(got.Value.Sections, s.Instance.Sections[0].Key.String())
	if !hit || next.String() != "timetable solve Fall --from Fall@1" {
		t.Errorf("got %s", text)
	}
}

func TestErrorsSayWhoseFaultTheyAre(t *testing.T) {
	a := solvedTemplate(t, 0)
	_, err := Do(t.Context(), a, Watcher{}, Block, BlockOptions{Term: "Fall"})
	if _, invalid := errors.AsType[*InvalidError](err); !invalid {
		t.Errorf("a block of nothing gives %#v", err)
	}
	if _, err = Do(t.Context(), a, Watcher{}, Check, CheckOptions{Version: "Fall@7"}); !errors.Is(err, db.ErrNotFound) {
		t.Errorf("a missing version gives %#v", err)
	}
	section := must(t, a, Check, CheckOptions{Version: "Fall"}).Value.Schedule.Instance.Sections[0].Key.String()
	_, err = Do(t.Context(), a, Watcher{}, Move, MoveOptions{Version: "Fall", Section: section, Meeting: 1, Unplace: true})
	if refusal, ok := errors.AsType[*RefusedError](err); !ok || len(refusal.Broken) == 0 {
		t.Errorf("a move that breaks a rule gives %#v", err)
	}
}

func TestASolveIsStoredIfTheLockGoesBetweenAttempts(t *testing.T) {
	a := solvedTemplate(t, time.Millisecond)
	other, err := sql.Open("sqlite", a.config.Database)
	if err != nil {
		t.Fatal(err)
	}
	other.SetMaxOpenConns(1)
	lockAsTheSearchEnds := func(p Progress) {
		if p.Ended {
			_, err = other.Exec("BEGIN IMMEDIATE")
		}
	}
	unlock := func(Message) { _ = other.Close() }
	r, failure := Do(t.Context(), a, Watcher{Progress: lockAsTheSearchEnds, Message: unlock}, Solve, quickSolve)
	if err := errors.Join(err, failure); err != nil {
		t.Fatal(err)
	}
	if r.Value.Version != 2 || len(r.Messages) != 1 || !strings.Contains(r.Messages[0].Text, "trying again") {
		t.Errorf("got version %d and %+v", r.Value.Version, r.Messages)
	}
}
