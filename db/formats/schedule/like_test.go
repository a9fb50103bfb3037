package schedule

import (
	"slices"
	"strings"
	"testing"

	"timetabledb/solver/model"
)

func copyOf(t *testing.T, path string, r *Result) string {
	t.Helper()
	c, err := Like(path, Options{}, r.Instance, r.Timetable)
	if err != nil {
		t.Fatal(err)
	}
	var out strings.Builder
	if err := c.WriteCSV(&out); err != nil {
		t.Fatal(err)
	}
	return strings.TrimSpace(out.String())
}

// In each file, ART 10 moves to Tuesday and Friday at 14:30, in the room of LAW 20 and with its lecturer.
func TestAMovedSectionIsWrittenInTheFilesSpellings(t *testing.T) {
	for _, c := range []struct{ file, old, moved string }{
		{`CRN;Subj;Crse;Days;Time;Bldg;Room;Instructor;Starts again
1;LAW;20;TR;0130pm-0245pm;SCI;22;Lecturer 2;13:30:00
`, "2;ART;10;MWF;0900am-0950am;ANX;7;Lecturer 1;09:00:00", "2;ART;10;TF;0230pm-0400pm;SCI;22;Lecturer 2;14:30:00"},
		{`Clave,Lunes,Martes,Viernes,Docente
LAW 20,13:00-14:00/K2,13:00-14:00/K2,-/,Docente 2
`, "ART 10,07:00-08:00/K1,-/,07:00-08:00/K1,Docente 1", "ART 10,-/,14:30-16:00/K2,14:30-16:00/K2,Docente 2"},
		{`Course,Meeting Patterns,Last Name,First Name
LAW 20,Tue/Thu | 1:00 PM - 2:15 PM | Hall 7,Tutor,B
`, "ART 10,Mon/Wed | 9:00 AM - 9:50 AM | Hall 1,Lecturer,A", "ART 10,Tue/Fri | 2:30 PM - 4:00 PM | Hall 7,Tutor,B"},
		{`Course,Days,Time,Building and room,Room number,Remark
LAW 20,TR,13:00-14:00,SCI 22,22,
`, "ART 10,MW,09:00-10:00,ANX 7,7,MW only", "ART 10,TF,14:30-16:00,SCI 22,22,MW only"},
		{`Course,M,T,W,R,F,Begin,End,Room
LAW 20,N,Y,N,Y,Y,1300,1415,R2
`, "ART 10,Y,N,Y,N,N,0900,0950,R1", "ART 10,N,Y,N,N,Y,1430,1600,R2"},
		{`Asignatura,Día,Inicio,Fin,Aula
LAW 20,JUEVES,13:00,14:00,R2
`, "ART 10,LUNES,9:00,10:00,R1", "ART 10,MARTES,14:30,16:00,R2\nART 10,VIERNES,14:30,16:00,R2"},
	} {
		path := write(t, c.file+c.old)
		r := derive(t, readFile(t, path, Options{Term: "T"}).Terms[0], nil)
		if got := copyOf(t, path, r); got != c.file+c.old {
			t.Errorf("unchanged, got\n%s\nwant\n%s", got, c.file+c.old)
		}
		slot := model.Slot{Days: model.Tue | model.Fri, Start: 14*60 + 30, End: 16 * 60}
		r.Timetable[0].Lecturers = r.Timetable[1].Lecturers
		r.Timetable[0].Meetings[0] = model.Placement{Slot: slot, Room: r.Timetable[1].Meetings[0].Room}
		if got := copyOf(t, path, r); got != c.file+c.moved {
			t.Errorf("moved, got\n%s\nwant\n%s", got, c.file+c.moved)
		}
	}
}

func TestAnotherTermIsWrittenLikeAFile(t *testing.T) {
	path := write(t, "Campus,Section Name,Title,Days,Time\nMain,ART-10-A,Clay,MWF,9:00-9:50\n"+
		"Main,ART-11-A,Glass,TR,13:00-14:00")
	r := derive(t, termOf(t, "Course,Section,Title,Days,Time\nLAW-20,B,=Torts,Mon Thu,08:00-09:00"), nil)
	if got, want := copyOf(t, path, r), "Campus,Section Name,Title,Days,Time\n"+
		"Main,LAW-20-B,'=Torts,MR,8:00-9:00"; got != want {
		t.Errorf("got\n%s\nwant\n%s", got, want)
	}
}

func TestWhatALayoutCannotSayIsRefused(t *testing.T) {
	r := derive(t, termOf(t, "Course,Days,Time\nART 10,Sat,08:00-09:00"), nil)
	_, err := Like(write(t, "Course,Mon,Tue\nART 10,08:00-09:00,\nART 11,,08:00-09:00"), Options{}, r.Instance,
		r.Timetable)
	wantError(t, err, "no way to say how ART 10 is taught")
	_, err = Like(write(t, gridKinds[0].file), Options{}, r.Instance, r.Timetable)
	wantError(t, err, "only a list")
}

func TestEveryListIsCopiedAsItIs(t *testing.T) {
	for _, c := range slices.Concat(layouts, rarerLayouts, columnKinds, rowKinds) {
		if c.name == "days as headings" {
			continue
		}
		t.Run(c.name, func(t *testing.T) {
			path := write(t, c.file)
			r := derive(t, readFile(t, path, Options{Term: "T"}).Terms[0], nil)
			wantMeetings(t, derive(t, termOf(t, copyOf(t, path, r)), nil), meetingsOf(r))
		})
	}
}
