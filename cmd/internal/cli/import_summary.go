package cli

import (
	"fmt"
	"slices"
	"strings"

	"timetabledb/db"
	"timetabledb/db/formats/sheets"
	"timetabledb/db/formats/table"
	"timetabledb/reports"
	"timetabledb/solver/model"
)

// importSummary is what import prints, and its JSON.
type importSummary struct {
	Term     string `json:"term"`
	Instance int    `json:"instance"`
	Changed  bool   `json:"changed"`
	DryRun   bool   `json:"dry_run"`

	Sections     int `json:"sections"`
	Meetings     int `json:"meetings"`
	Rooms        int `json:"rooms"`
	Lecturers    int `json:"lecturers"`
	Groups       int `json:"groups"`
	Times        int `json:"times"`
	Availability int `json:"availability"`
	Pins         int `json:"pins"`

	ChangedSheets    []string      `json:"changed_sheets"`
	Added            termParts     `json:"added"`
	Removed          termParts     `json:"removed"`
	KeptPins         int           `json:"kept_pins"`
	KeptAvailability int           `json:"kept_availability"`
	Dropped          []droppedHold `json:"dropped"`
	Notes            []string      `json:"notes"`
}

type termParts struct {
	Sections  []string `json:"sections"`
	Rooms     []string `json:"rooms"`
	Lecturers []string `json:"lecturers"`
	Groups    []string `json:"groups"`
}

type droppedHold struct {
	What     string `json:"what"`
	Why      string `json:"why"`
	Replaced bool   `json:"replaced"`
}

// summariseImport carries what is to be kept of the newest instance, which may be nil, over to data.
func summariseImport(term string, newest *db.Instance, data *model.Instance, keep model.Keep) *importSummary {
	nothing := partsLacking(data, model.Mapping{})
	s := &importSummary{Term: term, Instance: 1, Changed: true, ChangedSheets: []string{}, Added: nothing, Removed: nothing, Dropped: []droppedHold{}}
	if newest != nil {
		carried := model.CarryOver(newest.Data, data, keep)
		for _, loss := range carried.Lost {
			s.Dropped = append(s.Dropped, droppedHold(loss))
		}
		s.KeptPins, s.KeptAvailability = carried.Pins, carried.Windows
		s.Added, s.Removed = partsLacking(data, model.Match(data, newest.Data)), partsLacking(newest.Data, model.Match(newest.Data, data))
		s.ChangedSheets = sheets.NewBook(data).Differences(sheets.NewBook(newest.Data))
		if s.Term, s.Instance, s.Changed = newest.Term, newest.Number, len(s.ChangedSheets) > 0; s.Changed {
			s.Instance++
		}
	}
	s.Sections, s.Meetings, s.Rooms, s.Lecturers = len(data.Sections), len(data.Refs()), len(data.Rooms), len(data.Lecturers)
	s.Groups, s.Availability, s.Pins = len(data.Groups), len(data.Windows), len(data.Pins)
	for _, p := range data.Patterns {
		s.Times += len(p.Slots)
	}
	return s
}

// partsLacking names the things of an instance that have no counterpart in the mapping.
func partsLacking(in *model.Instance, m model.Mapping) termParts {
	lacking := func(mapping []int, name func(int) string) []string {
		names := []string{}
		for i, counterpart := range mapping {
			if counterpart == model.None {
				names = append(names, name(i))
			}
		}
		return names
	}
	return termParts{
		Sections:  lacking(m.Sections, func(i int) string { return in.Sections[i].Key.String() }),
		Rooms:     lacking(m.Rooms, in.RoomName),
		Lecturers: lacking(m.Lecturers, func(i int) string { return in.Lecturers[i].Name }),
		Groups:    lacking(m.Groups, func(i int) string { return in.Groups[i].Name }),
	}
}

func (s *importSummary) print(c *call, notes []table.Problem) error {
	switch c.format() {
	case reports.FormatJSON:
		s.Notes = make([]string, len(notes))
		for i, note := range notes {
			s.Notes[i] = note.String()
		}
		return reports.WriteJSON(c.stdout, s)
	case reports.FormatCSV:
		for _, d := range s.Dropped {
			c.warnf("dropped %s: %s", d.What, d.Why)
		}
		t := reports.NewTable("term", "instance", "changed", "dry_run", "sections", "meetings", "rooms", "lecturers", "groups", "times", "availability", "pins")
		t.Add(s.Term, s.Instance, s.Changed, s.DryRun, s.Sections, s.Meetings, s.Rooms, s.Lecturers, s.Groups, s.Times, s.Availability, s.Pins)
		return c.printTable(t)
	}
	s.say(c)
	s.advise(c)
	return nil
}

func (s *importSummary) say(c *call) {
	switch {
	case !s.Changed:
		c.sayf("%s already has this data as instance %d; nothing was stored.", s.Term, s.Instance)
	case s.DryRun:
		c.sayf("Would store instance %d of %s; this was a dry run.", s.Instance, s.Term)
	default:
		c.sayf("Stored instance %d of %s.", s.Instance, s.Term)
	}
	c.sayf("  %s with %s; %s, %s, %s", counted(s.Sections, "section"), counted(s.Meetings, "meeting"),
		counted(s.Rooms, "room"), counted(s.Lecturers, "lecturer"), counted(s.Groups, "group"))
	c.sayf("  %s, %s, %s", counted(s.Times, "time"), counted(s.Availability, "availability window"), counted(s.Pins, "pin"))
	if len(s.ChangedSheets) > 0 {
		c.sayf("Changed since instance %d: %s", s.Instance-1, strings.Join(s.ChangedSheets, ", "))
		s.Added.say(c, "added")
		s.Removed.say(c, "removed")
	}
	if s.KeptPins+s.KeptAvailability > 0 {
		c.sayf("Kept from before: %s and %s.", counted(s.KeptPins, "pin"), counted(s.KeptAvailability, "availability window"))
	}
	s.sayDropped(c)
}

func (p termParts) say(c *call, verb string) {
	const shown = 8
	nouns := []string{"section", "room", "lecturer", "group"}
	for i, names := range [][]string{p.Sections, p.Rooms, p.Lecturers, p.Groups} {
		list := strings.Join(names[:min(len(names), shown)], ", ")
		if len(names) > shown {
			list += fmt.Sprintf(" and %d more", len(names)-shown)
		}
		if len(names) > 0 {
			c.sayf("  %s %s: %s", counted(len(names), nouns[i]), verb, list)
		}
	}
}

// sayDropped lists every one, since nothing else will tell the user of them.
func (s *importSummary) sayDropped(c *call) {
	for _, replaced := range []bool{true, false} {
		for i, d := range slices.DeleteFunc(slices.Clone(s.Dropped), func(d droppedHold) bool { return d.Replaced != replaced }) {
			switch {
			case i == 0 && replaced:
				c.sayf("Dropped, since the new data lists its own pins or availability without them:")
			case i == 0:
				c.sayf("Dropped, since they no longer apply:")
			}
			if replaced {
				c.sayf("  %s", d.What)
			} else {
				c.sayf("  %s: %s", d.What, d.Why)
			}
		}
	}
}

func (s *importSummary) advise(c *call) {
	if s.DryRun || !s.Changed {
		return
	}
	if !c.adviseAdapting(s.Term) {
		c.notef("Next: %s", c.pasteable("solve", s.Term))
	}
}
