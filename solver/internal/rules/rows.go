package rules

import (
	"cmp"
	"iter"
	"math"
	"slices"

	"timetabledb/solver/model"
)

// Row is a row of the term's rules, or a rule's default, as it applies to one subject.
type Row struct {
	*model.Constraint
	Term   *Term
	Window model.Slot
	Limit  int // the rule's Value

	who Subject
	// For a diary that reads its owner's hours.
	open    *openHours
	days    *[7]Row
	weekday int
}

// between spells the row's hours, by the term's labels if it has any.
func (row *Row) between() string {
	labels := row.Term.In.Calendar.Labels
	if periods := labels.Periods(row.Window.Start, row.Window.End); periods != "" {
		return "within " + periods
	}
	return "between " + labels.Clock(row.Window.Start) + " and " + labels.End(row.Window.End)
}

// Covers reports whether the row applies to a meeting's type.
func (row *Row) Covers(r model.Ref) bool {
	return len(row.Types) == 0 || slices.Contains(row.Types, row.Term.In.Meeting(r).Type)
}

// statements is the rows of one rule.
type statements struct {
	base *model.Constraint // the weight in Instance.Rules, or the default
	all  []*model.Constraint
	// The rows for each name; a zero Target has those without one, and a zero scope those without `for`.
	named map[name][]*model.Constraint
}

type name struct {
	scope model.Scope
	model.Target
}

func (t *Term) index() {
	t.stated = map[*Rule]*statements{}
	for _, rule := range forms() {
		base := &model.Constraint{Rule: rule.Name}
		if rule.Standard() {
			base.Weight = t.In.Rules.Of(rule.Name)
		} else if rule.Implied != nil && rule.Implied(t) {
			base.Weight = rule.Default
		}
		t.stated[rule] = &statements{base: base}
	}
	for i := range t.In.Constraints {
		c := &t.In.Constraints[i]
		stated := t.stated[Named(c.Rule).Counted(c.OverTerm)]
		if stated == nil {
			continue
		}
		if stated.all = append(stated.all, c); stated.named == nil {
			stated.named = map[name][]*model.Constraint{}
		}
		targets := c.Names
		if len(targets) == 0 {
			targets = []model.Target{{}}
		}
		for _, target := range targets {
			if key := (name{c.For, target}); !slices.Contains(stated.named[key], c) {
				stated.named[key] = append(stated.named[key], c)
			}
		}
	}
}

// ImpliedRows states the rules that the term's data implies, for a part of the term that would not imply them.
func (t *Term) ImpliedRows() (rows []model.Constraint) {
	for _, rule := range All() {
		if stated := t.stated[rule]; rule.Implied != nil && stated.base.Weight != model.Off && !t.replacesBase(rule) {
			rows = append(rows, *stated.base)
		}
	}
	return rows
}

func (t *Term) replacesBase(rule *Rule) bool {
	return slices.ContainsFunc(t.stated[rule].all, func(c *model.Constraint) bool {
		return len(c.Names) == 0 && !narrowed(c) && (c.For == "" || slices.Equal(rule.Usual, []model.Scope{c.For}))
	})
}

// Weights lists the weight of each of a rule's rows that is on, its default included unless a row replaces that.
func (t *Term) Weights(rule *Rule) (weights []model.Weight) {
	stated := t.stated[rule]
	if !t.replacesBase(rule) {
		weights = append(weights, stated.base.Weight)
	}
	for _, c := range stated.all {
		weights = append(weights, c.Weight)
	}
	return slices.DeleteFunc(weights, func(w model.Weight) bool { return w == model.Off })
}

// Heaviest is the greatest of a rule's Weights, or Off.
func (t *Term) Heaviest(rule *Rule) model.Weight {
	return slices.MaxFunc(append(t.Weights(rule), model.Off), CompareWeights)
}

// CompareWeights orders weights from off to hard.
func CompareWeights(a, b model.Weight) int { return cmp.Compare(uint(a), uint(b)) }

