package db

import (
	"slices"

	"timetabledb/solver/model"
	"timetabledb/solver/score"
)

// correction reports whether a violation of a rule by some meetings is of a kind that an earlier scorer got wrong.
// It should say yes as seldom as it can, since Verify cannot check those by scoring again.
type correction func(in *model.Instance, rule model.Rule, meetings []model.Ref) bool

// corrections[n-1] is what revision n+1 of the scorer corrected.
// A change to the score of any stored timetable needs an entry.
var corrections = [...]correction{
	lacksAWeekday,
}

// scorerRevision is stored with each version.
const scorerRevision = len(corrections) + 1

// lacksAWeekday finds the meetings whose dates, or the dates that they share, do not hold every weekday.
// Revision 1 let those be held, and clash, on a weekday that never comes.
func lacksAWeekday(in *model.Instance, rule model.Rule, meetings []model.Ref) bool {
	if !rule.IsClash() && rule != model.NotAllowed {
		return false
	}
	var shared model.Dates
	for _, r := range meetings {
		shared, _ = shared.Intersect(in.DatesOf(r))
	}
	return shared.Weekdays() != model.AllDays
}

// correctedSince reports whether a later revision of the scorer may judge a violation otherwise.
func correctedSince(revision int, in *model.Instance, rule model.Rule, meetings []model.Ref) bool {
	later := corrections[min(revision-1, len(corrections)):]
	return slices.ContainsFunc(later, func(concerns correction) bool { return concerns(in, rule, meetings) })
}

// Corrected is a version that scores otherwise than it was stored, because a rule has since been corrected.
type Corrected struct {
	Version                       string
	Stored, Now                   score.Score
	StoredInherited, NowInherited int
}

// Corrected is nil unless the version was scored by an earlier release, and scores otherwise today.
func (v *Version) Corrected() *Corrected {
	if !v.ScoredEarlier {
		return nil
	}
	return v.correctedTo(v.Report())
}

func (v *Version) correctedTo(now score.Report) *Corrected {
	if now.Score == v.Score && now.Inherited == v.Inherited {
		return nil
	}
	return &Corrected{v.Name(), v.Score, now.Score, v.Inherited, now.Inherited}
}
