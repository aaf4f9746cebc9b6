package uncertainty

import (
	"math"
	"sync"
)

// Dice are the random numbers of one quantity on one day. Each is a hash of the seed, the
// stream, the day and an index, so every plan and every thread meets the same ones.
type Dice uint64

// NewDice returns a day's dice. Different streams are independent.
func NewDice(seed uint64, stream, day int) Dice {
	return Dice(mix(seed)).fork(stream).fork(day)
}

// fork gives independent dice, for a draw that needs several numbers.
func (d Dice) fork(index int) Dice {
	const golden = 0x9e3779b97f4a7c15
	return Dice(mix(uint64(d) + uint64(index+1)*golden))
}

// mix is the output function of SplitMix64 (Steele, Lea and Flood 2014).
func mix(x uint64) uint64 {
	x = (x ^ x>>30) * 0xbf58476d1ce4e5b9
	x = (x ^ x>>27) * 0x94d049bb133111eb
	return x ^ x>>31
}

// uniform lies strictly between 0 and 1.
func (d Dice) uniform(index int) float64 {
	return (float64(int64(d.fork(index)>>12)) + 0.5) / (1 << 52)
}

// pick is one of the numbers from 0 to n - 1.
func (d Dice) pick(index, n int) int {
	return int(d.uniform(index) * float64(n))
}

// Deviates reports whether the indexed quantity deviates on the day, under a budget that lets
// this share of them do so. The chance is at most a half, so that days still differ.
func (d Dice) Deviates(index int, share float64) bool {
	return d.uniform(index) < min(share, 0.5)
}

// A quantileTable draws from a distribution by interpolating its quantiles.
// In the tails, where they bend sharply, it computes them.
type quantileTable struct {
	exact  func(float64) float64
	values [tableCells + 1]float64
}

const (
	tableCells = 2048
	tailCells  = 8
)

func newQuantileTable(exact func(float64) float64) *quantileTable {
	t := &quantileTable{exact: exact}
	for cell := tailCells; cell <= tableCells-tailCells; cell++ {
		t.values[cell] = exact(float64(cell) / tableCells)
	}
	return t
}

func (t *quantileTable) at(u float64) float64 {
	position := u * tableCells
	cell := int(position)
	if cell < tailCells || cell >= tableCells-tailCells {
		return t.exact(u)
	}
	return t.within(cell, position)
}

// fill draws for every index from 0. It spares a call per draw, where a simulation spends most of its time.
func (t *quantileTable) fill(dice Dice, draws []float64) {
	for index := range draws {
		u := dice.uniform(index)
		position := u * tableCells
		if cell := int(position); cell >= tailCells && cell < tableCells-tailCells {
			draws[index] = t.within(cell, position)
		} else {
			draws[index] = t.exact(u)
		}
	}
}

func (t *quantileTable) within(cell int, position float64) float64 {
	return t.values[cell] + (position-float64(cell))*(t.values[cell+1]-t.values[cell])
}

func normalQuantile(u float64) float64 {
	return math.Sqrt2 * math.Erfinv(2*u-1)
}

var normalTable = sync.OnceValue(func() *quantileTable { return newQuantileTable(normalQuantile) })
