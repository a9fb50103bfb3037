// Package prose words dates, times and violations for the reports' readers, and holds the catalogue of their
// languages. It imports nothing of reports, so that all of its packages can use it.
package prose

import (
	"fmt"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"timetabledb/solver/model"
	"timetabledb/solver/score"
	"timetabledb/solver/words"
)

// Only labels a class that some sub-groups attend, as "Y1-A only".
func (l *Language) Only(subGroups []string) string {
	if len(subGroups) == 0 {
		return ""
	}
	return l.T("{groups} only", l.Some(subGroups))
}

// Join puts a dot between the parts that are not empty.
func Join(parts ...string) string { return JoinWith(" · ", parts...) }

// JoinWith puts a separator between the parts that are not empty.
func JoinWith(separator string, parts ...string) string {
	return strings.Join(slices.DeleteFunc(slices.Clone(parts), func(p string) bool { return p == "" }), separator)
}

// Some lists the first few names and counts the rest.
func (l *Language) Some(names []string) string {
	const few = 5
	if len(names) <= few {
		return strings.Join(names, ", ")
	}
	return l.T("{names} and {number} more", strings.Join(names[:few], ", "), len(names)-few)
}

// LeftOut says why meetings are missing from a file. It takes each one's section, in order.
func LeftOut(sections []string, why string) string {
	count := words.Count(len(sections), "meeting")
	return fmt.Sprintf("left out %s %s: %s", count, why, English.Some(slices.Compact(sections)))
}

// Detail gives what the term's data says about a room, a group or a student.
func (l *Language) Detail(in *model.Instance, kind model.Kind, index int) string {
	switch kind {
	case model.KindGroup:
		group := &in.Groups[index]
		if len(group.Parents.List()) == 0 {
			return group.Program
		}
		return Join(group.Program, l.T("part of {groups}", l.groupNames(in, group.Parents.List())))
	case "student":
		return l.groupNames(in, in.Students[index].Groups)
	case model.KindRoom:
		room, seats := &in.Rooms[index], ""
		if room.Capacity.Set {
			seats = l.Count(room.Capacity.Max, "seat")
		}
		return Join(room.Building, seats, strings.Join(room.Types, ", "))
	}
	return ""
}

func (l *Language) groupNames(in *model.Instance, groups []int) string {
	names := make([]string, len(groups))
	for i, g := range groups {
		names[i] = in.Groups[g].Name
	}
	return l.Some(names)
}

// And lists items as "a, b and c".
func (l *Language) And(items []string) string {
	last := len(items) - 1
	if last < 1 {
		return strings.Join(items, "")
	}
	return l.T("{items} and {last}", strings.Join(items[:last], ", "), items[last])
}

// Noun translates a word that the data spells in English: a kind of thing, an aspect, a status or a level.
func (l *Language) Noun(word string) string { return l.T(word) }

// Nouns translates each of such words.
func (l *Language) Nouns(words []string) []string {
	all := make([]string, len(words))
	for i, word := range words {
		all[i] = l.Noun(word)
	}
	return all
}

// Enrolment words a student's status in a diff: moved, added or dropped.
func (l *Language) Enrolment(status string) string {
	switch status {
	case "moved":
		return l.T("moved to another section")
	case "added":
		return l.T("newly enrolled")
	}
	return l.T("dropped")
}

// Capitalised gives a word its capital, as at the head of a column.
func Capitalised(text string) string {
	first, size := utf8.DecodeRuneInString(text)
	return string(unicode.ToUpper(first)) + text[size:]
}

// Level is "hard", "soft" or "inherited".
func Level(v *score.Violation) string {
	switch {
	case v.Inherited:
		return "inherited"
	case v.Hard:
		return "hard"
	}
	return "soft"
}

// The marks beside a meeting with a hard violation, and with an inherited clash.
const (
	HardMark      = "!"
	InheritedMark = "~"
)

// Mark gives a meeting's mark, or "".
func Mark(hard, inherited bool) string {
	switch {
	case hard:
		return HardMark
	case inherited:
		return InheritedMark
	}
	return ""
}
