package builtin

import (
	"timetabledb/solver"
	"timetabledb/solver/internal/external"
)

func init() { solver.RegisterFamily(external.Family()) }
