package process

import (
	"bytes"
	"errors"
	"os"
	"strconv"
	"strings"
	"syscall"
)

// started returns a mark of when a process began, or "" if that is hidden.
func started(pid int) (mark string, exists bool) {
	stat, err := os.ReadFile("/proc/" + strconv.Itoa(pid) + "/stat")
	// The fields are counted from after the program's name, which may hold anything.
	const state, startTime = 0, 19
	fields := strings.Fields(string(stat[bytes.LastIndexByte(stat, ')')+1:]))
	if err != nil || len(fields) <= startTime {
		return "", !errors.Is(syscall.Kill(pid, 0), syscall.ESRCH)
	}
	boot, _ := os.ReadFile("/proc/sys/kernel/random/boot_id") // without it, the ticks since boot must do
	return string(bytes.TrimSpace(boot)) + "+" + fields[startTime], fields[state] != "Z" && fields[state] != "X"
}

func scope() string {
	namespace, _ := os.Readlink("/proc/self/ns/pid") // "" where there are none
	return namespace
}
