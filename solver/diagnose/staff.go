package diagnose

import (
	"fmt"
	"slices"
	"strings"

	"timetabledb/solver/internal/lists"
	"timetabledb/solver/model"
	"timetabledb/solver/words"
)

// staffing is a meeting's certain lecturers, or else the choice that must be made.
type staffing struct {
	certain []int
	choice  *pool
	nobody  string // what would give an empty choice someone
}

func (t *term) staff() map[model.Ref]staffing {
	staff := map[model.Ref]staffing{}
	give := func(post model.Post, s staffing) {
		for _, m := range post.Meetings {
			staff[model.Ref{Section: post.Section, Meeting: m}] = s
		}
	}
	for _, team := range t.in.Vacancies(t.rules.Classes) {
		var chosen staffing
		switch qualified := t.qualifiedFor(&team); {
		case team.Pinned != model.None:
			chosen.certain = []int{team.Pinned}
		case !t.hard(model.Unassigned):
		case qualified.choice.size == 1:
			// Certain only where a meeting is placed, which is all that classes ask.
			chosen.certain = []int{qualified.choice.members.first()}
		default:
			chosen = qualified
		}
		for _, post := range team.Posts {
			if give(post, chosen); team.Pinned != model.None {
				t.requireProfile(post, chosen.certain, "pin another lecturer")
			}
		}
	}
	for _, post := range slices.Concat(t.rules.Posts...) {
		if !post.Choose {
			give(post, staffing{certain: post.Lecturers})
			t.requireProfile(post, post.Lecturers, "name another lecturer")
		}
	}
	return staff
}

func (t *term) needsProfile(post model.Post) bool {
	return post.Profile != "" && t.hardWithAny(model.LecturerProfile, post.First(), model.ForLecturer)
}

// qualifiedFor returns the lecturers whose profiles and courses let them have all of a team's posts.
func (t *term) qualifiedFor(team *model.Team) staffing {
	var profiles, courses []string
	restricted := slices.ContainsFunc(t.in.Lecturers, func(l model.Lecturer) bool { return len(l.Courses) > 0 })
	for _, post := range team.Posts {
		if t.needsProfile(post) && !slices.Contains(profiles, post.Profile) {
			profiles = append(profiles, post.Profile)
		}
		if course := t.in.Sections[post.Section].Key.Course; restricted && !slices.Contains(courses, course) {
			courses = append(courses, course)
		}
	}
	key := [2]string{strings.Join(profiles, separator), strings.Join(courses, separator)}
	return memo(&t.qualified, key, func() staffing {
		profiled := setWhere(len(t.in.Lecturers), func(l int) bool {
			return !slices.ContainsFunc(profiles, func(p string) bool { return !slices.Contains(t.in.Lecturers[l].Profiles, p) })
		})
		members := setWhere(len(t.in.Lecturers), func(l int) bool {
			return profiled.has(l) && len(lists.Where(courses, t.in.Lecturers[l].MayTeach)) == len(courses)
		})
		var traits []string
		relief := "add a lecturer, or write none as the section's lecturer"
		if len(profiles) > 0 {
			traits = append(traits, "with the profile "+words.List(profiles))
			relief = "give a lecturer that profile, or make lecturer-profile soft"
		}
		if !profiled.within(members) {
			traits = append(traits, "who may be given "+words.List(courses))
			relief = "add " + words.List(courses) + " to the courses of " + t.owner(model.KindLecturer, profiled.first()).Name +
				" or another lecturer"
		}
		trait := strings.Join(traits, " ")
		if members.count() == 0 {
			return staffing{choice: &pool{kind: model.KindLecturer, members: members, trait: trait}, nobody: relief}
		}
		return staffing{choice: t.pool(model.KindLecturer, members, trait)}
	})
}

func (t *term) requireProfile(post model.Post, lecturers []int, instead string) {
	qualified := func(l int) bool { return slices.Contains(t.in.Lecturers[l].Profiles, post.Profile) }
	if len(lecturers) == 0 || slices.ContainsFunc(lecturers, qualified) || !t.needsProfile(post) {
		return
	}
	name := t.sectionName(post.Section)
	if post.Own {
		name = fmt.Sprintf("meeting %d of %s", post.Meetings[0]+1, name)
	}
	t.report(Finding{
		Check: NoLecturer, Subject: name, Sections: []int{post.Section},
		Problem: fmt.Sprintf("%s needs the profile %s and must be taught by %s, without it",
			name, post.Profile, words.List(t.in.LecturerNames(lecturers))),
		Relief: fmt.Sprintf("add the profile, %s, or make lecturer-profile soft", instead),
	})
}

func (t *term) findLecturers(c *class, staff map[model.Ref]staffing) bool {
	var open staffing
	for _, r := range c.Meetings() {
		if c.lecturers = append(c.lecturers, staff[r].certain...); open.choice == nil {
			open = staff[r]
		}
	}
	c.lecturers = lists.Distinct(c.lecturers)
	switch {
	case open.choice == nil:
	case open.choice.size == 0:
		name := t.name(c)
		problem := strings.TrimSpace(name + " needs a lecturer, and the term has none " + open.choice.trait)
		t.report(Finding{
			Check: NoLecturer, Subject: name, Need: 1, Unit: "lecturers", Problem: problem, Relief: open.nobody,
		}, c)
		return false
	case !slices.ContainsFunc(c.lecturers, open.choice.members.has): // one who is there anyway could take it
		c.candidates = open.choice
	}
	return true
}
