package handlers

import (
	"regexp"
	"strings"

	"github.com/hedgeroute/hedgeroute/internal/solver/document"
)

const openStreetMap = "https://tile.openstreetmap.org/{z}/{x}/{y}.png"

// Tiles says where browsers get the map's background. Its zero value is no background.
type Tiles struct {
	// URL is a template with {z}, {x} and {y}.
	URL string
	// origin is the tile server as a content security policy names it.
	origin string
}

var tileTemplate = regexp.MustCompile(`^(https?://(?:\{s\}\.)?[A-Za-z0-9.-]+(?::\d+)?)/\S+$`)

// ParseTiles reads a URL template, "none", or "" for OpenStreetMap. It returns document.Faults.
func ParseTiles(template string) (Tiles, error) {
	switch template {
	case "none":
		return Tiles{}, nil
	case "":
		template = openStreetMap
	}
	match := tileTemplate.FindStringSubmatch(template)
	has := func(part string) bool { return strings.Contains(template, part) }
	if match == nil || !has("{z}") || !has("{x}") || !has("{y}") && !has("{-y}") {
		return Tiles{}, document.Refuse("tiles", "%q is not a tile address: give one like %s, or none", template, openStreetMap)
	}
	return Tiles{URL: template, origin: strings.Replace(match[1], "{s}", "*", 1)}, nil
}
