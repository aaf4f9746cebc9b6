package words

import (
	"fmt"
	"testing"

	"github.com/hedgeroute/hedgeroute/internal/solver"
)

func TestAStudysColumnsKeepTheirDecimals(t *testing.T) {
	cells := Cells(solver.Study{
		Columns: []string{"Policy", "Mean cost", "Vans", "Runs short, %"},
		Rows:    []solver.StudyRow{{Label: "Robust", Values: []float64{95.44, 2, 4.62}}, {Label: "Latest", Values: []float64{9, 13, 0}}},
	})
	if got := fmt.Sprintf("%q", cells); got != `[["Policy" "Mean cost" "Vans" "Runs short"] ["Robust" "95.4" "2" "4.6%"] ["Latest" "9.0" "13" "0.0%"]]` {
		t.Error(got)
	}
}
