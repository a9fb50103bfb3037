package outfile

import (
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
