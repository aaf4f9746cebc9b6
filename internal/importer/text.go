package importer

import (
	"bytes"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"
)

// decodeText returns the file as UTF-8 with plain line ends. Unless there is a fault, it is not blank.
func (r *reading) decodeText(data []byte) string {
	// A byte-order mark is dropped, and the encoding that it names is obeyed.
	data, _, err := transform.Bytes(unicode.BOMOverride(encoding.Nop.NewDecoder()), data)
	data = bytes.TrimSuffix(data, []byte{0x1a}) // the end mark of DOS
	switch {
	case bytes.HasPrefix(data, []byte("PK\x03\x04")):
		r.faults.Add("file", "it is a workbook or an archive: save the sheet of stops as CSV")
	case err != nil || bytes.ContainsFunc(data, isBinary):
		r.faults.Add("file", "it is not text: give a CSV table of stops, an instance document, or a benchmark file")
	case len(bytes.TrimSpace(data)) == 0:
		r.faults.Add("file", "it is empty: give a table with a header and a row for each stop")
	case !utf8.Valid(data):
		r.warn("The file is not UTF-8 and was read as Windows-1252. If names look wrong, save it as CSV UTF-8.")
		data, _ = charmap.Windows1252.NewDecoder().Bytes(data) // every byte has a meaning there
		if len(bytes.TrimSpace(data)) == 0 {
			return r.decodeText(data)
		}
	}
	return strings.NewReplacer("\r\r\n", "\n", "\r\n", "\n", "\r", "\n").Replace(string(data))
}

// isBinary reports the control characters that no text holds.
func isBinary(c rune) bool { return c < '\t' }
