//go:build unix && !linux && !darwin

package process

import (
	"errors"
	"syscall"
)

// started cannot tell here when a process began, only whether its id is in use.
func started(pid int) (mark string, exists bool) {
	return "", !errors.Is(syscall.Kill(pid, 0), syscall.ESRCH)
}

func scope() string { return "" }
