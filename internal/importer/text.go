package importer

import (
	"bytes"
	"cmp"
	"regexp"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/ianaindex"
	utf "golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
	"golang.org/x/text/unicode/norm"

	"github.com/hedgeroute/hedgeroute/internal/solver/document"
)

var lineEnds = strings.NewReplacer("\r\r\n", "\n", "\r\n", "\n", "\r", "\n", "\uFEFF", "")

// decodeText returns the file as UTF-8 with plain line ends. Unless there is a fault, it is not blank.
func (r *reading) decodeText(data []byte) string {
	if wide := wideEncoding(data); wide != nil {
		data, _ = wide.NewDecoder().Bytes(data) // what is malformed is replaced
	} else if rest, marked := bytes.CutPrefix(data, []byte("\uFEFF")); marked {
		data = rest
	} else if named := encodingNamed(r.options.Encoding); named != nil && named != utf.UTF8 {
		data, _ = named.NewDecoder().Bytes(data)
	}
	data = bytes.TrimSuffix(data, []byte{0x1a}) // the end mark of DOS
	if bytes.ContainsFunc(data, isBinary) || bytes.HasPrefix(data, []byte("%PDF")) {
		r.faults.Add("file", "it is not text: give a CSV table or an Excel workbook, GeoJSON, an instance document, or a benchmark file")
		return ""
	}
	if !utf8.Valid(data) {
		data = r.decodeLegacy(data)
	}
	text := lineEnds.Replace(string(data))
	if strings.TrimSpace(text) == "" {
		r.faults.Add("file", "it is empty: give a table with a header and a row for each stop, street or site")
	}
	return text
}

// isBinary reports the control characters that no text holds.
func isBinary(c rune) bool { return c < '\t' }

// wideEncoding knows UTF-16 and UTF-32 by their byte-order marks, and UTF-16 also by the zeros in its digits and separators.
func wideEncoding(data []byte) encoding.Encoding {
	var zeros [2]int
	head := data[:min(len(data), 2000)]
	for i, b := range head {
		if b == 0 {
			zeros[i%2]++
		}
	}
	starts := func(mark string) bool { return bytes.HasPrefix(data, []byte(mark)) }
	switch {
	case starts("\xff\xfe\x00\x00"), starts("\x00\x00\xfe\xff"):
		return utf32.UTF32(utf32.LittleEndian, utf32.UseBOM)
	case starts("\xfe\xff"), zeros[0] > 2+len(head)/5 && zeros[1] < zeros[0]/10+1:
		return utf.UTF16(utf.BigEndian, utf.UseBOM)
	case starts("\xff\xfe"), zeros[1] > 2+len(head)/5 && zeros[0] < zeros[1]/10+1:
		return utf.UTF16(utf.LittleEndian, utf.UseBOM)
	}
	return nil
}

// encodingNamed knows the names of browsers and those of the IANA. It returns nil for any other.
func encodingNamed(name string) encoding.Encoding {
	if name == "" {
		return nil
	}
	for _, spelling := range []string{name, strings.NewReplacer("-", "", "_", "", "macroman", "mac").Replace(strings.ToLower(name))} {
		if named, err := htmlindex.Get(spelling); err == nil {
			return named
		}
		if named, err := ianaindex.IANA.Encoding(spelling); err == nil && named != nil {
			return named
		}
	}
	return nil
}

// A codePage is an encoding that spreadsheets still write, with the letters that its languages use most.
type codePage struct{ name, letters string }

const westernLetters = "àáâãäåçèéêëíîïñóôõöøùúûüßæ"

// codePages are in the order in which they win a tie.
var codePages = []codePage{
	{"windows-1252", westernLetters + "ìò"},
	{"windows-1250", "áäéíóöúüýąćčďęěłńňőřśšťůűźżž"},
	{"macintosh", westernLetters},
	{"cp850", westernLetters},
	{"windows-1251", "абвгдеиклмнопрстуыья"},
	{"windows-1253", "αάεέηήιίκλμνοόπρσςτυω"},
}