// On lists the rules that have a row which is not off, but for those that price changes.
func (t *Term) On() []*Rule {
	off := func(rule *Rule) bool { return rule.Name.IsChange() || len(t.Weights(rule)) == 0 }
	return slices.DeleteFunc(slices.Clone(forms()), off)
}

// StatedFor reports whether a row of the rule is for a scope.
func (t *Term) StatedFor(rule *Rule, scope model.Scope) bool {
	return slices.ContainsFunc(t.stated[rule].all, func(c *model.Constraint) bool { return c.For == scope })
}

// Subjects yields whatever a pair, diary or set rule judges, each with its rows.
func (t *Term) Subjects(rule *Rule) iter.Seq2[Subject, []Row] {
	return func(yield func(Subject, []Row) bool) {
		for _, scope := range rule.Scopes() {
			if !slices.Contains(rule.Usual, scope) && !t.StatedFor(rule, scope) {
				continue
			}
			for i := range t.Count(scope) {
				who := Subject{scope, i}
				if rows := t.Rows(rule, who); len(rows) > 0 && t.judged(who) && !yield(who, rows) {
					return
				}
			}
		}
	}
}

// judged leaves out a group that has sub-groups, and the numbers that stand for no course.
func (t *Term) judged(who Subject) bool {
	switch who.Scope {
	case model.ForGroup:
		return t.Audience.Leaves[who.Index][0] == who.Index
	case model.ForCourse:
		return t.Sections(who)[0] == who.Index
	}
	return true
}

// Rows lists the rows of a rule that are on for a subject. A row that names it
// more closely replaces the others, unless it is for other types of meeting.
func (t *Term) Rows(rule *Rule, who Subject) (rows []Row) {
	stated := t.stated[rule]
	var chosen []*model.Constraint
	if who.Scope == model.ForClasses {
		c := &t.In.Constraints[who.Index]
		if c.Rule == rule.Name && c.For == model.ForClasses && Named(c.Rule).Counted(c.OverTerm) == rule {
			chosen = append(chosen, c)
		}
	} else if len(stated.all) > 0 {
		for _, key := range t.namesOf(rule, who) {
			closer := chosen
			for _, c := range stated.named[key] {
				replaces := func(o *model.Constraint) bool { return len(o.Types) == 0 || slices.Equal(o.Types, c.Types) }
				if !slices.ContainsFunc(closer, replaces) {
					chosen = append(chosen, c)
				}
			}
		}
	}
	whole := func(c *model.Constraint) bool { return !narrowed(c) }
	if slices.Contains(rule.Usual, who.Scope) && !slices.ContainsFunc(chosen, whole) {
		chosen = append(chosen, stated.base)
	}
	for _, c := range chosen {
		if row, ok := t.apply(rule, c, who); ok {
			if rule.ReadsHours && rule.Diary != nil {
				row.personalise(who)
			}
			rows = append(rows, row)
		}
	}
	return rows
}

func narrowed(c *model.Constraint) bool { return len(c.Types) > 0 || c.Window() != model.WholeWeek() }

// namesOf lists the ways in which a row can stand for a subject, the closest first.
func (t *Term) namesOf(rule *Rule, who Subject) (names []name) {
	in := t.In
	add := func(own, section string) {
		names = append(names, name{who.Scope, model.Target{Name: own, Section: section}})
	}
	switch who.Scope {
	case model.ForLecturer:
		add(in.Lecturers[who.Index].Name, "")
	case model.ForRoom:
		add(in.Rooms[who.Index].Name, "")
	case model.ForGroup:
		for _, g := range t.Audience.Above[who.Index] {
			add(in.Groups[g].Name, "")
		}
	case model.ForStudent:
		add(in.Students[t.Cohorts[who.Index].Students[0]].Name, "")
	case model.ForSection:
		if key := in.Sections[who.Index].Key; key.Section != "" {
			add(key.Course, key.Section)
		}
		fallthrough
	case model.ForCourse:
		add(in.Sections[who.Index].Key.Course, "")
	}
	if add("", ""); slices.Contains(rule.Usual, who.Scope) {
		names = append(names, name{})
	}
	return names
}

