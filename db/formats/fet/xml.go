package fet

import (
	"bytes"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"os"
	"slices"
	"strings"

	"timetabledb/db/formats/table"
)

// The most that a file may hold. The largest of FET's examples has 6 MB.
const (
	maxBytes    = 64 << 20
	maxElements = 2_000_000
	maxDepth    = 12
)

// node is an element of the file.
type node struct {
	tag      string
	text     string // exactly as written, since names are exact
	children []*node
	line     int
	// The element is the file's bytes from begin to end, and its closing tag starts at closing.
	begin, closing, end int
}

// document is a whole file.
type document struct {
	at      table.Place
	data    []byte
	root    *node
	version string
}

func load(path string) (*document, error) {
	at := table.Place{File: path}
	f, err := os.Open(path)
	if err != nil {
		return nil, at.Errorf("cannot be read: %v", errors.Unwrap(err))
	}
	defer func() { _ = f.Close() }()
	data, err := io.ReadAll(io.LimitReader(f, maxBytes+1))
	if err != nil {
		return nil, at.Errorf("cannot be read: %v", errors.Unwrap(err))
	}
	return parse(path, data)
}

func parse(path string, data []byte) (*document, error) {
	d := &document{at: table.Place{File: path}, data: data}
	if len(data) > maxBytes {
		return nil, d.at.Errorf("is over %d MB, which is more than a FET file may be; split it", maxBytes>>20)
	}
	decoder := xml.NewDecoder(bytes.NewReader(data))
	if err := d.decode(decoder); err != nil {
		at := d.at
		at.Line, _ = decoder.InputPos()
		if syntax, ok := errors.AsType[*xml.SyntaxError](err); ok {
			err = errors.New(syntax.Msg)
		}
		return nil, at.Errorf("this is not a sound FET file: %.200v; open it in FET and save it again", err)
	}
	return d, nil
}

func (d *document) decode(decoder *xml.Decoder) error {
	var open []*node
	var text []byte
	for elements := 0; ; {
		offset := int(decoder.InputOffset())
		token, err := decoder.Token()
		switch {
		case errors.Is(err, io.EOF) && d.root != nil:
			return nil
		case errors.Is(err, io.EOF):
			return errors.New("it has no <fet> element")
		case err != nil:
			return err
		}
		switch t := token.(type) {
		case xml.Directive:
			if bytes.ContainsAny(t, "[\"'") {
				return errors.New("it declares entities or names a DTD, which FET never does")
			}
		case xml.StartElement:
			if elements++; elements > maxElements || len(open) == maxDepth {
				return fmt.Errorf("it has over %d elements, or nests them over %d deep", maxElements, maxDepth)
			}
			n := &node{tag: t.Name.Local, begin: offset}
			n.line, _ = decoder.InputPos()
			if len(open) > 0 {
				open[len(open)-1].children = append(open[len(open)-1].children, n)
			} else if err := d.setRoot(n, t.Attr); err != nil {
				return err
			}
			open, text = append(open, n), text[:0]
		case xml.CharData:
			text = append(text, t...)
		case xml.EndElement:
			n := open[len(open)-1]
			if len(n.children) == 0 {
				n.text = string(text)
			}
			n.closing, n.end, open = offset, int(decoder.InputOffset()), open[:len(open)-1]
		}
	}
}

func (d *document) setRoot(n *node, attributes []xml.Attr) error {
	if d.root != nil || !strings.EqualFold(n.tag, "fet") {
		return fmt.Errorf("it has <%.40s> where one <fet> element should be all", n.tag)
	}
	d.root = n
	for _, a := range attributes {
		if a.Name.Local == "version" {
			d.version = a.Value
		}
	}
	return nil
}

func (d *document) place(n *node) table.Place {
	at := d.at
	at.Line = n.line
	return at
}

// all lists the children that have any of the tags. A nil node has none.
func (n *node) all(tags ...string) (found []*node) {
	if n == nil {
		return nil
	}
	for _, c := range n.children {
		if slices.Contains(tags, c.tag) {
			found = append(found, c)
		}
	}
	return found
}

func (n *node) first(tags ...string) *node {
	if found := n.all(tags...); len(found) > 0 {
		return found[0]
	}
	return nil
}

// get is the text of the first child that has any of the tags, or "".
func (n *node) get(tags ...string) string {
	if c := n.first(tags...); c != nil {
		return c.text
	}
	return ""
}

// flag reads a child that is true or false.
func (n *node) flag(tag string, missing bool) bool {
	switch strings.TrimSpace(n.get(tag)) {
	case "":
		return missing
	case "false", "no", "0":
		return false
	}
	return true
}

func (n *node) active() bool { return n.flag("Active", true) }

// The spellings of one field in different versions and constraints.
var (
	teacherTags  = []string{"Teacher", "Teacher_Name"}
	studentsTags = []string{"Students", "Students_Name"}
	subjectTags  = []string{"Subject", "Subject_Name"}
	tagTags      = []string{"Activity_Tag", "Activity_Tag_Name"}
	dayTags      = []string{"Day", "Preferred_Day", "Preferred_Starting_Day"}
	hourTags     = []string{"Hour", "Preferred_Hour", "Preferred_Starting_Hour"}
	roomTags     = []string{"Room", "Preferred_Room"}
)

const (
	timeList, spaceList = "Time_Constraints_List", "Space_Constraints_List"
	timeLock, roomLock  = "ConstraintActivityPreferredStartingTime", "ConstraintActivityPreferredRoom"
)

// constraints lists the active ones, of time and then of space.
func (d *document) constraints() (found []*node) {
	for _, list := range d.root.all(timeList, spaceList) {
		for _, c := range list.children {
			if c.active() {
				found = append(found, c)
			}
		}
	}
	return found
}
