package table

import (
	"slices"
	"strings"
	"sync"
	"unicode"

	"timetabledb/db/formats/internal/lazy"
	"timetabledb/solver/model"
)

// otherWeeks spells the week from Monday on in the languages that have no alphabet of
// codes here. A day may go by any of its names, or by three letters or more of the first.
var otherWeeks = [][2]string{
	{"pt", "segunda/2a/2f terça/3a/3f quarta/4a/4f quinta/5a/5f sexta/6a/6f sábado domingo"},
	{"fr", "lundi mardi mercredi jeudi vendredi samedi dimanche"},
	{"de", "montag/mo dienstag/di mittwoch/mi donnerstag/do freitag/fr samstag/sa sonntag/so"},
	{"it", "lunedì martedì mercoledì giovedì venerdì sabato domenica"},
	{"ca", "dilluns/dl dimarts/dt dimecres/dc dijous/dj divendres/dv dissabte/ds diumenge/dg"},
	{"nl", "maandag/ma dinsdag/di woensdag/wo donderdag/do vrijdag/vr zaterdag/za zondag/zo"},
	{"sv", "måndag tisdag/tirsdag onsdag torsdag fredag lördag/lørdag söndag/søndag"},
	{"ro", "luni marți miercuri joi vineri sâmbătă duminică"},
	{"pl", "poniedziałek/pn wtorek/wt środa/śr czwartek/cz piątek/pt sobota/so niedziela/nd"},
	{"cs", "pondělí/po úterý/út středa/st čtvrtek/čt pátek/pá sobota/so neděle/ne"},
	{"tr", "pazartesi/pzt salı/sali çarşamba/çrş perşembe/prş cuma/cum cumartesi/cmt pazar/paz"},
	{"id", "senin/isnin selasa rabu kamis/khamis jumat/jumaat sabtu minggu/ahad"},
	{"el", "δευτέρα τρίτη τετάρτη πέμπτη παρασκευή σάββατο κυριακή"},
	{"ru", "понедельник/пн вторник/вт среда/ср четверг/чт пятница/пт суббота/сб воскресенье/вс"},
	{"uk", "понеділок/пн вівторок/вт середа/ср четвер/чт пятниця/пт субота/сб неділя/нд"},
	{"zh", "星期一/周一/週一 星期二/周二/週二 星期三/周三/週三 星期四/周四/週四 星期五/周五/週五 星期六/周六/週六 星期日/周日/週日"},
	{"ja", "月曜日/月曜/月 火曜日/火曜/火 水曜日/水曜/水 木曜日/木曜/木 金曜日/金曜/金 土曜日/土曜/土 日曜日/日曜/日"},
	{"ko", "월요일/월 화요일/화 수요일/수 목요일/목 금요일/금 토요일/토 일요일/일"},
}

// numberedWeeks count only when --day-codes names one, since a figure could be anything.
var numberedWeeks = []string{"1234567", "0123456", "2345671"}

// otherDays gives what each name means in each language that has it.
var otherDays = sync.OnceValue(func() map[string]codes {
	all := map[string]codes{}
	for _, language := range otherWeeks {
		known := codes{}
		for i, day := range strings.Fields(language[1]) {
			first := []rune(Key(strings.Split(day, "/")[0]))
			for n := 3; n < len(first); n++ {
				known[string(first[:n])] |= model.Mon << i
			}
		}
		for i, day := range strings.Fields(language[1]) {
			for name := range strings.SplitSeq(day, "/") {
				known[Key(name)] = model.Mon << i
			}
		}
		all[language[0]] = known
	}
	return all
})

var (
	dayPadding   = lazy.Regexp(`[ -]?feiras?\b|['’]`)
	otherJoiners = []string{"e", "et", "und", "i", "en", "ve", "dan", "и"}
)

// otherDayMeanings reads a list of days' names. It knows no ranges, so two days with a dash between are not read.
func otherDayMeanings(text string) []meaning[model.Days] {
	text = dayPadding().ReplaceAllString(strings.ToLower(text), "")
	names := strings.FieldsFunc(text, func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) })
	if len(names) == 2 && strings.Contains(text, "-") {
		return nil
	}
	var all []meaning[model.Days]
	for _, language := range otherWeeks {
		var days model.Days
		for _, name := range names {
			day := otherDays()[language[0]][name]
			if day.Count() != 1 && !slices.Contains(otherJoiners, name) {
				days = 0
				break
			}
			days |= day
		}
		if days != 0 {
			all = append(all, meaning[model.Days]{language[0], days})
		}
	}
	return all
}

// numberedDays reads figures such as "135" or "2, 4" as the days of a week that is spelt in figures.
func numberedDays(week string) Parser[model.Days] {
	return func(c Cell) (days model.Days, _ error) {
		for _, figure := range strings.TrimSuffix(c.simple(), ".0") {
			if i := strings.IndexRune(week, figure); i >= 0 {
				days |= model.Mon << i
			} else if !strings.ContainsRune(" ,;/", figure) {
				days = 0
				break
			}
		}
		if days == 0 {
			return 0, notA(c, "a set of weekdays in the figures "+week, "correct it or --day-codes")
		}
		return days, nil
	}
}
