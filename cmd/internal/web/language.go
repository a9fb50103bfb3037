package web

import (
	"bytes"
	"encoding/json"
	"html/template"
	"net/http"
	"slices"

	"golang.org/x/text/language"

	"timetabledb/reports"
)

// languageOf is the one of ours that the browser prefers.
func languageOf(r *http.Request) string {
	wanted, _, _ := language.ParseAcceptLanguage(r.Header.Get("Accept-Language")) // nonsense asks for none
	for _, tag := range wanted {
		if base, _ := tag.Base(); slices.Contains(reports.Languages(), base.String()) {
			return base.String()
		}
	}
	return reports.Languages()[0]
}

// page is the app's one document, which holds the catalogue for its scripts.
func (s *Server) page(w http.ResponseWriter, r *http.Request) {
	var text bytes.Buffer
	if err := writePage(&text, languageOf(r)); err != nil {
		http.Error(w, err.Error(), http.StatusInternalServerError)
		return
	}
	s.remember(w)
	w.Header().Set("Content-Type", "text/html; charset=utf-8")
	_, _ = text.WriteTo(w) // the browser has gone
}

func writePage(to *bytes.Buffer, tag string) error {
	catalogue, err := reports.Catalogue(tag)
	if err != nil {
		return err
	}
	translate := func(message string) string { return reports.Translate(tag, message) }
	page, err := template.New("page.html").Funcs(template.FuncMap{"t": translate}).ParseFS(assets, "assets/page.html")
	if err != nil {
		return err
	}
	return page.Execute(to, map[string]any{"Tag": tag, "Catalogue": json.RawMessage(catalogue)})
}

// toldKeys are those under which a reply has the program's own sentences, and never a user's data. The page sends
// none of them back.
var toldKeys = []string{
	"text", "error", "says", "steps", "faults", "breaks", "adds", "mends", "revisions", "problem", "relief", "why",
	"summary", "misfits", "outside_limits", "About", "Topic", "Value", "Message",
}

// retold is a reply's JSON with its sentences in a language.
func retold(reply []byte, tag string) ([]byte, error) {
	if tag == reports.Languages()[0] {
		return reply, nil
	}
	var walk func(value any, isTold bool) any
	walk = func(value any, isTold bool) any {
		switch v := value.(type) {
		case string:
			if isTold {
				return reports.Retell(tag, v)
			}
		case []any:
			for i := range v {
				v[i] = walk(v[i], isTold)
			}
		case map[string]any:
			for key := range v {
				v[key] = walk(v[key], slices.Contains(toldKeys, key))
			}
		}
		return value
	}
	var value any
	decoder := json.NewDecoder(bytes.NewReader(reply))
	decoder.UseNumber()
	if err := decoder.Decode(&value); err != nil {
		return nil, err
	}
	return json.Marshal(walk(value, false))
}
