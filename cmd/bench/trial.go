package main

import (
	"bytes"
	"context"
	"encoding/json"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"time"

	"timetabledb/db/formats/itc"
	"timetabledb/db/formats/table"
	"timetabledb/solver"
	"timetabledb/solver/score"
)

// trialFlag makes the program run one trial. Each has a process of its own, so
// that its peak memory is its own.
const trialFlag = "trial"

type trial struct {
	Path, Solver string
	Params       solver.Params
	Threads      int
	Seed         int64
	Time         time.Duration
}

// measure is what a trial showed. A nil figure was not measured.
type measure struct {
	Score        score.Score
	Seconds      float64
	ClashFree    *float64 // seconds
	MovesASecond *float64
	PeakMB       *float64
	SoftBroken   *float64 // violations of soft rules, whatever their weights
	GaveUp       bool     // it left no timetable
}

func (m measure) String() string {
	if m.GaveUp {
		return "no timetable"
	}
	return fmt.Sprintf("hard %d, soft %d", m.Score.Hard, m.Score.Soft)
}

func (m *measure) judge(report score.Report) {
	m.Score, m.SoftBroken = report.Score, new(0.0)
	for _, v := range report.Violations {
		if !v.Hard {
			*m.SoftBroken++
		}
	}
}

func serveTrial(ctx context.Context, request io.Reader, reply io.Writer) error {
	var t trial
	if err := json.NewDecoder(request).Decode(&t); err != nil {
		return err
	}
	in, err := readTerm(t.Path)
	if err != nil {
		return err
	}
	chain, err := solver.Lookup(t.Solver)
	if err != nil {
		return err
	}
	options := solver.Options{Seed: t.Seed, Threads: t.Threads, Time: t.Time, Params: t.Params}
	out, err := solver.Run(ctx, chain, solver.Problem{Instance: in}, options)
	if err != nil {
		return err
	}
	m := measure{Seconds: out.Elapsed.Seconds(), PeakMB: peakMB()}
	m.judge(score.Evaluate(in, out.Timetable))
	m.MovesASecond = new(float64(out.Iterations) / m.Seconds)
	for _, at := range out.Trace {
		if at.Score.Hard == 0 && m.ClashFree == nil {
			m.ClashFree = new(at.Elapsed.Seconds())
		}
	}
	return json.NewEncoder(reply).Encode(m)
}

// peakMB is the most memory that the process has held, where Linux tells it.
func peakMB() *float64 {
	status, _ := os.ReadFile("/proc/self/status") // absent elsewhere
	_, line, _ := strings.Cut(string(status), "VmHWM:")
	var kB float64
	if _, err := fmt.Sscan(line, &kB); err != nil {
		return nil
	}
	return new(kB * 1024 / 1e6)
}

func (t trial) run(ctx context.Context) (m measure, err error) {
	self, err := os.Executable()
	if err != nil {
		return m, err
	}
	request, err := json.Marshal(t)
	if err != nil {
		return m, err
	}
	reply, err := output(ctx, request, self, "--"+trialFlag)
	if err != nil {
		return m, err
	}
	err = json.Unmarshal(reply, &m)
	return m, err
}

// runOther runs another program on the trial's term, and scores what it prints.
func (t trial) runOther(ctx context.Context, command []string, on term) (m measure, err error) {
	seconds := strconv.FormatFloat(t.Time.Seconds(), 'f', -1, 64)
	fill := strings.NewReplacer("{file}", t.Path, "{seed}", strconv.FormatInt(t.Seed, 10), "{seconds}", seconds)
	words := make([]string, len(command))
	for i, word := range command {
		words[i] = fill.Replace(word)
	}
	begun := time.Now()
	solution, err := output(ctx, nil, words...)
	if err != nil {
		return m, err
	}
	m.Seconds = time.Since(begun).Seconds()
	folder, err := os.MkdirTemp("", "bench")
	if err != nil {
		return m, err
	}
	defer func() { _ = os.RemoveAll(folder) }()
	path := filepath.Join(folder, "output.sol")
	if err := os.WriteFile(path, solution, 0o600); err != nil {
		return m, err
	}
	timetable, err := itc.ReadSolution(path, on.in, table.Options{}, new(table.Log))
	if err != nil {
		return m, fmt.Errorf("%s did not print an ITC-2007 solution: %w", words[0], err)
	}
	m.judge(score.Evaluate(on.in, timetable))
	return m, nil
}

func output(ctx context.Context, input []byte, words ...string) ([]byte, error) {
	var complaint bytes.Buffer
	cmd := exec.CommandContext(ctx, words[0], words[1:]...)
	cmd.Stdin, cmd.Stderr = bytes.NewReader(input), &complaint
	out, err := cmd.Output()
	if err != nil {
		return nil, fmt.Errorf("%s: %w: %s", words[0], err, bytes.TrimSpace(complaint.Bytes()))
	}
	return out, nil
}
