package cli

import (
	"github.com/urfave/cli/v2"

	"timetabledb/cmd/internal/app"
	"timetabledb/cmd/internal/interrupt"
	"timetabledb/cmd/internal/web"
)

func init() { register(serveCommand) }

func serveCommand() *command {
	var o web.Options
	return &command{
		name: "serve", group: groupStart,
		summary: "Run the browser app",
		description: `Prints one address. Open it in a browser: its token lets that browser in until the app is stopped, with
Ctrl-C. The app works on the same file as the other commands, which may be used while it runs.

Only this machine can connect, unless --listen names another address. The connection is not encrypted.`,
		examples: []string{"timetable serve", "timetable serve --listen 0.0.0.0:8750 --read-only"},
		flags: []cli.Flag{
			stringFlag(&o.Listen, "listen", "listen on `HOST:PORT` (default: "+web.UsualAddress+", or a free port)"),
			boolFlag(&o.ReadOnly, "read-only", "refuse every change"),
		},
		run: func(c *call) error { return runServe(c, o) },
	}
}

func runServe(c *call, o web.Options) error {
	server, err := web.Listen(c.ctx, c.app, o)
	if err != nil {
		return err
	}
	if _, err := do(c, app.Overview, app.None{}); err != nil {
		return err
	}
	if !server.IsLocal() {
		c.warnf("other machines can connect, and the connection is not encrypted; use a network that you trust")
	}
	c.notef("Open this address in a browser. Ctrl-C stops the app.")
	c.sayf("%s", server.Address())
	defer interrupt.Hold()() // a solve is stored before the program ends
	return server.Serve(c.ctx)
}
