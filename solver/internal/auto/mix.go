package auto

import "timetabledb/solver/internal/search"

// mix is how many times each move is tried in a round.
type mix struct {
	sweep, sweepWithRooms int
	sore                  int // chains from an event of a diary or a day set that costs something
	oust, reenrol         int
	anywhere              tries // from any event
	focused               tries // from an event that needs attention
}

type tries [search.Moves]int

var (
	// untangling stirs the times, so that what has no place may find one.
	untangling = mix{
		sweep:    1000,
		anywhere: tries{search.Restaff: 100},
		focused:  tries{search.Force: 200},
	}
	// shaping finds the times, while rooms are only handed out by best fit.
	shaping = mix{
		sweep:    3000,
		anywhere: tries{search.Restaff: 300, search.Force: 2, search.Rebuild: 2},
	}
	// settling works on everything at once.
	settling = mix{
		sweep: 1000, sweepWithRooms: 1000,
		anywhere: tries{
			search.Reseat: 200, search.Rehouse: 100, search.Rotate: 20, search.Restaff: 300, search.Rebuild: 2,
			search.Force: 2,
		},
		focused: tries{
			search.Kempe: 20, search.Transpose: 20, search.Reseat: 10, search.Rehouse: 10, search.Rotate: 5,
			search.Restaff: 20, search.Reinsert: 2, search.Rebuild: 5, search.Force: 5,
		},
	}
	// ousting does so in a term that can be sketched.
	ousting = mix{oust: 1000}
	// mending is added to any round while a hard rule is broken.
	mending = mix{
		focused: tries{
			search.Kempe: 20, search.Reseat: 10, search.Rehouse: 5, search.Restaff: 10, search.Reinsert: 3,
			search.Rebuild: 5, search.Force: 10,
		},
	}
	// rearranging looks for fewer changes from the baseline.
	rearranging = mix{
		anywhere: tries{search.Reseat: 20, search.Kempe: 10},
		focused: tries{
			search.Kempe: 60, search.Reseat: 60, search.Rehouse: 20, search.Restaff: 20, search.Reinsert: 2,
			search.Rebuild: 2, search.Force: 5, search.Return: 30,
		},
	}
	// polishing moves what is new or changed.
	polishing = mix{
		focused: tries{
			search.Kempe: 150, search.Transpose: 30, search.Reseat: 150, search.Rehouse: 50, search.Rotate: 10,
			search.Restaff: 50, search.Reinsert: 2, search.Rebuild: 2, search.Force: 2, search.Return: 2,
		},
	}
	// spending trades changes for soft cost.
	spending = mix{
		anywhere: tries{search.Kempe: 200, search.Reseat: 50, search.Restaff: 30, search.Return: 100},
		focused: tries{
			search.Kempe: 100, search.Transpose: 30, search.Reseat: 50, search.Rehouse: 30, search.Restaff: 30,
			search.Reinsert: 3, search.Rebuild: 3, search.Force: 2, search.Return: 10,
		},
	}
)

// general is the mix that works on everything at once.
func (c *crew) general() *mix {
	if c.Sketchable() {
		return c.relevant(ousting)
	}
	return c.relevant(settling)
}

// relevant leaves out the moves that have nothing to do in this term, and adds those of students.
func (c *crew) relevant(m mix) *mix {
	if len(c.Teams) == 0 {
		m.anywhere[search.Restaff], m.focused[search.Restaff] = 0, 0
	}
	if len(c.Requests) > 0 {
		m.reenrol = 1000
	}
	return &m
}
