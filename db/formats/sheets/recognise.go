package sheets

import (
	"archive/zip"
	"encoding/xml"
	"io"
	"os"
	"path/filepath"
	"strings"
)

// HoldsTerm reports whether a file is a term's workbook, or one of the sheets
// of a term's folder. It goes by the sheets' names and reads no cell, so a
// term that is half typed in counts too.
func HoldsTerm(path string) bool {
	if namesTerm(workbookSheets(path)) {
		return true
	}
	if sheet, _ := sheetNamed(stem(filepath.Base(path))); sheet < 0 {
		return false
	}
	entries, _ := os.ReadDir(filepath.Dir(path)) // a folder that cannot be read cannot be imported
	var names []string
	for _, e := range entries {
		names = append(names, stem(e.Name()))
	}
	return namesTerm(names)
}

func stem(name string) string { return strings.TrimSuffix(name, filepath.Ext(name)) }

func namesTerm(names []string) bool {
	var found [sheetCount]bool
	for _, name := range names {
		if sheet, _ := sheetNamed(name); sheet >= 0 {
			found[sheet] = true
		}
	}
	return found[coursesSheet] && found[timesSheet]
}

// workbookSheets returns nothing for a file that is no workbook.
func workbookSheets(path string) (names []string) {
	const longestIndex = 1 << 20
	archive, err := zip.OpenReader(path)
	if err != nil {
		return nil
	}
	defer func() { _ = archive.Close() }()
	index, err := archive.Open("xl/workbook.xml")
	if err != nil {
		return nil
	}
	defer func() { _ = index.Close() }()
	var book struct {
		Sheets []struct {
			Name string `xml:"name,attr"`
		} `xml:"sheets>sheet"`
	}
	if xml.NewDecoder(io.LimitReader(index, longestIndex)).Decode(&book) != nil {
		return nil
	}
	for _, sheet := range book.Sheets {
		names = append(names, sheet.Name)
	}
	return names
}
