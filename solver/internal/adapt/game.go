package adapt

import (
	"cmp"
	"math"
	"slices"
)

// play solves a game in which one side picks a row and the other a column, and the second pays the entry.
// It returns the value, and each side's best mix.
//
// The tables have a few columns and a search solves thousands a second, so this is the simplex method on a
// plain tableau and not the exact engine, which takes longer to start than such a search has.
func play(costs [][]float64) (value float64, columnMix, rowMix []float64) {
	rows, columns := len(costs), len(costs[0])
	all := slices.Concat(costs...)
	low := slices.Min(all)
	scale := cmp.Or(slices.Max(all)-low, 1)
	// Maximise the sum of x, with each row's entries, moved to between 1 and 2, times x at most 1.
	table, basis := make([][]float64, rows+1), make([]int, rows)
	for i := range table {
		table[i] = make([]float64, columns+rows+1)
	}
	goal, last := table[rows], columns+rows
	for i, row := range costs {
		for j, cost := range row {
			table[i][j], goal[j] = 1+(cost-low)/scale, -1
		}
		table[i][columns+i], table[i][last], basis[i] = 1, 1, columns+i
	}
	const tiny = 1e-11
	for range 100 * last { // Bland's rule cannot cycle, but rounding might
		enter := slices.IndexFunc(goal[:last], func(x float64) bool { return x < -tiny })
		if enter < 0 {
			break
		}
		leave, least := -1, math.Inf(1)
		for i, row := range table[:rows] {
			if ratio := row[last] / row[enter]; row[enter] > tiny && (ratio < least || ratio == least && basis[i] < basis[leave]) {
				leave, least = i, ratio
			}
		}
		if leave < 0 {
			break
		}
		pivot(table, leave, enter)
		basis[leave] = enter
	}
	columnMix, rowMix = make([]float64, columns), make([]float64, rows)
	for i, j := range basis {
		if rowMix[i] = max(0, goal[columns+i]/goal[last]); j < columns {
			columnMix[j] = max(0, table[i][last]/goal[last])
		}
	}
	return low + scale*(1/goal[last]-1), columnMix, rowMix
}

func pivot(table [][]float64, row, column int) {
	own, by := table[row], table[row][column]
	for j := range own {
		own[j] /= by
	}
	for i, other := range table {
		if factor := other[column]; i != row {
			for j := range other {
				other[j] -= factor * own[j]
			}
		}
	}
}
