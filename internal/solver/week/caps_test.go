package week

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"
)

func TestHeaviestScenarioAgreesWithBruteForce(t *testing.T) {
	crossing := 0
	for seed := range uint64(150) {
		in, random := scattered(1, 9, 3, 1, 10, seed), rand.New(rand.NewPCG(seed, 2))
		for c := range in.Caps {
			in.Caps[c].Orders, in.Caps[c].Limit = in.Caps[c].Orders[random.IntN(4):], random.IntN(3)
		}
		p, want := in.problem(), 0.0
		for _, scenario := range allowed(in) {
			want = max(want, p.total(scenario))
		}
		got, most := p.worst(on(0, make([]int, len(in.Potential))), p.total)
		if most != want || p.total(got) != want || !withinCaps(in, in.potentialIDs(got)) {
			t.Errorf("seed %d: %v with %g, want %g", seed, got, most, want)
		}
		if slices.Contains(p.nested, false) {
			crossing++
		}
	}
	if crossing < 50 {
		t.Errorf("caps cross in only %d cases", crossing)
	}
}

func TestBreachAgreesWithBruteForce(t *testing.T) {
	broken := 0
	for seed := range uint64(150) {
		in := scattered(2, 6, 2, 3, 6, seed)
		days, reserved := slices.Repeat([]int{2}, 2), slices.Repeat([]int{2}, 6)
		want := slices.ContainsFunc(allowed(in), func(scenario []int) bool { return !hasRoom(in, days, reserved, scenario) })
		got, overflow := in.problem().breach(on(2, days), on(2, reserved), 1)
		if overflow > 0 != want || want && (hasRoom(in, days, reserved, got) || !withinCaps(in, in.potentialIDs(got))) {
			t.Errorf("seed %d: %v overflows by %g; a breach exists: %t", seed, got, overflow, want)
		}
		if want {
			broken++
		}
	}
	if broken < 20 || broken > 130 {
		t.Errorf("%d of the cases have a breach, so they show little", broken)
	}
}

// Forty customers each order on at most one of three days, and each day brings at most twelve orders.
func TestTooManyCrossingsNeverNameAScenarioThatIsNotAllowed(t *testing.T) {
	in := scattered(1, 120, 2, 1, 10, 1)
	in.Caps = make([]Cap, 43)
	for i := range in.Potential {
		o, day, customer := &in.Potential[i], &in.Caps[i%3], &in.Caps[3+i/3]
		o.ID, o.Quantity = fmt.Sprint("p", i), float64(1+i/3)
		day.Orders, day.Limit, customer.Orders, customer.Limit = append(day.Orders, o.ID), 12, append(customer.Orders, o.ID), 1
	}
	const want = (40 + 5) * 36 / 2 // the 36 largest customers
	p := in.problem()
	if got, most := p.worst(on(0, make([]int, 120)), p.total); most < want || len(got) == 0 || !withinCaps(in, in.potentialIDs(got)) {
		t.Errorf("%v, and at most %g; the heaviest has %d", got, most, want)
	}
}
