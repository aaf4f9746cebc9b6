package week

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/hedgeroute/hedgeroute/internal/parallel"
	"github.com/hedgeroute/hedgeroute/internal/solver"
	"github.com/hedgeroute/hedgeroute/internal/solver/document"
	"github.com/hedgeroute/hedgeroute/internal/solver/internal/day"
	"github.com/hedgeroute/hedgeroute/internal/solver/internal/search"
)

// The rolling simulation plans a week each morning and drives only its first day.
const (
	rollingDays = 30
	mostRolls   = 100
	// extraPrice is what the thesis charges for an extra vehicle, in longest legs.
	extraPrice = 100
)

// A roller repeats an instance's potential orders, day for day, without end.
type roller struct {
	in   *Instance
	week *problem
	// period is the days after which the potential orders repeat.
	period int
	// spare is the largest type of vehicle, with no limit on its number and a fixed cost that makes it the last resort.
	spare search.Vehicle
	price float64
}

// An outcome is what a policy came to over one roll.
type outcome struct{ cost, extra float64 }

// roll compares the policies on as many rolls as there are before ctx ends, all of which meet the same orders. There may be none.
func (in *Instance) roll(ctx context.Context, p *problem, options solver.Options) []solver.Study {
	r, rolls := in.newRoller(p), make([][]outcome, min(mostRolls, options.Days))
	if options.Iterations > 0 {
		rolls = rolls[:min(len(rolls), 1+options.Iterations/1000)]
	}
	parallel.Each(options.Threads, len(rolls), func(number int) {
		if ctx.Err() != nil {
			return
		}
		arrivals := r.arrivals(options.Seed, number)
		for _, policy := range policies {
			rolls[number] = append(rolls[number], r.follow(ctx, policy, arrivals))
		}
		if ctx.Err() != nil {
			rolls[number] = nil
		}
	})
	if rolls = slices.DeleteFunc(rolls, func(roll []outcome) bool { return roll == nil }); len(rolls) == 0 {
		return nil
	}
	return []solver.Study{r.study(rolls)}
}

func (in *Instance) newRoller(p *problem) *roller {
	byFirst := func(a, b order) int { return cmp.Compare(a.first, b.first) }
	r := &roller{in: in, week: p, period: slices.MaxFunc(p.potential, byFirst).first - slices.MinFunc(p.potential, byFirst).first + 1}
	r.spare = slices.MaxFunc(p.town.Vehicles, func(a, b search.Vehicle) int { return cmp.Compare(a.Capacity[0], b.Capacity[0]) })
	for from := range len(in.Depots) + len(in.Stops) {
		for _, to := range p.town.Stops {
			if distance, _ := p.town.Leg(from, to.Place); distance < math.Inf(1) {
				r.price = max(r.price, extraPrice*distance*r.spare.PerDistance)
			}
		}
	}
	r.spare.Count, r.spare.Fixed = maxOrders, r.spare.Fixed+r.price
	return r
}

// arrivals gives one roll's orders by the day for which they first become known, with their days counted from that one.
// Those that may wait until after the roll are left out, or a policy would gain by putting them off.
func (r *roller) arrivals(seed uint64, number int) [][]order {
	byDay := make([][]order, rollingDays)
	byDay[0] = slices.DeleteFunc(slices.Clone(r.week.orders), func(o order) bool { return o.last >= rollingDays })
	for cycle := 0; cycle*r.period < rollingDays; cycle++ {
		for _, i := range r.in.draw(r.week, seed, number*rollingDays+cycle) {
			if o := r.week.potential[i].later(cycle * r.period); o.last < rollingDays {
				byDay[o.first] = append(byDay[o.first], o.later(-o.first))
			}
		}
	}
	return byDay
}

