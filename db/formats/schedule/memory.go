package schedule

import (
	"cmp"
	"encoding/json"
	"slices"

	"timetabledb/db/formats/table"
)

// settings are the options with the table of periods read, and with what an earlier import remembers.
type settings struct {
	Options
	periods periods
}

// memory is what a term keeps of the import that made it: the flags, and the headers that they are for.
// --sheet is not kept, since a workbook of several terms has another sheet for the next.
type memory struct {
	Headers         []string
	Table           table.Options
	Map             []Column
	Nowhere, Nobody []string
	Periods         periods
}

// headersOf identifies a layout, whatever the order and spelling of its headers.
func headersOf(sheets []attempt) []string {
	var keys []string
	for _, a := range sheets {
		if a.layout != nil {
			keys = append(keys, mapped(a.layout.table.Columns, func(c *table.Column) string { return table.Key(c.Header) })...)
		}
	}
	slices.Sort(keys)
	if len(keys) > 0 && keys[len(keys)-1] == "" {
		return keys // without a header, their number is all that there is to go by
	}
	return slices.DeleteFunc(slices.Compact(keys), func(key string) bool { return key == "" })
}

// remember encodes the settings, or gives "" if there is no flag to remember.
func (o settings) remember(sheets []attempt) string {
	m := memory{Table: o.Options.Options, Map: o.Map, Nowhere: o.Nowhere, Nobody: o.Nobody, Periods: o.periods}
	if m.Table == (table.Options{}) && len(m.Map)+len(m.Nowhere)+len(m.Nobody)+len(m.Periods) == 0 {
		return ""
	}
	m.Headers = headersOf(sheets)
	text, _ := json.Marshal(m) // plain data always encodes
	return string(text)
}

// recall adds an earlier import's flags to those given now, which go first.
func (o settings) recall(m memory) settings {
	now, then := &o.Options.Options, m.Table
	now.Encoding, now.DateOrder = cmp.Or(now.Encoding, then.Encoding), cmp.Or(now.DateOrder, then.DateOrder)
	now.Decimal, now.Clock = cmp.Or(now.Decimal, then.Decimal), cmp.Or(now.Clock, then.Clock)
	now.DayCodes, now.DayDash = cmp.Or(now.DayCodes, then.DayCodes), cmp.Or(now.DayDash, then.DayDash)
	o.Map = append(slices.DeleteFunc(slices.Clone(m.Map), func(old Column) bool {
		return slices.ContainsFunc(o.Map, func(c Column) bool { return c.Field == old.Field })
	}), o.Map...)
	o.Nowhere, o.Nobody = union(m.Nowhere, o.Nowhere), union(m.Nobody, o.Nobody)
	if o.periods == nil {
		o.periods = m.Periods
	}
	return o
}

func union(a, b []string) []string {
	return slices.Compact(slices.Sorted(slices.Values(slices.Concat(a, b))))
}

// opened is a file whose sheets have been examined.
type opened struct {
	settings
	sheets     []attempt
	log        *table.Log
	remembered bool
}

// open examines a file with the flags of the first remembered import that had its headers, or else with those given.
func open(path string, given Options) (f opened, err error) {
	o := settings{Options: given}
	if given.Periods != "" {
		if o.periods, err = readPeriods(given.Periods, given.Options); err != nil {
			return f, err
		}
	}
	byEncoding := map[string][]*table.Sheet{}
	logs := map[string]*table.Log{}
	with := func(o settings) (opened, error) {
		if byEncoding[o.Encoding] == nil {
			logs[o.Encoding] = &table.Log{}
			if byEncoding[o.Encoding], err = table.Open(path, o.Options.Options, logs[o.Encoding]); err != nil {
				return opened{}, err
			}
		}
		f := opened{settings: o, log: &table.Log{}}
		absorb(f.log, logs[o.Encoding])
		f.sheets = chooseSheets(path, byEncoding[o.Encoding], o, f.log)
		return f, nil
	}
	for i, text := range given.Remembered {
		var m memory
		if slices.Contains(given.Remembered[:i], text) || json.Unmarshal([]byte(text), &m) != nil {
			continue
		}
		f, err := with(o.recall(m))
		if f.remembered = true; err == nil && f.log.Err() == nil && slices.Equal(headersOf(f.sheets), m.Headers) {
			return f, nil
		}
	}
	return with(o)
}

// absorb adds one log's problems and notes to another.
func absorb(log, other *table.Log) {
	if err := other.Err(); err != nil {
		log.Add(table.Place{}, err)
	}
	for _, note := range other.Notes() {
		log.Notef(note.Place, "%s", note.Message)
	}
}
