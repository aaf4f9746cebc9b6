package export_test

import (
	"bytes"
	"compress/zlib"
	"io"
	"regexp"
	"strings"
	"testing"

	"golang.org/x/text/encoding/unicode"

	"github.com/hedgeroute/hedgeroute/internal/example"
	"github.com/hedgeroute/hedgeroute/internal/export"
	"github.com/hedgeroute/hedgeroute/internal/solver"
	"github.com/hedgeroute/hedgeroute/internal/solver/routing"
	"github.com/hedgeroute/hedgeroute/internal/web/words"
)

var (
	streams = regexp.MustCompile(`(?s)stream\n(.*?)\nendstream`)
	texts   = regexp.MustCompile(`(?s) Td \(((?:\\.|[^\\)])*)\) Tj`)
)

// pages reads back the text on each page of one of our PDFs, where it is UTF-16.
func pages(t *testing.T, pdf string) (pages []string) {
	t.Helper()
	unescape := strings.NewReplacer(`\\`, `\`, `\(`, `(`, `\)`, `)`, `\r`, "\r")
	for _, stream := range streams.FindAllStringSubmatch(pdf, -1) {
		packed, err := zlib.NewReader(strings.NewReader(stream[1]))
		if err != nil {
			continue
		}
		content, _ := io.ReadAll(packed)
		var lines []string
		for _, text := range texts.FindAllSubmatch(content, -1) {
			line, _ := unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM).NewDecoder().String(unescape.Replace(string(text[1])))
			lines = append(lines, line)
		}
		if lines != nil {
			if bytes.Contains(content, []byte("NaN")) {
				t.Error("a page has a shape with no place")
			}
			pages = append(pages, strings.Join(lines, " "))
		}
	}
	return pages
}

func TestSheetsPrintEuropeanScriptsAndOwnUpToOthers(t *testing.T) {
	request := withColumns(t)
	request.Date = "2026-03-02"
	request.Instance.(*routing.Instance).Stops[1].Name = "Łódź Γιώργος Ёлка Cafe\u0301 (a\\b)"
	got := pages(t, exported(t, "pdf", request))
	if len(got) != 2 {
		t.Fatalf("%d pages, want the route's and one of unserved stops", len(got))
	}
	contains(t, got[0], "Route 1", "Monday 2 March 2026", "Łódź Γιώργος Ёлка Café (a\\b) · b", "Account: 007", "Break until 09:00", "Reload at hub", "load 7 crates")
	contains(t, got[1], "Not on any route", "note: □□", "cannot print")
	if strings.Contains(got[0], "cannot print") {
		t.Error("a page with nothing missing says that something is")
	}
}

func TestARouteHasOnePageUnlessItIsLong(t *testing.T) {
	if got := pages(t, exported(t, "pdf", line(3, 25))); len(got) != 3 {
		t.Errorf("three routes of 25 stops take %d pages", len(got))
	}
	pdf := exported(t, "pdf", line(1, 120))
	got := strings.Join(pages(t, pdf), " ")
	for _, stop := range line(1, 120).Instance.(*routing.Instance).Stops {
		contains(t, got, " "+stop.ID+" ")
	}
	contains(t, got, "Route 1, continued")
	if links := strings.Count(pdf, "google.com/maps"); links != 31 {
		t.Errorf("%d links, want one for every four of 121 legs", links)
	}
}

func TestReportComparesWithTheDeterministicPlan(t *testing.T) {
	in := example.Instance()
	pool, err := in.Solve(t.Context(), solver.Options{Iterations: 100, Days: 500, Seed: 1, Levels: []float64{0, 0.9}})
	if err != nil {
		t.Fatal(err)
	}
	pool.Plans[1].LowerBound = pool.Plans[1].Objective / 1.0205
	got := strings.Join(pages(t, exported(t, "report", export.Request{Instance: in, Pool: pool, Plan: 1})), " ")
	contains(t, got, "This plan is at most 2.1% above the best possible with its protection.")
	contains(t, got, "good days rise from", "Deterministic: ", "What reliability costs", "On 500 simulated days",
		"Things that went wrong", "van: up to 10, each carrying 200 crates", "Typically off by 15%", "Costs (£) ")
	contains(t, got, "£"+words.Fixed(pool.Plans[1].Simulation.P95Cost, words.Decimals(pool.Plans[0].Cost)))
}
