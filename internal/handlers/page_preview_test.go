package handlers

import (
	"fmt"
	"log/slog"
	"net/http"
	"net/http/httptest"
	"net/url"
	"path"
	"strings"
	"sync/atomic"
	"testing"

	"github.com/hedgeroute/hedgeroute/internal/geocode"
)

// press posts the preview's form with one of its buttons.
func (s *site) press(preview, button string, form url.Values) *httptest.ResponseRecorder {
	return s.post(preview, form.Encode()+"&do="+url.QueryEscape(button))
}

// accepted presses on, and returns the API's answer for the instance.
func (s *site) accepted(preview string) *httptest.ResponseRecorder {
	s.t.Helper()
	return s.get("/api/v1" + s.next(s.press(preview, "accept", nil)))
}

func TestRowsAreMendedOrLeftOutInThePreview(t *testing.T) {
	s := newSite(t)
	preview := s.next(s.drop("stops.csv", `id,lat,lon,demand,opens,closes,Phone
a,52.51,13.41,lots,,,030 1
b,52.52,13.42,1,14:00,9:00,
c,13.43,52.53,1,,,
d,north,13.44,1,,,
e,52.55,13.45,1,,,
`, nil))
	s.expect(s.get(preview), http.StatusOK, "3 rows", "lots", "Exchange the times", "looks swapped", "Click the map", "Phone")
	if page := s.press(preview, "accept", nil); page.Code != http.StatusOK || strings.Contains(page.Body.String(), "map option") {
		t.Errorf("a faulty table got %d: %s", page.Code, page.Body)
	}
	s.press(preview, "skip=5,6", url.Values{"depot": {"52.5, 13.4"}, "cell": {"2:#4"}, "was-value": {"lots"}, "value": {"7"}})
	s.press(preview, "keep=6", nil)
	s.press(preview, "set=3:%235%3D9:00&set=3:%236%3D14:00", nil)
	s.press(preview, "place=4%3D52.53,13.43", nil)
	s.expect(s.accepted(preview), http.StatusOK, `"demand":[7],"extra":["030 1"]`, `[[540,840]]`, `"id":"c","lat":52.53`, `"demand":[1]},{"id":"e"`)
	s.expect(s.get(preview), http.StatusNotFound, "has been accepted")
}

func TestTheMappingIsRememberedForTheSameHeaders(t *testing.T) {
	s := newSite(t)
	const header = "id,lat,lon,Kegs,Account\n"
	preview := s.next(s.drop("monday.csv", header+"a,52.51,13.41,4,007\n", shopFields()))
	s.press(preview, "", url.Values{"was-field": {"id", "lat", "lon", "extra", "extra"}, "field": {"id", "lat", "lon", "demand", "id"}})
	s.expect(s.accepted(preview), http.StatusOK, `"id":"007"`, `"demand":[4],"extra":["a"]`)

	preview = s.next(s.drop("tuesday.csv", header+"b,52.52,13.42,5,008\n", nil))
	s.expect(s.get(preview), http.StatusOK, "your last file")
	s.expect(s.accepted(preview), http.StatusOK, `"id":"008"`, `"demand":[5]`, `"capacity":[10]`)

	preview = s.next(s.drop("wednesday.csv", header+"b,52.52,13.42,5,008\n", nil))
	s.expect(s.get(s.next(s.press(preview, "afresh", nil))), http.StatusOK, "Click the map to set")
	s.expect(s.get(s.next(s.drop("other.csv", twoShops, nil))), http.StatusOK, "Click the map to set")
}

func TestAReusedFleetGoesWithTheRememberedColumns(t *testing.T) {
	s := newSite(t)
	const header = "id,lat,lon,Kegs\n"
	fields := shopFields()
	fields.Set("map", "demand=Kegs")
	monday := s.next(s.upload("monday.csv", header+"a,52.51,13.41,4\n", fields))

	send := func(address, fields string) *httptest.ResponseRecorder {
		form := fields + "--cut\r\nContent-Disposition: form-data; name=file; filename=tuesday.csv\r\n\r\n" + header + "b,52.52,13.42,5\r\n--cut--\r\n"
		return s.send(http.MethodPost, address, "multipart/form-data; boundary=cut", strings.NewReader(form))
	}
	preview := s.next(send(monday+"/fleet/upload", ""))
	s.expect(s.get(preview), http.StatusOK, "those that you chose")
	s.expect(s.accepted(preview), http.StatusOK, `"demand":[5]`, `"capacity":[10]`, `"lon":13.4,`)

	field := func(name, value string) string {
		return "--cut\r\nContent-Disposition: form-data; name=" + name + "\r\n\r\n" + value + "\r\n"
	}
	made := send("/api/v1/instances", field("fleet", path.Base(monday))+field("map", "demand=Kegs"))
	s.expect(s.get(made.Header().Get("Location")), http.StatusOK, `"id":"b"`, `"capacity":[10]`)
	s.expect(send("/api/v1/instances", field("fleet", "gone")), http.StatusUnprocessableEntity, "there is no instance")
}

func TestPastedRowsAreOfferedTheSwap(t *testing.T) {
	s := newSite(t)
	fields := url.Values{"pasted": {"Lat\tLon\n13,41\t52,51\n13,42\t52,52\n"}, "depot": {"52.5,13.4"}}
	preview := s.next(s.drop("", "", fields))
	s.expect(s.get(preview), http.StatusOK, "Swap them")
	s.press(preview, "swap", nil)
	s.expect(s.accepted(preview), http.StatusOK, `"name":"Pasted rows"`, `"lat":52.51,"lon":13.41`)
}

func TestAddressesAreLookedUpOnce(t *testing.T) {
	const table = "name,street,city\nBakery,1 Mill Lane,Leeds\nCafé,Long Road,Leeds\nDeli,Nowhere,Leeds\n"
	s := newSite(t)
	s.expect(s.get(s.next(s.drop("stops.csv", table, nil))), http.StatusOK, "planning needs coordinates")

	var asked atomic.Int32
	nominatim := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		asked.Add(1)
		if rank := map[string]int{"1 Mill Lane, Leeds": 30, "Long Road, Leeds": 26}[r.FormValue("q")]; rank > 0 {
			fmt.Fprintf(w, `[{"lat": "53.%d", "lon": "-1.5", "display_name": "Leeds", "place_rank": %d}]`, rank, rank)
		} else {
			fmt.Fprint(w, `[]`)
		}
	}))
	defer nominatim.Close()
	geocoder, err := geocode.New(nominatim.URL, 1000)
	s.must(err)
	s.handler = New(Config{Store: s.db, Geocoder: geocoder, Log: slog.New(slog.DiscardHandler)})

	preview := s.next(s.drop("stops.csv", table, url.Values{"depot": {"53.3,-1.5"}}))
	s.expect(s.get(preview), http.StatusOK, "Looking up addresses: 0 of 3")
	for range 3 {
		s.press(preview, "lookup", nil)
	}
	s.expect(s.get(preview), http.StatusOK, "only the street was found", "It is right", "was not found")
	s.press(preview, "place=4%3D53.31,-1.51", nil)
	s.expect(s.accepted(preview), http.StatusOK, `"lat":53.26`, `"lat":53.31`, `"extra":["1 Mill Lane","Leeds"]`)
	if asked.Load() != 3 {
		t.Errorf("the geocoder was asked %d times for 3 addresses", asked.Load())
	}
}
