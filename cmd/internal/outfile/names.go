package outfile

import (
	"crypto/sha256"
	"encoding/hex"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
)

// knownExtensions are those that promise a reader a format. Any other, such as .txt or .log, suits any output.
var knownExtensions = []string{
	".csv", ".tsv", ".json", ".xml", ".xlsx", ".xlsm", ".xls", ".ods", ".html", ".htm", ".ics", ".pdf",
	".doc", ".docx", ".odt", ".png", ".svg", ".jpg", ".jpeg", ".zip", ".ctt", ".ectt",
}

// PromisedFormat is the format that a file's name promises, or "".
func PromisedFormat(path string) string {
	if extension := strings.ToLower(filepath.Ext(path)); slices.Contains(knownExtensions, extension) {
		return extension[1:]
	}
	return ""
}

// SameFile reports whether both paths exist and lead to one file.
func SameFile(a, b string) bool {
	infoA, errA := os.Stat(a)
	infoB, errB := os.Stat(b)
	return errA == nil && errB == nil && os.SameFile(infoA, infoB)
}

// IsRegular reports whether a path leads to an ordinary file.
func IsRegular(path string) bool {
	info, err := os.Stat(path)
	return err == nil && info.Mode().IsRegular()
}

// Digest is a file's SHA-256, and "" for a folder, a pipe, and a file that cannot be read.
func Digest(path string) string {
	if !IsRegular(path) {
		return ""
	}
	file, err := os.Open(path)
	if err != nil {
		return ""
	}
	defer func() { _ = file.Close() }()
	sum := sha256.New()
	if _, err := io.Copy(sum, file); err != nil {
		return ""
	}
	return hex.EncodeToString(sum.Sum(nil))
}
