package web

import (
	"slices"
	"testing"
)

func TestTheDialogsOfAMeeting(t *testing.T) {
	t.Parallel()
	b := newBrowser(t)
	s := serve(t, smallFile(t), false)
	changes := 0
	// Whether an edit needs accepting depends on where the solver left the others.
	finish := func(label string) {
		t.Helper()
		b.press(label)
		changes++
		b.until(`idle() && !document.querySelector("dialog form")`)
		evaluate[any](b, `[...all("button", "Do it anyway"), ...all("button", "Go ahead")][0]?.click(); null`)
		b.until(`!document.querySelector("dialog") && all(".draft-bar", "%d change").length`, changes)
	}
	b.open(s.Address() + "#timetable?kind=group&name=Year+1&meeting=ART+1/A%231")

	art, bio := meetingOf(s.board(), "ART 1"), meetingOf(s.board(), "BIO 1")
	b.press("Swap…")
	b.see("[name=other]", "BIO 1")
	b.fill("other", evaluate[string](b, `[...document.querySelector("[name=other]").options]
		.find((option) => option.text.startsWith("BIO 1")).value`))
	finish("Swap")
	if now := s.board(); *meetingOf(now, "ART 1").At != *bio.At || *meetingOf(now, "BIO 1").At != *art.At {
		t.Errorf("%s and %s were not exchanged", art.Where, bio.Where)
	}

	room := "Hall"
	if bio.Room == room {
		room = "Annex"
	}
	b.press("Room…")
	b.fill("room", room)
	finish("Change room")
	b.press("Lecturer…")
	b.fill("l1", "Lecturer 4")
	finish("Change lecturer")
	team := []string{"Lecturer 1", "Lecturer 4"}
	if now := meetingOf(s.board(), "ART 1"); now.Room != room || !slices.Equal(now.Lecturers, team) {
		t.Errorf("it is at %s, want %s with %q", now.Where, room, team)
	}
}
