package server_test

import (
	"bytes"
	"encoding/json"
	"fmt"
	"mime/multipart"
	"net/http"
	"strings"
	"testing"
	"time"

	"github.com/hedgeroute/hedgeroute/internal/roads/geo"
	"github.com/hedgeroute/hedgeroute/internal/roads/osrm/osrmtest"
	"github.com/hedgeroute/hedgeroute/internal/roads/pbf/pbftest"
	"github.com/hedgeroute/hedgeroute/internal/server"
	"github.com/hedgeroute/hedgeroute/internal/solver/routing"
	"github.com/hedgeroute/hedgeroute/internal/store/storetest"
)

func town() *pbftest.Map { return pbftest.Grid(geo.Point{Lat: 50, Lon: 8}, 6) }

// inTown uploads forty stops, which is enough for their matrices to be packed.
func (c client) inTown() answer {
	c.Helper()
	table := []byte("id,lat,lon\n")
	for i := range 40 {
		table = fmt.Appendf(table, "s%d,50.00%02d,8.00%02d\n", i, i*37%100, 1+i*53%97)
	}
	return c.upload(string(table), "depot", "50,8")
}

func (c client) uploadExtract(data []byte) answer {
	c.Helper()
	var body bytes.Buffer
	form := multipart.NewWriter(&body)
	file, err := form.CreateFormFile("file", "town.osm.pbf")
	check(c, err)
	_, err = file.Write(data)
	check(c, err)
	check(c, form.Close())
	return c.ask("POST /api/v1/roads", body.String(), "Content-Type", form.FormDataContentType())
}

func (c client) awaitRoads() answer {
	c.Helper()
	for began := time.Now(); ; time.Sleep(20 * time.Millisecond) {
		if got := c.ask("GET /api/v1/roads", ""); !strings.Contains(got.body, "preparing") || time.Since(began) > patience {
			return got
		}
	}
}

func (c client) travelOf(instance string) routing.Travel {
	c.Helper()
	var stored struct{ Instance routing.Instance }
	check(c, json.Unmarshal([]byte(c.want(c.ask("GET "+instance, ""), http.StatusOK).body), &stored))
	return stored.Instance.Travel
}

func pageOf(path string) string { return "GET " + strings.TrimPrefix(path, "/api/v1") }

func TestAnExtractIsUploadedOnce(t *testing.T) {
	t.Parallel()
	url, whole := storetest.URL(t), town().Bytes()
	c := serve(t, server.Config{DatabaseURL: url, DataDir: t.TempDir()})
	earlier := c.created(c.inTown(), http.StatusCreated)
	c.want(c.ask(pageOf(earlier), ""), http.StatusOK, "Lines and times are estimates", "Add roads")
	c.want(c.ask("PUT "+earlier+"/travel", `{"roads": true}`), http.StatusConflict, "no roads")

	c.want(c.uploadExtract(whole[:len(whole)-5]), http.StatusUnprocessableEntity, "town.osm.pbf: it is truncated")
	c.want(c.uploadExtract(whole), http.StatusAccepted)
	c.want(c.awaitRoads(), http.StatusOK, `"source":"town.osm.pbf"`, `"streets":60`)
	c.want(c.uploadExtract(new(pbftest.Map).Bytes()), http.StatusAccepted)
	c.want(c.awaitRoads(), http.StatusOK, `"source":"town.osm.pbf"`, "no roads that a van can drive")
	c.stop()

	// The new folder has nothing prepared, so the extract must come from the database.
	c = serve(t, server.Config{DatabaseURL: url, DataDir: t.TempDir()})
	c.want(c.awaitRoads(), http.StatusOK, `"source":"town.osm.pbf"`)
	for _, step := range []struct{ body, metric string }{{`{"roads": true}`, routing.Matrix}, {`{"roads": false}`, routing.Geo}} {
		c.want(c.ask("PUT "+earlier+"/travel", step.body), http.StatusOK)
		if got := c.travelOf(earlier); got.Metric != step.metric {
			t.Errorf("after %s the metric is %s", step.body, got.Metric)
		}
	}
	later := c.created(c.inTown(), http.StatusCreated)
	c.want(c.ask("DELETE /api/v1/roads", ""), http.StatusNoContent)
	c.want(c.awaitRoads(), http.StatusOK, `"source":""`)
	if got := c.travelOf(later); len(got.Time) != 41 {
		t.Errorf("without the extract, the instance has %d rows of times", len(got.Time))
	}
}

