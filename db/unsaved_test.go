package db

import "testing"

func TestUnsavedEditsAreNotOverwrittenUnseen(t *testing.T) {
	t.Parallel()
	s, ctx := fullStore(t), t.Context()
	first := got(s.Unsaved(ctx, "Fall"))
	same(t, "the first writer", got(s.KeepUnsaved(ctx, "Fall", Unsaved{first.Revision, "mine"})), true)
	same(t, "the second writer", got(s.KeepUnsaved(ctx, "Fall", Unsaved{first.Revision, "theirs"})), false)
	same(t, "what is kept", got(s.Unsaved(ctx, "Fall")), Unsaved{1, "mine"})
}
