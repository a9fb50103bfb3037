package words_test

import (
	"strings"
	"testing"

	"timetabledb/solver/words"
)

func TestSpelling(t *testing.T) {
	names := strings.Fields("A B C D E F G")
	for _, c := range []struct{ got, want string }{
		{words.Count(0, "room"), "0 rooms"},
		{words.Count(1, "class"), "1 class"},
		{words.Count(2, "class"), "2 classes"},
		{words.Count(2, "inherited clash"), "2 inherited clashes"},
		{words.Count(3, "match"), "3 matches"},
		{words.Hours(100), "1.67 h"},
		{words.Named("student", "2027-13"), "student 2027-13"},
		{words.Named("student", "S1"), "S1"},
		{words.And(nil), ""},
		{words.And(names[:1]), "A"},
		{words.Or(names[:3]), "A, B or C"},
		{words.List(names[:6]), "A, B, C, D, E and F"},
		{words.List(names), "A, B, C, D, E and 2 more"},
	} {
		if c.got != c.want {
			t.Errorf("got %q, want %q", c.got, c.want)
		}
	}
}
