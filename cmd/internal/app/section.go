package app

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"timetabledb/cmd/internal/amend"
	"timetabledb/db/formats/table"
	"timetabledb/solver/model"
)

// SectionOptions give a section's data. What is left out stays as it is, or as the section that it is like has it.
type SectionOptions struct {
	Term, Section string
	Like          *string // for a new section; by default another of its course

	Title, Profile *string
	Students       *int
	Lecturers      []string // "none" for nobody, or "any" for the solver's choice
	Groups         []string // "none" for none
	New            bool     // add the lecturers and groups that the term lacks
	SectioningOptions
	MeetingOptions

	Repairing bool // the caller goes on to Amended.Repair, and so needs no advice on it
}

// AddSection adds a section to a term's data.
func AddSection(j *Job, o SectionOptions) (*Amended, error) {
	result, err := j.amend(o.Term, "section add "+o.Section, func(a *amending) error {
		key, err := a.names.newKey(o.Section)
		if err != nil {
			return err
		}
		section, err := o.template(a.names, key)
		if err == nil {
			err = o.fill(a, key, section, nil)
		}
		if err != nil {
			return err
		}
		if o.Profile != nil && section.Profile != "" && len(o.Lecturers)+len(section.Lecturers) == 0 {
			section.Open = true
		}
		if len(section.Meetings) == 0 && o.Like == nil {
			return Invalidf("say when %v meets, with --meets or with --like and another section", key)
		}
		return a.Put(key, section)
	})
	j.adviseRepair(result, o.Repairing)
	return result, err
}

