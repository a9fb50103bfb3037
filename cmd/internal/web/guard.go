package web

import (
	"crypto/subtle"
	"net"
	"net/http"
	"slices"
	"strings"
)

// policy lets only the app's own files load, nothing frame it, and no script turn text into markup.
const policy = "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self'; " +
	"base-uri 'none'; form-action 'none'; frame-ancestors 'none'; require-trusted-types-for 'script'"

// guard refuses what another site has sent, or has had sent by pointing a name of its own at this machine.
func (s *Server) guard(next http.Handler) http.Handler {
	next = http.NewCrossOriginProtection().Handler(next)
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		h := w.Header()
		h.Set("Content-Security-Policy", policy)
		h.Set("X-Content-Type-Options", "nosniff")
		h.Set("Referrer-Policy", "same-origin")
		h.Set("Cross-Origin-Resource-Policy", "same-origin")
		h.Set("Cache-Control", "no-store")
		switch origin := r.Header.Get("Origin"); {
		case !s.answersTo(r.Host):
			http.Error(w, "The timetable app does not answer to this name. Use the address that it gave.", http.StatusForbidden)
		case origin != "" && origin != "http://"+r.Host:
			http.Error(w, "The timetable app does not answer other sites.", http.StatusForbidden)
		default:
			next.ServeHTTP(w, r)
		}
	})
}

func (s *Server) answersTo(host string) bool {
	name, port, err := net.SplitHostPort(host)
	if err != nil {
		name, port = strings.Trim(host, "[]"), "80"
	}
	everywhere := s.listener.Addr().(*net.TCPAddr).IP.IsUnspecified()
	known := name != "" && slices.Contains(s.names, strings.ToLower(name))
	return port == s.port && (known || everywhere && net.ParseIP(name) != nil)
}

// cookieName has the port in it, since a browser shares cookies among a machine's ports.
func (s *Server) cookieName() string { return "timetable-" + s.port }

// remember lets the browser go on without the token in its address.
func (s *Server) remember(w http.ResponseWriter) {
	http.SetCookie(w, &http.Cookie{
		Name: s.cookieName(), Value: s.token, Path: "/", HttpOnly: true, SameSite: http.SameSiteStrictMode,
	})
}

func (s *Server) needToken(next http.Handler) http.Handler {
	isToken := func(text string) bool { return subtle.ConstantTimeCompare([]byte(text), []byte(s.token)) == 1 }
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		cookie, err := r.Cookie(s.cookieName())
		if !isToken(r.URL.Query().Get("token")) && (err != nil || !isToken(cookie.Value)) {
			http.Error(w, "Open the address that the timetable app gave when it last started.", http.StatusUnauthorized)
			return
		}
		next.ServeHTTP(w, r)
	})
}
