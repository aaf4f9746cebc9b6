package adapt

import (
	"math"
	"slices"
)

// A tableau maximises over variables that lie between 0 and an upper bound, by the simplex method. Its usual numbers are near 1.
//
// The programs have a few rows and a search solves thousands a second, so this is not the exact engine,
// which takes longer to start than such a search has.
type tableau struct {
	// rows have an entry for each variable and then the value of their basic one. The last has the reduced costs and the objective.
	rows  [][]float64
	basis []int
	upper []float64
	// flipped marks a variable whose column stands for its distance from its upper bound.
	flipped []bool
}

// newTableau has rows of "at most", for the caller to fill in, with limits of 0 or more. Their slacks follow the variables.
func newTableau(upper, limits []float64) *tableau {
	t := &tableau{upper: slices.Concat(upper, slices.Repeat([]float64{math.Inf(1)}, len(limits)))}
	t.flipped = make([]bool, len(t.upper))
	for i, limit := range limits {
		row := make([]float64, len(t.upper)+1)
		row[len(upper)+i], row[len(t.upper)] = 1, limit
		t.rows, t.basis = append(t.rows, row), append(t.basis, len(upper)+i)
	}
	t.rows = append(t.rows, make([]float64, len(t.upper)+1))
	return t
}

// goal has the reduced costs: a variable with one under 0 is worth raising, and a slack's is its row's dual.
func (t *tableau) goal() []float64 { return t.rows[len(t.basis)][:len(t.upper)] }

const tiny = 1e-11

// maximise takes the steepest step or, should that seem to cycle, the first that gains. The program must be bounded.
func (t *tableau) maximise() {
	goal, patience := t.goal(), 10*len(t.upper)
	for step := range 100 * patience {
		enter := slices.IndexFunc(goal, func(x float64) bool { return x < -tiny })
		if enter < 0 {
			return
		}
		if step < patience {
			enter = slices.Index(goal, slices.Min(goal))
		}
		row := t.blocking(enter)
		if row < 0 {
			t.flip(enter)
			continue
		}
		leave, rises := t.basis[row], t.rows[row][enter] < 0
		if t.pivot(row, enter); rises {
			t.flip(leave)
		}
	}
}

// blocking finds the row whose basic variable first meets a bound as another rises; -1 if that one meets its own before.
func (t *tableau) blocking(enter int) int {
	const give = 1e-10 // keeps a rate that is only rounding dust from blocking
	first, least := -1, t.upper[enter]
	for i, basic := range t.basis {
		rate, room := t.rows[i][enter], t.rows[i][len(t.upper)]
		if rate < 0 {
			rate, room = -rate, t.upper[basic]-room
		}
		if ratio := (max(0, room) + give) / rate; rate > 0 && ratio < least {
			first, least = i, ratio
		}
	}
	return first
}

// flip moves a variable that is not basic to its other bound.
func (t *tableau) flip(column int) {
	for _, row := range t.rows {
		row[len(t.upper)] -= row[column] * t.upper[column]
		row[column] = -row[column]
	}
	t.flipped[column] = !t.flipped[column]
}

func (t *tableau) pivot(row, column int) {
	own, by := t.rows[row], t.rows[row][column]
	for j := range own {
		own[j] /= by
	}
	for i, other := range t.rows {
		if factor := other[column]; i != row && factor != 0 {
			for j := range other {
				other[j] -= factor * own[j]
			}
		}
	}
	t.basis[row] = column
}

// values gives each variable's.
func (t *tableau) values() []float64 {
	values := make([]float64, len(t.upper))
	for i, basic := range t.basis {
		values[basic] = min(max(0, t.rows[i][len(t.upper)]), t.upper[basic])
	}
	for j, flipped := range t.flipped {
		if flipped {
			values[j] = t.upper[j] - values[j]
		}
	}
	return values
}
