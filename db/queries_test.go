package db

import (
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
	"unicode"
)

// sqlc exits 0 and writes wrong SQL for a file with a letter outside ASCII, and
// for an argument in some clauses; so its output is checked against SQLite.
func TestQueriesAreASCIIAndAllPrepare(t *testing.T) {
	t.Parallel()
	s, prepared := emptyStore(t), 0
	constant := regexp.MustCompile("(?s)const \\w+ = `(-- name: .*?)`\n")
	for _, path := range got(filepath.Glob("../queries/*.sql")) {
		source := string(got(os.ReadFile(path)))
		if i := strings.IndexFunc(source, func(r rune) bool { return r > unicode.MaxASCII }); i >= 0 {
			t.Errorf("%s:%d is not ASCII", path, 1+strings.Count(source[:i], "\n"))
		}
		queries := constant.FindAllStringSubmatch(string(got(os.ReadFile("internal/query/"+filepath.Base(path)+".go"))), -1)
		same(t, "the number of queries generated from "+path, len(queries), strings.Count(source, "-- name: "))
		for _, match := range queries {
			text := match[1]
			if regexp.MustCompile(`sqlc\.|[\s(=]@\w`).MatchString(text) {
				t.Errorf("sqlc left an argument as it was in\n%s", text)
			}
			if err := s.prepares(text); err != nil {
				t.Errorf("%v in\n%s", err, text)
			}
			prepared++
		}
	}
	if prepared == 0 || s.prepares("SELECT nothing FROM terms") == nil {
		t.Error("this test cannot fail")
	}
}

func (s *Store) prepares(text string) error {
	statement, err := s.db.Prepare(text)
	if err != nil {
		return err
	}
	defer func() { _ = statement.Close() }()
	return nil
}
