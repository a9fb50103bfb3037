package values

import "testing"

func TestLooks(t *testing.T) {
	cases := []struct {
		is      func(string) bool
		yes, no []string
	}{
		{IsNobody,
			[]string{"", "-", "TBA", "T.B.A.", "Staff", "STAFF, STAFF", "The Staff", "Staff 2", "Instructor TBD",
				"To Be Announced", "N/A",
				"POR ASIGNAR", "Maestro por asignar", "Sin profesor", "Vacante", "Pendiente", "Various", "CANCELLED"},
			[]string{"Lecturer 0", "Lecturer 07",
				"Profesor 127", "Docente 3", "Instructor A", "Faculty 2", "Staffe", "Na, Y", "Staff, A.",
				"Arrau", "王"}},
		{IsNowhere,
			[]string{"-", "TBA", "TBA TBA", "ONLINE ", "On-line", "Online Course", "BY ARR", "OFF CAMP", "Off-Campus",
				"No room needed", "En línea", "Sin aula", "Aula por asignar"},
			[]string{"Web Lab", "WEB 101", "Aula 0", "Aula 1", "VA", "Campus", "Room", "Virtual Reality Lab", "OFF 12"}},
		{IsNowhere, []string{"Web-Based Class", "Online (live)", "Mill Room TBA", "See instructor"}, []string{"Seeley Hall"}},
		{IsPerson, []string{"Dr A", "Lecturer, A B", "Given Surname; Other One"}, []string{"History of Art", "Main Hall",
			"B 104"}},
		{IsRoom, []string{"Mill Hall 215A", "C5.08", "38B0107", "Aula Magna"}, []string{"Lab", "Clay", "9:00-10:00"}},
		{IsPause, []string{"Lunch Break", "L U N C H", "-"}, []string{"Break Dancing", "Free Trade"}},
		{NamesWeeks, []string{"Weeks 1-5, 7", "Odd", "Semanas pares"}, []string{"1-5", "W1", "Weekend"}},
	}
	for _, c := range cases {
		for _, value := range c.yes {
			if !c.is(value) {
				t.Errorf("%q is not taken for one of its kind", value)
			}
		}
		for _, value := range c.no {
			if c.is(value) {
				t.Errorf("%q is taken for one of a kind that it is not", value)
			}
		}
	}
}
