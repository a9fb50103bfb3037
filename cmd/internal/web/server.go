// Package web serves the browser app: its embedded pages, a JSON call for each use case, and calendar feeds. It
// decodes a request, calls package app and encodes the result, and decides nothing about timetables.
package web

import (
	"context"
	"crypto/rand"
	"embed"
	"errors"
	"fmt"
	"io/fs"
	"mime"
	"net"
	"net/http"
	"os"
	"path"
	"strconv"
	"strings"
	"time"

	"timetabledb/cmd/internal/app"
	"timetabledb/reports/html"
)

//go:embed assets
var assets embed.FS

// UsualAddress is tried first where none is given. A fixed port lets bookmarks and feeds outlive a restart.
const UsualAddress = "127.0.0.1:8750"

// Options say where to listen, and for what.
type Options struct {
	Listen   string // HOST:PORT; by default UsualAddress, or another port if that one is taken
	ReadOnly bool
}

// Server is the app on one address.
type Server struct {
	app      *app.App
	listener net.Listener
	readOnly bool
	token    string
	port     string
	names    []string // by which it may be addressed; the first is the one to give out
	solving  solving
}

// Listen takes the address. Requests wait until Serve.
func Listen(ctx context.Context, a *app.App, o Options) (*Server, error) {
	if o.ReadOnly {
		// Opened so, an older file is read through a copy and not upgraded, and a missing one is a mistake.
		if _, err := app.Do(ctx, a, app.Watcher{}, app.StoredNames, ""); err != nil {
			return nil, err
		}
	}
	address := o.Listen
	if address == "" {
		address = UsualAddress
	}
	host, _, err := net.SplitHostPort(address)
	if err != nil {
		return nil, app.Invalidf("--listen %q is not HOST:PORT; write it as %s", address, UsualAddress)
	}
	listener, err := net.Listen("tcp", address)
	if err != nil && o.Listen == "" {
		listener, err = net.Listen("tcp", net.JoinHostPort(host, "0"))
	}
	if err != nil {
		return nil, fmt.Errorf("cannot listen on %s (%w); choose another address with --listen", address, err)
	}
	at := listener.Addr().(*net.TCPAddr)
	s := &Server{app: a, listener: listener, readOnly: o.ReadOnly, token: rand.Text(), port: strconv.Itoa(at.Port)}
	s.names = []string{strings.ToLower(host), at.IP.String(), "localhost"}
	if at.IP.IsUnspecified() {
		machine, _ := os.Hostname() // without a name, it still answers to its numbers
		s.names = []string{"localhost", strings.ToLower(machine)}
	}
	return s, nil
}

// Address opens the app.
func (s *Server) Address() string {
	return "http://" + net.JoinHostPort(s.names[0], s.port) + "/?token=" + s.token
}

// IsLocal reports whether only this machine can connect.
func (s *Server) IsLocal() bool { return s.listener.Addr().(*net.TCPAddr).IP.IsLoopback() }

// Serve answers requests until the context ends. A solve then stops, and stores its best timetable.
func (s *Server) Serve(ctx context.Context) error {
	const patience = 10 * time.Second
	server := &http.Server{
		Handler: s.handler(), ReadHeaderTimeout: patience, IdleTimeout: time.Minute,
		BaseContext: func(net.Listener) context.Context { return ctx },
	}
	s.solving.app, s.solving.life = s.app, ctx
	failed := make(chan error, 1)
	go func() { failed <- server.Serve(s.listener) }()
	defer s.solving.finish()
	select {
	case err := <-failed:
		return err
	case <-ctx.Done():
	}
	// A browser opens connections that it never uses, and Shutdown would wait for them.
	soon, cancel := context.WithTimeout(context.WithoutCancel(ctx), time.Second)
	defer cancel()
	if err := server.Shutdown(soon); !errors.Is(err, context.DeadlineExceeded) {
		return err
	}
	return server.Close()
}

func (s *Server) handler() http.Handler {
	own, _ := fs.Sub(assets, "assets") // the name is valid
	private := http.NewServeMux()
	private.HandleFunc("GET /{$}", s.page)
	private.Handle("GET /app/{file...}", files(own))
	private.Handle("GET /shared/{file}", files(html.Assets()))
	for name, c := range s.calls() {
		private.Handle("POST /api/"+name, s.answer(c))
	}
	all := http.NewServeMux()
	all.HandleFunc("GET /feeds/{kind}/{key}/{name}", s.feed)
	all.Handle("/", s.needToken(private))
	return s.guard(all)
}

// files serves scripts, style sheets and icons, whose types must not depend on the machine's own table.
func files(from fs.FS) http.HandlerFunc {
	types := map[string]string{".js": "text/javascript", ".css": "text/css", ".svg": "image/svg+xml"}
	return func(w http.ResponseWriter, r *http.Request) {
		name := r.PathValue("file")
		text, err := fs.ReadFile(from, name)
		if kind := types[path.Ext(name)]; err == nil && kind != "" {
			w.Header().Set("Content-Type", mime.FormatMediaType(kind, map[string]string{"charset": "utf-8"}))
			_, _ = w.Write(text) // the browser has gone
			return
		}
		http.NotFound(w, r)
	}
}
