package pdf

import (
	"bytes"
	"fmt"
	"maps"
	"slices"
	"strings"
	"unicode"

	"codeberg.org/go-fonts/liberation/liberationsansbold"
	"codeberg.org/go-fonts/liberation/liberationsansregular"
	"codeberg.org/go-pdf/fpdf"
	"golang.org/x/image/font/sfnt"
	"golang.org/x/text/unicode/bidi"
	"golang.org/x/text/unicode/norm"

	"timetabledb/reports"
	"timetabledb/reports/internal/prose"
	"timetabledb/solver/words"
)

const (
	family      = "sans"
	placeholder = '□'
	ellipsis    = "…"
	mmPerPoint  = 25.4 / 72
)

type colour struct{ r, g, b int }

var (
	ink   = colour{27, 36, 48}
	muted = colour{75, 85, 99}
	brand = colour{22, 48, 79}
	rule  = colour{190, 192, 196}
	faint = colour{226, 227, 229}
	red   = colour{164, 35, 28}
)

// style is a way of writing; its size is in points.
type style struct {
	size   float64
	bold   bool
	colour colour
}

// leading is the height of a line.
func (s style) leading() float64 { return s.size * mmPerPoint * 1.14 }

// box is a rectangle, in millimetres from the page's top left corner.
type box struct{ x, y, w, h float64 }

// canvas draws and measures. Text given to it must have been through printable.
type canvas struct {
	doc           *fpdf.Fpdf
	width, height float64
	fonts         [2]*sfnt.Font // regular and bold
	buffer        sfnt.Buffer
	glyphs        map[rune]glyph
	missing       map[rune]bool
}

// glyph holds a character's width in each font, as a share of the font's size.
type glyph struct {
	width  [2]float64
	exists bool
}

func newCanvas(paper string) (*canvas, error) {
	c := &canvas{doc: fpdf.New("L", "mm", paper, ""), glyphs: map[rune]glyph{}, missing: map[rune]bool{}}
	c.width, c.height = c.doc.GetPageSize()
	c.doc.SetCatalogSort(true) // or map order decides the bytes
	c.doc.SetAutoPageBreak(false, 0)
	c.doc.SetCreator("timetabledb", false)
	for i, ttf := range [][]byte{liberationsansregular.TTF, liberationsansbold.TTF} {
		font, err := sfnt.Parse(ttf)
		if err != nil {
			return nil, err
		}
		c.fonts[i] = font
		c.doc.AddUTF8FontFromBytes(family, []string{"", "B"}[i], bytes.Clone(ttf))
	}
	return c, c.doc.Error()
}

func (c *canvas) glyph(r rune) glyph {
	g, ok := c.glyphs[r]
	if ok {
		return g
	}
	// fpdf fails beyond 16 bits, and would set right-to-left scripts backwards.
	direction, _ := bidi.LookupRune(r)
	g.exists = r <= 0xffff && direction.Class() != bidi.R && direction.Class() != bidi.AL
	for i, font := range c.fonts {
		const scale = 1 << 12
		index, noIndex := font.GlyphIndex(&c.buffer, r)
		advance, noAdvance := font.GlyphAdvance(&c.buffer, index, scale, 0)
		g.width[i], g.exists = float64(advance)/scale, g.exists && index != 0 && noIndex == nil && noAdvance == nil
	}
	c.glyphs[r] = g
	return g
}

// printable returns the text with a placeholder for each character that the fonts lack.
func (c *canvas) printable(text string) string {
	var out strings.Builder
	isMissing := func(r rune) bool { return !c.glyph(r).exists }
	for _, r := range norm.NFC.String(reports.Clean(text)) {
		if unicode.In(r, unicode.Cf, unicode.Variation_Selector) {
			continue // invisible anyway
		}
		if c.glyph(r).exists {
			out.WriteRune(r)
		} else if plain := norm.NFKC.String(string(r)); !strings.ContainsFunc(plain, isMissing) {
			out.WriteString(plain)
		} else {
			c.missing[r] = true
			out.WriteRune(placeholder)
		}
	}
	return out.String()
}

func (c *canvas) missingNote() []string {
	var names []string
	for _, r := range slices.Sorted(maps.Keys(c.missing)) {
		names = append(names, fmt.Sprintf("%#U", r))
	}
	if len(names) == 0 {
		return nil
	}
	const note = "printed %c for %s that the PDF cannot show: %s; --format html shows every script and can be printed"
	return []string{fmt.Sprintf(note, placeholder, words.Count(len(names), "character"), prose.English.Some(names))}
}

func (c *canvas) advance(r rune, s style) float64 {
	if s.bold {
		return c.glyph(r).width[1] * s.size * mmPerPoint
	}
	return c.glyph(r).width[0] * s.size * mmPerPoint
}

func (c *canvas) measure(text string, s style) (width float64) {
	for _, r := range text {
		width += c.advance(r, s)
	}
	return width
}

// fitting returns how many bytes of the text fit the width: at least one character's.
func (c *canvas) fitting(text string, s style, width float64) int {
	for i, r := range text {
		if width -= c.advance(r, s); width < 0 && i > 0 {
			return i
		}
	}
	return len(text)
}

// wrap breaks text into lines, at spaces where it can.
func (c *canvas) wrap(text string, s style, width float64) []string {
	var lines []string
	for text != "" {
		end := c.fitting(text, s, width)
		if end < len(text) {
			if space := strings.LastIndexByte(text[:end+1], ' '); space > 0 {
				end = space
			}
			// A range of dates breaks at its dash, and not between a day and its month.
			if first, day, ok := strings.Cut(text[:end], "–"); ok && len(day) <= 2 && strings.Trim(day, "0123456789") == "" {
				end = len(first) + len("–")
			}
		}
		lines, text = append(lines, text[:end]), strings.TrimLeft(text[end:], " ")
	}
	return lines
}

// shorten cuts text to one line, and shows that it did.
func (c *canvas) shorten(text string, s style, width float64) string {
	if c.fitting(text, s, width) == len(text) {
		return text
	}
	return strings.TrimRight(text[:c.fitting(text, s, width-c.measure(ellipsis, s))], " ") + ellipsis
}

// text writes a line whose top is at y.
func (c *canvas) text(x, y float64, text string, s style) {
	weight := ""
	if s.bold {
		weight = "B"
	}
	c.doc.SetFont(family, weight, s.size)
	c.doc.SetTextColor(s.colour.r, s.colour.g, s.colour.b)
	c.doc.Text(x, y+s.size*mmPerPoint*0.9, text)
}

func (c *canvas) textEndingAt(x, y float64, text string, s style) {
	c.text(x-c.measure(text, s), y, text, s)
}

func (c *canvas) pen(width float64, with colour) {
	c.doc.SetLineWidth(width)
	c.doc.SetDrawColor(with.r, with.g, with.b)
}

func (c *canvas) rectangle(b box, fill colour, mode string) {
	c.doc.SetFillColor(fill.r, fill.g, fill.b)
	c.doc.Rect(b.x, b.y, b.w, b.h, mode)
}
