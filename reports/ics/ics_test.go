package ics

import (
	"io"
	"slices"
	"strings"
	"testing"
	"time"

	"timetabledb/reports"
	"timetabledb/reports/internal/sample"
	"timetabledb/solver/model"
)

type row = sample.Row

// days returns a range in 2026 from dates written as 1025 for 25 October.
func days(first, last int) model.Dates {
	date := func(monthDay int) model.Date { return model.NewDate(2026, time.Month(monthDay/100), monthDay%100) }
	return model.Dates{First: date(first), Last: date(last)}
}

var madrid = model.Calendar{Dates: days(1010, 1104), Timezone: "Europe/Madrid"}

func TestClassesKeepTheirHourAndSkipHolidays(t *testing.T) {
	holidays := []model.Holiday{{Dates: days(1012, 1012)}, {Dates: days(1027, 1029)}, {Dates: days(1028, 1028)}}
	for name, c := range map[string]struct {
		zone string
		row  row
		want []string // in UTC
	}{
		"clocks go back, and the first Monday is a holiday": {"Europe/Madrid", row{When: "Mon Wed 09:00-10:30"},
			[]string{"10-14 07:00", "10-19 07:00", "10-21 07:00", "10-26 08:00", "11-02 08:00", "11-04 08:00"}},
		"the last class is on the next day in UTC": {"America/Los_Angeles", row{When: "Wed 22:00-24:00"},
			[]string{"10-15 05:00", "10-22 05:00", "11-05 06:00"}},
		"clocks go forward, half an hour off UTC": {"Australia/Adelaide",
			row{When: "Thu 08:00-09:00", Dates: "2026-09-21 2026-10-14"},
			[]string{"09-23 22:30", "09-30 22:30", "10-07 21:30"}},
		"no daylight saving, and the last Tuesday is a holiday": {"Asia/Kathmandu",
			row{When: "Tue 10:00-11:00", Dates: "2026-10-10 2026-10-30"},
			[]string{"10-13 04:15", "10-20 04:15"}},
		"one day": {"UTC", row{When: "Sat Sun 09:00-17:00", Dates: "2026-10-17 2026-10-17"}, []string{"10-17 09:00"}},
	} {
		c.row.Key = "A"
		term := model.Calendar{Dates: madrid.Dates, Timezone: c.zone, Holidays: holidays}
		f := export(t, sample.Dated(t, term, c.row), Options{})
		if got := classes(t, f.events[0]); !slices.Equal(got, c.want) {
			t.Errorf("%s: classes are %q, want %q", name, got, c.want)
		}
	}
}

func TestEnds(t *testing.T) {
	f := export(t, sample.Dated(t, madrid,
		row{Key: "A", When: "Mon 09:00-10:30"}, row{Key: "B", When: "Mon 22:00-24:00"},
		row{Key: "C", When: "Mon 09:00-09:00"}), Options{})
	for i, want := range []string{"20261012T103000", "20261013T000000", ""} {
		if got := f.events[i].value("DTEND"); got != want {
			t.Errorf("event %d ends %q, want %q", i, got, want)
		}
	}
}

func TestZoneIsStatedInFull(t *testing.T) {
	// This is past the changes that zone files list.
	year := model.Dates{First: model.NewDate(2040, 6, 1), Last: model.NewDate(2041, 6, 1)}
	for _, name := range []string{"Europe/Madrid", "America/Santiago", "Australia/Lord_Howe", "Africa/Casablanca",
		"Europe/Dublin", "America/St_Johns", "Asia/Kolkata", "America/Mexico_City", "Pacific/Kiritimati", "UTC"} {
		zone, err := time.LoadLocation(name)
		if err != nil {
			t.Fatal(err)
		}
		for _, dates := range []model.Dates{days(101, 1231), year} {
			daily := row{Key: "A", When: "Mon Tue Wed Thu Fri Sat Sun 00:00-01:00"}
			f := export(t, sample.Dated(t, model.Calendar{Dates: dates, Timezone: name}, daily), Options{})
			for day := dates.First - 1; day <= dates.Last+1; day++ {
				moments := []time.Time{day.Time()}
				if _, end := day.Time().In(zone).ZoneBounds(); !end.IsZero() && end.Sub(day.Time()) <= 24*time.Hour {
					moments = append(moments, end.Add(-time.Second), end)
				}
				for _, moment := range moments {
					if got, want := f.offsetAt(t, moment), moment.In(zone).Format("-0700"); got != want {
						t.Fatalf("%s at %v has offset %q, want %q", name, moment, got, want)
					}
				}
			}
		}
	}
}

