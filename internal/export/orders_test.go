package export_test

import (
	"reflect"
	"testing"

	"github.com/hedgeroute/hedgeroute/internal/export"
	"github.com/hedgeroute/hedgeroute/internal/importer"
	"github.com/hedgeroute/hedgeroute/internal/solver"
	"github.com/hedgeroute/hedgeroute/internal/solver/routing"
)

func TestAnExportedPlanGivesItsStopsBack(t *testing.T) {
	read := func(text string, options importer.Options) *routing.Instance {
		result, err := importer.Import([]importer.File{{Data: []byte(text)}}, options)
		if err != nil {
			t.Fatal(err)
		}
		return result.Instance.(*routing.Instance)
	}
	in := read(`id,name,lat,lon,weight (kg),pickup,window,service,parking,priority,vehicles,demand_cv,Phone,note
007,=Deli,52.51,13.41,1.255,2,8:00-9:00; 23:00-1:00,7.5,2,-1,van,0.4,+49 30,ring
b,,52.52,13.42,3,,,,,,,0.1,,
c,Café,52.53,13.43,99,,10:00-11:00,5,,2,van,0.2,030,
`, importer.Options{Depot: &[2]float64{52.5, 13.4}, Capacity: []float64{10}})
	layout := &routing.Layout{Routes: []routing.Route{{Vehicle: "van", Stops: []string{"007", "b"}}}}
	request := export.Request{Instance: in, Pool: &solver.Pool{Plans: []solver.Plan{{Layout: layout}}}}
	for _, format := range []string{"csv", "xlsx", "geojson"} {
		back := read(exported(t, format, request), importer.Options{})
		for name, pair := range map[string][2]any{
			"stops": {back.Stops, in.Stops}, "depot": {back.Depots[0].Place, in.Depots[0].Place},
			"loads": {back.Loads, in.Loads}, "columns": {back.Columns, in.Columns}, "variation": {back.Variation, in.Variation},
		} {
			if !reflect.DeepEqual(pair[0], pair[1]) {
				t.Errorf("%s, %s: got %+v, want %+v", format, name, pair[0], pair[1])
			}
		}
	}
}
