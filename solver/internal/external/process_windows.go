package external

import (
	"os"
	"os/exec"
	"syscall"
)

// isolate gives the plugin a process group, so that Ctrl-C reaches only this program.
func isolate(cmd *exec.Cmd) {
	cmd.SysProcAttr = &syscall.SysProcAttr{CreationFlags: syscall.CREATE_NEW_PROCESS_GROUP}
}

// kill ends the plugin but not its children. An error says only that it had ended.
func kill(p *os.Process) { _ = p.Kill() }
