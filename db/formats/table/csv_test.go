package table

import (
	"bytes"
	"cmp"
	"encoding/csv"
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/japanese"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/unicode/norm"
	"pgregory.net/rapid"
)

func init() { _ = flag.Set("rapid.seed", "1") }

var roomFields = []Field{
	{Name: "room", Synonyms: []string{"salón", "name"}, Required: true},
	{Name: "max_seats", Synonyms: []string{"cupo"}},
}

// readRooms spells what a file's first sheet gives as "room=seats;...", or else its problems.
func readRooms(data []byte, o Options) (result string, notes []Problem) {
	var log Log
	sheets, err := parse("f", data, o, &log)
	if err != nil {
		return err.Error(), nil
	}
	if t := sheets[0].Table(roomFields, &log); t != nil {
		t.NoteUnknown()
		for _, r := range t.Rows {
			result += t.Column("room").Text(r) + "=" + t.Column("max_seats").Text(r) + ";"
		}
	}
	if err := log.Err(); err != nil {
		result = err.Error()
	}
	return result, log.Notes()
}

func encoded(enc encoding.Encoding, text string) string {
	out, err := enc.NewEncoder().String(text)
	if err != nil {
		panic(err)
	}
	return out
}

const cleanRooms = "room,max_seats\nSalón Ñ,30\n001,5\n"

func TestFormsOfAFileGiveOneResult(t *testing.T) {
	with := func(pairs ...string) string { return strings.NewReplacer(pairs...).Replace(cleanRooms) }
	for form, text := range map[string]string{
		"clean":           cleanRooms,
		"byte-order mark": "\ufeff" + cleanRooms,
		"UTF-16 and tabs": encoded(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), with(",", "\t", "\n", "\r\n")),
		"bare UTF-16":     encoded(unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM), cleanRooms),
		"Windows-1252":    encoded(charmap.Windows1252, cleanRooms),
		"decomposed":      norm.NFD.String(cleanRooms),
		"odd spaces":      with(" ", "\u00a0", ",", "\u00a0, \u200b"),
		"semicolons":      "Rooms, by name, 2027\n\n" + with(",", ";"),
		"sep line":        "sep=:\n" + with(",", ":"),
		"old Mac":         with("\n", "\r"),
		"empty rows":      with("\n", ",,\n\n \n,,,\n"),
		"empty columns":   ",room,,max_seats\n,Salón Ñ,,30\n,001,,5",
		"Spanish":         "Cupo,name, SALON \n30,x,Salón Ñ\n5,y,001\n",
		"header in words": with("room", "Room No.", "max_seats", "\"Max\nSeats (exam)\""),
		"quoted":          "\"room\", \"max_seats\"\n\"Salón Ñ\" ,30\n=\"001\",\"5\"",
		"printed":         with("001", "room,max_seats\n001") + "Total,35\n",
	} {
		if got, _ := readRooms([]byte(text), plainly); got != "Salón Ñ=30;001=5;" {
			t.Errorf("%s: %s", form, got)
		}
	}
}

func TestSeparatorsAndQuotesInsideCells(t *testing.T) {
	for text, want := range map[string]string{
		"room\na;b\nc;d\n":                  "a;b=;c;d=;",
		"room;x\na,b;1\n":                   "a,b=;",
		"room;cupo\na;1,5\n":                "a=1,5;",
		"room,cupo\n5\" disk,1\n":           `5" disk=1;`,
		"room,cupo\n\"Old\" hall,1\n":       `"Old" hall=1;`,
		"room,cupo\n\"a,\"\"b\"\"\nc\",1\n": "a,\"b\"\nc=1;",
	} {
		if got, _ := readRooms([]byte(text), plainly); got != want {
			t.Errorf("%q: got %q, want %q", text, got, want)
		}
	}
}

func TestRefusalsNameThePlaceAndTheCause(t *testing.T) {
	for text, want := range map[string]string{
		"":                                          "f: it is empty",
		"a,1\n":                                     "f, row 1: no header row was found",
		"rom,cupo\na,1\n":                           `f, row 1: there is no column "room"; is "rom" meant to be it?`,
		"room,room\na,b\n":                          "columns A and B both give the room",
		"room,cupo\n\nHall, east,1\n":               "f, row 3: the row has 3 cells and the header has 2",
		"room,cupo\n\"a,1\nb,2\n":                   "f, row 2: a quotation mark opens a cell and is never closed",
		"room,cupo\n\"a,1\n\"b\",2\n":               "f, row 2: a quoted cell has a stray quotation mark",
		"room,cupo\n#REF!,1\n":                      "f, row 2, column room: the cell holds the spreadsheet error #REF!",
		"room\nSalón\nAul\xe1 ñ\n":                  "f, line 3: \"Aul\ufffd\" has a byte",
		"\xd0\xcf\x11\xe0\xa1\xb1":                  "old .xls workbook",
		"PK\x03\x04 cut":                            "not a sound .xlsx workbook",
		"\x89PNG\x01\x02\x03\x04\x05\n":             "neither text nor",
		"room" + strings.Repeat(",x", maxColumns):   "more columns than the limit",
		"room" + strings.Repeat("\nx", maxRows):     "more rows than the limit",
		encoded(charmap.Windows1251, "room\nЗалы"):  "--encoding",
		encoded(charmap.Macintosh, "room\nCátedra"): "--encoding",
		encoded(japanese.ShiftJIS, "room\n教室です"):    "--encoding",
	} {
		if got, _ := readRooms([]byte(text), plainly); !strings.Contains(got, want) {
			t.Errorf("%.40q: got %.200s, want %s", text, got, want)
		}
	}
}

