package web

import (
	"fmt"
	"net/url"
	"testing"
)

// painted times an action in the page, up to the frame after it shows a selector.
const painted = `(async () => {
	const began = performance.now();
	%s;
	while (!document.querySelector(%q)) await new Promise((resolve) => setTimeout(resolve));
	await new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
	return performance.now() - began;
})()`

// BenchmarkFairfield times what a user waits for, in Chromium.
func BenchmarkFairfield(b *testing.B) {
	s := serve(b, fairfieldFile(b), false)
	t := newBrowser(b)
	t.open(s.Address())
	var rooms []string
	board, courses := s.board(), map[string]string{}
	for _, room := range board.Owners["room"] {
		if len(room.Meetings) >= 10 {
			rooms, courses[room.Name] = append(rooms, room.Name), board.Meetings[room.Meetings[0]].Course
		}
	}
	measure := func(name string, once func(room string) float64) {
		b.Run(name, func(b *testing.B) {
			total, worst, n := 0.0, 0.0, 0
			for ; b.Loop(); n++ {
				took := once(rooms[n%len(rooms)])
				total, worst = total+took, max(worst, took)
			}
			b.ReportMetric(0, "ns/op")
			b.ReportMetric(total/float64(n), "ms")
			b.ReportMetric(worst, "worst-ms")
		})
	}
	open := func(room string) float64 {
		action := fmt.Sprintf(`document.querySelector("main").replaceChildren();
			location.hash = "#timetable?kind=room&n=" + Math.random() + "&name=" + encodeURIComponent(%q)`, room)
		return evaluate[float64](t, fmt.Sprintf(painted, action, ".week .block"))
	}
	measure("week", open)
	measure("load", func(string) float64 { // the whole app and term, as after a reload
		t.reload()
		return evaluate[float64](t, `performance.getEntriesByName("drawn")[0].startTime`)
	})
	measure("colours", func(room string) float64 {
		t.visit("#timetable?kind=course&name=" + url.QueryEscape(courses[room])) // where every room is tried
		s.do("prepare", fields{"term": "Fall"})
		const pickUp = `document.querySelector(".week .block").dispatchEvent(new KeyboardEvent("keydown", {key: " "}))`
		return evaluate[float64](t, fmt.Sprintf(painted, pickUp, "#why"))
	})
}
