package importer_test

import (
	"archive/zip"
	"bytes"
	"errors"
	"fmt"
	"strings"
	"testing"
	"time"

	"github.com/xuri/excelize/v2"

	"github.com/hedgeroute/hedgeroute/internal/importer"
	"github.com/hedgeroute/hedgeroute/internal/solver/document"
	"github.com/hedgeroute/hedgeroute/internal/solver/routing"
)

// together imports files that are given as a name and a text each.
func together(namesAndTexts ...string) (*routing.Instance, error) {
	var files []importer.File
	for i := 0; i < len(namesAndTexts); i += 2 {
		files = append(files, importer.File{Name: namesAndTexts[i], Data: []byte(namesAndTexts[i+1])})
	}
	result, err := importer.Import(files, importer.Options{})
	if err != nil {
		return nil, err
	}
	return result.Instance.(*routing.Instance), nil
}

func must(tb testing.TB, errs ...error) {
	tb.Helper()
	if err := errors.Join(errs...); err != nil {
		tb.Fatal(err)
	}
}

const (
	someStops    = "id,lat,lon,weight (kg),pallets,vehicles\n1,52.51,13.41,10,1,bike\n2,52.52,13.42,20,2,\n"
	someDepots   = "id,lat,lon,opens,closes\n1,52.5,13.4,6:00,18:00\nsouth,52.4,13.4,,\n"
	someVehicles = "type,count,max pallets,capacity (kg),depot,end depot,shift,cost per km,break,break window\n" +
		"Van,3,8,900,south,1,5:00-15:00,0.4,30,11:00-12:00\nBike,,1,80,1,open,,,,\n"
	someLegs = "km,1,2,hub\nhub,1,2,0\n1,0,x,\n2,3,0,2.5\n"
)

func TestStopsVehiclesAndDepotsInAnyOrder(t *testing.T) {
	in, err := together("a.csv", someVehicles, "Depots.csv", someDepots, "monday.csv", someStops)
	must(t, err)
	wantJSON(t, []any{in.Name, in.Stops[0].Vehicles, in.Depots}, `["monday",["Bike"],[{"id":"depot-1","lat":52.5,"lon":13.4,"window":[360,1080]},`+
		`{"id":"south","lat":52.4,"lon":13.4,"window":[300,1440]}]]`)
	wantJSON(t, in.Vehicles, `[{"id":"Van","depot":"south","end":"depot-1","count":3,"capacity":[900,8],"distance_cost":0.4,"shift":[300,900],`+
		`"break":{"window":[660,720],"duration":30}},{"id":"Bike","depot":"depot-1","end":"open","capacity":[80,1]}]`)

	_, err = together("a.csv", strings.Replace(someVehicles, "south", "west", 1), "depots.csv", someDepots, "b.csv", someStops+"3,95,213,1,1,\n")
	for _, want := range []string{`a.csv, row 2, depot: vehicle "Van": "west" is no depot`, "b.csv, row 4, lat"} {
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}

func TestAMatrixBesideTheStops(t *testing.T) {
	const stops = "id,demand\n2,1\n1,1\n"
	in, err := together("s.csv", stops, "m.csv", someLegs)
	must(t, err)
	wantJSON(t, []any{in.Depots[0].ID, in.Travel.Distance, in.Travel.Time[0]}, `["hub",[[0,2,1],[2.5,0,3],[1,null,0]],[0,4,2]]`)

	in, err = together("s.csv", stops, "m.csv", "from,to,distance (m),time (s)\nhub,1,1000,90\nhub,2,2000,120\n1,2,500,60\n")
	must(t, err)
	wantJSON(t, []any{in.Travel.Distance[0], in.Travel.Time[2]}, `[[0,2,1],[1.5,1,0]]`)

	for matrix, want := range map[string]string{
		strings.TrimPrefix(someLegs, "km"):         "unclear whether it holds distances or times",
		"km,1,hub\nhub,1,0\n1,0,1\n":               `it lacks "2"`,
		strings.Replace(someLegs, "3", "far", 1):   `m.csv, row 4, 1: "far" is not a leg`,
		"km,1,2,hub\nhub,1,2,0\n1,0,,\n2,,0,2.5\n": "lacks the leg",
	} {
		if _, err := together("s.csv", stops, "legs/m.csv", matrix); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, want %s", matrix, err, want)
		}
	}
}

func plannersWorkbook(tb testing.TB, moreRows int) string {
	book := excelize.NewFile()
	put := func(sheet string, line int, cells ...any) {
		_, err := book.NewSheet(sheet)
		must(tb, err, book.SetSheetRow(sheet, fmt.Sprint("A", line), &cells))
	}
	format := func(from, to, code string) {
		style, err := book.NewStyle(&excelize.Style{CustomNumFmt: &code})
		must(tb, err, book.SetCellStyle("Orders", from, to, style))
	}
	put("Sheet1", 1, "Read me first")
	put("Orders", 1, "Monday's round")
	put("Orders", 3, "Id", "Lat", "Lon", "Demand", "Service", "From", "To", "Ordered on")
	put("Orders", 4, 7, 52.4812345678, 13.41, 1.255, 10.0/1440, 8.0/24, 9.5/24, time.Date(2026, 3, 1, 0, 0, 0, 0, time.UTC))
	put("Orders", 5, 8, 52.55, 13.39, 3, nil, nil, 25.0/24)
	for i := range moreRows {
		put("Orders", 6+i, 100+i, 52.5+float64(i)/1e6, 13.4, 2, 5.0/1440, 8.0/24, 0.5, fmt.Sprint("note ", i))
	}
	format("A4", "A5", "000")
	format("B4", "D5", "#,##0.00")
	format("E4", fmt.Sprint("G", 5+moreRows), "h:mm AM/PM")
	format("H4", "H4", "dd/mm/yy")
	must(tb, book.MergeCell("Orders", "A1", "H1"), book.MergeCell("Orders", "F4", "F5"))
	put("Fahrzeuge", 1, "Fahrzeug", "Anzahl", "Kapazität")
	put("Fahrzeuge", 2, "Sprinter", 2, 100)
	put("Depot", 1, "Name", "Lat", "Lon")
	put("Depot", 2, "Yard", 52.5, 13.4)
	data, err := book.WriteToBuffer()
	must(tb, err)
	return data.String()
}

