package words

import (
	"strings"

	"github.com/hedgeroute/hedgeroute/internal/solver"
)

// Cells writes a study as a row of headings and a row for each of its own. The figures of a column have the same decimals.
func Cells(study solver.Study) [][]string {
	rows := [][]string{nil}
	for _, heading := range study.Columns {
		rows[0] = append(rows[0], strings.TrimRight(heading, ", %"))
	}
	for _, row := range study.Rows {
		rows = append(rows, []string{row.Label})
	}
	for column := 1; column < len(study.Columns); column++ {
		values := make([]float64, len(study.Rows))
		for i, row := range study.Rows {
			if column <= len(row.Values) {
				values[i] = row.Values[column-1]
			}
		}
		decimals, sign := decimalsOf(values), ""
		if strings.HasSuffix(study.Columns[column], "%") {
			decimals, sign = min(decimals, 1), "%"
		}
		for i, value := range values {
			rows[i+1] = append(rows[i+1], Fixed(value, decimals)+sign)
		}
	}
	return rows
}

// decimalsOf suits the largest of some figures, unless all are whole.
func decimalsOf(values []float64) int {
	largest, whole := 0.0, true
	for _, value := range values {
		largest, whole = max(largest, value, -value), whole && value == float64(int64(value))
	}
	if whole {
		return 0
	}
	return Decimals(largest)
}
