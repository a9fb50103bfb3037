package spelling

import "testing"

func TestClosest(t *testing.T) {
	names := []string{"serve", "solve", "solvers", "show", "log", "Fall2026", "Fall2025"}
	for typed, want := range map[string]string{
		"slove": "solve", "solvs": "solve", "lg": "log", "SHOW": "show", "fall25": "Fall2025", "Fall2027": "Fall2026",
		"x": "", "": "", "publish": "", "Winter": "",
	} {
		if got := Closest(typed, names); got != want {
			t.Errorf("Closest(%q) = %q, want %q", typed, got, want)
		}
	}
}

func TestOppositesAreNotSuggested(t *testing.T) {
	names := []string{"unavailable", "publish", "--no-checks", "max_hours", "first_date", "unblock", "notes"}
	for typed, want := range map[string]string{
		"available": "", "availble": "", "unpublish": "", "--checks": "", "min_hours": "", "last_date": "",
		"unavailble": "unavailable", "pubish": "publish", "--nochecks": "--no-checks", "max_hour": "max_hours",
		"unlock": "unblock", "note": "notes",
	} {
		if got := Closest(typed, names); got != want {
			t.Errorf("Closest(%q) = %q, want %q", typed, got, want)
		}
	}
}
