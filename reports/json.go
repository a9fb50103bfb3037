package reports

import (
	"bytes"
	"encoding/json"
	"fmt"
	"io"
	"math"
	"unicode/utf8"
)

// WriteJSON writes a value as indented JSON. Characters that a terminal would
// act on are escaped, so the text reads back unchanged and is safe to show.
func WriteJSON(w io.Writer, value any) error {
	var buf bytes.Buffer
	enc := json.NewEncoder(&buf)
	enc.SetEscapeHTML(false)
	enc.SetIndent("", "  ")
	if err := enc.Encode(value); err != nil {
		return err
	}
	out := make([]byte, 0, buf.Len())
	for _, r := range buf.String() {
		// Outside strings the only unsafe character is the line feed, which is never raw inside one.
		if r != '\n' && isUnsafe(r) {
			out = fmt.Appendf(out, `\u%04x`, r)
		} else {
			out = utf8.AppendRune(out, r)
		}
	}
	_, err := w.Write(out)
	return err
}

// appendJSON appends a plain cell.
func appendJSON(out []byte, cell any) []byte {
	switch c := cell.(type) {
	case nil:
		return append(out, "null"...)
	case string:
		return appendString(out, c)
	case []string:
		out = append(out, '[')
		for i, s := range c {
			if i > 0 {
				out = append(out, ", "...)
			}
			out = appendString(out, s)
		}
		return append(out, ']')
	case float64:
		if math.IsNaN(c) || math.IsInf(c, 0) {
			return append(out, "null"...)
		}
	}
	return append(out, spell(cell)...)
}

func appendString(out []byte, s string) []byte {
	out = append(out, '"')
	for _, r := range s {
		switch {
		case r == '"' || r == '\\':
			out = append(out, '\\', byte(r))
		case r == '\n':
			out = append(out, `\n`...)
		case isUnsafe(r):
			out = fmt.Appendf(out, `\u%04x`, r)
		default:
			out = utf8.AppendRune(out, r)
		}
	}
	return append(out, '"')
}
