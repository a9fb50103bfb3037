package solver

import (
	"fmt"
	"maps"
	"slices"
	"strings"
	"sync"
)

// Default names the solver that is used when the user names none.
const Default = "auto"

var registry = struct {
	sync.RWMutex
	solvers  map[string]Solver
	families map[string]Family
}{solvers: map[string]Solver{}, families: map[string]Family{}}

// Family makes solvers that are named PREFIX:ARGUMENT, as exec:PATH is.
type Family struct {
	Prefix   string
	Argument string // what follows the colon, as help shows it
	Summary  string
	New      func(argument string) (Solver, error)
}

// Register makes a solver available by its name. Like sql.Register, it is
// meant for an init function and panics if the name is taken.
func Register(s Solver) { register(registry.solvers, s.Info().Name, s) }

// RegisterFamily makes a family available by its prefix, as Register does a solver.
func RegisterFamily(f Family) { register(registry.families, f.Prefix, f) }

func register[T any](table map[string]T, name string, entry T) {
	registry.Lock()
	defer registry.Unlock()
	if _, taken := table[name]; taken || name == "" || strings.ContainsAny(name, ",:") {
		panic(fmt.Sprintf("solver: the name %q is taken or not valid", name))
	}
	table[name] = entry
}

// All lists the registered solvers by name.
func All() []Solver { return list(registry.solvers) }

// Families lists the registered families by prefix.
func Families() []Family { return list(registry.families) }

func list[T any](table map[string]T) []T {
	registry.RLock()
	defer registry.RUnlock()
	var entries []T
	for _, name := range slices.Sorted(maps.Keys(table)) {
		entries = append(entries, table[name])
	}
	return entries
}

// Lookup returns the chain of solvers that a list such as "de,auto" names.
func Lookup(names string) ([]Solver, error) {
	var chain []Solver
	for name := range strings.SplitSeq(names, ",") {
		s, err := lookupOne(strings.TrimSpace(name))
		if err != nil {
			return nil, err
		}
		chain = append(chain, s)
	}
	return chain, nil
}

func lookupOne(name string) (Solver, error) {
	var known []string
	for _, s := range All() {
		if s.Info().Name == name {
			return s, nil
		}
		known = append(known, s.Info().Name)
	}
	for _, f := range Families() {
		if argument, ok := strings.CutPrefix(name, f.Prefix+":"); ok {
			return f.New(argument)
		}
		known = append(known, f.Prefix+":"+f.Argument)
	}
	return nil, fmt.Errorf("no solver %q; choose from %s", name, strings.Join(known, ", "))
}
