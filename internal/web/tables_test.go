package web

import (
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/hedgeroute/hedgeroute/internal/solver"
)

// lines writes a table's rows, with a star on each best figure.
func lines(table *scoreTable) (lines []string) {
	for _, row := range table.rows {
		line := row.name
		for _, cell := range row.cells {
			if line += " | " + cell.text; cell.best {
				line += "*"
			}
		}
		lines = append(lines, line)
	}
	return lines
}

func TestCrossTableMarksTheBestThatServesAll(t *testing.T) {
	c := compare("", plan(0.5, 10, 1, 1, -1), plan(1, 12, 1, 1, -1), plan(1, 5, 1, 1, -1))
	plans := c.Pool.Plans
	c.Pool.Levels, plans[2].Unserved = []float64{0.5, 1}, make([]solver.Unserved, 1)
	plans[0].Objectives, plans[1].Objectives, plans[2].Objectives = []float64{11, math.Inf(1)}, []float64{12, 13}, []float64{5, 6}
	want := []string{"Plan 0 | 11.00* | does not hold", "Plan 1 | 12.00 | 13.00*", "Plan 2 | 5.00 | 6.00"}
	if got := lines(c.crossTable()); !slices.Equal(got, want) {
		t.Errorf("got %q", got)
	}
}

func TestRankingOnScenarios(t *testing.T) {
	c := compare("", plan(0, 10, 1, 1, -1), plan(1, 12, 1, 1, -1))
	c.Pool.Plans[0].ScenarioCosts = &solver.ScenarioCosts{Mean: 11, Worst: 20, Regret: 8}
	c.Pool.Plans[1].ScenarioCosts = &solver.ScenarioCosts{Mean: 12, Worst: 12, Regret: 2}
	c.Address.Values = map[string][]string{"rank": {"worst"}}
	table := c.scenarioTable()
	want := []string{"Plan 1 | 12.00 | 12.00* | 2.00*", "Deterministic | 11.00* | 20.00 | 8.00"}
	if got := lines(table); !slices.Equal(got, want) || table.columns[0].url != "?plan=deterministic&rank=mean" {
		t.Errorf("got %q, and the mean leads to %s", got, table.columns[0].url)
	}
}

func TestFrontierShowsTargetAndPadding(t *testing.T) {
	c := compare("", plan(0, 10, 1, 1, 0.5), plan(1, 12, 1, 1, 0.8))
	c.Options.Reliability, c.Pool.Baseline = 0.9, []solver.Point{{Label: "<10%> spare", Cost: 14, Reliability: 0.7}}
	svg := c.frontier()
	if !strings.Contains(svg, "Target 90%") || !strings.Contains(svg, "&lt;10%&gt; spare: cost 14") || !c.missesTarget() {
		t.Errorf("got %s", svg)
	}
}
