package main

import (
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
)

// Each block of examples runs on a demo database of its own.
func TestTheExamplesOfEditingByHandWork(t *testing.T) {
	t.Parallel()
	page, err := os.ReadFile("../../docs/changes.md")
	blocks := regexp.MustCompile("(?s)```sh\n(.*?)```").FindAllStringSubmatch(string(page), -1)
	if err != nil || len(blocks) == 0 {
		t.Fatalf("no examples: %v", err)
	}
	demo := filepath.Join(t.TempDir(), "demo.db")
	runOn(t, demo, nil, "demo")
	for _, block := range blocks {
		database := filepath.Join(t.TempDir(), "copy.db")
		runOn(t, demo, nil, "backup", database)
		for line := range strings.Lines(block[1]) {
			words := regexp.MustCompile(`"[^"]*"|\S+`).FindAllString(line, -1)
			for i := range words {
				words[i] = strings.Trim(words[i], `"`)
			}
			runOn(t, database, nil, words[1:]...)
		}
	}
}
