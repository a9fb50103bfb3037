// Package sqltext reads just enough of SQLite's syntax to tell parameters,
// names and semicolons from the strings and comments that may hold the like.
// It judges nothing: what a statement may do is for SQLite's authorizer.
package sqltext

import (
	"errors"
	"fmt"
	"iter"
	"slices"
	"strconv"
	"strings"
	"unicode"
)

type kind int

const (
	other kind = iota
	blank      // white space or a comment
	name
	parameter
	semicolon
)

// tokens cuts the whole text into pieces.
func tokens(text string) iter.Seq2[kind, string] {
	return func(yield func(kind, string) bool) {
		for text != "" {
			k, n := next(text)
			if !yield(k, text[:n]) {
				return
			}
			text = text[n:]
		}
	}
}

// next gives the kind and length of the first token. A doubled quote reads as
// two strings in a row, which serves as well as one.
func next(text string) (kind, int) {
	switch c := text[0]; {
	case strings.HasPrefix(text, "--"):
		return blank, through(text, 2, "\n")
	case strings.HasPrefix(text, "/*"):
		return blank, through(text, 2, "*/")
	case strings.IndexByte(" \t\n\f\r", c) >= 0:
		return blank, 1
	case c == '\'':
		return other, through(text, 1, "'")
	case c == '"' || c == '`':
		return name, through(text, 1, text[:1])
	case c == '[':
		return name, through(text, 1, "]")
	case c == ';':
		return semicolon, 1
	case c == '?' || c == ':' || c == '@' || c == '$':
		return parameter, 1 + wordLength(text[1:])
	}
	if n := wordLength(text); n > 0 {
		return name, n
	}
	return other, 1
}

// through is the length of the text up to the end of a closing mark, or all of it.
func through(text string, from int, closing string) int {
	if i := strings.Index(text[from:], closing); i >= 0 {
		return from + i + len(closing)
	}
	return len(text)
}

func wordLength(text string) int {
	n := strings.IndexFunc(text, func(r rune) bool {
		return r <= unicode.MaxASCII && r != '_' && r != '$' && !unicode.IsLetter(r) && !unicode.IsDigit(r)
	})
	if n < 0 {
		return len(text)
	}
	return n
}

// Statement is one SQL statement.
type Statement struct {
	Text       string   // without the semicolon, or the comments around it
	Parameters []string // without their sigil, once each, in order of first use
	Names      []string // keywords and identifiers, without quotes
}

// Parse expects exactly one statement, whose parameters all have names.
func Parse(text string) (Statement, error) {
	if strings.ContainsRune(text, 0) {
		return Statement{}, errors.New("the query holds a NUL character; save it as plain text")
	}
	var s Statement
	start, end, offset, closed := -1, 0, 0, false
	for k, token := range tokens(text) {
		offset += len(token)
		switch {
		case k == blank:
			continue
		case k == semicolon:
			closed = start >= 0
			continue
		case closed:
			return s, fmt.Errorf("a second statement starts on line %d; run one query at a time",
				1+strings.Count(text[:offset-len(token)], "\n"))
		case k == name:
			s.Names = append(s.Names, strings.Trim(token, "\"`[]"))
		case k == parameter && (token[0] == '?' || len(token) > 1 && !isName(token[1:])):
			return s, fmt.Errorf("the parameter %s needs a name that starts with a letter, such as :term", token)
		case k == parameter && len(token) > 1 && !slices.Contains(s.Parameters, token[1:]):
			s.Parameters = append(s.Parameters, token[1:])
		}
		if start < 0 {
			start = offset - len(token)
		}
		end = offset
	}
	if start < 0 {
		return s, errors.New("the query is empty; try SELECT * FROM v_versions")
	}
	s.Text = text[start:end]
	return s, nil
}

// isName reports whether the text can name a parameter.
func isName(text string) bool {
	return strings.IndexFunc(text, unicode.IsLetter) == 0 && wordLength(text) == len(text)
}

// Inline writes arguments in the place of the parameters ?1, ?2 and so on.
func Inline(text string, args []any) (string, error) {
	var out strings.Builder
	for k, token := range tokens(text) {
		if k == parameter {
			n, err := strconv.Atoi(token[1:])
			if err != nil || n < 1 || n > len(args) {
				return "", fmt.Errorf("the parameter %s has no argument", token)
			}
			if token, err = literal(args[n-1]); err != nil {
				return "", err
			}
		}
		out.WriteString(token)
	}
	return out.String(), nil
}

func literal(value any) (string, error) {
	switch v := value.(type) {
	case string:
		return quote(v), nil
	case bool:
		return strings.ToUpper(strconv.FormatBool(v)), nil
	case int, int64, float64:
		text := fmt.Sprint(v)
		if text[0] == '-' {
			text = "(" + text + ")" // or a minus before it would start a comment
		}
		return text, nil
	}
	return "", fmt.Errorf("a %T cannot be written in SQL", value)
}

// quote spells in hexadecimal any text that would not be safe to print.
func quote(text string) string {
	if strings.ContainsFunc(text, func(r rune) bool { return !unicode.IsGraphic(r) || r == unicode.ReplacementChar }) {
		return fmt.Sprintf("CAST(x'%x' AS TEXT)", text)
	}
	return "'" + strings.ReplaceAll(text, "'", "''") + "'"
}

// Rename gives a view, index or trigger another name, where a CREATE statement makes it or reads from it.
func Rename(text, from, to string) string {
	before := []string{"VIEW", "INDEX", "TRIGGER", "FROM", "JOIN", "INTO", "UPDATE"}
	var out strings.Builder
	previous, offset := "", 0
	for k, token := range tokens(text) {
		offset += len(token)
		isObject := slices.Contains(before, previous) || strings.HasPrefix(text[offset:], ".")
		if k != blank {
			previous = strings.ToUpper(token)
		}
		if k == name && isObject && strings.EqualFold(strings.Trim(token, "\"`[]"), from) {
			token = to
		}
		out.WriteString(token)
	}
	return out.String()
}
