package facilityview

import (
	"slices"

	"github.com/a-h/templ"

	"github.com/hedgeroute/hedgeroute/internal/solver/facility"
	"github.com/hedgeroute/hedgeroute/internal/web"
)

// mostListed keeps the page of a plan with very many sites light. The exports have them all.
const mostListed = 200

// A siteRow is an open site of one plan.
type siteRow struct {
	facility.Catchment
	// site is its position in the instance. number marks it on the map: its place in the plan, or else its service.
	site, number, colour int
}

// Bench gives the drawings, and under the maps the selected plan's sites.
func (v *View) Bench(runID string, c *web.Comparison) (tools, detail templ.Component) {
	sides, colours := c.Sides(), map[string]int{}
	rows := make([][]siteRow, len(sides))
	for i, side := range sides {
		rows[i] = v.rows(layoutOf(side), colours)
	}
	return nil, v.detail(runID, c, rows)
}

func layoutOf(side web.Side) *facility.Layout { return side.Get().Layout.(*facility.Layout) }

// rows gives a site the colour that it has in the other plan, and else the next.
func (v *View) rows(layout *facility.Layout, colours map[string]int) (rows []siteRow) {
	const palette = 12 // of static/css/theme.css
	for k, catchment := range layout.Catchments {
		site, known := v.sites[catchment.Site]
		if !known {
			continue
		}
		if _, coloured := colours[catchment.Site]; !coloured {
			colours[catchment.Site] = len(colours) % palette
		}
		row := siteRow{catchment, site, k + 1, colours[catchment.Site]}
		if layout.Hosts != nil {
			row.number, row.colour = layout.Service(k), (layout.Service(k)-1)%palette
		}
		rows = append(rows, row)
	}
	return rows
}

// onlyIn returns the rows whose sites the other plan leaves closed.
func onlyIn(rows, other []siteRow) []siteRow {
	return slices.DeleteFunc(slices.Clone(rows), func(row siteRow) bool {
		return slices.ContainsFunc(other, func(o siteRow) bool { return o.site == row.site })
	})
}

func firstOf(rows []siteRow) []siteRow { return rows[:min(len(rows), mostListed)] }

func dearest(rows []siteRow) (cost float64) {
	for _, row := range rows {
		cost = max(cost, row.OpeningCost+row.ServingCost)
	}
	return max(cost, 1e-9)
}
