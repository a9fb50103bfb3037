package model

import (
	"strings"
	"unicode/utf8"

	"golang.org/x/text/cases"
	"golang.org/x/text/unicode/norm"
)

// Fold returns a form of the name that ignores letter case, spacing and
// Unicode form, typographic apostrophes and dashes included. Accents still count.
func Fold(name string) string {
	if strings.IndexFunc(name, func(r rune) bool { return r >= utf8.RuneSelf }) < 0 {
		name = strings.ToLower(name)
	} else {
		name = strings.Map(typed, norm.NFKC.String(cases.Fold().String(norm.NFKC.String(name))))
	}
	return strings.Join(strings.Fields(name), "")
}

// typed undoes what a word processor makes of an apostrophe or a hyphen.
func typed(r rune) rune {
	switch r {
	case '‘', '’', 'ʼ':
		return '\''
	case '‐', '‒', '–', '—', '−':
		return '-'
	}
	return r
}

// Index finds things by name: by the exact name, or else by the folded one
// where only one thing has it.
type Index[K comparable] struct {
	fold          func(K) K
	exact, folded map[K]int
}

func newIndex[T any, K comparable](items []T, name func(*T) K, fold func(K) K) Index[K] {
	x := Index[K]{fold, make(map[K]int, len(items)), make(map[K]int, len(items))}
	for i := range items {
		exact := name(&items[i])
		folded := fold(exact)
		x.exact[exact] = i
		if _, taken := x.folded[folded]; taken {
			x.folded[folded] = None
		} else {
			x.folded[folded] = i
		}
	}
	return x
}

// Find returns the index of the named thing, or None.
func (x Index[K]) Find(name K) int {
	if i, ok := x.exact[name]; ok {
		return i
	}
	if i, ok := x.folded[x.fold(name)]; ok {
		return i
	}
	return None
}

// SectionIndex finds sections by key.
func (in *Instance) SectionIndex() Index[Key] {
	return newIndex(in.Sections, sectionKey, func(k Key) Key { return Key{Fold(k.Course), Fold(k.Section)} })
}

// RoomIndex finds rooms by name.
func (in *Instance) RoomIndex() Index[string] { return newIndex(in.Rooms, roomName, Fold) }

// LecturerIndex finds lecturers by name.
func (in *Instance) LecturerIndex() Index[string] { return newIndex(in.Lecturers, lecturerName, Fold) }

// GroupIndex finds groups by name.
func (in *Instance) GroupIndex() Index[string] { return newIndex(in.Groups, groupName, Fold) }

// StudentIndex finds students by name.
func (in *Instance) StudentIndex() Index[string] { return newIndex(in.Students, studentName, Fold) }

// RoomName returns the room's name, or "" for None.
func (in *Instance) RoomName(room int) string {
	if room == None {
		return ""
	}
	return in.Rooms[room].Name
}

// LecturerNames returns the lecturers' names in the order given.
func (in *Instance) LecturerNames(lecturers []int) []string {
	names := make([]string, len(lecturers))
	for i, l := range lecturers {
		names[i] = in.Lecturers[l].Name
	}
	return names
}

func sectionKey(s *Section) Key       { return s.Key }
func roomName(r *Room) string         { return r.Name }
func lecturerName(l *Lecturer) string { return l.Name }
func groupName(g *Group) string       { return g.Name }
func studentName(s *Student) string   { return s.Name }
func patternName(p *Pattern) string   { return p.Name }

// counterparts gives each item's index in x, or None. No two get the same one,
// and an exact match goes before a folded one.
func counterparts[T any, K comparable](items []T, name func(*T) K, x Index[K]) []int {
	found, taken := make([]int, len(items)), map[int]bool{None: true}
	for i := range items {
		found[i] = None
		if j, ok := x.exact[name(&items[i])]; ok {
			found[i], taken[j] = j, true
		}
	}
	for i := range items {
		if j := x.Find(name(&items[i])); found[i] == None && !taken[j] {
			found[i], taken[j] = j, true
		}
	}
	return found
}
