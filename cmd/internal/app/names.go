package app

import (
	"fmt"
	"slices"
	"strings"

	"timetabledb/db/formats/table"
	"timetabledb/reports"
	"timetabledb/solver/model"
	"timetabledb/solver/words"
)

// names looks up what the user typed in one term's data.
type names struct {
	term string
	in   *model.Instance
}

// escapedKey spells a key so that no other is spelt the same, and so that it cannot pass for a flag.
func escapedKey(k model.Key) string {
	escape := strings.NewReplacer(`\`, `\\`, "/", `\/`).Replace
	name := model.Key{Course: escape(k.Course), Section: escape(k.Section)}.String()
	if strings.HasPrefix(name, "-") {
		return `\` + name
	}
	return name
}

// SectionName spells a key as the options that name a section take it.
func SectionName(k model.Key) string { return escapedKey(k) }

// sectionsNamed returns the sections under the strictest reading of a name that finds any.
func (n names) sectionsNamed(name string) []int {
	folded := model.Fold(name)
	for _, matches := range []func(model.Key) bool{
		func(k model.Key) bool { return k.String() == name && !strings.ContainsAny(k.Course+k.Section, `/\`) },
		func(k model.Key) bool { return strings.Contains(name, `\`) && escapedKey(k) == name },
		func(k model.Key) bool { return k.String() == name },
		func(k model.Key) bool { return model.Fold(k.String()) == folded },
		func(k model.Key) bool { return k.Course == name },
		func(k model.Key) bool { return model.Fold(k.Course) == folded },
		func(k model.Key) bool { return model.Fold(k.Course+k.Section) == folded },
	} {
		var found []int
		for s := range n.in.Sections {
			if matches(n.in.Sections[s].Key) {
				found = append(found, s)
			}
		}
		if len(found) > 0 {
			return found
		}
	}
	return nil
}

// argument spells a section as section will read it back.
func (n names) argument(section int) string {
	key := n.in.Sections[section].Key
	if plain := key.String(); !IsFlag(plain) && slices.Equal(n.sectionsNamed(plain), []int{section}) {
		return plain
	}
	return escapedKey(key)
}

func (n names) section(name string) (int, error) {
	const most = 6
	found := n.sectionsNamed(name)
	if len(found) == 1 {
		return found[0], nil
	}
	var choices []string
	for _, s := range found[:min(len(found), most)] {
		choices = append(choices, `"`+n.argument(s)+`"`)
	}
	if len(found) > most {
		choices = append(choices, words.Count(len(found)-most, "other"))
	}
	if len(found) > 1 {
		return model.None, fmt.Errorf("%q stands for %d sections of %s; write %s", name, len(found), n.term,
			words.Or(choices))
	}
	for s := range n.in.Sections {
		choices = append(choices, n.in.Sections[s].Key.String())
	}
	for s := range n.in.Sections {
		choices = append(choices, n.in.Sections[s].Key.Course)
	}
	hint := table.Hint(name, choices, "write it as COURSE/SECTION, as show lists them")
	return model.None, fmt.Errorf("no section %q in %s; %s", name, n.term, hint)
}

// meeting turns a number from 1, or 0 for none, into a reference.
func (n names) meeting(name string, number int) (model.Ref, error) {
	s, err := n.section(name)
	if err == nil && number > len(n.in.Sections[s].Meetings) {
		meetings := words.Count(len(n.in.Sections[s].Meetings), "meeting")
		err = fmt.Errorf("%v has %s, and no meeting %d", n.in.Sections[s].Key, meetings, number)
	}
	return model.Ref{Section: s, Meeting: number - 1}, err
}

// matching returns the sections that a filter lets through, once its names prove to exist.
func (n names) matching(f reports.Filter) ([]int, error) {
	s := &reports.Schedule{Term: n.term, Instance: n.in, Timetable: model.NewTimetable(n.in)}
	return s.Sections(f), f.Check(s)
}

func (n names) room(name string) (int, error) {
	return n.resource(n.in.RoomIndex().Find(name), model.KindRoom, reports.Filter{Room: name})
}

func (n names) lecturer(name string) (int, error) {
	return n.resource(n.in.LecturerIndex().Find(name), model.KindLecturer, reports.Filter{Lecturer: name})
}

func (n names) resource(index int, kind model.Kind, f reports.Filter) (int, error) {
	if index != model.None {
		return index, nil
	}
	if _, err := n.matching(f); err != nil {
		return model.None, err
	}
	return model.None, Invalidf("--%s is empty; give a name", kind)
}

// owner returns the exact name of a room, lecturer, group or course.
func (n names) owner(kind model.Kind, name string) (model.Owner, error) {
	var known []string
	switch kind {
	case model.KindRoom:
		room, err := n.room(name)
		return model.Owner{Kind: kind, Name: n.in.RoomName(room)}, err
	case model.KindLecturer:
		l, err := n.lecturer(name)
		if err != nil {
			return model.Owner{}, err
		}
		return model.Owner{Kind: kind, Name: n.in.Lecturers[l].Name}, nil
	case model.KindGroup:
		g, err := n.resource(n.in.GroupIndex().Find(name), kind, reports.Filter{Group: name})
		if err != nil {
			return model.Owner{}, err
		}
		return model.Owner{Kind: kind, Name: n.in.Groups[g].Name}, nil
	default:
		for s := range n.in.Sections {
			known = append(known, n.in.Sections[s].Key.Course)
		}
	}
	i := slices.Index(known, name)
	if i < 0 {
		i = slices.IndexFunc(known, func(course string) bool { return model.Fold(course) == model.Fold(name) })
	}
	if i < 0 {
		hint := table.Hint(name, known, "give a whole course code, without a section")
		return model.Owner{}, fmt.Errorf("no course %q in %s; %s", name, n.term, hint)
	}
	return model.Owner{Kind: kind, Name: known[i]}, nil
}

// lecturers reads a list of names, each of which may itself be a list as the sheets write them.
func (n names) lecturers(typed []string) ([]int, error) {
	list, index := []int{}, n.in.LecturerIndex()
	for _, text := range typed {
		parts := []string{text}
		if index.Find(text) == model.None {
			parts = strings.Split(text, ";")
		}
		for _, name := range parts {
			if index.Find(name) == model.None && model.Fold(name) == "none" {
				continue
			}
			l, err := n.lecturer(name)
			if err != nil {
				return nil, err
			}
			if !slices.Contains(list, l) {
				list = append(list, l)
			}
		}
	}
	return list, nil
}