func TestEncodingFlag(t *testing.T) {
	for _, text := range []string{encoded(charmap.Windows1251, "room\nЗалы"), "room\nЗалы"} {
		if got, _ := readRooms([]byte(text), Options{Encoding: "cp1251"}); got != "Залы=;" {
			t.Errorf("%q reads as %s", text, got)
		}
	}
}

func TestWhatIsGuessedOrSkippedIsNoted(t *testing.T) {
	_, notes := readRooms(
		[]byte(encoded(charmap.Windows1252, "room,max_seat,floor,spare\nSalón,1,2,\nb,1,2,\nTotal,2,,\n")),
		plainly,
	)
	want := `[f: ignored the columns "max_seat" (did you mean max_seats?), "floor" ` +
		`f, line 2: read as Windows-1252, which gives "Salón"; if that is wrong, use --encoding ` +
		`f, row 4: skipped a row of totals]`
	if got := fmt.Sprint(notes); got != want {
		t.Errorf("got  %s\nwant %s", got, want)
	}
}

func TestAShortRowAmongFullOnesIsNoted(t *testing.T) {
	const short = "[f, row 3: the row has 2 cells and the header has 3, so the last were taken as empty; " +
		"check that it lacks no separator"
	for rows, want := range map[string]string{
		"a,1,\nb,2\nc,3,":      short + "]",
		"a,1,\nb,2\nc,3,\nd,4": short + " (2 rows are short)]",
		"a,1\nb,2\nc,3,":       "[]",
	} {
		if _, notes := readRooms([]byte("room,cupo,floor,,\n"+rows), plainly); fmt.Sprint(notes) != want {
			t.Errorf("%q gives the notes %v", rows, notes)
		}
	}
}

func TestAPastedTableInAnotherOrderIsRefused(t *testing.T) {
	got, _ := readRooms([]byte("room,cupo,floor\n101,30,1\nroom,floor,cupo\n201,2,30"), plainly)
	if !strings.Contains(got, "row 3: the header comes again with its columns in another order") {
		t.Error(got)
	}
	if got, _ := readRooms([]byte("room,cupo,floor\n101,30,1\nfloor,30,room 2"), plainly); got != "101=30;floor=30;" {
		t.Error(got)
	}
}

func TestRuledLinesAreNoRows(t *testing.T) {
	got, notes := readRooms([]byte("```\nroom,cupo\n-----,----\n-,1\n```\n"), plainly)
	if want := "[f, row 3: skipped a ruled line f, row 5: skipped a ruled line]"; got != "-=1;" ||
		fmt.Sprint(notes) != want {
		t.Errorf("got %s with the notes %v", got, notes)
	}
}

func TestAFileOverTheLimitIsNotRead(t *testing.T) {
	path := filepath.Join(t.TempDir(), "big.csv")
	if err := cmp.Or(os.WriteFile(path, nil, 0o600), os.Truncate(path, maxFileBytes+1)); err != nil {
		t.Fatal(err)
	}
	if _, err := Open(path, plainly, new(Log)); err == nil || !strings.Contains(err.Error(), "limit of 100 MB") {
		t.Errorf("got %v", err)
	}
}

func TestTheLogIsBoundedAndSafeToPrint(t *testing.T) {
	var log Log
	for row := 2 * maxProblems; row > 0; row-- {
		log.Problemf(Place{File: "a\x1b[2J", Row: row}, "bad")
	}
	lines := strings.Split(log.Err().Error(), "\n")
	if len(lines) != maxProblems+2 || lines[1] != "  a [2J, row 1001: bad" ||
		!strings.Contains(lines[len(lines)-1], "there are more") {
		t.Errorf("%d lines, beginning %q", len(lines), lines[:2])
	}
}

func TestWrittenCSVHasNoFormulaAndReadsBack(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		text := rapid.StringOf(rapid.SampledFrom([]rune("=+-@'\",;\t\n a1é＝"))).Draw(t, "text")
		var out bytes.Buffer
		if err := WriteCSV(&out, [][]string{{"room", "cupo"}, {text, "1"}}); err != nil {
			t.Fatal(err)
		}
		records, err := csv.NewReader(bytes.NewReader(out.Bytes())).ReadAll()
		if err != nil {
			t.Fatal(err)
		}
		if cell := strings.TrimSpace(
			records[1][0],
		); strings.IndexAny(cell, "=+-@＝") == 0 &&
			!plainNumber().MatchString(cell) {
			t.Fatalf("%q is a formula", cell)
		}
		if got, _ := readRooms(out.Bytes(), plainly); got != strings.TrimSpace(text)+"=1;" {
			t.Fatalf("%q reads back as %q", out.String(), got)
		}
	})
}

func FuzzFile(f *testing.F) {
	for _, seed := range []string{cleanRooms, "sep=;\n\"room\";x\r\n'=1;\"a\"\"\"", "\xff\xfer\x00o\x00", "room\n\xe1"} {
		f.Add([]byte(seed))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		if got, _ := readRooms(data, plainly); strings.ContainsAny(got, "\x00\r") {
			t.Errorf("%q keeps a zero byte or a carriage return", got)
		}
	})
}
