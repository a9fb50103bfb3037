package ics

import (
	"bytes"
	"slices"
	"strings"
	"testing"
	"time"
	"unicode"
	"unicode/utf8"

	"github.com/teambition/rrule-go"

	"timetabledb/reports"
)

// component holds unfolded content lines by name, each with its name and parameters.
type component map[string][]string

func (c component) value(name string) string {
	if len(c[name]) == 0 {
		return ""
	}
	_, value, _ := strings.Cut(c[name][0], ":")
	return value
}

type file struct {
	text                string
	notes               []string
	events, observances []component
}

// export writes a calendar and reads it back without the library that wrote it,
// checking the form of every line.
func export(t *testing.T, s *reports.Schedule, o Options) file {
	t.Helper()
	var out bytes.Buffer
	notes, err := Write(&out, s, o)
	if err != nil {
		t.Fatal(err)
	}
	f := file{text: out.String(), notes: notes}
	if !strings.HasSuffix(f.text, "END:VCALENDAR\r\n") {
		t.Fatalf("the file is not closed:\n%s", f.text)
	}
	for line := range strings.SplitSeq(f.text, "\r\n") {
		if len(line) > 75 || !utf8.ValidString(line) || strings.ContainsFunc(line, unicode.IsControl) {
			t.Errorf("broken line %q", line)
		}
	}
	current := component{}
	for line := range strings.SplitSeq(strings.ReplaceAll(strings.TrimSpace(f.text), "\r\n ", ""), "\r\n") {
		switch line {
		case "BEGIN:VEVENT":
			current = component{}
			f.events = append(f.events, current)
		case "BEGIN:STANDARD", "BEGIN:DAYLIGHT":
			current = component{}
			f.observances = append(f.observances, current)
		}
		name := line[:strings.IndexAny(line, ";:")]
		current[name] = append(current[name], line)
	}
	return f
}

// classes expands an event with rrule-go, and gives each start in UTC.
func classes(t *testing.T, event component) []string {
	t.Helper()
	set, err := rrule.StrSliceToRRuleSet(slices.Concat(event["DTSTART"], event["RRULE"], event["EXDATE"]))
	if err != nil {
		t.Fatal(err)
	}
	set.RDate(set.GetDTStart()) // RFC 5545 counts the start whether or not the rule gives it
	var starts []string
	for _, at := range set.All() {
		starts = append(starts, at.UTC().Format("01-02 15:04"))
	}
	return starts
}

// offsetAt works out a moment's offset from the file's observances alone.
func (f file) offsetAt(t *testing.T, at time.Time) string {
	t.Helper()
	found := ""
	for _, o := range f.observances {
		onset, err := time.Parse("20060102T150405-0700", o.value("DTSTART")+o.value("TZOFFSETFROM"))
		if err != nil {
			t.Fatal(err)
		}
		if !onset.After(at) {
			found = o.value("TZOFFSETTO")
		}
	}
	return found
}
