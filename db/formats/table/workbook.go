package table

import (
	"archive/zip"
	"bytes"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"path"

	"strconv"
	"strings"

	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"

	"timetabledb/db/formats/internal/lazy"
)

// workbook streams the parts of an .xlsx file. excelize gives a cell's type, its
// format and the merged ranges only by laying out the whole grid, which a few
// kilobytes can make billions of cells large; here every cell counts against the limits.
type workbook struct {
	parts   map[string]*zip.File
	strings []Cell
	formats formats
	spent   budget
	// stale is a workbook that asks to be calculated on opening. The script that wrote it gave each formula a 0.
	stale bool
	// unread is how many more bytes may be unpacked. A part counts each time that it is read.
	unread uint64
}

type relationship struct{ kind, target string }

// limitError is a refusal that needs no advice about damaged files.
type limitError struct{ error }

var (
	errUnpacked = limitError{fmt.Errorf(
		"the workbook unpacks to more than the limit of %d MB; delete the sheets that are not needed", maxUnpackedBytes>>20)}
	errSheets = limitError{fmt.Errorf(
		"there are more sheets than the limit of %d; delete the ones that are not needed", maxSheets)}
)

func readWorkbook(file string, data []byte) ([]*Sheet, error) {
	at, kind := Place{File: file}, ".xlsx"
	var sheets []*Sheet
	w, err := openWorkbook(data)
	if err == nil && w.parts[openDocumentContent] != nil {
		kind = ".ods"
		sheets, err = w.readOpenDocument(&at)
	} else if err == nil {
		sheets, err = w.readSheets(&at)
	}
	if _, overLimit := errors.AsType[limitError](err); overLimit {
		return nil, at.Errorf("%v", err)
	}
	if err != nil {
		const remedy = "open it in a spreadsheet and save it as .xlsx"
		return nil, at.Errorf("this is not a sound %s workbook (%v); %s", kind, err, remedy)
	}
	return sheets, nil
}

// readSheets keeps at pointing to the sheet that it is reading.
func (w *workbook) readSheets(at *Place) ([]*Sheet, error) {
	root, err := w.relationships("")
	if err != nil {
		return nil, err
	}
	main := targetOf(root, "officeDocument")
	related, err := w.relationships(main)
	if err != nil {
		return nil, err
	}
	var sheets []*Sheet
	var parts []string
	err = w.elements(main, func(_ *xml.Decoder, e xml.StartElement) error {
		switch part := related[attribute(e, "id")]; {
		case e.Name.Local == "workbookPr":
			w.formats.from1904 = isTrue(attribute(e, "date1904"))
		case e.Name.Local == "calcPr":
			w.stale = isTrue(attribute(e, "fullCalcOnLoad"))
		case e.Name.Local != "sheet" || part.kind == "chartsheet":
		case len(sheets) == maxSheets:
			return errSheets
		case attribute(e, "name") == "":
			return errors.New("a sheet has no name")
		default:
			hidden := strings.HasSuffix(strings.ToLower(attribute(e, "state")), "hidden")
			sheets = append(sheets, &Sheet{File: at.File, Name: attribute(e, "name"), Hidden: hidden})
			parts = append(parts, part.target)
		}
		return nil
	})
	err = errors.Join(err, w.readStyles(targetOf(related, "styles")), w.readStrings(targetOf(related, "sharedStrings")))
	if err != nil {
		return nil, err
	}
	if len(sheets) == 0 {
		return nil, errors.New("it has no sheets")
	}
	for i, s := range sheets {
		at.Sheet = s.Name
		if s.rows, err = w.readRows(parts[i]); err != nil {
			return nil, err
		}
	}
	return sheets, nil
}

func openWorkbook(data []byte) (*workbook, error) {
	archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil {
		return nil, errors.New("it is cut short or damaged")
	}
	w, total := &workbook{parts: map[string]*zip.File{}, unread: maxUnpackedBytes}, uint64(0)
	for _, f := range archive.File {
		// The zip reader fails on a part that outgrows the size it declares.
		if total += min(f.UncompressedSize64, maxUnpackedBytes+1); total > maxUnpackedBytes {
			return nil, errUnpacked
		}
		w.parts[partName(f.Name)] = f
	}
	return w, nil
}

