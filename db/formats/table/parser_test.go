package table

import (
	"errors"
	"fmt"
	"strings"
	"testing"

	"timetabledb/solver/model"
)

// columnCase is a column and what its cells read as, both joined by |. A cell
// that is refused reads as "!", and an ambiguous one as the flag that its error names.
type columnCase struct {
	options      Options
	column, want string
}

func cellsOf(column string) []Cell {
	var cells []Cell
	for text := range strings.SplitSeq(column, "|") {
		cells = append(cells, NewCell(text))
	}
	return cells
}

func checkColumns[T any](t *testing.T, parser func(Options, []Cell) Parser[T], cases []columnCase) {
	t.Helper()
	for _, c := range cases {
		cells := cellsOf(c.column)
		parse := parser(c.options, cells)
		var got []string
		for _, cell := range cells {
			switch v, err := parse(cell); {
			case errors.Is(err, ErrAmbiguous):
				_, flag, _ := strings.Cut(err.Error(), "use ")
				got = append(got, strings.Fields(flag)[0])
			case err != nil:
				got = append(got, "!")
			default:
				got = append(got, fmt.Sprint(v))
			}
		}
		if got := strings.Join(got, "|"); got != c.want {
			t.Errorf("%s with %+v\n got %s\nwant %s", c.column, c.options, got, c.want)
		}
	}
}

var plainly Options

func TestDays(t *testing.T) {
	checkColumns(t, Options.Days, []columnCase{
		{plainly, "MWF|TR|S|U|SU|FS", "Mon Wed Fri|Tue Thu|Sat|Sun|Sat Sun|Fri Sat"},
		{plainly, "MWF|TTH|MTTHF|TH|SU|SA", "Mon Wed Fri|Tue Thu|Mon Tue Thu Fri|Thu|Sun|Sat"},
		{plainly, "TTh|TuTh|MoWeFr|SaSu|MTuWThF|FR", "Tue Thu|Tue Thu|Mon Wed Fri|Sat Sun|Mon Tue Wed Thu Fri|Fri"},
		{plainly, "MWF|SU", "Mon Wed Fri|--day-codes"},
		{Options{DayCodes: "mtwrfsu"}, "MWF|SU", "Mon Wed Fri|Sat Sun"},
		{plainly, "TR|Su|UMTWR", "Tue Thu|Sun|Mon Tue Wed Thu Sun"},
		{plainly, "L|A|M|AJ|L a V", "Mon|Tue|Wed|Tue Thu|Mon Tue Wed Thu Fri"},
		{plainly, "L A V|M", "Mon Tue Wed Thu Fri|--day-codes"},
		{plainly, "MTWHF|TH|H", "Mon Tue Wed Thu Fri|Tue Thu|Thu"},
		{plainly, "TR|TTH|TH|SU", "Tue Thu|Tue Thu|Thu|--day-codes"},
		{
			plainly,
			"mwf|M W F|M,W|Mon/Wed|M.W.F.|-M-W-F-|ＭＷ",
			"Mon Wed Fri|Mon Wed Fri|Mon Wed|Mon Wed|Mon Wed Fri|Mon Wed Fri|Mon Wed",
		},
		{
			plainly,
			"Monday and Thursdays|Tues & Thurs.|MonWedFri|WEDS|weekdays",
			"Mon Thu|Tue Thu|Mon Wed Fri|Wed|Mon Tue Wed Thu Fri",
		},
		{plainly, "MONWEDFRI|tuethu", "Mon Wed Fri|Tue Thu"},
		{plainly, "LU MI|MA JU|VI|LuMiVi|SÁ", "Mon Wed|Tue Thu|Fri|Mon Wed Fri|Sat"},
		{plainly, "L M X J V|M|LXV", "Mon Tue Wed Thu Fri|Tue|Mon Wed Fri"},
		{plainly, "LMMJV|L,M,M", "Mon Tue Wed Thu Fri|Mon Tue Wed"},
		{plainly, "L I|M J", "Mon Wed|Tue Thu"},
		{plainly, "LMV|MJ", "--day-codes|--day-codes"},
		{plainly, "M", "--day-codes"},
		{plainly, "M|Viernes|Mi", "--day-codes|Fri|Wed"},
		{plainly, "M|W", "Mon|Wed"},
		{
			plainly,
			"lunes y miércoles|Lun a Vie|de martes a jueves|L-V",
			"Mon Wed|Mon Tue Wed Thu Fri|Tue Wed Thu|Mon Tue Wed Thu Fri",
		},
		{plainly, "Mon-Thu|Mon – Wed, Fri|Fri to Mon", "Mon Tue Wed Thu|Mon Tue Wed Fri|Mon Fri Sat Sun"},
		{plainly, "Mon-Wed|Tue-Thu", "--day-dash|--day-dash"},
		{plainly, "Mon-Wed|Fri", "Mon Tue Wed|Fri"},
		{plainly, "Mon-Wed|Tue Thu", "Mon Tue Wed|Tue Thu"},
		{plainly, "M-F|T-R", "Mon Tue Wed Thu Fri|Tue Wed Thu"},
		{plainly, "M-W-F|T-R", "Mon Wed Fri|Tue Thu"},
		{plainly, "Lu-Mi|Ma-Ju|Ju-Vi", "--day-dash|--day-dash|Thu Fri"},
		{plainly, "Lu-Mi|Ma-Ju|Lu-Ju", "--day-dash|--day-dash|--day-dash"},
		{Options{DayDash: "list"}, "Lu-Mi|Ma-Ju", "Mon Wed|Tue Thu"},
		{plainly, "MW|TBA|TBD|ARR|N/A|-|135|Mon to|MM F|Someday|STAFF", "Mon Wed|!|!|!|!|!|!|!|!|!|!"},
	})
}

