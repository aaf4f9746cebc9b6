package refill

import "math/rand/v2"

// First builds a plan at once. Where vehicles or supply are tight it may overload them: Flow.Fill tells.
func First(p *Problem) Plan {
	w := newWalker(newTerrain(p), Aim{}, rand.New(rand.NewPCG(0, 0)))
	w.begin(nil)
	return w.best.Plan
}
