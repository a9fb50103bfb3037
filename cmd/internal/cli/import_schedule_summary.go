package cli

import (
	"bytes"
	"cmp"
	"fmt"
	"io"
	"path/filepath"
	"strings"
	"text/tabwriter"

	"timetabledb/cmd/internal/app"
	"timetabledb/db/formats/schedule"
	"timetabledb/reports"
	"timetabledb/solver/words"
)

// casesShown is how many rows a note lists without --verbose.
const casesShown = 8

// printImports gives the summary as the result.
// Where the result is CSV or JSON, the account of the file goes to standard error.
func (c *call) printImports(file *app.ImportedSchedule, verbose bool) error {
	var summary bytes.Buffer
	account := c.stderr
	if c.format() == reports.FormatTable {
		account = &summary
	}
	flush := func() error { return nil }
	if c.format() == reports.FormatTable && c.outFile() == "" {
		// Warnings then stand beside the term that they are about.
		flush = func() error { _, err := summary.WriteTo(c.stdout); return err }
	}
	writeColumns(account, file.Columns)
	writeReading(account, &file.Reading, verbose || file.Terms[0].Stored == nil)
	notes := func(term string, all []schedule.Note) error {
		for _, note := range all {
			if !note.Warning {
				writeScheduleNote(account, "  ", note, verbose)
			}
		}
		err := flush()
		for _, note := range all {
			if note.Warning {
				writeScheduleNote(c.stderr, "warning: "+term, note, verbose)
			}
		}
		return err
	}
	if err := notes("", file.Notes); err != nil {
		return err
	}
	for i, im := range file.Terms {
		if i > 0 || file.Reading.Layout != "" {
			fmt.Fprintln(account)
		}
		c.writeImport(account, im)
		if err := notes(im.Term+": ", im.Notes); err != nil {
			return err
		}
	}
	if c.format() != reports.FormatTable {
		return c.printTable(importsTable(c.arg(0), file.Terms))
	}
	return c.output(func(w io.Writer) error { _, err := summary.WriteTo(w); return err })
}

func writeColumns(w io.Writer, columns []schedule.Column) {
	width := 0
	for _, column := range columns {
		width = max(width, len(column.Field))
	}
	for i, column := range columns {
		if i == 0 {
			fmt.Fprintln(w, "Columns (--map FIELD=HEADER changes one):")
		}
		fmt.Fprintf(w, "  %-*s = %s\n", width, column.Field, reports.Clean(column.Header))
	}
}

// writeReading gives the totals and a sample, and if asked the evidence for each column.
func writeReading(w io.Writer, r *schedule.Reading, evidence bool) {
	if r.Layout == "" {
		return
	}
	aligned := tabwriter.NewWriter(w, 0, 0, 2, ' ', 0)
	line := func(cells ...string) {
		for i := range cells {
			cells[i] = reports.Clean(cells[i])
		}
		fmt.Fprintln(aligned, "  "+strings.TrimRight(strings.Join(cells, "\t"), "\t"))
	}
	if evidence {
		fmt.Fprintln(aligned, "Why, with some of each column's values:")
		for _, c := range r.Columns {
			line(c.Header, cmp.Or(c.Field, "not used"), c.Why, strings.Join(c.Values, " | "))
		}
	}
	n := r.Totals
	fmt.Fprintf(aligned, "Read as %s: %s give %s of %s in %s, such as:\n", r.Layout, words.Count(n.Rows, "row"),
		words.Count(n.Meetings, "meeting"), words.Count(n.Sections, "section"), words.Count(n.Courses, "course"))
	for _, m := range r.Sample {
		line(m.Place, strings.TrimSpace(m.Course+" "+m.Section), m.Time, m.Room, strings.Join(m.Lecturers, "; "), m.Dates)
	}
	_ = aligned.Flush() // the command's own output reports a failure to write
	if r.Remembered {
		fmt.Fprintln(w, "  with the flags of an earlier file that had these headers (--afresh leaves them out)")
	}
}

func writeScheduleNote(w io.Writer, lead string, note schedule.Note, verbose bool) {
	text, shown := lead+note.Text, note.Cases
	if len(shown) > 0 {
		text += fmt.Sprintf(" (%d):", len(shown))
	}
	if len(shown) > casesShown+1 && !verbose {
		more := fmt.Sprintf("and %d more, which --verbose lists", len(shown)-casesShown)
		shown = append(shown[:casesShown:casesShown], more)
	}
	fmt.Fprintln(w, reports.Clean(text))
	for _, line := range shown {
		fmt.Fprintln(w, "    "+reports.Clean(line))
	}
}

func (c *call) writeImport(w io.Writer, im *app.ImportedTerm) {
	line := func(format string, args ...any) { fmt.Fprintln(w, reports.Clean(fmt.Sprintf(format, args...))) }
	data := "matched against the term's data"
	switch {
	case im.Derived && im.Stored != nil && !im.NewInstance:
		data = "with the term's data unchanged"
	case im.Derived:
		data = "with data derived from the file"
	}
	if im.Stored == nil {
		line("Dry run: %s would be stored, %s.", im.Term, data)
	} else {
		line("Stored %s, %s (instance %d).", im.Stored.Name(), data, im.Stored.InstanceNumber)
	}
	n := im.Counts
	line("  %s (%d without a time, %d without a lecturer), %s, %s",
		words.Count(n.Sections, "section"), n.WithoutTime, n.WithoutLecturer, words.Count(n.Lecturers, "lecturer"),
		words.Count(n.Rooms, "room"))
	line("  %s", app.SpellScore(im.Score, 0))
	if n.RoomClashes+n.LecturerClashes > 0 {
		line("  pairs of sections that clash: %d in a room, %d in a lecturer", n.RoomClashes, n.LecturerClashes)
	}
	if im.Stored != nil && im.Score.Hard > 0 {
		line("  the violations are stored as they are; to list them: %s", c.app.Command("check", im.Stored.Name()))
	}
}

func importsTable(path string, imports []*app.ImportedTerm) *reports.Table {
	t := reports.NewTable("file", "term", "version", "instance", "derived", "sections", "without_time", "without_lecturer",
		"lecturers", "rooms",
		"section_pairs_with_room_clash", "section_pairs_with_lecturer_clash", "hard", "soft")
	for _, im := range imports {
		var version, instance *int
		if im.Stored != nil {
			version, instance = &im.Stored.Number, &im.Stored.InstanceNumber
		}
		n := im.Counts
		t.Add(strings.TrimSuffix(filepath.Base(path), filepath.Ext(path)), im.Term, version, instance, im.Derived,
			n.Sections, n.WithoutTime, n.WithoutLecturer, n.Lecturers, n.Rooms, n.RoomClashes, n.LecturerClashes, im.Score.Hard,
			im.Score.Soft)
	}
	return t
}
