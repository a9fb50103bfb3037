package sheets

import (
	"strings"

	"timetabledb/db/formats/table"
)

// The sheets, in the order that a workbook has them.
const (
	coursesSheet = iota
	meetingsSheet
	roomsSheet
	timesSheet
	lecturersSheet
	groupsSheet
	availabilitySheet
	rulesSheet
	pinsSheet
	termSheet
	holidaysSheet
	travelSheet
	studentsSheet
	labelsSheet
	sheetCount

	// From here on, a sheet is written only if it has rows.
	firstExtraSheet = travelSheet
)

const notesName = "notes"

// layout describes a sheet to the reader, the writer and the workbook's notes alike.
type layout struct {
	name     string
	synonyms string // separated by commas
	required bool
	about    string
	columns  []column
}

type column struct {
	name     string
	synonyms string
	traits   trait
	about    string
}

type trait uint8

const (
	optional trait = 0
	required trait = 1 << iota
	numeric
	extra // written only if the term uses it; such columns come last
)

var (
	courseColumn = column{"course",
		"course code, course id, code, curso, clave, código, clave materia, código asignatura, materia, asignatura",
		required, "The course's code."}
	sectionColumn = column{"section",
		"section code, sec, sección, paralelo, comisión, grupo",
		optional, "Tells the sections of one course apart."}
	typeColumn = column{"room_type",
		"room types, type of room, tipo de aula, tipo aula, tipo de salón, tipo de sala",
		optional, "The type of room that it needs."}
	firstColumn = column{"first_date",
		"start date, from date, first day, fecha inicio, fecha de inicio, fecha inicial, primera fecha",
		optional, "Its first date, as 2027-01-11; empty follows the term."}
	lastColumn = column{"last_date",
		"end date, to date, last day, fecha fin, fecha de fin, fecha final, última fecha",
		optional, "Its last date; empty follows the term."}
	dailyColumn = column{"max_daily_hours",
		"maximum daily hours, max hours per day, horas diarias máximas, max horas diarias, máximo de horas diarias, " +
			"max horas día",
		numeric, "The most hours in one day."}
)

const (
	daysWords     = "day, weekdays, weekday, días, día"
	startWords    = "start time, begin, begins, from, inicio, hora inicio, hora de inicio, desde"
	endWords      = "end time, finish, ends, to, until, fin, hora fin, hora de fin, hasta, término"
	roomWords     = "room name, classroom, aula, salón, sala"
	lecturerWords = "lecturers, instructor, instructors, teacher, professor, faculty, " +
		"profesor, profesores, docente, docentes, maestro, catedrático"
	weeksWords   = "week, semanas, semana"
	patternWords = "time pattern, patrón, franja"
)

