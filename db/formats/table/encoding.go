package table

import (
	"bytes"
	"cmp"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/ianaindex"
	utf "golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

var lineEnds = strings.NewReplacer("\r\r\n", "\n", "\r\n", "\n", "\r", "\n")

// decode returns a file's text in UTF-8 with "\n" for every line end.
func decode(path string, data []byte, o Options, log *Log) (string, error) {
	const remedy = "name the file's encoding with --encoding, or save it as CSV UTF-8"
	enc, guessed := unicodeForm(data), false
	switch {
	case enc != nil:
	case isBinary(data):
		return "", Place{File: path}.Errorf("this is neither text nor an .xlsx workbook; save it as one of those")
	case utf8.Valid(data):
		return plain(string(data)), nil
	case o.Encoding != "":
		if enc = encodingNamed(o.Encoding); enc == nil {
			return "", o.Validate()
		}
	case mostlyUTF8(data):
		enc = utf.UTF8
	default:
		enc, guessed = charmap.Windows1252, true
	}
	decoded, err := enc.NewDecoder().Bytes(data)
	if err != nil {
		return "", Place{File: path}.Errorf("the text cannot be decoded; %s", remedy)
	}
	text := plain(string(decoded))
	around := func(offset int) (Place, string) {
		return Place{File: path, Line: 1 + strings.Count(text[:offset], "\n")}, brief(wordAt(text, offset))
	}
	if bad := strings.IndexRune(text, utf8.RuneError); bad >= 0 {
		at, word := around(bad)
		return "", at.Errorf("%q has a byte that is not in the encoding of the rest; retype it, %s", word, remedy)
	}
	if guessed {
		if odd := unlikeWestern(text); odd >= 0 {
			at, word := around(odd)
			return "", at.Errorf("the text is not UTF-8, and as Windows-1252 it reads %q; %s", word, remedy)
		}
		at, word := around(max(0, strings.IndexFunc(text, func(r rune) bool { return r > unicode.MaxASCII })))
		log.Notef(at, "read as Windows-1252, which gives %q; if that is wrong, use --encoding", word)
	}
	return text, nil
}

// plain drops the byte-order mark and the end-of-file mark of DOS, and unifies line ends.
func plain(text string) string {
	return lineEnds.Replace(strings.TrimSuffix(strings.TrimLeft(text, "\ufeff"), "\x1a"))
}

// unicodeForm returns the encoding that a byte-order mark or the zero bytes of UTF-16 show.
func unicodeForm(data []byte) encoding.Encoding {
	var zeros [2]int
	head := data[:min(len(data), 512)]
	for i, b := range head {
		if b == 0 {
			zeros[i%2]++
		}
	}
	starts := func(mark string) bool { return bytes.HasPrefix(data, []byte(mark)) }
	switch third := len(head) / 3; {
	case starts("\xef\xbb\xbf") && !utf8.Valid(data):
		return utf.UTF8
	case starts("\xff\xfe\x00\x00"), starts("\x00\x00\xfe\xff"):
		return utf32.UTF32(utf32.LittleEndian, utf32.ExpectBOM)
	case starts("\xff\xfe"), starts("\xfe\xff"), zeros[1] > third && zeros[0] < third/4:
		return utf.UTF16(utf.LittleEndian, utf.UseBOM)
	case zeros[0] > third && zeros[1] < third/4:
		return utf.UTF16(utf.BigEndian, utf.UseBOM)
	}
	return nil
}

func isBinary(data []byte) bool {
	head, controls := data[:min(len(data), 4096)], 0
	for _, b := range head {
		if b > 0 && b < '\t' || b > '\r' && b < 0x1a {
			controls++
		}
	}
	return controls > 2+len(head)/50
}

// mostlyUTF8 tells UTF-8 with stray bytes from a code page, whose letters seldom form UTF-8 by chance.
func mostlyUTF8(data []byte) bool {
	good, bad := 0, 0
	for len(data) > 0 {
		r, size := utf8.DecodeRune(data)
		if size > 1 {
			good++
		} else if r == utf8.RuneError {
			bad++
		}
		data = data[size:]
	}
	return good >= bad
}

// unlikeWestern returns the offset of something that another code page gives
// when it is read as Windows-1252, or -1: a run of accented letters, a sign that
// names do not hold, or the "Ã©" of UTF-8.
func unlikeWestern(text string) int {
	run, previous := 0, rune(0)
	for i, r := range text {
		switch {
		case strings.ContainsRune("ÃÂ", previous) && r >= 0xa0 && r < 0xc0:
			return i
		case r <= unicode.MaxASCII || r == '\u00a0':
			run = 0
		case unicode.IsControl(r) || strings.ContainsRune("‚ƒ†‡ˆ‰˜¢¤¦¬¯¸÷", r):
			return i
		case unicode.IsLower(previous) && strings.ContainsRune("ŽŒŸ", r):
			return i
		default:
			run++
		}
		if run > 3 {
			return i
		}
		previous = r
	}
	return -1
}

func wordAt(text string, offset int) string {
	const breaks = " \n\"" + separators
	word := text[strings.LastIndexAny(text[:offset], breaks)+1:]
	if end := strings.IndexAny(word, breaks); end >= 0 {
		word = word[:end]
	}
	return word
}

func encodingNamed(name string) encoding.Encoding {
	aliases := map[string]string{
		"cp932": "shift_jis", "cp936": "gbk", "cp949": "euc-kr", "cp950": "big5", "macroman": "macintosh",
	}
	name = cmp.Or(aliases[strings.ToLower(name)], name)
	if enc, err := htmlindex.Get(name); err == nil {
		return enc
	}
	enc, _ := ianaindex.IANA.Encoding(name) // nil for a name that it does not know
	return enc
}
