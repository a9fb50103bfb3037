package web

import (
	"io"
	"net/http"
	"strings"
	"testing"

	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"

	"timetabledb/cmd/internal/app"
)

func fetch(t *testing.T, address string) string {
	response, err := http.Get(address)
	succeed(t, err)
	text, err := io.ReadAll(response.Body)
	succeed(t, err)
	succeed(t, response.Body.Close())
	return string(text)
}

func TestASemesterInTheBrowser(t *testing.T) {
	t.Parallel()
	b := newInspector(newBrowser(t), "semester")
	s := serve(t, newFile(t), false)
	where := func(course string) string { return meetingOf(s.board(), course).Where }
	b.open(s.Address())
	b.inspect("start")

	b.upload("testdata/term/[cr]*.csv", "testdata/term/times.csv")
	b.fill("term", "Fall")
	b.press("Import")
	b.see("h3", "Make the first timetable")
	b.click("#tabs a", "Timetable")
	b.see(".tray .block", "ART 1")
	b.inspect("tray")
	b.press("Make a timetable")
	b.see("h2", "Solve")
	b.press("Make a timetable")
	b.see("p", "No hard violations")
	b.inspect("solved")

	b.press("Open the timetable")
	b.fill("name", "Year 3")
	solved := where("DATA 1")
	b.lift("DATA 1")(".place.free")
	b.see(".draft-bar", "1 change")
	dragged := where("DATA 1")
	b.press("Undo")
	b.see(".toast", "Undone")
	if dragged == solved || where("DATA 1") != solved {
		t.Fatalf("from %s it was dragged to %s, and undone to %s", solved, dragged, where("DATA 1"))
	}
	b.reload()
	b.press("Redo")
	b.press("Save…")
	b.press("Save version")
	b.see(".toast", "Saved as version 2")

	b.click("#tabs a", "History")
	b.press("Publish…")
	b.press("Publish")
	b.see("#edition", "Version 2 is published")

	b.click("#tabs a", "Share")
	b.press("Give them…")
	b.fill("first_day", "2027-09-06")
	b.fill("last_day", "2027-12-10")
	b.fill("timezone", "Europe/London")
	b.press("Save")
	b.press("Turn on the feeds")
	b.fill("feed", "Lecturer 3")
	feed := evaluate[string](b.tab, `all("[name=address]")[0].value`)
	closed := meetingOf(s.board(), "CHEM 1").Room
	other := map[string]string{"Hall": "Annex", "Annex": "Hall"}[closed]
	if text := fetch(t, feed); !strings.Contains(text, "LOCATION:"+closed) || strings.Contains(text, "LOCATION:"+other) {
		t.Fatalf("the feed lacks %s:\n%s", closed, text)
	}

	b.click("#tabs a", "Term data")
	b.press("Close a room")
	b.fill("name", closed)
	b.fill("first", "2027-10-04")
	b.press("Save")
	b.press("Show the options")
	b.see(".options section:first-child .numbers", "without a seat60")
	b.see(".options section:last-child .numbers", "without a seat5Soft")
	if version := s.board().Version; version != 2 {
		t.Fatalf("version %d was stored before any option was chosen", version)
	}
	b.inspect("options")
	b.click(".options section:last-child button", "Choose this")
	b.see("h3", "Version 3 is stored")

	b.press("Compare")
	b.see(".block.was", closed)
	b.see(".block.now", other)

	b.click("#tabs a", "History")
	b.press("Publish…")
	b.fill("first", "2027-10-04")
	b.press("Publish")
	b.see("summary", "Lecturer 3")
	if text := fetch(t, feed); !strings.Contains(text, "LOCATION:"+closed) || !strings.Contains(text, "LOCATION:"+other) {
		t.Fatalf("the feed does not go from %s to %s:\n%s", closed, other, text)
	}

	b.click("#tabs a", "History")
	b.press("Start the next term…")
	b.fill("to", "Spring")
	b.fill("first", "2028-01-17")
	b.press("Start the term")
	b.see("h1", "Spring")
	b.press("Show the options")
	b.press("Choose this")
	b.see("p", "0 sections changed, and 6 stayed")
}

