package grid

import (
	"fmt"
	"strings"
	"testing"

	"timetabledb/db/formats/table"
	"timetabledb/solver/model"
)

// rowsOf makes a row of each line, with cells parted by | and \ for a line break within one.
func rowsOf(text string) (rows []table.Row) {
	for i, line := range strings.Split(text, "\n") {
		var cells []table.Cell
		for cell := range strings.SplitSeq(line, "|") {
			cells = append(cells, table.NewCell(strings.ReplaceAll(cell, `\`, "\n")))
		}
		rows = append(rows, table.NewRow(i+1, cells))
	}
	return rows
}

func TestCellsAreCutIntoTheirParts(t *testing.T) {
	for cell, want := range map[string]string{
		`ART 10\Room 12\Lecturer 1`:             "ART 10////Room 12/[Lecturer 1]",
		`ART100 Clay Design Dr. A Room B4`:      "ART100//Clay Design//Room B4/[Dr. A]",
		`ART100: G4, (L): Dr. A {101-N}`:        "ART100/G4//L/101-N/[Dr. A]",
		`Clay BFA-5C\Venue: Shed\Teacher: Ames`: "Clay/BFA-5C///Shed/[Ames]",
		`ART100 (B1)\ART101 (B2)`:               "ART100////B1/[] ART101////B2/[]",
		`Clay\Online\\Glass (Lab)`:              "Clay////Online/[] Glass///Lab//[]",
	} {
		var got []string
		for _, c := range Read("", rowsOf("|Mon|Tue\n9:00-10:00|"+cell), Options{}).Classes {
			got = append(got, fmt.Sprintf("%s/%s/%s/%s/%s/%v", c.Course, c.Section, c.Title, c.Type, c.Room, c.Lecturers))
		}
		if strings.Join(got, " ") != want {
			t.Errorf("%s gives %s, want %s", cell, got, want)
		}
	}
}

func TestWordsAfterACodeAreTitlesWhereTheOthersAre(t *testing.T) {
	g := Read("", rowsOf("|Mon|Tue|Wed|Thu\n9:00-10:00|ART100 Clay I|ART101 Art History|ART102 Fired Earth|ART103"),
		Options{})
	if c := g.Classes[2]; c.Title != "Fired Earth" || c.Lecturers != nil {
		t.Errorf("got %+v", c)
	}
}

var margined = map[string]string{
	"|Mo|Tu|We|Th\n6:00-7:00|A1\n7:00-8:00||B1":                          "Mon 18:00-19:00, Tue 19:00-20:00",
	"From|To|Monday|Tuesday\n9:00|9:45|A1|\n10:00|10:45||A1 10:15-11:00": "Mon 09:00-09:45, Tue 10:15-11:00",
	"|Monday||Tuesday|\n|9-10|10-11|9-10|10-11\nR1||A1|B1|":              "Mon 10:00-11:00, Tue 09:00-10:00",
	"|Mon|Tue\n9:00-10:00|A1\nKey|A1 is Clay|B1 is Glass":                "Mon 09:00-10:00",
	"Course|Time|Mon|Tue\nA1|9:00-10:00|X|X":                             "",
	"Course|Mon|Tue\nA1|9:00-10:00|10:00-11:00":                          "",
	"Kurssi|Päivä|Aika|Tila|Ryhmä\nA1|Mon|9:00-10:00|B1|C1":              "",
}

func TestMarginsGiveTheTimesAndListsAreNoGrids(t *testing.T) {
	for text, want := range margined {
		var got []string
		if g := Read("", rowsOf(text), Options{}); g != nil {
			for _, c := range g.Classes {
				got = append(got, c.Slot.String())
			}
		}
		if strings.Join(got, ", ") != want {
			t.Errorf("%q gives %q, want %q", text, got, want)
		}
	}
}

func FuzzRead(f *testing.F) {
	for text := range margined {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		if g := Read("Monday", rowsOf(text), Options{}); g != nil {
			for _, c := range g.Classes {
				if s := c.Slot; s.Days.Count() != 1 || s.End < s.Start || s.End > model.EndOfDay {
					t.Fatalf("%+v has no likely time", c)
				}
			}
		}
	})
}
