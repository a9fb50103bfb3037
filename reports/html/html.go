// Package html writes a timetable, or a comparison of two, as one web page that
// needs no server and no network.
package html

import (
	"crypto/sha256"
	"embed"
	"encoding/base64"
	"html/template"
	"io"
	"io/fs"
	"regexp"
	"strings"
	"sync"

	"timetabledb/reports"
	"timetabledb/reports/internal/prose"
)

//go:embed assets
var assets embed.FS

// Assets holds the pages' style sheets and script modules, for an app that shares their look. What is in it may change.
func Assets() fs.FS {
	folder, _ := fs.Sub(assets, "assets") // the name is valid
	return folder
}

// Options choose what a timetable's page holds. What they leave out is not in the file at all.
type Options struct {
	Filter reports.Filter
	// NoChecks leaves out the violations, which tell of lecturers' wishes and absences.
	NoChecks bool
}

// Write writes the timetable's page.
func Write(w io.Writer, s *reports.Schedule, o Options) error {
	meetings := s.Meetings(o.Filter)
	return timetablePage.write(w, headingOf(s, o.Filter), timetableBody{newTimetable(s, o, meetings), meetings, nil})
}

// timetableBody has the data for the script, and what a reader without scripts sees.
type timetableBody struct {
	Data     *timetable
	Meetings []reports.Meeting
	Files    []fileList
}

// page names the assets that make up one kind of page. Its scripts share one scope.
type page struct {
	template        string
	styles, scripts []string
}

var (
	timetablePage = page{"timetable.html", []string{"base.css", "timetable.css"},
		[]string{
			"words.js", "dom.js", "search.js", "grid.js", "data.js", "parts.js", "week.js", "heat.js", "checks.js",
			"site.js", "views.js", "router.js",
		}}
	diffPage = page{"diff.html", []string{"base.css", "diff.css"}, []string{"words.js", "dom.js", "search.js", "diff.js"}}
	listPage = page{"list.html", []string{"base.css"}, nil}
)

// heading is what the layout says about a page.
type heading struct {
	Words                                    *prose.Language
	Eyebrow, Title, Edition, Version, Filter string
	Subject                                  string // whose page it is, in a site
	Hint                                     string // in the search box
	Unlisted                                 bool   // asks search engines to keep away
}

func headingOf(s *reports.Schedule, f reports.Filter) heading {
	l := prose.In(s.Language).With(s.Instance.Calendar.Labels)
	return heading{
		Words: l, Eyebrow: l.T("Course timetable"), Title: s.Term, Version: s.Name(), Filter: f.In(s.Language),
		Edition: prose.Join(l.Dates(s.UsualDates()), l.Edition(s.Number, s.Created)),
		Hint:    l.T("Search courses, lecturers and rooms"),
	}
}

func (p page) write(w io.Writer, h heading, body any) error {
	layout, err := template.New("layout.html").Funcs(template.FuncMap{
		"clean":     reports.Clean,
		"join":      func(names []string) string { return strings.Join(names, "; ") },
		"slot":      h.Words.Slot,
		"dates":     h.Words.ShortDates,
		"lower":     strings.ToLower,
		"t":         h.Words.T,
		"enrolment": func(s reports.Status) string { return h.Words.Enrolment(string(s)) },
	}).ParseFS(assets, "assets/layout.html", "assets/files.html", "assets/"+p.template)
	if err != nil {
		return err
	}
	style, err := concatenate(p.styles)
	if err != nil {
		return err
	}
	script, err := concatenate(p.scripts)
	if err != nil {
		return err
	}
	return layout.Execute(w, map[string]any{
		"Heading": h, "Body": body, "Style": template.CSS(style), "Script": template.JS(script),
		// Only our own style and script apply, nothing loads, and no script can turn text into markup.
		"Policy": "default-src 'none'; style-src " + digest(style) + "; script-src " + digest(script) +
			"; base-uri 'none'; form-action 'none'; require-trusted-types-for 'script'",
	})
}

// moduleSyntax is what ties script modules together, which they do not need once they are one.
var moduleSyntax = regexp.MustCompile(`(?m)^(import [^;]*;\n|/\*\* @import .*\n|export )`)

// joined keeps what concatenate made, since a site may have thousands of pages.
var joined sync.Map

func concatenate(names []string) (string, error) {
	key := strings.Join(names, " ")
	if text, known := joined.Load(key); known {
		return text.(string), nil
	}
	var all strings.Builder
	for _, name := range names {
		text, err := assets.ReadFile("assets/" + name)
		if err != nil {
			return "", err
		}
		all.WriteByte('\n')
		all.Write(moduleSyntax.ReplaceAll(text, nil))
	}
	joined.Store(key, all.String())
	return all.String(), nil
}

func digest(text string) string {
	sum := sha256.Sum256([]byte(text))
	return "'sha256-" + base64.StdEncoding.EncodeToString(sum[:]) + "'"
}
