package uncertainty

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/mat"

	"github.com/hedgeroute/hedgeroute/internal/solver/document"
)

// maxShare bounds a deviation that is given as a share of the planned value.
const maxShare = 100

// Validate records what is wrong with the protection, which may be nil.
func (p *Protection) Validate(faults *document.Faults, stops Stops) {
	if p == nil {
		return
	}
	if *p == (Protection{}) {
		faults.Add("protection", "it is empty: give demand, cost or time, or leave it out")
	}
	v := validator{faults, stops}
	if p.Demand != nil {
		v.demandSet("protection.demand", p.Demand)
	}
	if p.Cost != nil {
		v.deviations("protection.cost.deviation", p.Cost.Deviation)
		v.Amount("protection.cost.gamma", p.Cost.Gamma)
	}
	if p.Time != nil {
		v.deviations("protection.time.deviation", p.Time.Deviation)
		v.Within("protection.time.share", p.Time.Share, 0, 1)
		v.numbers("protection.time.late_penalty", p.Time.LatePenalty, document.Largest)
	}
}

func (v validator) deviations(path string, d document.Deviations) {
	if d.Each == nil {
		v.Within(path, d.Share, 0, maxShare)
		return
	}
	if !v.Matrix(path, d.Each, v.stops.Places) {
		return
	}
	for i, row := range d.Each {
		if j := slices.Index(row, math.Inf(1)); j >= 0 {
			v.Add(document.Index(document.Index(path, i), j), "found null: give a number, which may be 0 where there is no way")
		}
	}
}

func (v validator) demandSet(path string, s *DemandSet) {
	low, high, loadings, beta := key{"low", s.Low != nil}, key{"high", s.High != nil}, key{"loadings", s.Loadings != nil}, key{"beta", s.Beta != nil}
	deviation, gamma := key{"deviation", s.Deviation != nil}, key{"gamma", s.Gamma != nil}
	keys := []key{
		low, high, loadings, beta, deviation, gamma,
		{"groups", s.Groups != nil}, {"std", s.Std != nil}, {"covariance", s.Covariance != nil}, {"scenarios", s.Scenarios != nil},
	}
	switch owner := "the " + s.Set + " set"; s.Set {
	case Budget:
		v.only(path, owner, keys, "low", "high", "groups")
		if v.need(path, owner, low, high) {
			v.budget(path, s)
		}
	case Factor:
		v.only(path, owner, keys, "loadings", "beta")
		if v.need(path, owner, loadings, beta) {
			v.loadings(path+".loadings", s.Loadings)
			v.Within(path+".beta", *s.Beta, 0, 1)
		}
	case Ellipsoid:
		v.only(path, owner, keys, "std", "covariance")
		v.ellipsoid(path, s)
	case Cardinality:
		v.only(path, owner, keys, "deviation", "gamma")
		if v.need(path, owner, deviation, gamma) {
			v.numbers(path+".deviation", s.Deviation, document.Largest)
			v.Amount(path+".gamma", *s.Gamma)
		}
	case Discrete:
		v.only(path, owner, keys, "scenarios")
		v.lists(path+".scenarios", s.Scenarios)
	default:
		v.Unknown(path+".set", s.Set, []string{Budget, Factor, Ellipsoid, Cardinality, Discrete})
	}
}

func (v validator) budget(path string, s *DemandSet) {
	hasLows, hasHighs := v.perStop(path+".low", s.Low, document.Largest), v.perStop(path+".high", s.High, document.Largest)
	if !hasLows || !hasHighs {
		return
	}
	lows := map[string]float64{}
	for stop, id := range v.stops.IDs {
		if lows[id] = s.Low[stop]; s.Low[stop] > s.High[stop] {
			v.Add(document.Index(path+".low", stop), "%g is above the high of stop %s, %g: exchange the two", s.Low[stop], document.Quote(id), s.High[stop])
		}
	}
	groupOf := map[string]int{}
	for g, group := range s.Groups {
		at := document.Index(path+".groups", g)
		var least float64
		for i, id := range group.Stops {
			low, known := lows[id]
			if other, taken := groupOf[id]; taken {
				v.Add(document.Index(at+".stops", i), "stop %s is in groups[%d] already: put each stop in one group at most", document.Quote(id), other)
			} else if !known {
				v.Add(document.Index(at+".stops", i), "no stop has the id %s: give one from stops", document.Quote(id))
			}
			groupOf[id], least = g, least+low
		}
		if v.Amount(at+".limit", group.Limit) && group.Limit < least-1e-6 {
			v.Add(at+".limit", "%g is below the sum of its stops' lows, %.9g: raise it, or lower them", group.Limit, least)
		}
	}
}

func (v validator) loadings(path string, loadings [][]float64) {
	if !v.Length(path, len(loadings), len(v.stops.IDs), "stop") || len(loadings) == 0 {
		return
	}
	factors := len(loadings[0])
	if factors == 0 {
		v.Add(document.Index(path, 0), "it is empty: give a loading for each factor")
		return
	}
	for stop, row := range loadings {
		v.Length(document.Index(path, stop), len(row), factors, "factor, as the first stop has")
		v.Each(document.Index(path, stop), row, -document.Largest, document.Largest)
	}
}

func (v validator) ellipsoid(path string, s *DemandSet) {
	switch {
	case (s.Std == nil) == (s.Covariance == nil):
		v.Add(path, "the ellipsoid set takes std or covariance: give one of the two")
	case s.Std != nil:
		v.perStop(path+".std", s.Std, document.Largest)
	default:
		v.covariance(path+".covariance", s.Covariance)
	}
}

func (v validator) covariance(path string, rows [][]float64) {
	size := len(v.stops.IDs)
	sound := v.Length(path, len(rows), size, "stop")
	for i, row := range rows {
		at := document.Index(path, i)
		sound = sound && v.Length(at, len(row), size, "stop") && v.Each(at, row, -document.Largest, document.Largest) &&
			v.Amount(document.Index(at, i), row[i])
	}
	if !sound {
		return
	}
	for i, row := range rows {
		for j, cell := range row[:i] {
			if math.Abs(cell-rows[j][i]) > 1e-9+1e-6*math.Sqrt(row[i]*rows[j][j]) {
				v.Add(document.Index(document.Index(path, i), j), "%g differs from %g at [%d][%d]: make the covariance symmetric", cell, rows[j][i], j, i)
				return
			}
		}
	}
	if !isSemidefinite(rows) {
		v.Add(path, "it is not positive semi-definite, so some total would have a negative variance: check its entries, or give them with more digits")
	}
}

// isSemidefinite raises the diagonal a little, so that a singular or rounded covariance passes.
func isSemidefinite(rows [][]float64) bool {
	const slack = 1e-4
	matrix := mat.NewSymDense(len(rows), slices.Concat(rows...))
	mean := matrix.Trace() / float64(len(rows))
	for i, row := range rows {
		matrix.SetSym(i, i, row[i]+slack*(row[i]+mean)+1e-12)
	}
	return new(mat.Cholesky).Factorize(matrix)
}

// RequiredKeys names the keys that a document may not leave out.
func (Group) RequiredKeys() []string { return []string{"stops", "limit"} }

// RequiredKeys names the keys that a document may not leave out.
func (CostBudget) RequiredKeys() []string { return []string{"deviation", "gamma"} }

// RequiredKeys names the keys that a document may not leave out.
func (TimeBudget) RequiredKeys() []string { return []string{"deviation", "share"} }
