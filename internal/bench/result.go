package bench

import (
	"fmt"
	"math"
	"slices"
	"strings"
)

// A Result is all the runs on one instance. If Err is set, one of them gave no plan.
type Result struct {
	Instance
	Runs []Outcome
	Err  error
}

// Warnings returns what the runs wrote to standard error, each line once.
func (r Result) Warnings() []string {
	var lines []string
	for _, run := range r.Runs {
		for line := range strings.Lines(run.Said) {
			if line = strings.TrimSpace(line); !slices.Contains(lines, line) {
				lines = append(lines, line)
			}
		}
	}
	return lines
}

// A Row is the figures of one instance, or their average. One that does not apply is NaN.
type Row struct {
	Name string
	// Cost is the mean over the seeds and Least the lowest. Gap and LeastGap are in percent above Best.
	Cost, Least, Best, Gap, LeastGap float64
	Seconds, Speed, PeakMiB          float64
	Note                             string
}

// suspectGap is further under a best known cost than its rounding explains, in percent.
const suspectGap = -0.01

// Row sums up the runs. It has a gap only if every run's plan is sound.
func (r Result) Row() Row {
	none := math.NaN()
	row := Row{r.Name, none, none, none, none, none, none, none, none, ""}
	if r.Best > 0 {
		row.Best = r.Best
	}
	if r.Err != nil {
		row.Note = "failed"
		return row
	}
	row.Cost = mean(r.Runs, func(o Outcome) float64 { return o.Cost })
	row.Seconds = mean(r.Runs, func(o Outcome) float64 { return o.Seconds })
	row.Speed = mean(r.Runs, func(o Outcome) float64 { return float64(o.Iterations) / o.Seconds })
	least, peak := math.Inf(1), int64(0)
	for _, run := range r.Runs {
		least, peak = min(least, run.Cost), max(peak, run.Peak)
	}
	if peak > 0 {
		row.PeakMiB = float64(peak) / (1 << 20)
	}
	if row.Note = r.flaws(); row.Note != "" {
		return row
	}
	row.Least, row.Gap, row.LeastGap = least, 100*(row.Cost/row.Best-1), 100*(least/row.Best-1)
	if r.Best == 0 {
		row.Note = "no best known"
	} else if row.LeastGap < suspectGap {
		row.Note = "under the best known: check rounding and scale"
	}
	return row
}

func (r Result) flaws() string {
	flawed := slices.DeleteFunc(slices.Clone(r.Runs), func(o Outcome) bool { return o.Flaw == "" })
	switch {
	case len(flawed) == 0:
		return ""
	case len(r.Runs) == 1:
		return flawed[0].Flaw
	}
	return fmt.Sprintf("%d of %d runs flawed, the first: %s", len(flawed), len(r.Runs), flawed[0].Flaw)
}

// Average takes costs and gaps over the rows that have a gap, if any has, so that they can be compared.
func Average(rows []Row) Row {
	average := Row{
		Name:    "average",
		Seconds: mean(rows, func(r Row) float64 { return r.Seconds }),
		Speed:   mean(rows, func(r Row) float64 { return r.Speed }),
		PeakMiB: mean(rows, func(r Row) float64 { return r.PeakMiB }),
	}
	counted := slices.DeleteFunc(slices.Clone(rows), func(r Row) bool { return math.IsNaN(r.Gap) })
	if len(counted) == 0 {
		counted = slices.DeleteFunc(slices.Clone(rows), func(r Row) bool { return math.IsNaN(r.Least) })
	}
	average.Cost = mean(counted, func(r Row) float64 { return r.Cost })
	average.Least = mean(counted, func(r Row) float64 { return r.Least })
	average.Best = mean(counted, func(r Row) float64 { return r.Best })
	average.Gap = mean(counted, func(r Row) float64 { return r.Gap })
	average.LeastGap = mean(counted, func(r Row) float64 { return r.LeastGap })
	if len(counted) < len(rows) {
		average.Note = fmt.Sprintf("cost and gap cover %d of %d instances", len(counted), len(rows))
	}
	return average
}

// mean leaves out the figures that are NaN, and is NaN if all are.
func mean[T any](items []T, figure func(T) float64) float64 {
	var sum, count float64
	for _, item := range items {
		if value := figure(item); !math.IsNaN(value) {
			sum, count = sum+value, count+1
		}
	}
	return sum / count
}
