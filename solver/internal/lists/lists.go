// Package lists has the few operations on slices that the standard library lacks.
// None but AppendNew modifies its arguments.
package lists

import "slices"

// Map converts each item. It never returns nil.
func Map[T, U any](items []T, convert func(T) U) []U {
	out := make([]U, len(items))
	for i, item := range items {
		out[i] = convert(item)
	}
	return out
}

// Where returns the items that are wanted.
func Where[T any](items []T, wanted func(T) bool) []T {
	return slices.DeleteFunc(slices.Clone(items), func(item T) bool { return !wanted(item) })
}

// Distinct returns the numbers in order, each once.
func Distinct(numbers []int) []int { return slices.Compact(slices.Sorted(slices.Values(numbers))) }

// SameSet reports whether the lists hold the same numbers, in any order.
func SameSet(a, b []int) bool { return slices.Equal(Distinct(a), Distinct(b)) }

// Meet reports whether the lists share an item.
func Meet[T comparable](a, b []T) bool {
	return slices.ContainsFunc(a, func(item T) bool { return slices.Contains(b, item) })
}

// AppendNew appends those of the items that the list does not have yet.
func AppendNew[T comparable](list []T, items ...T) []T {
	for _, item := range items {
		if !slices.Contains(list, item) {
			list = append(list, item)
		}
	}
	return list
}
