package process

import (
	"errors"
	"strconv"

	"golang.org/x/sys/unix"
)

// started returns a mark of when a process began, or "" if that is hidden.
func started(pid int) (mark string, exists bool) {
	const zombie = 5
	info, err := unix.SysctlKinfoProc("kern.proc.pid", pid)
	if err != nil {
		return "", !errors.Is(unix.Kill(pid, 0), unix.ESRCH)
	}
	return strconv.FormatInt(info.Proc.P_starttime.Nano(), 10), info.Proc.P_stat != zombie
}

func scope() string { return "" }
