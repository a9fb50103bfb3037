package app

import (
	"archive/zip"
	"errors"
	"os"
	"path/filepath"

	"timetabledb/reports"
)

// ExportZip is ExportEach for every group, lecturer and room, written to the Output as one archive.
func ExportZip(j *Job, o ExportOptions) (None, error) {
	temporary, err := os.MkdirTemp("", "timetable-")
	if err != nil {
		return None{}, err
	}
	defer func() { _ = os.RemoveAll(temporary) }()
	folder := filepath.Join(temporary, "site")
	kinds := []reports.Kind{reports.ByGroup, reports.ByLecturer, reports.ByRoom}
	_, err = ExportEach(j, ExportEachOptions{o, kinds, folder})
	hide := concealer(temporary)
	for i := range j.messages {
		j.messages[i].Text = hide(j.messages[i].Text)
	}
	if err != nil {
		return None{}, errors.New(hide(err.Error()))
	}
	archive := zip.NewWriter(o.To)
	return None{}, errors.Join(archive.AddFS(os.DirFS(folder)), archive.Close())
}
