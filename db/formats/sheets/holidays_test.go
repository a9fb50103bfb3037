package sheets

import (
	"fmt"
	"testing"

	"timetabledb/db/formats/table"
)

func TestAHolidaysStartAndEndAreDatesOrHoursByWhatTheyHold(t *testing.T) {
	for text, want := range map[string][]string{
		"name,start,end\nBreak,2027-03-22,2027-03-26\n":         {"2027-03-22,2027-03-26,Break"},
		"name,start,end\nBreak,22/3/2027,\n":                    {"2027-03-22,,Break"},
		"name,start,end\n":                                      nil,
		"date,end\n22/3/2027,2/4/2027\n":                        {"2027-03-22,2027-04-02"},
		"desde,hasta\n22/3/2027,2/4/2027\n":                     {"2027-03-22,2027-04-02"},
		"date,start,end\n2027-03-22,1 pm,\n2027-03-23,,9.30\n":  {"2027-03-22,,,13:00", "2027-03-23,,,,09:30"},
		"from,to,start,end\n2027-03-22,2027-03-23,9:00,11:00\n": {"2027-03-22,2027-03-23,,09:00,11:00"},
		"date,runs_as\n2027-03-25,Monday\n":                     {"2027-03-25,,,,,Mon"},
	} {
		in, _ := mustRead(t, files{"holidays.csv": text})
		checkRows(t, in, holidaysSheet, want...)
	}
}

func TestImpossibleHolidaysAreRefusedAtTheirRow(t *testing.T) {
	const text = "date,start,runs_as\n2027-03-25,,Mon\n2027-03-25,,Tue\n2027-03-26,,Mon Wed\n2027-03-27,12:00,Mon\n"
	_, _, err := Read(folder(t, files{"holidays.csv": text}), table.Options{}, new(table.Log))
	checkHas(t, fmt.Sprint(err), "row 3: 2027-03-25 runs as both Mon and Tue", "row 4: 2027-03-26 can run as only one",
		"row 5: 2027-03-27 runs as Mon all day")
}
