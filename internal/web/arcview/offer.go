package arcview

import (
	"github.com/hedgeroute/hedgeroute/internal/solver/arc"
	"github.com/hedgeroute/hedgeroute/internal/web"
)

// AreaURL is the page on which an area is drawn.
const AreaURL = "/area"

// Offer is arc routing on the home page.
func Offer() web.Offer {
	return web.Offer{
		Kind: arc.Kind, Title: "Street rounds", Question: "Who grits, sweeps or clears which streets?",
		Headline: "Every street served, with less driving between.",
		Lead:     "Plan gritting, sweeping and refuse rounds, and see what it costs to finish them without going back to the depot.",
		Steps:    []string{"Upload a table of streets, or draw an area.", "Compare plans, cheapest to safest, on simulated days.", "Export the one you choose."},
		Example:  "A night's gritting in a made-up town. Plans arrive in seconds.",
		Heading:  "Plan your own streets",
		Files:    "Excel, CSV or GeoJSON with a row for each stretch: its two junctions or its line, its length and its demand. Also CARP files.",
		Rows:     "Street\tFrom\tTo\tLength (m)\tSalt (kg)",
		Submit:   "Read the streets",
		Options: []web.Field{
			{Name: "capacity", Label: "A vehicle carries", Placeholder: "Can be set later"},
			{Name: "depot-node", Label: "The depot's junction", Placeholder: "Can be set later"},
		},
		Other: areaInvitation(),
	}
}
