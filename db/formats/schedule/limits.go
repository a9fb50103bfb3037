package schedule

import (
	"timetabledb/db/formats/table"
	"timetabledb/solver/model"
)

// maxClashes is far above any real schedule's clashes, which run to hundreds.
// Their number grows with the square of the rows, and every one is stored.
const maxClashes = 100_000

// checkClashes refuses a timetable with so many overlaps that a column must
// have been misread, as when a campus is taken for the room.
func checkClashes(file string, in *model.Instance, t model.Timetable) error {
	type booking struct {
		time   model.Time
		shared string
	}
	bookings, clashes := map[model.Owner][]booking{}, 0
	for _, r := range in.Refs() {
		p, section := t.At(r), &in.Sections[r.Section]
		if !p.Placed() {
			continue
		}
		var owners []model.Owner
		if p.Room != model.None {
			owners = append(owners, model.Owner{Kind: model.KindRoom, Name: in.RoomName(p.Room)})
		}
		for _, name := range in.LecturerNames(t.LecturersOf(r)) {
			owners = append(owners, model.Owner{Kind: model.KindLecturer, Name: name})
		}
		for _, g := range section.Groups {
			owners = append(owners, model.Owner{Kind: model.KindGroup, Name: in.Groups[g].Name})
		}
		b := booking{in.TimeOf(r, p.Slot), in.Meeting(r).Shared}
		for _, owner := range owners {
			for _, other := range bookings[owner] {
				if (b.shared == "" || b.shared != other.shared) && b.time.Overlaps(other.time) {
					clashes++
				}
			}
			if clashes > maxClashes {
				return table.Place{File: file}.Errorf("more than %d pairs of meetings overlap, among them those of %s %q; "+
					"check that the columns of rooms, lecturers, groups and terms are the right ones, "+
					"and correct them with --map", maxClashes, owner.Kind, owner.Name)
			}
			bookings[owner] = append(bookings[owner], b)
		}
	}
	return nil
}
