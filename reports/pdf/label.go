package pdf

import (
	"slices"
	"strings"

	"timetabledb/reports/internal/prose"
)

// label is what a class's card says.
type label struct {
	key, hours, title string
	limits            []string // the sub-groups and weeks that it is for, which must not be missed
	rest              []string // such as its room, lecturers and dates
}

// line is text on the left and, optionally, more on the right.
type line struct {
	text, aside string
	style       style
}

// Type sizes, in points. Nothing is set smaller than leastSize.
const (
	greatestSize = 9.5
	leastSize    = 6.0
)

// fit sets the label as large as fits, shortening or dropping its title if it
// must. It returns nil if even that is not enough.
func (c *canvas) fit(l label, width, height float64) []line {
	const whole = 1 << 30
	for _, try := range []struct {
		titleLines int
		downTo     float64
	}{{whole, 7}, {2, 7}, {1, leastSize}, {0, leastSize}} {
		for size := greatestSize; size >= try.downTo; size -= 0.5 {
			s := style{size: size}
			if c.measure(l.hours, s) > width || size > try.downTo && c.splitsAWord(l, size, width) {
				continue
			}
			if lines := c.set(l, size, width, try.titleLines); float64(len(lines))*s.leading() <= height {
				return lines
			}
		}
	}
	return nil
}

func (c *canvas) splitsAWord(l label, size, width float64) bool {
	splits := func(text string, s style) bool {
		return slices.ContainsFunc(strings.Fields(text), func(word string) bool { return c.measure(word, s) > width })
	}
	return splits(l.key+" "+strings.Join(l.limits, " "), style{size: size, bold: true}) ||
		splits(l.title+" "+strings.Join(l.rest, " "), style{size: size})
}

func (c *canvas) set(l label, size, width float64, titleLines int) []line {
	bold, plain, quiet := style{size, true, ink}, style{size, false, ink}, style{size, false, muted}
	var lines []line
	add := func(s style, texts ...string) {
		for _, text := range texts {
			lines = append(lines, line{text: text, style: s})
		}
	}
	add(bold, c.wrap(l.key, bold, width)...)
	if len(lines) == 1 && c.measure(l.key+"  ", bold)+c.measure(l.hours, plain) <= width {
		lines[0].aside = l.hours
	} else {
		add(plain, l.hours)
	}
	title := c.wrap(l.title, plain, width)
	if len(title) > titleLines && titleLines > 0 {
		title[titleLines-1] = c.shorten(title[titleLines-1]+" "+title[titleLines], plain, width)
	}
	add(plain, title[:min(len(title), titleLines)]...)
	// Parts share a line where they fit whole, and otherwise start their own.
	addParts := func(s style, parts []string) {
		shared := ""
		for _, part := range parts {
			if both := prose.Join(shared, part); c.measure(both, s) <= width {
				shared = both
			} else {
				add(s, c.wrap(shared, s, width)...)
				shared = part
			}
		}
		add(s, c.wrap(shared, s, width)...)
	}
	addParts(bold, l.limits)
	addParts(quiet, l.rest)
	return lines
}

// abridge sets a note's mark and as much of the label as fits, which is at least a line.
func (c *canvas) abridge(mark string, l label, width, height float64) []line {
	bold := style{leastSize, true, ink}
	l.key = c.shorten(mark+" "+l.key, bold, width)
	lines := c.set(l, leastSize, width, 1)
	return lines[:min(len(lines), max(1, int(height/bold.leading())))]
}
