package app

import (
	"slices"

	"timetabledb/db"
	"timetabledb/solver/score"
	"timetabledb/solver/words"
)

// This file words the next steps that could change a timetable, so that none changes more than it must.

// resolveCommand is the solve that makes a term's timetable from a version, and inherits the clashes that it should.
func (j *Job) resolveCommand(term string, from *db.Version) Command {
	if hasClashesToInherit(from) {
		return j.command("solve", term, "--from", from.Name(), "--keep-clashes")
	}
	return j.command("solve", term, "--from", from.Name())
}

func hasClashesToInherit(v *db.Version) bool { return v.Inherited > 0 || hasAcceptedClashes(v) }

// hasAcceptedClashes is false for those of a solver's unpublished draft, which are there to be mended.
func hasAcceptedClashes(v *db.Version) bool {
	if v.Score.Hard == 0 || v.Origin == db.OriginRun && v.Published != v.Number {
		return false
	}
	return slices.ContainsFunc(v.Report().Violations, func(x score.Violation) bool {
		return IsHard(&x) && x.Rule.IsClash()
	})
}

// adviseAdapting says how to bring a term's newest version up to its new data,
// and reports whether it has a version. The data is stored, and advice is not worth failing for.
func (j *Job) adviseAdapting(term string) bool {
	v, err := j.newestVersion(term)
	if v == nil {
		return err != nil
	}
	j.notef("Earlier versions are as they were. To adapt the newest: %s", j.resolveCommand(term, v))
	if hasClashesToInherit(v) {
		j.notef("That leaves the clashes that %s already has; mending them would move other classes.", v.Name())
	}
	if v.Score.Hard == 0 {
		return true
	}
	others := ViolationsWhere(v.Report(), func(x *score.Violation) bool { return IsHard(x) && !x.Rule.IsClash() })
	if len(others) > 0 {
		j.warnf("that also moves classes to mend %s that %s had before; see first: %s",
			words.Count(len(others), "hard violation"), v.Name(), j.command("check", v.Name()))
	}
	return true
}

func (j *Job) warnIfDataChanged(v db.VersionInfo) {
	if v.InstanceNumber != v.NewestInstance {
		check := j.command("check", v.Name(), "--current")
		j.warnf("%s was made for earlier data of %s; see whether it still works with: %s", v.Name(), v.Term, check)
	}
}

func clashesOf(v *db.Version) *score.Legacy { return score.AllClashes(v.Instance.Data, v.Timetable) }
