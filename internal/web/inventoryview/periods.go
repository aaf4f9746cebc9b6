package inventoryview

import (
	"strings"

	"github.com/a-h/templ"

	"github.com/hedgeroute/hedgeroute/internal/solver/document"
	"github.com/hedgeroute/hedgeroute/internal/solver/inventory"
	"github.com/hedgeroute/hedgeroute/internal/web"
	"github.com/hedgeroute/hedgeroute/internal/web/frames"
	"github.com/hedgeroute/hedgeroute/internal/web/words"
)

// riskyShare is the chance of being late from which a tour is stressed: one in fifty.
const riskyShare = 0.02

// Bench gives the switch between periods, and under the maps the tours, the calendar and the stocks.
func (v *View) Bench(_ string, c *web.Comparison) (tools, detail templ.Component) {
	bench := frames.NewBench(c, func(side web.Side) frames.Plan { return side.Of.Shown.(*View).periods(side) })
	sides := c.Sides()
	return bench.Switch(), bench.Detail(bench.Calendar(v.calendar(sides[len(sides)-1])), v.stocks(sides))
}

func layoutOf(side web.Side) *inventory.Layout { return side.Get().Layout.(*inventory.Layout) }

// periods gives a frame for each. Its bar on the switch is its share of the busiest period's load.
func (v *View) periods(side web.Side) frames.Plan {
	layout, plan, busiest := layoutOf(side), frames.Plan{Places: v.places}, 1e-9
	for _, period := range layout.Periods {
		busiest = max(busiest, loadOf(period))
	}
	for t, period := range layout.Periods {
		frame := frames.Frame{Note: "No tour", Fill: loadOf(period) / busiest}
		if len(period.Routes) > 0 {
			frame.Note = words.Count(visitsOf(period), "visit")
		}
		for _, route := range period.Routes {
			frame.Routes = append(frame.Routes, v.route(side, t, route))
		}
		for _, stock := range layout.Stocks {
			if stock.Short != nil && stock.Short[t] > 0 {
				frame.Marks = append(frame.Marks, frames.Mark{Stop: stock.Client, Text: "Short by " + v.quantity(stock.Short[t]), Alarm: true})
			}
		}
		plan.Frames = append(plan.Frames, frame)
	}
	return plan
}

func (v *View) route(side web.Side, period int, tour inventory.Route) frames.Route {
	in, about := v.instance, []string{"cost " + side.Cost(tour.Cost)}
	if v.onGlobe() {
		about = append([]string{words.Number(tour.Distance) + " km"}, about...)
	}
	route := frames.Route{About: strings.Join(about, " · "), Gauges: []frames.Gauge{
		{Name: "Load", LoadBar: web.NewLoadBar(tour.Load, [2]float64{}, document.ValueOr(in.Vehicles.Capacity, 0), v.quantity)},
		{Name: "Driving", LoadBar: web.NewLoadBar(tour.Duration, [2]float64{}, document.ValueOr(in.TimeLimit, 0), v.minutes)},
	}}
	switch chance := words.Share(tour.LateChance) + " chance of being late"; {
	case !v.mayBeLate():
	case tour.LateChance >= riskyShare:
		route.Warning = chance
	default:
		route.Remark = chance
	}
	for i, id := range tour.Stops {
		before, brought := layoutOf(side).Stocks[v.clients[id]].Levels[period], tour.Quantities[i]
		phrase := "brings " + v.quantity(brought) + ": stock rises from " + words.Number(before) + " to " + words.Number(before+brought)
		route.Visits = append(route.Visits, frames.Visit{Stop: id, Figure: words.Number(brought), Phrase: phrase})
	}
	return route
}

// minutes writes a time to stand beside another in plain minutes.
func (v *View) minutes(x float64) string {
	if v.onGlobe() {
		return words.Number(x) + " min"
	}
	return words.Number(x)
}

func (v *View) calendar(side web.Side) frames.Calendar {
	layout, all := layoutOf(side), 0.0
	byClient, byPeriod := frames.Figures{Name: "In all"}, frames.Figures{Name: "Delivered"}
	for _, stock := range layout.Stocks {
		total := 0.0
		for _, amount := range stock.Delivered {
			total += amount
		}
		byClient.Values, all = append(byClient.Values, words.Number(total)), all+total
	}
	for _, period := range layout.Periods {
		byPeriod.Values = append(byPeriod.Values, words.Number(loadOf(period)))
	}
	byPeriod.Values = append(byPeriod.Values, words.Number(all))
	hint := "What each visit brings"
	if unit := v.instance.Unit; unit != "" {
		hint += " (" + unit + ")"
	}
	return frames.Calendar{
		Heading: "Delivery calendar", Hint: hint + ", and the colour of its route.",
		Columns: []frames.Figures{byClient}, Totals: []frames.Figures{byPeriod},
	}
}

func loadOf(period inventory.Period) (load float64) {
	for _, route := range period.Routes {
		load += route.Load
	}
	return load
}

func visitsOf(period inventory.Period) (visits int) {
	for _, route := range period.Routes {
		visits += len(route.Stops)
	}
	return visits
}
