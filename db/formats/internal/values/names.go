package values

import (
	"strings"

	"timetabledb/db/formats/internal/lazy"
)

const (
	roomWords = `room|rm|hall|lab|labs|laboratory|theat(re|er)|auditorium|studio|building|bldg|block|lt|lh|cr|` +
		`aula|salon|sala|laboratorio|auditorio|anfiteatro|edificio|bloco|salle|amphi|raum|horsaal|ruang|derslik`
	kindWords = `lec|lect|lecture|lectures|lab|laboratory|tut|tutorial|sem|seminar|rec|recitation|dis|disc|discussion|` +
		`prac|pract|practical|practice|workshop|wksp|studio|theory|exercise|teoria|teorica|teorico|practica|practico|` +
		`pratica|laboratorio|taller|seminario|catedra|ayudantia|cm|td|tp|vorlesung|ubung`
)

var (
	codeText  = lazy.Regexp(`^\pL[\pL&/_]{0,7}(?:\d |[ ._*-]*)\pL{0,3}[ -]?\d\S*$`)
	roomText  = lazy.Regexp(`^(?:[\pL\d][\pL\d.&'()]*[ ,/_-]+){0,5}\pL{0,6}[ .-]?\d{1,4}(?:[.-]?\pL{0,2}\d{0,3})?\)?$`)
	roomCode  = lazy.Regexp(`^\d[\p{Lu}\d.-]{2,10}$`)
	roomWord  = lazy.Regexp(`\b(` + roomWords + `)(\b|\d)`)
	kindText  = lazy.Regexp(`^(` + kindWords + `)$`)
	honorific = lazy.Regexp(`^(dra?|prof|profa|mrs?|ms|miss|sir|engr?|ing|lic|mtr[oa]|msc|doc|mme|` +
		`professora?|profesora?|lecturer|instructor|teacher|tutor|assistant|docente|catedratic[oa]) \w`)
	surname  = lazy.Regexp(`^\p{Lu}(\p{Lu}{1,3}|\p{Ll}\pL+)$`)
	nameText = lazy.Regexp(`^\pL[\pL'’.-]*(?:(?:, ?| )\pL[\pL'’.-]*){1,6}$`)
	// What the titles of courses have, and the names of people lack.
	titleWord = lazy.Regexp(`\b(of|and|to|in|for|the|with|en|para|ii|iii|iv|intro|lab|design|theory|systems?|data|` +
		`analysis|history|advanced|applied|general|studies|skills|project|seminar|computer|calculus|algebra|english|` +
		`taller|seminario|` +
		`\w+(ics|logy|logia|tions?|cion|cao|ments?|istry|ming|ring|ning|ting|ture|tures|icas?|icos?|ences?))\b| i$`)
)

// IsCode reports whether the text is like "MATH 101" or "EC1001L". Many rooms are too.
func IsCode(text string) bool { return codeText().MatchString(text) }

// NamesRoom reports whether the text has a word such as "Room" or "Aula".
func NamesRoom(text string) bool { return roomWord().MatchString(Plain(text)) }

// IsRoom reports whether the text is a few words and a number, or has a word for a room.
func IsRoom(text string) bool {
	const longest = 60
	return len(text) <= longest &&
		(roomText().MatchString(text) || roomCode().MatchString(text) || NamesRoom(text) && !IsKind(text))
}

// IsKind reports whether the text is a kind of class, such as "Lecture" or "LAB".
func IsKind(text string) bool { return kindText().MatchString(Plain(text)) }

// HasHonorific reports whether the text begins as "Dr A" or "Lecturer 1" does.
func HasHonorific(text string) bool { return honorific().MatchString(Plain(text)) }

// IsPerson reports whether the text is like someone's name, or begins a list of names.
func IsPerson(text string) bool {
	if end := strings.IndexAny(text, ";/(|\n"); end > 0 {
		text = text[:end]
	}
	return HasHonorific(text) || nameText().MatchString(Squeeze(text)) && !IsTitle(text) && !NamesRoom(text)
}

// IsSurname reports whether the text is one word with a capital, or someone's initials.
func IsSurname(text string) bool { return surname().MatchString(text) && !IsTitle(text) }

// IsTitle reports whether the text has a word that is usual in the title of a course.
func IsTitle(text string) bool { return titleWord().MatchString(Plain(text)) }
