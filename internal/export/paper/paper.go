// Package paper draws on the A4 pages of a PDF, in the product's type and colours.
// Lengths are millimetres from the top left corner, and sizes of type are points.
package paper

import (
	"bytes"
	"fmt"
	"io"

	"codeberg.org/go-fonts/liberation/liberationsansbold"
	"codeberg.org/go-fonts/liberation/liberationsansregular"
	"codeberg.org/go-pdf/fpdf"
	"golang.org/x/image/font/sfnt"
)

// The part of a page that is drawn on. It fits US Letter's width, and the footer lies under it.
const (
	Left   = 14.0
	Right  = 196.0
	Top    = 14.0
	Bottom = 279.0
	Width  = Right - Left
)

// A Colour is written as 0xRRGGBB. The zero value is no colour.
type Colour int

// The colours of the pages' light theme.
const (
	White      Colour = 0xffffff
	Ink        Colour = 0x15201b
	Muted      Colour = 0x5b6862
	Rule       Colour = 0xe3e7e3
	StrongRule Colour = 0xc9d0cb
	Sunken     Colour = 0xf4f6f4
	Accent     Colour = 0x0d7a57
	Soft       Colour = 0xe7f4ee
	Faint      Colour = 0xa5d6c2
	Base       Colour = 0x76849a
	Risk       Colour = 0xc9252d
	Warn       Colour = 0x8a5a00
)

// String gives the colour as CSS does.
func (c Colour) String() string { return fmt.Sprintf("#%06x", int(c)) }

func (c Colour) rgb() (r, g, b int) { return int(c >> 16), int(c >> 8 & 0xff), int(c & 0xff) }

// A Point is a place on the page.
type Point = fpdf.PointType

// A Box is a part of the page.
type Box struct{ X, Y, W, H float64 }

// A Document is a PDF being written, from the top of each page down.
type Document struct {
	// Y is how far down the page is filled.
	Y float64

	pdf  *fpdf.Fpdf
	font *sfnt.Font
	// footer is this page's, and replaced whether it has a character that the font lacks.
	footer   string
	replaced bool
}

// New returns a document with no page yet.
func New(title string) *Document {
	d := &Document{pdf: fpdf.New("P", "mm", "A4", "")}
	font, err := sfnt.Parse(liberationsansregular.TTF)
	d.font = font
	d.pdf.SetError(err)
	// Cutting a font down to the characters in use writes to its bytes, which are shared.
	d.pdf.AddUTF8FontFromBytes("sans", "", bytes.Clone(liberationsansregular.TTF))
	d.pdf.AddUTF8FontFromBytes("sans", "B", bytes.Clone(liberationsansbold.TTF))
	d.pdf.SetTitle(d.printable(title), true)
	d.pdf.SetCreator("Hedgeroute", false)
	d.pdf.SetAutoPageBreak(false, 0)
	d.pdf.SetLineCapStyle("round")
	d.pdf.SetLineJoinStyle("round")
	return d
}

// NewPage starts a page that will have that text at its foot.
func (d *Document) NewPage(footer string) {
	d.endPage()
	d.pdf.AddPage()
	d.Y, d.footer, d.replaced = Top, footer, false
}

// Room goes on to a new page, with the same footer, unless that height is left. It reports whether it did.
func (d *Document) Room(height float64) (turned bool) {
	if turned = d.Y+height > Bottom; turned {
		d.NewPage(d.footer)
	}
	return turned
}

// Bookmark lists the page in the reader's outline.
func (d *Document) Bookmark(name string) {
	d.use(Body) // the name's encoding follows the font's
	d.pdf.Bookmark(d.printable(name), 0, 0)
}

func (d *Document) endPage() {
	if d.pdf.PageNo() == 0 {
		return
	}
	const baseline = Bottom + 7
	d.Line(Pen{Colour: Rule, Width: 0.2}, Point{X: Left, Y: baseline - 4}, Point{X: Right, Y: baseline - 4})
	d.Text(Left, baseline, Small, d.Fit(Small, d.footer, Width-35))
	d.Text(Right, baseline, Small.Right(), fmt.Sprint("Hedgeroute · page ", d.pdf.PageNo()))
	if d.replaced {
		d.Text(Left, baseline+3.5, Small, string(missing)+" stands for a character that these pages cannot print. The workbook and the CSV have every name in full.")
	}
}

// Write ends the document.
func (d *Document) Write(w io.Writer) error {
	d.endPage()
	return d.pdf.Output(w)
}
