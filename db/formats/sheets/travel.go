package sheets

import (
	"strconv"

	"timetabledb/db/formats/table"
	"timetabledb/solver/model"
)

// siteNames lists what a way may lead from or to: the buildings, and then the rooms.
func siteNames(rooms []model.Room) (names []string) {
	for _, room := range rooms {
		if room.Building != "" {
			names = append(names, room.Building)
		}
	}
	for _, room := range rooms {
		names = append(names, room.Name)
	}
	return names
}

func (r *reader) readTravel() {
	if r.tables[travelSheet] == nil {
		return
	}
	sites, minutes := newRegistry("building or room", roomsSheet), r.minutes(r.numbers(travelSheet))
	sites.unread = r.rooms.unread
	sites.include(siteNames(r.in.Rooms)...)
	r.each(travelSheet, func(w row) {
		from, fromOK := w.site("from", sites)
		to, toOK := w.site("to", sites)
		taken, takenOK := value(w, "minutes", minutes)
		if w.need("minutes") && fromOK && toOK && takenOK {
			r.in.Travel = append(r.in.Travel, model.Way{From: from, To: to, Minutes: taken})
			w.from("Travel")
		}
	})
	r.noteLookalikeBuildings()
}

func (w row) site(field string, sites *registry) (string, bool) {
	n, ok := w.requiredName(field)
	if !ok {
		return "", false
	}
	i, ok := w.refer(field, sites, n)
	if !ok {
		return "", false
	}
	return sites.names[i], true
}

// noteLookalikeBuildings points out a second spelling of a building, whose rooms the ways would miss.
func (r *reader) noteLookalikeBuildings() {
	first := map[string]string{}
	for i, room := range r.in.Rooms {
		key := table.Key(room.Building)
		if other, seen := first[key]; !seen {
			first[key] = room.Building
		} else if other != room.Building && r.firstMention("building", room.Building) {
			r.log.Notef(r.places["Rooms"][i], "travel takes %.60q and %.60q for two buildings; "+
				"spell them alike if they are one", other, room.Building)
		}
	}
}

func (w *writer) writeTravel() {
	sites := newSpelling()
	sites.add(siteNames(w.in.Rooms)...)
	for _, way := range w.in.Travel {
		w.add(travelSheet, sites.of(way.From), sites.of(way.To), strconv.Itoa(way.Minutes))
	}
}
