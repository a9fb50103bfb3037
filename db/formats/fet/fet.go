// Package fet reads the files of the timetabler FET, versions 5 to 7 in its official mode, and
// writes timetables back onto them. It knows the model and nothing of the store.
package fet

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"timetabledb/db/formats/internal/weights"
	"timetabledb/db/formats/table"
	"timetabledb/solver/model"
	"timetabledb/solver/score"
	"timetabledb/solver/words"
)

// Options say how to read a file.
type Options struct {
	// AcceptLoss leaves out the hard constraints that cannot be honoured, where Read would refuse the file.
	AcceptLoss bool
	// Unlock leaves out the locks that are not permanent, which FET adds when it saves a timetable.
	Unlock bool
}

// Loss counts the constraints of one kind that a term does not honour in full.
type Loss struct {
	Constraint string `json:"constraint"`
	Hard       bool   `json:"hard"`
	Count      int    `json:"count"`
	Why        string `json:"why"`
}

// String spells the loss as "2 hard ConstraintTeacherMaxSpanPerDay: no rule says this".
func (l Loss) String() string {
	kind := "soft"
	if l.Hard {
		kind = "hard"
	}
	return strconv.Itoa(l.Count) + " " + kind + " " + l.Constraint + ": " + l.Why
}

// Read reads a file as a valid instance, and lists what that does not honour. Its error is table.Problems.
func Read(path string, o Options, log *table.Log) (*model.Instance, []Loss, error) {
	d, err := load(path)
	if err != nil {
		return nil, nil, err
	}
	return d.term(o, log)
}

// reader builds a term from a document.
type reader struct {
	*document
	Options
	log *table.Log
	in  *model.Instance
	week
	teachers, groups, rooms names
	virtual                 map[string]bool // the rooms that stand for several
	sizes, depths           []int           // by group
	activities              []*activity     // the active ones, in the order of their sections
	byID                    map[int]*activity
	leaves                  [][]int // by group
	losses                  []Loss
	work                    int
}

// begin reads what both a term and a timetable need: the week and the activities.
func (d *document) begin(o Options, log *table.Log) (*reader, error) {
	r := &reader{document: d, Options: o, log: log, in: &model.Instance{Rules: baseRules()}}
	for _, step := range []func(){r.checkMode, r.readWeek, r.readPeople, r.readRooms, r.readActivities} {
		if step(); log.Err() != nil {
			return nil, log.Err()
		}
	}
	return r, nil
}

func (d *document) term(o Options, log *table.Log) (*model.Instance, []Loss, error) {
	r, err := d.begin(o, log)
	if err != nil {
		return nil, nil, err
	}
	for _, step := range []func(){r.readConstraints, r.settleTimes, r.settleRooms, r.addUp, r.refuseLosses, r.validate} {
		if step(); log.Err() != nil {
			return nil, nil, log.Err()
		}
	}
	return r.in, r.losses, nil
}

// baseRules has what FET always demands, and nothing else.
func baseRules() model.Rules {
	all := weights.OnlyHard()
	all[model.RoomCapacity] = model.Hard
	return all
}

func (r *reader) checkMode() {
	number, suffix, _ := strings.Cut(r.version, "-")
	major, _, _ := strings.Cut(number, ".")
	mode := strings.TrimSpace(r.root.get("Mode"))
	if major == "5" && !strings.HasPrefix(suffix, "snapshot") {
		mode = cmp.Or(mode, suffix)
	}
	switch {
	case !slices.Contains([]string{"5", "6", "7"}, major):
		r.problemf(r.root, "the file is of FET version %.40q; open it in FET 5, 6 or 7 and save it again", r.version)
	case mode != "" && mode != "Official":
		r.problemf(r.root, "the file is in FET's mode %.40q, whose days and rules mean something else; "+
			"only the official mode can be read", mode)
	}
}

func (r *reader) problemf(n *node, format string, args ...any) {
	r.log.Problemf(r.place(n), format, args...)
}

// number reads a child that must be a whole number.
func (r *reader) number(n *node, least, most int, tags ...string) int {
	return r.whole(n, tags[0], n.get(tags...), least, most)
}

func (r *reader) whole(n *node, what, text string, least, most int) int {
	value, err := strconv.Atoi(strings.TrimSpace(text))
	if err != nil || value < least || value > most {
		r.problemf(n, "%s is %.40q; it must be a whole number from %d to %d", what, text, least, most)
		return least
	}
	return value
}

// afford counts steps of work, so that a small file cannot ask for hours of it. It reports whether to go on.
func (r *reader) afford(steps int) bool {
	const most = 200_000_000
	if r.work += steps; r.work > most {
		r.log.Problemf(r.at, "the file has too many activities, students and constraints for one term; split it")
	}
	return r.work <= most && !r.log.Full()
}

// names numbers things by their exact names.
type names struct {
	noun  string
	list  []string
	index map[string]int
}

// add returns a name's number, and whether it is new.
func (x *names) add(name string) (int, bool) {
	if i, known := x.index[name]; known {
		return i, false
	}
	if x.index == nil {
		x.index = map[string]int{}
	}
	x.index[name], x.list = len(x.list), append(x.list, name)
	return len(x.list) - 1, true
}

// define adds the name that an element gives itself, which must be new.
func (r *reader) define(x *names, n *node, name string) bool {
	if _, fresh := x.add(name); !fresh || name == "" {
		r.problemf(n, "the %s %.60q is listed twice or has no name; correct that in FET", x.noun, name)
		return false
	}
	return true
}

func (r *reader) find(x *names, n *node, name string) (int, bool) {
	i, ok := x.index[name]
	if !ok && !r.log.Full() {
		r.problemf(n, "the file has no %s %.60q; %s", x.noun, name, table.Hint(name, x.list, "correct the name"))
	}
	return i, ok
}

func (r *reader) lose(constraint string, hard bool, why string) {
	const mostKinds = 200
	loss := Loss{Constraint: constraint, Hard: hard, Why: why}
	if len(r.losses) >= mostKinds {
		loss.Constraint = "others"
	}
	i := slices.IndexFunc(r.losses, func(l Loss) bool { l.Count = 0; return l == loss })
	if i < 0 {
		i, r.losses = len(r.losses), append(r.losses, loss)
	}
	r.losses[i].Count++
}

func (r *reader) refuseLosses() {
	var lost []string
	count := 0
	for _, l := range r.losses {
		if l.Hard {
			lost, count = append(lost, l.String()), count+l.Count
		}
	}
	if count > 0 && !r.AcceptLoss {
		r.log.Problemf(r.at, "%s cannot be honoured (%s); give --accept-loss to import the term without",
			words.Count(count, "hard constraint"), strings.Join(lost, "; "))
	}
}

func (r *reader) validate() {
	if err := score.Validate(r.in); err != nil {
		for line := range strings.Lines(err.Error()) {
			r.log.Problemf(r.at, "%s", strings.TrimSpace(line))
		}
	}
}
