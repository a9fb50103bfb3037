package app

import (
	"timetabledb/db/formats/schedule"
	"timetabledb/db/formats/sheets"
	"timetabledb/db/formats/table"
	"timetabledb/solver/model"
	"timetabledb/solver/words"
)

// ImportRooms adds the sizes, types and buildings of a rooms sheet to a term, and any rooms that are new. What the
// sheet leaves out stays as it is. It has no dry run.
func ImportRooms(j *Job, o ImportOptions) (*Revision, error) {
	if err := o.Reading.Validate(); err != nil {
		return nil, &InvalidError{err}
	}
	var log table.Log
	rooms, err := sheets.ReadRooms(o.Path, o.Reading, &log)
	if j.noteReading(&log); err != nil {
		return nil, err
	}
	store, err := j.open()
	if err != nil {
		return nil, err
	}
	var added []string
	in, changed, err := store.Revise(j.ctx, o.Term, "rooms of "+sourceName(o.Path), func(in *model.Instance) error {
		known := each(in.Rooms, func(r model.Room) string { return r.Name })
		in.Rooms = schedule.WithDetails(in.Rooms, rooms)
		for _, room := range in.Rooms[len(known):] {
			added = append(added, room.Name+DidYouMean(room.Name, known))
		}
		return nil
	})
	if err != nil {
		return nil, err
	}
	if j.recordSource(o.Path, false, in.Term); !changed {
		j.sayf("%s already has these details; nothing was stored.", in.Term)
		return revisionOf(in, nil), nil
	}
	j.sayf("Stored instance %d of %s, with the details of %s.", in.Number, in.Term, words.Count(len(rooms), "room"))
	for _, room := range added {
		j.sayf("  a new room: %s", room)
	}
	if !in.Derived {
		j.notef("Make the same change in the term's own rooms sheet, which the next import takes as the whole truth.")
	}
	return revisionOf(in, nil), nil
}
