//go:build unix

package external

import (
	"os"
	"os/exec"
	"syscall"
)

// isolate gives the plugin a process group, so that kill reaches its children
// and Ctrl-C reaches only this program.
func isolate(cmd *exec.Cmd) { cmd.SysProcAttr = &syscall.SysProcAttr{Setpgid: true} }

// kill ignores errors, which say only that there was nothing left to end.
func kill(p *os.Process) {
	_ = syscall.Kill(-p.Pid, syscall.SIGKILL)
	_ = p.Kill() // in case it left its group
}
