package handlers

import (
	"bytes"
	"fmt"
	"mime/multipart"
	"net/http"
	"net/http/httptest"
	"regexp"
	"testing"

	"github.com/hedgeroute/hedgeroute/internal/store"
)

// postParts posts a multipart form of names and values. Each is sent as a file would be.
func (s *site) postParts(address string, parts ...string) *httptest.ResponseRecorder {
	var body bytes.Buffer
	form := multipart.NewWriter(&body)
	for i := 0; i < len(parts); i += 2 {
		part, err := form.CreateFormFile(parts[i], "table.csv")
		s.must(err)
		_, err = part.Write([]byte(parts[i+1]))
		s.must(err)
	}
	s.must(form.Close())
	return s.send(http.MethodPost, address, form.FormDataContentType(), &body)
}

// nineDays are orders from the first to the ninth of March, or the third of nine months.
func nineDays(stop string) string {
	orders := "date,stop,quantity\n"
	for d := range 9 {
		orders += fmt.Sprintf("0%d/03/2026,%s,%d\n", d+1, stop, 1+d%2)
	}
	return orders
}

func TestPastOrdersFromUploadToBacktest(t *testing.T) {
	s := newSite(t)
	run := s.queuedRun()
	s.finish(run, store.Done, "", 500, oneRoute(), twoRoutes())
	s.expect(s.get("/api/v1"+run+"/backtest"), http.StatusConflict, "no past orders")
	history := regexp.MustCompile(`/instances/[^/"]+/history`).FindString(s.get(run + "/backtest").Body.String())
	s.expect(s.get(history), http.StatusOK, "Let past orders say")

	orders := nineDays(oneRoute()[0][0])
	s.expect(s.postParts(history, "file", orders), http.StatusUnprocessableEntity, "may be 1 March 2026 or 3 January 2026")
	s.expect(s.postParts(history, "file", orders, "history-dates", "dmy"), http.StatusOK, "The most volatile customers", "9 Mar 2026")
	s.expect(s.postParts("/api/v1"+history, "history-set", "budget"), http.StatusOK, `"days":9`)
	s.expect(s.get(history), http.StatusOK, "Demand set")

	s.expect(s.get(run+"/backtest"), http.StatusOK, "On the last 3 days", "Deterministic plan")
	s.expect(s.get("/api/v1"+run+"/backtest?replay=1"), http.StatusOK, `"replayed":["2026-03-09"]`)
	s.expect(s.get("/api/v1"+run+"/backtest?replay=9"), http.StatusUnprocessableEntity, "1 to 4")
}

func TestAnUploadTakesPastOrders(t *testing.T) {
	s := newSite(t)
	created := s.postParts("/api/v1/instances", "file", "id,x,y\na,1,1\n", "depot", "0,0", "history", nineDays("a"), "history-dates", "mdy")
	s.expect(created, http.StatusCreated, "its usual order")
	s.expect(s.get(created.Header().Get("Location")), http.StatusOK, "lognormal", "2026-09-03")
}
