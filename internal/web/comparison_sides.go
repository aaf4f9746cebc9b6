package web

import (
	"cmp"

	"github.com/hedgeroute/hedgeroute/internal/solver"
	"github.com/hedgeroute/hedgeroute/internal/web/words"
)

// A Side is one of the plans that stand next to each other.
type Side struct {
	// Plan indexes the plans of Of, which is another run's if Guest is set.
	Plan  int
	Of    *Comparison
	Guest bool
	// Role is "base" or "selected", which the styles know.
	Role string
}

// Sides are the plan to compare with and the selected plan; if they are the same, only that.
func (c *Comparison) Sides() []Side {
	selected, other := Side{Plan: c.Selected, Of: c, Role: "selected"}, c.Other()
	if !other.Guest && other.Plan == c.Selected {
		return []Side{selected}
	}
	return []Side{other, selected}
}

// Other is the plan to compare with: the one that the address names, or else the base.
func (c *Comparison) Other() Side {
	if c.guest != nil {
		return Side{Plan: c.guest.Selected, Of: c.guest, Guest: true, Role: "base"}
	}
	side := Side{Plan: c.Base, Of: c, Role: "base"}
	if run, key := c.Address.Against(); run == "" && key != "" {
		side.Plan = c.find(key)
	}
	return side
}

// Receive makes the selected plan of another run the one to compare with.
func (c *Comparison) Receive(guest *Comparison) { c.guest = guest }

// Get returns the side's plan.
func (s Side) Get() solver.Plan { return s.Of.Pool.Plans[s.Plan] }

// Name is what the page calls the side's plan.
func (s Side) Name() string {
	if s.Guest {
		return s.Of.Name(s.Plan) + " of the other run"
	}
	return s.Of.Name(s.Plan)
}

func (s Side) figures() string {
	plan := s.Get()
	cost := s.Of.cost(s.Of.weighed(plan))
	if axis := s.Of.Terms.Axis; axis != "" {
		return cost + " · " + s.Of.Terms.Units[axis].amount(s.Of.onAxis(plan))
	}
	if plan.Simulation == nil {
		return cost
	}
	if s.Of.neverGood() {
		return cost + " · " + words.Number(failuresADay(plan)) + " " + s.Of.Terms.failures()
	}
	return cost + " · " + words.Share(plan.Simulation.Reliability) + " " + s.Of.Terms.Good()
}

// Simulated reports whether both sides have met simulated days.
func (c *Comparison) Simulated() bool { return c.simulated() && c.Other().Of.simulated() }

// A rivalGroup is part of the list of plans to compare with.
type rivalGroup struct {
	label  string
	rivals []rival
}

type rival struct {
	value, label string
	current      bool
}

// rivals lists this run's plans, those of the run that is being compared with, and the instance's other runs.
func (p RunPage) rivals() []rivalGroup {
	c := p.Comparison
	other := c.Other()
	plansOf := func(of *Comparison, label, prefix string) rivalGroup {
		group := rivalGroup{label: label}
		for i := range of.Pool.Plans {
			text := of.Name(i) + " · " + Side{Plan: i, Of: of}.figures()
			group.rivals = append(group.rivals, rival{prefix + of.Key(i), text, of == other.Of && i == other.Plan})
		}
		return group
	}
	groups := []rivalGroup{plansOf(c, "This run", "")}
	guest, _ := c.Address.Against()
	if other.Guest {
		groups = append(groups, plansOf(other.Of, "The other run", guest+"."))
	}
	runs := rivalGroup{label: "Other runs of this instance"}
	for _, run := range p.Siblings {
		if run.ID != p.ID && run.ID != guest && run.Plans > 0 && run.State.Final() {
			label := dotted(cmp.Or(run.Name, "Run from "+ago(run.Created)), figures(run.Cost, run.Currency, run.Reliability))
			runs.rivals = append(runs.rivals, rival{value: run.ID + "." + recommendedKey, label: label})
		}
	}
	if len(runs.rivals) > 0 {
		groups = append(groups, runs)
	}
	return groups
}
