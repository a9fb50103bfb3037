// Package process tells whether the process that opened a run is still there.
package process

import (
	"os"
	"strings"
)

// Identity and a process id together name one process for good.
type Identity struct {
	Host string
	// Start tells the process from a later one with its id. It ends in "@" and
	// the scope within which ids mean something, such as a container.
	Start string
}

// Self identifies this process.
func Self() Identity {
	host, _ := os.Hostname() // machines without a name count as one
	start, _ := started(os.Getpid())
	return Identity{Host: host, Start: start + "@" + scope()}
}

// Alive reports whether a process is running, and whether that can be known from here.
func Alive(who Identity, pid int) (alive, known bool) {
	then, itsScope, _ := strings.Cut(who.Start, "@")
	if who.Host != Self().Host || itsScope != scope() {
		return false, false
	}
	now, exists := started(pid)
	return exists && (now == "" || then == "" || now == then), true
}
