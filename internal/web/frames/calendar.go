package frames

import "strings"

// A Calendar says what to add to the grid of the selected plan's stops and frames, whose cells are its visits.
type Calendar struct {
	Heading, Hint string
	// Columns follow those of the frames. Each has a figure for every one of the Places' Stops.
	Columns []Figures
	// Totals stand under the stops. Each has a figure for every frame, and may go on under the Columns.
	Totals []Figures
}

// Figures are a named row or column.
type Figures struct {
	Name   string
	Values []string
}

func (f Figures) at(i int) string {
	if i < len(f.Values) {
		return f.Values[i]
	}
	return ""
}

// A cell is one stop in one frame.
type cell struct {
	// route is the number of the first that visits, from 1; 0 for none.
	route, match     int
	figures          []string
	pencilled, alarm string
}

func (c cell) text() string {
	if text := strings.Trim(strings.Join(c.figures, " + "), " +"); text != "" {
		return text
	}
	return "•"
}

// cells has a map for each frame, by the stops' ids.
func (s side) cells() []map[string]cell {
	all := make([]map[string]cell, len(s.plan.Frames))
	for i, frame := range s.plan.Frames {
		cells := map[string]cell{}
		for k, route := range frame.Routes {
			for _, visit := range route.Visits {
				c := cells[visit.Stop]
				if c.route == 0 {
					c.route, c.match = k+1, s.matches[i][k]
				}
				c.figures = append(c.figures, visit.Figure)
				cells[visit.Stop] = c
			}
		}
		for _, mark := range frame.Marks {
			c := cells[mark.Stop]
			if c.pencilled = strings.Trim(c.pencilled+" + "+mark.Figure, " +"); mark.Alarm {
				c.alarm = mark.Text
			}
			if mark.Alarm || mark.Figure != "" {
				cells[mark.Stop] = c
			}
		}
		all[i] = cells
	}
	return all
}
