package chart

import (
	"encoding/xml"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/hedgeroute/hedgeroute/internal/solver"
)

func checkSVG(t *testing.T, svg string) {
	t.Helper()
	if err := xml.Unmarshal([]byte(svg), new(struct{})); err != nil || strings.Contains(svg, "NaN") || strings.Contains(svg, "Inf") {
		t.Errorf("%v in %s", err, svg)
	}
}

func TestFrontierLinksEveryPoint(t *testing.T) {
	for _, points := range [][]Point{
		{{Cost: 10, Reliability: 0.3, Deterministic: true, Label: `<b>"&`}, {Cost: 12, Reliability: 0.9, Recommended: true}},
		{{Cost: 0, Reliability: 1, Interval: [2]float64{1, 1}}, {Cost: 0, Reliability: 1, Interval: [2]float64{1, 1}}},
		{{Cost: 1e12}},
	} {
		svg := Frontier(points, nil, "Good days", 0).SVG()
		checkSVG(t, svg)
		if links := strings.Count(svg, "<a "); links != len(points) {
			t.Errorf("%d links for %d points", links, len(points))
		}
	}
}

func TestHistogramsShareTheirScales(t *testing.T) {
	charts := Histograms("Cost", false,
		Days{Histogram: solver.Histogram{From: 100, Width: 10, Counts: []int{2, 3, 3, 2, 0, 0}}, Mean: 120, P95: 135},
		Days{Histogram: solver.Histogram{From: 100, Width: 10, Counts: []int{0, 0, 0, 0, 0, 10}}, Mean: 155, P95: 155})
	ticks := regexp.MustCompile(`<text class="tick".*?</text>`)
	first, second := ticks.FindAllString(charts[0].SVG(), -1), ticks.FindAllString(charts[1].SVG(), -1)
	if len(first) == 0 || !slices.Equal(first, second) {
		t.Errorf("the scales differ:\n%v\n%v", first, second)
	}
	for i, bars := range []int{4, 1} {
		checkSVG(t, charts[i].SVG())
		if got := strings.Count(charts[i].SVG(), `"fill bar"`); got != bars {
			t.Errorf("chart %d has %d bars, want %d", i, got, bars)
		}
	}
	checkSVG(t, Histograms("Nothing", true, Days{})[0].SVG())
}

func TestAnEstimateIsOnTheScaleOfTheBars(t *testing.T) {
	// The bars are twice as wide as the estimate's bins, so 25 days in 100 stand as high as a bar of 50%.
	days := Days{
		Histogram: solver.Histogram{From: 100, Width: 20, Counts: []int{50, 50}},
		Estimate:  Estimate{From: 80, Width: 10, Days: []float64{0, 0, 25, 25, 25, 25, 0, 0}},
	}
	if curve := days.curve(); len(curve) != 6 || curve[0].X != 95 || curve[0].Y != 0 || curve[1].X != 105 || curve[1].Y != 0.5 {
		t.Errorf("got %v", curve)
	}
	if svg := Histograms("Cost", false, days)[0].SVG(); !strings.Contains(svg, `"stroke estimate"`) {
		t.Errorf("no estimate in %s", svg)
	}
}
