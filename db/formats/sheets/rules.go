package sheets

import (
	"errors"
	"fmt"
	"math"
	"reflect"
	"slices"
	"strconv"
	"strings"

	"timetabledb/db/formats/table"
	"timetabledb/solver/model"
	"timetabledb/solver/score"
)

func ruleWords() (known []keyword) {
	for _, rule := range score.Rules() {
		known = append(known, newKeyword(string(rule.Name), ""))
	}
	return known
}

func rulesInHours() map[model.Rule]bool {
	inHours := map[model.Rule]bool{}
	for _, rule := range score.Rules() {
		inHours[rule.Name] = rule.InHours
	}
	return inHours
}

// readRules comes after everything that a row may name.
func (r *reader) readRules() {
	known, seen := ruleWords(), map[model.Rule]bool{}
	r.meetingTypes.unread = r.unread[meetingsSheet]
	clocks, weight := r.options.Clocks(r.cells(rulesSheet, "start", "end")), r.weight()
	inHours, values := rulesInHours(), map[bool]table.Parser[[]float64]{false: r.values(false), true: r.values(true)}
	r.each(rulesSheet, func(w row) {
		w.need("rule", "weight")
		rule, isRule := w.keyword("rule", known)
		given, isWeight := value(w, "weight", weight)
		c, sound := w.constraint(clocks, values[inHours[model.Rule(rule)]])
		if !isRule || !isWeight || !sound {
			return
		}
		_, hasDefault := model.Rule(rule).Default()
		weightOnly := hasDefault && reflect.ValueOf(c).IsZero()
		if c.Rule, c.Weight = model.Rule(rule), given; !weightOnly {
			r.in.Constraints = append(r.in.Constraints, c)
			w.from("Constraints")
			return
		}
		alone := model.Instance{Rules: model.Rules{c.Rule: given}}
		switch err := alone.Validate(); {
		case seen[c.Rule]:
			w.problemf("rule", "%s is listed twice; remove one", rule)
		case err != nil:
			w.problemf("weight", "%v", err)
		default:
			r.in.Rules[c.Rule] = given
		}
		seen[c.Rule] = true
	})
}

// noteIdle points out data that has no effect for want of its row of rules.
func (r *reader) noteIdle() {
	at := table.Place{File: r.path}
	if t := r.tables[rulesSheet]; t != nil {
		at = t.Place(table.Row{})
	}
	for _, rule := range score.Rules() {
		if idle := rule.Idle(r.in); idle != "" {
			r.log.Notef(at, "%s", idle)
		}
	}
}

// constraint reads all of a row but its rule and weight.
func (w row) constraint(clocks table.Clocks, values table.Parser[[]float64]) (model.Constraint, bool) {
	window, windowOK := w.slot(clocks, model.Slot{})
	numbers, numbersOK := value(w, "value", values)
	c := model.Constraint{Values: numbers, Days: window.Days, Start: window.Start, End: window.End}
	typesOK := true
	for _, n := range w.list("type") {
		if i, known := w.refer("type", w.meetingTypes, n); known {
			c.Types = append(c.Types, w.meetingTypes.names[i])
		} else {
			typesOK = false
		}
	}
	count, _ := w.keyword("count", counts)
	c.OverTerm = count == "term"
	scope, ok := w.keyword("for", scopes)
	c.For, ok = model.Scope(scope), ok || !w.has("for")
	names := w.list("name")
	if len(names) > 0 && !w.has("for") {
		c.For, ok = w.inferScope(names)
	}
	if ok {
		c.Names, ok = w.targets(c.For, names)
	}
	return c, ok && typesOK && windowOK && numbersOK == w.has("value")
}

func (r *reader) weight() table.Parser[model.Weight] {
	number := r.options.Ints(r.cells(rulesSheet, "weight"), int(model.MaxWeight))
	return func(c table.Cell) (model.Weight, error) {
		if word := lookUp(c.String(), weights); word != "" {
			return map[string]model.Weight{"hard": model.Hard, "off": model.Off}[word], nil
		}
		n, err := number(c)
		if err != nil && !errors.Is(err, table.ErrAmbiguous) {
			err = fmt.Errorf("%.60q is not a weight; write hard, off or a whole number up to %d", c, model.MaxWeight)
		}
		return model.Weight(n), err
	}
}

// values reads a list of numbers. 30% is 30, as it shows, though a workbook holds 0.3.
// If the first is in hours, it may also be 1:40 or 100 min.
func (r *reader) values(inHours bool) table.Parser[[]float64] {
	number := r.options.Decimals(pieces(";", r.cells(rulesSheet, "value")...), mostCount)
	minutes := r.options.Minutes(nil, 7*24)
	return func(c table.Cell) (all []float64, err error) {
		for _, piece := range slices.DeleteFunc(pieces(";", c.Lines()...), table.Cell.Empty) {
			if inHours && all == nil && strings.ContainsAny(piece.String(), ":hm") {
				n, err := minutes(piece)
				if err != nil {
					return nil, err
				}
				all = append(all, float64(n)/60)
				continue
			}
			if text, isShare := strings.CutSuffix(piece.String(), "%"); isShare {
				piece = table.NewCell(text)
			}
			n, err := number(piece)
			if err != nil {
				return nil, err
			}
			all = append(all, n)
		}
		return all, nil
	}
}

// addWeights lists every standard rule whose weight a term may set.
func (b *Book) addWeights(rules model.Rules) {
	for _, rule := range score.Rules() {
		if rule.Standard && !rule.Name.IsFixed() {
			b.add(rulesSheet, string(rule.Name), rules.Of(rule.Name).String())
		}
	}
}

func (w *writer) writeRules() {
	w.addWeights(w.in.Rules)
	inHours := rulesInHours()
	for _, c := range w.in.Constraints {
		values := spellEach(c.Values, decimal)
		if inHours[c.Rule] && len(values) > 0 {
			values[0] = exactHours(c.Values[0])
		}
		names := spellEach(c.Names, func(t model.Target) string { return w.target(c.For, t) })
		w.add(rulesSheet, string(c.Rule), c.Weight.String(), string(c.For), strings.Join(names, "; "),
			w.meetingTypes.list(c.Types), strings.Join(values, "; "),
			c.Days.String(), unless(0, c.Start, clock), unless(0, c.End, clock),
			unless(false, c.OverTerm, func(bool) string { return "term" }))
	}
}

// exactHours writes whole minutes whose decimals never end as 1:40, which no spreadsheet rounds.
func exactHours(n float64) string {
	if minutes := int(math.Round(n * 60)); minutes%3 != 0 && minutes <= 7*24*60 && float64(minutes)/60 == n {
		return hours(minutes)
	}
	return decimal(n)
}

// decimal never writes three places, since 1.125 could be a thousand and more.
func decimal(n float64) string {
	text := strconv.FormatFloat(n, 'f', -1, 64)
	if _, places, _ := strings.Cut(text, "."); len(places) == 3 {
		text += "0"
	}
	return text
}
