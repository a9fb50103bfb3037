package html

import (
	"context"
	"net/url"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/chromedp/chromedp"

	"timetabledb/reports/html/testdata/chromium"
)

func TestMain(m *testing.M) { chromium.Main(m) }

// browser drives one tab of a real Chromium.
type browser struct {
	tb  testing.TB
	ctx context.Context
}

func newBrowser(tb testing.TB) browser { return browser{tb, chromium.Start(tb, "en")} }

func (b browser) do(steps ...chromedp.Action[chromedp.Void]) {
	b.tb.Helper()
	if err := chromedp.Do(b.ctx, steps...); err != nil {
		b.tb.Fatal(err)
	}
}

// save writes a page to a file and returns its address.
func (b browser) save(page string) string {
	path := filepath.Join(b.tb.TempDir(), "page.html")
	if err := os.WriteFile(path, []byte(page), 0o600); err != nil {
		b.tb.Fatal(err)
	}
	return address(path)
}

func address(path string) string {
	return (&url.URL{Scheme: "file", Path: "/" + strings.TrimPrefix(filepath.ToSlash(path), "/")}).String()
}

func (b browser) open(page, fragment string) {
	b.tb.Helper()
	b.do(chromedp.Navigate(b.save(page) + fragment))
}

func (b browser) click(selector string) {
	b.tb.Helper()
	b.expect("document.querySelector("+strconv.Quote(selector)+") !== null", "true")
	b.do(chromedp.Click(chromedp.CSS(selector)))
}

// expect waits for a JavaScript expression to have a value.
func (b browser) expect(expression, want string) {
	b.tb.Helper()
	for deadline := time.Now().Add(20 * time.Second); ; time.Sleep(20 * time.Millisecond) {
		got, err := chromedp.Run(b.ctx, chromedp.Evaluate[string]("String("+expression+")"))
		if err == nil && got == want {
			return
		}
		if time.Now().After(deadline) {
			b.tb.Fatalf("%s is %q (%v), want %q", expression, got, err, want)
		}
	}
}

// see waits for the visible elements that match to have these texts.
func (b browser) see(selector string, texts ...string) {
	b.tb.Helper()
	visible := "[...document.querySelectorAll(" + strconv.Quote(selector) + ")].filter(e => e.checkVisibility())"
	b.expect(visible+".map(e => e.textContent.trim()).join('|')",
		strings.Join(texts, "|"))
}
