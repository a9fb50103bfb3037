package html

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"

	"timetabledb/db/formats/schedule"
	"timetabledb/reports"
	"timetabledb/reports/internal/sample"
	"timetabledb/solver/score"
)

func TestInBrowser(t *testing.T) {
	shared, page := newBrowser(t), pageOf(t, term(t), Options{})
	run := func(name string, test func(*testing.T, browser)) {
		t.Run(name, func(t *testing.T) { test(t, browser{t, shared.ctx}) })
	}

	run("search by keyboard, without accents", func(_ *testing.T, b browser) {
		b.open(page, "")
		b.see("h2", "Overview")
		b.do(chromedp.KeyEvent("/basica algebra"))
		b.see(".listing th a", "ALG 1/A")
		b.do(chromedp.KeyEvent(kb.Enter + "/docenten"))
		b.see(".listing th a", "ALG 1/A", "THESIS")
		b.see("#status", "1 lecturer, 2 sections")
		b.do(chromedp.KeyEvent(kb.Enter + kb.Tab + kb.Tab + kb.Enter))
		b.see("h2:focus", "Docente Ñ")
		b.see(".notice", "No time set: THESIS")
		b.expect("history.back()", "undefined")
		b.see(".listing th a", "ALG 1/A", "THESIS")
	})

	run("switch view", func(_ *testing.T, b browser) {
		b.open(page, "")
		b.click(`.masthead a[href="#rooms"]`)
		b.click(`.directory a[href="#room/Hall"]`)
		b.see(".masthead [aria-current]", "Rooms")
		b.see(".block .when", "09:00–10:30", "10:00–11:00", "09:00–10:30")
		b.expect(`(([a, b]) => [a.right <= b.left, ((b.top - a.top) / a.height).toFixed(2)])(
			[...document.querySelectorAll(".day li")].map(e => e.getBoundingClientRect()))`, "true,0.67")
		b.click(`.masthead a[href="#use"]`)
		b.see(".heat td.number", "3.5 h", "1 h", "1 h", "1 h")
	})

	run("sub-groups, weeks and a student", func(t *testing.T, b browser) {
		whole := pageOf(t, sample.Cohort(t), Options{})
		if strings.Contains(whole, "Student 1") {
			t.Error("the page of the whole term names a student")
		}
		b.open(whole, "#group/Y1")
		b.see(".block .limit", "Y1-A only", "even weeks", "Y1-B only", "odd weeks")
		b.see(".block .where", "Hall · Lecturer 1", "Lab · Assistant 1", "Lab · Assistant 1", "Hall · Assistant 1")
		b.see(".heading .muted", "3 sections · up to 4 h a week")
		b.see(".footnote", "Week 1 is the week of Monday 31 Aug 2026.",
			"Some students also take ART 1: Fri 11:00-12:00, Hall")
		b.click(".block")
		b.see(".listing td:last-child", "Lecturer 1", "Assistant 1")
		b.open(pageOf(t, sample.Cohort(t), Options{Filter: reports.Filter{Student: "Student 1"}}), "")
		b.see("h2", "Student 1")
		b.see(".block b", "BIO 1/L", "BIO 2/A", "BIO 1/L", "ART 1")
	})

	run("follow a violation", func(_ *testing.T, b browser) {
		b.open(page, "#checks")
		b.see("#inherited .sentence", "CHEM 3 (Tue 09:00-10:00) and DRAW 4 (Tue 09:00-10:00) are both taught by Lecturer 3")
		b.click("#hard .sentence")
		b.see("h2", "Room clash")
		b.see(".block.marked .title", "Álgebra básica", "Biology", "Álgebra básica")
		b.click(".day li:nth-child(2) .block")
		b.see("h2", "Biology")
	})

	run("hostile text stays text", func(_ *testing.T, b browser) {
		b.open(page, "#sections")
		b.see("h1", "Autumn </title><i>")
		b.click(".listing tbody:last-child td:last-child a")
		b.see("h2, .block .title", hostile, hostile)
		b.expect("[window.hacked, document.images.length]", ",0")
		b.expect(`(() => { try { document.body.innerHTML = "x" } catch (e) { return e.name } })()`, "TypeError")
	})

	run("links that lead nowhere", func(_ *testing.T, b browser) {
		for _, fragment := range []string{"#room/100%", "#constructor", "#check/99"} {
			b.open(page, fragment)
			b.see("h2", "Not in this timetable")
		}
	})

	run("a filtered page opens at its week", func(t *testing.T, b browser) {
		b.open(pageOf(t, term(t), Options{Filter: reports.Filter{Group: "Year 1"}}), "")
		b.see("h2", "Year 1")
	})

	run("a page without checks claims nothing", func(t *testing.T, b browser) {
		b.open(pageOf(t, term(t), Options{NoChecks: true}), "")
		b.see(".notice a, a[href='#checks']", "See which")
		b.expect(`[".notice.good", ".notice.bad"].some(s => document.querySelector(s))`, "false")
		b.expect(`document.querySelector("#data").textContent.includes("both in")`, "false")
	})

	run("nothing has a time", func(t *testing.T, b browser) {
		b.open(pageOf(t, sample.Schedule(t, "Autumn", row{Key: "THESIS"}), Options{}), "")
		b.click(`a[href="#untimed"]`)
		b.see(".listing th a", "THESIS")
	})

	run("a long list", func(t *testing.T, b browser) {
		b.open(pageOf(t, sample.Campus(t, 120), Options{}), "#sections")
		b.click("button.more")
		b.expect(`document.querySelectorAll(".listing tbody").length`, "120")
	})

	run("a week that does not fit says so", func(t *testing.T, b browser) {
		var crowd []row
		for _, key := range strings.Split("ABCDEFGHIJKLMNOPQRST", "") {
			crowd = append(crowd, row{Key: key, Room: "Hall", When: "Mon 09:00-10:00"})
		}
		const hidden = `document.querySelector(".sideways").hidden`
		b.open(pageOf(t, sample.Schedule(t, "Autumn", crowd...), Options{}), "#room/Hall")
		b.expect(hidden, "false")
		b.open(page, "#room/Hall")
		b.expect(hidden, "true")
	})

	run("diff", func(t *testing.T, b browser) {
		b.open(diffPageOf(t), "")
		b.see("del", "Hall", "Lecturer 2")
		b.see("ins", "Lab", "Lecturer 9")
		b.see("#added th small", hostile)
		b.click(`.masthead a[href="#lecturers"]`)
		b.see("h2", "Changes by lecturer")
		b.do(chromedp.KeyEvent("/biology"))
		b.see(".list h3 a", "Lecturer 2", "Lecturer 9")
		b.see(".list .tag", "no longer teaches", "takes over")
		b.open(diffPageOf(t), "#lecturer/Docente%20%C3%91")
		b.see(".list:target ins", "Lab")
	})

	run("a phone needs no sideways scrolling", func(t *testing.T, b browser) {
		b.do(chromedp.EmulateViewport(360, 700))
		for _, view := range [][2]string{{page, "#room/Hall"}, {page, "#use"}, {page, "#sections"}, {diffPageOf(t), ""}} {
			b.open(view[0], view[1])
			b.expect("[!!document.querySelector('h2'), document.documentElement.scrollWidth <= 360]", "true,true")
		}
	})
}

