package week

import (
	"fmt"
	"math"

	"github.com/hedgeroute/hedgeroute/internal/solver"
	"github.com/hedgeroute/hedgeroute/internal/solver/document"
	"github.com/hedgeroute/hedgeroute/internal/solver/internal/day"
	"github.com/hedgeroute/hedgeroute/internal/solver/internal/pool"
)

const (
	maxHorizon = 31
	maxOrders  = 5000
	maxTypes   = 100
)

// Describe says what the instance is.
func (in *Instance) Describe() solver.Description {
	return solver.Description{
		Kind: Kind, Name: in.Name, Currency: in.AsRouting().CostUnit(),
		Size:    fmt.Sprintf("%s, %d potential, %s", document.Count(len(in.Orders), "order"), len(in.Potential), document.Count(in.Horizon, "day")),
		Seconds: min(60, max(4, math.Round(float64(len(in.Orders)+len(in.Potential))/10))),
	}
}

// Check reports options that the instance cannot honour.
func (in *Instance) Check(options solver.Options) error {
	if err := options.Validate(); err != nil {
		return err
	}
	faults := pool.Unhonoured(options, Kind, "levels", "reliability")
	if options.Reliability > 0 && len(in.Potential) == 0 {
		faults.Add("reliability", "there is nothing to keep room for: add potential orders, or leave this out")
	}
	return faults.Err()
}

// Validate reports everything that is wrong with the instance, as document.Faults.
func (in *Instance) Validate() error {
	faults := day.Faults(in.Territory, Kind, in.AsRouting())
	faults.Within("horizon", float64(in.Horizon), 1, maxHorizon)
	if len(in.DayNames) > 0 {
		faults.Length("day_names", len(in.DayNames), in.Horizon, "day")
	}
	faults.Size("orders", len(in.Orders), maxOrders)
	if len(in.Potential) > maxOrders {
		faults.Size("potential", len(in.Potential), maxOrders)
	}
	if len(in.Vehicles) > maxTypes {
		faults.Size("vehicles", len(in.Vehicles), maxTypes)
	}
	if len(in.Loads) > 1 {
		faults.Add("loads", "an order's quantity is one number: give one load")
	}
	for i, v := range in.Vehicles {
		if len(v.Capacity) > 1 {
			faults.Add(document.Index("vehicles", i)+".capacity", "an order's quantity is one number: give one capacity")
		}
	}
	for i, stop := range in.Stops {
		if len(stop.Demand)+len(stop.Pickup) > 0 || stop.Priority != 0 {
			faults.Add(document.Index("stops", i), "in a week a stop has no demand, pickup or priority: remove it, and give each order its quantity")
		}
	}
	in.validateOrders(&faults)
	in.validateCaps(&faults)
	return faults.Err()
}

func (in *Instance) validateOrders(faults *document.Faults) {
	stops, ids := day.Positions(in.Stops), map[string]string{}
	for i, depot := range in.Depots {
		ids[depot.ID] = document.Index("depots", i) // routes name both
	}
	check := func(path string, o Order) {
		faults.ID(path, o.ID, ids)
		faults.Amount(path+".quantity", o.Quantity)
		if _, known := stops[o.Stop]; !known {
			faults.Add(path+".stop", "the instance has no stop %s: give the id of one of its stops", document.Quote(o.Stop))
		}
		if o.Days[0] < 1 || o.Days[1] < o.Days[0] || o.Days[1] > in.Horizon {
			faults.Add(path+".days", "[%d, %d] is out of range: give the first day and the last, from 1 to the horizon of %d", o.Days[0], o.Days[1], in.Horizon)
		}
	}
	for i, o := range in.Orders {
		check(document.Index("orders", i), o)
	}
	for i, o := range in.Potential {
		check(document.Index("potential", i), o.Order)
		faults.Within(document.Index("potential", i)+".chance", document.ValueOr(o.Chance, 0), 0, 1)
	}
}

func (in *Instance) validateCaps(faults *document.Faults) {
	lastCap := map[string]int{}
	for _, o := range in.Potential {
		lastCap[o.ID] = none
	}
	for c, group := range in.Caps {
		path := document.Index("caps", c)
		faults.Within(path+".limit", float64(group.Limit), 0, maxOrders)
		faults.Size(path+".orders", len(group.Orders), maxOrders)
		for i, id := range group.Orders {
			if last, known := lastCap[id]; !known || last == c {
				faults.Add(document.Index(path+".orders", i), "%s is not a potential order, or is listed twice: give each id once, from those under potential", document.Quote(id))
			} else {
				lastCap[id] = c
			}
		}
	}
}

// RequiredKeys names the keys that a document may not leave out.
func (Order) RequiredKeys() []string { return []string{"id", "stop", "quantity", "days"} }

// RequiredKeys names the keys that a document may not leave out.
func (Cap) RequiredKeys() []string { return []string{"orders", "limit"} }
