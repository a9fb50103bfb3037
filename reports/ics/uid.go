package ics

import (
	"cmp"
	"crypto/sha256"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"timetabledb/reports"
	"timetabledb/solver/model"
)

// uids names meetings by term, section and rank within the section, none of
// which a new time, room, lecturer or term name alters. Calendars in use depend
// on the recipe: changing it would duplicate every event in them.
type uids struct {
	s       *reports.Schedule
	spelled map[model.Key]int // how many sections fold to each key
}

func newUIDs(s *reports.Schedule) uids {
	u := uids{s, map[model.Key]int{}}
	for i := range s.Instance.Sections {
		u.spelled[folded(s.Instance.Sections[i].Key)]++
	}
	return u
}

func folded(k model.Key) model.Key {
	return model.Key{Course: model.Fold(k.Course), Section: model.Fold(k.Section)}
}

func (u uids) of(r model.Ref) string {
	key := u.s.Instance.Sections[r.Section].Key
	if u.spelled[folded(key)] == 1 {
		key = folded(key)
	}
	return derivedUID(u.s.TermID, key.Course, key.Section, strconv.Itoa(u.rank(r)))
}

func derivedUID(parts ...string) string {
	sum := sha256.Sum256([]byte(strings.Join(parts, "\x00")))
	return fmt.Sprintf("%x@timetabledb", sum[:16])
}

// rank counts the section's meetings that come before r. The order is by what a
// meeting is, then by where it was put, so that the order of a file's rows has no say.
func (u uids) rank(r model.Ref) int {
	in := u.s.Instance
	refs := make([]model.Ref, len(in.Sections[r.Section].Meetings))
	for m := range refs {
		refs[m] = model.Ref{Section: r.Section, Meeting: m}
	}
	slices.SortStableFunc(refs, func(a, b model.Ref) int {
		x, y, p, q := in.Meeting(a), in.Meeting(b), u.s.Timetable.At(a), u.s.Timetable.At(b)
		return cmp.Or(
			falseFirst(x.Optional, y.Optional),
			cmp.Compare(in.Patterns[x.Pattern].Name, in.Patterns[y.Pattern].Name),
			cmp.Compare(x.Type, y.Type),
			cmp.Compare(x.RoomType, y.RoomType),
			cmp.Compare(x.Dates.First, y.Dates.First),
			cmp.Compare(x.Dates.Last, y.Dates.Last),
			falseFirst(!p.Placed(), !q.Placed()),
			p.Slot.Compare(q.Slot),
			cmp.Compare(in.RoomName(p.Room), in.RoomName(q.Room)))
	})
	return slices.Index(refs, r)
}

func falseFirst(a, b bool) int {
	switch {
	case a == b:
		return 0
	case b:
		return -1
	}
	return 1
}
