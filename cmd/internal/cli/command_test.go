package cli

import (
	"io"
	"strings"
	"testing"

	"timetabledb/cmd/internal/clitest"

	"github.com/urfave/cli/v2"
)

func TestEveryCommandHasHelpWithAnExampleThatParses(t *testing.T) {
	seen := map[string]bool{}
	for _, c := range rootCommand().all() {
		if c.summary == "" || strings.HasSuffix(c.summary, ".") || len(c.examples) == 0 || seen[c.path] {
			t.Errorf("%s needs a name of its own, a summary without a full stop, and an example", c.path)
		}
		seen[c.path] = true
		own := false
		for _, example := range c.examples {
			root := rootCommand()
			line := sortWords(root, clitest.Words(example))
			if err := line.dispatch(t.Context(), root, "", io.Discard, func() error { return nil }); err != nil {
				t.Errorf("the example %q does not parse: %v", example, err)
			}
			own = own || strings.HasPrefix(line.command.path, c.path)
		}
		if !own {
			t.Errorf("no example of %s uses it", c.path)
		}
	}
}

func TestFlagsAvoidTheLibrarysTraps(t *testing.T) {
	for _, c := range rootCommand().all() {
		for _, f := range c.flags {
			switch f.(type) {
			case *cli.StringFlag, *cli.StringSliceFlag, *cli.BoolFlag, *cli.GenericFlag:
			default:
				t.Errorf("%s --%s: use intFlag, floatFlag or durationFlag in place of %T", c.path, f.Names()[0], f)
			}
			if required, ok := f.(cli.RequiredFlag); ok && required.IsRequired() {
				t.Errorf("%s --%s: list it in the command's required, which gives exit code 2", c.path, f.Names()[0])
			}
		}
	}
}
