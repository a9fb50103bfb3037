package evolve

import (
	"math"
	"math/bits"
)

// gene is a real number, held as the count of precision steps above -0.5. One
// that chooses among n indices lies in [-0.5, n-0.5), so that each index is the
// nearest to an equal share of it. Whole steps keep the arithmetic exact.
type gene int64

// index rounds the gene to the nearest index, halves upwards.
func (g gene) index(step fixed) int32 { return int32(int64(g) * int64(step) >> fixedBits) }

// limitOf returns the least gene that rounds to n.
func limitOf(n int32, step fixed) gene {
	return gene((int64(n)<<fixedBits + int64(step) - 1) / int64(step))
}

// fixed is a fixed-point number.
type fixed int64

const (
	fixedBits = 32
	fixedOne  = 1 << fixedBits
)

func toFixed(x float64) fixed { return fixed(math.Round(x * fixedOne)) }

// times scales a distance between genes, to the nearest step.
func (f fixed) times(distance gene) gene {
	return gene((int64(f)*int64(distance) + fixedOne/2) >> fixedBits)
}

// generator is a counter mixed by one wide multiplication (wyrand). A search
// draws about ten numbers per evaluation, so it has to be this cheap.
type generator uint64

func newGenerator(seed uint64) generator {
	g := generator(seed)
	return generator(g.next())
}

func (g *generator) next() uint64 {
	*g += 0xa0761d6478bd642f
	high, low := bits.Mul64(uint64(*g), uint64(*g)^0xe7037ed1a0b428db)
	return high ^ low
}

// below draws from [0, n).
func (g *generator) below(n int) int {
	high, _ := bits.Mul64(g.next(), uint64(n))
	return int(high)
}

// fractions draws two independent numbers from [0, 1).
func (g *generator) fractions() (fixed, fixed) {
	x := g.next()
	return fixed(x >> fixedBits), fixed(x & (fixedOne - 1))
}

// of returns the gene that lies the fraction f of the way from 0 to limit.
func (f fixed) of(limit gene) gene { return gene(int64(f) * int64(limit) >> fixedBits) }

// within returns the value if it is in [0, limit), and otherwise the point that
// a random fraction picks there. Clamping would crowd the first and last index.
func within(value, limit gene, fraction fixed) gene {
	redrawn := fraction.of(limit)
	if uint64(value) >= uint64(limit) {
		value = redrawn
	}
	return value
}
