package outfile

import (
	"bytes"
	"crypto/sha256"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"
)

// Spare is called just before a file is replaced by one that is ready beside it. An error stops that.
type Spare func(path, replacement string) error

// keptFolder is a folder, so that a copy of a term's sheet is not read as one.
const keptFolder = "replaced"

// Keep copies a file that is about to be replaced, and returns the copy's path,
// or "" if the replacement is the same. Equal contents are kept only once.
func Keep(path, replacement string) (string, error) {
	path = Followed(path)
	old, err := os.ReadFile(path)
	if err != nil {
		return "", notKept(path, err)
	}
	if next, err := os.ReadFile(replacement); err == nil && bytes.Equal(old, next) {
		return "", nil
	}
	folder, ext, sum := filepath.Join(filepath.Dir(path), keptFolder), filepath.Ext(path), sha256.Sum256(old)
	stem := fmt.Sprintf("%s-%x", strings.TrimSuffix(filepath.Base(path), ext), sum[:4])
	if err := os.MkdirAll(folder, 0o777); err != nil {
		return "", notKept(path, err)
	}
	// Someone may have edited an earlier copy, so none is written over.
	for ; ; stem += "+" {
		kept := filepath.Join(folder, stem+ext)
		if there, err := os.ReadFile(kept); err == nil && bytes.Equal(there, old) {
			return kept, nil
		} else if err == nil {
			continue
		}
		if err := create(kept, func(w io.Writer) error { _, err := w.Write(old); return err }); err != nil {
			return "", notKept(path, err)
		}
		if info, err := os.Stat(path); err == nil {
			_ = os.Chmod(kept, info.Mode().Perm()) // not every file system has modes
		}
		return kept, nil
	}
}

func notKept(path string, cause error) error {
	return fmt.Errorf("%s was left untouched, since no copy of it could be kept (%w); name another path", path, cause)
}

// before passes over a nil Spare, and a file that is not there.
func (s Spare) before(path, replacement string) error {
	if _, err := os.Stat(path); s != nil && err == nil {
		return s(path, replacement)
	}
	return nil
}
