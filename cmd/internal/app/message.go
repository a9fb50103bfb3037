package app

import (
	"fmt"
	"reflect"
	"regexp"
	"runtime"
	"slices"
	"strings"
	"unicode"

	"timetabledb/reports"
)

// Kind says what a message is for.
type Kind string

// The kinds of message.
const (
	KindOutcome Kind = "outcome" // what was done, or what to do next
	KindNote    Kind = "note"
	KindWarning Kind = "warning"
)

// Message is a line for the user, without control characters from anyone's data.
type Message struct {
	Kind Kind    `json:"kind"`
	Text string  `json:"text"`
	Next Command `json:"next,omitempty"` // the step that the text suggests
}

func (j *Job) sayf(format string, args ...any)  { j.tell(KindOutcome, format, args) }
func (j *Job) notef(format string, args ...any) { j.tell(KindNote, format, args) }
func (j *Job) warnf(format string, args ...any) { j.tell(KindWarning, format, args) }

// conclude makes the messages from here on advice, which a watcher does not hear before it has the value.
func (j *Job) conclude() { j.watcher.Message = nil }

func (j *Job) tell(kind Kind, format string, args []any) {
	m := Message{Kind: kind, Text: Sprintf(format, args...)}
	for _, arg := range args {
		if next, ok := arg.(Command); ok {
			m.Next = next
		}
	}
	j.mu.Lock()
	defer j.mu.Unlock()
	if j.messages = append(j.messages, m); j.watcher.Message != nil {
		j.watcher.Message(m)
	}
}

// Sprintf is fmt.Sprintf with the arguments' text cleaned by reports.Clean.
func Sprintf(format string, args ...any) string {
	safe := slices.Clone(args)
	for i, arg := range args {
		switch reflect.ValueOf(arg).Kind() {
		case reflect.String, reflect.Struct, reflect.Pointer, reflect.Slice:
			safe[i] = reports.Clean(fmt.Sprint(arg))
		}
	}
	return fmt.Sprintf(format, safe...)
}

// Command is a suggested step, as the words that follow the program's name.
type Command []string

// Command ends the words so that they work on this database.
func (a *App) Command(args ...string) Command { return slices.Concat(args, a.config.CommandSuffix) }

func (j *Job) command(args ...string) Command { return j.app.Command(args...) }

// String spells the command for pasting into a shell.
func (c Command) String() string { return c.startedBy("timetable") }

func (c Command) startedBy(program string) string {
	for _, word := range c {
		program += " " + ShellQuote(word)
	}
	return program
}

var plainWord = regexp.MustCompile(`^[\pL\pN_@%+=:,./-]+$`)

// ShellQuote spells a word so that a shell passes it on unchanged.
func ShellQuote(word string) string {
	switch {
	case plainWord.MatchString(word):
		return word
	case runtime.GOOS == "windows":
		return `"` + strings.ReplaceAll(word, `"`, `""`) + `"`
	}
	return "'" + strings.ReplaceAll(word, "'", `'\''`) + "'"
}

// IsFlag reports whether a word of a command reads as a flag. "-", negative numbers and SQL comments do not.
func IsFlag(word string) bool {
	name, _, _ := strings.Cut(strings.TrimLeft(word, "-"), "=")
	isName := name != "" && !unicode.IsDigit(rune(name[0])) && !strings.ContainsFunc(name, unicode.IsSpace)
	return isName && strings.HasPrefix(word, "-")
}
