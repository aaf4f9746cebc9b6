package handlers

import (
	"net/http"
	"net/url"
	"path"
	"strings"
	"testing"

	"github.com/hedgeroute/hedgeroute/internal/store/storetest"
)

const twoShops = "id,lat,lon,demand,demand_cv\na,52.51,13.41,4,0.1\nb,52.53,13.39,5,0.4\n"

func shopFields() url.Values { return url.Values{"depot": {"52.52,13.40"}, "capacity": {"10"}} }

func TestUploadFormListsFaultsAndKeepsWhatWasTyped(t *testing.T) {
	s := newSite(t)
	for name, c := range map[string]struct{ file, want string }{
		"missing column":   {"id,lat\na,52.5\n", "hold the longitude"},
		"word for number":  {"id,lat,lon,demand\na,52.5,13.4,1\nb,52.5,13.4,many\n", "is not a number"},
		"off the globe":    {"id,lat,lon\na,152.5,213.4\n", "is impossible"},
		"backwards window": {"id,lat,lon,opens,closes\na,52.5,13.4,14:00,09:00\n", "seems reversed"},
	} {
		t.Log(name)
		s.expect(s.upload("stops.csv", c.file, shopFields()), http.StatusOK, "to put right", c.want, `value="52.52,13.40"`, `value="10"`)
	}
	for file, want := range map[string]string{"": "empty", "\x00\x01\x02\x03\xff\x00": "not text", "lat,lon\n": "no stops"} {
		s.expect(s.upload("stops.csv", file, nil), http.StatusUnprocessableEntity, "1 thing to put right", want)
	}
	s.expect(s.upload("", "", nil), http.StatusUnprocessableEntity, "There is no file")
	s.expect(s.get("/"), http.StatusOK, "Files that you upload are kept here")
}

func TestScriptedFormGetsOnlyItsFaults(t *testing.T) {
	s := newSite(t)
	s.htmx = true
	answer := s.upload("stops.csv", twoShops, url.Values{"depot": {"Berlin"}})
	s.expect(answer, http.StatusOK, "Berlin", `data-field="depot"`)
	if strings.Contains(answer.Body.String(), "<form") {
		t.Error("the answer would replace the form, and lose the chosen file")
	}
	if to := s.upload("stops.csv", twoShops, shopFields()).Header().Get("HX-Redirect"); !strings.HasPrefix(to, "/instances/") {
		t.Errorf("an accepted upload leads to %q", to)
	}
}

func TestInstancePageShowsImportWarnings(t *testing.T) {
	s := newSite(t)
	instance := s.next(s.upload("vroom.json", `{"vehicles": [{"id": 1, "start": [13.4, 52.5]}], "jobs": [{"id": 1, "location": [13.41, 52.51], "flavour": "mint"}]}`, nil))
	s.expect(s.get(instance), http.StatusOK, "Worth a look", "flavour")
}

func TestOtherVariationLeavesTheFilesOwnAlone(t *testing.T) {
	s := newSite(t)
	instance := s.next(s.upload("stops.csv", twoShops, shopFields()))
	for form, same := range map[string]bool{"demand=file&seed=3": true, "demand=much": false} {
		run, err := s.db.Run(storetest.Context(t), path.Base(s.next(s.post(instance+"/runs", form))))
		s.must(err)
		if (run.InstanceID == path.Base(instance)) != same {
			t.Errorf("%s ran on %q", form, run.InstanceName)
		}
	}
	s.expect(s.get(instance), http.StatusOK, `<option value="file" selected>`, `value="3"`)
}
