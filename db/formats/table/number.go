package table

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"timetabledb/db/formats/internal/lazy"
)

var (
	decimalMarks = []string{"point", "comma"}
	pointNumber  = lazy.Regexp(`^[-+]?(\d+|[1-9]\d{0,2}([, ']\d{3})+)?(\.\d*)?([eE][-+]?\d{1,3})?$`)
	swapMarks    = strings.NewReplacer(",", ".", ".", ",")
	dropGrouping = strings.NewReplacer(",", "", " ", "", "'", "")

	hoursAndMinutes = lazy.Regexp(`^(\d{1,6}) ?(?::([0-5]\d)(?::00)?|h ?([0-5]?\d) ?(?:m|mins?)?)$`)
	minutesOnly     = lazy.Regexp(`^(\d{1,8}) ?(?:m|mins?|minutes|minutos)\.?$`)
	hoursUnit       = lazy.Regexp(` ?(?:h|hs|hrs?|hours?|horas?)\.?$`)
)

func numberMeanings(c Cell) []meaning[float64] {
	if c.kind == numberCell {
		return []meaning[float64]{{"point", c.number}, {"comma", c.number}}
	}
	if len(c.text) > longestValue {
		return nil
	}
	var all []meaning[float64]
	text := c.simple()
	for i, spelt := range []string{text, swapMarks.Replace(text)} {
		if n, err := strconv.ParseFloat(dropGrouping.Replace(spelt), 64); err == nil && pointNumber().MatchString(spelt) {
			all = append(all, meaning[float64]{decimalMarks[i], n})
		}
	}
	return all
}

// numbers reads a column's numbers. Where 1,250 could be either, only one may fit what is wanted.
func (o Options) numbers(column []Cell, fits func(float64) bool, what, advice string) Parser[float64] {
	marks := settle(column, chosen(decimalMarks, o.Decimal), numberMeanings)
	return memoized(func(c Cell) (float64, error) {
		found := slices.DeleteFunc(under(marks, numberMeanings(c)), func(m meaning[float64]) bool { return !fits(m.value) })
		switch len(found) {
		case 0:
			if c.kind == numberCell { // what the cell shows may be rounded
				c = Cell{text: strconv.FormatFloat(c.number, 'g', 15, 64)}
			}
			return 0, notA(c, what, advice)
		case 1:
			return found[0].value, nil
		}
		return 0, ambiguous(c, "--decimal", found)
	})
}

// Ints reads whole numbers from 0 to most, spelt as 30, 30.0, 30,0 or 1,200.
func (o Options) Ints(column []Cell, most int) Parser[int] {
	fits := func(n float64) bool { return n >= 0 && n <= float64(most) && math.Abs(n-math.Round(n)) < 1e-9 }
	number := o.numbers(column, fits, fmt.Sprintf("a whole number from 0 to %d", most), "write one in digits")
	return func(c Cell) (int, error) {
		n, err := number(c)
		return int(math.Round(n)), err
	}
}

// Minutes reads from 0 to mostHours hours, spelt as 1.5, 1,5, 1:30, 1h30 or 90 min, and gives minutes.
func (o Options) Minutes(column []Cell, mostHours int) Parser[int] {
	what, advice := fmt.Sprintf("a number of hours from 0 to %d", mostHours), "write it as 4, 1.5 or 1:30"
	number := o.numbers(column, func(n float64) bool { return n >= 0 && n <= float64(mostHours) }, what, advice)
	return memoized(func(c Cell) (int, error) {
		text, minutes := strings.ToLower(c.simple()), 0
		if m := hoursAndMinutes().FindStringSubmatch(text); m != nil && c.kind != numberCell {
			minutes = 60*digits(m[1]) + digits(m[2]+m[3])
		} else if m := minutesOnly().FindStringSubmatch(text); m != nil {
			minutes = digits(m[1])
		} else {
			c.text = hoursUnit().ReplaceAllString(text, "")
			hours, err := number(c)
			return int(math.Round(60 * hours)), err
		}
		if minutes > 60*mostHours {
			return 0, notA(c, what, advice)
		}
		return minutes, nil
	})
}

// digits converts what a pattern has shown to be a few digits, or none.
func digits(text string) int {
	n, _ := strconv.Atoi(text)
	return n
}
