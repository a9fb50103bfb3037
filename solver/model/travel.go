package model

// Way is the time that it takes to get from one building or room to another,
// each by its exact name. It holds both ways, unless the way back is listed too.
type Way struct {
	From, To string
	Minutes  int
}

// Distances gives the minutes between any two rooms.
type Distances struct {
	site    []int // by room
	sites   int
	minutes []int32 // site x site
}

// Distances tabulates the term's ways. One that names a room goes before one that names its building.
func (in *Instance) Distances() *Distances {
	ways, listed := map[[2]string]int{}, map[string]bool{}
	for _, w := range in.Travel {
		ways[[2]string{w.To, w.From}], listed[w.From], listed[w.To] = w.Minutes, true, true
	}
	for _, w := range in.Travel {
		ways[[2]string{w.From, w.To}] = w.Minutes
	}
	d, numbers := &Distances{}, map[[2]string]int{}
	var sites [][2]string // the names that a room goes by in the list of ways
	for _, room := range in.Rooms {
		names := [2]string{room.Name, room.Building}
		for i, name := range names {
			if !listed[name] {
				names[i] = ""
			}
		}
		if _, known := numbers[names]; !known {
			numbers[names], sites = len(sites), append(sites, names)
		}
		d.site = append(d.site, numbers[names])
	}
	d.sites = len(sites)
	for _, from := range sites {
		for _, to := range sites {
			minutes := 0
			for _, way := range [...][2]string{{from[1], to[1]}, {from[1], to[0]}, {from[0], to[1]}, {from[0], to[0]}} {
				if given, ok := ways[way]; ok {
					minutes = given
				}
			}
			d.minutes = append(d.minutes, int32(minutes))
		}
	}
	return d
}

// Between is the minutes from one room to another: 0 if either is None, or no way is listed.
func (d *Distances) Between(from, to int) int {
	if from == to || from == None || to == None {
		return 0
	}
	return int(d.minutes[d.site[from]*d.sites+d.site[to]])
}
