package weekview

import (
	"slices"
	"strings"

	"github.com/a-h/templ"

	"github.com/hedgeroute/hedgeroute/internal/solver/week"
	"github.com/hedgeroute/hedgeroute/internal/web"
	"github.com/hedgeroute/hedgeroute/internal/web/frames"
	"github.com/hedgeroute/hedgeroute/internal/web/words"
)

// Bench gives the switch between days, and under the maps the routes, the room on each day and the calendar.
func (v *View) Bench(_ string, c *web.Comparison) (tools, detail templ.Component) {
	bench := frames.NewBench(c, func(side web.Side) frames.Plan { return side.Of.Shown.(*View).plan(side) })
	selected, _ := bench.Selected()
	return bench.Switch(), bench.Detail(room(c.Sides()), bench.Calendar(v.calendar(selected)))
}

func layoutOf(side web.Side) *week.Layout { return side.Get().Layout.(*week.Layout) }

// plan gives each visit its quantity, and marks the customers for whom a day keeps room or lacks it.
func (v *View) plan(side web.Side) frames.Plan {
	plan, layout := v.Plan(side), layoutOf(side)
	for d, day := range layout.Days {
		frame := &plan.Frames[d]
		frame.Fill = day.Load / fullDay(layout)
		for k, route := range day.Routes {
			for i, id := range route.Stops {
				frame.Routes[k].Visits[i].Figure = words.Number(v.orders[id].Quantity)
			}
		}
		for _, order := range v.instance.Potential {
			amount := v.Amount(0, order.Quantity)
			if slices.Contains(day.Breaks, order.ID) {
				frame.Marks = append(frame.Marks, frames.Mark{Stop: order.Stop, Text: "No room if it orders " + amount + ", with the others that are ringed", Alarm: true})
			} else if layout.Reserved[order.ID] == d+1 {
				frame.Marks = append(frame.Marks, frames.Mark{Stop: order.Stop, Text: "Goes on this day if it orders " + amount, Figure: words.Number(order.Quantity)})
			}
		}
		frame.Summary = v.summary(day)
	}
	return plan
}

// fullDay is what the fleet carries or, where that has no limit, the most that any day needs.
func fullDay(layout *week.Layout) float64 {
	most := 1e-9
	for _, day := range layout.Days {
		most = max(most, day.Capacity, day.Load+day.Kept)
	}
	return most
}

func (v *View) summary(day week.Day) string {
	switch {
	case len(day.Breaks) > 0:
		return "The fleet is too small on this day if " + v.customers(day.Breaks) + " all order."
	case day.Kept > 0:
		return "Room is kept for " + v.Amount(0, day.Kept) + ". The most that the caps allow on this day are the orders of " + v.customers(day.Heaviest) + "."
	}
	return ""
}

func (v *View) customers(orders []string) string {
	const mostNamed = 12
	labels := v.Places.Labels()
	var names []string
	for _, id := range orders[:min(len(orders), mostNamed)] {
		names = append(names, labels[v.PlaceOf[id]])
	}
	if len(orders) > mostNamed {
		names = append(names, words.Count(len(orders)-mostNamed, "other"))
	}
	return strings.Join(names, ", ")
}

func (v *View) calendar(side web.Side) frames.Calendar {
	allowed, load, kept := frames.Figures{Name: "May go on"}, frames.Figures{Name: "Load"}, frames.Figures{Name: "Room kept"}
	for _, stop := range v.instance.Stops {
		var days []string
		for _, order := range v.ordersAt[stop.ID] {
			days = append(days, v.days(order))
		}
		allowed.Values = append(allowed.Values, strings.Join(days, ", "))
	}
	for _, day := range layoutOf(side).Days {
		load.Values, kept.Values = append(load.Values, words.Number(day.Load)), append(kept.Values, words.Number(day.Kept))
	}
	return frames.Calendar{
		Heading: "Order calendar", Hint: "Each order in the colour of its route. A dashed one is not placed yet, and has this day if it is.",
		Columns: []frames.Figures{allowed}, Totals: []frames.Figures{load, kept},
	}
}
