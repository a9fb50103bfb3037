package prose

import (
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"timetabledb/db/formats/sheets"
	"timetabledb/solver/model"
	"timetabledb/solver/score"
)

// speakers are the folders whose Go, scripts and templates use the catalogue.
var speakers = []string{"../..", "../../../cmd/internal/web"}

// dataWords reach Noun or span in a variable, where no search of the sources can see them.
var dataWords = strings.Split("room,lecturer,group,student,course,section,time,dates,added,removed,changed,"+
	"hard,soft,inherited,off,run,import,edit,restore,kind,rule,units,cost,sections,message,status,title,changes,what,"+
	"old_time,new_time,old_room,new_room,old_lecturer,new_lecturer,old_dates,new_dates,"+
	"component,enrolled,limit,places_left,seats,seats_left,groups,left,joined,other_course,no_time,"+
	"day,list,classes,avoid,prefer,only,hour,version,previous,origin,note,use_percent,mean_students,seat_percent,"+
	"team_hours,term_hours,free_from,free_until,rooms_percent,load_hours,changed_percent,official_from,official_until,"+
	"classes_from,classes_until,year,course_section,subject,number,first_name,last_name,room_capacity,duration,period,"+
	"monday,tuesday,wednesday,thursday,friday,saturday,sunday,"+
	"{first} – {last},{first}–{last},{first} to {last}", ",")

// used finds the messages and the counted nouns in the sources.
func used(t *testing.T) (messages, nouns map[string]bool) {
	message := regexp.MustCompile(`(?:\.T\(|\bt\(|\bphrase\(|[{(]t |\bTranslate\(\w+, )"([^"]+)"`)
	noun := regexp.MustCompile(`(?:\b(?:l\.Count|count|figure))\([^"\n]*, "([^"]+)"\)`)
	messages, nouns = map[string]bool{}, map[string]bool{"room": true, "lecturer": true, "group": true, "student": true}
	for _, word := range dataWords {
		messages[word] = true
	}
	for _, rule := range score.Rules() {
		messages[string(rule.Name)] = true
	}
	for _, sheet := range sheets.Template().Tables() {
		messages[sheet.Name] = true
		for _, column := range sheet.Columns {
			messages[column.Name] = true
		}
	}
	for _, folder := range speakers {
		err := filepath.WalkDir(folder, func(path string, entry fs.DirEntry, err error) error {
			if err != nil || entry.IsDir() || strings.HasSuffix(path, "_test.go") {
				return err
			}
			source, err := os.ReadFile(path)
			for _, found := range message.FindAllSubmatch(source, -1) {
				messages[string(found[1])] = true
			}
			for _, found := range noun.FindAllSubmatch(source, -1) {
				nouns[string(found[1])] = true
			}
			return err
		})
		if err != nil {
			t.Fatal(err)
		}
	}
	return messages, nouns
}

func TestNoLanguageLacksAMessage(t *testing.T) {
	messages, nouns := used(t)
	names := func(text string) []string { return slices.Sorted(slices.Values(placeholders(text))) }
	for _, tag := range Tags()[1:] {
		l := In(tag)
		if l.Tag != tag || l.Credit == "" || len(l.Weekdays) != 7 || len(l.ShortWeekdays) != 7 ||
			len(l.Months) != 12 || len(l.ShortMonths) != 12 {
			t.Errorf("%s lacks its tag, its credit, or some day or month", tag)
		}
		for _, english := range slices.Sorted(maps.Keys(messages)) {
			if text := l.Messages[english]; text == "" {
				t.Errorf("%s lacks %q", tag, english)
			} else if !slices.Equal(names(text), names(english)) {
				t.Errorf("%s: %q has other placeholders than %q", tag, text, english)
			}
		}
		for english := range l.Messages {
			if !messages[english] {
				t.Errorf("%s has %q, which nothing uses", tag, english)
			}
		}
		for _, patterns := range l.Sentences {
			for english, text := range patterns {
				if !slices.Equal(names(text), names(english)) {
					t.Errorf("%s: %q has other placeholders than %q", tag, text, english)
				}
			}
		}
		for noun := range nouns {
			if !strings.HasPrefix(l.Counts[noun]["other"], "{n} ") {
				t.Errorf("%s cannot count %q", tag, noun)
			}
		}
	}
}

