package app

import (
	"cmp"
	"fmt"
	"slices"

	"timetabledb/reports"
	"timetabledb/solver/model"
	"timetabledb/solver/score"
	"timetabledb/solver/words"
)

// studentLines is the most lines that a reader gets for one rule's violations about students.
const studentLines = 20

// ViolationLines words some of a schedule's violations for a reader. Where a rule has many about students, it sums
// them up by their meetings, and lists the worst.
func ViolationLines(s *reports.Schedule, wanted func(*score.Violation) bool) (lines []string) {
	all := ViolationsWhere(s.Report, wanted)
	say := func(v *score.Violation) {
		line := fmt.Sprintf("%s: %s", v.Rule, reports.Clean(v.Describe(s.Instance, s.Timetable)))
		if !v.Hard {
			line += fmt.Sprintf(" (cost %d)", v.Cost)
		}
		lines = append(lines, line)
	}
	ofStudents := map[model.Rule][]score.Violation{}
	for _, v := range all {
		if len(v.Students) > 0 {
			ofStudents[v.Rule] = append(ofStudents[v.Rule], *v)
		}
	}
	summed := map[model.Rule]bool{}
	for _, v := range all {
		if len(v.Students) == 0 || len(ofStudents[v.Rule]) <= studentLines {
			say(v)
		} else if !summed[v.Rule] {
			summed[v.Rule] = true
			sums := score.Report{Violations: ofStudents[v.Rule]}.Summed().Violations
			slices.SortStableFunc(sums, func(a, b score.Violation) int { return cmp.Compare(b.Units, a.Units) })
			for i := range sums[:min(len(sums), studentLines)] {
				say(&sums[i])
			}
			if len(sums) > studentLines {
				lines = append(lines, spellRest(sums[studentLines:]))
			}
		}
	}
	return lines
}

func spellRest(rest []score.Violation) string {
	students, cost := map[int]bool{}, 0
	for _, v := range rest {
		for _, student := range v.Students {
			students[student] = true
		}
		cost += v.Cost
	}
	line := fmt.Sprintf("%s: and %d more, for %s", rest[0].Rule, len(rest), words.Count(len(students), "student"))
	if cost > 0 {
		line += fmt.Sprintf(" (cost %d)", cost)
	}
	return line + "; check --format csv lists all"
}
