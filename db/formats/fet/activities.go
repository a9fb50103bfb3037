package fet

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"timetabledb/solver/model"
)

// The most that a file may list.
const maxActivities, maxGroups, maxRooms = 20_000, 20_000, 5_000

// activity is one meeting. It becomes a section of its own, whose label is its id.
type activity struct {
	*node
	id, section int
	subject     string
	tags        []string
	teachers    []int
	groups      []int
	periods     int
	component   int // its place in a split lesson, from 1

	// What the constraints say of it.
	barred    []bool // by the cell in which it would start; nil if none is
	costs     []int  // likewise
	lock      int    // a cell, or None
	preferred []roomList
	homes     []roomList
}

func (r *reader) readPeople() {
	r.teachers.noun, r.groups.noun = "teacher", "set of students"
	for _, n := range r.root.first("Teachers_List").all("Teacher") {
		if r.define(&r.teachers, n, n.get("Name")) {
			r.in.Lecturers = append(r.in.Lecturers, model.Lecturer{Name: n.get("Name")})
		}
	}
	r.readSets(r.root.first("Students_List"), model.None, "Year", "Group", "Subgroup")
	if r.log.Err() == nil {
		r.leaves = r.in.Audience().Leaves
	}
}

// readSets reads one level of students. A name that recurs within a level is one set.
func (r *reader) readSets(list *node, parent int, levels ...string) {
	for _, n := range list.all(levels[0]) {
		name := n.get("Name")
		g, fresh := r.groups.add(name)
		if fresh {
			r.in.Groups = append(r.in.Groups, model.Group{Name: name})
			r.sizes, r.depths = append(r.sizes, r.size(n)), append(r.depths, len(levels))
		}
		if name == "" || r.depths[g] != len(levels) || g >= maxGroups {
			r.problemf(n, "%.60q must be one of at most %d sets of students, and only one of a year, a group "+
				"and a subgroup; correct that in FET", name, maxGroups)
			return
		}
		if parents := &r.in.Groups[g].Parents; parent != model.None && !slices.Contains(parents.List(), parent) {
			*parents = model.IndexesOf(append(parents.List(), parent)...)
			if !r.afford(100 * len(parents.List())) {
				return
			}
		}
		if len(levels) > 1 {
			r.readSets(n, g, levels[1:]...)
		}
	}
}

func (r *reader) size(n *node) int {
	if n.first("Number_of_Students", "Number_Of_Students") == nil {
		return 0
	}
	return r.number(n, 0, model.MaxStudents, "Number_of_Students", "Number_Of_Students")
}

func (r *reader) readRooms() {
	r.rooms.noun, r.virtual = "room", map[string]bool{}
	for _, n := range r.root.first("Rooms_List").all("Room") {
		room := model.Room{Name: n.get("Name"), Building: n.get("Building")}
		if n.first("Capacity") != nil {
			room.Capacity = model.AtMost(r.number(n, 0, 1_000_000, "Capacity"))
		}
		if n.flag("Virtual", false) {
			r.virtual[room.Name] = true
		} else if r.define(&r.rooms, n, room.Name) {
			r.in.Rooms = append(r.in.Rooms, room)
		}
	}
	if len(r.in.Rooms) > maxRooms {
		r.log.Problemf(r.at, "the file has over %d rooms; split it", maxRooms)
	}
}

func (r *reader) readActivities() {
	all := r.root.first("Activities_List").all("Activity")
	if len(all) > maxActivities {
		r.log.Problemf(r.at, "the file has over %d activities; split it", maxActivities)
		return
	}
	r.byID = map[int]*activity{}
	components := map[string]int{}
	for _, n := range all {
		id, lesson := r.number(n, 0, math.MaxInt32, "Id"), strings.TrimSpace(n.get("Activity_Group_Id"))
		if _, taken := r.byID[id]; taken {
			r.problemf(n, "two activities have the id %d; give one another", id)
		}
		if lesson == "" || lesson == "0" {
			components[lesson] = 0
		}
		components[lesson]++
		if r.byID[id] = nil; n.active() && r.afford(len(n.children)*len(n.children)+len(r.breaks)) {
			r.byID[id] = r.addActivity(n, id)
			r.byID[id].component = components[lesson]
		}
	}
	if len(r.activities) == 0 {
		r.log.Problemf(r.at, "the file has no active activity; add one in FET")
	}
}

