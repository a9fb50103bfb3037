package sat

// queue orders the variables by when they last took part in a conflict.
type queue struct {
	links []link
	last  int32
	next  int32 // every variable after this one has a value
	clock int64
}

type link struct {
	before, after int32
	stamp         int64
}

const nobody = -1

func (q *queue) grow(n int) {
	if len(q.links) == 0 {
		q.last = nobody
	}
	for range n {
		q.links = append(q.links, link{})
		q.push(int32(len(q.links) - 1))
	}
	q.next = q.last
}

func (q *queue) push(v int32) {
	if q.clock++; q.last != nobody {
		q.links[q.last].after = v
	}
	q.links[v], q.last = link{q.last, nobody, q.clock}, v
}

// bump moves a variable that has a value to the end.
func (q *queue) bump(v int32) {
	own := q.links[v]
	if own.after == nobody {
		return
	}
	if q.links[own.after].before = own.before; own.before != nobody {
		q.links[own.before].after = own.after
	}
	if q.next == v {
		q.next = own.after
	}
	q.push(v)
}

// free is told of a variable that loses its value.
func (q *queue) free(v int) {
	if q.next == nobody || q.links[v].stamp > q.links[q.next].stamp {
		q.next = int32(v)
	}
}
