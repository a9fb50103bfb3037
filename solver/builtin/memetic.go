package builtin

import (
	"timetabledb/solver"
	"timetabledb/solver/internal/auto"
)

func init() { solver.Register(auto.Memetic{}) }
