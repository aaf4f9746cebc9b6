package importer_test

import (
	"encoding/json"
	"strings"
	"testing"

	"golang.org/x/text/encoding/htmlindex"
)

const twoBakeries = `[{"id":"007","name":"Süd","lat":52.4812,"lon":13.4125,"demand":[12.5],"service":10,"windows":[[480,570]]},` +
	`{"id":"008","name":"Nord","lat":52.5534,"lon":13.3956,"demand":[3]}]`

func wantWarning(t *testing.T, text, query, want string) {
	t.Helper()
	result, err := attempt(text, query)
	if err != nil {
		t.Errorf("%.60q: %v", text, err)
	} else if got := strings.Join(result.Warnings, "\n"); !strings.Contains(got, want) {
		t.Errorf("%.60q: got %q, want %q", text, got, want)
	}
}

func TestHeadersInSevenLanguages(t *testing.T) {
	for _, header := range []string{
		"Order No.;Customer Name;GPS (Latitude);GPS (Longitude);Qty;Service time [min];From;To",
		"KUNDENNR;Kunde;Breitengrad;Längengrad;Menge;Standzeit (Min.);von;bis",
		"Référence;Nom;Latitude;Longitude;Quantité;Durée de visite;Heure de début;Heure de fin",
		"Código;Nombre;Latitud;Longitud;Cantidad;Tiempo de servicio;Desde;Hasta",
		"Klantnummer;Naam;Breedtegraad;Lengtegraad;Aantal;Servicetijd;Van;Tot",
		"Codice;Ragione sociale;Latitudine;Longitudine;Quantità;Tempo di sosta;Dalle;Alle",
		"Referência;Nome;Latitude;Longitude;Quantidade;Tempo de serviço;Início;Fim",
		"Customer;Name;Y;X;needed_amount;duration;TW_START;TW_END",
		"id;name;Position;;demand;service;Time window;\n;;lat;lon;;min;from;to",
	} {
		wantJSON(t, read(t, header+"\n007;Süd;52,4812;13,4125;12,5;10;8h00;9h30\n008;Nord;52,5534;13,3956;3;;;\n", inBerlin).Stops, twoBakeries)
	}
}

func TestOtherLayoutsGiveTheSameStops(t *testing.T) {
	const header, first, second = "id,name,lat,lon,demand,service,window\n", "007,Süd,52.4812,13.4125,12.5,10,8:00-9:30\n", "008,Nord,52.5534,13.3956,3,,\n"
	for text, said := range map[string]string{
		"sep=,\n" + header + first + second:                            "names the separator",
		"Monday, north\n\n" + header + first + ",,\n" + second:         "row 1, above the table",
		header + first + header + second:                               "row 3, as a repeat",
		header + first + second + "Total,,,,15.5,,\n":                  "row 4, as a total",
		header + first + second + "TOTAL,,105.0346,26.8081,15.5,10,\n": "row 4, as a total",
		header + first + second + ",,,,15.5,,\n":                       "row 4, as a total",
		header + first + second + "\nPrinted on Monday\n":              "row 5, as a note",

		"id\tname\twhere\tdemand\tservice (s)\twhen\n=\"007\"\tSüd\t52.4812, 13.4125\t12.5\t600\t8am to 9:30am\n008\tNord\t52.5534, 13.3956\t3\t\t\n": "by their content",

		`{"type": "FeatureCollection", "features": [{"type": "Feature", "geometry": {"type": "LineString", "coordinates": []}},
		{"type": "Feature", "geometry": {"type": "Point", "coordinates": [13.4125, 52.4812]},
		 "properties": {"id": "007", "name": "Süd", "demand": 12.5, "service": 10, "windows": [["8:00", "9:30"]]}},
		{"type": "Feature", "id": "008", "geometry": {"type": "Point", "coordinates": [13.3956, 52.5534, 40]},
		 "properties": {"name": "Nord", "demand": 3, "service": null}}]}`: "only points",
	} {
		wantJSON(t, read(t, text, inBerlin).Stops, twoBakeries)
		wantWarning(t, text, inBerlin, said)
	}
}

