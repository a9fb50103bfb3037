package model

import "encoding/binary"

// Indexes is a list of numbers that cannot be changed. Unlike a slice, it leaves a struct that holds it comparable.
type Indexes struct{ packed string }

// IndexesOf copies a list.
func IndexesOf(list ...int) Indexes {
	var packed []byte
	for _, n := range list {
		packed = binary.AppendVarint(packed, int64(n))
	}
	return Indexes{string(packed)}
}

// List returns the numbers in their order, or nil.
func (x Indexes) List() (list []int) {
	for rest := []byte(x.packed); len(rest) > 0; {
		n, size := binary.Varint(rest)
		list, rest = append(list, int(n)), rest[size:]
	}
	return list
}
