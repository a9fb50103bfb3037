package diagnose

import (
	"cmp"
	"fmt"
	"iter"
	"math"
	"slices"
	"strings"

	"timetabledb/solver/internal/lists"
	"timetabledb/solver/model"
	"timetabledb/solver/words"
)

// crowds is byDate, which a deep diagnosis follows with the classes that are
// confined to the times of one of them.
func (t *term) crowds(classes []*class) iter.Seq[crowd] {
	return func(yield func(crowd) bool) {
		for running := range t.byDate(classes) {
			if !yield(running) {
				return
			}
			if !t.deep {
				continue
			}
			seen := map[string]bool{}
			for _, c := range running.classes {
				key := c.slots.key()
				if seen[key] {
					continue
				}
				seen[key] = true
				confined := lists.Where(running.classes, func(o *class) bool { return o.slots.within(c.slots) })
				if len(confined) < len(running.classes) && !yield(crowd{confined, running.scope}) {
					return
				}
			}
		}
	}
}

func minutesOf(classes []*class) int {
	minutes := 0
	for _, c := range classes {
		minutes += c.minutes
	}
	return minutes
}

func (t *term) slotsOf(classes []*class) set {
	slots := newSet(len(t.slots))
	for _, c := range classes {
		slots.addAll(c.slots)
	}
	return slots
}

func (t *term) load(classes []*class) string {
	hours, meetings := words.Hours(minutesOf(classes)), words.Count(len(classes), "meeting")
	return fmt.Sprintf("%s a week for %s (%s)", hours, meetings, t.listSections(classes))
}

const openMore = "open %s more a week by lifting a block or adding times, or "

// shortage reports classes that need more minutes of a week than they have. The relief has a %s for those lacking.
func (t *term) shortage(check Check, subject string, classes []*class, have int, problem, relief string) {
	need := minutesOf(classes)
	t.report(Finding{
		Check: check, Subject: subject, Need: need, Have: have, Unit: unitMinutes,
		Problem: problem,
		Relief:  fmt.Sprintf(relief, words.Hours(need-have)),
	}, classes...)
	settle(classes...)
}

// allowance is the most minutes a week that limits leave on the given days, and the limit that binds.
func (l limits) allowance(days model.Days) (minutes int, why string) {
	minutes, n := math.MaxInt32, days.Count()
	if l.days.Set {
		n = min(n, l.days.Max)
	}
	if l.daily.Set {
		minutes, why = n*l.daily.Max, "max_daily_hours on "+words.Count(n, "day")
	}
	if l.weekly.Set && l.weekly.Max <= minutes {
		minutes, why = l.weekly.Max, "max_hours"
	}
	return minutes, why
}

// diaryHours finds a lecturer, group, student or section with more to do than the week or a limit holds.
func (t *term) diaryHours(a *diary) {
	if a.kind == model.KindRoom {
		return // poolHours knows why the classes need this room
	}
	who, instead := t.subject(a), "take that much away"
	if a.kind == model.KindLecturer {
		instead = "give that much to another lecturer"
	}
	if l := t.limitsOf(a.kind, a.index); l != (limits{}) {
		c := t.heaviestWeek(a.classes)
		_, days := t.span(t.slotsOf(c.classes))
		if have, why := l.allowance(days); minutesOf(c.classes) > have {
			problem := fmt.Sprintf("%s needs %s%s, and %s allows %s", who, t.load(c.classes), c.scope, why, words.Hours(have))
			t.shortage(OverLimit, who, c.classes, have, problem, "raise the limit by %s a week, or "+instead)
		}
	}
	for c := range t.crowds(t.apart(a)) {
		if have, _ := t.span(t.slotsOf(c.classes)); minutesOf(c.classes) > have {
			problem := fmt.Sprintf("%s needs %s%s, and the times open to them hold %s",
				who, t.load(c.classes), c.scope, words.Hours(have))
			t.shortage(TooFewHours, who, c.classes, have, problem, openMore+instead)
			return
		}
	}
}

// demand is a class's need for one member of a pool.
type demand struct {
	class *class
	pool  *pool
}

func (t *term) demands(kind model.Kind) []demand {
	var all []demand
	sole := make([]*pool, len(t.in.Lecturers))
	for _, c := range t.classes {
		if kind == model.KindRoom {
			for _, p := range c.rooms {
				all = append(all, demand{c, p})
			}
			continue
		}
		if c.candidates != nil {
			all = append(all, demand{c, c.candidates})
		}
		for _, l := range c.lecturers {
			if sole[l] == nil {
				sole[l] = t.pool(kind, setWhere(len(sole), func(i int) bool { return i == l }), "")
			}
			all = append(all, demand{c, sole[l]})
		}
	}
	return all
}