func TestRoutesFollowTheExtractThatIsNamedAtStart(t *testing.T) {
	t.Parallel()
	c := serve(t, server.Config{DatabaseURL: storetest.URL(t), DataDir: t.TempDir(), Extract: town().File(t)})
	c.want(c.uploadExtract(town().Bytes()), http.StatusConflict, "--roads")
	c.want(c.upload("lat,lon\n50,8\n", "depot", "50,8", "roads", "other.osm.pbf"), http.StatusUnprocessableEntity, "roads")
	c.want(c.upload("lat,lon\n40,8\n", "depot", "40.1,8"), http.StatusCreated, "estimated from straight lines", "lies outside town.osm.pbf")
	c.want(c.upload("lat,lon\n50.014,8\n", "depot", "50,8"), http.StatusCreated, "Outside the extract")

	instance := c.created(c.inTown(), http.StatusCreated)
	run := c.startRun(instance, `{"iterations": 20}`)
	c.await(run, "done")
	row, _ := json.Marshal(c.travelOf(instance).Time[0][1:4])
	for _, path := range []string{instance, run} {
		page := c.want(c.ask(pageOf(path), ""), http.StatusOK, "the roads", "town.osm.pbf", "/roads/tiles/", "m from the road").body
		if strings.Contains(page, string(row[1:len(row)-1])) || strings.Contains(page, "packed:") {
			t.Errorf("the page of %s has the matrix", path)
		}
	}
	// No stop lies on a junction, so only a line that follows the streets has the depot's neighbour.
	if layer := c.ask("GET "+run+"/plans/0/export?format=geojson", "").body; !strings.Contains(layer, "[8.004,50.004]") && !strings.Contains(layer, "[8.002,50.002]") {
		t.Errorf("the layer is %.400s", layer)
	}
	c.want(c.ask("GET /roads/legs?at=50,8&at=50,8.003&at=60,8", ""), http.StatusOK, "[[[50,8],[50,8.002],[50,8.003]],null]")
	c.want(c.ask("GET /roads/legs?at=50,8&at=NaN,8", ""), http.StatusUnprocessableEntity, "not a point")
	c.want(c.ask("GET /roads/tiles/12/2139/1389.svg", ""), http.StatusOK, "<path")
	c.want(c.ask("GET /roads/tiles/2/4/0.svg", ""), http.StatusNotFound)
}

func TestAnAddedOrderAsksOSRMForOneRowAndOneColumn(t *testing.T) {
	t.Parallel()
	osrm := osrmtest.Start(t)
	c := serve(t, server.Config{DatabaseURL: storetest.URL(t), DataDir: t.TempDir(), OSRM: osrm.URL})
	osrm.MaxCells.Store(0)
	failed := c.created(c.want(c.inTown(), http.StatusCreated, "estimated from straight lines", "TooBig"), http.StatusCreated)
	c.want(c.ask("PUT "+failed+"/travel", `{"roads": true}`), http.StatusBadGateway, "TooBig")
	osrm.MaxCells.Store(10_000)

	run := c.startRun(c.created(c.inTown(), http.StatusCreated), `{"iterations": 20}`)
	c.await(run, "done")
	osrm.Cells.Store(0)
	again := c.created(c.ask("POST "+run+"/replan", `{"add": [{"id": "new", "lat": 50.02, "lon": 8}], "iterations": 20}`), http.StatusAccepted)
	var solved routing.Instance
	check(t, json.Unmarshal([]byte(c.ask("GET "+again+"/instance", "").body), &solved))
	if cells, km := osrm.Cells.Load(), solved.Travel.Distance[0][41]; cells != 42+41 || km != 2 {
		t.Errorf("%d cells were fetched, and the new order is %v km away", cells, km)
	}
	c.await(again, "done")
}