var layouts = [sheetCount]layout{
	coursesSheet: {"courses", "course, sections, cursos, materias, asignaturas, secciones", true,
		"A row for each section on offer.", []column{
			courseColumn, sectionColumn,
			{"title", "course title, course name, name, título, nombre, nombre del curso, materia, asignatura", optional,
				"The course's name."},
			{"students", "enrolment, enrollment, enrolled, class size, size, estudiantes, alumnos, inscritos, matriculados",
				numeric, "How many are expected."},
			{"hours", "weekly hours, hours per week, horas, horas semanales, horas por semana", numeric,
				"The hours that it needs in a week."},
			{"room_type", typeColumn.synonyms, optional, "The type of room that it needs: one, or one for each meeting."},
			{"profile", "lecturer profile, perfil", optional, "What its lecturer must be qualified in."},
			{"lecturer", lecturerWords, optional, "Who teaches it. Empty lets the solver choose, and none means nobody yet."},
			{"groups", "group, student groups, cohorts, curricula, grupos, cohortes", optional,
				"The groups of students who all attend it."},
			{"meetings", "meeting, patterns, pattern, sesiones, reuniones, patrones, patrón", optional,
				"A pattern for each meeting. lecture x3; lab is four meetings, and friday? is an optional one."},
			{"min_days", "minimum days, días mínimos, mín días, mínimo de días", numeric,
				"The fewest days to spread its meetings over."},
			{"taught_with", "cross listed with, impartido con, impartida con, se imparte con, junto con", optional,
				"Sections, as COURSE/SECTION, that share all its meetings."},
			{"limit", "student limit, enrolment limit, enrollment limit, class limit, max students, maximum students, " +
				"max enrolment, max enrollment, límite, límite de alumnos, máximo de alumnos, máximo de estudiantes, cupo máximo",
				extra | numeric, "The most students that it may be given. Where it is empty, the solver goes by students."},
			{"setup", "config, configuration, configuración", extra,
				"Any word, for a course that can be taken in several ways. A student's sections are all of one setup."},
			{"component", "subpart, section type, componente, tipo de sección", extra,
				"Any word, such as lecture or lab. A student takes one section of each of a course's components."},
			{"parent", "parent section, linked section, sección padre, sección principal, depende de", extra,
				"The section of this course that its students must attend too, such as a lab's lecture."},
		}},
	meetingsSheet: {"meetings", "meeting, sesiones, reuniones", false,
		"A row for each meeting, for sections that need more than the meetings column can say.", []column{
			courseColumn, sectionColumn,
			{"pattern", patternWords, required, "The pattern whose times it may take."},
			{"optional", "opcional", optional, "yes if it may be left out."},
			typeColumn,
			{"rooms", "allowed rooms, room, aulas, salones, salas, aulas permitidas, aula, salón", optional,
				"The only rooms that it may use, or none if it needs no room."},
			{"usual_rooms", "aulas habituales, salones habituales, salas habituales", optional,
				"The rooms that it should keep to."},
			firstColumn, lastColumn,
			{"shared", "compartida, compartido", optional,
				"A label. Meetings with the same one are taught together in one room."},
			{"same_time", "misma hora, simultánea, simultáneo", optional,
				"A label. Meetings with the same one are one class held in several rooms."},
			{"type", "meeting type, tipo de sesión", extra, "Any word, such as lecture or lab, by which rules pick meetings."},
			{"profile", "lecturer profile, perfil", extra,
				"What its lecturer must be qualified in, if that is not the section's profile."},
			{"lecturer", lecturerWords, extra, "Who teaches it, if not the section's lecturer."},
			{"weeks", weeksWords, extra, "As 1-5,7-12 or odd or even; odd | even lets the solver choose. Empty is every week."},
			{"room_costs", "room cost, room penalties, costes de aulas, costos de aulas, costos de salones", extra,
				"What it costs to take a room, as A 101=4; Lab=2. Other rooms cost nothing."},
		}},
	roomsSheet: {"rooms", "room, classrooms, aulas, salones, salas", true, "A row for each room.", []column{
		{"room", roomWords + ", name, nombre", required, "The room's name."},
		{"capacity", "seats, room capacity, size, capacidad, cupo, aforo, plazas", numeric,
			"How many it seats; empty if unknown."},
		{"type", "types, room type, tipo, tipos, tipo de aula, kind", optional, "The types of room that it counts as."},
		{"building", "site, edificio", optional, "Where it is."},
	}},
	timesSheet: {"times", "time, patterns, time slots, horarios, horas, tiempos, franjas, patrones", true,
		"A row for each time that a pattern allows.", []column{
			{"pattern", patternWords + ", name, nombre", required, "The name of a list of times."},
			{"days", daysWords, required, "The days on which one meeting is held, as Mon Wed or Mon-Thu."},
			{"start", startWords, required, "As 09:00."},
			{"end", endWords, required, "As 10:30."},
			{"length", "longitud", extra | numeric,
				"The minutes that one meeting lasts. With it, the row offers every start from start that ends by end."},
			{"step", "paso", extra | numeric, "The minutes from one start to the next; empty is the length."},
			{"weeks", weeksWords, extra, "As 1-5,7-12 or odd or even; odd | even offers both. Empty is every week."},
			{"cost", "coste, costo", extra | numeric,
				"What it costs to take one of these times. It also reprices those that an earlier row gave."},
		}},
	lecturersSheet: {"lecturers", "lecturer, instructors, teachers, faculty, profesores, docentes, maestros", false,
		"A row for each lecturer.", []column{
			{"lecturer", lecturerWords + ", name, nombre", required, "The lecturer's name."},
			{"profiles", "profile, perfiles, perfil", optional, "What they are qualified in."},
			{"max_hours", "maximum hours, max weekly hours, horas máximas, máx horas, máximo de horas", numeric,
				"The most hours in a week."},
			dailyColumn,
			{"max_days", "maximum days, días máximos, máx días, máximo de días", numeric, "The most days in a week."},
			{"courses", "allowed courses, cursos permitidos", extra,
				"The only courses that they may be given; empty allows all."},
			{"min_hours", "minimum hours, min weekly hours, horas mínimas", extra | numeric,
				"The fewest hours in a week, for the rule min-load."},
		}},
	groupsSheet: {"groups", "group, student groups, curricula, grupos", false,
		"A row for each group of students who attend the same sections.", []column{
			{"group", "grupo, name, nombre", required, "The group's name."},
			{"program", "programme, degree, programa, carrera", optional, "What they study."},
			dailyColumn,
			{"parent", "parents, parent group, part of, grupo padre", extra,
				"The group that this is part of. It attends all that its parent attends."},
		}},
	availabilitySheet: {"availability", "blocks, disponibilidad, bloqueos", false,
		"When someone or something is unavailable, or would rather be used or not.", []column{
			{"kind", "type, tipo, clase", required, "lecturer, room, group or course."},
			{"name", "nombre", required, "Which one."},
			{"days", daysWords, optional, "Empty means every day."},
			{"start", startWords, optional, "Empty means from the start of the day."},
			{"end", endWords, optional, "Empty means to the end of the day."},
			firstColumn, lastColumn,
			{"level", "nivel", required, "unavailable, avoid or prefer."},
			{"weeks", weeksWords, extra, "As 1-5,7-12 or odd or even. Empty is every week."},
		}},
	rulesSheet: {"rules", "rule, weights, reglas, pesos", false,
		"What a timetable is judged on. A rule that is left out has its default weight.", []column{
			{"rule", "regla, name, nombre", required, "The rule's name."},
			{"weight", "peso", required | numeric, "The cost of breaking it once, or hard, or off."},
			{"for", "applies to, para", extra,
				"lecturer, group, course, section, room or student, each judged by itself, or classes for one set of meetings."},
			{"name", "names, nombre", extra,
				"Which ones; empty is every one. A section is COURSE/SECTION, and its second meeting COURSE/SECTION#2."},
			{"type", "types, meeting type, tipo", extra, "Keeps the rule to meetings of these types."},
			{"value", "values, valor", extra | numeric, "The rule's number. The notes sheet says what it is for each rule."},
			{"days", daysWords, extra, "Keeps the rule to these days."},
			{"start", startWords, extra, "Keeps the rule to the hours from this one."},
			{"end", endWords, extra, "Keeps the rule to the hours until this one."},
			{"count", "count over, counted over, recuento, cómputo", extra,
				"Empty or week judges each kind of week once. term counts over the whole term, where the notes sheet offers that."},
		}},
	pinsSheet: {"pins", "pin, pinned, fijos, fijados, fijaciones", false, "What the solver must leave as given.", []column{
		courseColumn, sectionColumn,
		{"meeting", "sesión, reunión", numeric, "Which of the section's meetings, counted from 1."},
		{"days", daysWords, optional, "Holds its days."},
		{"start", startWords, optional, "Holds its start."},
		{"end", endWords, optional, "Holds its end."},
		{"room", roomWords, optional, "Holds its room."},
		{"lecturer", lecturerWords, optional, "Holds the section's lecturer."},
		{"weeks", weeksWords, extra, "Holds its weeks, where it has a choice."},
	}},
	termSheet: {"term", "semester, periodo, semestre, cuatrimestre", false,
		"The term's dates and time zone, which calendars need.", []column{
			{"key", "setting, name, clave, campo, parámetro", required, "first_day, last_day, timezone or period_minutes."},
			{"value", "valor", required, "A date, a zone such as Europe/Madrid, or the minutes that count as one idle period."},
		}},
	holidaysSheet: {"holidays", "holiday, festivos, feriados, días festivos, vacaciones, asuetos", false,
		"Days without classes.", []column{
			{"date", "first date, start date, from, start, fecha, desde, inicio", required, "The day, or the first of several."},
			{"until", "last date, end date, to, end, hasta, fin", optional, "The last of several days."},
			{"name", "holiday, description, nombre, descripción, motivo", optional, "What it is called."},
			{"start", startWords, extra, "For part of a day: the time from which classes are cancelled."},
			{"end", endWords, extra, "For part of a day: the time until which they are."},
			{"runs_as", "follows, as weekday, horario de", extra, "A weekday whose classes are held in place of the day's own."},
		}},
	travelSheet: {"travel", "travel times, traslados, desplazamientos", false,
		"How long it takes to get between buildings or rooms. The rule travel allows for it.", []column{
			{"from", "origin, desde, de, origen", required, "A building or a room."},
			{"to", "destination, hasta, a, destino", required,
				"Another. The way back takes as long, unless it has a row of its own."},
			{"minutes", "travel time, mins, minutos", required | numeric, "How long the way takes."},
		}},
	studentsSheet: {"students", "student, estudiantes, alumnos", false,
		"Students who take courses beyond their group's. The solver chooses the sections that are not named here.", []column{
			{"student", "student id, student name, id, name, estudiante, alumno, matrícula, nombre", required,
				"A name or a number. Several rows for one student add up."},
			{"group", "groups, grupo, grupos", optional, "The groups whose sections they attend."},
			{"course", "courses, cursos, materias, " + courseColumn.synonyms, optional, "The courses that they take besides."},
			{"section", "sections, section code, sec, sección, secciones, paralelo, comisión", optional,
				"The section of each of those courses, in the same order. Empty lets the solver choose, " +
					"and naming a lecture leaves its lab open."},
		}},
	labelsSheet: {"labels", "etiquetas", false,
		"Names of days and of periods, which timetables show in place of weekdays and clock times.", []column{
			{"label", "name, etiqueta, nombre", required, "The name, such as Day 1 or 3rd period."},
			{"days", "day, día, días", optional, "The one weekday that it stands for; empty for a period."},
			{"start", "from, inicio", optional, "When the period starts, on every day."},
			{"end", "to, fin", optional, "When it ends."},
		}},
}

