package builtin

import (
	"timetabledb/solver"
	"timetabledb/solver/internal/coursewise"
)

func init() {
	solver.Register(coursewise.DE())
	solver.Register(coursewise.GA())
}