func partName(name string) string {
	return strings.ToLower(strings.TrimPrefix(strings.ReplaceAll(name, `\`, "/"), "/"))
}

// elements visits each start tag of a part. The visitor may read on from the decoder.
func (w *workbook) elements(name string, visit func(*xml.Decoder, xml.StartElement) error) error {
	part := w.parts[partName(name)]
	if part == nil {
		return fmt.Errorf("it lacks the part %q", name)
	}
	if part.UncompressedSize64 > w.unread {
		return errUnpacked
	}
	w.unread -= part.UncompressedSize64
	r, err := part.Open()
	if err != nil {
		return err
	}
	defer func() { _ = r.Close() }()
	d := xml.NewDecoder(&tagLimiter{r: transform.NewReader(r, unicode.BOMOverride(transform.Nop))})
	// A part is UTF-8 or has a byte-order mark.
	d.CharsetReader = func(_ string, r io.Reader) (io.Reader, error) { return r, nil }
	for {
		token, err := d.RawToken()
		if errors.Is(err, io.EOF) {
			return nil
		}
		if e, ok := token.(xml.StartElement); ok {
			err = visit(d, e)
		}
		if err != nil {
			return err
		}
	}
}

// tagLimiter fails on a tag or a text far longer than a spreadsheet writes, which the decoder would hold whole.
type tagLimiter struct {
	r   io.Reader
	run int
}

func (l *tagLimiter) Read(p []byte) (int, error) {
	const longest = 4 << 20
	n, err := l.r.Read(p)
	if l.run += n; bytes.IndexByte(p[:n], '<') >= 0 {
		l.run = 0
	}
	if l.run > longest {
		return 0, errors.New("a cell is longer than any spreadsheet allows")
	}
	return n, err
}

func isTrue(value string) bool { return value == "1" || value == "true" }

func attribute(e xml.StartElement, name string) string {
	for _, a := range e.Attr {
		if a.Name.Local == name {
			return a.Value
		}
	}
	return ""
}

// relationships returns the parts that a part refers to, by their ids.
func (w *workbook) relationships(part string) (map[string]relationship, error) {
	dir, file := path.Split(part)
	all := map[string]relationship{}
	return all, w.elements(path.Join(dir, "_rels", file+".rels"), func(_ *xml.Decoder, e xml.StartElement) error {
		target := attribute(e, "Target")
		if !strings.HasPrefix(target, "/") {
			target = path.Join(dir, target)
		}
		if e.Name.Local == "Relationship" && w.parts[partName(target)] != nil && len(all) < 10*maxSheets {
			all[attribute(e, "Id")] = relationship{path.Base(attribute(e, "Type")), target}
		}
		return nil
	})
}

func targetOf(all map[string]relationship, kind string) string {
	target := ""
	for _, r := range all {
		if r.kind == kind {
			target = max(target, r.target) // of several, always the same one
		}
	}
	return target
}

func (w *workbook) readStrings(part string) error {
	if part == "" {
		return nil
	}
	return w.elements(part, func(d *xml.Decoder, e xml.StartElement) error {
		if e.Name.Local != "si" {
			return nil
		}
		if err := new(budget).spend(len(w.strings)+1, 0, 0); err != nil {
			return limitError{err}
		}
		c, err := readContent(d)
		w.strings = append(w.strings, NewCell(c.text))
		return err
	})
}

// content is what a cell or a shared string holds.
type content struct {
	text              string
	formula, hasValue bool
}

var escapedCharacter = lazy.Regexp(`_x[0-9A-Fa-f]{4}_`)

// readContent reads to the end of the current element, and joins its runs of text.
func readContent(d *xml.Decoder) (content, error) {
	var c content
	var text []byte
	wanted, phonetic := false, false
	for depth := 1; depth > 0; {
		token, err := d.RawToken()
		if err != nil {
			return c, fmt.Errorf("a cell is cut short: %w", err)
		}
		switch t := token.(type) {
		case xml.StartElement:
			depth++
			phonetic = phonetic || t.Name.Local == "rPh"
			wanted = !phonetic && (t.Name.Local == "t" || t.Name.Local == "v")
			c.formula, c.hasValue = c.formula || t.Name.Local == "f", c.hasValue || wanted
		case xml.EndElement:
			depth, wanted, phonetic = depth-1, false, phonetic && t.Name.Local != "rPh"
		case xml.CharData:
			if wanted {
				text = append(text, t...)
			}
		}
	}
	if c.text = string(text); strings.Contains(c.text, "_x") {
		c.text = escapedCharacter().ReplaceAllStringFunc(c.text, func(code string) string {
			r, _ := strconv.ParseUint(code[2:6], 16, 16)
			return string(rune(r))
		})
	}
	return c, nil
}
