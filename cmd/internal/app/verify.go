package app

import "timetabledb/db"

// Verified is the state of the database file.
type Verified struct {
	Corrected []CorrectedScore `json:"corrected"` // these are not problems
	Format    int              `json:"format"`
	Instances int              `json:"instances"`
	OK        bool             `json:"ok"`
	Problems  []string         `json:"problems"`
	Terms     int              `json:"terms"`
	Versions  int              `json:"versions"`
}

// CorrectedScore is a score that a corrected rule has changed.
type CorrectedScore struct{ db.Corrected }

// MarshalJSON implements json.Marshaler.
func (c CorrectedScore) MarshalJSON() ([]byte, error) {
	return marshal(map[string]any{
		"version": c.Version, "hard": c.Now.Hard, "soft": c.Now.Soft, "inherited": c.NowInherited,
		"stored_hard": c.Stored.Hard, "stored_soft": c.Stored.Soft, "stored_inherited": c.StoredInherited,
	})
}

// Verify checks the database for damage, and rescores every version. It changes nothing.
func Verify(j *Job, _ None) (*Verified, error) {
	store, err := j.openAsItIs()
	if err != nil {
		return nil, err
	}
	v, err := store.Verify(j.ctx, func(done float64) { j.progress(Progress{Done: done, Label: "rescoring"}) })
	j.progress(Progress{Ended: true})
	return &Verified{
		OK: len(v.Problems) == 0, Format: v.Format, Terms: v.Terms, Instances: v.Instances, Versions: v.Versions,
		Problems:  append([]string{}, v.Problems...),
		Corrected: each(v.Corrected, func(c db.Corrected) CorrectedScore { return CorrectedScore{c} }),
	}, err
}
