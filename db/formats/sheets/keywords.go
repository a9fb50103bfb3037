package sheets

import (
	"slices"
	"strings"

	"timetabledb/db/formats/table"
)

// keyword is a word with a fixed meaning, and its other spellings.
type keyword struct {
	name string
	keys []string // every spelling, as table.Key gives it
}

// newKeyword takes the synonyms separated by commas.
func newKeyword(name, synonyms string) keyword {
	w := keyword{name: name}
	for spelling := range strings.SplitSeq(name+","+synonyms, ",") {
		w.keys = append(w.keys, table.Key(spelling))
	}
	return w
}

var (
	noneWord = []keyword{newKeyword("none", "ninguno, ninguna, nadie")}
	kinds    = []keyword{
		newKeyword("lecturer", lecturerWords),
		newKeyword("room", "rooms, "+roomWords),
		newKeyword("group", "groups, grupo"),
		newKeyword("course", "courses, curso, materia, asignatura"),
	}
	levels = []keyword{
		newKeyword("unavailable", "not available, blocked, no disponible, bloqueado, bloqueada"),
		newKeyword("avoid", "evitar, evita"),
		newKeyword("prefer", "preferred, prefers, preferir, prefiere, preferido, preferida"),
		newKeyword("only", "only then, solo, solamente, únicamente"),
	}
	scopes = append(slices.Clip(kinds),
		newKeyword("section", "sections, sección, secciones"),
		newKeyword("student", "students, estudiante, estudiantes, alumno, alumnos"),
		newKeyword("classes", "class, meetings, clases, sesiones"),
	)
	weights = []keyword{newKeyword("hard", "dura, duro, obligatoria"),
		newKeyword("off", "apagada, desactivada, inactiva")}
	termKeys = []keyword{
		newKeyword("first_day", firstColumn.synonyms+", first date, start, primer día, inicio"),
		newKeyword("last_day", lastColumn.synonyms+", last date, end, último día, fin"),
		newKeyword("timezone", "zone, zona horaria, huso horario"),
		newKeyword("period_minutes", "minutos por periodo, minutos del periodo, minutos periodo"),
		newKeyword("weeks", "number of weeks, semanas, número de semanas"),
		newKeyword("source", "origen"),
		newKeyword("source_days", "días de origen"),
	}
	counts = []keyword{
		newKeyword("week", "weekly, per week, semana, semanal, por semana"),
		newKeyword("term", "whole term, semester, periodo, semestre, cuatrimestre"),
	}
)

// lookUp returns the name of the keyword that the text spells, or "".
func lookUp(text string, words []keyword) string {
	key := table.Key(text)
	for _, w := range words {
		if key != "" && slices.Contains(w.keys, key) {
			return w.name
		}
	}
	return ""
}

func keywordNames(words []keyword) []string {
	names := make([]string, len(words))
	for i, w := range words {
		names[i] = w.name
	}
	return names
}