// extendedHelp explains, by sheet and column, those whose meaning an extended book takes further.
var extendedHelp = map[string]string{
	"times days":         "The days on which one meeting is held, as Mon Wed, or a choice, as Mon | Tue | Wed.",
	"times start":        "As 09:00. With a length, the earliest start.",
	"times end":          "As 10:30. With a length, the latest end.",
	"rooms building":     "Where it is, for the travel sheet.",
	"availability level": "unavailable, avoid, prefer, or only if every other time is unavailable.",
	"rules rule":         "One of the rules that the notes sheet lists. A rule may have many rows.",
	"rules value":        "The rule's number, which the notes sheet explains for each rule. Hours may be as 1:40.",
	"term key":           "first_day, last_day, timezone, period_minutes, weeks (without dates), source or source_days.",
	"term value": "A date, a zone such as Europe/Madrid, the minutes of one idle period, or a number of weeks. " +
		"source and source_days are the name and the days of a week that an ITC-2019 file gave.",
	"pins lecturer": "Holds the section's lecturer, or with a meeting, whoever teaches that one.",
}

func (l *layout) fields() []table.Field {
	fields := make([]table.Field, len(l.columns))
	for i, c := range l.columns {
		fields[i] = table.Field{Name: c.name, Synonyms: strings.Split(c.synonyms, ","), Required: c.traits&required != 0}
	}
	return fields
}