// follow takes one policy through one roll.
func (r *roller) follow(ctx context.Context, policy policy, arrivals [][]order) (total outcome) {
	var pending []order
	for today := 0; today < rollingDays && ctx.Err() == nil; today++ {
		pending = append(pending, arrivals[today]...)
		chosen, tours := policy.choose(ctx, r.morning(today, pending))
		var driven []int32
		var left []order
		for i, o := range pending {
			if o.last == 0 || slices.Contains(chosen, i) {
				driven = append(driven, int32(i))
			} else {
				left = append(left, order{o.stop, o.quantity, max(0, o.first-1), o.last - 1})
			}
		}
		cost, extra := r.drive(ctx, pending, driven, tours)
		pending, total = left, outcome{total.cost + cost, total.extra + extra}
	}
	return total
}

func (o order) later(days int) order { return order{o.stop, o.quantity, o.first + days, o.last + days} }

// morning is the week from a day on: its pending orders, and the potential ones that are not yet known and fall due within it.
// A cap shrinks with the share of its orders that are among those.
func (r *roller) morning(today int, pending []order) *problem {
	p := &problem{town: r.week.town, fleet: r.week.fleet, horizon: min(r.week.horizon, rollingDays-today), orders: pending}
	var members [][]int
	var most []int
	for shift := -today; shift < p.horizon; shift += r.period {
		groups := make([][]int, len(r.week.most))
		for i, o := range r.week.potential {
			if o = o.later(shift); o.first > 0 && o.last < p.horizon {
				for _, c := range r.week.of[i] {
					groups[c] = append(groups[c], len(p.potential))
				}
				p.potential = append(p.potential, o)
			}
		}
		for c, group := range groups {
			if size := len(r.in.Caps[c].Orders); len(group) > 0 {
				members, most = append(members, group), append(most, (r.week.most[c]*len(group)+size-1)/size)
			}
		}
	}
	p.limits = newLimits(len(p.potential), members, most)
	return p
}

// drive routes some of the pending orders today, going on from some tours, and on extra vehicles where the fleet will not do.
func (r *roller) drive(ctx context.Context, pending []order, driven []int32, from []search.Tour) (cost, extra float64) {
	orders := make([]order, len(pending))
	for i, o := range pending {
		orders[i] = order{stop: o.stop, quantity: o.quantity}
	}
	joint, stint := (&problem{town: r.week.town, horizon: 1}).asOneDay(orders), day.Iterations(orderEffort*len(driven))
	plan := day.RouteSome(ctx, joint, driven, from, stint, 1)
	if len(plan.Unserved) == 0 {
		return plan.Cost(), 0
	}
	joint.Vehicles = append(joint.Vehicles, r.spare)
	for i := range joint.Stops {
		joint.Stops[i].Allowed = append(joint.Stops[i].Allowed, true)
	}
	plan = day.RouteSome(ctx, joint, driven, plan.Tours, stint, 1)
	for _, tour := range plan.Tours {
		if tour.Vehicle == len(joint.Vehicles)-1 {
			extra++
		}
	}
	return plan.Cost() - extra*r.price, extra
}

func (r *roller) study(rolls [][]outcome) solver.Study {
	study := solver.Study{
		Name: "rolling", Title: "Planning afresh each morning",
		Columns: []string{"Policy", "Cost of the routes", "Extra vehicles", "Runs with an extra vehicle, %", "With extra vehicles charged, %"},
		Method: fmt.Sprintf("Means over %s of %d days, in which the potential orders repeat and only each plan's first day is driven. "+
			"The last column charges %d times the longest leg for an extra vehicle, and is a share of the deterministic policy's.", document.Count(len(rolls), "simulated run"), rollingDays, extraPrice),
	}
	for i, policy := range policies {
		values, share := make([]float64, 4), 1/float64(len(rolls))
		for _, roll := range rolls {
			values[0], values[1], values[2] = values[0]+share*roll[i].cost, values[1]+share*roll[i].extra, values[2]+100*share*min(1, roll[i].extra)
		}
		values[3] = values[0] + r.price*values[1]
		study.Rows = append(study.Rows, solver.StudyRow{Label: policy.name, Values: values})
	}
	base := cmp.Or(study.Rows[1].Values[3], 1)
	for _, row := range study.Rows {
		row.Values[3] *= 100 / base
	}
	return study
}
