package main

import (
	"io/fs"
	"os"
	"path"
	"regexp"
	"slices"
	"strings"
	"testing"
)

const (
	projectRoot = "../../"
	manualIndex = "docs/README.md"
)

func projectFile(t *testing.T, name string) string {
	t.Helper()
	text, err := os.ReadFile(projectRoot + name)
	if err != nil {
		t.Fatal(err)
	}
	return string(text)
}

// projectFiles lists the files whose names match, from the top of the project.
func projectFiles(t *testing.T, pattern string) (names []string) {
	wanted := regexp.MustCompile(pattern)
	err := fs.WalkDir(os.DirFS(projectRoot), ".", func(name string, entry fs.DirEntry, err error) error {
		switch {
		case err != nil:
			return err
		case entry.IsDir() && slices.Contains([]string{".git", "dist", "node_modules", "testdata"}, entry.Name()):
			return fs.SkipDir
		case !entry.IsDir() && wanted.MatchString(name):
			names = append(names, name)
		}
		return nil
	})
	if err != nil || len(names) == 0 {
		t.Fatalf("no files match %s: %v", pattern, err)
	}
	return names
}

const manualPages = `^(README|docs/.*)\.md$`

func prose(page string) string { return regexp.MustCompile("(?s)```.*?```").ReplaceAllString(page, "") }

// anchors are made from headings as GitHub makes them.
func anchors(page string) (list []string) {
	dropped := regexp.MustCompile(`[^\pL\pN _-]`)
	for _, m := range regexp.MustCompile(`(?m)^#+ (.*)`).FindAllStringSubmatch(prose(page), -1) {
		list = append(list, strings.ReplaceAll(dropped.ReplaceAllString(strings.ToLower(m[1]), ""), " ", "-"))
	}
	return list
}

func checkLink(t *testing.T, from, file, anchor string) {
	t.Helper()
	if _, err := os.Stat(projectRoot + file); err != nil {
		t.Errorf("%s names %s, which does not exist", from, file)
	} else if anchor != "" && !slices.Contains(anchors(projectFile(t, file)), anchor) {
		t.Errorf("%s names %s#%s, which is no heading there", from, file, anchor)
	}
}

func TestTheManualsLinksLeadSomewhereAndReachEverything(t *testing.T) {
	t.Parallel()
	reached := map[string]bool{}
	link := regexp.MustCompile(`\]\(([^)#]*)#?([^)]*)\)`)
	for _, page := range projectFiles(t, manualPages) {
		for _, m := range link.FindAllStringSubmatch(prose(projectFile(t, page)), -1) {
			if m[1] == "" {
				checkLink(t, page, page, m[2])
			} else if !strings.Contains(m[1], "://") {
				file := path.Join(path.Dir(page), m[1])
				checkLink(t, page, file, m[2])
				reached[file] = reached[file] || page == manualIndex || path.Ext(file) != ".md" || file == manualIndex
			}
		}
	}
	for _, file := range projectFiles(t, `^docs/`) {
		if !reached[file] {
			t.Errorf("nothing links to %s; a page needs a place in %s", file, manualIndex)
		}
	}
}

func TestTheCodeNamesPagesOfTheManualThatExist(t *testing.T) {
	t.Parallel()
	mention := regexp.MustCompile(`\b(docs/[\w/-]+\.\w+)#?([\w-]*)`)
	for _, file := range projectFiles(t, `\.(go|js|json|html|sql|py|md|ya?ml)$|^\.ci/\w+$`) {
		for _, m := range mention.FindAllStringSubmatch(projectFile(t, file), -1) {
			checkLink(t, file, m[1], m[2])
		}
	}
}

// Words are counted as wc -w counts them.
func TestTheManualIsShort(t *testing.T) {
	t.Parallel()
	const mostWords = 24_000
	words := 0
	for _, page := range projectFiles(t, manualPages) {
		if text := projectFile(t, page); !strings.Contains(text, "\n<!-- Generated from ") {
			words += len(strings.Fields(text))
		}
	}
	if t.Logf("%d words", words); words > mostWords {
		t.Errorf("the README and the hand-written pages may have %d words", mostWords)
	}
}