func uidsOf(f file) map[string]string {
	byPlace := map[string]string{}
	for _, e := range f.events {
		byPlace[e.value("LOCATION")] = e.value("UID")
	}
	return byPlace
}

func TestEventsKeepTheirIdentity(t *testing.T) {
	lecture := row{Key: "MATH 1/a", Room: "Hall", Lecturers: "Lecturer 1", When: "Mon 09:00-10:00"}
	lab := row{Key: "MATH 1/a", Room: "Lab", Lecturers: "Lecturer 1", When: "Thu 09:00-11:00"}
	first := sample.Dated(t, madrid, lecture, lab)
	before := uidsOf(export(t, first, Options{}))
	if before["Hall"] == before["Lab"] {
		t.Fatal("two meetings share a UID")
	}
	// The SHA-256 of "1", "math1", "a" and "0" with NULs between. Calendars in use hold such UIDs.
	if want := "2d84a65108c1651a47692a9968d5c5c7@timetabledb"; before["Hall"] != want {
		t.Errorf("the UID is %s, want %s", before["Hall"], want)
	}

	lecture.Key, lab.Key, lab.Lecturers, lecture.When = "Math1/A", "Math1/A", "Lecturer 2", "Tue 12:00-13:00"
	second := sample.Dated(t, madrid, row{Key: "ART 1", Room: "Studio", When: "Fri 09:00-10:00"}, lab, lecture)
	second.Term, second.Number, second.Created = "Renamed", 4, second.Created.Add(time.Hour)
	f := export(t, second, Options{})
	if after := uidsOf(f); after["Hall"] != before["Hall"] || after["Lab"] != before["Lab"] {
		t.Errorf("UIDs went from %v to %v", before, after)
	}
	if e := f.events[0]; e.value("SEQUENCE") != "4" || e.value("DTSTAMP") != "20260803T103000Z" {
		t.Errorf("the event is not stamped with its version: %v", e)
	}
	only := export(t, second, Options{Filter: reports.Filter{Room: "Lab"}})
	if len(only.events) != 1 || uidsOf(only)["Lab"] != before["Lab"] {
		t.Errorf("under a filter the events are %v", only.events)
	}
	first.TermID = "2"
	if uidsOf(export(t, first, Options{}))["Hall"] == before["Hall"] {
		t.Error("another term has the same UID")
	}
}

func TestKeysThatDifferOnlyInCaseStayApart(t *testing.T) {
	uids := uidsOf(export(t, sample.Dated(t, madrid,
		row{Key: "Course1", Room: "A", When: "Mon 09:00-10:00"},
		row{Key: "course1", Room: "B", When: "Mon 09:00-10:00"}), Options{}))
	if uids["A"] == uids["B"] {
		t.Error("two sections share a UID")
	}
}

