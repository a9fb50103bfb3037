package schedule

import (
	"slices"
	"strings"
	"sync"

	"timetabledb/db/formats/internal/lazy"
	"timetabledb/db/formats/internal/values"
)

// field is what a column holds, under the name that --map uses.
type field string

const (
	fieldTerm      field = "term"
	fieldYear      field = "year"
	fieldClass     field = "course_section"
	fieldCourse    field = "course"
	fieldSubject   field = "subject"
	fieldNumber    field = "number"
	fieldSection   field = "section"
	fieldTitle     field = "title"
	fieldLecturer  field = "lecturer"
	fieldFirstName field = "first_name"
	fieldLastName  field = "last_name"
	fieldRoom      field = "room"
	fieldBuilding  field = "building"
	fieldCapacity  field = "room_capacity"
	fieldStudents  field = "students"
	fieldGroups    field = "groups"
	fieldStatus    field = "status"
	fieldMeeting   field = "meeting"
	fieldDays      field = "days"
	fieldTime      field = "time"
	fieldStart     field = "start"
	fieldEnd       field = "end"
	fieldDuration  field = "duration"
	fieldDates     field = "dates"
	fieldFirstDate field = "first_date"
	fieldLastDate  field = "last_date"
	fieldPeriod    field = "period"
	fieldWeeks     field = "weeks"
	fieldType      field = "type"
)

var weekdayFields = [...]field{"monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday"}

// allFields is in the order that columns are reported.
var allFields = slices.Concat([]field{
	fieldTerm, fieldYear, fieldClass, fieldCourse, fieldSubject, fieldNumber, fieldSection, fieldTitle, fieldStatus,
	fieldLecturer, fieldFirstName, fieldLastName, fieldGroups, fieldStudents, fieldBuilding, fieldRoom, fieldCapacity,
	fieldMeeting, fieldDays, fieldTime, fieldStart, fieldEnd, fieldDuration, fieldDates, fieldFirstDate, fieldLastDate,
	fieldPeriod, fieldWeeks, fieldType,
}, weekdayFields[:])

// headerRanks gives the rank of each usual header's key. Only an import pays for building it.
var headerRanks = sync.OnceValue(func() map[field]map[string]int {
	ranks := map[field]map[string]int{}
	for f, list := range usualHeaders {
		ranks[f] = map[string]int{}
		for rank, header := range slices.Backward(strings.Split(list, ",")) {
			ranks[f][headerKey(header)] = rank
		}
	}
	return ranks
})

// Words that a header may have or lack at will, and the prefixes of Banner's table columns.
var fillers = []string{
	"of", "the", "and", "de", "del", "la", "el", "y", "da", "do", "scheduled", "allocated",
	"ssbsect", "ssrmeet", "scbcrse",
}

var camelJoint = lazy.Regexp(`(\p{Ll})(\p{Lu})`)

// headerWords spells a header as plain words. "#" is read as "no".
func headerWords(header string) string {
	return values.Plain(camelJoint().ReplaceAllString(strings.ReplaceAll(header, "#", " no "), "$1 $2"))
}

// headerKey reduces a header to its bare letters and digits, so that "Hora de
// Inicio", "HORA_INICIO" and "HoraDeInicio" agree.
func headerKey(header string) string {
	all := strings.Fields(headerWords(header))
	isFiller := func(word string) bool { return slices.Contains(fillers, word) }
	if kept := slices.DeleteFunc(slices.Clone(all), isFiller); len(kept) > 0 {
		all = kept
	}
	return strings.Join(all, "")
}
