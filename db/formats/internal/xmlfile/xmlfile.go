// Package xmlfile streams the XML files of other programs, within limits that keep a damaged or hostile one
// from taking much time or memory. It expands no entity and opens nothing that a file names.
package xmlfile

import (
	"bytes"
	"encoding/xml"
	"errors"
	"fmt"
	"io"

	"golang.org/x/net/html/charset"

	"timetabledb/db/formats/table"
)

// Format is a kind of file, and the most that one may hold.
type Format struct {
	Name   string // as "FET file"
	Remedy string // for a file that is not sound

	Bytes, Elements, Depth int
	Children               int // of one element
	// Padding is how many bytes there may be between two elements, and in all beyond bytesAnElement for each.
	Padding int
	// NamesDTD allows a document type that names a DTD. None may declare anything itself.
	NamesDTD bool
	// AnyEncoding follows the encoding that a file declares, at the price of Offset's meaning.
	AnyEncoding bool
}

const bytesAnElement = 512

// Decoder yields the tokens of a file that has one root element.
type Decoder struct {
	format   Format
	at       table.Place
	source   *meter
	xml      *xml.Decoder
	elements int
	children []int // of each open element
}

// NewDecoder reads the file of that path from r.
func (f Format) NewDecoder(path string, r io.Reader) *Decoder {
	d := &Decoder{format: f, at: table.Place{File: path}, source: &meter{r: r, most: f.Bytes, allowed: f.Padding}}
	if d.xml = xml.NewDecoder(d.source); f.AnyEncoding {
		d.xml.CharsetReader = charset.NewReaderLabel
	}
	return d
}

// Place is the line on which the last token ended.
func (d *Decoder) Place() table.Place {
	at := d.at
	at.Line, _ = d.xml.InputPos()
	return at
}

// Offset is how many bytes the tokens so far have taken.
func (d *Decoder) Offset() int { return int(d.xml.InputOffset()) }

// Unsound is the table.Problems that refuse the file at the current line.
func (d *Decoder) Unsound(why error) error {
	if syntax, ok := errors.AsType[*xml.SyntaxError](why); ok {
		why = errors.New(syntax.Msg)
	}
	return d.Place().Errorf("this is not a sound %s: %.200v; %s", d.format.Name, why, d.format.Remedy)
}

// Each calls visit with every token, which is valid only during the call. It stops at visit's first error and
// returns that. Its own errors are table.Problems.
func (d *Decoder) Each(visit func(xml.Token) error) error {
	for {
		token, err := d.xml.Token()
		if err == nil {
			err = d.guard(token)
		}
		switch {
		case errors.Is(err, io.EOF) && d.elements > 0:
			return nil
		case errors.Is(err, io.EOF):
			return d.Unsound(errors.New("it has no element"))
		case errors.Is(err, errTooLarge):
			return d.format.TooLarge(d.Place())
		case err != nil:
			return d.Unsound(err)
		}
		if err := visit(token); err != nil {
			return err
		}
	}
}

// TooLarge is the table.Problems that refuse a file of over Bytes.
func (f Format) TooLarge(at table.Place) error {
	return at.Errorf("is over %d MB, which is more than any %s may be; split it", f.Bytes>>20, f.Name)
}

func (d *Decoder) guard(token xml.Token) error {
	f, depth := &d.format, len(d.children)
	switch t := token.(type) {
	case xml.Directive:
		if bytes.ContainsRune(t, '[') || !bytes.HasPrefix(t, []byte("DOCTYPE")) {
			return errors.New("it declares entities or other markup of its own")
		}
		if !f.NamesDTD && bytes.ContainsAny(t, `"'`) {
			return errors.New("it names a DTD")
		}
	case xml.StartElement:
		if depth == 0 && d.elements > 0 {
			return fmt.Errorf("it has <%.40s> after its end", t.Name.Local)
		}
		if d.elements++; d.elements > f.Elements || depth == f.Depth {
			return fmt.Errorf("it has over %d elements, or nests them over %d deep", f.Elements, f.Depth)
		}
		if depth > 0 {
			if d.children[depth-1]++; d.children[depth-1] > f.Children {
				return fmt.Errorf("one of its elements holds over %d others", f.Children)
			}
		}
		d.children = append(d.children, 0)
		d.source.allowed = f.Padding + min(d.source.read, d.elements*bytesAnElement)
	case xml.EndElement:
		d.children = d.children[:depth-1]
	}
	return nil
}

var (
	errTooLarge = errors.New("too large")
	errPadded   = errors.New("it has far more text or blank space than its elements account for")
)

// meter stops the decoder in the middle of a token, which it would otherwise gather whatever the size.
type meter struct {
	r                   io.Reader
	read, allowed, most int
}

func (m *meter) Read(p []byte) (int, error) {
	switch {
	case m.read > m.most:
		return 0, errTooLarge
	case m.read > m.allowed:
		return 0, errPadded
	}
	n, err := m.r.Read(p)
	m.read += n
	return n, err
}
