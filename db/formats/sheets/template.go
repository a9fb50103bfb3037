package sheets

import "strings"

// templateRows has commas between cells. A row may leave out its last ones.
var templateRows = [sheetCount]string{
	coursesSheet: `
MATH 101,001,Calculus I,45,3,classroom,mathematics,,Science 1,twice weekly
MATH 101,002,Calculus I,40,3,classroom,mathematics,,Economics 1,twice weekly
CHEM 110,001,General Chemistry,45,2,classroom,chemistry,Lecturer 03,Science 1,,2,,,,lecture
CHEM 110,A,General Chemistry lab,23,,lab,,,Science 1A,,,,24,,lab,001
CHEM 110,B,General Chemistry lab,22,,lab,,,Science 1B,,,,24,,lab,001
ECON 100,001,Principles of Economics,40,3,classroom,economics,Lecturer 04,Economics 1,hour x3,3
STAT 120,001,Statistics,45,3,classroom,mathematics,Lecturer 02,Science 1,twice weekly,,ECON 120/001
ECON 120,001,Statistics for Economists,40,3,classroom,mathematics,Lecturer 02,Economics 1,twice weekly
WRIT 105,001,Academic Writing (elective),20,2,,writing,Lecturer 05,,,2
PHIL 130,001,Logic (elective),20,1,classroom,mathematics,Lecturer 01,,hour`,
	meetingsSheet: `
CHEM 110,001,hour,,,,,,,,,lecture
CHEM 110,001,hour,,,,,,,,,lecture
CHEM 110,A,lab,,,,,,,,,lab,chemistry lab,,odd | even
CHEM 110,B,lab,,,,,,,,,lab,chemistry lab,,odd | even
WRIT 105,001,hour,,classroom,B 201; B 202,,,,,,,,,,B 201=1
WRIT 105,001,hour,,,none`,
	roomsSheet: `
A 101,90,classroom,City campus
A 102,45,classroom,City campus
B 201,45,classroom,Park campus
B 202,30,classroom,Park campus
Lab 1,24,lab,Park campus`,
	timesSheet: `
twice weekly,Mon Wed | Tue Thu,09:00,15:00,90,30
hour,Mon | Tue | Wed | Thu | Fri,09:00,17:00,60
lab,Mon | Tue | Wed | Thu | Fri,09:00,17:00,120,60
lab,Fri,15:00,17:00,,,,2`,
	lecturersSheet: `
Lecturer 01,mathematics,9
Lecturer 02,mathematics; economics,9,4.5,4
Lecturer 03,chemistry
Lecturer 04,economics,,,3
Lecturer 05,writing
Assistant 01,chemistry lab,4,,,CHEM 110`,
	groupsSheet: `
Science 1,Natural Sciences,6
Science 1A,Natural Sciences,,Science 1
Science 1B,Natural Sciences,,Science 1
Economics 1,Economics,6`,
	availabilitySheet: `
lecturer,Lecturer 01,Fri,,,,,unavailable
lecturer,Lecturer 03,Mon-Fri,09:00,13:00,,,prefer
lecturer,Lecturer 05,Tue Thu,,,,,only
group,Economics 1,Thu,12:00,18:00,,,avoid
room,A 102,,,,2027-03-01,2027-03-12,unavailable`,
	rulesSheet: `
travel,hard
student-clash,hard
break,hard,group,,,60,,12:00,14:00
days-apart,3,section,CHEM 110/001,lecture,2`,
	pinsSheet: `
MATH 101,001,1,Mon Wed,09:00,,A 101`,
	termSheet: `
first_day,2027-01-11
last_day,2027-05-07
timezone,America/Mexico_City
period_minutes,60`,
	holidaysSheet: `
2027-03-22,2027-03-26,Spring break`,
	travelSheet: `
City campus,Park campus,30`,
	studentsSheet: `
Student 01,Science 1A,WRIT 105; PHIL 130
Student 02,Science 1B,WRIT 105; PHIL 130
Student 03,Economics 1,WRIT 105`,
}

// Template is a small synthetic term that uses every sheet but labels, for a user to type over.
func Template() *Book {
	const preface = "The rows in this workbook are a synthetic example. " +
		"Type over them, and delete those that you do not need."
	b := &Book{preface: preface, extended: true}
	for sheet, rows := range templateRows {
		for line := range strings.Lines(strings.TrimSpace(rows)) {
			b.add(sheet, strings.Split(strings.TrimSpace(line), ",")...)
		}
	}
	b.addWeights(nil)
	return b
}