func TestAWorkbookIsReadByValueAndNotByLook(t *testing.T) {
	book := plannersWorkbook(t, 0)
	in := read(t, book, "")
	wantJSON(t, in.Stops, `[{"id":"007","lat":52.4812345678,"lon":13.41,"demand":[1.255],"service":10,"windows":[[480,570]],"extra":["2026-03-01"]},`+
		`{"id":"008","lat":52.55,"lon":13.39,"demand":[3],"windows":[[480,1500]]}]`)
	wantJSON(t, in.Vehicles, `[{"id":"Sprinter","depot":"Yard","count":2,"capacity":[100]}]`)
	wantWarning(t, book, "", `Sheets not used: "Sheet1"`)
	wantFaults(t, book, "sheet=Tuesday", "no sheet with rows is named")
	wantFaults(t, book[:len(book)/2], "", "damaged")
}

func TestLimitsAreRefusedAtOnce(t *testing.T) {
	var data bytes.Buffer
	archive := zip.NewWriter(&data)
	_, err := archive.CreateRaw(&zip.FileHeader{Name: "xl/workbook.xml", UncompressedSize64: 1 << 30})
	must(t, err, archive.Close())
	wantFaults(t, data.String(), "", "unpacks to more than 256 MB")
	if _, err := importer.Import([]importer.File{{Data: make([]byte, importer.MaxBytes+1)}}, importer.Options{}); !strings.Contains(fmt.Sprint(err), "larger than 64 MB") {
		t.Errorf("got %v", err)
	}
	wantFaults(t, "lat,lon"+strings.Repeat(",x", 300)+"\n1,1\n", inBerlin, "more than 256 columns")
}

const vroomProblem = `{"vehicles": [
	{"id": 1, "start": [13.4, 52.5], "end": [13.4, 52.5], "capacity": [4], "skills": [1], "time_window": [1700035200, 1700049600], "speed_factor": 2},
	{"id": 2, "start": [13.4, 52.5], "capacity": [4], "costs": {"fixed": 9, "per_hour": 30}, "max_travel_time": 3600}],
	"jobs": [{"id": 1, "location": [13.41, 52.51], "delivery": [1], "service": 300, "skills": [1], "time_windows": [[1700038800, 1700042400]]},
	{"id": 2, "location": [13.42, 52.52], "pickup": [2], "skills": [7]}], "shipments": [{}]}`

func TestVROOM(t *testing.T) {
	in := read(t, vroomProblem, "")
	wantJSON(t, in.Stops, `[{"id":"1","lat":52.51,"lon":13.41,"demand":[1],"service":5,"windows":[[540,600]],"vehicles":["1"]},`+
		`{"id":"2","lat":52.52,"lon":13.42,"pickup":[2],"vehicles":["with-other-skills"]}]`)
	wantJSON(t, in.Vehicles[1], `{"id":"2","depot":"depot","end":"open","count":1,"capacity":[4],"fixed_cost":9,"distance_cost":1,"max_distance":30}`)
	wantWarning(t, vroomProblem, "", "Left out 1 shipment")
	wantWarning(t, vroomProblem, "", `"vehicles.speed_factor"`)

	const byMatrix = `{"vehicles": [{"id": 0, "start_index": 1}], "jobs": [{"id": 5, "location_index": 0}], "matrices": {"car": {"durations": [[0, 60], [120, 0]]}}}`
	wantJSON(t, read(t, byMatrix, "").Travel.Time, "[[0,2],[1,0]]")
	wantFaults(t, strings.Replace(byMatrix, `index": 0`, `index": 2`, 1), "", "jobs[0].location_index")
	wantFaults(t, strings.Replace(vroomProblem, "300", `"5 min"`, 1), "", "jobs[0].service")
}

// Any pair of files is either read or refused with faults, and its preview agrees.
func FuzzTogether(f *testing.F) {
	for _, other := range []string{someDepots, someVehicles, someLegs, "from,to,min\n1,2,3\n"} {
		f.Add(someStops, other)
	}
	f.Add(vroomProblem, "")
	f.Add(`{"type":"Feature","geometry":{"type":"Point","coordinates":[1,2]},"properties":{"windows":[[1,2]]}}`, "")
	f.Add("route,sequence,event,stop,place,x,y,demand\n1,,depart,,d,0,0,\n1,1,stop,a,,1,1,2\n", "")
	f.Fuzz(func(t *testing.T, first, second string) {
		files := []importer.File{{Data: []byte(first)}, {Data: []byte(second)}}
		if second == "" {
			files = files[:1]
		}
		options := importer.Options{Depot: &[2]float64{52.5, 13.4}}
		_, err := importer.Import(files, options)
		if _, refused := errors.AsType[document.Faults](err); refused == (importer.Survey(files, options).Instance != nil) {
			t.Errorf("the preview disagrees with %v", err)
		}
	})
}

func BenchmarkImportWorkbook20000Rows(b *testing.B) {
	book := plannersWorkbook(b, routing.MaxStops-2)
	for b.Loop() {
		_, err := attempt(book, "")
		must(b, err)
	}
}
