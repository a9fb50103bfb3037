package cli

import (
	"bytes"
	"fmt"
	"io"
	"path/filepath"
	"strings"

	"timetabledb/db/formats/schedule"
	"timetabledb/reports"
)

// casesShown is how many rows a note lists without --verbose.
const casesShown = 8

// printImports gives the summary as the result. Where the result is CSV or JSON, the account of the file goes to standard error.
func (c *call) printImports(file *schedule.File, imports []*termImport) error {
	var summary bytes.Buffer
	account := c.stderr
	if c.format() == reports.FormatTable {
		account = &summary
	}
	flush := func() error { return nil }
	if out := c.String("out"); account == io.Writer(&summary) && (out == "" || out == "-") {
		// Warnings then stand beside the term that they are about.
		flush = func() error { _, err := summary.WriteTo(c.stdout); return err }
	}
	writeColumns(account, file.Columns)
	notes := func(term string, all []schedule.Note) error {
		for _, note := range all {
			if !note.Warning {
				c.writeScheduleNote(account, "  ", note)
			}
		}
		err := flush()
		for _, note := range all {
			if note.Warning {
				c.writeScheduleNote(c.stderr, "warning: "+term, note)
			}
		}
		return err
	}
	if err := notes("", file.Notes); err != nil {
		return err
	}
	for i, im := range imports {
		if i > 0 || len(file.Columns) > 0 {
			fmt.Fprintln(account)
		}
		c.writeImport(account, im)
		if err := notes(im.term+": ", im.result.Notes); err != nil {
			return err
		}
	}
	if c.format() != reports.FormatTable {
		return c.printTable(importsTable(c.arg(0), imports))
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

func (c *call) writeScheduleNote(w io.Writer, lead string, note schedule.Note) {
	text, shown := lead+note.Text, note.Cases
	if len(shown) > 0 {
		text += fmt.Sprintf(" (%d):", len(shown))
	}
	if len(shown) > casesShown+1 && !c.Bool("verbose") {
		shown = append(shown[:casesShown:casesShown], fmt.Sprintf("and %d more, which --verbose lists", len(shown)-casesShown))
	}
	fmt.Fprintln(w, reports.Clean(text))
	for _, line := range shown {
		fmt.Fprintln(w, "    "+reports.Clean(line))
	}
}

func (c *call) writeImport(w io.Writer, im *termImport) {
	line := func(format string, args ...any) { fmt.Fprintln(w, reports.Clean(fmt.Sprintf(format, args...))) }
	data := "matched against the term's data"
	switch {
	case im.derived && im.stored != nil && !im.stored.NewInstance:
		data = "with the term's data unchanged"
	case im.derived:
		data = "with data derived from the file"
	}
	if im.stored == nil {
		line("Dry run: %s would be stored, %s.", im.term, data)
	} else {
		line("Stored %s, %s (instance %d).", im.stored.Version.Name(), data, im.stored.Version.InstanceNumber)
	}
	n := schedule.Count(im.result.Timetable, im.report)
	line("  %s (%d without a time, %d without a lecturer), %s, %s",
		counted(n.Sections, "section"), n.WithoutTime, n.WithoutLecturer, counted(n.Lecturers, "lecturer"), counted(n.Rooms, "room"))
	line("  %s", spellScore(im.report.Score, 0))
	if n.RoomClashes+n.LecturerClashes > 0 {
		line("  pairs of sections that clash: %d in a room, %d in a lecturer", n.RoomClashes, n.LecturerClashes)
	}
	if im.stored != nil && im.report.Hard > 0 {
		line("  the violations are stored as they are; to list them: %s", c.pasteable("check", im.stored.Version.Name()))
	}
}

func importsTable(path string, imports []*termImport) *reports.Table {
	t := reports.NewTable("file", "term", "version", "instance", "derived", "sections", "without_time", "without_lecturer", "lecturers", "rooms",
		"section_pairs_with_room_clash", "section_pairs_with_lecturer_clash", "hard", "soft")
	for _, im := range imports {
		var version, instance *int
		if im.stored != nil {
			version, instance = &im.stored.Version.Number, &im.stored.Version.InstanceNumber
		}
		n := schedule.Count(im.result.Timetable, im.report)
		t.Add(strings.TrimSuffix(filepath.Base(path), filepath.Ext(path)), im.term, version, instance, im.derived,
			n.Sections, n.WithoutTime, n.WithoutLecturer, n.Lecturers, n.Rooms, n.RoomClashes, n.LecturerClashes, im.report.Hard, im.report.Soft)
	}
	return t
}
