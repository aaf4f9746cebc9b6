package export

import (
	"io"
	"slices"

	"github.com/hedgeroute/hedgeroute/internal/solver/promise"
	"github.com/hedgeroute/hedgeroute/internal/solver/routing"
	"github.com/hedgeroute/hedgeroute/internal/solver/week"
)

// orderDays has a row for each order of a week: the day that it goes on, or on which room is kept for it.
func (s schedule) orderDays() tab {
	in, reserved := s.Instance.(*week.Instance), s.plan().Layout.(*week.Layout).Reserved
	names, days := map[string]string{}, map[string]int{}
	for _, stop := range in.Stops {
		names[stop.ID] = stop.Name
	}
	for _, e := range s.events() {
		days[e.order.ID] = e.frame + 1
	}
	rows := [][]cell{{"order", "stop", "name", "quantity", "first_day", "last_day", "status", "day", "date"}}
	add := func(order week.Order, day int, status, otherwise string) {
		if day == 0 {
			status = otherwise
		}
		rows = append(rows, []cell{
			order.ID, order.Stop, names[order.Stop], figure{order.Quantity, amount}, order.Days[0], order.Days[1],
			status, position(day), onlyIf(day > 0, s.dateAfter(day-1)),
		})
	}
	for _, order := range in.Orders {
		add(order, days[order.ID], "planned", "unserved")
	}
	for _, order := range in.Potential {
		add(order.Order, reserved[order.ID], "room kept", "no room kept")
	}
	return tab{"Orders", rows}
}

// stopsOfOrders gives each order's stop by the order's id, which is what a week's plans name.
func stopsOfOrders(in *week.Instance, stops map[string]routing.Stop) map[string]routing.Stop {
	ordered := map[string]routing.Stop{}
	for _, order := range in.Orders {
		stop := stops[order.Stop]
		stop.Demand = []float64{order.Quantity}
		ordered[order.ID] = stop
	}
	return ordered
}

// arrivals has a row for each stop: when its service starts on each day, and how far apart those times lie.
func (s schedule) arrivals() tab {
	header, starts := []cell{"stop", "name"}, map[string][]*float64{}
	for _, frame := range s.frames {
		header = append(header, frame.Name)
	}
	for _, stop := range s.in.Stops {
		starts[stop.ID] = make([]*float64, len(s.frames))
	}
	for _, e := range s.events() {
		if e.kind == delivery {
			starts[e.place.ID][e.frame] = e.start
		}
	}
	rows := [][]cell{append(header, "spread")}
	for _, stop := range s.in.Stops {
		row, times := []cell{stop.ID, stop.Name}, []float64(nil)
		for _, start := range starts[stop.ID] {
			if row = append(row, s.timeUnit().of(start)); start != nil {
				times = append(times, *start)
			}
		}
		if times != nil {
			row = append(row, figure{slices.Max(times) - slices.Min(times), minutes})
		}
		rows = append(rows, row)
	}
	return tab{"Arrivals", rows}
}

func promiseExporter(in *promise.Instance) exporter {
	e := scheduleExporter(in)
	e.writers["promised"] = writer{"Promised windows", "Your customer list, with what to tell each", "", nil, func(w io.Writer, r Request) error {
		return writeRows(w, newSchedule(r).promises().rows)
	}}
	return e
}

// promises is the customer list with the promised windows for its opening hours. It can be read as a day of routing.
func (s schedule) promises() tab {
	promised := s.plan().Layout.(*promise.Layout).Promised
	var stops []event
	for _, stop := range s.in.Stops {
		e := event{place: stop.Place, order: stop}
		if window, made := promised[stop.ID]; made {
			e.window = &window
		}
		stops = append(stops, e)
	}
	first, second := s.coordinateColumns()
	columns := []column{
		{"id", func(e event) cell { return e.place.ID }},
		{"name", func(e event) cell { return e.place.Name }},
		first, second,
		{"opens", func(e event) cell { return s.timeUnit().of(e.windowEnd(0)) }},
		{"closes", func(e event) cell { return s.timeUnit().of(e.windowEnd(1)) }},
		{"service", func(e event) cell { return figure{e.order.Service, minutes} }},
	}
	columns = append(columns, s.amountColumns("demand", func(e event) []float64 { return e.order.Demand })...)
	return tab{"Promised", tabulate(s.withOwnColumns(columns), stops)}
}
