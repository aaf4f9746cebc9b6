package importer

import (
	"slices"
	"strings"

	"github.com/hedgeroute/hedgeroute/internal/importer/cell"
)

// streetFields are what a column of streets can hold.
var streetFields = []string{
	"id", "name", "from", "to", "length", "cost", demand, "demand_cv", "required", "one_way",
	"from_lat", "from_lon", "to_lat", "to_lon", "from_x", "from_y", "to_x", "to_y", "geometry", Extra,
}

// streetWords knows the headers of a table of streets, in the languages of the stops' headers.
var streetWords = newVocabulary(endHeaders(), map[string]string{
	"id": `id segmentid segment streetid edgeid edge linkid link sectionid section ref reference fid objectid usrn abschnitt abschnittid troncon tramo
		wegvak tratto trecho code? nr? no? number?`,
	"name": `name street streetname road roadname strasse strassenname nom rue voie nombre calle naam straat straatnaam nome via strada rua description?`,
	"from": `from fromnode fromjunction fromid fromnodeid nodefrom start startnode startjunction source origin tail u node1 nodea junction1 junctiona fnode
		von vonknoten startknoten anfang de debut noeuddebut desde origen inicio van beginknoop da inizio origem`,
	"to": `to tonode tojunction toid tonodeid nodeto end endnode endjunction target destination head v node2 nodeb junction2 junctionb tnode
		nach bis nachknoten bisknoten endknoten ende a vers fin noeudfin hasta destino naar tot eindknoop fine destinazione ate para fim`,
	"length": `length len distance dist shapelength shapeleng km m metres meters kilometres kilometers miles
		lange laenge entfernung longueur longitud distancia lengte afstand lunghezza distanza comprimento`,
	"cost": `cost costs kosten cout coste costo custo`,
	demand: `demand quantity qty amount load weight volume salt grit waste refuse bins kg tonnes litres bedarf menge gewicht salz streugut abfall
		demande quantite poids sel dechets demanda cantidad peso sal residuos vraag hoeveelheid zout afval domanda quantita sale rifiuti quantidade lixo`,
	"demand_cv": `demandcv cv variation`,
	"required":  `required serve service served needsservice treat treated mandatory pflicht bedienen requis obligatoire requerido verplicht richiesto obrigatorio`,
	"one_way":   `oneway onewaystreet directed einbahn einbahnstrasse sensunique sentidounico eenrichting eenrichtingsverkeer sensounico`,
	"geometry":  `geometry wkt geom thegeom linestring shape? geometrie`,
})

// endHeaders spells the coordinates of a street's ends: "from lat", "lat start", "x1".
func endHeaders() map[string]string {
	headers := map[string]string{}
	for end, ends := range map[string]string{"from": "from start begin source 1 von debut inicio van", "to": "to end target 2 nach bis fin naar"} {
		for axis, axes := range map[string]string{"lat": "lat latitude breite", "lon": "lon lng long longitude", "x": "x easting", "y": "y northing"} {
			for e := range strings.FieldsSeq(ends) {
				for a := range strings.FieldsSeq(axes) {
					headers[end+"_"+axis] += e + a + " " + a + e + " "
				}
			}
		}
	}
	return headers
}

// junctionWords name a table that gives the junctions their places.
var junctionWords = setOf("nodes node junctions junction intersections vertices knoten noeuds nodos knopen nodi")

func (s *sheet) streetColumn(fields ...string) int {
	return slices.IndexFunc(s.likelyHeader(streetWords).cells, func(title string) bool {
		m, _ := streetWords.lookUp(title)
		return slices.Contains(fields, m.field)
	})
}

// listsStreets is strict, since in a table of stops "from" and "to" are a time window.
func (s *sheet) listsStreets() bool {
	has := func(fields ...string) bool { return s.streetColumn(fields...) >= 0 }
	isPlace := func(title string) bool {
		m, _ := stopWords.lookUp(title)
		return m.field == "lat" || m.field == "x" || m.field == "coordinates"
	}
	isLine := func(text string) bool { return strings.Contains(strings.ToUpper(text), "LINESTRING") }
	switch {
	case slices.ContainsFunc(s.rows.sample(s.streetColumn("geometry")), isLine):
		return true
	case slices.ContainsFunc(s.likelyHeader(streetWords).cells, isPlace):
		return false
	}
	return has("from_lat", "from_x") && has("to_lat", "to_x") ||
		has("from") && has("to") && has("length", "cost") && !slices.ContainsFunc(s.rows.sample(s.streetColumn("from")), cell.IsTime)
}

// claimsStreets leaves alone a list of distances that stands beside stops.
func claimsStreets(sheets []*sheet) bool {
	return slices.ContainsFunc(sheets, (*sheet).listsStreets) && !slices.ContainsFunc(sheets, func(s *sheet) bool {
		return !s.listsStreets() && !s.namedAs(junctionWords) && (s.hasPlaces() || s.hasLoad(demand))
	})
}

var yesOrNo = func() map[string]float64 {
	answers := map[string]float64{}
	for value, words := range []string{"no n false f 0 nein falsch non faux nee nao falso", "yes y true t 1 x ja j wahr oui vrai si sim vero verdadero"} {
		for word := range strings.FieldsSeq(words) {
			answers[word] = float64(value)
		}
	}
	return answers
}()

func parseYes(text string) (float64, bool) {
	value, ok := yesOrNo[fold(text)]
	return value, ok
}

// parseOneWay gives 1 for along the street, -1 for against it, and 0 for both ways. FT, TF and B are how GIS layers say so.
func parseOneWay(text string) (float64, bool) {
	if way, ok := map[string]float64{"ft": 1, "forward": 1, "oneway": 1, "tf": -1, "reverse": -1, "backward": -1, "b": 0, "both": 0, "twoway": 0}[headerKey(text)]; ok {
		return way, true
	}
	switch fold(text) {
	case "-1":
		return -1, true
	case "f", "t": // false and true, or from and to
		return 0, false
	}
	return parseYes(text)
}
