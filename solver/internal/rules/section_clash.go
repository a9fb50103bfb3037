package rules

import "timetabledb/solver/model"

var _ = register(Rule{
	Name: model.SectionClash, Default: model.Hard, Topic: Clashes,
	Unit:  "Two meetings of one section that overlap",
	Says:  "{what} overlap",
	Clash: &Clash{Of: model.ForSection},
})
