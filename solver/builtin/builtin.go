// Package builtin registers the solvers that ship with the product. Import it
// for that effect. Each solver registers itself in a file of its own here.
package builtin
