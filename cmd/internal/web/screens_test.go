package web

import (
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/chromedp/cdproto/emulation"
	"github.com/chromedp/chromedp"

	"timetabledb/cmd/internal/app"
	"timetabledb/reports"
	"timetabledb/solver/model"
)

var (
	screenshots = flag.String("screenshots", "", "save a picture of every screen in this `folder`, on real terms too")
	onlyScreens = flag.String("screens", "", "visit only the screens whose names match this `pattern`")
)

type screen struct {
	name, address string
	then          func(tab)
}

func pressing(labels ...string) func(tab) {
	return func(t tab) {
		for _, label := range labels {
			t.press(label)
		}
		t.until(`document.querySelector("dialog")`)
	}
}

func uploading(paths ...string) func(tab) {
	return func(t tab) {
		again := reports.Translate(t.language, "Choose other files")
		evaluate[any](t, `all("button", "`+again+`")[0]?.click(); null`)
		t.see(".drop", "")
		t.upload(paths...)
	}
}

func (t tab) upload(patterns ...string) {
	var files []string
	for _, pattern := range patterns {
		full, _ := filepath.Abs(pattern)
		found, _ := filepath.Glob(full)
		files = append(files, found...)
	}
	t.do(chromedp.SetUploadFiles(chromedp.CSS("[name=files]"), files))
	t.see("h2", "Check the import")
}

func screensOf(b *app.Board, source string) []screen {
	busiest := func(kind string) string {
		var most app.Attendee
		for _, owner := range b.Owners[kind] {
			if len(owner.Meetings) > len(most.Meetings) {
				most = owner
			}
		}
		return "#timetable?kind=" + kind + "&name=" + strings.ReplaceAll(most.Name, " ", "+")
	}
	choose := func(t tab) { t.click(".week .block.movable", ""); t.see(".panel", "") }
	carry := func(t tab) {
		choose(t)
		t.press("Move")
		t.see(".place.breaks", "")
		evaluate[any](t, `all(".place.breaks")[0].focus(); null`)
		t.see("#why", "It would break")
	}
	drop := func(t tab) { carry(t); t.do(chromedp.KeyEvent("\r")); t.see("dialog h2", "") }
	return []screen{
		{"week", "#timetable", nil},
		{"room", busiest("room") + "&week=6", choose},
		{"carry", busiest("lecturer"), carry},
		{"refused", busiest("lecturer"), drop},
		{"rooms", busiest("lecturer"), func(t tab) { choose(t); pressing("Room…")(t) }},
		{"day", "#timetable?kind=day", nil},
		{"list", "#timetable?kind=list", nil},
		{"search", "#search?text=1", nil},
		{"checks", "#checks", nil},
		{"changes", "#data", nil},
		{"close-room", "#data", pressing("Close a room")},
		{"add-section", "#data", pressing("Add a section")},
		{"availability", "#data?part=availability", nil},
		{"rules", "#data?part=rules", nil},
		{"rule", "#data?part=rules", pressing("Add a rule")},
		{"table", "#data?part=table", nil},
		{"solve", "#solve", nil},
		{"history", "#history", nil},
		{"publish", "#history", pressing("Publish…")},
		{"compare", "#compare", nil},
		{"notices", "#notices", nil},
		{"report", "#reports", nil},
		{"peaks", "#reports?report=peak-hours", nil},
		{"free-rooms", "#reports?report=free-rooms", nil},
		{"sql", "#reports?report=sql", func(t tab) { t.press("Run"); t.see("#main tbody", "") }},
		{"share", "#share", nil},
		{"terms", "#terms", nil},
		{"import", "#import", uploading(source)},
	}
}

// inspector looks at a screen with axe, in light and dark.
type inspector struct {
	tab
	axe, term string
	unwanted  *regexp.Regexp // on any screen but those with sheets, SQL or moments
}

func newInspector(t tab, term string) inspector {
	axe, err := os.ReadFile("../../../.ci/node_modules/axe-core/axe.min.js")
	if err != nil {
		t.tb.Log("axe is not installed, so screens are only visited; run 'npm ci' in .ci")
	}
	return inspector{t, string(axe), term, nil}
}

const seriousFaults = `axe.run({resultTypes: ["violations"], runOnly: %s}).then((r) => r.violations
	.filter((v) => v.impact === "serious" || v.impact === "critical")
	.map((v) => v.id + ": " + v.nodes[0].html + v.nodes[0].failureSummary).join("\n"))`

var notForUsers = regexp.MustCompile(`This cannot be shown|undefined|NaN|` +
	`\s--[a-z]{2}|timetable (solve|check|import|diff|publish|log)\b`)