func TestTwoTabsAndAnotherProgram(t *testing.T) {
	t.Parallel()
	database := smallFile(t)
	first := newBrowser(t)
	s := serve(t, database, false)
	before := s.board()
	first.open(s.Address() + "#timetable?kind=course&name=ART+1")
	second := first.another()
	second.open(s.Address() + "#timetable?kind=course&name=DATA+1")
	front := func(t tab) { t.do(chromedp.Func(bringToFront)) }

	front(first)
	evaluate[any](first, `all(".week .block")[0].focus(); null`)
	first.do(chromedp.KeyEvent(" "))
	first.see(".place.now:focus", "")
	sideways := kb.ArrowRight
	if evaluate[bool](first, `Boolean(document.activeElement.closest(".day:last-child"))`) {
		sideways = kb.ArrowLeft
	}
	first.do(chromedp.KeyEvent(sideways))
	first.see(".place:not(.now):focus", "")

	front(second)
	second.lift("DATA 1")(".place.free")
	second.see(".draft-bar", "1 change")

	front(first)
	first.do(chromedp.KeyEvent(kb.Enter))
	first.until(`document.querySelector(".toast, dialog")`)
	evaluate[any](first, `all("button", "Do it anyway")[0]?.click(); null`)
	first.see(".draft-bar", "2 changes")

	elsewhere(t, database, app.Restore, app.RestoreOptions{Version: "Fall@1"})
	first.press("Carry the draft onto version 2")
	first.press("Save…")
	first.press("Save version")
	first.see(".toast", "Saved as version 3")
	var moved []string
	for i, m := range s.board().Meetings {
		if m.Where != before.Meetings[i].Where {
			moved = append(moved, m.Course)
		}
	}
	if got := strings.Join(moved, " and "); got != "ART 1 and DATA 1" {
		t.Errorf("the saved version moves %q", got)
	}
}

func TestEditingTheDataInTheBrowser(t *testing.T) {
	t.Parallel()
	b := newInspector(newBrowser(t), "data")
	s := serve(t, smallFile(t), false)
	lastRow := func(sheet string) string {
		rows := s.sheet(sheet).Rows
		return strings.Join(strings.Fields(strings.Join(rows[len(rows)-1], " ")), " ")
	}
	b.open(s.Address() + "#data?part=table&sheet=rooms")
	b.press("Add a row")
	evaluate[any](b.tab, `{const clipboardData = new DataTransfer();
		clipboardData.setData("text/plain", "Barn\t12\r\nShed\tmany\r\n");
		document.activeElement.dispatchEvent(new ClipboardEvent("paste", {clipboardData}));} null`)
	b.press("Save the data")
	b.see(".problems td", "many")
	b.inspect("problems")
	b.fill("5 1", "8")
	b.press("Save the data")
	b.see(".toast", "Saved the rooms")

	b.visit("#data?part=availability&name=Lecturer+3")
	b.click("[aria-label='Monday 09:00: Free']", "")
	b.click("[aria-label='Monday 09:30: Free']", "")
	b.press("Save the data")
	b.see(".toast", "cannot be scheduled")
	b.visit("#solve")
	b.see(".diagnosis", "CHEM 1")
	b.inspect("diagnosis")

	b.visit("#data?part=rules")
	b.press("Add a rule")
	b.fill("value", "45")
	b.fill("start", "11:00")
	b.fill("end", "14:00")
	b.press("Save the rule")
	b.see(".rules li", "Each day has a break of 45 minutes")
	for sheet, want := range map[string]string{
		"rooms": "Shed 8", "rules": "break hard 45 11:00 14:00",
		"availability": "lecturer Lecturer 3 Mon 09:00 10:00 unavailable",
	} {
		if got := lastRow(sheet); got != want {
			t.Errorf("%s ends with %q, want %q", sheet, got, want)
		}
	}
}

func TestStoppingASolveKeepsItsBest(t *testing.T) {
	t.Parallel()
	b := newInspector(newBrowser(t), "demo")
	database := newFile(t)
	elsewhere(t, database, app.Import, app.ImportOptions{Path: campusWorkbook(t), Term: "Fall"})
	s := serve(t, database, false)
	b.open(s.Address() + "#solve")
	b.fill("seconds", "1800")
	b.press("Make a timetable")
	b.see(".plot circle", "")
	b.inspect("solving")
	b.press("Stop and keep")
	b.see("p", "before you stopped it")
	if version := s.board().Version; version != 1 {
		t.Errorf("the newest version is %d", version)
	}
}
