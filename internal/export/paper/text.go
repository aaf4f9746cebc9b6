package paper

import (
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

// A Style is a way to set text.
type Style struct {
	Size   float64
	Bold   bool
	Colour Colour
	// Anchor is the share of the text that lies left of its place.
	Anchor float64
}

// The usual styles.
var (
	Body   = Style{Size: 9, Colour: Ink}
	Strong = Style{Size: 9, Colour: Ink, Bold: true}
	Small  = Style{Size: 7.5, Colour: Muted}
)

// Right returns the style for text that ends at its place.
func (s Style) Right() Style { s.Anchor = 1; return s }

// Centred returns the style for text with its middle at its place.
func (s Style) Centred() Style { s.Anchor = 0.5; return s }

// In returns the style in another colour.
func (s Style) In(colour Colour) Style { s.Colour = colour; return s }

// em is the size of the type in millimetres.
func (s Style) em() float64 { return s.Size * 25.4 / 72 }

func (s Style) leading() float64 { return 1.3 * s.em() }

// missing is printed for a character that cannot be.
const missing = '□'

// printable keeps what the font has. Hebrew is in the font, but would come out backwards.
func (d *Document) printable(text string) string {
	return strings.Map(func(r rune) rune {
		switch {
		case r >= ' ' && r <= '~':
			return r
		case unicode.IsSpace(r):
			return ' '
		case unicode.In(r, unicode.Cc, unicode.Cf, unicode.Variation_Selector):
			return -1
		}
		if glyph, err := d.font.GlyphIndex(nil, r); err != nil || glyph == 0 || r > 0xffff || unicode.Is(unicode.Hebrew, r) {
			return missing
		}
		return r
	}, norm.NFC.String(text))
}

func (d *Document) use(style Style) {
	weight := ""
	if style.Bold {
		weight = "B"
	}
	d.pdf.SetFont("sans", weight, style.Size)
}

// Measure returns the width of a line of text.
func (d *Document) Measure(style Style, text string) float64 {
	d.use(style)
	return d.pdf.GetStringWidth(d.printable(text))
}

// Text writes one line on a baseline.
func (d *Document) Text(x, baseline float64, style Style, text string) {
	text = d.printable(text)
	d.replaced = d.replaced || strings.ContainsRune(text, missing)
	x -= style.Anchor * d.Measure(style, text)
	// The library writes a text's colour only where it differs from that of fills.
	d.pdf.SetFillColor(style.Colour.rgb())
	d.pdf.SetTextColor(style.Colour.rgb())
	d.pdf.Text(x, baseline, text)
}

// Fit cuts a text down to one line of that width.
func (d *Document) Fit(style Style, text string, width float64) string {
	return d.wrap(style, text, width, 1)[0]
}

// wrap breaks a text between words where it can. Past the most lines, it ends in an ellipsis.
func (d *Document) wrap(style Style, text string, width float64, most int) (lines []string) {
	d.use(style)
	rest := []rune(strings.Join(strings.Fields(d.printable(text)), " "))
	for {
		end, space, used := 0, 0, 0.0
		for ; end < len(rest); end++ {
			if rest[end] == ' ' {
				space = end
			}
			if used += d.pdf.GetStringWidth(string(rest[end])); used > width && end > 0 {
				break
			}
		}
		switch {
		case end == len(rest):
			return append(lines, string(rest))
		case len(lines) == most-1:
			return append(lines, string(rest[:max(0, end-2)])+"…")
		case space > 0:
			lines, rest = append(lines, string(rest[:space])), rest[space+1:]
		default:
			lines, rest = append(lines, string(rest[:end])), rest[end:]
		}
	}
}

// Paragraph writes across the page, and moves down past it.
func (d *Document) Paragraph(style Style, text string) {
	const mostLines = 20
	for _, line := range d.wrap(style, text, Width, mostLines) {
		d.Room(style.leading())
		d.Text(Left, d.Y+style.em(), style, line)
		d.Y += style.leading()
	}
}

// Heading starts a section, on a page that has that much room for it.
func (d *Document) Heading(title, hint string, room float64) {
	if !d.Room(room+14) && d.Y > Top {
		d.Y += 6
	}
	d.Text(Left, d.Y+4, Style{Size: 11.5, Bold: true, Colour: Ink}, title)
	d.Text(Right, d.Y+4, Small.Right(), hint)
	d.Y += 7.5
}
