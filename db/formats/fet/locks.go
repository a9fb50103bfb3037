package fet

import (
	"bytes"
	"cmp"
	"encoding/xml"
	"fmt"
	"io"
	"slices"

	"timetabledb/db/formats/table"
	"timetabledb/solver/model"
	"timetabledb/solver/words"
)

// lock is a hard constraint that holds one activity to a time, or to a room.
type lock struct {
	*node
	of   *activity
	slot model.Slot
	room string
}

func (r *reader) locks() (all []lock) {
	for _, n := range r.constraints() {
		if n.tag != timeLock && n.tag != roomLock || r.weigh(n) != model.Hard {
			continue
		}
		for _, a := range r.listed(n) {
			if n.tag == roomLock {
				all = append(all, lock{node: n, of: a, room: n.get("Room")})
			} else if day, hour := r.start(n); day != model.None && hour != model.None {
				all = append(all, lock{node: n, of: a, slot: r.slot(day*len(r.hours.list)+hour, a.periods)})
			}
		}
	}
	return all
}

// open reads a file that a term came from, and finds each activity's meeting in the term.
func open(d *document, in *model.Instance, log *table.Log) (*reader, []model.Ref, error) {
	r, err := d.begin(Options{}, log)
	if err != nil {
		return nil, nil, err
	}
	index, refs := in.SectionIndex(), make([]model.Ref, len(r.activities))
	for i, a := range r.activities {
		if refs[i].Section = index.Find(a.key()); refs[i].Section == model.None {
			r.problemf(a.node, "the term has no section %v for activity %d; give the file that the term came from, "+
				"or make the activity inactive", a.key(), a.id)
		} else if len(in.Sections[refs[i].Section].Meetings) != 1 {
			r.problemf(a.node, "%v no longer has one meeting, as activity %d has; give it one", a.key(), a.id)
		}
	}
	return r, refs, log.Err()
}

// ReadTimetable reads a file's locks as a timetable of a term that has its activities. Its error is table.Problems.
func ReadTimetable(path string, in *model.Instance, log *table.Log) (model.Timetable, error) {
	d, err := load(path)
	if err != nil {
		return nil, err
	}
	return d.timetable(in, log)
}

func (d *document) timetable(in *model.Instance, log *table.Log) (model.Timetable, error) {
	r, refs, err := open(d, in, log)
	if err != nil {
		return nil, err
	}
	t, rooms := model.NewTimetable(in), in.RoomIndex()
	for _, l := range r.locks() {
		switch p, room := t.At(refs[l.of.section]), rooms.Find(l.room); {
		case l.tag == timeLock && (p.Placed() && p.Slot != l.slot || l.slot.End > r.clock(len(r.hours.list))):
			r.problemf(l.node, "activity %d is locked to two times, or past the end of the day; correct that", l.of.id)
		case l.tag == timeLock:
			p.Slot = l.slot
		case r.virtual[l.room]:
			log.Notef(r.place(l.node), "activity %d gets no room: %s", l.of.id, whyNotVirtual)
		case room == model.None || p.Room != model.None && p.Room != room:
			r.problemf(l.node, "activity %d is locked to %.60q, which the term lacks, or to two rooms", l.of.id, l.room)
		default:
			p.Room = room
		}
	}
	loose := 0
	for _, ref := range refs {
		if !t.At(ref).Placed() {
			*t.At(ref), loose = model.Unplaced(), loose+1
		}
	}
	if loose == len(refs) {
		log.Problemf(r.at, "no activity is locked to a time, so the file holds no timetable; "+
			"give the ..._data_and_timetable.fet that FET saves, or read this one with import")
	} else if loose > 0 {
		log.Notef(r.at, "%d of %d activities are not locked to a time, and stay unplaced", loose, len(refs))
	}
	return t, log.Err()
}

// splice puts text in place of some of a file's bytes.
type splice struct {
	begin, end int
	text       string
}

// Write copies the file at a path, and locks each of its activities where the timetable has it. A lock of the file's
// that says otherwise is removed, and every other byte is kept. It returns what the user should be warned of.
func Write(w io.Writer, onto string, in *model.Instance, t model.Timetable) (warnings []string, err error) {
	d, err := load(onto)
	if err != nil {
		return nil, err
	}
	return d.write(w, in, t)
}

