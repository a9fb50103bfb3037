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

	"timetabledb/db/formats/internal/xmlfile"
	"timetabledb/db/formats/table"
)

// fileFormat has room to spare: the largest of FET's examples has 6 MB.
var fileFormat = xmlfile.Format{
	Name: "FET file", Remedy: "open it in FET and save it again",
	Bytes: 64 << 20, Padding: 64 << 20, Elements: 2_000_000, Children: 2_000_000, Depth: 12,
}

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
	data, err := io.ReadAll(io.LimitReader(f, int64(fileFormat.Bytes)+1))
	if err != nil {
		return nil, at.Errorf("cannot be read: %v", errors.Unwrap(err))
	}
	return parse(path, data)
}

func parse(path string, data []byte) (*document, error) {
	d := &document{at: table.Place{File: path}, data: data}
	if len(data) > fileFormat.Bytes {
		return nil, fileFormat.TooLarge(d.at)
	}
	if err := d.decode(fileFormat.NewDecoder(path, bytes.NewReader(data))); err != nil {
		return nil, err
	}
	return d, nil
}

func (d *document) decode(decoder *xmlfile.Decoder) error {
	var open []*node
	var text []byte
	offset := 0
	return decoder.Each(func(token xml.Token) error {
		switch t := token.(type) {
		case xml.StartElement:
			n := &node{tag: t.Name.Local, begin: offset, line: decoder.Place().Line}
			if len(open) > 0 {
				open[len(open)-1].children = append(open[len(open)-1].children, n)
			} else if err := d.setRoot(n, t.Attr); err != nil {
				return decoder.Unsound(err)
			}
			open, text = append(open, n), text[:0]
		case xml.CharData:
			text = append(text, t...)
		case xml.EndElement:
			n := open[len(open)-1]
			if len(n.children) == 0 {
				n.text = string(text)
			}
			n.closing, n.end, open = offset, decoder.Offset(), open[:len(open)-1]
		}
		offset = decoder.Offset()
		return nil
	})
}

func (d *document) setRoot(n *node, attributes []xml.Attr) error {
	if !strings.EqualFold(n.tag, "fet") {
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
