package db

import "testing"

func TestAnUpgradeListsTheFilesThatInstancesCameFrom(t *testing.T) {
	t.Parallel()
	s, ctx := fixtureStore(t, 1), t.Context()
	first := got(s.Instances(ctx, "Otoño"))[0]
	want := ImportedFile{Term: "Otoño", Name: first.Source, HoldsTerm: !first.Derived}
	succeed(t, s.RecordImportedFiles(ctx, ImportedFile{Term: "Otoño", Name: "~", HoldsTerm: true}))
	succeed(t, s.RecordImportedFiles(ctx, ImportedFile{Term: "Otoño", Name: "~", HoldsTerm: true}))
	var files []ImportedFile
	for _, f := range got(s.ImportedFiles(ctx)) {
		if f.Term == "Otoño" {
			add(&files, f)
		}
	}
	same(t, "the files", files, []ImportedFile{want, {Term: "Otoño", Name: "~", HoldsTerm: true}})
}
