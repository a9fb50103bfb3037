package schedule

import (
	"slices"
	"strings"
	"sync"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"timetabledb/db/formats/internal/lazy"
)

// field is what a column holds, under the name that --map uses.
type field string

const (
	fieldTerm      field = "term"
	fieldYear      field = "year"
	fieldClass     field = "course_section"
	fieldCourse    field = "course"
	fieldSubject   field = "subject"
	fieldNumber    field = "number"
	fieldSection   field = "section"
	fieldTitle     field = "title"
	fieldLecturer  field = "lecturer"
	fieldFirstName field = "first_name"
	fieldLastName  field = "last_name"
	fieldRoom      field = "room"
	fieldBuilding  field = "building"
	fieldCapacity  field = "room_capacity"
	fieldStudents  field = "students"
	fieldGroups    field = "groups"
	fieldStatus    field = "status"
	fieldMeeting   field = "meeting"
	fieldDays      field = "days"
	fieldTime      field = "time"
	fieldStart     field = "start"
	fieldEnd       field = "end"
	fieldDuration  field = "duration"
	fieldDates     field = "dates"
	fieldFirstDate field = "first_date"
	fieldLastDate  field = "last_date"
)

var weekdayFields = [...]field{"monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday"}

// allFields is in the order that columns are reported.
var allFields = slices.Concat([]field{
	fieldTerm, fieldYear, fieldClass, fieldCourse, fieldSubject, fieldNumber, fieldSection, fieldTitle, fieldStatus,
	fieldLecturer, fieldFirstName, fieldLastName, fieldGroups, fieldStudents, fieldBuilding, fieldRoom, fieldCapacity,
	fieldMeeting, fieldDays, fieldTime, fieldStart, fieldEnd, fieldDuration, fieldDates, fieldFirstDate, fieldLastDate,
}, weekdayFields[:])

