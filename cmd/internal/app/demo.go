package app

import (
	"cmp"
	"fmt"
	"io"
	"slices"
	"time"

	"timetabledb/cmd/internal/campus"
	"timetabledb/db"
	"timetabledb/reports"
	"timetabledb/solver"
	"timetabledb/solver/edit"
	"timetabledb/solver/model"
	"timetabledb/solver/words"
)

const (
	demoSource = "the synthetic campus of demo"
	// The search is bounded by iterations, so that every machine shows the same timetable.
	demoIterations = 1_000_000
	demoThreads    = 2
)

// DemoOptions say where the demo tells its story.
type DemoOptions struct {
	Story   io.Writer `json:"-"` // nil for nowhere
	Program string    `json:"-"` // what starts the story's commands
}

// demo is the story so far.
type demo struct {
	*Job
	DemoOptions
	steps                  int
	first, closure, spring *db.Version
	storyErr               error
}

// Demo solves a synthetic campus, closes a room and starts the next semester. It returns the three versions' names.
func Demo(j *Job, o DemoOptions) ([]string, error) {
	if _, err := j.create(); err != nil {
		return nil, err
	}
	o.Story = cmp.Or(o.Story, io.Discard)
	d := &demo{Job: j, DemoOptions: o}
	for _, step := range []func() error{d.checkFile, d.solveFall, d.closeRoom, d.solveSpring} {
		if err := step(); err != nil {
			return nil, err
		}
	}
	d.whatNext()
	return []string{d.first.Name(), d.closure.Name(), d.spring.Name()}, d.storyErr
}

func (d *demo) narrate(format string, args ...any) {
	_, err := fmt.Fprintln(d.Story, Sprintf(format, args...))
	d.storyErr = cmp.Or(d.storyErr, err)
}

func (d *demo) line(args ...string) string { return d.command(args...).startedBy(d.Program) }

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
		holds := func(of *model.Instance) bool { return slices.EqualFunc(in.Data.Sections, of.Sections, same) }
		if !holds(campus.Fall()) && !holds(campus.Spring()) {
			return fmt.Errorf("%s holds %s, which is not the demo's, and was left untouched; name a new file with --db",
				d.app.config.Database, term.Name)
		}
	}
	return nil
}

func (d *demo) heading(format string, args ...any) {
	d.steps++
	d.narrate("\n%d. "+format, append([]any{d.steps}, args...)...)
}

// asIf shows the command that would take the demo's next step.
func (d *demo) asIf(args ...string) { d.narrate("$ %s", d.line(args...)) }

func (d *demo) load(term string, data *model.Instance) (*db.Instance, error) {
	build := func(*db.Instance) (db.Draft, error) { return db.Draft{Data: data, Source: demoSource}, nil }
	in, _, err := d.store.SaveInstance(d.ctx, term, build)
	return in, err
}

func (d *demo) solveAndPublish(in *db.Instance, from *db.Version, note string) (*finishedRun, error) {
	if from == nil {
		d.asIf("solve", in.Term)
	} else {
		d.asIf("solve", in.Term, "--from", from.Name())
	}
	options := solver.Options{Seed: 1, Threads: demoThreads, Iterations: demoIterations}
	settings := db.Settings{Solver: solver.Default, Options: options}
	r, err := d.search(db.RunSpec{Settings: settings, Instance: in, Start: from}, note)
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
	took := max(r.Outcome.Elapsed, 100*time.Millisecond).Seconds()
	d.narrate("Solved in %.1f s and published as %s: %s.", took, v.Name(), SpellScore(v.Score, v.Inherited))
	return r, nil
}

func (d *demo) solveFall() error {
	in, err := d.load(campus.FallName, campus.Fall())
	if err != nil {
		return err
	}
	d.narrate("A synthetic campus of %d sections, %d lecturers, %d student groups and %d rooms, in %s.",
		len(in.Data.Sections), len(in.Data.Lecturers), len(in.Data.Groups), len(in.Data.Rooms), d.app.config.Database)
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
	closed := busiestClassroom(d.first)
	from := BlockOptions{Term: d.first.Term, Owners: []model.Owner{{Kind: model.KindRoom, Name: closed}}}
	from.Dates.First = d.first.Instance.Data.Calendar.Dates.First + 7*weeksIn
	blocked, err := d.reblock(from, "block", edit.Block)
	if err != nil {
		return err
	}
	hit := edit.Hit(blocked.after.Data, d.first.Timetable, blocked.windows)
	sections := words.Count(len(hit), "section")
	d.heading("%s closes on %v with %s in it. Re-solve, changing as little as possible",
		closed, from.Dates.First, sections)
	d.asIf("block", d.first.Term, "--room", closed, "--first-date", from.Dates.First.String())
	r, err := d.solveAndPublish(blocked.after, d.first, closed+" closed")
	if err != nil {
		return err
	}
	d.closure = r.version
	diff := d.line("diff", d.first.Name(), d.closure.Name())
	return r.changes(d.ctx).Write(d.Story, shown, diff, d.line("check", d.closure.Name()))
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
	return r.changes(d.ctx).Write(d.Story, 0, "", "")
}

func (d *demo) whatNext() {
	fall := d.first.Term
	d.narrate("\nEvery version is kept. Try next:")
	for _, args := range [][]string{
		{"show", fall, "--group", "COMP-2"},
		{"export", fall, "--format", "html", "--out", "demo.html"},
		{"suggest", fall, "MATH201/A"},
		{"diff", fall, d.spring.Term, "--course", "ECON"},
		{"report", "room-use", fall},
		{"log"},
	} {
		d.narrate("  %s", d.line(args...))
	}
	d.narrate("For a term of your own, fill in the workbook from:\n  %s template my-term.xlsx", d.Program)
}
