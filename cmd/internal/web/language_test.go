package web

import (
	"net/http"
	"regexp"
	"strings"
	"testing"
)

func TestTheAppSpeaksSpanishToASpanishBrowser(t *testing.T) {
	t.Parallel()
	i := newInspector(newSpanishBrowser(t), "es")
	i.unwanted = regexp.MustCompile(`(?i)\b(the|and|of|is|are|with|from|seats|Mon|Tue|Wed|Thu|Fri|Monday|Version)\b`)
	s := i.visitScreens(smallFile(t), "testdata/term/*.csv")
	i.until(`document.documentElement.lang === "es"`)
	i.see("footer", "Traducción hecha por un modelo")

	i.visit("#timetable?kind=day&name=Tuesday")
	i.see("h2", "Martes")
	i.visit("#timetable?kind=course&name=DATA+1")
	i.lift("DATA 1")(".place.free")
	i.see(".draft-bar", "1 cambio sobre la versión 2")
	evaluate[any](i.tab, `dispatchEvent(new KeyboardEvent("keydown", {key: "z", ctrlKey: true})); null`)
	i.see(".toast", "Deshecho: DATA 1")

	i.visit("#data?part=availability&name=Lecturer+3")
	i.click("[aria-label='Miércoles 09:00: Libre']", "")
	i.press("Guardar los datos")
	i.see(".toast", "Se han guardado los datos de Fall: disponibilidad")
	if rows := s.sheet("availability").Rows; rows[len(rows)-1][2] != "Wed" {
		t.Errorf("the sheet has %q, and should keep to English", rows)
	}
}

func TestThePageTakesTheFirstLanguageThatItHas(t *testing.T) {
	t.Parallel()
	s := serve(t, newFile(t), false)
	for asked, want := range map[string]string{
		"": "en", "es-419": "es", "fr, es;q=0.8, en;q=0.5": "es", "en-GB, es;q=0.9": "en", "de": "en", ";;../": "en",
	} {
		page := s.send(http.MethodGet, "/", nil, func(r *http.Request) { r.Header.Set("Accept-Language", asked) })
		if !strings.Contains(page.Body.String(), `<html lang="`+want+`">`) {
			t.Errorf("%q does not get %s", asked, want)
		}
	}
}