// newKey reads the name of a section that the term must not have yet. A known course keeps its spelling.
func (n names) newKey(name string) (model.Key, error) {
	const slash, backslash = "\x00", "\x01" // stand for the escaped ones
	hide, show := strings.NewReplacer(`\\`, backslash, `\/`, slash), strings.NewReplacer(backslash, `\`, slash, "/")
	course, section := hide.Replace(name), ""
	if i := strings.LastIndex(course, "/"); i >= 0 {
		course, section = course[:i], course[i+1:]
	}
	key := model.Key{Course: strings.TrimSpace(show.Replace(course)), Section: strings.TrimSpace(show.Replace(section))}
	if key.Course == "" {
		return key, Invalidf("%q has no course; write it as COURSE/SECTION", name)
	}
	owner, unknown := n.owner(model.KindCourse, key.Course)
	if unknown == nil {
		key.Course = owner.Name
	}
	switch {
	case n.in.SectionIndex().Find(key) != model.None:
		return key, fmt.Errorf("%s already has %v; give the new one another name, or use section set", n.term, key)
	case unknown == nil && key.Section == "":
		return key, fmt.Errorf("%s already has the course %v; name the new section as %[2]v/SECTION", n.term, key)
	}
	return key, nil
}

// template is what a new section starts as.
func (o SectionOptions) template(n names, key model.Key) (_ *amend.Section, err error) {
	siblings := n.in.Courses()[key.Course]
	like := o.likest(n, siblings)
	if o.Like != nil {
		if like, err = n.section(*o.Like); err != nil {
			return nil, err
		}
	}
	section := &amend.Section{}
	if like != model.None {
		section = amend.Of(n.in, like)
		section.Unlink(key)
	}
	if o.Like == nil { // who teaches and attends another section is not taken for granted
		section.Open, section.Lecturers, section.Groups = section.Open || section.Profile != "", nil, nil
		for m := range section.Meetings {
			section.Meetings[m].Lecturers = nil
		}
	}
	if !slices.Contains(siblings, like) {
		section.Setup, section.Component, section.Parent = "", "", ""
		if section.Title = ""; len(siblings) > 0 {
			section.Title = n.in.Sections[siblings[0]].Title
		}
	}
	return section, nil
}

// fill gives a section what the options state. held is its place in the newest version, or nil.
func (o SectionOptions) fill(a *amending, key model.Key, s *amend.Section, held *model.Assignment) (err error) {
	a.Introduce = o.New
	if o.Title != nil {
		s.Title = strings.TrimSpace(*o.Title)
	}
	if o.Students != nil {
		s.Students = *o.Students
	}
	if o.Profile != nil {
		if s.Profile, err = a.names.profile(*o.Profile); err != nil {
			return err
		}
	}
	if err := o.fillSectioning(a.names, key, s); err != nil {
		return err
	}
	if len(o.Groups) > 0 {
		if s.Groups, err = a.names.owners(model.KindGroup, o.Groups, o.New); err != nil {
			return err
		}
	}
	if err := o.fillMeetings(a.names, s, held); err != nil || len(o.Lecturers) == 0 {
		return err
	}
	var lecturers []string
	open := len(o.Lecturers) == 1 && model.Fold(o.Lecturers[0]) == "any" &&
		a.Data.LecturerIndex().Find("any") == model.None
	if !open {
		lecturers, err = a.names.owners(model.KindLecturer, o.Lecturers, o.New)
	}
	if o.Meeting > 0 {
		s.Meetings[o.Meeting-1].Lecturers = lecturers
	} else {
		s.Open, s.Lecturers = open, lecturers
	}
	return err
}

// owners gives the exact names of a list of rooms, lecturers or groups, each of which may itself be a list as the
// sheets write them. "none" is passed over.
func (n names) owners(kind model.Kind, typed []string, mayBeNew bool) (exact []string, _ error) {
	for _, text := range typed {
		parts := []string{text}
		if _, err := n.owner(kind, text); err != nil {
			parts = strings.Split(text, ";")
		}
		for _, name := range parts {
			owner, err := n.owner(kind, name)
			switch name = strings.TrimSpace(name); {
			case err == nil:
				exact = append(exact, owner.Name)
			case model.Fold(name) == "none":
			case name == "" || kind == model.KindRoom:
				return nil, err
			case mayBeNew:
				exact = append(exact, name)
			default:
				return nil, errors.Join(err, fmt.Errorf("if that %s is new to the term, add --new", kind))
			}
		}
	}
	return exact, nil
}

func (n names) profile(typed string) (string, error) {
	var known []string
	for _, l := range n.in.Lecturers {
		known = append(known, l.Profiles...)
	}
	return n.word("profile", typed, known)
}

// word finds one of the term's profiles or room types. "none" is "".
func (n names) word(noun, typed string, known []string) (string, error) {
	if i := slices.IndexFunc(known, func(w string) bool { return model.Fold(w) == model.Fold(typed) }); i >= 0 {
		return known[i], nil
	}
	if model.Fold(typed) == "none" {
		return "", nil
	}
	return "", fmt.Errorf("no %s %q in %s; %s", noun, typed, n.term, table.Hint(typed, known, "give none to need none"))
}

// SetSection changes a section's data. Those taught together with it change lecturer too.
func SetSection(j *Job, o SectionOptions) (*Amended, error) {
	described := o.Title != nil || o.Profile != nil || o.Students != nil || o.SectioningOptions != SectioningOptions{}
	if !described && len(o.Lecturers)+len(o.Groups) == 0 && !o.given() {
		return nil, Invalidf("say what to change, with --students, --lecturer, --group, --meets or the like")
	}
	result, err := j.amend(o.Term, "section set "+o.Section, func(a *amending) error {
		s, err := a.names.section(o.Section)
		if err != nil {
			return err
		}
		var held *model.Assignment
		if a.timetable != nil {
			held = &a.timetable[s]
		}
		in, section := a.names.in, amend.Of(a.names.in, s)
		if err := o.fill(a, in.Sections[s].Key, section, held); err != nil {
			return err
		}
		if err := a.Put(in.Sections[s].Key, section); err != nil || len(o.Lecturers) == 0 {
			return err
		}
		for _, other := range amend.TaughtWith(in, s) {
			with := amend.Of(in, other)
			with.Open, with.Lecturers = section.Open, section.Lecturers
			if err := a.Put(in.Sections[other].Key, with); err != nil {
				return err
			}
		}
		return nil
	})
	j.adviseRepair(result, o.Repairing)
	return result, err
}

// SectionsOptions name some of a term's sections.
type SectionsOptions struct {
	Term      string
	Sections  []string
	All       bool // for UndoAmendments
	Repairing bool // as in SectionOptions
}

// CancelSections takes sections out of a term's data, with the pins and rules that name them. Their students are
// left for the next solve to place.
func CancelSections(j *Job, o SectionsOptions) (*Amended, error) {
	result, err := j.amend(o.Term, "section cancel "+strings.Join(o.Sections, ", "), func(a *amending) error {
		for _, name := range o.Sections {
			s, err := a.names.section(name)
			if err == nil {
				err = a.Put(a.names.in.Sections[s].Key, nil)
			}
			if err != nil {
				return err
			}
		}
		if len(a.Data.Sections) == 0 {
			return fmt.Errorf("that would leave %s without a section; to hide the term, use term archive", a.names.term)
		}
		return nil
	})
	j.adviseRepair(result, o.Repairing)
	return result, err
}

// UndoAmendments puts sections back as the term's files have them. A freed lecturer's name stands for their block.
func UndoAmendments(j *Job, o SectionsOptions) (*Amended, error) {
	if o.All == (len(o.Sections) > 0) {
		return nil, Invalidf("name the sections whose changes to undo, or else give --all")
	}
	source := strings.TrimSpace("section undo " + strings.Join(o.Sections, ", "))
	result, err := j.amend(o.Term, source, func(a *amending) error {
		a.Introduce, a.undone = true, amend.Record{}
		if o.All {
			a.undone, a.record = append(a.undone, a.record...), nil
		}
		for _, name := range o.Sections {
			i := slices.IndexFunc(a.record, func(x amend.Amendment) bool {
				return slices.Contains([]string{model.Fold(x.Key.String()), model.Fold(escapedKey(x.Key)), model.Fold(x.Freed)},
					model.Fold(name))
			})
			if i < 0 || strings.TrimSpace(name) == "" {
				list := j.command("section", "list", a.names.term)
				return fmt.Errorf("no change to %q stands in %s; see those that do with: %s", name, a.names.term, list)
			}
			a.undone = append(a.undone, a.record[i])
			a.record = slices.Delete(a.record, i, i+1)
		}
		for _, x := range a.undone {
			if err := a.Undo(x); err != nil {
				return fmt.Errorf("cannot put %v back: %w", x.Key, err)
			}
			if x.Freed != "" {
				a.Effects = append(a.Effects, "unblocked "+x.Freed)
			} else if x.Now == nil {
				a.Effects = append(a.Effects, fmt.Sprintf("any enrolments and rules of %v return at the next import", x.Key))
			}
		}
		return nil
	})
	j.adviseRepair(result, o.Repairing)
	return result, err
}

// ReassignOptions say whose sections change hands.
type ReassignOptions struct {
	Term, Lecturer string
	To             *string // nil leaves the choice to the solver
	New            bool    // To is new to the term
	Repairing      bool    // as in SectionOptions
}

// Reassign gives all of a lecturer's sections to another, or frees them for the solver to give away.
func Reassign(j *Job, o ReassignOptions) (*Amended, error) {
	result, err := j.amend(o.Term, "reassign "+o.Lecturer, func(a *amending) error {
		from, err := a.names.lecturer(o.Lecturer)
		if err != nil {
			return err
		}
		name, to := a.names.in.Lecturers[from].Name, []string{""}
		if o.To != nil {
			if to, err = a.names.owners(model.KindLecturer, []string{*o.To}, o.New); err != nil {
				return err
			}
		}
		if len(to) != 1 || to[0] == name {
			return Invalidf("--to must name one other lecturer; leave it out to let the solver choose")
		}
		a.Introduce = o.New
		sections, err := a.Reassign(a.timetable, from, to[0])
		if err == nil && len(sections) == 0 {
			return fmt.Errorf("%s has no section in %s; to keep any from them, use: %s", name, a.names.term,
				j.command("block", a.names.term, "--lecturer", name))
		}
		if o.To == nil {
			a.Effects = append(a.Effects, fmt.Sprintf("blocked %s at all times, so that no solve chooses them", name))
		}
		return err
	})
	j.adviseRepair(result, o.Repairing)
	return result, err
}
