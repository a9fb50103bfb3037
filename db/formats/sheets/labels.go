package sheets

import "timetabledb/solver/model"

func (r *reader) readLabels() {
	clocks := r.options.Clocks(r.cells(labelsSheet, "start", "end"))
	r.each(labelsSheet, func(w row) {
		if when, ok := w.slot(clocks, model.Slot{}); w.need("label") && ok {
			label := model.Label{Day: when.Days, Start: when.Start, End: when.End, Name: parseText(w.text("label"))}
			r.in.Calendar.Labels = append(r.in.Calendar.Labels, label)
			w.from("Labels")
		}
	})
}

func (w *writer) writeLabels() {
	for _, l := range w.in.Calendar.Labels {
		if l.Day != 0 {
			w.add(labelsSheet, spellText(l.Name), l.Day.String())
		} else {
			w.add(labelsSheet, spellText(l.Name), "", clock(l.Start), clock(l.End))
		}
	}
}
