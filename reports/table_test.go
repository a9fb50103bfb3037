package reports

import (
	"bufio"
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"math"
	"slices"
	"strings"
	"testing"
	"time"

	"timetabledb/reports/internal/cells"
	"timetabledb/solver/model"
)

func written(t *testing.T, table *Table, format Format) string {
	t.Helper()
	var out bytes.Buffer
	if err := table.Write(&out, format); err != nil {
		t.Fatal(err)
	}
	return out.String()
}

func atWidth(t *testing.T, table *Table, width int) string {
	t.Helper()
	var buf bytes.Buffer
	out := bufio.NewWriter(&buf)
	writeColumns(out, textColumns(table.Columns, slices.Values(table.Rows)), width)
	if err := out.Flush(); err != nil {
		t.Fatal(err)
	}
	return buf.String()
}

func TestTableInEachFormat(t *testing.T) {
	table := NewTable("name", "seats", "opens", "types")
	table.Add("Aula Ñ", 120, model.Clock(420), []string{"lab", "hall"})
	table.Add("教室", -1.5, model.Date(0))
	for format, want := range map[Format]string{
		FormatTable: "name    seats  opens  types\n------  -----  -----  ---------\n" +
			"Aula Ñ    120  07:00  lab; hall\n教室     -1.5\n",
		FormatCSV: "name,seats,opens,types\nAula Ñ,120,07:00,lab; hall\n教室,-1.5,,\n",
		FormatJSON: `[
  {"name": "Aula Ñ", "seats": 120, "opens": "07:00", "types": ["lab", "hall"]},
  {"name": "教室", "seats": -1.5, "opens": null, "types": null}
]
`,
	} {
		if got := written(t, table, format); got != want {
			t.Errorf("%s:\n%s\nwant:\n%s", format, got, want)
		}
	}
	if err := table.Write(io.Discard, "xml"); err == nil {
		t.Error("an unknown format was written")
	}
}

func TestCellsKeepTheirTypesInJSON(t *testing.T) {
	for _, c := range []struct {
		cell any
		want string
	}{
		{"001", `"001"`}, {true, "true"}, {uint8(7), "7"}, {new(3), "3"}, {(*string)(nil), "null"},
		{math.NaN(), "null"}, {math.Inf(1), "null"}, {1e300, "1e+300"}, {1234567.0, "1234567"},
		{[]byte{0, 255}, `"00ff"`}, {[]string(nil), "[]"}, {model.RoomClash, `"room-clash"`},
		{time.Time{}, "null"}, {time.Date(2026, 1, 2, 3, 4, 5, 0, time.UTC), `"2026-01-02T03:04:05Z"`},
	} {
		if got := string(appendJSON(nil, cells.Plain(c.cell))); got != c.want {
			t.Errorf("%#v gives %s, want %s", c.cell, got, c.want)
		}
	}
}

