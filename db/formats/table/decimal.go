package table

import "fmt"

// Decimals reads numbers from 0 to most, spelt as 2, 1.5 or 1,5.
func (o Options) Decimals(column []Cell, most int) Parser[float64] {
	fits := func(n float64) bool { return n >= 0 && n <= float64(most) }
	return o.numbers(column, fits, fmt.Sprintf("a number from 0 to %d", most), "write it as 2 or 1.5")
}
