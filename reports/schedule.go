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
}

// Name spells the version as "Fall2026@3".
func (s *Schedule) Name() string {
	if s.Number == 0 {
		return s.Term
	}
	return fmt.Sprintf("%s@%d", s.Term, s.Number)
}
