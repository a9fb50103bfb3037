package app

import (
	"cmp"
	"slices"

	"timetabledb/db"
	"timetabledb/reports"
	"timetabledb/solver"
	"timetabledb/solver/diagnose"
	"timetabledb/solver/model"
	"timetabledb/solver/score"
)

// DiagnoseOptions name the term to look at.
type DiagnoseOptions struct {
	Term        string
	KeepClashes bool
	From        string // the version whose clashes may stay; by default the term's newest
}

// Diagnosis is why a term cannot be scheduled, if a reason was found.
type Diagnosis struct {
	Term     string             `json:"term"`
	Instance int                `json:"instance"`
	Findings *reports.Table     `json:"findings"`
	Found    []diagnose.Finding `json:"-"`
}

// Diagnose looks in a term's newest data for proof that every timetable has a hard violation.
func Diagnose(j *Job, o DiagnoseOptions) (*Diagnosis, error) {
	in, err := j.instance(o.Term)
	if err != nil {
		return nil, err
	}
	p := solver.Problem{Instance: in.Data}
	if o.KeepClashes {
		start, err := j.version(cmp.Or(o.From, in.Term))
		if err != nil {
			return nil, err
		}
		p.Legacy = clashesOf(start)
	}
	found := diagnose.Deep(p)
	if j.conclude(); len(found) > 0 {
		err = j.offerToInherit(in, p)
	}
	return &Diagnosis{in.Term, in.Number, findingsTable(in.Data, found), found}, err
}

// offerToInherit points out where the only findings are clashes that the term's timetable already has.
func (j *Job) offerToInherit(in *db.Instance, p solver.Problem) error {
	v, err := j.newestVersion(in.Term)
	if v == nil || p.Legacy != nil || !hasClashesToInherit(v) {
		return err
	}
	if p.Legacy = clashesOf(v); len(diagnose.Deep(p)) == 0 {
		solve := j.resolveCommand(in.Term, v)
		j.notef("\nNone of these remains if the clashes that %s already has may stay: %s", v.Name(), solve)
	}
	return nil
}

func findingsTable(in *model.Instance, found []diagnose.Finding) *reports.Table {
	t := reports.NewTable("check", "subject", "need", "have", "unit", "sections", "problem", "relief")
	for _, f := range found {
		var need, have *int
		if f.Unit != "" {
			need, have = &f.Need, &f.Have
		}
		t.Add(string(f.Check), f.Subject, need, have, orNull(f.Unit), sectionNames(in, f.Sections), f.Problem, f.Relief)
	}
	return t
}

// warnIfImpossible runs the quick checks before a solve, and reports whether
// they found anything. The solve goes on, to show how near it can get.
func (j *Job) warnIfImpossible(spec db.RunSpec) bool {
	p := solver.Problem{Instance: spec.Instance.Data}
	if spec.Start != nil && spec.KeepClashes {
		p.Legacy = clashesOf(spec.Start)
	}
	return j.warnOfFindings(spec.Instance.Term, diagnose.Quick(p), diagnoseWords(spec))
}

// diagnoseWords is the diagnose command that allows for the same clashes as a solve.
func diagnoseWords(spec db.RunSpec) []string {
	args := []string{"diagnose", spec.Instance.Term}
	if spec.Start != nil && spec.KeepClashes {
		args = append(args, "--keep-clashes", "--from", spec.Start.Name())
	}
	return args
}

// warnIfMadeImpossible tells of the findings that a change of data has added, and reports whether there are any.
func (j *Job) warnIfMadeImpossible(before *model.Instance, after *db.Instance, newest *db.Version) bool {
	var inherited *score.Legacy
	command := []string{"diagnose", after.Term}
	if newest != nil && hasClashesToInherit(newest) {
		inherited, command = clashesOf(newest), append(command, "--keep-clashes")
	}
	known := map[string]bool{}
	for _, f := range diagnose.Quick(solver.Problem{Instance: before, Legacy: inherited}) {
		known[f.Problem] = true
	}
	found := diagnose.Quick(solver.Problem{Instance: after.Data, Legacy: inherited})
	found = slices.DeleteFunc(found, func(f diagnose.Finding) bool { return known[f.Problem] })
	return j.warnOfFindings(after.Term, found, command)
}

func (j *Job) warnOfFindings(term string, found []diagnose.Finding, command []string) bool {
	const shown = 5
	if len(found) == 0 {
		return false
	}
	j.warnf("%s cannot be scheduled without a hard violation:", term)
	for _, f := range found[:min(len(found), shown)] {
		j.notef("  %s.\n    To relieve it: %s.", f.Problem, f.Relief)
	}
	if len(found) > shown {
		j.notef("  and %d more, listed by: %s", len(found)-shown, j.command(command...))
	}
	return true
}
