package web

import (
	"timetabledb/cmd/internal/app"
	"timetabledb/solver/model"
)

// sectionRequest leaves what is empty as it is, or as its model has it.
type sectionRequest struct {
	Term            string
	Section, Model  model.Key
	Students, Limit *int
	Lecturer, Group string
}

func listOf(name string) []string {
	if name == "" {
		return nil
	}
	return []string{name}
}

func (r sectionRequest) options() app.SectionOptions {
	o := app.SectionOptions{
		Term: r.Term, Section: app.SectionName(r.Section), Students: r.Students,
		Lecturers: listOf(r.Lecturer), Groups: listOf(r.Group), Repairing: true,
	}
	if r.Limit != nil {
		o.Limit = new(model.AtMost(*r.Limit))
	}
	return o
}

func addSection(j *app.Job, r sectionRequest) (*app.Amended, error) {
	o := r.options()
	o.Like = new(app.SectionName(r.Model))
	return app.AddSection(j, o)
}

func setSection(j *app.Job, r sectionRequest) (*app.Amended, error) {
	return app.SetSection(j, r.options())
}

func cancelSection(j *app.Job, r sectionRequest) (*app.Amended, error) {
	names := listOf(app.SectionName(r.Section))
	return app.CancelSections(j, app.SectionsOptions{Term: r.Term, Sections: names, Repairing: true})
}

type reassignRequest struct{ Term, Lecturer, To string }

func reassign(j *app.Job, r reassignRequest) (*app.Amended, error) {
	o := app.ReassignOptions{Term: r.Term, Lecturer: r.Lecturer, Repairing: true}
	if r.To != "" {
		o.To = &r.To
	}
	return app.Reassign(j, o)
}