func TestClocks(t *testing.T) {
	checkColumns(t, func(o Options, column []Cell) Parser[model.Clock] { return o.Clocks(column).Clock }, []columnCase{
		{
			plainly,
			"07:30|730|7.30|7h30|7|07:30:00|0.3125|1899-12-30 07:30",
			"07:30|07:30|07:30|07:30|07:00|07:30|07:30|07:30",
		},
		{plainly, "0330pm|3:30 P. M.|9a|12am|12:15 PM|noon|24:00|14 hrs", "15:30|15:30|09:00|00:00|12:15|12:00|24:00|14:00"},
		{plainly, "25:00|9:60|13am|7.555|9:00:30|TBA|-1", "!|!|!|!|!|!|!"},
		{plainly, "9:00|1:30", "09:00|--clock"},
		{plainly, "14:00|6:30", "14:00|06:30"},
		{plainly, "06:30", "06:30"},
		{plainly, "18:00|2:00|200|02:00", "18:00|--clock|--clock|02:00"},
		{Options{Clock: "12"}, "18:00|2:00", "18:00|14:00"},
		{Options{Clock: "12"}, "9:00|12:30|01:30", "09:00|12:30|13:30"},
		{Options{Clock: "24"}, "1:30", "01:30"},
	})
}

func TestClockRanges(t *testing.T) {
	ranges := func(o Options, column []Cell) Parser[string] {
		clocks := o.Clocks(column)
		return func(c Cell) (string, error) {
			s, err := clocks.Range(c)
			return fmt.Sprint(s.Start, "-", s.End), err
		}
	}
	checkColumns(t, ranges, []columnCase{
		{
			plainly,
			"0330pm-0445pm|12:30PM - 1:20PM|0700–0859|7-9|de 7 a 9|9 am to 1 pm",
			"15:30-16:45|12:30-13:20|07:00-08:59|07:00-09:00|07:00-09:00|09:00-13:00",
		},
		{
			plainly,
			"1:00-2:15pm|11-12:15pm|7-9pm|9-1pm|11am-1|12-1pm|6pm-9",
			"13:00-14:15|11:00-12:15|19:00-21:00|09:00-13:00|11:00-13:00|12:00-13:00|18:00-21:00",
		},
		{plainly, "22:00-00:00|10pm-12am|1200am-1200am|9:00-9:00", "22:00-24:00|22:00-24:00|00:00-00:00|09:00-09:00"},
		{plainly, "11:00-1:00|1:00-2:15|11:00-01:00", "--clock|--clock|--clock"},
		{plainly, "09:00-10:00|12:30-01:45|02:00-03:15", "09:00-10:00|--clock|--clock"},
		{Options{Clock: "12"}, "11:00-1:00|6:30-9:00|8-9", "11:00-13:00|18:30-21:00|08:00-09:00"},
		{plainly, "15:00-14:00|9:00|9:00-|8-9-10", "!|!|!|!"},
	})
}

