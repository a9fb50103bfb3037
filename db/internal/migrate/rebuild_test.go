package migrate

import (
	"database/sql"
	"slices"
	"testing"
)

// The file's format owns nothing here, so that every name of the user's is one that the current format needs.
func TestAUsersObjectsGiveWayToNewNames(t *testing.T) {
	must := func(err error) {
		t.Helper()
		if err != nil {
			t.Fatal(err)
		}
	}
	ctx := t.Context()
	db, err := sql.Open("sqlite", ":memory:")
	must(err)
	defer func() { must(db.Close()) }()
	tx, err := db.BeginTx(ctx, nil)
	must(err)
	defer func() { must(tx.Rollback()) }()
	must(execAll(ctx, tx, `
		CREATE TABLE Rooms (pins); INSERT INTO rooms VALUES ('mine');
		CREATE TABLE my_rooms (x);
		CREATE INDEX runs_by_instance ON rooms (pins);
		CREATE VIEW broken AS SELECT * FROM gone;
		CREATE VIEW "pins" AS SELECT pins FROM rooms;
		CREATE VIEW summary AS SELECT pins.pins FROM [pins]`))
	current, err := currentSchema(ctx)
	must(err)
	r := &rebuild{tx: tx, current: current}
	must(r.reshape(ctx))
	must(execAll(ctx, tx, r.putAside...))

	want := []Renaming{
		{table, "Rooms", "my_my_Rooms"}, {index, "runs_by_instance", "my_runs_by_instance"}, {view, "pins", "my_pins"},
	}
	if !slices.Equal(r.renamed, want) {
		t.Errorf("renamed %v, want %v", r.renamed, want)
	}
	var value string
	must(tx.QueryRowContext(ctx, "SELECT pins || (SELECT count(capacity) FROM rooms) FROM summary").Scan(&value))
	if value != "mine0" {
		t.Errorf("the user's view and our table give %q", value)
	}
}
