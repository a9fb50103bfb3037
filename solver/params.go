package solver

import (
	"fmt"
	"maps"
	"math"
	"slices"
	"strconv"
	"strings"
)

// Param describes one setting of a solver.
type Param struct {
	Name              string
	Usage             string
	Default, Min, Max float64
	Whole             bool // only whole numbers are valid
	Switch            bool // it is on or off, which its numbers spell as 1 and 0
}

// Params holds settings by name, as the user wrote them. Run checks them and
// adds the defaults before a solver sees them.
type Params map[string]string

// Float returns a checked setting.
func (ps Params) Float(name string) float64 {
	x, _ := strconv.ParseFloat(ps[name], 64) // Resolve has checked it
	return x
}

// Int returns a checked setting that is a whole number.
func (ps Params) Int(name string) int { return int(ps.Float(name)) }

// On returns a checked setting that is a switch.
func (ps Params) On(name string) bool { return ps[name] == "on" }

// Format spells one of the parameter's values as a user would write it.
func (p Param) Format(x float64) string {
	switch {
	case !p.Switch:
		return formatNumber(x)
	case x == 0:
		return "off"
	}
	return "on"
}

func (p Param) parse(text string) (x float64, valid bool) {
	if i := slices.Index([]string{"off", "on"}, strings.ToLower(text)); p.Switch && i >= 0 {
		return float64(i), true
	}
	x, err := strconv.ParseFloat(text, 64)
	return x, err == nil && x >= p.Min && x <= p.Max && (!p.Whole || x == math.Trunc(x))
}

func formatNumber(x float64) string { return strconv.FormatFloat(x, 'f', -1, 64) }

// Range says in words which values are valid.
func (p Param) Range() string {
	if p.Switch {
		return "on or off"
	}
	kind := "a number"
	if p.Whole {
		kind = "a whole number"
	}
	return fmt.Sprintf("%s from %s to %s", kind, formatNumber(p.Min), formatNumber(p.Max))
}

// Resolve checks settings against a chain of solvers, and returns each solver's
// own with its defaults added. A plain name goes to every solver that has it,
// and "solver.name" to that solver alone.
func Resolve(chain []Solver, given Params) ([]Params, error) {
	resolved, used := make([]Params, len(chain)), map[string]bool{}
	var known []string
	for i, s := range chain {
		info := s.Info()
		resolved[i] = Params{}
		if info.OpenParams {
			for name, value := range given {
				resolved[i][strings.TrimPrefix(name, info.Name+".")], used[name] = value, true
			}
		}
		for _, p := range info.Params {
			known = append(known, p.Name)
			resolved[i][p.Name] = p.Format(p.Default)
			for _, name := range []string{p.Name, info.Name + "." + p.Name} {
				text, ok := given[name]
				if !ok {
					continue
				}
				x, valid := p.parse(text)
				if !valid {
					return nil, fmt.Errorf("parameter %s of solver %s must be %s, not %q", p.Name, info.Name, p.Range(), text)
				}
				resolved[i][p.Name], used[name] = p.Format(x), true
			}
		}
	}
	for _, name := range slices.Sorted(maps.Keys(given)) {
		switch {
		case used[name]:
		case len(known) == 0:
			return nil, fmt.Errorf("no parameter %q; this solver has none", name)
		default:
			return nil, fmt.Errorf("no parameter %q; choose from %s", name, strings.Join(known, ", "))
		}
	}
	return resolved, nil
}
