package html

import (
	"slices"

	"timetabledb/reports"
	"timetabledb/reports/internal/prose"
	"timetabledb/reports/notices"
	"timetabledb/solver/model"
	"timetabledb/solver/score"
)

// timetable is what the page's script draws from; assets/data.js declares the
// same types. Its indices are into its own lists, not the instance's.
type timetable struct {
	Resources map[reports.Kind][]resource `json:"resources"`
	Sections  []section                   `json:"sections"`
	Meetings  []meeting                   `json:"meetings"`
	Checks    []check                     `json:"checks"`
	Checked   bool                        `json:"checked"`
	Frame     frame                       `json:"frame"`
	Use       []roomUse                   `json:"use,omitempty"`
	Home      *pointer                    `json:"home,omitempty"`
	WeekOne   string                      `json:"weekOne,omitempty"`
	// The term's labels, by the number of the day and by the minute at which the period starts.
	DayLabels    map[int]string         `json:"dayLabels,omitempty"`
	PeriodLabels map[model.Clock]string `json:"periodLabels,omitempty"`
	Since        string                 `json:"since,omitempty"`
	Changes      []notices.Change       `json:"changes,omitempty"`
	Site         *place                 `json:"site,omitempty"`
}

// Has tells the template whether a kind needs its tab.
func (t *timetable) Has(kind reports.Kind) bool { return len(t.Resources[kind]) > 0 }

type resource struct {
	Name      string           `json:"name"`
	Detail    string           `json:"detail,omitempty"`
	Minutes   int              `json:"minutes"`
	Sections  []int            `json:"sections,omitempty"`
	Week      []block          `json:"week,omitempty"`
	Electives []string         `json:"electives,omitempty"`
	Changes   []notices.Change `json:"changes,omitempty"`
	File      string           `json:"file,omitempty"`
	Formats   []string         `json:"formats,omitempty"`

	owner string // the name as the term has it
}

type block struct {
	Day      int         `json:"day"`
	Start    model.Clock `json:"start"`
	End      model.Clock `json:"end"`
	Lane     int         `json:"lane"`
	Lanes    int         `json:"lanes"`
	Meetings []int       `json:"meetings"`
	Weeks    string      `json:"weeks,omitempty"`
	Only     string      `json:"only,omitempty"`
	Periods  string      `json:"periods,omitempty"`
	Changed  bool        `json:"changed,omitempty"`
}

type section struct {
	Course    string `json:"course"`
	Section   string `json:"section,omitempty"`
	Title     string `json:"title,omitempty"`
	Students  int    `json:"students,omitempty"`
	Lecturers []int  `json:"lecturers,omitempty"`
	Groups    []int  `json:"groups,omitempty"`
	Meetings  []int  `json:"meetings"`
}

type meeting struct {
	Section   int    `json:"section"`
	When      string `json:"when,omitempty"`
	Dates     string `json:"dates,omitempty"`
	Room      *int   `json:"room,omitempty"`
	Type      string `json:"type,omitempty"`
	Lecturers []int  `json:"lecturers,omitempty"`
}

type check struct {
	Rule     model.Rule `json:"rule"`
	Level    string     `json:"level"`
	Text     string     `json:"text"`
	Cost     int        `json:"cost,omitempty"`
	Clash    bool       `json:"clash,omitempty"`
	Sections []int      `json:"sections,omitempty"`
	Meetings []int      `json:"meetings,omitempty"`
	About    *pointer   `json:"about,omitempty"`
}

type pointer struct {
	Kind  reports.Kind `json:"kind"`
	Index int          `json:"index"`
}

// builder fills a timetable, and remembers where it put each thing of the instance.
type builder struct {
	timetable
	s          *reports.Schedule
	words      *prose.Language
	news       *notices.News
	sectionAt  map[int]int
	meetingAt  map[model.Ref]int
	resourceAt map[pointer]int
}

