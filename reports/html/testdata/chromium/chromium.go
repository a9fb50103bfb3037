// Package chromium starts a real browser for the tests of the exported pages and of the app. It is under testdata
// since no internal folder is in reach of both, and it is no part of what the module promises.
package chromium

import (
	"context"
	"os"
	"os/exec"
	"slices"
	"sync"
	"testing"
	"time"

	"github.com/chromedp/chromedp"
)

type browser struct {
	ctx      context.Context
	language string
	close    func()
}

// A browser takes longer to start than most tests take, so it is handed on. It serves one test at a time, since
// only one of its tabs can have the focus.
var (
	mu   sync.Mutex
	idle []*browser
)

// Main is the TestMain of a package that calls Start. It closes the browsers after the tests.
func Main(m *testing.M) {
	m.Run()
	for _, b := range idle {
		b.close()
	}
}

// Start gives the context of a first tab, in a browser that prefers a language and reaches only this machine. It
// skips the test if there is no browser. The tab has no cookies or storage of other tests, and closes with the test.
func Start(tb testing.TB, language string) context.Context {
	tb.Helper()
	path := os.Getenv("TIMETABLE_TEST_BROWSER")
	for _, name := range []string{"chromium", "chromium-browser", "google-chrome"} {
		if path == "" {
			path, _ = exec.LookPath(name)
		}
	}
	if path == "" {
		tb.Skip("no Chromium on PATH, and TIMETABLE_TEST_BROWSER is unset")
	}
	b := borrow(language)
	if b == nil {
		b = launch(tb, path, language)
	}
	tb.Cleanup(func() {
		if tb.Failed() {
			b.close() // it may be what hung
			return
		}
		mu.Lock()
		defer mu.Unlock()
		idle = append(idle, b)
	})
	ctx, cancel := context.WithTimeout(b.ctx, 10*time.Minute)
	tb.Cleanup(cancel)
	ctx, cancel = chromedp.NewContext(ctx, chromedp.WithNewBrowserContext())
	tb.Cleanup(cancel)
	if err := chromedp.Do(ctx); err != nil {
		tb.Fatal(err)
	}
	return ctx
}

func borrow(language string) *browser {
	mu.Lock()
	defer mu.Unlock()
	for i, b := range idle {
		if b.language == language {
			idle = slices.Delete(idle, i, i+1)
			return b
		}
	}
	return nil
}

func launch(tb testing.TB, path, language string) *browser {
	options := append(chromedp.DefaultExecAllocatorOptions[:], chromedp.ExecPath(path), chromedp.DisableGPU,
		chromedp.WindowSize(1280, 900), chromedp.WSURLReadTimeout(2*time.Minute), chromedp.Flag("accept-lang", language),
		chromedp.Flag("disable-component-update", true), chromedp.Flag("disable-quic", true),
		chromedp.Flag("host-resolver-rules", "MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"))
	if os.Geteuid() == 0 {
		options = append(options, chromedp.NoSandbox) // it will not start as root otherwise
	}
	ctx, stop := chromedp.NewExecAllocator(context.Background(), options...)
	ctx, cancel := chromedp.NewContext(ctx)
	b := &browser{ctx, language, func() { cancel(); stop() }}
	if err := chromedp.Do(ctx); err != nil {
		b.close()
		tb.Fatal(err)
	}
	return b
}
