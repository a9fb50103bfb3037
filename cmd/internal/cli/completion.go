package cli

import (
	"cmp"
	"context"
	"io"
	"slices"
	"strings"
	"time"

	"github.com/urfave/cli/v2"

	"timetabledb/cmd/internal/app"
	"timetabledb/reports"
	"timetabledb/solver"
	"timetabledb/solver/words"
)

func init() { register(completionCommand) }

// completeWord is how the scripts call back, with the words typed so far. The
// last is the one to complete, behind a colon so that no shell drops it when empty.
const completeWord = "__complete"

var shells = []string{"bash", "zsh", "fish", "powershell"}

// Each script falls back to file names when there is nothing to offer.
var completionScripts = map[string]string{
	"bash": `_timetable() {
  local word
  COMPREPLY=()
  while IFS= read -r word; do
    COMPREPLY+=("$(printf '%q' "$word")")
  done < <("${COMP_WORDS[0]}" __complete "${COMP_WORDS[@]:1:COMP_CWORD-1}" ":$2" 2>/dev/null)
}
complete -o default -F _timetable timetable
`,
	"zsh": `_timetable() {
  local -a found
  found=(${(f)"$(${words[1]} __complete "${(@Q)words[2,CURRENT-1]}" ":${(Q)words[CURRENT]}" 2>/dev/null)"})
  if (( ${#found} )); then compadd -a found; else _files; fi
}
compdef _timetable timetable
`,
	"fish": `function __timetable_complete
    set -l words (commandline -opc)
    set -l current (commandline -ct)
    set -l found (timetable __complete $words[2..-1] ":$current" 2>/dev/null)
    if set -q found[1]
        printf '%s\n' $found
    else
        __fish_complete_path "$current"
    end
end
complete -c timetable -f -a '(__timetable_complete)'
`,
	"powershell": `Register-ArgumentCompleter -Native -CommandName timetable -ScriptBlock {
    param($current, $ast, $cursor)
    $words = @($ast.CommandElements | Select-Object -Skip 1 |
        Where-Object { $_.Extent.EndOffset -lt $cursor } | ForEach-Object { $_.Extent.Text })
    timetable __complete @words ":$current" 2>$null | ForEach-Object {
        if ($_ -match '[^\w@.:-]') { "'" + $_.Replace("'", "''") + "'" } else { $_ }
    }
}
`,
}

func completionCommand() *command {
	return &command{
		name: "completion", group: groupFile, args: "SHELL",
		summary: "Print a script that makes the Tab key complete commands",
		description: "SHELL is " + words.Or(shells) + ". Load the script from the shell's start-up file. " +
			"It completes commands, flags, formats, solvers, terms and versions.",
		examples: []string{
			`eval "$(timetable completion bash)"`,
			`eval "$(timetable completion zsh)"`,
			"timetable completion fish | source",
			"timetable completion powershell | Out-String | Invoke-Expression",
		},
		run: func(c *call) error {
			script, ok := completionScripts[c.arg(0)]
			if !ok {
				return app.Invalidf("no completion for %q; choose %s", c.arg(0), words.Or(shells))
			}
			_, err := io.WriteString(c.stdout, script)
			return err
		},
	}
}

// complete prints what the last word could become, one to a line.
func complete(ctx context.Context, root *command, words []string, w io.Writer) error {
	if len(words) == 0 {
		return nil
	}
	before, current := words[:len(words)-1], strings.TrimPrefix(words[len(words)-1], ":")
	line := sortWords(root, before) // a line that is still being typed is expected to be faulty
	var found strings.Builder
	program := root.program(io.Discard, func(*cli.Context) error {
		for _, word := range candidates(ctx, line, before, current) {
			if strings.HasPrefix(word, current) && word == reports.Clean(word) {
				found.WriteString(word + "\n")
			}
		}
		return nil
	})
	// The scripts cannot pass the library's flag themselves: after a "--" it would run the command.
	program.EnableBashCompletion, program.BashComplete = true, program.Commands[0].BashComplete
	typed := slices.Concat(line.command.words(), line.flags, []string{"--generate-bash-completion"})
	if err := program.RunContext(ctx, typed); err != nil {
		return err
	}
	_, err := io.WriteString(w, found.String())
	return err
}

func candidates(ctx context.Context, line *commandLine, before []string, current string) []string {
	c, placeholder := line.command, ""
	var pending cli.DocGenerationFlag
	if n := len(before); n > 0 && app.IsFlag(before[n-1]) {
		pending = c.flag(strings.TrimLeft(before[n-1], "-"))
	}
	switch names := strings.Fields(c.args); {
	case pending != nil && pending.TakesValue():
		if f, ok := pending.(*cli.GenericFlag); ok {
			if value, ok := f.Value.(*checked); ok && value.choices != nil {
				return value.choices
			}
		}
		spelled, _ := describeFlag(pending)
		placeholder = spelled[strings.LastIndex(spelled, " ")+1:]
	case strings.HasPrefix(current, "-"):
		return c.flagNames()
	case c.subcommands != nil:
		return c.subcommandNames()
	case len(line.args) < len(names) || strings.Contains(c.args, "..."):
		placeholder = strings.Trim(names[min(len(line.args), len(names)-1)], "[].")
	}
	switch placeholder {
	case "SHELL":
		return shells
	case "SOLVERS":
		var names []string
		for _, s := range solver.All() {
			names = append(names, s.Info().Name)
		}
		return names
	case "TERM", "VERSION", "OLD", "NEW":
		return storedNames(ctx, line, current)
	}
	return nil
}

// storedNames lists the terms, or a term's versions once the @ has been typed.
func storedNames(ctx context.Context, line *commandLine, current string) []string {
	a := app.New(app.Config{Database: cmp.Or(line.command.database, defaultDatabase), LockWait: 200 * time.Millisecond})
	defer func() { _ = a.Close() }()
	names, _ := app.Do(ctx, a, app.Watcher{}, app.StoredNames, current) // the Tab key has no way to report an error
	return names.Value
}
