package outfile

import (
	"cmp"
	"context"
	"crypto/sha256"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"

	"golang.org/x/sync/errgroup"

	"timetabledb/cmd/internal/interrupt"
)

// listFile has a line "SHA-256  NAME" for each file that ReplaceFolder wrote in a folder.
const listFile = ".timetable-files"

// written is a file with the contents that it was given.
type written struct{ name, digest string }

// Replaced is what became of the files of an earlier ReplaceFolder that the new one lacks.
type Replaced struct {
	Removed int
	Kept    []string // since someone has changed them
}

// ReplaceFolder makes a folder hold these files in place of those that it wrote there before. It replaces or removes a
// file only if that is still as it wrote it, and it writes every file aside, several at once, before it touches any.
func ReplaceFolder(ctx context.Context, dir string, files map[string]func(io.Writer) error) (r Replaced, err error) {
	info, err := os.Stat(dir)
	exists, beside := err == nil, filepath.Dir(filepath.Clean(dir))
	if exists {
		if beside = dir; !info.IsDir() {
			return r, fmt.Errorf("%s is a file; name a folder", dir)
		}
	}
	defer interrupt.Hold()()
	staging := temporaryIn(beside)
	if err := os.Mkdir(staging, 0o777); err != nil {
		return r, describe(dir, err)
	}
	defer func() { _ = os.RemoveAll(staging) }()
	fresh, err := stage(ctx, staging, files)
	if err != nil {
		return r, describe(dir, err)
	}
	if !exists {
		return r, cmp.Or(writeList(ctx, staging, fresh), describe(dir, move(staging, dir)))
	}
	return swap(context.WithoutCancel(ctx), dir, staging, fresh)
}

func stage(ctx context.Context, staging string, files map[string]func(io.Writer) error) (map[written]bool, error) {
	names := slices.Sorted(maps.Keys(files))
	digests := make([]string, len(names))
	group, ctx := errgroup.WithContext(ctx)
	group.SetLimit(runtime.GOMAXPROCS(0))
	for i, name := range names {
		group.Go(func() error {
			if err := ctx.Err(); err != nil {
				return err
			}
			sum := sha256.New()
			err := create(filepath.Join(staging, name), func(w io.Writer) error { return files[name](io.MultiWriter(w, sum)) })
			digests[i] = fmt.Sprintf("%x", sum.Sum(nil))
			return err
		})
	}
	err, fresh := group.Wait(), map[written]bool{}
	for i, name := range names {
		fresh[written{name, digests[i]}] = true
	}
	return fresh, err
}

// swap moves the staged files in, and removes the earlier ones that are not among them.
func swap(ctx context.Context, dir, staging string, fresh map[written]bool) (r Replaced, err error) {
	ours, err := readList(dir)
	if err != nil {
		return r, err
	}
	var moves []string
	stale := map[string]bool{}
	for f := range ours {
		stale[f.name] = true
	}
	byName := func(a, b written) int { return strings.Compare(a.name, b.name) }
	for _, f := range slices.SortedFunc(maps.Keys(fresh), byName) {
		delete(stale, f.name)
		switch there, exists := look(dir, f.name); {
		case there == f: // left alone, so that caches and uploads see no change
		case !exists || ours[there]:
			moves = append(moves, f.name)
		default:
			return r, fmt.Errorf("%s was not written by this command, or has been changed since, so nothing was written; "+
				"move it away, or name another folder", filepath.Join(dir, f.name))
		}
	}
	// Both sets are listed meanwhile, so that running again after a crash can finish the job.
	maps.Copy(ours, fresh)
	if err := writeList(ctx, dir, ours); err != nil {
		return r, err
	}
	for _, name := range moves {
		if err := move(filepath.Join(staging, name), filepath.Join(dir, name)); err != nil {
			const advice = "close any program that has it open, and run the command again"
			return r, fmt.Errorf("cannot replace %s (%w); %s", filepath.Join(dir, name), err, advice)
		}
	}
	for _, name := range slices.Sorted(maps.Keys(stale)) {
		if there, exists := look(dir, name); ours[there] {
			if err := os.Remove(filepath.Join(dir, name)); err != nil {
				return r, err
			}
			r.Removed++
		} else if exists {
			r.Kept = append(r.Kept, name)
		}
	}
	return r, writeList(ctx, dir, fresh)
}

// look gives no digest for a link, a folder, or a file that cannot be read.
func look(dir, name string) (there written, exists bool) {
	path := filepath.Join(dir, name)
	info, err := os.Lstat(path)
	if err == nil && info.Mode().IsRegular() {
		return written{name, Digest(path)}, true
	}
	return written{}, !errors.Is(err, fs.ErrNotExist)
}

// WroteAny reports whether an earlier ReplaceFolder left a file with that extension in the folder.
func WroteAny(dir, extension string) bool {
	ours, _ := readList(dir) // ReplaceFolder reports a list that cannot be read
	hasExtension := func(f written) bool { return filepath.Ext(f.name) == extension }
	return slices.ContainsFunc(slices.Collect(maps.Keys(ours)), hasExtension)
}

func readList(dir string) (map[written]bool, error) {
	ours := map[written]bool{}
	text, err := os.ReadFile(filepath.Join(dir, listFile))
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return nil, err
	}
	for line := range strings.Lines(string(text)) {
		digest, name, _ := strings.Cut(strings.TrimSpace(line), "  ")
		if name == filepath.Base(name) && filepath.IsLocal(name) {
			ours[written{name, digest}] = true
		}
	}
	return ours, nil
}

func writeList(ctx context.Context, dir string, files map[written]bool) error {
	var lines []string
	for f := range files {
		lines = append(lines, f.digest+"  "+f.name+"\n")
	}
	slices.Sort(lines)
	return Write(ctx, filepath.Join(dir, listFile), nil, func(w io.Writer) error {
		_, err := io.WriteString(w, strings.Join(lines, ""))
		return err
	})
}
