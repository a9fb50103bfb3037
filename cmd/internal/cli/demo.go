package cli

import (
	"cmp"
	"fmt"
	"os"
	"os/exec"
	"slices"
	"strings"
	"time"

	"github.com/urfave/cli/v2"

	"timetabledb/cmd/internal/campus"
	"timetabledb/db"
	"timetabledb/reports"
	"timetabledb/solver"
	"timetabledb/solver/edit"
	"timetabledb/solver/model"
)

func init() { register(demoCommand) }

const (
	demoDatabase = "demo.db"
	demoSource   = "the synthetic campus of demo"
	// The search is bounded by iterations, so that every machine shows the same timetable.
	demoIterations = 3_000_000
	demoThreads    = 2
)

func demoCommand() *command {
	return &command{
		name: "demo", group: groupStart,
		summary: "Solve a built-in synthetic campus, close a room, and start the next semester",
		description: `Shows the whole job in a few seconds, and leaves a database to try the other commands on. It ignores TIMETABLE_DB, and
refuses a file that holds anything but the synthetic campus. Running it again adds new versions.`,
		examples: []string{"timetable demo", "timetable demo --db playground.db"},
		flags:    []cli.Flag{&cli.StringFlag{Name: "db", Usage: "the database `FILE`", Value: demoDatabase}},
		run:      runDemo,
	}
}

// demo is the story so far.
type demo struct {
	*call
	steps                  int
	first, closure, spring *db.Version
	closed                 string // the room
}

func runDemo(c *call) error {
	if _, err := c.create(); err != nil {
		return err
	}
	d := &demo{call: c}
	for _, step := range []func() error{d.checkFile, d.solveFall, d.closeRoom, d.solveSpring} {
		if err := step(); err != nil {
			return err
		}
	}
	d.whatNext()
	return nil
}

// checkFile lets the demo write only where every term is the synthetic campus,
// however it has been edited since. History cannot be taken out again.
func (d *demo) checkFile() error {
	terms, err := d.store.Terms(d.ctx)
	if err != nil {
		return err
	}
	same := func(a, b model.Section) bool { return a.Key == b.Key && a.Title == b.Title }
	for _, term := range terms {
		in, err := d.instance(term.Name)
		if err != nil {
			return err
		}
		if !slices.EqualFunc(in.Data.Sections, campus.Fall().Sections, same) && !slices.EqualFunc(in.Data.Sections, campus.Spring().Sections, same) {
			return fmt.Errorf("%s holds %s, which is not the demo's, and was left untouched; name a new file with --db", d.databasePath(), term.Name)
		}
	}
	return nil
}

func (d *demo) heading(format string, args ...any) {
	d.steps++
	d.sayf("\n%d. "+format, append([]any{d.steps}, args...)...)
}

// asIf shows the command that would take the demo's next step.
func (d *demo) asIf(words ...string) { d.sayf("$ %s", d.line(words...)) }

func (d *demo) load(term string, data *model.Instance) (*db.Instance, error) {
	in, _, err := d.store.SaveInstance(d.ctx, term, func(*db.Instance) (db.Draft, error) { return db.Draft{Data: data, Source: demoSource}, nil })
	return in, err
}

func (d *demo) solveAndPublish(in *db.Instance, from *db.Version, note string) (*finishedRun, error) {
	if from == nil {
		d.asIf("solve", in.Term)
	} else {
		d.asIf("solve", in.Term, "--from", from.Name())
	}
	options := solver.Options{Seed: 1, Threads: demoThreads, Iterations: demoIterations}
	r, err := d.search(d.store, db.RunSpec{Settings: db.Settings{Solver: solver.Default, Options: options}, Instance: in, Start: from}, note)
	if err != nil {
		return nil, err
	}
	if err := cmp.Or(r.Failure, d.ctx.Err()); err != nil {
		return nil, err
	}
	v := r.version
	if _, err := d.store.Publish(d.ctx, v.Name(), db.PublishOptions{}); err != nil {
		return nil, err
	}
	d.sayf("Solved in %.1f s and published as %s: %s.", max(r.Outcome.Elapsed, 100*time.Millisecond).Seconds(), v.Name(), spellScore(v.Score, v.Inherited))
	return r, nil
}

