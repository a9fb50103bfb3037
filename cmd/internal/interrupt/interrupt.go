// Package interrupt turns Ctrl-C into a cancelled context, and decides how long
// the program then waits before it exits.
package interrupt

import (
	"context"
	"fmt"
	"io"
	"os"
	"os/signal"
	"sync/atomic"
	"syscall"
	"time"
)

// ExitCode is that of an interrupted program.
const ExitCode = 130

// grace is how long an interrupted command has to return by itself. Some
// work cannot be cancelled, such as reading stdin or a query that spins.
const grace = 500 * time.Millisecond

// holds counts the pieces of work that the first Ctrl-C waits for.
var holds atomic.Int32

// Hold makes the first Ctrl-C wait until release is called, for work that
// must be saved or cleared up. A second Ctrl-C still exits at once.
func Hold() (release func()) {
	holds.Add(1)
	return func() { holds.Add(-1) }
}

// Run returns work's exit code, but does not wait for it for ever once interrupted.
func Run(stderr io.Writer, work func(context.Context) int) int {
	signals := make(chan os.Signal, 2)
	signal.Notify(signals, os.Interrupt, syscall.SIGTERM)
	if !signal.Ignored(syscall.SIGHUP) { // as it is under nohup
		signal.Notify(signals, syscall.SIGHUP)
	}
	ctx, cancel := context.WithCancel(context.Background())
	defer cancel()
	done := make(chan int, 1)
	go func() { done <- work(ctx) }()
	select {
	case code := <-done:
		return code
	case <-signals:
		// Ctrl-C also ends whatever reads our output, and that must not cut the saving short.
		signal.Ignore(syscall.SIGPIPE)
		cancel()
	}
	ticks := time.Tick(grace)
	for wasHeld, told := holds.Load() > 0, false; ; {
		select {
		case code := <-done:
			return code
		case s := <-signals:
			if s != syscall.SIGHUP { // which a closing terminal may send twice
				return ExitCode
			}
		case <-ticks:
			held := holds.Load() > 0
			if !held && !wasHeld {
				fmt.Fprintln(stderr, "timetable: interrupted")
				return ExitCode
			}
			if held && !told {
				fmt.Fprintln(stderr, "\nSaving what has been done; press Ctrl-C again to quit without it.")
			}
			wasHeld, told = held, told || held
		}
	}
}
