package diagnose

import (
	"encoding/binary"
	"iter"
	"math/bits"
	"slices"
)

// set holds small whole numbers. Sets that are combined have the same size.
type set []uint64

func newSet(size int) set { return make(set, (size+63)/64) }

func setWhere(size int, holds func(int) bool) set {
	s := newSet(size)
	for i := range size {
		if holds(i) {
			s.add(i)
		}
	}
	return s
}

func (s set) add(i int)      { s[i/64] |= 1 << (i % 64) }
func (s set) has(i int) bool { return s[i/64]>>(i%64)&1 != 0 }

func (s set) addAll(o set) {
	for i := range s {
		s[i] |= o[i]
	}
}

func (s set) and(o set) set {
	both := slices.Clone(s)
	for i := range both {
		both[i] &= o[i]
	}
	return both
}

func (s set) within(o set) bool {
	for i := range s {
		if s[i]&^o[i] != 0 {
			return false
		}
	}
	return true
}

func (s set) count() int {
	n := 0
	for _, word := range s {
		n += bits.OnesCount64(word)
	}
	return n
}

func (s set) each() iter.Seq[int] {
	return func(yield func(int) bool) {
		for i, word := range s {
			for ; word != 0; word &= word - 1 {
				if !yield(64*i + bits.TrailingZeros64(word)) {
					return
				}
			}
		}
	}
}

// first returns the least member of a set that has one.
func (s set) first() int {
	i := slices.IndexFunc(s, func(word uint64) bool { return word != 0 })
	return 64*i + bits.TrailingZeros64(s[i])
}

// key stands for the set in a map.
func (s set) key() string {
	var key []byte
	for _, word := range s {
		key = binary.LittleEndian.AppendUint64(key, word)
	}
	return string(key)
}

// memo returns the cached value for a key, and makes it on first use.
func memo[K comparable, V any](cache *map[K]V, key K, build func() V) V {
	v, ok := (*cache)[key]
	if !ok {
		if v = build(); *cache == nil {
			*cache = map[K]V{}
		}
		(*cache)[key] = v
	}
	return v
}