// BenchmarkOpen times the page of a published term of 1,519 sections, from navigation to its first drawn frame.
func BenchmarkOpen(b *testing.B) {
	data := os.Getenv("TIMETABLE_TEST_DATA")
	if data == "" {
		b.Skip("TIMETABLE_TEST_DATA is not set")
	}
	path := filepath.Join(data, "schedules", "fairfield-Fall2018.csv")
	file, err := schedule.Read(path, schedule.Options{Term: "Fall2018"})
	if err != nil {
		b.Fatal(err)
	}
	r, err := file.Terms[0].Derive(nil, nil)
	if err != nil {
		b.Fatal(err)
	}
	report := score.Evaluate(r.Instance, r.Timetable)
	s := &reports.Schedule{Term: "Fall2018", Number: 1, Instance: r.Instance, Timetable: r.Timetable, Report: report}
	page := pageOf(b, s, Options{})
	shared := newBrowser(b)
	address := shared.save(page)
	for _, view := range []string{"overview", "sections", "use"} {
		b.Run(view, func(b *testing.B) {
			tab := browser{b, shared.ctx}
			for b.Loop() {
				tab.do(chromedp.Navigate("about:blank"), chromedp.Navigate(address+"#"+view))
				drawn := `new Promise(done => requestAnimationFrame(() => setTimeout(() => done(!!document.querySelector("h2")))))`
				if ok, err := chromedp.Run(tab.ctx, chromedp.Evaluate[bool](drawn, chromedp.EvalAwaitPromise)); !ok {
					b.Fatalf("nothing was drawn: %v", err)
				}
			}
		})
	}
}