func clashRule(kind model.Kind) model.Rule {
	if kind == model.KindRoom {
		return model.RoomClash
	}
	return model.LecturerClash
}

// poolHours finds a kind of room or lecturer that is needed for more hours than
// its members have. It takes the smallest pools first, which name the cause best.
func (t *term) poolHours(kind model.Kind, demands []demand) {
	var pools []*pool
	needing := map[*pool][]*class{}
	for _, d := range demands {
		if needing[d.pool] == nil {
			pools = append(pools, d.pool)
		}
		needing[d.pool] = append(needing[d.pool], d.class)
	}
	if len(pools) == 0 {
		return
	}
	slices.SortStableFunc(pools, func(a, b *pool) int { return cmp.Compare(a.size, b.size) })
	everyone := slices.Clone(pools[0].members)
	for _, p := range pools {
		everyone.addAll(p.members)
	}
	if union := t.pool(kind, everyone, ""); needing[union] == nil {
		pools = append(pools, union)
	}
	for _, p := range pools {
		if kind == model.KindLecturer && p.size == 1 {
			continue // diaryHours has seen to it
		}
		var classes []*class
		for _, inner := range pools {
			if inner.members.within(p.members) {
				classes = append(classes, needing[inner]...)
			}
		}
		t.poolLimit(p, lists.Where(classes, func(c *class) bool { return !c.settled }))
		t.poolWeek(p, lists.Where(classes, func(c *class) bool { return !c.settled && t.mustAvoid(clashRule(kind), c) }))
	}
}

func (t *term) poolLimit(p *pool, all []*class) {
	week := t.heaviestWeek(all)
	classes := week.classes
	_, days := t.span(t.slotsOf(classes))
	need, have, limited, causes := minutesOf(classes), 0, false, "limits"
	apart := false // whether no two can share an hour, as the two halves of a term can
	for c := range t.byDate(lists.Where(classes, func(c *class) bool { return t.mustAvoid(clashRule(p.kind), c) })) {
		apart = apart || len(c.classes) == len(classes)
	}
	open := t.openMinutes(p.kind, classes)
	for m := range p.members.each() {
		minutes, _ := t.limitsOf(p.kind, m).allowance(days)
		if left := open(m); len(t.bans[t.owner(p.kind, m)]) > 0 && left < minutes && (apart || left == 0) {
			minutes, causes = left, "limits and blocks"
		} else {
			limited = true
		}
		if minutes >= need-have {
			return
		}
		have += minutes
	}
	if !limited {
		return // poolWeek has the words for blocks alone
	}
	problem := fmt.Sprintf("%s must teach %s%s, and their %s allow %s",
		t.describe(p), t.load(classes), week.scope, causes, words.Hours(have))
	relief := "raise their limits by %s a week in all, or add such a lecturer"
	t.shortage(OverLimit, poolSubject(p), classes, have, problem, relief)
}

func poolSubject(p *pool) string { return strings.TrimSpace(string(p.kind) + "s " + p.trait) }

func (t *term) poolWeek(p *pool, classes []*class) {
	for c := range t.crowds(classes) {
		need := minutesOf(c.classes)
		if have := t.supply(p, c.classes, need); need > have {
			verb := "are needed for %s%s, and have %s"
			if p.size == 1 {
				verb = "is needed for %s%s, and has %s"
			}
			problem := fmt.Sprintf("%s "+verb+" at the times open to those",
				t.describe(p), t.load(c.classes), c.scope, words.Hours(have))
			relief := "open %s more a week by adding such a " + string(p.kind) + ", lifting a block or adding times"
			t.shortage(TooFewHours, poolSubject(p), c.classes, have, problem, relief)
			return
		}
	}
}

// supply adds up the minutes that the pool's members can give the classes, until there are enough.
func (t *term) supply(p *pool, classes []*class, enough int) int {
	open, total := t.openMinutes(p.kind, classes), 0
	for m := range p.members.each() {
		if total += open(m); total >= enough {
			break
		}
	}
	return total
}

// openMinutes tells how much of the classes' times a room's or lecturer's blocks leave.
func (t *term) openMinutes(kind model.Kind, classes []*class) func(member int) int {
	var wanted map[model.Dates]set
	for _, c := range classes {
		memo(&wanted, c.Dates, func() set { return newSet(len(t.slots)) }).addAll(c.slots)
	}
	unhindered, _ := t.span(t.slotsOf(classes))
	return func(member int) int {
		owner := t.owner(kind, member)
		if len(t.bans[owner]) == 0 {
			return unhindered
		}
		usable := newSet(len(t.slots))
		for dates, slots := range wanted {
			usable.addAll(slots.and(t.freeSlots(owner, dates)))
		}
		minutes, _ := t.span(usable)
		return minutes
	}
}