func (r *reader) addActivity(n *node, id int) *activity {
	a := &activity{
		node: n, id: id, section: len(r.activities), subject: n.get("Subject"), lock: model.None,
		teachers: r.findAll(&r.teachers, n.all("Teacher")), groups: r.findAll(&r.groups, n.all("Students")),
		periods: r.number(n, 1, len(r.hours.list), "Duration"),
	}
	for _, tag := range n.all("Activity_Tag") {
		if tag.text != "" {
			a.tags = append(a.tags, tag.text)
		}
	}
	a.tags = slices.Compact(slices.Sorted(slices.Values(a.tags)))
	s := model.Section{
		Key: a.key(), Lecturers: a.teachers, Groups: a.groups, Students: r.size(n),
		Meetings: []model.Meeting{{Type: a.kind()}},
	}
	for _, g := range a.groups {
		if r.afford(100 * len(r.leaves[g])); n.first("Number_of_Students", "Number_Of_Students") == nil {
			s.Students = min(s.Students+r.sizes[g], model.MaxStudents)
		}
	}
	r.activities, r.in.Sections = append(r.activities, a), append(r.in.Sections, s)
	return a
}

func (r *reader) findAll(x *names, nodes []*node) (found []int) {
	for _, n := range nodes {
		if i, ok := r.find(x, n, n.text); ok && !slices.Contains(found, i) {
			found = append(found, i)
		}
	}
	return found
}

func (a *activity) key() model.Key { return model.Key{Course: a.subject, Section: strconv.Itoa(a.id)} }

// kind is the meeting's type, which stands for all of its tags.
func (a *activity) kind() string { return strings.Join(a.tags, " + ") }

// kindsWith lists the types of the meetings that have a tag.
func (r *reader) kindsWith(tag string) (kinds []string) {
	for _, a := range r.where(func(a *activity) bool { return slices.Contains(a.tags, tag) }) {
		kinds = append(kinds, a.kind())
	}
	return slices.Compact(slices.Sorted(slices.Values(kinds)))
}

func (r *reader) where(is func(*activity) bool) (found []*activity) {
	if !r.afford(len(r.activities)) {
		return nil
	}
	for _, a := range r.activities {
		if is(a) {
			found = append(found, a)
		}
	}
	return found
}

// listed is the active activities that a constraint gives by id, in its order.
func (r *reader) listed(c *node) (found []*activity) {
	for _, n := range c.all("Activity_Id", "First_Activity_Id", "Second_Activity_Id", "Third_Activity_Id") {
		a, known := r.byID[r.whole(n, n.tag, n.text, 0, math.MaxInt32)]
		if !known {
			r.problemf(n, "the file has no activity %.40s; remove it from the constraint", n.text)
		}
		if a != nil && r.afford(len(found)) && !slices.Contains(found, a) {
			found = append(found, a)
		}
	}
	return found
}

// selected is the activities that a constraint lists, or else those that fit all that it says of them.
func (r *reader) selected(c *node) []*activity {
	if c.first("Activity_Id") != nil {
		return r.listed(c)
	}
	teacher, subject, tag := c.get(teacherTags...), c.get(subjectTags...), c.get(tagTags...)
	optional := func(field string) int {
		if strings.TrimSpace(c.get(field)) == "" {
			return 0
		}
		return max(0, r.number(c, -1, math.MaxInt32, field))
	}
	periods, component, lecturer := optional("Duration"), optional("Component_Number"), model.None
	if teacher != "" {
		lecturer, _ = r.find(&r.teachers, c, teacher)
	}
	shares := r.sharesStudents(c)
	return r.where(func(a *activity) bool {
		return (teacher == "" || slices.Contains(a.teachers, lecturer)) && (subject == "" || a.subject == subject) &&
			(tag == "" || slices.Contains(a.tags, tag)) && (periods == 0 || a.periods == periods) &&
			(component == 0 || a.component == component) && shares(a)
	})
}

// sharesStudents tests whether an activity has any of the students that a constraint names, if it names some.
func (r *reader) sharesStudents(c *node) func(*activity) bool {
	name := c.get(studentsTags...)
	if name == "" {
		return func(*activity) bool { return true }
	}
	named := map[int]bool{}
	if g, ok := r.find(&r.groups, c, name); ok {
		for _, leaf := range r.leaves[g] {
			named[leaf] = true
		}
	}
	return func(a *activity) bool {
		return slices.ContainsFunc(a.groups, func(g int) bool {
			r.work += len(r.leaves[g])
			return slices.ContainsFunc(r.leaves[g], func(leaf int) bool { return named[leaf] })
		})
	}
}

func targets(activities []*activity) (all []model.Target) {
	for _, a := range activities {
		all = append(all, model.Target{Name: a.subject, Section: a.key().Section})
	}
	return all
}
