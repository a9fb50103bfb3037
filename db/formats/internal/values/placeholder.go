package values

import (
	"regexp"
	"slices"
	"strings"

	"timetabledb/db/formats/internal/lazy"
)

// The phrases match whole values, after Plain has reduced them, so that a
// lecturer named Staffe or a room named Web Lab stays who and where it is.
const (
	undecided = `tb[adc]|t b [adc]|to be (announced|assigned|arranged|determined|confirmed|decided|advised)|` +
		`(by )?arr(anged?|angement|ngd)?|by appt|by appointment|n a|na|nan|n d|none|null|unknown|unassigned|` +
		`not (assigned|applicable|available|scheduled)|pending|` +
		`(por|a|sin) (asignar|definir|designar|confirmar|determinar|convenir|contratar|nombrar)|` +
		`(no|sin) (asignad[oa]|asignacion|aplica|definid[oa]|informad[oa]|disponible)|nao (definid|informad)[oa]|` +
		`pendiente( de (asignar|asignacion|contratacion|contratar))?|ningun[oa]|cancell?ed|cancelad[oa]`
	remote = `on ?line|onl|onln|web|www|internet|virtual|remote|remot[oa]|distance( learning)?|zoom|teams|ead|` +
		`a?sync(h|hronous)?|en linea|en ligne|a distancia|no presencial|a?sincron(o|a|ico|ica)`
	teacher = `staff|faculty|instructor|lecturer|professor|teacher|adjunct|maestr[oa]|profesora?|prof|docente|` +
		`catedratic[oa]`
	space = `room|classroom|location|building|aula|salon|sala`
)

var (
	nobodyPhrase = phrase(undecided+`|vacant|vacante|no instructor|s(in|em) (`+teacher+`)|(the )?staff|faculty|`+
		`various|varios|nn|n n`, teacher+`|[a-z]|\d+`)
	// A room in a building is often "TBA TBA" or "ONLINE WEB".
	nowherePhrase = phrase(undecided+`|`+remote+`|off ?(camp|campus|site)|no (`+space+`)( needed| required)?|noroom|`+
		`s(in|em) (`+space+`)|fuera del? campus|general assignment|no meeting pattern`, space+`|course|class|campus`)
	// Without a number, "Online (live)", "Mill Room TBA" and "Ask the department" are no rooms either.
	nowhereWord = lazy.Regexp(`\b(tb[adc]|to be [a-z]+ed|arr|arranged|(por|a) (asignar|definir|confirmar)|no room|` +
		`off campus|` + remote + `)\b|^(ask|see|contact|consult|check|consultar|requested) `)
	workplace   = lazy.Regexp(`\b(lab|laboratory|laboratorio|studio|suite|hall|cent(er|re))\b`)
	neverPhrase = phrase(undecided+`|`+remote+`|no (set )?(meeting )?(times?|days?|meetings?)|does not meet|`+
		`s(in|em) horario|libre`, `time|times|hours|days|horario`)
	// "Staff 2" is nobody, but "Faculty 2" or "Staff, A." may well be somebody.
	numberedPerson = lazy.Regexp(`^(faculty \w+|staff [a-z]|[a-z] staff|n?nan? \w+|\w+ n?nan?)$`)
	undecidedWord  = lazy.Regexp(`(?i)\b(tb[adc]|arr|arranged)\b`)
	cancelled      = lazy.Regexp(`^(cancel[a-z]*|canc|cxl|cncl|anulad[oa]|baja)( |$)|^x$`)
	pause          = phrase(`lunch|break|recess|interval|free|tea|prayer|namaz|almuerzo|comida|receso|recreo|descanso|`+
		`libre|almoco|intervalo|pause|dejeuner|mittagspause|istirahat|no class(es)?|holiday`,
		`time|hour|period|short|long|slot|and|\d+|am|pm|mins?|minutes`)
)

// phrase matches one or more of the core phrases, with any of the padding around them.
func phrase(core, padding string) func() *regexp.Regexp {
	return lazy.Regexp(`^((` + padding + `) )*(` + core + `)( (` + core + `|` + padding + `))*$`)
}

// isBlank also holds for the 0 that programs write for nothing. "Room 0" is a room.
func isBlank(plain string) bool { return plain == "" || plain == "0" || plain == "0 0" }

// IsNobody reports whether a lecturer's name stands for none. Like the next three, it holds for "-" or "-/".
func IsNobody(name string) bool {
	text := Plain(name)
	return isBlank(text) || nobodyPhrase().MatchString(text) && !numberedPerson().MatchString(text)
}

// IsNowhere reports whether a room's name stands for none.
func IsNowhere(room string) bool {
	text := Plain(room)
	if isBlank(text) || nowherePhrase().MatchString(text) {
		return true
	}
	return !HasDigit(text) && nowhereWord().MatchString(text) && (SaysUndecided(text) || !workplace().MatchString(text))
}

// IsNever reports whether a day or a time stands for none.
func IsNever(time string) bool {
	text := Plain(time)
	return text == "" || !HasDigit(text) && neverPhrase().MatchString(text)
}

// IsPause reports whether a grid's cell is lunch or the like, perhaps spelt a letter at a time.
func IsPause(cell string) bool {
	text := Plain(cell)
	return text == "" || pause().MatchString(text) || pause().MatchString(strings.ReplaceAll(text, " ", ""))
}

// SaysUndecided reports whether the text has a word such as TBA in it.
func SaysUndecided(text string) bool { return undecidedWord().MatchString(text) }

// IsCancelled reports whether a status says that the section is not taught.
func IsCancelled(status string) bool { return cancelled().MatchString(Plain(status)) }

var dittoMarks = []string{`"`, `''`, `〃`, `”`, `“`, `„`, `,,`, `-"-`, `- " -`, `-do-`, `ditto`, `idem`, `ídem`}

// IsDitto reports whether the text stands for the cell above it.
func IsDitto(text string) bool {
	return text != "" && len(text) < 7 && slices.Contains(dittoMarks, strings.ToLower(text))
}