func TestDates(t *testing.T) {
	checkColumns(t, Options.Dates, []columnCase{
		{plainly, "2027-01-02|2027/1/2|20270102|46389|2027-01-02T00:00:00|02-JAN-27", strings.Repeat("|2027-01-02", 6)[1:]},
		{
			plainly,
			"Jan 2, 2027|2 de enero de 2027|Saturday, January 2nd 2027|2/ene/2027",
			strings.Repeat("|2027-01-02", 4)[1:],
		},
		{plainly, "mar, 5 ene 2027|5 mar 2027", "2027-01-05|2027-03-05"},
		{plainly, "01/02/2027|3/3/2027", "--date-order|2027-03-03"},
		{plainly, "01/02/2027|13/02/2027", "2027-02-01|2027-02-13"},
		{plainly, "1/2/27|2/13/2027 12:00:00 AM", "2027-01-02|2027-02-13"},
		{plainly, "1/2/2027|13/2/2027|2/13/2027", "--date-order|2027-02-13|2027-02-13"},
		{plainly, "27-01-02", "--date-order"},
		{Options{DateOrder: "DMY"}, "01.02.2027|2/13/2027|2027-01-02", "2027-02-01|!|2027-01-02"},
		{plainly, "2027-02-30|13/13/2027|2027|Jan 2027|1/2|soon|1/2/2027 or later", "!|!|!|!|!|!|!"},
	})
}

func TestNumbers(t *testing.T) {
	checkColumns(t, func(o Options, column []Cell) Parser[int] { return o.Ints(column, 100_000) }, []columnCase{
		{plainly, "30|30.0|30,0|3e1|３０|1,200|1.200|1 200|007", "30|30|30|30|30|1200|1200|1200|7"},
		{plainly, "30.5|-1|NaN|Inf|0x10|1_0|30 seats|100001|.|1,2,3", "!|!|!|!|!|!|!|!|!|!"},
		{plainly, "2.000", "--decimal"},
		{plainly, "2.000|30.0", "2|30"},
		{Options{Decimal: "comma"}, "2.000|2,000", "2000|2"},
	})
	checkColumns(t, func(o Options, column []Cell) Parser[int] { return o.Minutes(column, 168) }, []columnCase{
		{plainly, "4|1.5|1,5|1:30|1h30|90 min|2 h|1.333|3 horas", "240|90|90|90|90|90|120|80|180"},
		{plainly, "169|200:00|1:75|-1|h", "!|!|!|!|!"},
	})
	checkColumns(t, func(Options, []Cell) Parser[bool] { return Bool }, []columnCase{
		{plainly, "yes|Sí|TRUE|x|1|no|FALSO|0|maybe|2", "true|true|true|true|true|false|false|false|!|!"},
	})
}

func TestWhatTheModelSpellsReadsBack(t *testing.T) {
	for days := model.Mon; days <= model.AllDays; days++ {
		if got, err := plainly.Days(nil)(NewCell(days.String())); got != days {
			t.Errorf("%v reads as %v, %v", days, got, err)
		}
	}
	for clock := range model.EndOfDay + 1 {
		if got, err := plainly.Clocks(cellsOf("13:00")).Clock(NewCell(clock.String())); got != clock {
			t.Errorf("%v reads as %v, %v", clock, got, err)
		}
	}
}

func TestOptionsNameTheirFlag(t *testing.T) {
	for flag, o := range map[string]Options{
		"--encoding": {Encoding: "klingon"}, "--date-order": {DateOrder: "dym"}, "--decimal": {Decimal: "."},
		"--clock": {Clock: "13"}, "--day-codes": {DayCodes: "MTW"}, "--day-dash": {DayDash: "both"},
	} {
		if err := o.Validate(); err == nil || !strings.HasPrefix(err.Error(), flag) {
			t.Errorf("%+v gives %v", o, err)
		}
	}
}

func FuzzParsers(f *testing.F) {
	for _, seed := range []string{"MTTHF|Mon-Thu|L M M", "0330pm-0445pm|0.5", "1/2/27|5 mar 2027", "1.234,5|1h30"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, column string) {
		cells := cellsOf(column)
		days, clocks, dates, minutes := plainly.Days(
			cells,
		), plainly.Clocks(
			cells,
		), plainly.Dates(
			cells,
		), plainly.Minutes(
			cells,
			168,
		)
		for _, c := range cells {
			if d, err := days(c); err == nil && (d == 0 || d > model.AllDays) {
				t.Errorf("%q gives the days %d", c, d)
			}
			if s, err := clocks.Range(c); err == nil && (s.Start < 0 || s.End < s.Start || s.End > model.EndOfDay) {
				t.Errorf("%q gives %v to %v", c, s.Start, s.End)
			}
			if d, err := dates(c); err == nil && (d < 1 || d.Time().Year() > 9999) {
				t.Errorf("%q gives the date %d", c, d)
			}
			if n, err := minutes(c); err == nil && (n < 0 || n > 168*60) {
				t.Errorf("%q gives %d minutes", c, n)
			}
		}
	})
}
