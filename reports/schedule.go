package reports

import (
	"fmt"
	"time"

	"timetabledb/solver/model"
	"timetabledb/solver/score"
)

// Schedule is one version of a term's timetable: what every report and export takes.
type Schedule struct {
	Term      string
	TermID    string // stays when the term is renamed, and differs between databases
	Number    int    // 0 for a timetable that is not stored
	Origin    string // run, import, edit or restore
	Note      string
	Created   time.Time
	Instance  *model.Instance
	Timetable model.Timetable
	Report    score.Report // from score.Evaluate, with the version's kept clashes
	// Correction is nil while the term's calendar is the one that its first version had.
	Correction *Correction
	// Previous, if set, is the version that people have. Pages, PDFs and workbooks then say what changed since.
	Previous *Schedule
	// Effective is the dates on which the version takes the place of Previous, where that is not for the whole term.
	Effective model.Dates
	// Language is one of Languages, for what people read of the version. Empty means English.
	Language string

	frozen *facts
}

// Correction is a term's calendar as it stands today. Dates, holidays and a time zone are facts about the term, so
// they reach the calendars of the versions that were made before they were put right.
type Correction struct {
	Calendar model.Calendar
	Count    int       // how often the calendar has changed since the term's first version; it never falls
	At       time.Time // of the last change
}

// Calendar is the version's calendar, with any correction.
func (s *Schedule) Calendar() model.Calendar {
	if s.Correction != nil {
		return s.Correction.Calendar
	}
	return s.Instance.Calendar
}

// Name spells the version as "Fall2026@3".
func (s *Schedule) Name() string {
	if s.Number == 0 {
		return s.Term
	}
	return fmt.Sprintf("%s@%d", s.Term, s.Number)
}