func (d *document) write(w io.Writer, in *model.Instance, t model.Timetable) (warnings []string, err error) {
	var log table.Log
	r, refs, err := open(d, in, &log)
	if err != nil {
		return nil, err
	}
	var splices []splice
	held := map[lock]bool{}
	for _, l := range r.locks() {
		switch p := t.At(refs[l.of.section]); {
		case !p.Placed() || r.virtual[l.room]:
		case l.tag == timeLock && l.slot == p.Slot || l.tag == roomLock && l.room == in.RoomName(p.Room):
			held[lock{of: l.of, slot: l.slot, room: l.room}] = true
		case len(splices) == 0 || splices[len(splices)-1].begin != l.begin:
			splices = append(splices, splice{begin: l.begin, end: l.end})
		}
	}
	warn := func(n int, noun, what string) {
		if n > 0 {
			warnings = append(warnings, fmt.Sprintf(what, words.Count(n, noun)))
		}
	}
	warn(len(splices), "lock", "the timetable does not keep %s of the original, so the new file does not either")
	var times, rooms bytes.Buffer
	unplaced, restaffed := 0, 0
	for i, a := range r.activities {
		if p := t.At(refs[i]); p.Placed() {
			r.lock(a, p.Slot, in.RoomName(p.Room), held, &times, &rooms)
		} else {
			unplaced++
		}
		given, named := in.LecturerNames(t.LecturersOf(refs[i])), r.in.LecturerNames(a.teachers)
		if !slices.Equal(slices.Sorted(slices.Values(given)), slices.Sorted(slices.Values(named))) {
			restaffed++
		}
	}
	warn(unplaced, "meeting", "the timetable has no time for %s, which FET will place itself")
	warn(restaffed, "meeting", "the timetable has other lecturers for %s, and the file keeps its own")
	warn(len(in.Refs())-len(refs), "meeting", "the file has no activity for %s of the timetable")
	if err := log.Err(); err != nil {
		return nil, err
	}
	return warnings, d.copy(w, append(splices, d.extend(timeList, times.String()), d.extend(spaceList, rooms.String())))
}

// lock writes the locks that an activity does not have yet.
func (r *reader) lock(a *activity, slot model.Slot, room string, held map[lock]bool, times, rooms *bytes.Buffer) {
	cell, ok := r.cell(slot, a.periods)
	if hours := len(r.hours.list); !ok {
		r.problemf(a.node, "%v is at %v, which is not %s of the file's week; move it, or give the file that the term "+
			"came from", a.key(), slot, words.Count(a.periods, "period"))
	} else if !held[lock{of: a, slot: slot}] {
		writeLock(times, timeLock, a, "Preferred_Day", r.days.list[cell/hours], "Preferred_Hour", r.hours.list[cell%hours])
	}
	if room == "" || held[lock{of: a, room: room}] {
		return
	}
	if _, ok := r.find(&r.rooms, a.node, room); ok {
		writeLock(rooms, roomLock, a, "Room", room)
	}
}

// writeLock takes each field's tag and then its text. The lock is not permanent, so that FET can unlock it.
func writeLock(out *bytes.Buffer, kind string, a *activity, fields ...string) {
	fields = slices.Concat([]string{"Weight_Percentage", "100", "Activity_Id", a.key().Section}, fields,
		[]string{"Permanently_Locked", "false", "Active", "true", "Comments", ""})
	fmt.Fprintf(out, "<%s>\n", kind)
	for field := range slices.Chunk(fields, 2) {
		fmt.Fprintf(out, "\t<%s>", field[0])
		_ = xml.EscapeText(out, []byte(field[1])) // a buffer takes every write
		fmt.Fprintf(out, "</%s>\n", field[0])
	}
	fmt.Fprintf(out, "</%s>\n", kind)
}

// extend adds text to the end of a list, which may be missing or have no closing tag.
func (d *document) extend(tag, text string) splice {
	whole := fmt.Sprintf("<%s>\n%s</%s>\n", tag, text, tag)
	switch list := d.root.first(tag); {
	case list == nil:
		return splice{d.root.closing, d.root.closing, whole}
	case list.closing == list.end:
		return splice{list.begin, list.end, whole}
	default:
		return splice{list.closing, list.closing, text}
	}
}

func (d *document) copy(w io.Writer, splices []splice) error {
	slices.SortStableFunc(splices, func(a, b splice) int { return cmp.Compare(a.begin, b.begin) })
	var out []byte
	done := 0
	for _, s := range splices {
		out, done = append(append(out, d.data[done:s.begin]...), s.text...), s.end
	}
	_, err := w.Write(append(out, d.data[done:]...))
	return err
}
