package reports

import (
	"io"
	"os"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/rivo/uniseg"
	"golang.org/x/term"
)

// Clean makes users' text safe on one line of a terminal. Tabs and line breaks
// become spaces; other control codes, direction overrides and bytes that are
// not UTF-8 become U+FFFD, so that their presence shows.
func Clean(s string) string {
	return strings.Map(func(r rune) rune {
		switch {
		case !isUnsafe(r):
			return r
		case unicode.IsSpace(r):
			return ' '
		}
		return utf8.RuneError
	}, s)
}

// isUnsafe reports whether a terminal would act on the character, or reorder the line for it.
func isUnsafe(r rune) bool {
	return r < 0x20 || r >= 0x7f && (r <= 0x9f || r >= 0x2028 && r <= 0x202e || r >= 0x2066 && r <= 0x2069)
}

// IsTerminal reports whether w is a terminal.
func IsTerminal(w io.Writer) bool {
	f, ok := w.(interface{ Fd() uintptr })
	return ok && term.IsTerminal(int(f.Fd()))
}

// widthFor is how many columns text written to w should fit, or 0 for any number.
// For standard output, the variable COLUMNS goes before the terminal's size.
func widthFor(w io.Writer) int {
	f, ok := w.(interface{ Fd() uintptr })
	if !ok {
		return 0
	}
	if n, err := strconv.Atoi(os.Getenv("COLUMNS")); err == nil && n >= 0 && f.Fd() == os.Stdout.Fd() {
		return n
	}
	if n, _, err := term.GetSize(int(f.Fd())); err == nil {
		return n
	}
	return 0
}

// widthOf counts the terminal columns that clean text takes.
func widthOf(s string) int {
	for i := range len(s) {
		if s[i] >= utf8.RuneSelf {
			return uniseg.StringWidth(s)
		}
	}
	return len(s)
}

// cut splits text after as many whole characters as fit, and at least one.
func cut(s string, width int) (head, tail string) {
	end, used := 0, 0
	for state := -1; end < len(s); {
		var cluster string
		var w int
		cluster, _, w, state = uniseg.FirstGraphemeClusterInString(s[end:], state)
		if used+w > width && end > 0 {
			break
		}
		end, used = end+len(cluster), used+w
	}
	return s[:end], s[end:]
}

// wrap breaks clean text into lines, at spaces where it can.
func wrap(s string, width int) []string {
	if width <= 0 || widthOf(s) <= width {
		return []string{s}
	}
	var lines []string
	for s != "" {
		head, tail := cut(s, width)
		if space := strings.LastIndexByte(head, ' '); tail != "" && tail[0] != ' ' && space > 0 {
			head, tail = s[:space], s[space:]
		}
		lines, s = append(lines, strings.TrimRight(head, " ")), strings.TrimLeft(tail, " ")
	}
	return lines
}

// abridge cuts clean text to a width, and shows that it did.
func abridge(s string, width int) string {
	if widthOf(s) <= width {
		return s
	}
	head, _ := cut(s, width-1)
	return strings.TrimRight(head, " ") + "…"
}

func spaces(n int) string { return strings.Repeat(" ", max(n, 0)) }

func padRight(s string, width int) string { return s + spaces(width-widthOf(s)) }
