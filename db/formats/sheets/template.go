package sheets

import "strings"

var templateRows = [sheetCount]string{
	coursesSheet: `
MATH 101|001|Calculus I|45|3|classroom|mathematics||Science 1|twice weekly||
MATH 101|002|Calculus I|40|3|classroom|mathematics||Economics 1|twice weekly||
CHEM 110|001|General Chemistry|24|5|classroom; lab|chemistry|Lecturer 03|Science 1|twice weekly; lab||
ECON 100|001|Principles of Economics|60|3|classroom|economics|Lecturer 04|Economics 1|hour x3|3|
STAT 120|001|Statistics|24|3|classroom|mathematics|Lecturer 02|Science 1|twice weekly||ECON 120/001
ECON 120|001|Statistics for Economists|30|3|classroom|mathematics|Lecturer 02|Economics 1|twice weekly||
WRIT 105|001|Academic Writing|25|2||writing|Lecturer 05|Science 1; Economics 1||2|`,
	meetingsSheet: `
WRIT 105|001|hour||classroom|B 201; B 202|||||
WRIT 105|001|hour|||none|||||`,
	roomsSheet: `
A 101|70|classroom|Main
B 201|45|classroom|Annex
B 202|30|classroom|Annex
Lab 1|24|lab|Annex`,
	timesSheet: `
twice weekly|Mon Wed|09:00|10:30
twice weekly|Mon Wed|10:30|12:00
twice weekly|Tue Thu|09:00|10:30
twice weekly|Tue Thu|10:30|12:00
hour|Mon|12:00|13:00
hour|Tue|12:00|13:00
hour|Wed|12:00|13:00
hour|Thu|12:00|13:00
hour|Fri|09:00|10:00
hour|Fri|10:00|11:00
lab|Thu|13:00|15:00
lab|Fri|11:00|13:00`,
	lecturersSheet: `
Lecturer 01|mathematics|9||
Lecturer 02|mathematics; economics|9|4.5|4
Lecturer 03|chemistry|||
Lecturer 04|economics|||3
Lecturer 05|writing|||`,
	groupsSheet: `
Science 1|Natural Sciences|6
Economics 1|Economics|6`,
	availabilitySheet: `
lecturer|Lecturer 01|Fri|||||unavailable
lecturer|Lecturer 03|Mon-Fri|09:00|13:00|||prefer
group|Economics 1|Thu|12:00|18:00|||avoid
room|B 202||||2027-03-01|2027-03-12|unavailable`,
	pinsSheet: `
MATH 101|001|1|Mon Wed|09:00||A 101|`,
	termSheet: `
first_day|2027-01-11
last_day|2027-05-07
timezone|America/Mexico_City
period_minutes|60`,
	holidaysSheet: `
2027-03-22|2027-03-26|Spring break`,
}

// Template is a small synthetic term that uses every sheet, for a user to type over.
func Template() *Book {
	const preface = "The rows in this workbook are a synthetic example. " +
		"Type over them, and delete those that you do not need."
	b := &Book{preface: preface}
	for sheet, rows := range templateRows {
		for line := range strings.Lines(strings.TrimSpace(rows)) {
			b.add(sheet, strings.Split(strings.TrimSpace(line), "|")...)
		}
	}
	b.addWeights(nil)
	return b
}
