package routing

import (
	"cmp"
	"math"
	"slices"
)

// A Diagnosis says which days are bad for a plan, and which stops are to blame.
type Diagnosis struct {
	Days int
	// BadDays are their numbers, from the fewest things gone wrong to the most.
	BadDays []int
	// Culprits come by the days that they spoil, most first.
	Culprits []Culprit
}

// A Culprit is a stop that is blamed for bad days. A vehicle that runs short blames the order of
// that trip that is furthest above plan, wherever it runs out. Lateness blames the route's first
// late stop, unless a refill came before it. Overtime alone blames the stop that lost most time.
type Culprit struct {
	// Route and Visit count from 0.
	Route, Visit int
	// Days counts those that it spoils, and the other three each cause.
	Days, Short, Late, Overtime int
	// Load is the one that overflowed last, and Excess the order's mean share above plan on the Short days.
	Load   int
	Excess float64
	// Minutes is how late it is on the Late days, on average.
	Minutes float64
}

// Diagnose goes through the first days.
func (q *Inquiry) Diagnose(days int) Diagnosis {
	found := Diagnosis{Days: days}
	suspects, failures := make([][]Culprit, len(q.routes)), make([]int, days)
	for r, route := range q.routes {
		suspects[r] = make([]Culprit, len(route.ids))
	}
	for day := range days {
		q.today.begin(day)
		for r, route := range q.routes {
			result := q.today.drive(route, nil)
			if count := new(routeCounts).note(result); count > 0 {
				failures[day] += count
				q.blame(route, q.follow(route, result), suspects[r])
			}
		}
		if failures[day] > 0 {
			found.BadDays = append(found.BadDays, day)
		}
	}
	for r := range suspects {
		for i, c := range suspects[r] {
			if c.Days > 0 {
				c.Route, c.Visit = r, i
				c.Excess, c.Minutes = c.Excess/float64(max(1, c.Short)), c.Minutes/float64(max(1, c.Late))
				found.Culprits = append(found.Culprits, c)
			}
		}
	}
	slices.SortStableFunc(found.BadDays, func(a, b int) int { return cmp.Compare(failures[a], failures[b]) })
	slices.SortStableFunc(found.Culprits, func(a, b Culprit) int { return cmp.Compare(b.Days, a.Days) })
	return found
}

// blame lays a route's bad day at the door of one stop, or of two if it was late before it ran short.
func (q *Inquiry) blame(route *drill, drive Drive, suspects []Culprit) {
	visits := drive.Calls[:len(suspects)]
	short := slices.IndexFunc(visits, func(c Call) bool { return c.Short })
	late := slices.IndexFunc(visits, func(c Call) bool { return c.Late > 0 })
	heavy := nowhere
	if short != nowhere {
		visit, load, excess := q.heaviest(route, short)
		c := &suspects[visit]
		c.Days, c.Short, c.Load, c.Excess, heavy = c.Days+1, c.Short+1, load, c.Excess+excess, visit
	}
	switch {
	case late != nowhere && (short == nowhere || late <= short):
		c := &suspects[late]
		c.Late, c.Minutes = c.Late+1, c.Minutes+visits[late].Late
		if late != heavy {
			c.Days++
		}
	case short == nowhere:
		c := &suspects[slowest(route, visits)]
		c.Days, c.Overtime = c.Days+1, c.Overtime+1
	}
}

// heaviest finds the order furthest above plan in the trip of a visit, by the load that is fullest,
// and its share above plan. If none is above, it is the visit itself.
func (q *Inquiry) heaviest(route *drill, short int) (visit, load int, excess float64) {
	d := q.today
	for other := range d.peaks {
		if d.peaks[other]-route.duty.capacity(other) > 0 && !(d.peaks[load]/route.duty.capacity(load) > d.peaks[other]/route.duty.capacity(other)) {
			load = other
		}
	}
	first := short
	for first > 0 && route.steps[first-1].stop != nowhere {
		first--
	}
	visit, most := short, 0.0
	for i := first; i < len(route.ids) && route.steps[i].stop != nowhere; i++ {
		stop := route.steps[i].stop
		planned, ordered := d.e.demand[load][stop]+d.e.pickup[load][stop], d.deliver[load][stop]
		if d.collect[load] != nil {
			ordered += d.collect[load][stop]
		}
		if planned > 0 && ordered-planned > most {
			visit, most, excess = i, ordered-planned, ordered/planned-1
		}
	}
	return visit, load, excess
}

// slowest finds the visit whose leg and service together lost most time against the plan.
func slowest(route *drill, visits []Call) (visit int) {
	left, most := route.depart, math.Inf(-1)
	for i, c := range visits {
		s := route.steps[i]
		if lost := c.Arrive - left - s.drive + c.Leave - c.Start - s.service; lost > most {
			visit, most = i, lost
		}
		left = c.Leave
	}
	return visit
}