func newTimetable(s *reports.Schedule, o Options, meetings []reports.Meeting) *timetable {
	f := o.Filter
	b := builder{s: s, sectionAt: map[int]int{}, meetingAt: map[model.Ref]int{}, resourceAt: map[pointer]int{}}
	b.Resources, b.Sections, b.Meetings, b.Checks = map[reports.Kind][]resource{}, []section{}, []meeting{}, []check{}
	b.words, b.news = prose.In(s.Language).With(s.Instance.Calendar.Labels), notices.NewsOf(s, f)
	if b.news != nil {
		b.Since, b.Changes = b.news.Heading, b.news.All()
	}
	for i := range meetings {
		b.addMeeting(&meetings[i])
	}
	byTime := func(x, y int) int { return meetings[x].Slot.Compare(meetings[y].Slot) }
	for i := range b.Sections {
		slices.SortStableFunc(b.Sections[i].Meetings, byTime)
	}
	kinds := reports.Filter{}.Kinds()
	if f.Student != "" { // a page holds no other student's week
		kinds = append(kinds, reports.ByStudent)
	}
	for _, kind := range kinds {
		grids := s.Grids(kind, f)
		b.Resources[kind] = make([]resource, 0, len(grids))
		for i := range grids {
			b.addResource(&grids[i])
		}
	}
	if b.Checked = !o.NoChecks; b.Checked {
		for i := range s.Report.Violations {
			b.addCheck(&s.Report.Violations[i], f)
		}
	}
	b.Frame = newFrame(s.Timetable)
	b.addLabels()
	if slices.ContainsFunc(meetings, func(m reports.Meeting) bool { return m.Slot.Weeks != 0 }) {
		b.WeekOne = b.words.WeekOne(s.Calendar())
	}
	if f.IsZero() { // under a filter, rooms would look freer than they are
		b.Use = b.Frame.use(b.Resources[reports.ByRoom])
	} else if named := f.Kinds(); !slices.Equal(named, reports.Filter{}.Kinds()) &&
		len(b.Resources[named[0]]) > 0 {
		b.Home = &pointer{named[0], 0}
	}
	return &b.timetable
}

func (b *builder) addLabels() {
	b.DayLabels, b.PeriodLabels = map[int]string{}, map[model.Clock]string{}
	for _, l := range b.s.Instance.Calendar.Labels {
		if l.Day != 0 {
			b.DayLabels[l.Day.Index()] = reports.Clean(l.Name)
		} else {
			b.PeriodLabels[l.Start] = reports.Clean(l.Name)
		}
	}
}

func (b *builder) addMeeting(m *reports.Meeting) {
	at, ok := b.sectionAt[m.Ref.Section]
	if !ok {
		at = len(b.Sections)
		b.sectionAt[m.Ref.Section] = at
		b.Sections = append(b.Sections, section{
			Course: reports.Clean(m.Key.Course), Section: reports.Clean(m.Key.Section),
			Title: reports.Clean(m.Title), Students: m.Students,
		})
	}
	entry := meeting{Section: at, When: reports.Clean(b.words.Slot(m.Slot)), Type: reports.Clean(m.Type)}
	if m.PartTerm {
		entry.Dates = b.words.ShortDates(m.Dates)
	}
	b.meetingAt[m.Ref] = len(b.Meetings)
	b.Sections[at].Meetings = append(b.Sections[at].Meetings, len(b.Meetings))
	b.Meetings = append(b.Meetings, entry)
}

