package cli

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/urfave/cli/v2"

	"timetabledb/db"
	"timetabledb/reports"
	"timetabledb/solver/edit"
	"timetabledb/solver/model"
)

func init() { register(pinCommand) }

func pinCommand() *command {
	return &command{
		name: "pin", group: groupEdit, args: "TERM [SECTION...]",
		summary: "Hold sections' time, room or lecturer in place, or list the pins",
		description: `No solve and no move breaks a pin. A pin holds a section where the term's newest version has it, or where --days,
--start, --end, --room and --lecturer say; the next solve then puts it there. Pins are part of the term's data. With no section,
group or course, it lists them.` + sectionHelp,
		examples: []string{
			"timetable pin Fall2026 MATH101/A",
			"timetable pin Fall2026 --course MATH --only time",
			"timetable pin Fall2026 --all --from Fall2026@published --only time,lecturer",
			"timetable pin Fall2026 MATH101/A --room MAIN-100 --days MWF --start 09:00",
			"timetable pin Fall2026",
		},
		flags: append(pinSelectionFlags("hold only `WHAT`"),
			&cli.StringFlag{Name: "from", Usage: "hold them where `VERSION` has them (default: the term's newest)"},
			daysFlag("hold them on `DAYS` instead"), clockFlag("start", "hold their start at `TIME` instead"), clockFlag("end", "hold their end at `TIME` instead"),
			&cli.StringFlag{Name: "room", Usage: "hold them in the room `NAME` instead"},
			&cli.StringFlag{Name: "lecturer", Usage: "hold them with the lecturer `NAME` instead"},
			formatFlag(), outFlag()),
		run: runPin,
	}
}

func pinSelectionFlags(only string) []cli.Flag {
	return []cli.Flag{
		&cli.StringSliceFlag{Name: "group", Usage: "the sections that the group `NAME` takes; may be repeated"},
		&cli.StringSliceFlag{Name: "course", Usage: "the sections of the course `CODE`, or of the courses that start with it; may be repeated"},
		&cli.BoolFlag{Name: "all", Usage: "every section"},
		meetingFlag("meeting", "only meeting `N` of each section"),
		onlyFlag(only),
	}
}

var pinValueFlags = []string{"days", "start", "end", "room", "lecturer"}

func (c *call) selectsSections() bool {
	return c.NArg() > 1 || c.Bool("all") || c.firstSet("group", "course") != ""
}

func errNoSection() error {
	return usagef("say which sections are meant, by name or with --group, --course or --all")
}

// pinSelection reads the arguments after the term, and pinSelectionFlags.
func (c *call) pinSelection(n names) (edit.Selection, error) {
	of := edit.Selection{Meeting: c.Int("meeting") - 1}
	for _, name := range c.Args().Tail() {
		r, err := n.meeting(name, c.Int("meeting"))
		if err != nil {
			return of, err
		}
		of.Sections = append(of.Sections, r.Section)
	}
	var filters []reports.Filter
	for _, name := range c.StringSlice("group") {
		filters = append(filters, reports.Filter{Group: name})
	}
	for _, name := range c.StringSlice("course") {
		filters = append(filters, reports.Filter{Course: name})
	}
	if slices.ContainsFunc(filters, reports.Filter.IsZero) {
		return of, usagef("--group or --course is empty; give a name, or use --all")
	}
	if c.Bool("all") {
		filters = append(filters, reports.Filter{})
	}
	for _, f := range filters {
		sections, err := n.matching(f)
		if err != nil {
			return of, err
		}
		of.Sections = append(of.Sections, sections...)
	}
	slices.Sort(of.Sections)
	of.Sections = slices.Compact(of.Sections)
	return of, nil
}

// pinAspects leaves the lecturer out where one meeting is meant, since it belongs to the whole section.
func (c *call) pinAspects() edit.Aspects {
	if c.IsSet("meeting") {
		return c.only(edit.Time | edit.Room)
	}
	return c.only(edit.Everything)
}

// pinSource says in the log of instances what was pinned or unpinned.
func (c *call) pinSource(verb string) string {
	what := slices.Concat(c.Args().Tail(), c.StringSlice("group"), c.StringSlice("course"))
	if c.Bool("all") {
		what = []string{"all"}
	}
	return verb + " " + strings.Join(what, ", ")
}

func runPin(c *call) error {
	value := c.firstSet(pinValueFlags...)
	switch {
	case !c.selectsSections() && cmp.Or(value, c.firstSet("meeting", "only", "from")) != "":
		return errNoSection()
	case !c.selectsSections():
		return c.listPins()
	case c.firstSet("format", "out") != "":
		return usagef("--%s is for the list of pins; leave it out when making one", c.firstSet("format", "out"))
	case value != "" && c.firstSet("only", "from") != "":
		return usagef("--%s pins to the value given, and --%s to where a version has it; use one of them", value, c.firstSet("only", "from"))
	}
	store, err := c.open()
	if err != nil {
		return err
	}
	v, err := c.pinVersion(value == "")
	if err != nil {
		return err
	}
	var before *model.Instance
	var of edit.Selection
	var pins []model.Pin
	var changed []int
	after, _, err := store.Revise(c.ctx, c.arg(0), c.pinSource("pin"), func(in *model.Instance) (err error) {
		before = in.Clone()
		if of, err = c.pinSelection(names{c.arg(0), in}); err != nil {
			return err
		}
		if value == "" {
			pins = edit.Hold(in, model.Transfer(v.Instance.Data, v.Timetable, in), of, c.pinAspects())
		} else if pins, err = c.givenPins(names{c.arg(0), in}, of); err != nil {
			return err
		}
		changed = edit.Pin(in, pins)
		return nil
	})
	if err != nil {
		return err
	}
	c.printPinned(after, of, pins, changed)
	if impossible := c.warnIfMadeImpossible(before, after, v); !impossible && v != nil && value != "" && restate(v, after).Report().Total(model.Pinned).Units > 0 {
		c.sayf("%s does not obey the pins yet. Move as few as possible with: %s", v.Name(), c.resolveCommand(after.Term, v))
	}
	return nil
}

