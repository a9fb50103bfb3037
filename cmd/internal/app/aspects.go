package app

import (
	"errors"
	"slices"
	"strings"

	"timetabledb/solver/edit"
)

var aspects = map[string]edit.Aspects{"time": edit.Time, "room": edit.Room, "lecturer": edit.Lecturer}

// ParseAspects reads a list out of time, room and lecturer.
func ParseAspects(text string) (all edit.Aspects, err error) {
	for word := range strings.SplitSeq(strings.ToLower(text), ",") {
		aspect, known := aspects[strings.TrimSpace(word)]
		if !known {
			return 0, errors.New("use time, room or lecturer, with commas between several")
		}
		all |= aspect
	}
	return all, nil
}

func aspectNames(of edit.Aspects) []string {
	return slices.DeleteFunc([]string{"time", "room", "lecturer"}, func(name string) bool { return of&aspects[name] == 0 })
}

func spellAspects(of edit.Aspects) string { return strings.Join(aspectNames(of), ",") }
