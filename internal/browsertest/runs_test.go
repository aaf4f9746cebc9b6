package browsertest

import (
	"encoding/json"
	"io"
	"net/http"
	"strings"
	"testing"
	"time"

	"github.com/hedgeroute/hedgeroute/internal/example"
)

// call sends a request to the API, and returns the id and the state in its answer.
func call(t testing.TB, method, url, body string) (answer struct{ ID, State string }) {
	t.Helper()
	request, err := http.NewRequestWithContext(t.Context(), method, url, strings.NewReader(body))
	if err != nil {
		t.Fatal(err)
	}
	request.Header.Set("Content-Type", "application/json")
	response, err := http.DefaultClient.Do(request)
	if err != nil {
		t.Fatal(err)
	}
	defer response.Body.Close()
	text, err := io.ReadAll(response.Body)
	if err != nil || response.StatusCode >= 300 || json.Unmarshal(text, &answer) != nil {
		t.Fatalf("%s %s: %v %s", method, url, err, text)
	}
	return answer
}

// solvedRuns solves an instance once with each of the options, and returns the runs' ids.
func solvedRuns(t testing.TB, site, document string, options ...string) (ids []string) {
	t.Helper()
	instance := call(t, http.MethodPost, site+"/api/v1/instances", document).ID
	for _, body := range options {
		id := call(t, http.MethodPost, site+"/api/v1/instances/"+instance+"/runs", body).ID
		for state := ""; state != "done"; time.Sleep(200 * time.Millisecond) {
			if state = call(t, http.MethodGet, site+"/api/v1/runs/"+id, "").State; state == "failed" {
				t.Fatal("the run failed")
			}
		}
		ids = append(ids, id)
	}
	return ids
}

// someShops is the first part of the example.
func someShops(t testing.TB) string {
	t.Helper()
	in := example.Instance()
	in.Stops, in.Variation.Demand.CV = in.Stops[:50], in.Variation.Travel.CV
	document, err := json.Marshal(in)
	if err != nil {
		t.Fatal(err)
	}
	return string(document)
}

// exampleOf is the document of a kind's example.
func exampleOf(t testing.TB, kind string) string {
	t.Helper()
	chosen, known := example.Of(kind)
	if !known {
		t.Fatalf("the kind %s has no example", kind)
	}
	document, err := json.Marshal(chosen.Instance())
	if err != nil {
		t.Fatal(err)
	}
	return string(document)
}

const briefly = `{"iterations": 300, "days": 1000}`
