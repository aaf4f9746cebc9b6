package routingview

import "github.com/hedgeroute/hedgeroute/internal/web"

// Offer is routing on the home page.
func Offer() web.Offer {
	return web.Offer{
		Title: "Daily routes", Question: "Which van visits which stops?",
		Headline: "Routes that hold up on a real day.",
		Lead:     "Upload your stops, see what each step in reliability costs, and take the plan that is worth it.",
		Steps:    []string{"Upload a table with a row for each stop.", "Compare plans, cheapest to safest, on simulated days.", "Export the one you choose."},
		Example:  "A day of deliveries to made-up customers. Plans arrive in seconds.",
		Heading:  "Plan your own stops",
		Files:    "Excel, CSV or GeoJSON as you keep it, with any tables of vehicles and depots. Also VROOM, VRPLIB and Hedgeroute documents.",
		Rows:     "Name\tLatitude\tLongitude\tQuantity",
		Submit:   "Check the stops",
	}
}
