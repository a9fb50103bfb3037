package builtin

import (
	"timetabledb/solver"
	"timetabledb/solver/internal/hyper"
)

func init() { solver.Register(hyper.Solver{}) }
