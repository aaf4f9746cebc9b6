package consistent_test

import (
	"flag"
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/hedgeroute/hedgeroute/internal/importer"
	"github.com/hedgeroute/hedgeroute/internal/solver"
	"github.com/hedgeroute/hedgeroute/internal/solver/consistent"
	"github.com/hedgeroute/hedgeroute/internal/solver/internal/day"
	"github.com/hedgeroute/hedgeroute/internal/solver/routing"
)

var (
	seconds    = flag.Float64("seconds", 30, "the time of each solve in a benchmark")
	searchSeed = flag.Uint64("seed", 1, "the seed of the search in a benchmark")
	sample     = flag.Int("sample", 0, "how many instances a benchmark takes from all that the thesis has")
	draw       = flag.Uint64("draw", 1, "the seed of the days in a benchmark")
)

// A recipe makes an instance of a TSPLIB file, as the thesis does.
type recipe struct {
	file string
	days int
	// presence is a stop's chance to be on a day, and spread a share of the longest day routed on its own.
	presence, spread float64
	waiting          bool
}

// recipes are eight that span the thesis's range, or else a sample of it.
func recipes() (list []recipe) {
	if *sample == 0 {
		return []recipe{
			{"bays29.tsp", 5, 0.7, 0.10, false},
			{"ftv38.atsp", 3, 0.5, 0.15, true},
			{"att48.tsp", 3, 0.9, 0.10, true},
			{"berlin52.tsp", 5, 0.5, 0.20, false},
			{"ftv70.atsp", 5, 0.9, 0.15, false},
			{"eil76.tsp", 3, 0.7, 0.20, true},
			{"kroA100.tsp", 5, 0.7, 0.15, false},
			{"eil101.tsp", 5, 0.7, 0.10, true},
		}
	}
	files := strings.Fields(`burma14.tsp ulysses16.tsp br17.atsp gr17.tsp gr21.tsp ulysses22.tsp gr24.tsp fri26.tsp bayg29.tsp bays29.tsp
		ftv33.atsp ftv35.atsp ftv38.atsp dantzig42.tsp swiss42.tsp p43.atsp ftv44.atsp att48.tsp ftv47.atsp gr48.tsp hk48.tsp ry48p.atsp
		eil51.tsp berlin52.tsp ft53.atsp ftv55.atsp brazil58.tsp ftv64.atsp ft70.atsp st70.tsp ftv70.atsp eil76.tsp pr76.tsp gr96.tsp rat99.tsp
		kro124p.atsp kroA100.tsp kroB100.tsp kroC100.tsp kroD100.tsp kroE100.tsp rd100.tsp eil101.tsp`)
	random := rand.New(rand.NewPCG(*draw, 0))
	for i := range *sample {
		presence, spread := []float64{0.5, 0.7, 0.9}[i%3], []float64{0.1, 0.15, 0.2}[i/3%3]
		list = append(list, recipe{files[i*len(files) / *sample], 3 + 2*random.IntN(2), presence, spread, random.IntN(2) == 0})
	}
	return list
}

// BenchmarkPremium measures what steady times cost over independent tours, on files in the folder that TSPLIB names.
// The thesis's mean is 1.31%.
func BenchmarkPremium(b *testing.B) {
	folder := os.Getenv("TSPLIB")
	if folder == "" {
		b.Skip("set TSPLIB to a folder of TSPLIB files")
	}
	var premiums []float64
	for _, r := range recipes() {
		b.Run(fmt.Sprintf("%s,days=%d,presence=%g,spread=%g,waiting=%t", r.file, r.days, r.presence, r.spread, r.waiting), func(b *testing.B) {
			in, apart := r.instance(b, folder)
			var pool *solver.Pool
			for b.Loop() {
				pool = solved(b, in, solver.Options{Seconds: *seconds, Seed: *searchSeed})
			}
			if plan := pool.Plans[0]; len(plan.Violations)+len(plan.Unserved) > 0 {
				b.ReportMetric(1, "no-plan") // the recipe may have none
				return
			}
			// A day of any plan may be a better independent tour than the one found beforehand.
			var independent float64
			for d, cost := range apart {
				for _, plan := range pool.Plans {
					cost = min(cost, plan.Layout.(*consistent.Layout).Days[d].Cost)
				}
				independent += cost
			}
			premiums = append(premiums, 100*(pool.Plans[0].Cost/independent-1))
			var sum float64
			for _, premium := range premiums {
				sum += premium
			}
			b.ReportMetric(pool.Plans[0].Cost, "cost")
			b.ReportMetric(premiums[len(premiums)-1], "%premium")
			b.ReportMetric(sum/float64(len(premiums)), "%mean-so-far")
		})
	}
}

// BenchmarkVans has 300 stops on five days, with a dozen vans a day and an hour's spread.
func BenchmarkVans(b *testing.B) {
	for _, waiting := range []bool{false, true} {
		b.Run(fmt.Sprint("waiting=", waiting), func(b *testing.B) {
			in := town(*draw, 300, 5, withVans)
			in.MaxSpread, in.Waiting = 60, waiting
			var pool *solver.Pool
			for b.Loop() {
				pool = solved(b, in, solver.Options{Seconds: *seconds, Seed: *searchSeed, Levels: []float64{1, 0}})
			}
			b.ReportMetric(pool.Plans[0].Cost, "cost")
			b.ReportMetric(100*(pool.Plans[0].Cost/pool.Plans[1].Cost-1), "%premium")
			b.ReportMetric(float64(flaws(pool.Plans[0])), "flaws")
		})
	}
}

// instance also gives each day's cost when the routing search has it to itself.
func (r recipe) instance(b *testing.B, folder string) (in *consistent.Instance, apart []float64) {
	data, err := os.ReadFile(filepath.Join(folder, r.file))
	if err != nil {
		b.Fatal(err)
	}
	read, err := importer.Import([]importer.File{{Name: r.file, Data: data}}, importer.Options{})
	if err != nil {
		b.Fatal(err)
	}
	all := read.Instance.(*routing.Instance)
	all.Vehicles[0].Count = new(1)
	in = &consistent.Instance{Stops: all.Stops, Waiting: r.waiting, Territory: routing.Territory{
		Format: all.Format, Kind: consistent.Kind, Travel: all.Travel, Depots: all.Depots, Vehicles: all.Vehicles,
	}}
	random, longest := rand.New(rand.NewPCG(*draw, uint64(len(all.Stops)))), 0.0
	for range r.days {
		var ids []string
		var positions []int
		for i, stop := range all.Stops {
			if random.Float64() < r.presence {
				ids, positions = append(ids, stop.ID), append(positions, i)
			}
		}
		pool, err := day.Select(all, positions).Solve(b.Context(), solver.Options{Iterations: 500 * len(ids), Seed: 2})
		if err != nil {
			b.Fatal(err)
		}
		in.Days, apart, longest = append(in.Days, ids), append(apart, pool.Plans[0].Cost), max(longest, pool.Plans[0].Cost)
	}
	in.MaxSpread, in.Vehicles[0].MaxDuration = r.spread*longest, new(1.1*longest)
	return in, apart
}