func TestReplacingCancelsWhatIsGone(t *testing.T) {
	stays := row{Key: "A", Lecturers: "Lecturer 1", When: "Mon 09:00-10:00"}
	handedOver := row{Key: "B", Lecturers: "Lecturer 1", When: "Tue 09:00-10:00"}
	old := sample.Dated(t, madrid, stays, handedOver, row{Key: "C", Lecturers: "Lecturer 1", When: "Wed 09:00-10:00"})
	handedOver.Lecturers = "Lecturer 2"
	s := sample.Dated(t, madrid, stays, handedOver)
	s.Number = 2
	var got []string
	for _, e := range export(t, s, Options{Filter: reports.Filter{Lecturer: "Lecturer 1"}, Replaces: old}).events {
		got = append(got, e.value("SUMMARY")+" "+e.value("STATUS")+" "+e.value("SEQUENCE"))
	}
	if want := []string{"A CONFIRMED 2", "B CANCELLED 2", "C CANCELLED 2"}; !slices.Equal(got, want) {
		t.Errorf("events are %q, want %q", got, want)
	}
	if _, err := Write(io.Discard, old, Options{Replaces: s}); err == nil {
		t.Error("an earlier version replaced a later one")
	}
}

func TestTextStaysText(t *testing.T) {
	long := strings.Repeat("ñ数🙂", 40)
	f := export(t, sample.Dated(t, madrid,
		row{Key: "A", Title: "x\r\nEND:VEVENT\r\nBEGIN:VEVENT\x1b\xff", Room: `a;b,c\n`,
			Lecturers: "1\rATTENDEE:x", When: "Mon 09:00-10:00"},
		row{Key: "B", Title: long, When: "Mon 09:00-10:00"}), Options{})
	if len(f.events) != 2 || f.events[0].value("LOCATION") != `a\;b\,c\\n` || f.events[1].value("SUMMARY") != "B "+long {
		t.Errorf("the text changed:\n%s", f.text)
	}
}

func TestNotesSayWhatIsLeftOut(t *testing.T) {
	term := madrid
	term.Holidays = []model.Holiday{{Dates: days(1012, 1012)}}
	f := export(t, sample.Dated(t, term, row{Key: "THESIS"},
		row{Key: "ON HOLIDAY", When: "Mon 09:00-10:00", Dates: "2026-10-12 2026-10-12"},
		row{Key: "TOO LATE", When: "Mon 09:00-10:00", Dates: "2027-03-01"}), Options{})
	want := []string{"left out 1 meeting with no time: THESIS",
		"left out 2 meetings whose dates hold no day of class: ON HOLIDAY, TOO LATE", "the calendar has no classes"}
	if !slices.Equal(f.notes, want) || len(f.events) != 0 || len(f.observances) == 0 {
		t.Errorf("notes are %q for\n%s", f.notes, f.text)
	}
}

func TestMissingDatesAndZone(t *testing.T) {
	s := sample.Schedule(t, "Autumn", row{Key: "A", When: "Mon 09:00-10:00"},
		row{Key: "B", When: "Mon 09:00-10:00", Dates: "2026-10-19 2026-10-19"})
	for want, o := range map[string]Options{
		"no first day, last day or time zone": {},
		"has no last day, which":              {Dates: model.Dates{First: madrid.Dates.First}, Timezone: "UTC"},
		"without dates of their own are A":    {Timezone: "UTC"},
		`unknown time zone "Mars/Olympus"`:    {Dates: madrid.Dates, Timezone: "Mars/Olympus"},
		`unknown time zone "Local"`:           {Dates: madrid.Dates, Timezone: "Local"},
		"is after the last day":               {Dates: days(1104, 1010), Timezone: "UTC"},
	} {
		if _, err := Write(io.Discard, s, o); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
	f := export(t, s, Options{Dates: madrid.Dates, Timezone: "UTC"})
	if a, b := classes(t, f.events[0]), classes(t, f.events[1]); len(a) != 4 || len(b) != 1 {
		t.Errorf("with flags the classes are %q and %q", a, b)
	}
}

func BenchmarkWrite(b *testing.B) {
	s := sample.Campus(b, 1500)
	for b.Loop() {
		if _, err := Write(io.Discard, s, Options{}); err != nil {
			b.Fatal(err)
		}
	}
}
