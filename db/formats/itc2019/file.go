// Package itc2019 reads the problems of the International Timetabling Competition 2019, which UniTime also exports,
// and reads and writes their solutions. It knows the model and nothing of the store.
package itc2019

import (
	"bufio"
	"bytes"
	"compress/gzip"
	"encoding/xml"
	"errors"
	"io"
	"os"
	"strconv"
	"strings"

	"timetabledb/db/formats/internal/xmlfile"
	"timetabledb/db/formats/table"
)

// fileFormat has room to spare: the competition's largest file has some 200 MB.
var fileFormat = xmlfile.Format{
	Name: "ITC-2019 file", Remedy: "correct it, or export it again",
	Bytes: 512 << 20, Padding: 1 << 20, Elements: 10_000_000, Children: 200_000, Depth: 8,
	NamesDTD: true, AnyEncoding: true,
}

// Kind is what a file holds.
type Kind string

// The kinds of file.
const (
	Other    Kind = ""
	Problem  Kind = "problem"
	Solution Kind = "solution"
	// Unsound has the name of an ITC-2019 file, and begins like neither kind nor like a spreadsheet.
	Unsound Kind = "unsound"
)

// Recognise tells a file's kind from its beginning, which may be gzipped. It does not check the rest.
func Recognise(path string) (kind Kind) {
	named := strings.HasSuffix(strings.TrimSuffix(strings.ToLower(path), ".gz"), ".xml")
	_ = open(path, func(r io.Reader) error { // what cannot be opened is Other, and its own reader says why
		switch root := Kind(rootOf(path, r)); {
		case root == Problem || root == Solution:
			kind = root
		case named && root != "Workbook" && root != "html":
			kind = Unsound
		}
		return nil
	})
	return kind
}

// rootOf is the name of a file's first element, or "" if it does not begin as XML does.
func rootOf(path string, r io.Reader) string {
	head, err := unpack(path, r)
	if err != nil {
		return ""
	}
	decoder := xml.NewDecoder(io.LimitReader(head, 64<<10))
	decoder.CharsetReader = func(_ string, r io.Reader) (io.Reader, error) { return r, nil }
	for decoder.Strict = false; err == nil; {
		var token xml.Token
		switch token, err = decoder.RawToken(); t := token.(type) {
		case xml.StartElement:
			return t.Name.Local
		case xml.CharData:
			if len(bytes.Trim(t, "\ufeff \t\r\n")) > 0 {
				return ""
			}
		}
	}
	return ""
}

func open(path string, read func(io.Reader) error) error {
	at := table.Place{File: path}
	info, err := os.Stat(path)
	switch {
	case err != nil:
		return at.Errorf("cannot be read: %v", errors.Unwrap(err))
	case !info.Mode().IsRegular():
		return at.Errorf("is not an ordinary file; name an ITC-2019 file")
	}
	f, err := os.Open(path)
	if err != nil {
		return at.Errorf("cannot be read: %v", errors.Unwrap(err))
	}
	defer func() { _ = f.Close() }()
	return read(f)
}

func unpack(path string, r io.Reader) (io.Reader, error) {
	buffered := bufio.NewReaderSize(r, 64<<10)
	if magic, _ := buffered.Peek(2); string(magic) != "\x1f\x8b" { // a failure recurs at the next read
		return buffered, nil
	}
	unpacked, err := gzip.NewReader(buffered)
	if err != nil {
		return nil, table.Place{File: path}.Errorf("is a damaged gzip file (%v); copy it again", err)
	}
	return unpacked, nil
}

// element says what to do as one kind of element opens and closes, and which it may hold.
type element struct {
	open, close func()
	holds       elements
}

type elements map[string]*element

// scanner goes through a file once, and gives the attributes of the element that has just opened.
type scanner struct {
	*xmlfile.Decoder
	log      *table.Log
	tag      xml.StartElement
	problems int
}

