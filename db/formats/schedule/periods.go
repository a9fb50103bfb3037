package schedule

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"golang.org/x/text/unicode/norm"

	"timetabledb/db/formats/internal/lazy"
	"timetabledb/db/formats/internal/values"
	"timetabledb/db/formats/table"
	"timetabledb/solver/model"
)

const periodsRemedy = "give their times with --periods FILE, a table with the columns period, start and end"

// period is a row of the table of periods. One with days is a code for whole meetings, and may have several rows.
type period struct {
	Name, Written string
	Slot          model.Slot
}

// periods is in the order of the day.
type periods []period

var periodFields = []table.Field{
	{Name: "period", Synonyms: []string{"slot", "code", "block", "periodo", "bloque", "modulo"}, Required: true},
	{Name: "start", Synonyms: []string{"start time", "from", "inicio"}, Required: true},
	{Name: "end", Synonyms: []string{"end time", "to", "fin"}, Required: true},
	{Name: "days", Synonyms: []string{"day", "dias", "dia"}},
}

func readPeriods(path string, o table.Options) (periods, error) {
	const most = 1000
	var log table.Log
	sheets, err := table.Open(path, table.Options{Encoding: o.Encoding}, &log)
	if err != nil {
		return nil, err
	}
	t := sheets[0].Table(periodFields, &log)
	if t == nil {
		return nil, log.Err()
	}
	if len(t.Rows) == 0 || len(t.Rows) > most {
		return nil, sheets[0].Place().Errorf("there are %d periods; give from 1 to %d", len(t.Rows), most)
	}
	name, start, end, days := t.Column("period"), t.Column("start"), t.Column("end"), t.Column("days")
	o.DayCodes = ""
	clocks, weekdays := o.Clocks(table.Cells(start, end)), o.Days(table.Cells(days))
	var all periods
	for _, r := range t.Rows {
		p := period{Name: periodKey(name.Text(r)), Written: name.Text(r)}
		if p.Slot, err = clocks.Between(start.Cell(r), end.Cell(r)); err != nil {
			start.Report(r, err)
		}
		p.Slot.Days, _ = table.Read(days, r, weekdays)
		twice := slices.ContainsFunc(all, func(q period) bool { return q.Name == p.Name && q.Slot.Days == p.Slot.Days })
		if p.Name == "" || twice {
			log.Problemf(name.Place(r), "each period needs a name of its own; correct this one or delete the row")
		}
		all = append(all, p)
	}
	slices.SortStableFunc(all, func(a, b period) int { return cmp.Compare(a.Slot.Start, b.Slot.Start) })
	return all, log.Err()
}

var (
	periodPadding = lazy.Regexp(`^(?:period|periodo|slot|block|bloque|p)?0*(\d+)(?:st|nd|rd|th)?$`)
	periodToken   = lazy.Regexp(`[\pL\d]+|[-–~]`)
	dayAndPeriod  = lazy.Regexp(`^(\pL+)(\d+)$`)
	// "24M12" is Monday and Wednesday in the morning's first two periods, as Brazilian systems write it.
	shiftCode = lazy.Regexp(`^([2-7]+)([MTN])([1-7]+)$`)
)

// periodKey lets "P1", "01", "1.0" and "Period 1" agree.
func periodKey(name string) string {
	return periodPadding().ReplaceAllString(table.Key(floated().ReplaceAllString(name, "$1")), "$1")
}

func (ps periods) find(name string) int {
	key := periodKey(name)
	return slices.IndexFunc(ps, func(p period) bool { return p.Name == key })
}

func (ps periods) slot(name string) (model.Slot, bool) {
	if i := ps.find(name); i >= 0 {
		return model.Slot{Start: ps[i].Slot.Start, End: ps[i].Slot.End}, true
	}
	return model.Slot{}, false
}

// periodReader gathers the slots of one cell.
type periodReader struct {
	periods
	slots     []model.Slot
	days      model.Days
	afterDays bool // the last token was a day
	last      int  // the period before, or -1
}

// read gives the slots of "2", "3-4", "A+TA", "Mon 1,2 Wed 3" or "24M12". Those without days take the row's.
func (ps periods) read(text string) ([]model.Slot, error) {
	const longest = 200
	text = norm.NFKC.String(strings.TrimSuffix(text, ".0"))
	r, tokens := periodReader{periods: ps, last: -1}, periodToken().FindAllString(text, longest)
	if ps.find(text) >= 0 && !strings.ContainsAny(text, ",;-–~/+") && !values.HasDigit(strings.Fields(text)[0]) {
		tokens = []string{text}
	}
	for i, token := range tokens {
		ranging := i > 0 && !values.HasWord(tokens[i-1])
		if values.HasWord(token) && !r.take(token, ranging) {
			return nil, fmt.Errorf("%q is not in the table of periods; add it there, or correct it", token)
		}
	}
	return r.slots, nil
}

func (r *periodReader) take(token string, ranging bool) bool {
	if at := r.find(token); at >= 0 {
		first := at
		if ranging && r.last >= 0 && r.last < at && r.periods[at].Slot.Days == 0 {
			first = r.last + 1
		}
		for i := first; i < len(r.periods); i++ {
			if i <= at || r.periods[i].Name == r.periods[at].Name {
				r.add(i)
			}
		}
		return true
	}
	if m := shiftCode().FindStringSubmatch(token); m != nil {
		r.days, _ = table.Options{DayCodes: "2345671"}.Days(nil)(table.NewCell(m[1]))
		r.last = -1
		return !slices.ContainsFunc(strings.Split(m[3], ""), func(n string) bool { return !r.take(m[2]+n, false) })
	}
	if m := dayAndPeriod().FindStringSubmatch(token); m != nil {
		return r.takeDays(m[1]) && r.take(m[2], false)
	}
	return r.takeDays(token)
}

func (r *periodReader) takeDays(token string) bool {
	c := table.NewCell(token)
	days, err := table.Options{}.Days([]table.Cell{c})(c)
	if errors.Is(err, table.ErrAmbiguous) {
		days, err = table.Options{DayCodes: "MTWThFSaSu"}.Days(nil)(c)
	}
	if r.afterDays {
		days |= r.days
	}
	r.days, r.afterDays, r.last = days, true, -1
	return err == nil
}

// add joins a period to the one straight before it.
func (r *periodReader) add(i int) {
	slot := r.periods[i].Slot
	slot.Days = cmp.Or(slot.Days, r.days)
	if n := len(r.slots) - 1; n >= 0 && r.slots[n].Days == slot.Days && i > 0 &&
		r.slots[n].End == r.periods[i-1].Slot.End && r.slots[n].End <= slot.Start {
		r.slots[n].End = slot.End
	} else {
		r.slots = append(r.slots, slot)
	}
	r.last, r.afterDays = i, false
}

// inPeriods returns a statement for each slot of a cell of periods.
func (r *reader) inPeriods(s statement, c table.Cell) []statement {
	if r.never(c) {
		return []statement{s}
	}
	slots, err := r.periods.read(c.String())
	if s.fault = err; len(slots) == 0 {
		return []statement{s}
	}
	return mapped(slots, func(slot model.Slot) statement {
		s.slot = slot
		return s
	})
}
