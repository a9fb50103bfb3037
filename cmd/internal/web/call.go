package web

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"net/http"
	"path/filepath"
	"reflect"
	"strings"

	"timetabledb/cmd/internal/app"
	"timetabledb/db"
	"timetabledb/db/formats/table"
)

const (
	maxUpload  = 32 << 20              // the files of one import
	maxRequest = maxUpload*4/3 + 1<<20 // those in base 64, and the rest of the request
)

// call is what a POST to /api/NAME does.
type call struct {
	writes  bool
	request reflect.Type
	do      func(ctx context.Context, a *app.App, body io.Reader) (reply, error)
}

// reply is the body of every answer.
type reply struct {
	Value    any       `json:"value"`
	Messages []message `json:"messages"`
	Error    *failure  `json:"error,omitempty"`
}

type failure struct {
	Text      string         `json:"text"`
	Problems  table.Problems `json:"problems,omitempty"`
	Broken    []string       `json:"broken,omitempty"` // these two are what a refused edit needs accepted
	Revisions []string       `json:"revisions,omitempty"`
}

// reads is the call of a use case that stores nothing. A request can fill every field of O, so O
// must hold no path and no solver's name.
func reads[O, V any](use app.UseCase[O, V]) call {
	return call{request: reflect.TypeFor[O](), do: func(ctx context.Context, a *app.App, body io.Reader) (reply, error) {
		var options O
		decoder := json.NewDecoder(body)
		decoder.DisallowUnknownFields()
		if err := decoder.Decode(&options); err != nil {
			return reply{}, app.Invalidf("the request was not understood: %w", err)
		}
		result, err := app.Do(ctx, a, app.Watcher{}, use, options)
		return reply{Value: result.Value, Messages: plainMessages(result.Messages)}, err
	}}
}

// writes is reads for a use case that a read-only server refuses.
func writes[O, V any](use app.UseCase[O, V]) call {
	c := reads(use)
	c.writes = true
	return c
}

var errReadOnly = errors.New("this timetable is open for reading only")

func (s *Server) answer(c call) http.HandlerFunc {
	return func(w http.ResponseWriter, r *http.Request) {
		answer, err := reply{}, errReadOnly
		if !c.writes || !s.readOnly {
			var body []byte
			if body, err = io.ReadAll(http.MaxBytesReader(w, r.Body, maxRequest)); err == nil {
				answer, err = c.do(r.Context(), s.app, bytes.NewReader(body))
			}
		}
		status := http.StatusOK
		if err != nil {
			answer.Value = nil
			status, answer.Error = explain(err)
			answer.Error.Text = strings.ReplaceAll(answer.Error.Text, s.app.Database(), filepath.Base(s.app.Database()))
		}
		text, err := json.Marshal(answer)
		if err == nil {
			text, err = retold(text, languageOf(r))
		}
		if err != nil {
			http.Error(w, err.Error(), http.StatusInternalServerError)
			return
		}
		w.Header().Set("Content-Type", "application/json")
		w.WriteHeader(status)
		_, _ = w.Write(text) // the browser has gone
	}
}

func explain(err error) (status int, f *failure) {
	f = &failure{Text: plain(err.Error())}
	if problems, ok := errors.AsType[table.Problems](err); ok {
		f.Text, f.Problems = "Nothing was saved.", plainProblems(problems)
	}
	if refused, ok := errors.AsType[*app.RefusedError](err); ok {
		f.Broken, f.Revisions = refused.Broken, refused.Revisions
	}
	_, invalid := errors.AsType[*app.InvalidError](err)
	_, tooLarge := errors.AsType[*http.MaxBytesError](err)
	switch {
	case tooLarge:
		f.Text = fmt.Sprintf("That is too large. An import may have %d MB in all.", maxUpload>>20)
		return http.StatusRequestEntityTooLarge, f
	case invalid:
		return http.StatusBadRequest, f
	case errors.Is(err, errReadOnly):
		return http.StatusForbidden, f
	case errors.Is(err, db.ErrNotFound):
		return http.StatusNotFound, f
	case errors.Is(err, app.ErrConflict):
		return http.StatusConflict, f
	case errors.Is(err, db.ErrUnavailable):
		return http.StatusServiceUnavailable, f
	}
	return http.StatusUnprocessableEntity, f
}
