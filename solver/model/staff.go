package model

import (
	"cmp"
	"slices"

	"timetabledb/solver/internal/lists"
)

// Post is the meetings of a section that have the same lecturers. Most sections
// have one post. A lab that an assistant teaches is another.
type Post struct {
	Section  int
	Meetings []int
	// Own is set for every post but a section's first. Its lecturers are in
	// Assignment.Own, and those of the first in Assignment.Lecturers.
	Own       bool
	Profile   string
	Choose    bool  // the solver picks one lecturer
	Lecturers []int // unless Choose, those that the data names
}

// First points at the post's first meeting, which is None in a section that has no meetings.
func (p *Post) First() Ref {
	if len(p.Meetings) == 0 {
		return Ref{p.Section, None}
	}
	return Ref{p.Section, p.Meetings[0]}
}

// Posts divides a section's meetings by who teaches them. A meeting that names
// lecturers has those. One that names a profile goes to the section's lecturers
// if they have it, and otherwise to one who is chosen for that profile.
func (in *Instance) Posts(section int) []Post {
	s := &in.Sections[section]
	posts := []Post{{Section: section, Profile: s.Profile, Choose: s.ChooseLecturer, Lecturers: s.Lecturers}}
	for i := range s.Meetings {
		m, at := &s.Meetings[i], 0
		if in.hasOwnLecturers(s, m) {
			alike := func(p Post) bool { return p.Own && p.Profile == m.Profile && sameSet(p.Lecturers, m.Lecturers) }
			if at = slices.IndexFunc(posts, alike); at < 0 {
				own := Post{Section: section, Own: true, Profile: m.Profile, Choose: len(m.Lecturers) == 0, Lecturers: m.Lecturers}
				at, posts = len(posts), append(posts, own)
			}
		}
		posts[at].Meetings = append(posts[at].Meetings, i)
	}
	// A section whose every meeting has a post of its own has no lecturer left to choose.
	if len(posts) > 1 && len(posts[0].Meetings) == 0 && s.ChooseLecturer {
		posts = posts[1:]
		posts[0].Own = false
	}
	return posts
}

func (in *Instance) hasOwnLecturers(s *Section, m *Meeting) bool {
	if len(m.Lecturers) > 0 {
		return !sameSet(m.Lecturers, s.Lecturers)
	}
	qualified := func(l int) bool { return slices.Contains(in.Lecturers[l].Profiles, m.Profile) }
	return m.Profile != "" && m.Profile != s.Profile && !slices.ContainsFunc(s.Lecturers, qualified)
}

// PostOf returns the post of a meeting, or the section's first if r.Meeting is None.
func (in *Instance) PostOf(r Ref) Post {
	posts := in.Posts(r.Section)
	return posts[max(0, slices.IndexFunc(posts, func(p Post) bool { return slices.Contains(p.Meetings, r.Meeting) }))]
}

// MayTeach reports whether the lecturer may be given a course.
func (l *Lecturer) MayTeach(course string) bool {
	return len(l.Courses) == 0 || slices.Contains(l.Courses, course)
}

// Staff is the lecturers of one meeting, in place of its section's.
type Staff struct {
	Meeting   int
	Lecturers []int
}

// LecturersOf returns who teaches one of the section's meetings.
func (a *Assignment) LecturersOf(meeting int) []int {
	for i := range a.Own {
		if a.Own[i].Meeting == meeting {
			return a.Own[i].Lecturers
		}
	}
	return a.Lecturers
}

// LecturersOf returns who teaches a meeting.
func (t Timetable) LecturersOf(r Ref) []int { return t[r.Section].LecturersOf(r.Meeting) }

// AllLecturers lists everyone who teaches the section, its own lecturers first. Do not modify the list.
func (a *Assignment) AllLecturers() []int {
	all := slices.Clip(a.Lecturers)
	for _, own := range a.Own {
		all = lists.AppendNew(all, own.Lecturers...)
	}
	return all
}