func TestJSONKeepsRepeatedColumnsAndEmptyTables(t *testing.T) {
	table := NewTable("n", "n", "n_2")
	if got := written(t, table, FormatJSON); got != "[]\n" {
		t.Errorf("no rows give %q", got)
	}
	table.Add(1, 2, 3)
	if got, want := written(t, table, FormatJSON), `{"n": 1, "n_3": 2, "n_2": 3}`; !strings.Contains(got, want) {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestControlCodesNeverReachATerminal(t *testing.T) {
	const hostile = "a\x1b[2J\x07\r\n\t\x7f\u009b\u202e\u2066\u2028\"\\z"
	table := NewTable(hostile)
	table.Add(hostile)
	var document bytes.Buffer
	if err := WriteJSON(&document, table); err != nil {
		t.Fatal(err)
	}
	for _, text := range []string{written(t, table, FormatTable), written(t, table, FormatJSON), document.String()} {
		if strings.ContainsAny(text, "\x1b\x07\r\t\x7f\u009b\u202e\u2066\u2028") {
			t.Errorf("a code got through: %q", text)
		}
		var rows []map[string]string
		if text[0] == '[' && (json.Unmarshal([]byte(text), &rows) != nil || rows[0][hostile] != hostile) {
			t.Errorf("the JSON does not read back: %s", text)
		}
	}
	if got, want := Clean("a\x9b\nb\x1b é"), "a\ufffd b\ufffd é"; got != want {
		t.Errorf("Clean gives %q, want %q", got, want)
	}
}

func TestCSVGuardsFormulasInEveryBatch(t *testing.T) {
	table := NewTable("=head")
	for range 1200 {
		table.Add("@SUM(A1)")
	}
	if got, want := written(t, table, FormatCSV), "'=head\n"+strings.Repeat("'@SUM(A1)\n", 1200); got != want {
		t.Errorf("got %d bytes beginning %.30q", len(got), got)
	}
}

func TestWideTablesWrapAndThenBecomeRecords(t *testing.T) {
	table := NewTable("title", "room", "seats")
	table.Add("Introduction to the theory of computation", "Observatory", 12)
	for width, want := range map[int]string{
		40: "title                 room         seats\n--------------------  -----------  -----\n" +
			"Introduction to the   Observatory     12\ntheory of\ncomputation\n",
		26: "title  Introduction to the\n       theory of\n       computation\nroom   Observatory\nseats  12\n",
	} {
		if got := atWidth(t, table, width); got != want {
			t.Errorf("at %d columns:\n%s\nwant:\n%s", width, got, want)
		}
	}
}

func TestWrapKeepsEveryCharacterWhole(t *testing.T) {
	const text = "Cálculo e\u0301e\u0301e\u0301 微分積分学入門 👩‍🔬 averyveryverylongword"
	for width := 2; width < 30; width++ {
		lines := wrap(text, width)
		if got := strings.Join(lines, ""); strings.ReplaceAll(got, " ", "") != strings.ReplaceAll(text, " ", "") {
			t.Fatalf("at %d columns text was lost: %q", width, lines)
		}
		broken := func(line string) bool { return widthOf(line) > width || strings.HasPrefix(line, "\u0301") }
		if slices.ContainsFunc(lines, broken) {
			t.Fatalf("at %d columns: %q", width, lines)
		}
	}
}

type fullDisk struct{}

func (fullDisk) Write([]byte) (int, error) { return 0, io.ErrShortWrite }

func TestWriteErrorsAreReturned(t *testing.T) {
	for _, format := range []Format{FormatTable, FormatCSV, FormatJSON} {
		if err := NewTable("a").Write(fullDisk{}, format); !errors.Is(err, io.ErrShortWrite) {
			t.Errorf("%s returned %v", format, err)
		}
	}
}

func TestNamesSortAsPeopleSortThem(t *testing.T) {
	want := []string{"9", "10", "A 2", "A02", "A2", "a3", "A10", "A10b", "Álgebra", "Anatomy", "b", "Z"}
	byCompare, byKey := slices.Sorted(slices.Values(want)), slices.Sorted(slices.Values(want))
	slices.SortFunc(byCompare, CompareNames)
	if !slices.Equal(byCompare, want) || !slices.Equal(sortedNames(byKey), want) {
		t.Errorf("got %q and %q, want %q", byCompare, byKey, want)
	}
}

func BenchmarkTableOf10000Rows(b *testing.B) {
	table := NewTable("course", "title", "lecturer", "room", "start", "students")
	for i := range 10_000 {
		course, lecturer := fmt.Sprint("MATH ", i), fmt.Sprint("Lecturer ", i%600)
		table.Add(course, "Cálculo diferencial e integral", lecturer, "A101", model.Clock(i%1440), i)
	}
	for _, format := range []Format{FormatTable, FormatCSV, FormatJSON} {
		b.Run(string(format), func(b *testing.B) {
			for b.Loop() {
				if err := table.Write(io.Discard, format); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}

func TestAFewLongCellsDoNotWidenALongListInAPipe(t *testing.T) {
	long, list := strings.Repeat("x", 90), NewTable("a", "b")
	for list.Add(long, "end"); len(list.Rows) < 100; {
		list.Add("short", "end")
	}
	var out strings.Builder
	if err := list.Write(&out, FormatTable); err != nil {
		t.Fatal(err)
	}
	if lines := strings.Split(out.String(), "\n"); lines[2] != long+"  end" || lines[3] != "short  end" {
		t.Errorf("got %q", lines[:4])
	}
}
