package roads

import (
	"fmt"
	"math"

	"github.com/hedgeroute/hedgeroute/internal/roads/extract"
	"github.com/hedgeroute/hedgeroute/internal/roads/geo"
)

const (
	// MaxZoom is the closest that a tile may be.
	MaxZoom = 20
	// tileUnits is a tile's side: four to a pixel, so that whole numbers are fine enough.
	tileUnits = 1024
)

// pens has, for each class of road, the zoom from which it is drawn, its width in pixels at zoom 15, and its grey.
var pens = [...]struct {
	zoom  int
	width float64
	grey  string
}{
	extract.Motorway:  {0, 4.5, "#6f7d76"},
	extract.Main:      {6, 4, "#6f7d76"},
	extract.Secondary: {9, 3.2, "#7d8a84"},
	extract.Local:     {12, 2.2, "#8b9791"},
	extract.Service:   {14, 1.2, "#8b9791"},
}

// Tile draws the roads of a web map's tile as SVG. It has no background, and greys that suit a light page or a dark one.
func Tile(network *extract.Network, zoom, x, y int) []byte {
	tiles := math.Exp2(float64(zoom))
	pointAt := func(east, south float64) geo.Point {
		return geo.Point{Lat: math.Atan(math.Sinh(math.Pi*(1-2*south/tiles))) * 180 / math.Pi, Lon: east/tiles*360 - 180}
	}
	unitsOf := func(p geo.Point) [2]int {
		east, south := (p.Lon+180)/360*tiles, (1-math.Asinh(math.Tan(p.Lat*math.Pi/180))/math.Pi)/2*tiles
		return [2]int{int(math.Round((east - float64(x)) * tileUnits)), int(math.Round((south - float64(y)) * tileUnits))}
	}
	const margin = 0.05 // a road just outside still shows its edge
	area := geo.Box{Min: pointAt(float64(x)-margin, float64(y+1)+margin), Max: pointAt(float64(x+1)+margin, float64(y)-margin)}
	least := extract.Service
	for pens[least].zoom > zoom {
		least--
	}
	var paths [len(pens)][]byte
	for _, street := range network.Streets(area, least) {
		last, drawn := unitsOf(street.Line[0]), false
		for _, p := range street.Line[1:] {
			if at := unitsOf(p); at != last {
				if !drawn {
					paths[street.Class] = fmt.Appendf(paths[street.Class], "M%d %dl", last[0], last[1])
				}
				paths[street.Class], last, drawn = fmt.Appendf(paths[street.Class], " %d %d", at[0]-last[0], at[1]-last[1]), at, true
			}
		}
	}
	svg := fmt.Appendf(nil, `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 %d %[1]d" fill="none" stroke-linecap="round" stroke-linejoin="round">`, tileUnits)
	scale := tileUnits / 256 * max(0.35, math.Pow(1.4, float64(zoom-15)))
	for class := len(pens) - 1; class >= 0; class-- {
		if path := paths[class]; path != nil {
			svg = fmt.Appendf(svg, `<path stroke="%s" stroke-width="%.1f" d="%s"/>`, pens[class].grey, pens[class].width*scale, path)
		}
	}
	return append(svg, "</svg>"...)
}