func TestNoLanguageLacksTheHelpOfARuleOrASheet(t *testing.T) {
	var help []string
	for _, rule := range score.Rules() {
		help = append(help, rule.Value, rule.Topic)
	}
	for _, sheet := range sheets.Template().Tables() {
		help = append(help, sheet.About)
		for _, column := range sheet.Columns {
			help = append(help, column.About)
		}
	}
	for _, tag := range Tags()[1:] {
		known := In(tag).Sentences["sentence"]
		for _, english := range slices.Compact(slices.Sorted(slices.Values(help)))[1:] { // past the empty one
			key := strings.TrimSuffix(english, ".")
			if known[key] == "" && known[strings.ToLower(key[:1])+key[1:]] == "" {
				t.Errorf("%s lacks the sentence %q", tag, key)
			}
		}
	}
}

func TestRetellingKeepsNamesAndWhatItDoesNotKnow(t *testing.T) {
	for _, c := range [][2]string{
		{"A/1 (Mon Wed 09:00-10:00 in odd weeks) and B (Mon 09:00-10:00) are both in room Sun Hall",
			"A/1 (lun mié 09:00-10:00 en semanas impares) y B (lun 09:00-10:00) coinciden en el aula Sun Hall"},
		{"Sun Li has 1 idle period, against a limit of 0, on Sun", "Sun Li tiene 1 hueco el dom, y el límite es 0"},
		{"Undone: A: Tue 09:00-10:00 in Art in Town → no time.", "Deshecho: A: mar 09:00-10:00 en Art in Town → sin hora."},
		{"{time} has no room", "{time} no tiene aula"},
		{"The disk is full; unpin it first.", "The disk is full; suéltela antes."},
		{"each of 3 students has no section of A", "un total de 3 estudiantes no tiene sección de A"},
		{"student 3 has no section of course 2", "el estudiante 3 no tiene sección de la asignatura 2"},
		{"A (Mon 09:00-10:00) and B (Mon 09:00-10:00) are both taken by student 3 (like 2 other students)",
			"A (lun 09:00-10:00) y B (lun 09:00-10:00) coinciden para el estudiante 3 (y 2 estudiantes más)"},
		{"Stored Fall version 2: no hard violations, soft cost 10 (+10).",
			"Se ha guardado la versión 2 de Fall: sin incumplimientos graves, penalización 10 (+10)."},
		{"1 added, 0 removed, 0 changed, 4 unchanged; students: 3 moved, 0 added, 1 dropped",
			"añadidas: 1; eliminadas: 0; modificadas: 0; sin cambios: 4; " +
				"estudiantes: 3 con cambio de sección, 0 con alta, 1 con baja"},
		{"", ""},
	} {
		if got := In("es").Retell(c[0]); got != c[1] || English.Retell(c[0]) != c[0] {
			t.Errorf("got %q, want %q", got, c[1])
		}
	}
}

// Excel refuses a longer name, or one with any of these.
func TestSheetsHaveValidNames(t *testing.T) {
	names := strings.Split("About,Index,Room weeks,Lecturer weeks,Group weeks,Student weeks,Violations,Changes,"+
		"Summary,Sections,By lecturer,Names,Enrolment,Class lists,Students", ",")
	for _, tag := range Tags() {
		for _, sheet := range names {
			if name := In(tag).T(sheet); len([]rune(name+" 10")) > 31 || strings.ContainsAny(name, `:\/?*[]'`) {
				t.Errorf("%s: no sheet can be called %q", tag, name)
			}
		}
	}
}

func TestSpanish(t *testing.T) {
	es, day := In("es"), model.NewDate(2026, 9, 2)
	slot := model.Slot{Days: model.Mon | model.Tue | model.Wed, Start: 420, End: 510, Weeks: model.OddWeeks}
	labels := model.Labels{
		{Day: model.Mon, Name: "D1"}, {Start: 420, End: 460, Name: "1st"}, {Start: 470, End: 510, Name: "2nd"},
	}
	for _, c := range [][2]string{
		{es.Slot(slot), "lun–mié 07:00–08:30, semanas impares"},
		{es.FullDate(day), "miércoles 2 de septiembre de 2026"},
		{es.Count(1, "section") + ", " + es.Count(0, "section"), "1 sección, 0 secciones"},
		{es.T("{number} of {total}", "{total}", 2), "{total} de 2"},
		{English.PlainSlot(slot), slot.String()},
		{es.With(labels).Slot(slot), "D1 mar mié 1st a 2nd en semanas impares"},
		{English.With(labels).Slot(slot), labels.Slot(slot)},
		{In("../languages/es").Tag, "en"},
	} {
		if c[0] != c[1] {
			t.Errorf("got %q, want %q", c[0], c[1])
		}
	}
}
