package web

import (
	"net/http"
	"slices"
	"sync"
	"testing"

	"timetabledb/cmd/internal/app"
)

func placeWhere(s served, name app.MeetingName, wanted func(app.Place) bool) app.Change {
	places := valueOf[[]app.Place](s, "places", app.PlacesOptions{Term: "Fall", MeetingName: name})
	p := places[slices.IndexFunc(places, wanted)]
	return app.Change{MeetingName: name, To: p.To, Room: p.Room}
}

func freePlace(s served, name app.MeetingName) app.Change {
	return placeWhere(s, name, func(p app.Place) bool { return p.Breaks == 0 && !p.Here })
}

func (s served) move(course string) app.Change {
	change := freePlace(s, meetingOf(s.board(), course).MeetingName)
	s.do("edit", app.EditOptions{Term: "Fall", Change: change})
	return change
}

func (s served) seen() app.DraftOptions {
	return app.DraftOptions{Term: "Fall", Revision: s.board().Draft.Revision}
}

func (s served) holds(changes ...app.Change) {
	s.tb.Helper()
	for _, c := range changes {
		if m := meetingOf(s.board(), c.Course); *m.At != *c.To || m.Room != c.Room {
			s.tb.Errorf("%s is at %s, want %v in %s", c.Course, m.Where, *c.To, c.Room)
		}
	}
}

func TestEditsMadeAtOnceAreAllKept(t *testing.T) {
	t.Parallel()
	s := serve(t, smallFile(t), false)
	meetings := s.board().Meetings
	var all sync.WaitGroup
	for _, m := range meetings {
		pin := app.EditOptions{Term: "Fall", Change: app.Change{MeetingName: m.MeetingName, Pin: new(true)}}
		all.Go(func() { s.refuses("edit", pin, http.StatusOK, "Pinned") })
	}
	all.Wait()
	s.do("save", s.seen())
	isFree := func(m app.BoardMeeting) bool { return !m.Pinned }
	if b := s.board(); b.Version != 2 || slices.ContainsFunc(b.Meetings, isFree) {
		t.Errorf("a pin was lost: %+v", b)
	}
}

func TestWhatWouldUndoAnotherEditorIsRefused(t *testing.T) {
	t.Parallel()
	s := serve(t, smallFile(t), false)
	s.move("ART 1")
	stale, was := s.seen(), meetingOf(s.board(), "DATA 1")
	theirs := s.move("DATA 1")
	for _, name := range []string{"undo", "discard", "save"} {
		s.refuses(name, stale, http.StatusConflict, "somewhere else")
	}
	mine := app.EditOptions{Term: "Fall", Change: freePlace(s, was.MeetingName), Seen: was.Where}
	s.refuses("edit", mine, http.StatusConflict, "somewhere else")
	s.holds(theirs)
}

func TestADraftSurvivesARestartAndANewerVersion(t *testing.T) {
	t.Parallel()
	database := smallFile(t)
	s := serve(t, database, false)
	mine, undone := s.move("ART 1"), s.move("BIO 1")
	s.do("undo", s.seen())
	s.stop()

	theirs := app.MoveOptions{Version: "Fall", Section: "DATA 1", Lecturers: []string{"none"}, Revise: true}
	elsewhere(t, database, app.Move, theirs)
	s = serve(t, database, false)
	s.do("redo", s.seen())
	s.refuses("save", s.seen(), http.StatusConflict, "ersion 2 was made while")
	s.do("carry", s.seen())
	s.do("save", s.seen())
	s.holds(mine, undone)
	if b := s.board(); b.Version != 3 || len(b.Draft.Steps) > 0 || meetingOf(b, "DATA 1").Lecturers != nil {
		t.Errorf("got %+v, want version 3 with both editors' work", b)
	}
}

func TestRepairMakesWayInOneStep(t *testing.T) {
	t.Parallel()
	database := smallFile(t)
	s := serve(t, database, false)
	taken := meetingOf(s.board(), "BIO 1")
	isTaken := func(p app.Place) bool { return *p.To == *taken.At }
	change := placeWhere(s, meetingOf(s.board(), "ART 1").MeetingName, isTaken)
	s.refuses("edit", app.EditOptions{Term: "Fall", Change: change}, http.StatusUnprocessableEntity, "group-clash")
	s.do("edit", app.EditOptions{Term: "Fall", Change: change, Repair: true})
	s = serve(t, database, false) // which has to take the step again
	s.holds(change)
	if b := s.board(); b.Hard != 0 || len(b.Draft.Steps) != 1 {
		t.Errorf("got %d hard violations after %q", b.Hard, b.Draft.Steps)
	}
	s.do("undo", s.seen())
	if now := meetingOf(s.board(), "BIO 1"); now.Where != taken.Where {
		t.Errorf("after undo it is at %s, want %s", now.Where, taken.Where)
	}
}