func (i inspector) inspect(name string) {
	i.tb.Helper()
	i.until("idle()")
	text := evaluate[string](i.tab, "document.body.innerText")
	isRaw := slices.Contains([]string{"table", "sql", "history", "publish", "import"}, name)
	if notForUsers.MatchString(text) || i.unwanted != nil && !isRaw && i.unwanted.MatchString(text) {
		i.tb.Errorf("%s says:\n%s", name, text)
	}
	if evaluate[bool](i.tab, `Boolean(document.querySelector("body :is(img, script, i), b b"))`) {
		i.tb.Errorf("%s shows a name as markup", name)
	}
	if i.axe != "" && !evaluate[bool](i.tab, `"axe" in window`) {
		evaluate[any](i.tab, i.axe+";null")
	}
	for _, look := range [][2]string{{"dark", `["color-contrast"]`}, {"light", "undefined"}} {
		if i.axe == "" && *screenshots == "" {
			break
		}
		features := []*emulation.MediaFeature{{Name: "prefers-color-scheme", Value: look[0]}}
		_, err := chromedp.Call(i.ctx, emulation.SetEmulatedMedia, emulation.SetEmulatedMediaParams{Features: features})
		succeed(i.tb, err)
		if i.axe != "" {
			if faults := evaluate[string](i.tab, fmt.Sprintf(seriousFaults, look[1])); faults != "" {
				i.tb.Errorf("%s, %s: %s", name, look[0], faults)
			}
		}
		i.save(name + "-" + look[0])
	}
	i.do(chromedp.EmulateViewport(390, 800))
	if width := evaluate[int](i.tab, "document.documentElement.scrollWidth"); width > 390 {
		i.tb.Errorf("%s is %d pixels wide on a phone", name, width)
	}
	i.save(name + "-phone")
	i.do(chromedp.EmulateViewport(1280, 800))
}

func (i inspector) save(name string) {
	if *screenshots != "" {
		picture, err := chromedp.Run(i.ctx, chromedp.CaptureScreenshot())
		succeed(i.tb, err)
		succeed(i.tb, os.WriteFile(filepath.Join(*screenshots, i.term+"-"+name+".png"), picture, 0o600))
	}
}

// visitScreens gives the term a second version and its feeds, so that every screen has something to show.
func (i inspector) visitScreens(database, source string) served {
	t := i.tb
	if i.term != "small" {
		i.axe = "" // once is enough, and it takes minutes on a long list
	}
	s := serve(t, database, false)
	s.do("publish", fields{"version": "Fall", "force": true})
	s.do("start-feeds", fields{"term": "Fall"})
	first := s.board().Meetings[0]
	s.do("edit", app.EditOptions{Term: "Fall", Change: freePlace(s, first.MeetingName)})
	s.do("save", app.DraftOptions{Term: "Fall", Revision: 1})
	elsewhere(t, database, app.Block, app.BlockOptions{
		Term: "Fall", Owners: []model.Owner{{Kind: model.KindLecturer, Name: s.board().Owners["lecturer"][0].Name}},
		When: app.When{Days: model.Sun},
	})
	i.open(s.Address())
	for _, screen := range screensOf(s.board(), source) {
		if !regexp.MustCompile(*onlyScreens).MatchString(screen.name) {
			continue
		}
		if i.visit(screen.address); screen.then != nil {
			screen.then(i.tab)
		}
		i.inspect(screen.name)
	}
	return s
}

func TestEveryScreen(t *testing.T) {
	t.Parallel()
	newInspector(newBrowser(t), "small").visitScreens(smallFile(t), "testdata/term/*.csv")
}

func TestScreenshotsOfRealTerms(t *testing.T) {
	if *screenshots == "" {
		t.Skip("-screenshots names no folder")
	}
	college := realData(t, "college")
	t.Run("college", func(t *testing.T) {
		newInspector(newBrowser(t), "college").visitScreens(solvedFile(t, college, 300_000), college+"/*.csv")
	})
	t.Run("spanish", func(t *testing.T) {
		newInspector(newSpanishBrowser(t), "spanish").visitScreens(solvedFile(t, college, 300_000), college+"/*.csv")
	})
	t.Run("demo", func(t *testing.T) { // the manual's pictures
		i := newInspector(newBrowser(t), "demo")
		database, site := newFile(t), t.TempDir()
		i.open(serve(t, database, false).Address())
		i.press("Open the demo")
		i.fill("name", "COMP-2")
		i.click(".week .block", "")
		i.press("Move")
		i.see(".place.costs", "")
		evaluate[any](i.tab, `all(".place.costs")[0].focus(); scrollTo(0, 0); null`)
		i.see("#why", "Soft cost")
		i.inspect("moving")
		elsewhere(t, database, app.ExportEach, app.ExportEachOptions{
			ExportOptions: app.ExportOptions{Version: "Fall2026@published", Output: app.Output{Format: "html"}},
			Each:          []reports.Kind{reports.ByGroup}, Folder: site,
		})
		i.do(chromedp.Navigate("file://" + filepath.Join(site, "group-comp-2.html")))
		i.save("site")
	})
	t.Run("fairfield", func(t *testing.T) {
		source := realData(t, "schedules/fairfield-Fall2018.csv")
		newInspector(newBrowser(t), "fairfield").visitScreens(fairfieldFile(t), source)
	})
}
