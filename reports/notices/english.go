package notices

// language has every word of a notice. A text's arguments follow it, and %[2]s and the like can reorder them.
type language struct {
	weekdays [7]string // from Monday
	months   [12]string

	personSubject, groupSubject   string // term, name, period
	dearPerson, dearGroup         string // name
	opening                       string // term, period
	openingAcrossTerms            string // term, period, the earlier term
	on, from, until, between      string // a period, as it follows another word: one date, or two
	weekOne                       string // date
	restUnchanged, groupUnchanged string
	closing                       string
	onlyYours                     string // for a student who may have a notice through a group as well

	heading                      string // section, what became of it
	newClass, cancelled          string
	joined, left                 string
	takeOver, takeOverFrom       string // those who had it
	giveUp, giveUpTo             string // those who have it
	takeOverPart, giveUpPart     string // the other lecturers
	extraMeeting, meetingDropped string
	changeOf                     string // a list of the next five
	time, weeks, dates, room     string
	lecturer                     string
	was, now                     string // a meeting
	hours                        string // weekdays, start, end
	noTime                       string
	oddWeeks, evenWeeks          string
	oneWeek, someWeeks           string // numbers
	taughtBy, with               string // lecturers
	ofType                       string // a meeting, its type
	date, dayAndDate             string // day, month, year; weekday, date
	comma, and                   string
}

var english = language{
	weekdays: [...]string{"Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday", "Sunday"},
	months: [...]string{
		"January", "February", "March", "April", "May", "June",
		"July", "August", "September", "October", "November", "December",
	},

	personSubject:      "%[1]s: change to your timetable%[3]s",
	groupSubject:       "%s: change to the timetable of %s%s",
	dearPerson:         "Dear %s,",
	dearGroup:          "Dear students of %s,",
	opening:            "Your timetable for %s changes as follows%s.",
	openingAcrossTerms: "Your timetable for %[1]s differs from that of %[3]s as follows%[2]s.",
	on:                 " on %s",
	from:               " from %s",
	until:              " until %s",
	between:            " from %s to %s",
	weekOne:            "Week 1 is the week that begins on %s.",
	restUnchanged:      "The rest of your timetable is unchanged.",
	groupUnchanged:     "The group's other classes are unchanged.",
	onlyYours:          "Any change to your group's classes is in a separate notice.",
	closing:            "Kind regards,\nThe Timetable Office",

	heading:        "%s: %s",
	newClass:       "new class",
	cancelled:      "cancelled",
	joined:         "added to your timetable",
	left:           "no longer on your timetable",
	takeOver:       "you now teach this class",
	takeOverFrom:   "you take over this class from %s",
	giveUp:         "you no longer teach this class",
	giveUpTo:       "you hand this class over to %s",
	takeOverPart:   "you take over more of this class from %s",
	giveUpPart:     "you hand part of this class over to %s",
	extraMeeting:   "meets in addition at the time below",
	meetingDropped: "no longer meets at the time below",
	changeOf:       "change of %s",
	time:           "time",
	weeks:          "weeks",
	dates:          "dates",
	room:           "room",
	lecturer:       "lecturer",

	was:        "  Was: %s",
	now:        "  Now: %s",
	hours:      "%s %v-%v",
	noTime:     "time to be announced",
	oddWeeks:   "odd weeks",
	evenWeeks:  "even weeks",
	oneWeek:    "week %v",
	someWeeks:  "weeks %v",
	taughtBy:   "taught by %s",
	with:       "with %s",
	ofType:     "%s (%s)",
	date:       "%d %s %d",
	dayAndDate: "%s %s",
	comma:      ", ",
	and:        " and ",
}
