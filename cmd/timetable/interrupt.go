package main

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

// exitGrace is how long an interrupted command has to return by itself. Some
// work cannot be cancelled, such as reading stdin or a query that spins.
const exitGrace = 500 * time.Millisecond

// exitHolds counts the pieces of work that the first Ctrl-C waits for.
var exitHolds atomic.Int32

// holdExit makes the first Ctrl-C wait until release is called, for work that
// must be saved or cleared up. A second Ctrl-C still exits at once.
func holdExit() (release func()) {
	exitHolds.Add(1)
	return func() { exitHolds.Add(-1) }
}

// interruptible returns work's exit code, but does not wait for it for ever once interrupted.
func interruptible(stderr io.Writer, work func(context.Context) int) int {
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
	ticks := time.Tick(exitGrace)
	for wasHeld, told := exitHolds.Load() > 0, false; ; {
		select {
		case code := <-done:
			return code
		case s := <-signals:
			if s != syscall.SIGHUP { // which a closing terminal may send twice
				return exitInterrupted
			}
		case <-ticks:
			held := exitHolds.Load() > 0
			if !held && !wasHeld {
				fmt.Fprintln(stderr, "timetable: interrupted")
				return exitInterrupted
			}
			if held && !told {
				fmt.Fprintln(stderr, "\nSaving what has been done; press Ctrl-C again to quit without it.")
			}
			wasHeld, told = held, told || held
		}
	}
}