// usualHeaders gives each field's usual headers, the likelier first. Where one header
// serves several fields ("Start", "Materia", "Section"), the values decide.
var usualHeaders = map[field]string{
	fieldTerm: `term, term name, term desc, term description, term descr, academic term, academic period, term code, term id, strm, semester,
		semester name, quarter, trimester, periodo, periodo escolar, periodo academico, periodo lectivo, ciclo, ciclo escolar, ciclo lectivo,
		semestre, cuatrimestre, trimestre`,
	fieldYear: `year, academic year, term year, ano, anio, ano academico, curso academico`,
	fieldClass: `section name, sec name, course section, course and section, course sec, course section name, course section id, section id,
		section, class section, class, course, course id, course code, section name and title, section listing, clave grupo, materia grupo, clave`,
	fieldCourse: `course, course code, course id, catalog id, course name, crse id, course no, course number, course num, course listing,
		subject course, subj crse, subject catalog, subject and number, module code, unit code, subject code, class code, clave, clave materia,
		clave asignatura, clave curso, clave uea, cve, cve materia, cve mat, codigo, codigo asignatura, codigo materia, codigo curso, cod asignatura,
		cod materia, cod asig, cod, sigla, siglas, code, module, class, curso, materia, asignatura, uea, ramo, subject`,
	fieldSubject: `subject, subject code, subj, subj code, subject area, sec subject, course subject, subject id, prefix, course prefix, rubric,
		dept, dept code, department, department code, subject description, subject desc, materia, depto, departamento`,
	fieldNumber: `course number, course num, course no, course nbr, crse, crse numb, crse num, crse no, crse nbr, crse number, sec course no,
		catalog nbr, catalog number, catalog no, catalog num, catalog, cat nbr, cat no, catalogue number, number, num, nbr, no, course,
		numero curso, numero, curso`,
	fieldSection: `section, section code, section number, section no, section num, section nbr, sec, sect, sec no, sec num, class section,
		seq numb, seq, sequence, sequence number, grupo, gpo, seccion, secc, paralelo, comision, clave grupo, group, grp, section id,
		crn, nrc, class nbr, class number, class no, call number, synonym`,
	fieldTitle: `title, course title, crse title, section title, class title, short title, sec short title, long title, course name, class name, module name,
		module title, subject name, nombre materia, nombre asignatura, nombre curso, nombre uea, titulo, materia, asignatura, nombre,
		unidad aprendizaje, experiencia educativa, denominacion, descr, description, course description, descripcion, name, curso, course, subject`,
	fieldLecturer: `lecturer, lecturers, instructor, instructors, all instructors, instructor name, instructor names, primary instructor,
		primary instructor name, instructor full name, faculty name, sec faculty info, teacher, teachers, teacher name, professor, professors, prof,
		instr, instr name, taught by, staff, staff name, staff names, teaching staff, tutor, profesor, profesores, profesora, profesor a, profesorado, docente, docentes, catedratico,
		catedraticos, maestro, maestros, nombre profesor, nombre docente, nombre maestro, nombre catedratico, academico, titular, faculty,
		secondary instructor, additional instructors, co instructor, other instructors`,
	fieldFirstName: `instructor first name, instructor first, faculty first name, faculty first, primary instructor first name, first name,
		nombres, nombre`,
	fieldLastName: `instructor last name, instructor last, faculty last name, faculty last, primary instructor last name, last name, surname,
		apellidos, apellido, apellido paterno, primer apellido`,
	fieldRoom: `building and room, building room, bldg room, bldg rm, edificio aula, edificio salon, room, rooms, room name, room number, room no,
		room num, room nbr, room code, room id, rm, classroom, meeting room, csm room, facility id, facil id, facility, aula, aulas, salon, salones,
		sala, location, locations, location name, meeting location, venue, where, lugar, espacio, ubicacion, local`,
	fieldBuilding: `building, building code, bldg, bldg code, csm bldg, meeting building, building name, edificio, edif, pabellon`,
	fieldCapacity: `room capacity, room cap, rm cap, room size, room seats, room max, facility capacity, location capacity, capacidad aula,
		capacidad salon, capacidad sala, cupo aula, cupo salon, aforo, aforo aula`,
	fieldStudents: `students, enrolled, enrollment, enrolment, enrollment count, actual enrollment, current enrollment, total enrollment,
		enrollment total, total enrolled, tot enrl, enrl tot, enrl, enr, enrolled students, students enrolled, number of students, registered,
		act, actual, used, seats taken, active students, headcount, class size, enrolled capacity, inscritos, alumnos inscritos, inscriptos,
		matriculados, alumnos, estudiantes, numero alumnos, no alumnos, num alumnos, matricula, real size, planned size`,
	fieldGroups: `groups, student groups, student group, student sets, cohort, cohorts, cohorte`,
	fieldStatus: `section status, class status, class stat, sec status, course status, ssts code, status, estado, estatus`,
	fieldMeeting: `meeting pattern, meeting patterns, days and times, days times, day time, days time, day and time, meeting info, meeting information,
		sec meeting info, meeting times, meeting time, meetings, meets, schedule, class schedule, when, horario, horarios, dia y hora, dias y horas,
		dias y horario, time, times`,
	fieldDays: `days, day, meeting days, meeting day, days of week, day of week, weekday, weekdays, class days, mtg days, csm days, meeting pattern,
		mtg pattern, mtg pat, standard meeting pattern, pattern, pat, dias, dia, dias semana, dia semana, dias clase, frecuencia`,
	fieldTime: `time, times, meeting time, meeting times, class time, mtg time, time slot, time range, hours, horario, hora, horas, franja,
		franja horaria, hora clase, schedule`,
	fieldStart: `start, start time, begin time, begin, begins, starts, meeting start, meeting start time, meeting time start, mtg start, class start time,
		csm start time, time start, time from, from time, from, beg time, hora inicio, inicio, hora inicial, hora ini, h inicio, ini, hora entrada,
		entrada, hora comienzo, comienzo, hora desde, desde, de`,
	fieldEnd: `end, end time, ends, meeting end, meeting end time, meeting time end, mtg end, class end time, csm end time, time end, finish,
		finish time, stop, stop time, time to, to time, to, until, hora fin, fin, hora final, h fin, final, hora termino, termino, hora salida,
		salida, hora hasta, hasta, a`,
	fieldDuration: `duration, length, minutes, duracion, minutos`,
	fieldDates: `dates, meeting dates, date range, class dates, section dates, start end date, start end dates, date mm dd, date, fechas, fecha,
		periodo, vigencia`,
	fieldFirstDate: `first date, meeting start date, mtg start date, csm start date, start date, section start date, class start date, sec start date,
		course start date, begin date, start dt, date start, from date, date from, first day, ptrm start date, fecha inicio, fecha inicial,
		fecha ini, f inicio, fecha desde, start, begin, starts, from, inicio, desde`,
	fieldLastDate: `last date, meeting end date, mtg end date, csm end date, end date, section end date, class end date, sec end date,
		course end date, end dt, date end, to date, date to, last day, ptrm end date, fecha fin, fecha final, fecha termino, f fin, fecha hasta,
		end, ends, to, until, fin, termino, hasta`,
	"monday":    `monday, mon, mo, lunes, lun, lu`,
	"tuesday":   `tuesday, tue, tues, tu, martes, mar, ma`,
	"wednesday": `wednesday, wed, weds, we, miercoles, mie, mier, mi`,
	"thursday":  `thursday, thu, thur, thurs, th, jueves, jue, ju`,
	"friday":    `friday, fri, fr, viernes, vie, vi`,
	"saturday":  `saturday, sat, sa, sabado, sab`,
	"sunday":    `sunday, sun, su, domingo, dom, do`,
}

// headerRanks gives the rank of each usual header's key. Only an import pays for building it.
var headerRanks = sync.OnceValue(func() map[field]map[string]int {
	ranks := map[field]map[string]int{}
	for f, list := range usualHeaders {
		ranks[f] = map[string]int{}
		for rank, header := range slices.Backward(strings.Split(list, ",")) {
			ranks[f][headerKey(header)] = rank
		}
	}
	return ranks
})

// Words that a header may have or lack at will, and the prefixes of Banner's table columns.
var fillers = []string{"of", "the", "and", "de", "del", "la", "el", "y", "scheduled", "allocated", "ssbsect", "ssrmeet", "scbcrse"}

var camelJoint = lazy.Regexp(`(\p{Ll})(\p{Lu})`)

// headerKey reduces a header to its bare letters and digits, so that "Hora de
// Inicio", "HORA_INICIO" and "HoraDeInicio" agree. "#" is read as "no".
func headerKey(header string) string {
	all := wordsOf(camelJoint().ReplaceAllString(strings.ReplaceAll(header, "#", " no "), "$1 $2"))
	if kept := slices.DeleteFunc(slices.Clone(all), func(w string) bool { return slices.Contains(fillers, w) }); len(kept) > 0 {
		all = kept
	}
	return strings.Join(all, "")
}

// wordsOf splits text into its runs of letters and digits, in lower case and without accents.
func wordsOf(text string) []string {
	bare := strings.Map(func(r rune) rune {
		if unicode.Is(unicode.Mn, r) {
			return -1
		}
		return unicode.ToLower(r)
	}, norm.NFKD.String(text))
	return strings.FieldsFunc(bare, func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) })
}
