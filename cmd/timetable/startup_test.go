package main

import (
	"os"
	"os/exec"
	"regexp"
	"strconv"
	"testing"
)

// Every command pays for what a package does at its start, such as compiling a pattern.
func TestTheFileReadersDoLittleAtTheStart(t *testing.T) {
	t.Parallel()
	const mostAllocations = 300
	self, err := os.Executable()
	if err != nil {
		t.Fatal(err)
	}
	cmd := exec.CommandContext(t.Context(), self, "-test.run=^$")
	cmd.Env = append(os.Environ(), "GODEBUG=inittrace=1")
	trace, err := cmd.CombinedOutput()
	initLine := regexp.MustCompile(`init (timetabledb/db/formats\S*) .* (\d+) allocs`)
	packages := initLine.FindAllStringSubmatch(string(trace), -1)
	if err != nil || len(packages) == 0 {
		t.Fatalf("got %v and:\n%s", err, trace)
	}
	for _, p := range packages {
		if n, _ := strconv.Atoi(p[2]); n > mostAllocations {
			t.Errorf("%s allocates %d times at the start; put the work off until it is needed", p[1], n)
		}
	}
}
