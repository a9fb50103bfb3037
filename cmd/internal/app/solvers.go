package app

import (
	"slices"

	"timetabledb/solver"
	"timetabledb/solver/words"
)

// Solvers describes the solver of a name, or every one for "".
func Solvers(_ *Job, name string) ([]solver.Info, error) {
	var infos []solver.Info
	var names []string
	for _, s := range solver.All() {
		infos, names = append(infos, s.Info()), append(names, s.Info().Name)
	}
	for _, f := range solver.Families() {
		info := solver.Info{Name: f.Prefix + ":" + f.Argument, Summary: f.Summary}
		infos, names = append(infos, info), append(names, f.Prefix)
	}
	if name != "" {
		at := slices.Index(names, name)
		if at < 0 {
			return nil, Invalidf("no solver %q; choose %s", name, words.Or(names))
		}
		infos = infos[at : at+1]
	}
	return infos, nil
}
