package cli

import (
	"os"
	"os/exec"
	"strings"

	"timetabledb/cmd/internal/app"
	"timetabledb/cmd/internal/outfile"
)

func init() { register(demoCommand) }

func demoCommand() *command {
	return &command{
		name: "demo", group: groupStart,
		summary: "Solve a built-in synthetic campus, close a room, and start the next semester",
		description: `Shows the whole job in a few seconds, and leaves a database to try the other commands on. It ignores
TIMETABLE_DB, and refuses a file that holds anything but the synthetic campus. Running it again adds new versions.`,
		examples: []string{"timetable demo", "timetable demo --db playground.db"},
		database: "demo.db",
		run: func(c *call) error {
			return tell(c, app.Demo, app.DemoOptions{Story: c.stdout, Program: programName()})
		},
	}
}

// programName is what starts this program again from the same folder.
func programName() string {
	running, _ := os.Executable()
	installed, _ := exec.LookPath("timetable")
	if outfile.SameFile(running, installed) {
		return "timetable"
	}
	if _, err := os.Stat("cmd/timetable"); err == nil && strings.Contains(running, "go-build") {
		return "go run ./cmd/timetable"
	}
	return app.ShellQuote(os.Args[0])
}
