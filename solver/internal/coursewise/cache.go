package coursewise

import "math/bits"

// cache remembers the fitness of recent placements, to which a population keeps returning.
type cache struct {
	measure func([]int32) int64
	entries []cacheEntry
	shift   int
	choices []int32 // nil if there are too many placements to number
}

type cacheEntry struct {
	number  uint64 // of the placement, from 1
	fitness int64
}

func newCache(evaluations int, measure func([]int32) int64) cache {
	size := min(bits.Len(uint(evaluations)), 14)
	return cache{measure: measure, entries: make([]cacheEntry, 1<<size), shift: 64 - size}
}

func (c *cache) reset(choices []int32) {
	clear(c.entries)
	c.choices = choices
	placements := uint64(1)
	for _, n := range choices {
		var overflow uint64
		if overflow, placements = bits.Mul64(placements, uint64(n)); overflow != 0 {
			c.choices = nil
		}
	}
}

func (c *cache) fitness(indices []int32) int64 {
	if c.choices == nil {
		return c.measure(indices)
	}
	var number uint64
	for g, n := range c.choices {
		number = number*uint64(n) + uint64(indices[g])
	}
	number++
	const golden = 0x9e3779b97f4a7c15 // scatters consecutive numbers
	entry := &c.entries[number*golden>>c.shift]
	if entry.number != number {
		*entry = cacheEntry{number, c.measure(indices)}
	}
	return entry.fitness
}
