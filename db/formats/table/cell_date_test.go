package table

import "testing"

func TestNamesThatASpreadsheetSavedAsDates(t *testing.T) {
	for want, texts := range map[bool][]string{
		true:  {"2-Jan", "02-ene", "1-sept.", "10-MAR", "Mar-10", "dic-45", "2-Jan-26", "1/2/2026", "2026-01-02"},
		false: {"", "1-2", "001", "MAR-10", "Mar 10", "Mar-101", "2-Lab", "Gym-12", "45-Jan", "1/2/14", "2-Janus", "2026-1"},
	} {
		for _, text := range texts {
			if got := NewCell(text).WasDate(); got != want {
				t.Errorf("%q: got %v", text, got)
			}
		}
	}
}
