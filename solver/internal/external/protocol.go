package external

// protocol is the version of the messages below. Fields may be added to the
// request within a version; docs/developers/plugins.md is their reference.
const protocol = 1

type request struct {
	Protocol   int               `json:"protocol"`
	Seed       int64             `json:"seed"`
	Threads    int               `json:"threads"`
	TimeMS     *int64            `json:"time_ms"`
	Iterations *int64            `json:"iterations"`
	Params     map[string]string `json:"params"`

	PeriodMinutes int                 `json:"period_minutes"`
	Rules         map[string]any      `json:"rules"`
	Times         map[string]slot     `json:"times"`
	Rooms         map[string]room     `json:"rooms"`
	Lecturers     map[string]lecturer `json:"lecturers"`
	Groups        map[string]group    `json:"groups"`
	Sections      map[string]section  `json:"sections"`
	Classes       []class             `json:"classes"`
	Teams         []team              `json:"teams"`
	Availability  []window            `json:"availability"`

	Start      timetable `json:"start"`
	Baseline   timetable `json:"baseline"`
	MaxChanges int       `json:"max_changes"`
	Inherited  []clash   `json:"kept_clashes"`

	// These, like every field with omitempty, are sent only for a term that uses them.
	FirstMonday  string             `json:"first_monday,omitempty"`
	MeetingTeams []team             `json:"meeting_teams,omitempty"`
	Students     map[string]student `json:"students,omitempty"`
	Travel       []way              `json:"travel,omitempty"`
	Constraints  []constraint       `json:"constraints,omitempty"`
	WeekCount    int                `json:"week_count,omitempty"` // of a term without dates
	Menus        []menu             `json:"menus,omitempty"`
}

// menu is the ways of taking a course that are open to some students.
type menu struct {
	Course string        `json:"course"`
	Given  []string      `json:"given"`
	Setups [][]component `json:"setups"`
}

type component struct {
	Name     string   `json:"name"`
	Sections []string `json:"sections"`
}

type slot struct {
	Days  []string `json:"days"`
	Start int      `json:"start"`
	End   int      `json:"end"`
	Weeks []int    `json:"weeks,omitempty"`
}

type dates struct {
	First *string `json:"first_date"`
	Last  *string `json:"last_date"`
}

type room struct {
	Capacity *int     `json:"capacity"`
	Types    []string `json:"types"`
	Building string   `json:"building"`
}

type lecturer struct {
	Profiles      []string `json:"profiles"`
	WeeklyMinutes *int     `json:"max_weekly_minutes"`
	DailyMinutes  *int     `json:"max_daily_minutes"`
	Days          *int     `json:"max_days"`
	LeastMinutes  int      `json:"min_weekly_minutes,omitempty"`
	Courses       []string `json:"courses,omitempty"`
}

type group struct {
	Program      string   `json:"program"`
	DailyMinutes *int     `json:"max_daily_minutes"`
	Parents      []string `json:"parents,omitempty"`
}

type student struct {
	Groups   []string `json:"groups"`
	Sections []string `json:"sections"`
	Requests []int    `json:"requests,omitempty"` // places in the list of menus
}

type way struct {
	From    string `json:"from"`
	To      string `json:"to"`
	Minutes int    `json:"minutes"`
}

type constraint struct {
	Rule     string    `json:"rule"`
	Weight   any       `json:"weight"`
	For      string    `json:"for"`
	Names    []string  `json:"names"`
	Meetings []ref     `json:"meetings,omitempty"` // those that the names of sections or classes stand for
	Types    []string  `json:"types"`
	Values   []float64 `json:"values"`
	OverTerm bool      `json:"over_term,omitempty"`
	slot
}

type section struct {
	Course        string    `json:"course"`
	Section       string    `json:"section"`
	Title         string    `json:"title"`
	Students      int       `json:"students"`
	WeeklyMinutes int       `json:"weekly_minutes"`
	MinDays       int       `json:"min_days"`
	Profile       string    `json:"profile"`
	Lecturers     []string  `json:"lecturers"`
	Groups        []string  `json:"groups"`
	Meetings      []meeting `json:"meetings"`
	Leaves        []string  `json:"leaf_groups,omitempty"`
	Posts         []post    `json:"posts,omitempty"`
	Setup         string    `json:"setup,omitempty"`
	Component     string    `json:"component,omitempty"`
	Parent        string    `json:"parent,omitempty"`
	Limit         *int      `json:"limit,omitempty"`
	Seats         int       `json:"seats,omitempty"` // where it needs room for more than Students
}

type post struct {
	Meetings  []int    `json:"meetings"`
	Profile   string   `json:"profile"`
	Open      bool     `json:"open"`
	Lecturers []string `json:"lecturers"`
}

type meeting struct {
	RoomType   string         `json:"room_type"`
	UsualRooms []string       `json:"usual_rooms"`
	Type       string         `json:"type,omitempty"`
	Costs      map[string]int `json:"time_costs,omitempty"`
	RoomCosts  map[string]int `json:"room_costs,omitempty"`
}

type ref struct {
	Section string `json:"section"`
	Meeting int    `json:"meeting"`
}

type class struct {
	Times    []string `json:"times"`
	Optional bool     `json:"optional"`
	Parts    []part   `json:"parts"`
	dates
}

type part struct {
	Meetings []ref    `json:"meetings"`
	Rooms    []string `json:"rooms"` // null allows any, and an empty list needs none
}

type team struct {
	Sections []string `json:"sections"`
	Pinned   *string  `json:"pinned"`
	Meetings []ref    `json:"meetings,omitempty"` // those with a lecturer of their own
	Barred   []string `json:"barred,omitempty"`
}

type window struct {
	Kind  string `json:"kind"`
	Name  string `json:"name"`
	Level string `json:"level"`
	slot
	dates
}

type clash struct {
	Rule     string `json:"rule"`
	Meetings [2]ref `json:"meetings"`
}

type timetable map[string]assignment

type assignment struct {
	Lecturers []string     `json:"lecturers"`
	Meetings  []*placement `json:"meetings"`
	Own       []staff      `json:"own_lecturers,omitempty"`
	Students  []string     `json:"students,omitempty"`
}

type staff struct {
	Meeting   int      `json:"meeting"`
	Lecturers []string `json:"lecturers"`
}

type placement struct {
	Time string  `json:"time"`
	Room *string `json:"room"`
}

// reply is one line of a plugin's output.
type reply struct {
	Protocol   int       `json:"protocol"`
	Timetable  timetable `json:"timetable"`
	Score      *claim    `json:"score"`
	Iterations int64     `json:"iterations"`
	Note       string    `json:"note"`
}

type claim struct {
	Hard int `json:"hard"`
	Soft int `json:"soft"`
}