// decodeLegacy reads text that is not UTF-8 in the code page under which it looks most like words.
func (r *reading) decodeLegacy(data []byte) []byte {
	if r.options.Encoding != "" {
		r.faults.AddOption("encoding", "the file is not in %s: give another, such as windows-1252, or leave this out", r.options.Encoding)
		return data
	}
	// Another code page seldom gives valid UTF-8 by chance, so a file that has more of that is UTF-8 with a few stray bytes.
	mended := bytes.ToValidUTF8(data, []byte("\uFFFD"))
	if stray := bytes.Count(mended, []byte("\uFFFD")); len(mended)-utf8.RuneCount(mended)-2*stray > 2*stray {
		r.warn("The file is UTF-8 but for a few bytes, which are shown as \uFFFD.")
		return mended
	}
	start := max(0, bytes.IndexRune(data, utf8.RuneError)-1)
	sample := data[start:min(len(data), start+1<<16)]
	scores := map[codePage]int{}
	for _, page := range codePages {
		text, _ := encodingNamed(page.name).NewDecoder().Bytes(sample) // every byte has a meaning there
		scores[page] = page.likeness([]rune(string(text)))
	}
	page := slices.MaxFunc(codePages, func(a, b codePage) int { return cmp.Compare(scores[a], scores[b]) })
	r.warn("The file is not UTF-8 and was read as %s. If names look wrong, %s.", page.name,
		r.either("give its encoding with the encoding option", "choose its encoding under “How the file is read”"))
	data, _ = encodingNamed(page.name).NewDecoder().Bytes(data)
	return data
}

func (p codePage) likeness(text []rune) (score int) {
	text = slices.Concat([]rune{' '}, text, []rune{' '})
	isASCIILetter := func(c rune) bool { return c < utf8.RuneSelf && unicode.IsLetter(c) }
	for i := 1; i < len(text)-1; i++ {
		before, c, after := text[i-1], text[i], text[i+1]
		switch latin := unicode.Is(unicode.Latin, c); {
		case c < utf8.RuneSelf:
		case strings.ContainsRune("’–€°³\u00a0", c) && (c != '³' || !unicode.IsLetter(after)):
			score += 2
		case !unicode.IsLetter(c), unicode.IsUpper(c) && unicode.IsLower(before),
			!latin && (isASCIILetter(before) || isASCIILetter(after)),
			latin && before >= utf8.RuneSelf && after >= utf8.RuneSelf:
			score -= 2
		case strings.ContainsRune(p.letters, unicode.ToLower(c)):
			score += 2
		}
	}
	return score
}

// garbled matches UTF-8 that was once opened as Windows-1252 or Mac Roman, and saved so.
var garbled = regexp.MustCompile(`Ã[\x{a0}-\x{bf}]|â€|√[©®†§º∂¥™ß]|‚Ä`)

func (t *table) warnOfGarbledNames() {
	for _, row := range t.rows {
		if name := (entry{t, row}).text("name"); !isASCII(name) && garbled.MatchString(name) {
			t.warn("Some names are garbled in the file itself, such as %s in row %d. They are kept as they are.", document.Quote(name), row.line)
			return
		}
	}
}

func isASCII(text string) bool {
	return !strings.ContainsFunc(text, func(c rune) bool { return c >= utf8.RuneSelf })
}

// cleanCell takes off what is no part of a value: white space, and the guards that keep a
// spreadsheet from running a text as a formula ('=1) or dropping its zeros (="007").
func cleanCell(text string) string {
	text = strings.TrimFunc(text, func(c rune) bool { return unicode.IsSpace(c) || c > 0xff && unicode.Is(unicode.Cf, c) })
	if len(text) > 1 && text[0] == '\'' && strings.ContainsRune("=+-@", rune(text[1])) {
		text = text[1:]
	} else if len(text) > 3 && strings.HasPrefix(text, `="`) && strings.Index(text[2:], `"`) == len(text)-3 {
		text = text[2 : len(text)-1]
	}
	return norm.NFC.String(text)
}
