package inventoryview

import (
	"fmt"
	"slices"
	"strings"

	"github.com/hedgeroute/hedgeroute/internal/solver/inventory"
	"github.com/hedgeroute/hedgeroute/internal/web"
	"github.com/hedgeroute/hedgeroute/internal/web/frames"
	"github.com/hedgeroute/hedgeroute/internal/web/words"
)

// mostCharts keeps the page of very many clients light. The exports have them all.
const mostCharts = 300

// A stockChart is one place's stock over time. It is drawn one unit wide a period, and from 100 up to 0.
type stockChart struct {
	// id is empty for the supplier.
	id, name, caption, label string
	// The rest are SVG paths. other is the line of the plan to compare with, and dry the periods in which the client is short.
	line, other, limits, dry string
}

// A course is a stock as it opens and ends each period, and what comes in at the start of each.
type course struct{ levels, inflow []float64 }

func (c course) peak() (peak float64) {
	for t, amount := range c.inflow {
		peak = max(peak, c.levels[t]+amount, c.levels[t+1])
	}
	return peak
}

func height(level, top float64) string { return fmt.Sprintf("%.0f", 100*(1-level/top)) }

// path jumps with each delivery, and slopes as the stock is used.
func (c course) path(top float64) string {
	if c.levels == nil {
		return ""
	}
	var path strings.Builder
	path.WriteString("M0 " + height(c.levels[0], top))
	for t, amount := range c.inflow {
		if amount > 0 {
			path.WriteString("V" + height(c.levels[t]+amount, top))
		}
		fmt.Fprintf(&path, "L%d %s", t+1, height(c.levels[t+1], top))
	}
	return path.String()
}

// charts has the clients who run short first, and the supplier last. The last of the sides is the selected plan.
func (v *View) charts(sides []web.Side) (charts []stockChart) {
	layout, others := layoutOf(sides[len(sides)-1]), map[string]course{}
	if other := layoutOf(sides[0]); len(sides) > 1 && len(other.Periods) == len(layout.Periods) {
		for _, stock := range other.Stocks {
			others[stock.Client] = course{stock.Levels, stock.Delivered}
		}
	}
	for i, stock := range layout.Stocks {
		charts = append(charts, v.clientChart(v.instance.Clients[i], stock, others[stock.Client]))
	}
	slices.SortStableFunc(charts, func(a, b stockChart) int { return min(len(b.dry), 1) - min(len(a.dry), 1) })
	if charts = charts[:min(len(charts), mostCharts)]; layout.SupplierStock != nil {
		charts = append(charts, v.supplierChart(layout.SupplierStock))
	}
	return charts
}

func (v *View) clientChart(client inventory.Client, stock inventory.Stock, other course) stockChart {
	own, periods := course{stock.Levels, stock.Delivered}, v.instance.Periods
	top := max(client.TankSize, own.peak(), other.peak(), 1e-9)
	chart := stockChart{
		id: client.ID, name: frames.Label(client.Place, "client"), caption: v.limits(client), label: v.sayCourse(own),
		line: own.path(top), other: other.path(top),
		limits: fmt.Sprintf("M0 %sH%dM0 %sH%[2]d", height(client.TankSize, top), periods, height(client.Reserve, top)),
	}
	lacking := 0.0
	for t, short := range stock.Short {
		if lacking += short; short > 0 {
			chart.dry += fmt.Sprintf("M%d 0h1v100h-1z", t)
		}
	}
	if lacking > 0 {
		chart.caption = "Short by " + v.quantity(lacking)
	}
	return chart
}

func (v *View) supplierChart(levels []float64) stockChart {
	own := course{levels: levels}
	for t := range v.instance.Periods {
		own.inflow = append(own.inflow, v.instance.Supplier.Output.At(t))
	}
	return stockChart{
		name: "The supplier", caption: "at most " + v.quantity(own.peak()), label: v.sayCourse(own), line: own.path(max(own.peak(), 1e-9)),
	}
}

// sayCourse is a chart in words.
func (v *View) sayCourse(c course) string {
	return fmt.Sprintf("Starts with %s, ranges from %s to %s and ends with %s",
		v.quantity(c.levels[0]), words.Number(slices.Min(c.levels)), words.Number(c.peak()), words.Number(c.levels[len(c.levels)-1]))
}

// dividers is the path of the lines between periods. Many would hide the stock, so then there is one a week.
func dividers(periods int) (path string) {
	step := 1
	if periods > 14 {
		step = 7
	}
	for t := step; t < periods; t += step {
		path += fmt.Sprintf("M%d 0V100", t)
	}
	return path
}
