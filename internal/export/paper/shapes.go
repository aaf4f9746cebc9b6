package paper

import (
	"image/color"

	"github.com/boombuler/barcode/qr"
)

// A Pen draws outlines in Colour and fills them with Fill. Either may be left out.
type Pen struct {
	Colour, Fill Colour
	Width        float64
	Dashed       bool
}

// take sets the pen, and returns the library's word for what it paints.
func (d *Document) take(pen Pen) (paint string) {
	if pen.Fill != 0 {
		d.pdf.SetFillColor(pen.Fill.rgb())
		paint = "F"
	}
	if pen.Colour != 0 {
		d.pdf.SetDrawColor(pen.Colour.rgb())
		d.pdf.SetLineWidth(pen.Width)
		var dashes []float64
		if pen.Dashed {
			dashes = []float64{0.8, 0.9}
		}
		d.pdf.SetDashPattern(dashes, 0)
		paint += "D"
	}
	return paint
}

// Line joins points.
func (d *Document) Line(pen Pen, points ...Point) {
	if len(points) < 2 {
		return
	}
	paint := d.take(pen)
	d.pdf.MoveTo(points[0].X, points[0].Y)
	for _, p := range points[1:] {
		d.pdf.LineTo(p.X, p.Y)
	}
	d.pdf.DrawPath(paint)
}

// Polygon joins points, and the last to the first.
func (d *Document) Polygon(pen Pen, points ...Point) { d.pdf.Polygon(points, d.take(pen)) }

// Circle draws a circle.
func (d *Document) Circle(pen Pen, centre Point, radius float64) {
	d.pdf.Circle(centre.X, centre.Y, radius, d.take(pen))
}

// Rect draws a box with corners of that radius.
func (d *Document) Rect(pen Pen, box Box, radius float64) {
	d.pdf.RoundedRect(box.X, box.Y, box.W, box.H, radius, "1234", d.take(pen))
}

// Code draws a square that leads to an address, whether it is scanned or clicked.
func (d *Document) Code(x, y, side float64, url string) {
	code, err := qr.Encode(url, qr.L, qr.Auto)
	if err != nil {
		d.pdf.SetError(err)
		return
	}
	count := code.Bounds().Dx()
	module := side / float64(count)
	paint := d.take(Pen{Fill: Ink})
	for row := range count {
		for from := 0; from < count; from++ {
			to := from
			for to < count && code.At(to, row) == color.Black {
				to++
			}
			if to > from {
				d.pdf.Rect(x+float64(from)*module, y+float64(row)*module, float64(to-from)*module, module, paint)
			}
			from = to
		}
	}
	d.pdf.LinkString(x, y, side, side, url)
}
