package hyper

// selector learns which heuristic pays. It matches each one's chance of being
// chosen to its recent gain per unit of work, and keeps a share back for
// trying them all, since what pays changes as the search cools.
type selector struct {
	learning    float64 // the weight of the newest round in a heuristic's record
	exploration float64
	records     []record
}

// record is one heuristic's history.
type record struct {
	recentGain, recentWork float64
	gain                   float64
	work, tries, improved  int64
}

func (r *record) merit() float64 {
	if r.recentWork == 0 {
		return 0
	}
	return r.recentGain / r.recentWork
}

// choose turns a random number from 0 up to 1 into a heuristic.
func (s *selector) choose(random float64) int {
	total := 0.0
	for i := range s.records {
		total += s.records[i].merit()
	}
	even := 1 / float64(len(s.records))
	for i := range s.records {
		chance := even
		if total > 0 {
			chance = s.exploration*even + (1-s.exploration)*s.records[i].merit()/total
		}
		if random -= chance; random < 0 {
			return i
		}
	}
	return len(s.records) - 1
}

// learn takes in a heuristic's round.
func (s *selector) learn(heuristic int, gain float64, work int64) {
	r := &s.records[heuristic]
	r.recentGain += s.learning * (gain - r.recentGain)
	r.recentWork += s.learning * (float64(work) - r.recentWork)
	r.gain, r.work = r.gain+gain, r.work+work
}
