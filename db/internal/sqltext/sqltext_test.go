package sqltext

import (
	"slices"
	"testing"
)

func TestInlineReplacesOnlyParameters(t *testing.T) {
	have, err := Inline("SELECT ?2, '?1', ?1 -- ?9\n, 1 -?3, ?4, ?5", []any{"it's", true, -2, 0.5, "a\x1b"})
	want := "SELECT TRUE, '?1', 'it''s' -- ?9\n, 1 -(-2), 0.5, CAST(x'611b' AS TEXT)"
	if err != nil || have != want {
		t.Errorf("got %q and %v, want %q", have, err, want)
	}
	for _, text := range []string{"SELECT ?2", "SELECT :name", "SELECT ?"} {
		if _, err := Inline(text, []any{1}); err == nil {
			t.Errorf("%s was inlined without its argument", text)
		}
	}
}

func FuzzParseKeepsWhatItAccepted(f *testing.F) {
	for _, text := range []string{
		"SELECT :a; -- b", "'", "/*", "; SELECT [x;y], \"q\"\"\" ;;", "$", "SELECT 1;x", "\xff:\xff",
	} {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		first, err := Parse(text)
		if err != nil {
			return
		}
		again, err := Parse(first.Text)
		if err != nil || again.Text != first.Text || !slices.Equal(again.Parameters, first.Parameters) {
			t.Errorf("%q gave %+v, and that gave %+v and %v", text, first, again, err)
		}
	})
}
