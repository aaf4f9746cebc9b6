package importer

import (
	"maps"
	"math"
	"slices"

	"github.com/hedgeroute/hedgeroute/internal/solver/document"
	"github.com/hedgeroute/hedgeroute/internal/solver/routing"
)

// maxMatrixNodes keeps a matrix that is worked out from coordinates to 200 MB.
const maxMatrixNodes = 5000

// formulas are the distances of TSPLIB that no metric gives, and that become a matrix.
var formulas = map[string]func(a, b routing.Place) float64{
	"CEIL_2D": func(a, b routing.Place) float64 { return math.Ceil(math.Sqrt(squaredDistance(a, b))) },
	"ATT":     func(a, b routing.Place) float64 { return math.Ceil(math.Sqrt(squaredDistance(a, b) / 10)) },
	"GEO":     tsplibKm,
}

// layouts say which cells of row i an explicit matrix lists: from the first, up to the second.
// Read by columns, one half of a symmetric matrix is the other half read by rows.
var layouts = map[string]func(i, size int) (int, int){
	"FULL_MATRIX":    func(_, size int) (int, int) { return 0, size },
	"UPPER_ROW":      func(i, size int) (int, int) { return i + 1, size },
	"LOWER_COL":      func(i, size int) (int, int) { return i + 1, size },
	"UPPER_DIAG_ROW": func(i, size int) (int, int) { return i, size },
	"LOWER_DIAG_COL": func(i, size int) (int, int) { return i, size },
	"LOWER_ROW":      func(i, _ int) (int, int) { return 0, i },
	"UPPER_COL":      func(i, _ int) (int, int) { return 0, i },
	"LOWER_DIAG_ROW": func(i, _ int) (int, int) { return 0, i + 1 },
	"UPPER_DIAG_COL": func(i, _ int) (int, int) { return 0, i + 1 },
}

// travel gives the nodes their coordinates, and says how far apart they are.
func (v *vrplib) travel(nodes []routing.Stop, depot int) routing.Travel {
	kind, line := v.word("EDGE_WEIGHT_TYPE")
	layout, layoutLine := v.word("EDGE_WEIGHT_FORMAT")
	v.take("NODE_COORD_TYPE") // a third coordinate is refused on its row
	v.coordinates("DISPLAY_DATA_SECTION", nodes)
	located := v.coordinates("NODE_COORD_SECTION", nodes)

	travel := routing.Travel{Metric: routing.Matrix}
	switch formula := formulas[kind]; {
	case kind == "EXPLICIT":
		travel.Distance = v.explicitMatrix(layout, layoutLine)
	case kind != "EUC_2D" && formula == nil:
		v.faults.AddRow(line, "EDGE_WEIGHT_TYPE", "Hedgeroute does not read %s: give EUC_2D, CEIL_2D, GEO, ATT or EXPLICIT", document.Quote(kind))
	case !located:
		v.faults.Add("NODE_COORD_SECTION", "it is missing: give each node's coordinates")
	case kind == "EUC_2D":
		return routing.Travel{Metric: routing.Euclidean, Rounding: "nearest"}
	case kind == "CEIL_2D" && v.options.Rounding != "":
		return routing.Travel{Metric: routing.Euclidean}
	case v.size > maxMatrixNodes:
		v.faults.AddRow(line, "EDGE_WEIGHT_TYPE", "%s needs a matrix, for at most %d nodes: use EUC_2D", kind, maxMatrixNodes)
	case len(v.faults) == 0:
		travel.Distance = newMatrix(v.size)
		for i, row := range travel.Distance {
			for j := range row {
				row[j] = formula(nodes[i].Place, nodes[j].Place)
			}
		}
	}
	finishMatrix(travel.Distance, depot)
	return travel
}

func (v *vrplib) coordinates(section string, nodes []routing.Stop) bool {
	return v.each(section, v.size, 2, func(i, line int, words []string) {
		nodes[i].X, nodes[i].Y = new(v.number(line, section, words[0])), new(v.number(line, section, words[1]))
	})
}

func (v *vrplib) explicitMatrix(layout string, line int) document.Matrix {
	const name = "EDGE_WEIGHT_SECTION"
	section, span := v.take(name), layouts[layout]
	if span == nil {
		v.faults.AddRow(line, "EDGE_WEIGHT_FORMAT", "%s is not a layout of a matrix: give %s",
			document.Quote(layout), document.Choices(slices.Sorted(maps.Keys(layouts))))
		return nil
	}
	if section == nil {
		v.faults.Add(name, "it is missing: give the distances")
		return nil
	}
	var values []float64
	for _, row := range section.rows {
		for _, word := range row.cells {
			values = append(values, v.amount(row.line, name, word))
		}
	}
	wanted := 0
	for i := range v.size {
		from, to := span(i, v.size)
		wanted += to - from
	}
	if len(values) != wanted {
		v.faults.AddRow(section.line, name, "it has %d distances: give %d for %d nodes as %s", len(values), wanted, v.size, layout)
		return nil
	}
	matrix := newMatrix(v.size)
	for i := range matrix {
		for j, to := span(i, v.size); j < to; j++ {
			matrix[i][j], values = values[0], values[1:]
			if layout != "FULL_MATRIX" {
				matrix[j][i] = matrix[i][j]
			}
		}
	}
	return matrix
}

func newMatrix(size int) document.Matrix {
	matrix := make(document.Matrix, size)
	for i := range matrix {
		matrix[i] = make(document.Row, size)
	}
	return matrix
}

// finishMatrix clears the diagonal, which files fill with a large number, and puts the depot first.
func finishMatrix(matrix document.Matrix, depot int) {
	if matrix == nil {
		return
	}
	for i, row := range matrix {
		row[i] = 0
		moveToFront(row, depot)
	}
	moveToFront(matrix, depot)
}

func moveToFront[T any](list []T, i int) {
	moved := list[i]
	copy(list[1:], list[:i])
	list[0] = moved
}

func squaredDistance(a, b routing.Place) float64 {
	dx, dy := *a.X-*b.X, *a.Y-*b.Y
	return dx*dx + dy*dy
}

// tsplibKm keeps TSPLIB's own constants, on which the published tour lengths rest.
// A coordinate is written as degrees, a point and minutes.
func tsplibKm(a, b routing.Place) float64 {
	const pi, radius = 3.141592, 6378.388
	radians := func(coordinate *float64) float64 {
		degrees, minutes := math.Modf(*coordinate)
		return pi * (degrees + minutes*5/3) / 180
	}
	latA, latB := radians(a.X), radians(b.X)
	across := math.Cos(radians(a.Y) - radians(b.Y))
	cosine := ((1+across)*math.Cos(latA-latB) - (1-across)*math.Cos(latA+latB)) / 2
	return math.Floor(radius*math.Acos(max(-1, min(1, cosine))) + 1)
}
