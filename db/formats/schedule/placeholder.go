package schedule

import (
	"regexp"
	"strings"

	"timetabledb/db/formats/internal/lazy"
)

// The phrases match whole values, after wordsOf has reduced them, so that a
// lecturer named Staffe or a room named Web Lab stays who and where it is.
const (
	undecided = `tb[adc]|t b [adc]|to be (announced|assigned|arranged|determined|confirmed|decided|advised)|(by )?arr(anged?|angement|ngd)?|` +
		`by appt|by appointment|n a|na|n d|none|null|unknown|unassigned|not (assigned|applicable|available|scheduled)|pending|` +
		`(por|a|sin) (asignar|definir|designar|confirmar|determinar|convenir|contratar|nombrar)|(no|sin) (asignad[oa]|asignacion|aplica|definid[oa])|` +
		`pendiente( de (asignar|asignacion|contratacion|contratar))?|ningun[oa]|cancell?ed|cancelad[oa]`
	remote = `on ?line|onl|onln|web|www|internet|virtual|remote|remoto|distance( learning)?|zoom|a?sync(h|hronous)?|` +
		`en linea|a distancia|no presencial|asincron(o|a|ico|ica)`
	teacher = `staff|faculty|instructor|lecturer|professor|teacher|adjunct|maestr[oa]|profesora?|prof|docente|catedratic[oa]`
	space   = `room|classroom|location|building|aula|salon|sala`
)

var (
	nobodyPhrase = phrase(undecided+`|vacant|vacante|no instructor|sin (`+teacher+`)|(the )?staff|faculty|various|varios|nn|n n`, teacher+`|[a-z]|\d+`)
	// A room in a building is often "TBA TBA" or "ONLINE WEB".
	nowherePhrase = phrase(undecided+`|`+remote+`|off ?(camp|campus|site)|no (`+space+`)( needed| required)?|noroom|sin (`+space+`)|fuera del? campus|`+
		`general assignment|no meeting pattern`,
		space+`|course|class|campus`)
	neverPhrase = phrase(undecided+`|`+remote+`|no (set )?(meeting )?(times?|days?|meetings?)|does not meet|sin horario|libre`, `time|times|hours|days|horario`)
	// "Staff 2" is nobody, but "Faculty 2" or "Staff, A." may well be somebody.
	numberedPerson = lazy.Regexp(`^(faculty \w+|staff [a-z]|[a-z] staff|n?na \w+|\w+ n?na)$`)
	undecidedWord  = lazy.Regexp(`(?i)\b(tb[adc]|arr|arranged)\b`)
	unmarked       = lazy.Regexp(`(?i)^(null|none|nan|n/a|tb[ad])$`)
	cancelled      = lazy.Regexp(`^(cancel[a-z]*|canc|cxl|cncl|anulad[oa]|baja)( |$)|^x$`)
)

// phrase matches one or more of the core phrases, with any of the padding around them.
func phrase(core, padding string) func() *regexp.Regexp {
	return lazy.Regexp(`^((` + padding + `) )*(` + core + `)( (` + core + `|` + padding + `))*$`)
}

func plain(text string) string { return strings.Join(wordsOf(text), " ") }

// Each of these also holds for text with no letter or digit, such as "-" or "-/".

func isNobody(name string) bool {
	text := plain(name)
	return text == "" || nobodyPhrase().MatchString(text) && !numberedPerson().MatchString(text)
}

func isNowhere(room string) bool {
	text := plain(room)
	return text == "" || nowherePhrase().MatchString(text)
}

func isNever(time string) bool {
	text := plain(time)
	return text == "" || neverPhrase().MatchString(text)
}

func isCancelled(status string) bool { return cancelled().MatchString(plain(status)) }
