package ics

import (
	"io"
	"slices"
	"strings"
	"testing"
	"time"

	"timetabledb/reports"
	"timetabledb/reports/internal/fixture"
	"timetabledb/solver/model"
)

type row = fixture.Row

var at = fixture.At

// days returns a range in 2026 from dates written as 1025 for 25 October.
func days(first, last int) model.Dates {
	return model.Dates{First: model.NewDate(2026, time.Month(first/100), first%100), Last: model.NewDate(2026, time.Month(last/100), last%100)}
}

var madrid = model.Calendar{Dates: days(1010, 1104), Timezone: "Europe/Madrid"}

func TestClassesKeepTheirHourAndSkipHolidays(t *testing.T) {
	holidays := []model.Holiday{{Dates: days(1012, 1012)}, {Dates: days(1027, 1029)}, {Dates: days(1028, 1028)}}
	for name, c := range map[string]struct {
		zone string
		row  row
		want []string // in UTC
	}{
		"clocks go back, and the first Monday is a holiday": {"Europe/Madrid", row{Slot: at(model.Mon|model.Wed, 900, 1030)},
			[]string{"10-14 07:00", "10-19 07:00", "10-21 07:00", "10-26 08:00", "11-02 08:00", "11-04 08:00"}},
		"the last class is on the next day in UTC": {"America/Los_Angeles", row{Slot: at(model.Wed, 2200, 2400)},
			[]string{"10-15 05:00", "10-22 05:00", "11-05 06:00"}},
		"clocks go forward, half an hour off UTC": {"Australia/Adelaide", row{Slot: at(model.Thu, 800, 900), Dates: days(921, 1014)},
			[]string{"09-23 22:30", "09-30 22:30", "10-07 21:30"}},
		"no daylight saving, and the last Tuesday is a holiday": {"Asia/Kathmandu", row{Slot: at(model.Tue, 1000, 1100), Dates: days(1010, 1030)},
			[]string{"10-13 04:15", "10-20 04:15"}},
		"one day": {"UTC", row{Slot: at(model.Sat|model.Sun, 900, 1700), Dates: days(1017, 1017)}, []string{"10-17 09:00"}},
	} {
		c.row.Key = "A"
		f := export(t, fixture.Schedule(t, model.Calendar{Dates: madrid.Dates, Timezone: c.zone, Holidays: holidays}, c.row), Options{})
		if got := classes(t, f.events[0]); !slices.Equal(got, c.want) {
			t.Errorf("%s: classes are %q, want %q", name, got, c.want)
		}
	}
}

func TestEnds(t *testing.T) {
	f := export(t, fixture.Schedule(t, madrid,
		row{Key: "A", Slot: at(model.Mon, 900, 1030)}, row{Key: "B", Slot: at(model.Mon, 2200, 2400)}, row{Key: "C", Slot: at(model.Mon, 900, 900)}), Options{})
	for i, want := range []string{"20261012T103000", "20261013T000000", ""} {
		if got := f.events[i].value("DTEND"); got != want {
			t.Errorf("event %d ends %q, want %q", i, got, want)
		}
	}
}

