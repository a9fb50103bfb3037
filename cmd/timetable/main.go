// Command timetable makes course timetables and keeps every version of them in one SQLite file.
// The commands are in cmd/internal/cli, and the tests here run them as a user would.
package main

import (
	"os"
	_ "time/tzdata" // so that time zones work on a machine without any

	"timetabledb/cmd/internal/cli"
)

// release is set by a release build, with -ldflags "-X main.release=v1.2.3".
var release string

func main() { os.Exit(cli.Main(release)) }
