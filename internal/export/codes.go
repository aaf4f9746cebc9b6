package export

import (
	"math"
	"slices"

	"github.com/hedgeroute/hedgeroute/internal/export/paper"
)

// Navigation links are printed as QR codes: beside the map, or after the stops if there are many.
const (
	codeSide           = 20.0
	codeStep           = codeSide + 6.5 // a scanner needs white around a code
	codesHeading       = 5.0
	mostCodesAcross    = 3
	mostCodesBeside    = 4 * mostCodesAcross
	codesAcrossThePage = 7
)

// codesHeight is the least that so many codes take beside the map.
func codesHeight(count int) float64 {
	return codesHeading + codeStep*math.Ceil(float64(count)/mostCodesAcross)
}

// drawCodesBeside fills that height at the right of the page, and returns the width that it took.
func drawCodesBeside(d *paper.Document, links []Link, height float64) float64 {
	if len(links) == 0 {
		return 0
	}
	down := int((height - codesHeading + 1e-6) / codeStep)
	across := (len(links) + down - 1) / down
	width := float64(across) * codeStep
	left := paper.Right - width + codeStep - codeSide
	d.Text(left, d.Y+2.3, paper.Small, "Scan for the way")
	for i, link := range links {
		drawCode(d, left+float64(i%across)*codeStep, d.Y+codesHeading+float64(i/across)*codeStep, link)
	}
	return width
}

func drawCodesBelow(d *paper.Document, links []Link, continued func()) {
	for row := range slices.Chunk(links, codesAcrossThePage) {
		if d.Room(gap + codeStep) {
			continued()
		}
		for i, link := range row {
			drawCode(d, paper.Left+1.5+float64(i)*codeStep, d.Y+gap, link)
		}
		d.Y += gap + codeStep
	}
}

func drawCode(d *paper.Document, x, y float64, link Link) {
	d.Code(x, y, codeSide, link.URL)
	d.Text(x+codeSide/2, y+codeSide+3.7, paper.Style{Size: 7, Colour: paper.Ink}.Centred(), link.Label)
}
