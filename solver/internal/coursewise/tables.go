package coursewise

import (
	"math"
	"slices"

	"timetabledb/solver/internal/state"
	"timetabledb/solver/model"
)

// tables holds a chromosome's fitness as a sum of a few look-ups. Where a
// section's classes fall on different days, as the paper's do, a lecturer or a
// room costs the same at one class's time whatever the other times are. So
//
//	fitness = byTimes[all times] + the sum over classes of
//	          extra[lecturer, its time] + extra[its room, its time]
//
// where byTimes is measured with the first lecturer and rooms, and extra is the
// difference that another makes. Every number is read off the state.
type tables struct {
	lecturersSeparate, roomsSeparate bool

	choices   []int32
	firstTime int // the genes before it are resources: a lecturer and rooms
	byTimes   []int64
	extras    []extra
	indices   []int32
	sums      []int64
}

type extra struct {
	resource, time int     // genes
	options        int     // of the resource
	cost           []int64 // time x resource
}

func newTables(p *state.Plan) (t tables) {
	t.lecturersSeparate, t.roomsSeparate = p.Separates()
	return t
}

// build reports whether the fitness separates, and into few enough entries to
// beat a search of the given effort. It leaves the genes anywhere.
func (t *tables) build(c *chromosome, section int, sc scale, effort int) bool {
	t.choices, t.firstTime = c.choices, slices.IndexFunc(c.genes, func(g gene) bool { return g.kind == timeGene })
	if t.firstTime < 0 || !t.separates(c, section) {
		return false
	}
	t.pair(c)
	combinations, entries := 1, 0
	for _, n := range t.choices[t.firstTime:] {
		if combinations *= int(n); combinations > effort/16 {
			return false
		}
	}
	for _, x := range t.extras {
		entries += x.options * int(t.choices[x.time])
	}
	if entries > effort/2 {
		return false
	}
	t.indices, t.byTimes = append(t.indices[:0], make([]int32, len(c.genes))...), t.byTimes[:0]
	for range combinations {
		t.byTimes = append(t.byTimes, sc.of(c.express(t.indices)))
		t.nextTimes()
	}
	for g := t.firstTime; g < len(c.genes); g++ {
		c.set(&c.genes[g], state.None)
	}
	for i := range t.extras {
		t.measure(c, i, sc)
	}
	return true
}

// separates checks what the sum relies on.
func (t *tables) separates(c *chromosome, section int) bool {
	s, times := c.state, c.genes[t.firstTime:]
	own := &s.Sections[section]
	if !isFresh(s.Plan, section) || len(times) != len(own.Events) || !t.roomsSeparate {
		return false
	}
	taughtByOthers := func(e int) bool { return s.Events[e].Team != c.genes[0].targets[0] }
	if c.genes[0].kind == lecturerGene && (!t.lecturersSeparate || slices.ContainsFunc(own.Events, taughtByOthers)) {
		return false
	}
	var taken model.Days
	for _, g := range times {
		event := &s.Events[g.targets[0]]
		var days model.Days
		for _, at := range event.Times {
			days |= s.Times[at].Days
		}
		if len(event.Sections) > 1 || len(event.Parts) > 1 || days&taken != 0 {
			return false
		}
		taken |= days
	}
	return !slices.ContainsFunc(c.genes, func(g gene) bool {
		return g.kind == roomGene && len(g.targets) != len(s.Parts[g.targets[0]].Siblings)
	})
}

// pair lists the extras, those of one resource together.
func (t *tables) pair(c *chromosome) {
	t.extras = t.extras[:0]
	for r, resource := range c.genes[:t.firstTime] {
		for g := t.firstTime; g < len(c.genes); g++ {
			part := c.state.Events[c.genes[g].targets[0]].Parts[0]
			if resource.kind == lecturerGene || slices.Contains(resource.targets, part) {
				t.extras = slices.Grow(t.extras, 1)[:len(t.extras)+1]
				x := &t.extras[len(t.extras)-1]
				*x = extra{r, g, len(resource.options), x.cost[:0]}
			}
		}
	}
}

// measure fills an extra, with no other class of the section placed. What a
// resource costs without any class, such as a missing profile, counts only in its first extra.
func (t *tables) measure(c *chromosome, i int, sc scale) {
	x := &t.extras[i]
	resource, time := &c.genes[x.resource], &c.genes[x.time]
	appendRow := func(row []int64, at int) []int64 {
		c.set(time, at)
		c.state.Commit()
		first := sc.of(c.state.Totals())
		for _, option := range resource.options {
			c.set(resource, option)
			c.state.Commit()
			row = append(row, sc.of(c.state.Committed())-first)
		}
		c.set(time, state.None)
		c.set(resource, resource.options[0])
		return row
	}
	for _, at := range time.options {
		x.cost = appendRow(x.cost, at)
	}
	if i > 0 && t.extras[i-1].resource == x.resource {
		t.sums = appendRow(t.sums[:0], state.None)
		for k := range x.cost {
			x.cost[k] -= t.sums[k%x.options]
		}
	}
}

// nextTimes counts t.indices through the combinations of times, and round to the first again.
func (t *tables) nextTimes() {
	for g := len(t.indices) - 1; g >= t.firstTime; g-- {
		if t.indices[g] = (t.indices[g] + 1) % t.choices[g]; t.indices[g] != 0 {
			return
		}
	}
}

func (t *tables) fitness(indices []int32) int64 {
	var combination int32
	for g := t.firstTime; g < len(indices); g++ {
		combination = combination*t.choices[g] + indices[g]
	}
	sum := t.byTimes[combination]
	for i := range t.extras {
		x := &t.extras[i]
		sum += x.cost[int(indices[x.time])*x.options+int(indices[x.resource])]
	}
	return sum
}

// floor is the least fitness. The search learns nothing from it but when to stop.
func (t *tables) floor() int64 {
	least := int64(math.MaxInt64)
	for _, sum := range t.byTimes {
		for i := 0; i < len(t.extras); {
			resource := t.extras[i].resource
			t.sums = append(t.sums[:0], make([]int64, t.extras[i].options)...)
			for ; i < len(t.extras) && t.extras[i].resource == resource; i++ {
				x := &t.extras[i]
				for option, cost := range x.cost[int(t.indices[x.time])*x.options:][:x.options] {
					t.sums[option] += cost
				}
			}
			sum += slices.Min(t.sums)
		}
		least = min(least, sum)
		t.nextTimes()
	}
	return least
}
