package notices

import (
	"io"
	"strings"

	"timetabledb/reports"
	"timetabledb/reports/internal/prose"
)

// Write writes the notices: one after another as FormatTable, and otherwise a row for each, for a mail merge.
func Write(w io.Writer, all []Notice, format reports.Format) error {
	if format == reports.FormatTable {
		texts := make([]string, len(all))
		for i := range all {
			texts[i] = all[i].Text()
		}
		_, err := io.WriteString(w, strings.Join(texts, "\n"+strings.Repeat("-", 72)+"\n\n"))
		return err
	}
	t := reports.NewTable("kind", "name", "subject", "body", "sections")
	for _, n := range all {
		t.Add(string(n.Kind), n.Name, n.Subject, n.Body, n.Sections)
	}
	return t.Write(w, format)
}

// Text is the notice under its reader's name and its subject.
func (n *Notice) Text() string {
	l := prose.In(n.language)
	to, subject := l.T("To: {name}", reports.Clean(n.Name)), l.T("Subject: {subject}", n.Subject)
	return to + "\n" + subject + "\n\n" + n.Body + "\n"
}

// FileNames gives each notice the name of its reader's file, as "lecturer-lecturer-1.txt".
func FileNames(all []Notice) []string {
	readers := make([]reports.Owner, len(all))
	for i, n := range all {
		readers[i] = reports.Owner{Kind: n.Kind, Name: n.Name}
	}
	names := reports.FileNames(readers)
	for i := range names {
		names[i] += ".txt"
	}
	return names
}