func (b *builder) addResource(g *reports.Grid) {
	at := len(b.Resources[g.Kind])
	detail := b.words.Detail(b.s.Instance, model.Kind(g.Kind), g.Index)
	r := resource{Name: reports.Clean(g.Name), Detail: reports.Clean(detail), Minutes: g.Minutes(), owner: g.Name}
	r.Changes = b.news.Of(g)
	for _, note := range g.ElectiveNotes() {
		r.Electives = append(r.Electives, reports.Clean(note))
	}
	all := slices.Clone(g.Untimed)
	for _, day := range g.Days {
		orderByDates(day.Blocks)
		for i := range day.Blocks {
			class := &day.Blocks[i]
			r.Week, all = append(r.Week, block{
				day.Day.Index(), class.Start, class.End, class.Lane, class.Lanes, b.indices(class.Meetings),
				b.words.Weeks(class.Weeks), reports.Clean(b.words.Only(class.SubGroups)),
				reports.Clean(b.words.Periods(class.Start, class.End)), notices.Changed(r.Changes, day.Day, class),
			}), append(all, class.Meetings...)
		}
	}
	for i := range all {
		r.Sections = append(r.Sections, b.sectionAt[all[i].Ref.Section])
		b.link(&all[i], g, at)
	}
	slices.Sort(r.Sections)
	r.Sections = slices.Compact(r.Sections)
	b.resourceAt[pointer{g.Kind, g.Index}] = at
	b.Resources[g.Kind] = append(b.Resources[g.Kind], r)
}

// orderByDates has the part-term classes of one hour exchange lanes, so that a phone lists the earliest first.
func orderByDates(blocks []reports.Block) {
	for i := range blocks {
		for j := i + 1; j < len(blocks) && blocks[j].Start == blocks[i].Start; j++ {
			a, b := &blocks[i], &blocks[j]
			if a.End == b.End && len(a.Dates) > 0 && len(b.Dates) > 0 && b.Dates[0].First < a.Dates[0].First {
				*a, *b = *b, *a
				a.Lane, b.Lane = b.Lane, a.Lane
			}
		}
	}
}

// link points a meeting and its section at a grid that holds it, which is the newest of its kind.
func (b *builder) link(m *reports.Meeting, g *reports.Grid, at int) {
	entry, s := &b.Meetings[b.meetingAt[m.Ref]], &b.Sections[b.sectionAt[m.Ref.Section]]
	with := func(list []int) []int { return slices.Compact(append(list, at)) }
	switch {
	case g.Kind == reports.ByRoom:
		entry.Room = &at
	case g.Kind == reports.ByLecturer:
		entry.Lecturers, s.Lecturers = with(entry.Lecturers), with(s.Lecturers)
	case g.Kind == reports.ByGroup && slices.Contains(m.Groups, g.Name):
		s.Groups = with(s.Groups)
	}
}

func (b *builder) indices(meetings []reports.Meeting) []int {
	list := make([]int, len(meetings))
	for i := range meetings {
		list[i] = b.meetingAt[meetings[i].Ref]
	}
	return list
}

// addCheck adds a violation if it concerns something on the page.
func (b *builder) addCheck(v *score.Violation, f reports.Filter) {
	c := check{Rule: v.Rule, Level: prose.Level(v), Cost: v.Cost, Clash: v.Rule.IsClash(),
		Sections: present(v.Sections, b.sectionAt), Meetings: present(v.Meetings, b.meetingAt)}
	isNamed := false
	subjects := []pointer{{reports.ByRoom, v.Room}, {reports.ByLecturer, v.Lecturer}, {reports.ByGroup, v.Group}}
	for _, p := range subjects {
		if at, ok := b.resourceAt[p]; ok && c.About == nil {
			c.About = &pointer{p.Kind, at}
			name := model.Fold(b.Resources[p.Kind][at].Name)
			isNamed = name == model.Fold(f.Lecturer) || name == model.Fold(f.Group)
		}
	}
	switch {
	case f.IsZero(), len(c.Meetings) > 0:
	case len(v.Meetings) == 0 && (len(c.Sections) > 0 || isNamed):
	default:
		return
	}
	c.Text = reports.Clean(b.words.Retell(v.Describe(b.s.Instance, b.s.Timetable)))
	b.Checks = append(b.Checks, c)
}

// present gives the positions of those keys that have one.
func present[K comparable](keys []K, positions map[K]int) []int {
	var list []int
	for _, k := range keys {
		if at, ok := positions[k]; ok {
			list = append(list, at)
		}
	}
	return list
}
