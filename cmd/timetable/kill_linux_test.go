package main

import (
	"bytes"
	"cmp"
	"fmt"
	"os"
	"syscall"
	"testing"
	"unsafe"
)

func init() {
	// The kernel kills this one, without a core file, in its first write past $FILE_LIMIT.
	// The Go runtime catches that signal, and os/signal cannot undo that.
	programs["timetable-killed-in-a-write"] = func() {
		const signalSetBytes = 8
		var defaultAction [4]uint64
		_, _,
			action := syscall.RawSyscall6(syscall.SYS_RT_SIGACTION, uintptr(syscall.SIGXFSZ),
			uintptr(unsafe.Pointer(&defaultAction)), 0, signalSetBytes, 0, 0)
		_, _, noCore := syscall.RawSyscall(syscall.SYS_PRCTL, syscall.PR_SET_DUMPABLE, 0, 0)
		if failure := cmp.Or(action, noCore); failure != 0 {
			panic(failure)
		}
		mainUnless(limitFileSize())
	}
}

func TestAKillInTheMiddleOfAWriteIsRolledBack(t *testing.T) {
	t.Parallel()
	o := newOffice(t)
	first := o.inProcess("export", "Fall@1", "--format", "csv")
	o.writeSchedule("second")
	content := func() []byte {
		content, err := os.ReadFile(o.path(defaultDatabase))
		o.must(err)
		return content
	}
	for _, line := range writers {
		// In the journal, and then in a commit that has overwritten pages and begun to add more.
		for _, inCommit := range []bool{false, true} {
			before, limit := content(), 6000
			if inCommit {
				limit = len(before) + 100
			}
			o.start(fmt.Sprint("FILE_LIMIT=", limit, " timetable-killed-in-a-write", line)).ends(-1, "")
			if torn := !bytes.HasPrefix(content(), before); o.sizeOf(journal) == 0 || torn != inCommit {
				t.Fatalf("%s was not killed in a write at byte %d", line, limit)
			}
			o.wantWhole(first)
			o.inProcess("term", "order", "--reset") // clears away a journal that needed no replay
		}
	}
	o.wantColumn("1", "version", "log")
	o.wantColumn("abandoned", "status", "runs")
}