// RowOf returns the one row of a single rule that applies to a meeting, and to its
// room or lecturer if with names one: the last of those that name it most closely.
// It reports whether that row is on.
func (t *Term) RowOf(rule *Rule, r model.Ref, with Subject) (Row, bool) {
	stated, section := t.stated[rule], Subject{model.ForSection, r.Section}
	if len(stated.all) == 0 {
		return t.apply(rule, stated.base, section)
	}
	key := t.In.Sections[r.Section].Key
	own, course := model.Target{Name: key.Course, Section: key.Section}, model.Target{Name: key.Course}
	names := []name{
		{model.ForClasses, model.Target{Name: key.Course, Section: key.Section, Meeting: r.Meeting + 1}},
		{model.ForClasses, model.Target{Name: key.Course, Meeting: r.Meeting + 1}},
		{model.ForClasses, own}, {model.ForSection, own},
		{model.ForClasses, course}, {model.ForSection, course}, {model.ForCourse, course},
	}
	if with.Scope != "" {
		names = append(names, t.namesOf(rule, with)...)
	}
	for _, key := range append(names, name{scope: model.ForSection}, name{scope: model.ForCourse}, name{}) {
		var found *model.Constraint
		for _, c := range stated.named[key] {
			ofType := r.Meeting != model.None && slices.Contains(c.Types, t.In.Meeting(r).Type)
			if ofType || len(c.Types) == 0 && (found == nil || len(found.Types) == 0) {
				found = c
			}
		}
		if found != nil {
			return t.apply(rule, found, section)
		}
	}
	return t.apply(rule, stated.base, section)
}

// RowOfAll is the weightiest RowOf some meetings that are taught together.
func (t *Term) RowOfAll(rule *Rule, meetings []model.Ref, with Subject) (heaviest Row, on bool) {
	for _, r := range meetings {
		if row, ok := t.RowOf(rule, r, with); ok && (!on || CompareWeights(row.Weight, heaviest.Weight) > 0) {
			heaviest, on = row, true
		}
	}
	return heaviest, on
}

// WeightFor is the weight of the weightiest row of a rule for a subject, or Off.
func (t *Term) WeightFor(rule *Rule, who Subject) (weight model.Weight) {
	for _, row := range t.Rows(rule, who) {
		if CompareWeights(row.Weight, weight) > 0 {
			weight = row.Weight
		}
	}
	return weight
}

// apply works out a row's limit for a subject, and reports whether there is anything to judge.
func (t *Term) apply(rule *Rule, c *model.Constraint, who Subject) (Row, bool) {
	row, value := Row{Constraint: c, Term: t, Window: c.Window(), who: who}, rule.Value
	if rule.Spares != nil && rule.Spares(t, who) {
		return row, false
	}
	if c.Weight == model.Off || value == nil {
		return row, c.Weight != model.Off
	}
	limit := value.Default
	if len(c.Values) > 0 {
		limit = model.AtMost(int(math.Round(c.Values[0] * cmp.Or(value.Scale, 1))))
	}
	if stated := len(c.Values) > 0 && (len(c.Names) > 0 || narrowed(c)); value.Column != nil && !stated {
		limit = cmp.Or(value.Column(t, who), limit)
	}
	row.Limit = limit.Max
	return row, limit.Set
}

// ClashWeight is the weight of a clash rule for one owner: Off for a group that has sub-groups.
func (t *Term) ClashWeight(rule *Rule, who Subject) model.Weight {
	switch {
	case len(rule.Usual) == 0:
		return t.stated[rule].base.Weight
	case !t.judged(who):
		return model.Off
	}
	return t.WeightFor(rule, who)
}
