package bench

import (
	"fmt"
	"math"
	"path/filepath"
	"strconv"
	"strings"

	"github.com/hedgeroute/hedgeroute/internal/importer"
)

// SetBest gives the instances their best known costs from a CSV table, times scale.
// The warnings name the costs that cannot be read, and the instances left without one.
func SetBest(instances []Instance, table []byte, scale float64) (warnings []string, err error) {
	rows, err := importer.ReadColumns(table, []string{"instance", "name"}, []string{"value", "cost", "best", "bks", "bestknown"})
	if err != nil {
		return nil, err
	}
	byName := map[string][]importer.Record{}
	for _, row := range rows {
		name := strings.ToLower(row.Cells[0])
		byName[name] = append(byName[name], row)
	}
	var missing []string
	for i, instance := range instances {
		rows := byName[strings.ToLower(instance.Name)]
		if rows == nil {
			rows = byName[strings.ToLower(filepath.Base(instance.Path))]
		}
		if rows == nil {
			missing = append(missing, instance.Name)
			continue
		}
		cost, err := costIn(rows)
		if err != nil {
			warnings = append(warnings, fmt.Sprintf("The best known cost of %s cannot be used: %v.", instance.Name, err))
		}
		instances[i].Best = cost * scale
	}
	if len(missing) > 0 {
		warnings = append(warnings, fmt.Sprintf("No best known cost, so no gap: %s.", strings.Join(missing, ", ")))
	}
	return warnings, nil
}

// costIn reads the rows that name one instance.
func costIn(rows []importer.Record) (float64, error) {
	first := rows[0]
	for _, other := range rows {
		if other.Cells[1] != first.Cells[1] {
			return 0, fmt.Errorf("rows %d and %d differ; keep one", first.Line, other.Line)
		}
	}
	cost, err := strconv.ParseFloat(first.Cells[1], 64)
	if err != nil || !(cost > 0) || math.IsInf(cost, 0) {
		return 0, fmt.Errorf("row %d has %q; give a number above 0, such as 524.61", first.Line, first.Cells[1])
	}
	return cost, nil
}
