package importer_test

import (
	"errors"
	"strings"
	"testing"

	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"

	"github.com/hedgeroute/hedgeroute/internal/importer"
)

const fullTable = `ID,Name,Latitude,Longitude,Demand,Service,Opens,Closes,Demand CV
007,Café Nord,52.55,13.39,12.5,0:10,9:00,630,40%
b,"The ""Deli""",52.48,13.41,-,5,,,
`

func TestATableIsReadTheSameHoweverItIsSaved(t *testing.T) {
	utf16, _ := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(fullTable)
	windows, _ := charmap.Windows1252.NewEncoder().String(fullTable)
	texts := []string{fullTable, "\uFEFF" + fullTable, utf16, windows}
	for _, change := range [][2]string{{",", ";"}, {",", "\t"}, {",", ", "}, {"\n", "\r\n"}, {"\n", "\r"}, {"\n", ",,\n\n,,\n"}} {
		texts = append(texts, strings.ReplaceAll(fullTable, change[0], change[1]))
	}
	for _, text := range texts {
		wantJSON(t, read(t, text, inBerlin+"&capacity=20&demand-cv=0.1"), `{"format":1,"kind":"routing","name":"monday","travel":{"metric":"geo"},`+
			`"depots":[{"id":"depot","lat":52.5,"lon":13.4,"window":[480,1440]}],"vehicles":[{"id":"van","depot":"depot","capacity":[20]}],`+
			`"stops":[{"id":"007","name":"Café Nord","lat":52.55,"lon":13.39,"demand":[12.5],"service":10,"windows":[[540,630]]},`+
			`{"id":"b","name":"The \"Deli\"","lat":52.48,"lon":13.41,"service":5}],"variation":{"demand":{"law":"lognormal","cv":[0.4,0.1]}}}`)
	}
}

func TestGeneratedIDsAvoidTheFilesOwn(t *testing.T) {
	in := read(t, "id,x,y\n,1,1\n1,2,2\ndepot,3,3\nvan,4,4\n", "depot=0,0")
	wantJSON(t, []string{in.Stops[0].ID, in.Depots[0].ID, in.Vehicles[0].ID, in.Travel.Metric}, `["1-2","depot-2","van-2","euclidean"]`)
}

func TestWindowsAndTheWorkingDay(t *testing.T) {
	// The stop is 11.1 km away: 29 minutes, or 43 in heavy traffic.
	for cells, want := range map[string]string{
		",,":            `[null,480]`,
		"9:00-12:00,,":  `[[[540,720]],480]`,
		"6:00 – 7:00,,": `[[[360,420]],300]`,
		"23:30-01:00,,": `[[[1410,1500]],480]`,
		"0:00-24:00,,":  `[[[0,1440]],480]`,
		",14:00,":       `[[[840,1440]],480]`,
		",14:00,0:00":   `[[[840,1440]],480]`,
		",,7:00":        `[[[0,420]],240]`,
		",0:10,0:50":    `[[[10,50]],0]`,
	} {
		in := read(t, "lat,lon,window,opens,closes\n52.6,13.4,"+cells, inBerlin)
		wantJSON(t, []any{in.Stops[0].Windows, in.Depots[0].Window[0]}, want)
	}
}

func TestATableWithoutTimesDoesNotLimitARoute(t *testing.T) {
	day := read(t, "lat,lon,service\n"+strings.Repeat("52.6,13.4,600\n", 10), inBerlin).Depots[0].Window
	if day[1]-day[0] < 10*600+2*29 {
		t.Errorf("the depot is open for %v, too short for one route to all stops", day)
	}
}

func TestMappingOverridesHeaders(t *testing.T) {
	in := read(t, "lat,lon,demand,Crates\n52.6,13.4,1,2\n", inBerlin+"&map=demand=crates")
	wantJSON(t, in.Stops[0].Demand, "[2]")
}

func TestAllFaultyRowsInOnePass(t *testing.T) {
	wantFaults(t, `id,lat,lon,demand,opens,closes,demand_cv
a,52.5,13.3,lots

b,152.5,13.3,1
c,52.5,,-1
d,52.5,13.3,1,17:00,9:00
e,52.5,13.3,NaN,soon
a,52.5,13.3
f,52,5,13,3,1,8:00,9:00
g,52.5,13.3,1,,,35
`, "",
		"depot: a customer table does not say where",
		`row 2, demand: stop "a": "lots" is not a number`,
		`row 4, lat: stop "b": "152.5" is impossible`,
		`row 5, lon: stop "c": an empty cell`,
		`row 5, demand: stop "c": "-1" is out of range`,
		`row 6, closes: stop "d": "9:00" ends the window before it starts`,
		`row 7, demand: stop "e": "NaN"`,
		`row 7, opens: stop "e": "soon" is not a time`,
		`row 9: stop "f": it has 8 cells`,
		`row 10, demand_cv: stop "g": "35" is not a spread`)
}

func TestHoursAreNotTakenForMinutes(t *testing.T) {
	wantFaults(t, "lat,lon,window,closes\n1,1,8-12,\n1,1,,9.30\n1,1,,0930\n", inBerlin, `"8-12"`, `"9.30"`, `"0930"`)
	wantJSON(t, read(t, "x,y,window\n1,1,8-12\n", "depot=0,0").Stops[0].Windows, "[[8,12]]")
}

func TestFaultsInTheHeader(t *testing.T) {
	wantFaults(t, "lat,lon,lng\n1,2,3\n", inBerlin, "row 1, lng: column 2 holds the lon already")
	wantFaults(t, "lat,lon,Crates\n1,2,3\n", inBerlin+"&map=demand=Crate", `did you mean "Crates"`)
	wantFaults(t, "here,there\n1,2\n", inBerlin, "no lat column", "no lon column")
	wantFaults(t, "// Monday\n{}", "", "row 1: this is not JSON")
	wantFaults(t, "lat,lon\n1,2\n", "depot=95,0", "not on the globe")
	wantFaults(t, "name,lat,lon\n\"a,1,2\nb,1,2\n", inBerlin, "row 2: a quote")

	_, err := attempt("lat,lonn\n1,2\n", inBerlin)
	refusal, ok := errors.AsType[*importer.Refusal](err)
	if !ok || !strings.Contains(refusal.Error(), "no lon column") || !strings.Contains(refusal.Warnings[0], `"lonn"`) {
		t.Errorf("got %#v", err)
	}
}

func TestWarnings(t *testing.T) {
	const near = "52.51,13.41\n52.52,13.42\n"
	for text, want := range map[string]string{
		"lat,lon\n" + near:                    "",
		"lat,lon,closing_tme,\n52.5,13.3,9,x": `"closing_tme", "column 4"`,
		"lat,lon,demand\n52.5,13.3,1":         "No capacity",
		"lon,lat\n" + near:                    "look swapped",
		"lat,lon\n" + near + "0,0":            `row 4 ("3" at 0,0) is 5970 km away.`,
		"lat,lon\n" + near + "13.4,52.5":      "looks swapped",
	} {
		result, err := attempt(text, inBerlin)
		if err != nil {
			t.Fatal(err)
		}
		if got := strings.Join(result.Warnings, "\n"); !strings.Contains(got, want) || want == "" && got != "" {
			t.Errorf("%q: got %q, want %q", text, got, want)
		}
	}
}