// scan stops at the first fault of form, and otherwise leaves the problems in the log.
func (s *scanner) scan(path string, r io.Reader, want Kind, root *element) error {
	if f, ok := r.(*os.File); ok {
		if info, err := f.Stat(); err == nil && info.Size() > int64(fileFormat.Bytes) {
			return fileFormat.TooLarge(table.Place{File: path})
		}
	}
	r, err := unpack(path, r)
	if err != nil {
		return err
	}
	s.Decoder = fileFormat.NewDecoder(path, r)
	within := []*element{{holds: elements{string(want): root}}}
	err = s.Each(func(token xml.Token) error {
		switch last := within[len(within)-1]; t := token.(type) {
		case xml.StartElement:
			e := last.holds[t.Name.Local]
			if s.tag = t; e == nil {
				return s.misplaced(want, len(within) == 1)
			}
			if within = append(within, e); e.open != nil {
				e.open()
			}
			if s.log.Full() || e == root {
				return s.log.Err()
			}
		case xml.EndElement:
			if within = within[:len(within)-1]; last.close != nil {
				last.close()
			}
		}
		return nil
	})
	if err != nil && !s.log.Full() {
		s.log.Add(s.Place(), err)
	}
	return s.log.Err()
}

func (s *scanner) misplaced(want Kind, isRoot bool) error {
	at, name := s.Place(), s.tag.Name.Local
	switch {
	case !isRoot:
		return at.Errorf("an ITC-2019 %s has no <%.40s> here; correct or remove it", want, name)
	case Kind(name) == Solution:
		return at.Errorf("this is an ITC-2019 solution; import its problem first, and then give it to import-schedule")
	case Kind(name) == Problem:
		return at.Errorf("this is an ITC-2019 problem; give it to import, and a solution of it to import-schedule")
	}
	return at.Errorf("the file holds a <%.40s>, where an ITC-2019 file holds a <%s>; name another file", name, want)
}

func (s *scanner) problemf(format string, args ...any) {
	s.problems++
	s.log.Problemf(s.Place(), format, args...)
}

// get is an attribute, or "".
func (s *scanner) get(name string) string {
	for i := range s.tag.Attr {
		if a := &s.tag.Attr[i]; a.Name.Local == name {
			return a.Value
		}
	}
	return ""
}

// name reads an attribute that names something.
func (s *scanner) name(attribute string) string {
	const longest = 200
	name := s.get(attribute)
	if strings.TrimSpace(name) == "" || len(name) > longest {
		s.problemf("this <%s> needs its %s, of 1 to %d characters", s.tag.Name.Local, attribute, longest)
		return "?"
	}
	return name
}

// unbounded is the most for a number that is cut down to size afterwards.
const unbounded = 1<<31 - 1

func (s *scanner) number(name string, least, most int) int {
	text := s.get(name)
	value, err := strconv.Atoi(strings.TrimSpace(text))
	if err != nil || value < least || value > most {
		s.problemf("the %s of this <%s> is %.40q; it must be a whole number from %d to %d",
			name, s.tag.Name.Local, text, least, most)
		return least
	}
	return value
}

// optional is number, or 0 where the attribute is absent.
func (s *scanner) optional(name string, most int) int {
	if s.get(name) == "" {
		return 0
	}
	return s.number(name, 0, most)
}

func (s *scanner) flag(name string, missing bool) bool {
	text := s.get(name)
	if text != "" && text != "true" && text != "false" {
		s.problemf("the %s of this <%s> is %.40q; it must be true or false", name, s.tag.Name.Local, text)
	}
	return text == "true" || text == "" && missing
}

// find looks up what an attribute names.
func (s *scanner) find(index map[string]int, noun, attribute string) (int, bool) {
	i, ok := index[s.get(attribute)]
	if !ok {
		s.problemf("the problem has no %s %.40q; correct the %s", noun, s.get(attribute), attribute)
	}
	return i, ok
}

// define numbers the id of the element, which must be new to the index.
func (s *scanner) define(index map[string]int, number int) string {
	id := s.name("id")
	if _, known := index[id]; known {
		s.problemf("%s %s is listed twice; remove one, or give it another id", s.tag.Name.Local, id)
	}
	index[id] = number
	return id
}