// Holders returns who has a post: the lecturers of the section, or of the post's first meeting.
func (a *Assignment) Holders(p Post) []int {
	if p.Own {
		return a.LecturersOf(p.Meetings[0])
	}
	return a.Lecturers
}

// Fill gives every meeting of a post the lecturers.
func (a *Assignment) Fill(p Post, lecturers []int) {
	a.Own = lists.Where(a.Own, func(own Staff) bool { return !slices.Contains(p.Meetings, own.Meeting) })
	if !p.Own {
		a.Lecturers = slices.Clone(lecturers)
	} else {
		for _, m := range p.Meetings {
			a.Own = append(a.Own, Staff{m, slices.Clone(lecturers)})
		}
	}
	if slices.SortFunc(a.Own, func(x, y Staff) int { return cmp.Compare(x.Meeting, y.Meeting) }); len(a.Own) == 0 {
		a.Own = nil
	}
}

// SetLecturers records in a section's assignment who teaches each of its
// meetings, whether or not the term's data allows that.
func (in *Instance) SetLecturers(section int, a *Assignment, of func(meeting int) []int) {
	first := in.Posts(section)[0]
	if len(first.Meetings) > 0 {
		a.Lecturers = slices.Clone(of(first.Meetings[0]))
	}
	a.Own = nil
	for m := range in.Sections[section].Meetings {
		if !slices.Contains(first.Meetings, m) || !sameSet(of(m), a.Lecturers) {
			a.Own = append(a.Own, Staff{m, slices.Clone(of(m))})
		}
	}
}

// Team is the posts for which the solver picks one lecturer: an open post, and
// any others that are taught together with it.
type Team struct {
	Sections []int // those whose first post is in the team
	Pinned   int   // the lecturer that a pin holds, or None
	Posts    []Post
}

// Teams is the Vacancies that give a section its lecturer, rather than only
// some meetings theirs.
//
// Deprecated: Use Instance.Vacancies, which leaves out no post.
func (in *Instance) Teams(classes []Class) []Team {
	return slices.DeleteFunc(in.Vacancies(classes), func(t Team) bool { return len(t.Sections) == 0 })
}

// Vacancies partitions the open posts into teams, given in.Classes().
func (in *Instance) Vacancies(classes []Class) []Team {
	var open []Post
	postOf := map[Ref]int{}
	for s := range in.Sections {
		for _, p := range in.Posts(s) {
			if !p.Choose {
				continue
			}
			for _, m := range p.Meetings {
				postOf[Ref{s, m}] = len(open)
			}
			if !p.Own {
				postOf[Ref{s, None}] = len(open)
			}
			open = append(open, p)
		}
	}
	linked := newPartition(len(open))
	for i := range classes {
		meetings := lists.Where(classes[i].Meetings(), func(r Ref) bool { _, isOpen := postOf[r]; return isOpen })
		for _, r := range meetings {
			linked.join(postOf[meetings[0]], postOf[r])
		}
	}
	var teams []Team
	teamOf := make([]int, len(open))
	for i, p := range open {
		if linked.root(i) == i {
			teamOf[i], teams = len(teams), append(teams, Team{Pinned: None})
		}
		teamOf[i] = teamOf[linked.root(i)]
		team := &teams[teamOf[i]]
		if team.Posts = append(team.Posts, p); !p.Own {
			team.Sections = append(team.Sections, p.Section)
		}
	}
	for _, pin := range in.Pins {
		if i, isOpen := postOf[Ref{pin.Section, pin.Meeting}]; isOpen && pin.Lecturer != None {
			teams[teamOf[i]].Pinned = pin.Lecturer
		}
	}
	return teams
}

// MayTake reports whether a lecturer may be chosen for a team, by its pin and the lecturer's courses.
func (in *Instance) MayTake(lecturer int, team *Team) bool {
	barred := func(p Post) bool { return !in.Lecturers[lecturer].MayTeach(in.Sections[p.Section].Key.Course) }
	return (team.Pinned == None || team.Pinned == lecturer) && !slices.ContainsFunc(team.Posts, barred)
}

func sameSet(a, b []int) bool { return subset(a, b) && subset(b, a) }
