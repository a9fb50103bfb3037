package app

import (
	"slices"

	"timetabledb/reports"
	"timetabledb/solver/model"
)

// StudentOptions name a student of a version.
type StudentOptions struct{ Version, Student string }

// CourseChoice is a course of a student's, whose sections a timetable chooses.
type CourseChoice struct {
	Course   string          `json:"course"`
	Lacking  bool            `json:"lacking"` // they have not all the sections that they need
	Sections []SectionChoice `json:"sections"`
}

// SectionChoice is a section that a student could be in.
type SectionChoice struct {
	Section  string `json:"section"` // its label
	Attends  bool   `json:"attends"`
	Enrolled int    `json:"enrolled"`
	Limit    *int   `json:"limit"`
}

// StudentChoices lists what Enrol could change for a student: nothing, if they are newer than the version.
func StudentChoices(j *Job, o StudentOptions) ([]CourseChoice, error) {
	v, err := j.version(o.Version)
	if err != nil {
		return nil, err
	}
	in := v.Instance.Data
	student := in.StudentIndex().Find(o.Student)
	if student == model.None {
		return []CourseChoice{}, nil
	}
	all, sectioning, rosters := []CourseChoice{}, in.Sectioning(), in.Rosters(v.Timetable)
	for _, r := range sectioning.Of(student) {
		choice := CourseChoice{Course: r.Course}
		var chosen []int
		for _, s := range sectionsOn(r.Menu) {
			option := SectionChoice{
				Section: in.Sections[s].Key.Section, Attends: slices.Contains(rosters[s], student), Enrolled: len(rosters[s]),
			}
			if limit := sectioning.Limits[s]; limit.Set {
				option.Limit = &limit.Max
			}
			if option.Attends && !slices.Contains(r.Given, s) {
				chosen = append(chosen, s)
			}
			choice.Sections = append(choice.Sections, option)
		}
		slices.SortFunc(choice.Sections, func(a, b SectionChoice) int { return reports.CompareNames(a.Section, b.Section) })
		lacking, _ := sectioning.Lacks(r.Menu, chosen)
		choice.Lacking = len(lacking) > 0
		all = append(all, choice)
	}
	return all, nil
}

func sectionsOn(menu *model.Menu) (sections []int) {
	for _, setup := range menu.Setups {
		for _, component := range setup {
			sections = append(sections, component.Sections...)
		}
	}
	return sections
}
