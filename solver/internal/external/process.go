package external

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"strings"
	"sync"
	"time"
)

// process is a running plugin. It owns its pipes, rather than leave them to
// os/exec, so that a child that inherits one can hold nothing up.
type process struct {
	cmd     *exec.Cmd
	lines   chan []byte   // stdout, closed at its end
	flooded chan error    // at most one error for each of stdout and stderr
	exited  chan struct{} // closed once exit is set
	exit    error

	pipes      []*os.File
	stopped    chan struct{}
	stderrDone chan struct{}
	mu         sync.Mutex
	stderr     []byte // its last stderrKept bytes
}

const stderrKept = 1024

func start(cmd *exec.Cmd, input []byte, limit limits) (*process, error) {
	p := &process{
		cmd: cmd, lines: make(chan []byte), flooded: make(chan error, 2),
		exited: make(chan struct{}), stopped: make(chan struct{}), stderrDone: make(chan struct{}),
	}
	var readers, writers [3]*os.File
	for i := range readers {
		var err error
		if readers[i], writers[i], err = os.Pipe(); err != nil {
			closeAll(p.pipes...)
			return nil, err
		}
		p.pipes = append(p.pipes, readers[i], writers[i])
	}
	cmd.Stdin, cmd.Stdout, cmd.Stderr = readers[0], writers[1], writers[2]
	isolate(cmd)
	if err := cmd.Start(); err != nil {
		closeAll(p.pipes...)
		return nil, err
	}
	closeAll(readers[0], writers[1], writers[2])
	go func() {
		_, _ = writers[0].Write(input) // a plugin is judged by what it writes, not by what it reads
		closeAll(writers[0])
	}()
	go p.readLines(readers[1], limit.line)
	go p.readStderr(readers[2], limit.stderr)
	go func() {
		p.exit = cmd.Wait()
		kill(cmd.Process) // whatever it left behind
		close(p.exited)
	}()
	return p, nil
}

func (p *process) readLines(stdout io.Reader, longest int) {
	scanner := bufio.NewScanner(stdout)
	scanner.Buffer(nil, longest)
	for scanner.Scan() {
		select {
		case p.lines <- bytes.Clone(scanner.Bytes()):
		case <-p.stopped:
			return
		}
	}
	if errors.Is(scanner.Err(), bufio.ErrTooLong) {
		p.flooded <- fmt.Errorf("it flooded its output with a line of over %d MB", longest>>20)
		return
	}
	close(p.lines)
}

func (p *process) readStderr(stderr io.Reader, most int) {
	defer close(p.stderrDone)
	buffer := make([]byte, 32<<10)
	for total := 0; total <= most; {
		n, err := stderr.Read(buffer)
		p.mu.Lock()
		p.stderr = append(p.stderr, buffer[:n]...)
		p.stderr = p.stderr[max(0, len(p.stderr)-stderrKept):]
		p.mu.Unlock()
		if total += n; err != nil {
			return
		}
	}
	p.flooded <- fmt.Errorf("it flooded stderr with over %d MB", most>>20)
}

// stop ends the plugin and its children, and waits a little for what it last wrote to stderr.
func (p *process) stop(patience time.Duration) {
	close(p.stopped)
	select {
	case <-p.exited:
	default:
		kill(p.cmd.Process)
	}
	for _, done := range []chan struct{}{p.exited, p.stderrDone} {
		select {
		case <-done:
		case <-time.After(patience):
		}
	}
	closeAll(p.pipes...)
}

// lastWords returns the last lines of stderr, each indented on a line of its own.
func (p *process) lastWords() string {
	p.mu.Lock()
	defer p.mu.Unlock()
	lines := strings.FieldsFunc(string(p.stderr), func(r rune) bool { return r == '\n' || r == '\r' })
	var out strings.Builder
	for _, line := range lines[max(0, len(lines)-5):] {
		out.WriteString("\n  " + excerpt(line, 200))
	}
	return out.String()
}

func closeAll(files ...*os.File) {
	for _, f := range files {
		_ = f.Close() // a pipe has nothing to flush, and may be closed already
	}
}