func (c *call) pinVersion(needed bool) (*db.Version, error) {
	if !needed {
		return c.newestVersion(c.arg(0))
	}
	return c.version(cmp.Or(c.String("from"), c.arg(0)))
}

// givenPins reads pinValueFlags.
func (c *call) givenPins(n names, of edit.Selection) (pins []model.Pin, err error) {
	given := model.NewPin(model.None, model.None)
	given.Days, given.Start, given.End = model.Days(c.Int("days")), c.clock("start", model.None), c.clock("end", model.None)
	lecturer := model.None
	if c.IsSet("room") {
		given.Room, err = n.room(c.String("room"))
	}
	if c.IsSet("lecturer") && err == nil {
		lecturer, err = n.lecturer(c.String("lecturer"))
	}
	for _, s := range of.Sections {
		section := &n.in.Sections[s]
		if err == nil && given.HoldsTime() && of.Meeting == model.None && len(section.Meetings) > 1 {
			err = fmt.Errorf("%v has %d meetings; say whose time to pin with --meeting", section.Key, len(section.Meetings))
		}
		for m := range section.Meetings {
			if of.Meeting == m || of.Meeting == model.None && (len(section.Meetings) == 1 || !section.Meetings[m].NoRoom) {
				given.Section, given.Meeting = s, m
				pins, err = append(pins, given), cmp.Or(err, edit.CheckPin(n.in, given))
			}
		}
		pin := model.NewPin(s, model.None)
		pin.Lecturer = lecturer
		pins = append(pins, pin)
	}
	return slices.DeleteFunc(pins, func(p model.Pin) bool { return !p.HoldsMeeting() && p.Lecturer == model.None }), err
}

func (c *call) printPinned(in *db.Instance, of edit.Selection, pins []model.Pin, changed []int) {
	n, held := names{in.Term, in.Data}, map[int]bool{}
	for _, pin := range pins {
		held[pin.Section] = true
	}
	switch {
	case len(changed) == 1:
		c.sayf("Pinned %s in %s: %s.", n.list(changed), in.Term, spellPins(in.Data, changed[0]))
	case len(changed) > 1:
		c.sayf("Pinned %d sections in %s: %s.", len(changed), in.Term, n.list(changed))
	}
	if already := len(held) - len(changed); already > 0 {
		c.sayf("Already pinned so: %s.", counted(already, "section"))
	}
	if passed := slices.DeleteFunc(of.Sections, func(s int) bool { return held[s] }); len(passed) > 0 {
		c.sayf("Nothing to pin in %s (not placed where the term's data allows, or fixed by it anyway): %s.", counted(len(passed), "section"), n.list(passed))
	}
	if len(changed)+len(held) == 0 {
		c.sayf("The pins of %s are as they were.", in.Term)
	}
}

// spellPins gives what holds a section, as "Mon Wed 09:00-09:50, room A1; Lecturer 07".
func spellPins(in *model.Instance, section int) string {
	var all []string
	for _, p := range in.Pins {
		if p.Section != section {
			continue
		}
		var parts []string
		if p.HoldsMeeting() && len(in.Sections[section].Meetings) > 1 {
			parts = append(parts, fmt.Sprint("meeting ", p.Meeting+1))
		}
		if p.HoldsTime() {
			slot := model.Slot{Days: cmp.Or(p.Days, model.AllDays), Start: max(p.Start, 0), End: model.EndOfDay}
			if p.End != model.None {
				slot.End = p.End
			}
			parts = append(parts, spellWindow(model.Time{Slot: slot}))
		}
		if p.Room != model.None {
			parts = append(parts, "in "+in.RoomName(p.Room))
		}
		if p.Lecturer != model.None {
			parts = append(parts, "with "+in.Lecturers[p.Lecturer].Name)
		}
		all = append(all, strings.Join(parts, " "))
	}
	return strings.Join(all, "; ")
}

func (c *call) listPins() error {
	stored, err := c.instance(c.arg(0))
	if err != nil {
		return err
	}
	in, t := stored.Data, reports.NewTable("course", "section", "meeting", "days", "start", "end", "room", "lecturer")
	unlessFree := func(clock model.Clock) any {
		if clock == model.None {
			return nil
		}
		return clock
	}
	for _, p := range slices.SortedStableFunc(slices.Values(in.Pins), func(a, b model.Pin) int {
		return reports.CompareNames(in.Sections[a.Section].Key.String(), in.Sections[b.Section].Key.String())
	}) {
		var meeting, lecturer any
		if p.HoldsMeeting() {
			meeting = p.Meeting + 1
		}
		if p.Lecturer != model.None {
			lecturer = in.Lecturers[p.Lecturer].Name
		}
		key := in.Sections[p.Section].Key
		t.Add(key.Course, key.Section, meeting, p.Days, unlessFree(p.Start), unlessFree(p.End), textOrNull(in.RoomName(p.Room)), lecturer)
	}
	return c.printList(t, "Nothing is pinned in %s.", stored.Term)
}
