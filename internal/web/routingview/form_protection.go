package routingview

import (
	"encoding/json"
	"slices"

	"github.com/hedgeroute/hedgeroute/internal/solver/document"
	"github.com/hedgeroute/hedgeroute/internal/solver/uncertainty"
	"github.com/hedgeroute/hedgeroute/internal/web"
)

// asJSON is the entry that takes a whole set or budget as a piece of a document.
const asJSON = "json"

// maxShown is the longest JSON that a box shows. A longer one is kept "as in the file".
const maxShown = 50_000

func (e *editor) protection(parent *web.Group) {
	g := parent.Group(web.Group{
		ID: "protection", Legend: "Stated protection",
		Hint: "What a plan at level 1 must withstand. Lists run over the stops in the file's order, and matrices over depots, then stops.",
	})
	present := valueOf(e.instance.Protection)
	e.Instance.Protection = unlessZero(uncertainty.Protection{
		Demand: e.demandSet(g, present.Demand), Cost: e.costBudget(g, present.Cost), Time: e.timeBudget(g, present.Time),
	})
}

// shown is the JSON of a value, or nothing if it is missing or too long.
func shown(value any) string {
	text, err := json.Marshal(value)
	if err != nil || string(text) == "null" || len(text) > maxShown {
		return ""
	}
	return string(text)
}

// stated adds the list of the ways to state one part of the protection, and the box for its JSON.
// way is the entry that shows the present part, or empty if only JSON can. It returns the entry
// chosen, with the part unless that is for the caller to build from the entry's own boxes.
func stated[T any](e *editor, g *web.Group, list web.Field, example, way string, present *T) (string, *T) {
	list.Path, list.Wide = list.Name, true
	list.Choices = slices.Concat([]web.Choice{{Value: none, Label: "None"}}, list.Choices, []web.Choice{{Value: asJSON, Label: "Any other, as JSON"}})
	text := shown(present)
	switch {
	case present == nil:
		way = none
	case way == "" && text == "":
		way, list.Choices = asInFile, slices.Insert(list.Choices, 0, web.Choice{Value: asInFile, Label: "As in the file"})
	case way == "":
		way = asJSON
	}
	chosen := g.Choose(list, way)
	e.Apart = e.Apart || chosen != way && slices.Contains([]string{asInFile, asJSON, uncertainty.Factor, uncertainty.Discrete}, way)

	pasted := new(T)
	g.JSON(web.Field{Name: list.Name + ".json", Path: list.Path, Label: "JSON", Placeholder: example, When: web.When(list.Name, asJSON)}, text, pasted)
	switch chosen {
	case asJSON:
		return chosen, pasted
	case asInFile:
		return chosen, present
	}
	return chosen, nil
}

func (e *editor) costBudget(g *web.Group, present *uncertainty.CostBudget) *uncertainty.CostBudget {
	const name, legs = "protection.cost", "legs"
	budget, way := uncertainty.CostBudget{Deviation: document.Deviations{Share: 0.2}, Gamma: 5}, ""
	if present != nil && present.Deviation.Each == nil {
		budget, way = *present, legs
	}
	list := web.Field{Name: name, Label: "Cost budget", Choices: []web.Choice{{Value: legs, Label: "A few legs cost more"}}}
	chosen, whole := stated(e, g, list, `{"deviation": [[0, 2], [2, 0]], "gamma": 5}`, way, present)
	when := web.When(name, legs)
	budget.Deviation.Share = g.Number(web.Field{Name: name + ".deviation", Label: "Each by up to, %", When: when}, web.Percent(0, 10_000), budget.Deviation.Share)
	budget.Gamma = g.Number(web.Field{Name: name + ".gamma", Label: "Legs at once (Γ)", When: when}, web.Amount(), budget.Gamma)
	if chosen == legs {
		return &budget
	}
	return whole
}

func (e *editor) timeBudget(g *web.Group, present *uncertainty.TimeBudget) *uncertainty.TimeBudget {
	const name, hard, penalty = "protection.time", "hard", "penalty"
	budget, way := uncertainty.TimeBudget{Deviation: document.Deviations{Share: 0.3}, Share: 0.5}, ""
	price := 100.0
	if present != nil && present.Deviation.Each == nil && valueOf(present.LatePenalty).Each == nil {
		if budget, way = *present, hard; present.LatePenalty != nil {
			way, price = penalty, present.LatePenalty.All
		}
	}
	list := web.Field{Name: name, Label: "Time budget", Choices: []web.Choice{
		{Value: hard, Label: "Some legs are slow, and no stop may be late"}, {Value: penalty, Label: "Some legs are slow, and late stops pay"},
	}}
	chosen, whole := stated(e, g, list, `{"deviation": [[0, 2], [2, 0]], "share": 0.5, "late_penalty": [100]}`, way, present)
	when := web.When(name, hard, penalty)
	budget.Deviation.Share = g.Number(web.Field{Name: name + ".deviation", Label: "Slower by up to, %", When: when}, web.Percent(0, 10_000), budget.Deviation.Share)
	budget.Share = g.Number(web.Field{Name: name + ".share", Label: "Share of legs, %", When: when}, web.Percent(0, 100), budget.Share)
	price = g.Number(web.Field{Name: name + ".late_penalty", Label: "Penalty per late stop", When: web.When(name, penalty)}, web.Amount(), price)
	switch chosen {
	case hard:
		budget.LatePenalty = nil
	case penalty:
		budget.LatePenalty = &document.Numbers{All: price}
	default:
		return whole
	}
	return &budget
}

func protectionPhrases(protection *uncertainty.Protection) (phrases []string) {
	p := valueOf(protection)
	if p.Demand != nil {
		phrases = append(phrases, p.Demand.Set+" demand set")
	}
	if p.Cost != nil {
		phrases = append(phrases, "cost budget")
	}
	if p.Time != nil {
		phrases = append(phrases, "time budget")
	}
	return phrases
}
