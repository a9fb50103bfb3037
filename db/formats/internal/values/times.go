package values

import (
	"slices"
	"strings"

	"timetabledb/db/formats/internal/lazy"
	"timetabledb/solver/model"
)

const clockShape = `(?:(?:12 ?)?noon|\d{1,2}(?:[:.h]?\d\d|[.,]5)?(?::\d\d)?` +
	`(?:[ :]?[ap]\.? ?m\b\.?|[ap]\b| ?(?:hrs?|hs)\b\.?|h\b)?)`

var (
	spanShape = lazy.Regexp(`(?i)` + clockShape +
		`(?:\s*[\p{Pd}~]+\s*|\s+(?:to|a|a las|hasta|[aà]s|até|bis)\s+)` + clockShape)
	clearClock = lazy.Regexp(`(?i)\d[:h]\d\d|\d ?[ap]\.? ?m\b`)
)

// HasClock reports whether the text has what can only be a time of day, such as 9:00 or 9 am.
func HasClock(text string) bool { return HasDigit(text) && clearClock().MatchString(text) }

// FindSpans returns where the ranges of clock times are. Beside one that is
// clearly a time, a bare "2-104" is a room.
func FindSpans(text string) [][]int {
	digitAt := func(i int) bool { return i >= 0 && i < len(text) && '0' <= text[i] && text[i] <= '9' }
	isClear := func(at []int) bool { return HasClock(text[at[0]:at[1]]) }
	inNumber := func(at []int) bool { return digitAt(at[0]-1) || digitAt(at[1]) }
	spans := slices.DeleteFunc(spanShape().FindAllStringIndex(text, -1), inNumber)
	if slices.ContainsFunc(spans, isClear) {
		return slices.DeleteFunc(spans, func(at []int) bool { return !isClear(at) })
	}
	for i := len(spans) - 1; i > 0; i-- {
		if gap := text[spans[i-1][1]:spans[i][0]]; strings.Trim(gap, " ") == "/" || strings.HasSuffix(gap, "(") {
			spans = slices.Delete(spans, i, i+1)
		}
	}
	return spans
}

var (
	weekWord      = lazy.Regexp(`(?i)(teaching )?(weeks?|wks?|semanas?|semaines?|wochen?|kw)\.?:?|\bw|[()\[\]周]`)
	oddWeeks      = lazy.Regexp(`^(odd|impar(es)?|impaires?|ungerade|单)$`)
	evenWeeks     = lazy.Regexp(`^(even|par(es)?|paires?|gerade|双)$`)
	everyWeek     = lazy.Regexp(`^(every|each|all|ly|todas( las)?|l)$`) // what is left of "weekly" and "semanal"
	alternateWeek = lazy.Regexp(`(?i)\(?\b(alternat(e|ing) weeks?|every (other|second|2) weeks?|fortnightly|` +
		`bi-?weekly|quincenal|quinzenal)\b\)?`)
)

// Weeks reads "1-5, 7-12", "Wk 3", "Odd Weeks" or "Every Week", for which it gives zero.
func Weeks(text string) (weeks model.Weeks, ok bool) {
	bare := weekWord().ReplaceAllString(text, " ")
	switch plain := Plain(bare); {
	case oddWeeks().MatchString(plain):
		return model.OddWeeks, true
	case evenWeeks().MatchString(plain):
		return model.EvenWeeks, true
	case everyWeek().MatchString(plain):
		return 0, true
	}
	weeks, err := model.ParseWeeks(bare)
	return weeks, err == nil && weeks != 0
}

// NamesWeeks reports whether the text gives weeks and says so, as "Weeks 1-6" does and "1-6" does not.
func NamesWeeks(text string) bool {
	_, ok := Weeks(text)
	return ok && len(strings.Trim(Plain(text), "0123456789 ")) > 1
}

// CutAlternate takes a phrase such as "(Alternate weeks)" out of the text.
func CutAlternate(text string) (rest string, found bool) {
	rest = alternateWeek().ReplaceAllString(text, "")
	return rest, len(rest) != len(text)
}
