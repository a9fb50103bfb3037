package diagnose

import (
	"fmt"
	"slices"

	"timetabledb/solver/internal/lists"
	"timetabledb/solver/model"
	"timetabledb/solver/words"
)

// moments finds a minute of the week at which the classes that cannot move need
// more rooms, or lecturers, than can be matched with them.
func (t *term) moments(kind model.Kind, demands []demand) {
	demands = lists.Where(demands, func(d demand) bool { return d.class.fixed() && t.mustAvoid(clashRule(kind), d.class) })
	var moments []model.Slot
	pools := map[*class][]*pool{}
	var classes []*class
	for _, d := range demands {
		if pools[d.class] == nil {
			classes = append(classes, d.class)
		}
		pools[d.class] = append(pools[d.class], d.pool)
		for day := range d.class.only.Days.Each() {
			// Where nothing has a choice, pinClashes has said all there is to say.
			if d.pool.size > 1 || t.deep {
				moments = append(moments, model.Slot{Days: day, Start: d.class.only.Start, End: d.class.only.Start + 1})
			}
		}
	}
	slices.SortFunc(moments, model.Slot.Compare)
	for _, moment := range slices.Compact(moments) {
		meeting := lists.Where(classes, func(c *class) bool { return !c.settled && c.only.Overlaps(moment) })
		for running := range t.byDate(meeting) {
			m := matching{t: t, holder: map[int]*demand{}}
			if m.fails(running.classes, pools) {
				t.report(t.tooFew(kind, moment, running.scope, &m), m.stuck...)
				settle(m.stuck...)
				break
			}
		}
	}
}

// matching gives each demand a member of its pool, by augmenting paths. When it
// fails, stuck holds one more class than the members in tried can serve.
type matching struct {
	t      *term
	holder map[int]*demand
	tried  set
	stuck  []*class
}

func (m *matching) fails(classes []*class, pools map[*class][]*pool) bool {
	for _, c := range classes {
		for _, p := range pools[c] {
			m.tried, m.stuck = make(set, len(p.members)), m.stuck[:0]
			if !m.serve(&demand{c, p}) {
				return true
			}
		}
	}
	return false
}

func (m *matching) serve(d *demand) bool {
	m.stuck = append(m.stuck, d.class)
	slot := d.class.slots.first()
	for _, displace := range []bool{false, true} {
		for member := range d.pool.members.each() {
			other := m.holder[member]
			if (other != nil) != displace || m.tried.has(member) {
				continue
			}
			if !m.t.freeSlots(m.t.owner(d.pool.kind, member), d.class.Dates).has(slot) {
				continue
			}
			m.tried.add(member)
			if other == nil || m.serve(other) {
				m.holder[member] = d
				return true
			}
		}
	}
	return false
}

func (t *term) tooFew(kind model.Kind, moment model.Slot, scope string, m *matching) Finding {
	var names []string
	for member := range m.tried.each() {
		names = append(names, t.owner(kind, member).Name)
	}
	when := t.in.Calendar.Labels.Days(moment.Days) + " " + t.in.Calendar.Labels.Clock(moment.Start)
	meetings, members := words.Count(len(m.stuck), "meeting"), words.Count(len(names), string(kind))
	unit := string(kind) + "s"
	return Finding{
		Check: TooFewAtOnce, Subject: unit + " on " + when, Need: len(m.stuck), Have: len(names), Unit: unit,
		Problem: fmt.Sprintf("on %s%s, %s that cannot move (%s) have only %s between them (%s)",
			when, scope, meetings, t.listSections(m.stuck), members, words.List(names)),
		Relief: fmt.Sprintf("unpin or widen the times of one of them, or make another %s available then", kind),
	}
}
