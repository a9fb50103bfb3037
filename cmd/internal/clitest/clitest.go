// Package clitest reads the command lines that help and the docs show, for tests.
package clitest

import (
	"regexp"
	"strings"
)

var shellWord = regexp.MustCompile(`(?:"[^"]*"|'[^']*'|[^\s"'])+`)

// Words returns what an example passes to the program, without the shell around it.
func Words(example string) []string {
	_, rest, _ := strings.Cut(example, "timetable ")
	var words []string
	for _, word := range shellWord.FindAllString(strings.TrimSuffix(rest, `)"`), -1) {
		if word == "|" || word == "<" || word == ">" || word == "#" || word == "&&" {
			break
		}
		words = append(words, strings.Trim(word, `"'`))
	}
	return words
}
