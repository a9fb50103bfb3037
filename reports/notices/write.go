package notices

import (
	"fmt"
	"io"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"timetabledb/reports"
	"timetabledb/solver/model"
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
	return fmt.Sprintf("To: %s\nSubject: %s\n\n%s\n", reports.Clean(n.Name), n.Subject, n.Body)
}

// FileNames gives each notice a name, as "lecturer-Lecturer-1.txt", that any file system takes and keeps apart.
func FileNames(all []Notice) []string {
	const longest = 50 // characters, which leaves a name of any script within 255 bytes
	isGap := func(r rune) bool { return !unicode.In(r, unicode.Letter, unicode.Number, unicode.Mark) }
	names, taken := make([]string, len(all)), map[string]bool{}
	for i, n := range all {
		words := strings.FieldsFunc(norm.NFC.String(string(n.Kind)+" "+n.Name), isGap)
		letters := []rune(strings.Join(words, "-"))
		stem := string(letters[:min(len(letters), longest)])
		names[i] = stem + ".txt"
		for repeat := 2; taken[model.Fold(names[i])]; repeat++ {
			names[i] = fmt.Sprintf("%s_%d.txt", stem, repeat)
		}
		taken[model.Fold(names[i])] = true
	}
	return names
}