func TestRowsWithoutAHeader(t *testing.T) {
	wantJSON(t, read(t, "A1\tSüd\t13.4125\t52.4812\t12\t8:00\t9:30\n", inBerlin).Stops,
		`[{"id":"A1","name":"Süd","lat":52.4812,"lon":13.4125,"demand":[12],"windows":[[480,570]]}]`)
}

func TestAStopCalledTotalStays(t *testing.T) {
	if stops := read(t, "name,lat,lon,demand\nShell,52.51,13.41,1\nAral,52.52,13.42,2\nTotal,52.53,13.43,3\n", inBerlin).Stops; len(stops) != 3 {
		t.Errorf("got %d stops", len(stops))
	}
}

func TestCodePagesAreToldApart(t *testing.T) {
	for page, name := range map[string]string{
		"windows-1252": "Bäckerei Süd à Besançon", "windows-1250": "Łódź Dvořák Książka", "macintosh": "Bäckerei Süd Café",
		"windows-1251": "Пекарня на углу", "windows-1253": "Φούρνος της Αθήνας", "utf-16le": "Süd", "shift_jis": "東京",
	} {
		encoding, _ := htmlindex.Get(page)
		text, _ := encoding.NewEncoder().String("name,lat,lon\n" + name + ",52.5,13.4\n")
		query := inBerlin
		if page == "shift_jis" {
			query += "&encoding=" + page
		}
		want, _ := json.Marshal(name)
		wantJSON(t, read(t, text, query).Stops[0].Name, string(want))
	}
}

func TestAStrayByteDoesNotGarbleTheRest(t *testing.T) {
	wantJSON(t, read(t, "name,lat,lon\nBäckerei Süd Café,52.5,13.4\nNo\xebl,52.5,13.4\n", inBerlin).Stops[0].Name, `"Bäckerei Süd Café"`)
}

func TestNumbersThatReadTwoWays(t *testing.T) {
	for text, want := range map[string]string{
		"52,5;13,4;1,250":                 "[1.25]",
		"52,5;13,4;1.250":                 "[1250]",
		"52.5;13.4;1,250\n52.5;13.4;2,5":  "[1.25]",
		"52.5;13.4;1 250 kg":              "[1250]",
		"52.5;13.4;1,250\n52.5;13.4;2.25": "[1250]",
	} {
		wantJSON(t, read(t, "lat;lon;demand\n"+text, inBerlin).Stops[0].Demand, want)
	}
	const open = "lat;lon;demand\n52.5;13.4;1,250\n"
	wantFaults(t, open, inBerlin, "may mean 1.25 or 1250: give the decimal option")
	wantJSON(t, read(t, open, inBerlin+"&decimal=point").Stops[0].Demand, "[1250]")
	wantFaults(t, "lat,lon,demand\n52.5,13.4,2 kg\n52.5,13.4,1 t\n", inBerlin, `"1 t" is not in kg`)
	wantFaults(t, "lat,lon,opens\n52.5,13.4,8.5\n", inBerlin, "the times option")
	wantJSON(t, read(t, "lat,lon,opens\n52.5,13.4,8.5\n", inBerlin+"&times=hours").Stops[0].Windows, "[[510,1440]]")
}

func TestCorrections(t *testing.T) {
	const text = "id,lat,lon,demand,Note\na,13.41,52.51,lots,12\" pizza\na,13.42,52.52,1,'=1\nc,,,1,\nd,x,y,z,\n"
	in := read(t, text, inBerlin+"&swap=true&set=2:demand=4&place=4=52.53,13.43&skip=5")
	wantJSON(t, []any{in.Columns, in.Stops}, `[["Note"],[{"id":"a","lat":52.51,"lon":13.41,"demand":[4],"extra":["12\" pizza"]},`+
		`{"id":"a-2","lat":52.52,"lon":13.42,"demand":[1],"extra":["=1"]},{"id":"c","lat":52.53,"lon":13.43,"demand":[1]}]]`)
	wantFaults(t, "lat,lon\n52.5,13.4\n", inBerlin+"&skip=9&set=2:size=1&sheet=Stops", "no workbook", `no column is headed "size"`, "no stop in row 9")
	wantFaults(t, "name,address\nDeli,1 Mill Lane\n", inBerlin, "planning needs coordinates")
	wantFaults(t, smallVRP, "swap=true", "this is for tables")
}
