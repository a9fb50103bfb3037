package web

import (
	"context"
	"fmt"
	"strconv"
	"testing"
	"time"

	"github.com/chromedp/cdproto/cdp"
	"github.com/chromedp/cdproto/input"
	"github.com/chromedp/cdproto/page"
	"github.com/chromedp/chromedp"

	"timetabledb/reports"
	"timetabledb/reports/html/testdata/chromium"
)

func TestMain(m *testing.M) { chromium.Main(m) }

// tab drives one tab of a real Chromium, as a user would: by what things say, with a mouse and keys.
type tab struct {
	tb       testing.TB
	ctx      context.Context
	language string // into which a message of the catalogue is put before it is looked for
}

func newBrowser(tb testing.TB) tab { return tab{tb, chromium.Start(tb, "en"), "en"} }

func newSpanishBrowser(tb testing.TB) tab { return tab{tb, chromium.Start(tb, "es-MX,es,en"), "es"} }

func (t tab) another() tab {
	ctx, cancel := chromedp.NewContext(t.ctx)
	t.tb.Cleanup(cancel)
	return tab{t.tb, ctx, t.language}
}

func (t tab) do(steps ...chromedp.Action[chromedp.Void]) {
	t.tb.Helper()
	succeed(t.tb, chromedp.Do(t.ctx, steps...))
}

func bringToFront(ctx context.Context, target *chromedp.Target) error {
	_, err := cdp.Call(ctx, target, page.BringToFront, cdp.Empty{})
	return err
}

// helpers also notes uncaught errors, breaches of the security policy and alerts, each of which fails the test.
const helpers = `
window.faults = [];
for (const type of ["error", "unhandledrejection", "securitypolicyviolation"]) {
	addEventListener(type, (e) => faults.push(String(e.message ?? e.reason?.stack ?? e.violatedDirective)));
}
window.alert = () => faults.push("markup ran");
window.all = (selector, text = "") => [...(document.querySelector("dialog") ?? document).querySelectorAll(selector)]
	.filter((e) => e.checkVisibility() && e.textContent.includes(text));
window.idle = () => !document.querySelector("[aria-busy]") && Boolean(document.querySelector("main h2"));
window.middle = (e) => {
	e.scrollIntoView({block: "center", inline: "nearest"});
	const r = e.getBoundingClientRect();
	return [r.x + r.width / 2, r.y + r.height / 2];
};`

func (t tab) open(address string) {
	t.tb.Helper()
	t.do(chromedp.EmulateViewport(1280, 800), chromedp.Navigate(address))
	t.settle()
}

func (t tab) reload() { t.do(chromedp.Reload()); t.settle() }

func (t tab) settle() {
	t.tb.Helper()
	evaluate[any](t, helpers+"null")
	t.until("idle()")
}

func evaluate[T any](t tab, expression string) T {
	t.tb.Helper()
	value, err := chromedp.Run(t.ctx, chromedp.Evaluate[T](expression, chromedp.EvalAwaitPromise))
	succeed(t.tb, err)
	return value
}

// until waits for an expression to hold.
func (t tab) until(format string, args ...any) {
	t.tb.Helper()
	expression := fmt.Sprintf(format, args...)
	for deadline := time.Now().Add(90 * time.Second); ; time.Sleep(20 * time.Millisecond) {
		if faults := evaluate[string](t, "faults.join()"); faults != "" {
			t.tb.Fatal(faults)
		}
		if evaluate[bool](t, "Boolean("+expression+")") {
			return
		}
		if time.Now().After(deadline) {
			t.tb.Fatalf("never true: %s\n%s", expression, evaluate[string](t, "document.body.innerText"))
		}
	}
}

func (t tab) see(selector, text string) {
	t.tb.Helper()
	t.until("idle() && all(%q, %q).length", selector, reports.Translate(t.language, text))
}

// visit draws one of the app's addresses.
func (t tab) visit(address string) {
	t.tb.Helper()
	evaluate[any](t, `document.querySelector("dialog")?.remove(); document.querySelector("#toasts").replaceChildren();
		import("/app/session.js").then((s) => s.go(`+strconv.Quote(address)+`)).then(() => null)`)
	t.until("idle()")
}

func (t tab) middle(selector, text string) (x, y float64) {
	t.tb.Helper()
	t.see(selector, text)
	text = reports.Translate(t.language, text)
	at := evaluate[[2]float64](t, fmt.Sprintf("middle(all(%q, %q)[0])", selector, text))
	return at[0], at[1]
}

func (t tab) click(selector, text string) {
	t.tb.Helper()
	t.do(chromedp.MouseClickXY(t.middle(selector, text)))
}

func (t tab) press(label string) { t.tb.Helper(); t.click("button:enabled, a.button", label) }

// fill sets a field or a list by its name.
func (t tab) fill(name, value string) {
	t.tb.Helper()
	selector := fmt.Sprintf("[name=%q]", name)
	t.see(selector, "")
	evaluate[any](t, fmt.Sprintf(`{const e = all(%q)[0]; e.value = %q;
		for (const type of ["input", "change"]) e.dispatchEvent(new Event(type, {bubbles: true}));} null`, selector, value))
}

func (t tab) mouse(kind input.DispatchMouseEventType, x, y float64) {
	t.do(chromedp.MouseEvent(kind, x, y, chromedp.ButtonLeft, chromedp.ClickCount(1)))
}

// lift starts to drag a meeting, and returns the function that drops it on a kind of place.
func (t tab) lift(course string) (drop func(place string)) {
	t.tb.Helper()
	x, y := t.middle(".block.movable", course)
	t.mouse("mousePressed", x, y)
	t.mouse("mouseMoved", x+10, y+10)
	return func(place string) {
		t.tb.Helper()
		x, y := t.middle(place, "")
		t.mouse("mouseMoved", x, y)
		t.until(`all("#why p").length > 1`)
		t.mouse("mouseReleased", x, y)
	}
}