func TestZoneIsStatedInFull(t *testing.T) {
	year := model.Dates{First: model.NewDate(2040, 6, 1), Last: model.NewDate(2041, 6, 1)} // past the changes that zone files list
	for _, name := range []string{"Europe/Madrid", "America/Santiago", "Australia/Lord_Howe", "Africa/Casablanca",
		"Europe/Dublin", "America/St_Johns", "Asia/Kolkata", "America/Mexico_City", "Pacific/Kiritimati", "UTC"} {
		zone, err := time.LoadLocation(name)
		if err != nil {
			t.Fatal(err)
		}
		for _, dates := range []model.Dates{days(101, 1231), year} {
			f := export(t, fixture.Schedule(t, model.Calendar{Dates: dates, Timezone: name}, row{Key: "A", Slot: at(model.AllDays, 0, 100)}), Options{})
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
	lecture := row{Key: "MATH 1/a", Room: "Hall", Lecturer: "Lecturer 1", Slot: at(model.Mon, 900, 1000)}
	lab := row{Key: "MATH 1/a", Room: "Lab", Lecturer: "Lecturer 1", Slot: at(model.Thu, 900, 1100)}
	first := fixture.Schedule(t, madrid, lecture, lab)
	before := uidsOf(export(t, first, Options{}))
	if before["Hall"] == before["Lab"] {
		t.Fatal("two meetings share a UID")
	}
	// The SHA-256 of "1", "math1", "a" and "0" with NULs between. Calendars in use hold such UIDs.
	if want := "2d84a65108c1651a47692a9968d5c5c7@timetabledb"; before["Hall"] != want {
		t.Errorf("the UID is %s, want %s", before["Hall"], want)
	}

	lecture.Key, lab.Key, lab.Lecturer, lecture.Slot = "Math1/A", "Math1/A", "Lecturer 2", at(model.Tue, 1200, 1300)
	second := fixture.Schedule(t, madrid, row{Key: "ART 1", Room: "Studio", Slot: at(model.Fri, 900, 1000)}, lab, lecture)
	second.Term, second.Number, second.Created = "Renamed", 4, second.Created.Add(time.Hour)
	f := export(t, second, Options{})
	if after := uidsOf(f); after["Hall"] != before["Hall"] || after["Lab"] != before["Lab"] {
		t.Errorf("UIDs went from %v to %v", before, after)
	}
	if e := f.events[0]; e.value("SEQUENCE") != "4" || e.value("DTSTAMP") != "20260801T103000Z" {
		t.Errorf("the event is not stamped with its version: %v", e)
	}
	if only := export(t, second, Options{Filter: reports.Filter{Room: "Lab"}}); len(only.events) != 1 || uidsOf(only)["Lab"] != before["Lab"] {
		t.Errorf("under a filter the events are %v", only.events)
	}
	first.TermID = "2"
	if uidsOf(export(t, first, Options{}))["Hall"] == before["Hall"] {
		t.Error("another term has the same UID")
	}
}

func TestKeysThatDifferOnlyInCaseStayApart(t *testing.T) {
	uids := uidsOf(export(t, fixture.Schedule(t, madrid,
		row{Key: "Course1", Room: "A", Slot: at(model.Mon, 900, 1000)}, row{Key: "course1", Room: "B", Slot: at(model.Mon, 900, 1000)}), Options{}))
	if uids["A"] == uids["B"] {
		t.Error("two sections share a UID")
	}
}

func TestReplacingCancelsWhatIsGone(t *testing.T) {
	stays := row{Key: "A", Lecturer: "Lecturer 1", Slot: at(model.Mon, 900, 1000)}
	handedOver := row{Key: "B", Lecturer: "Lecturer 1", Slot: at(model.Tue, 900, 1000)}
	old := fixture.Schedule(t, madrid, stays, handedOver, row{Key: "C", Lecturer: "Lecturer 1", Slot: at(model.Wed, 900, 1000)})
	handedOver.Lecturer = "Lecturer 2"
	s := fixture.Schedule(t, madrid, stays, handedOver)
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
	f := export(t, fixture.Schedule(t, madrid,
		row{Key: "A", Title: "x\r\nEND:VEVENT\r\nBEGIN:VEVENT\x1b\xff", Room: `a;b,c\n`, Lecturer: "1\rATTENDEE:x", Slot: at(model.Mon, 900, 1000)},
		row{Key: "B", Title: long, Slot: at(model.Mon, 900, 1000)}), Options{})
	if len(f.events) != 2 || f.events[0].value("LOCATION") != `a\;b\,c\\n` || f.events[1].value("SUMMARY") != "B "+long {
		t.Errorf("the text changed:\n%s", f.text)
	}
}

func TestNotesSayWhatIsLeftOut(t *testing.T) {
	term := madrid
	term.Holidays = []model.Holiday{{Dates: days(1012, 1012)}}
	f := export(t, fixture.Schedule(t, term, row{Key: "THESIS"},
		row{Key: "ON HOLIDAY", Slot: at(model.Mon, 900, 1000), Dates: days(1012, 1012)},
		row{Key: "TOO LATE", Slot: at(model.Mon, 900, 1000), Dates: model.Dates{First: madrid.Dates.Last + 30}}), Options{})
	want := []string{"left out 1 meeting with no time: THESIS",
		"left out 2 meetings whose dates hold no day of class: ON HOLIDAY, TOO LATE", "the calendar has no classes"}
	if !slices.Equal(f.notes, want) || len(f.events) != 0 || len(f.observances) == 0 {
		t.Errorf("notes are %q for\n%s", f.notes, f.text)
	}
}

func TestMissingDatesAndZone(t *testing.T) {
	s := fixture.Schedule(t, model.Calendar{}, row{Key: "A", Slot: at(model.Mon, 900, 1000)}, row{Key: "B", Slot: at(model.Mon, 900, 1000), Dates: days(1019, 1019)})
	for want, o := range map[string]Options{
		"no first day and no last day and no time zone": {},
		"has no last day, which":                        {Dates: model.Dates{First: madrid.Dates.First}, Timezone: "UTC"},
		"without dates of their own are A":              {Timezone: "UTC"},
		`unknown time zone "Mars/Olympus"`:              {Dates: madrid.Dates, Timezone: "Mars/Olympus"},
		`unknown time zone "Local"`:                     {Dates: madrid.Dates, Timezone: "Local"},
		"is after the last day":                         {Dates: days(1104, 1010), Timezone: "UTC"},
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
	s := fixture.Campus(b, 1500)
	for b.Loop() {
		if _, err := Write(io.Discard, s, Options{}); err != nil {
			b.Fatal(err)
		}
	}
}