func (d *demo) solveFall() error {
	in, err := d.load(campus.FallName, campus.Fall())
	if err != nil {
		return err
	}
	d.sayf("A synthetic campus of %d sections, %d lecturers, %d student groups and %d rooms, in %s.",
		len(in.Data.Sections), len(in.Data.Lecturers), len(in.Data.Groups), len(in.Data.Rooms), d.databasePath())
	d.heading("Make the timetable of %s, choosing times, rooms and lecturers together", in.Term)
	r, err := d.solveAndPublish(in, nil, "first timetable")
	if err == nil {
		d.first = r.version
	}
	return err
}

// busiestClassroom returns the one that most sections use.
func busiestClassroom(v *db.Version) string {
	s, busiest, most := scheduleOf(v), "", -1
	for _, room := range s.Instance.Rooms {
		if n := len(s.Sections(reports.Filter{Room: room.Name})); n > most && slices.Contains(room.Types, campus.Classroom) {
			busiest, most = room.Name, n
		}
	}
	return busiest
}

func (d *demo) closeRoom() error {
	const weeksIn, shown = 7, 6
	d.closed = busiestClassroom(d.first)
	from := model.Time{Slot: model.WholeWeek(), Dates: model.Dates{First: d.first.Instance.Data.Calendar.Dates.First + 7*weeksIn}}
	blocked, err := d.reblock(d.first.Term, "block", []model.Owner{{Kind: model.KindRoom, Name: d.closed}}, from, edit.Block)
	if err != nil {
		return err
	}
	hit := edit.Hit(blocked.after.Data, d.first.Timetable, blocked.windows)
	d.heading("%s closes on %v with %s in it. Re-solve, changing as little as possible", d.closed, from.Dates.First, counted(len(hit), "section"))
	d.asIf("block", d.first.Term, "--room", d.closed, "--first-date", from.Dates.First.String())
	r, err := d.solveAndPublish(blocked.after, d.first, d.closed+" closed")
	if err != nil {
		return err
	}
	d.closure = r.version
	return r.changes().Write(d.stdout, shown, d.line("diff", d.first.Name(), d.closure.Name()), d.line("check", d.closure.Name()))
}

func (d *demo) solveSpring() error {
	in, err := d.load(campus.SpringName, campus.Spring())
	if err != nil {
		return err
	}
	d.heading("%s brings new electives, other enrolments and staff on leave. Start it from the autumn", in.Term)
	r, err := d.solveAndPublish(in, d.closure, "from "+d.closure.Name())
	if err != nil {
		return err
	}
	d.spring = r.version
	return r.changes().Write(d.stdout, 0, "", "")
}

func (d *demo) whatNext() {
	fall := d.first.Term
	d.sayf("\nEvery version is kept. Try next:")
	for _, words := range [][]string{
		{"show", fall, "--group", "COMP-2"},
		{"export", fall, "--format", "html", "--out", "demo.html"},
		{"suggest", fall, "MATH201/A"},
		{"diff", fall, d.spring.Term, "--course", "ECON"},
		{"report", "room-use", fall},
		{"log"},
	} {
		d.sayf("  %s", d.line(words...))
	}
	d.sayf("For a term of your own, fill in the workbook from:\n  %s template my-term.xlsx", programName())
}

// line is pasteable for someone who may not have installed the program yet.
func (d *demo) line(words ...string) string {
	return programName() + strings.TrimPrefix(d.pasteable(words...), "timetable")
}

// programName is what starts this program again from the same folder.
func programName() string {
	running, _ := os.Executable()
	installed, _ := exec.LookPath("timetable")
	a, errA := os.Stat(running)
	b, errB := os.Stat(installed)
	if errA == nil && errB == nil && os.SameFile(a, b) {
		return "timetable"
	}
	if _, err := os.Stat("cmd/timetable"); err == nil && strings.Contains(running, "go-build") {
		return "go run ./cmd/timetable"
	}
	return shellQuote(os.Args[0])
}
