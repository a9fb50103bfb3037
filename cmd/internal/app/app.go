// Package app holds the use cases that the command line and the browser share. Each is a UseCase: typed options in,
// a typed value out, and its transactions its own. The package parses no flags, prints nothing and knows no HTTP.
//
// An error is an *InvalidError, a *RefusedError or an *UnsavedError, or wraps db.ErrNotFound, db.ErrUnavailable or
// the context's error. Any other is a failure of the work, such as a file that cannot be read.
package app

import (
	"bytes"
	"context"
	"fmt"
	"sync"
	"time"

	"timetabledb/db"
	"timetabledb/reports"
	"timetabledb/solver/score"
)

// Config says which database an App works on, and for which program.
type Config struct {
	Database      string
	LockWait      time.Duration // as in db.Options
	Program       string        // the version that every run records
	CommandSuffix []string      // ends every suggested command, as when the database needs naming
	// Hold, if set, is called around work that must be stored before the program exits.
	Hold func() (release func())
}

// App is one database, opened when it is first needed. Goroutines may share one.
type App struct {
	config Config
	mu     sync.Mutex
	store  *db.Store

	drafting sync.Mutex // held while a draft changes
	recent   recent
}

// New touches no file.
func New(config Config) *App {
	if config.Hold == nil {
		config.Hold = func() func() { return func() {} }
	}
	return &App{config: config}
}

// Database is the name of the file.
func (a *App) Database() string { return a.config.Database }

// Close closes the database, once every use case has returned.
func (a *App) Close() error {
	if a.store == nil {
		return nil
	}
	return a.store.Close()
}

// UseCase is the form of every use case. Do carries one out.
type UseCase[Options, Value any] = func(*Job, Options) (Value, error)

// None is the options, or the value, of a use case that has none.
type None struct{}

// Result is what a use case gives. Its messages hold even where there is an error too.
type Result[Value any] struct {
	Value    Value     `json:"value"`
	Messages []Message `json:"messages"`
}

// Watcher follows a use case while it works. Either function may be nil, and calls come one at a time.
type Watcher struct {
	Progress func(Progress)
	// Message is given the first of the result's messages as they arise. The rest are advice, to follow the value.
	Message func(Message)
}

// Progress is how far a search, an experiment or a verification has come.
type Progress struct {
	Done  float64      `json:"done"` // from 0 to 1
	Label string       `json:"label"`
	Score *score.Score `json:"score,omitempty"` // a solve's best so far
	Ended bool         `json:"ended,omitempty"`
}

// Job is one call of a use case.
type Job struct {
	app     *App
	ctx     context.Context
	watcher Watcher
	store   *db.Store // once it is open

	mu       sync.Mutex
	messages []Message
}

// Do carries out a use case, which stops early if the context ends.
func Do[O, V any](ctx context.Context, a *App, w Watcher, use UseCase[O, V], options O) (Result[V], error) {
	j := &Job{app: a, ctx: ctx, watcher: w, messages: []Message{}}
	value, err := use(j, options)
	return Result[V]{value, j.messages}, err
}

func (j *Job) progress(p Progress) {
	j.mu.Lock()
	defer j.mu.Unlock()
	if j.watcher.Progress != nil {
		j.watcher.Progress(p)
	}
}

// InvalidError is a fault in the options themselves.
type InvalidError struct{ error }

// Invalidf makes an *InvalidError.
func Invalidf(format string, args ...any) error { return &InvalidError{fmt.Errorf(format, args...)} }

// marshal is json.Marshal as reports spells it, for the results whose JSON is that of a table or a map.
func marshal(value any) ([]byte, error) {
	var text bytes.Buffer
	err := reports.WriteJSON(&text, value)
	return text.Bytes(), err
}
