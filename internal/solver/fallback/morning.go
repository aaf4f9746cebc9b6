package fallback

import (
	"fmt"
	"slices"
	"strings"

	"github.com/hedgeroute/hedgeroute/internal/solver"
	"github.com/hedgeroute/hedgeroute/internal/solver/document"
	"github.com/hedgeroute/hedgeroute/internal/solver/internal/adapt"
	"github.com/hedgeroute/hedgeroute/internal/solver/routing"
)

// A Delay raises the cost of the leg between two places, in both directions:
// by a Share of the leg's deviation, and by an Extra amount.
type Delay struct {
	From  string  `json:"from"`
	To    string  `json:"to"`
	Share float64 `json:"share,omitempty"`
	Extra float64 `json:"extra,omitempty"`
}

// RequiredKeys names the keys that a document may not leave out.
func (Delay) RequiredKeys() []string { return []string{"from", "to"} }

// A Morning says which alternative to drive, once the delays are known.
type Morning struct {
	// Costs has an entry for each alternative, and Drive indexes the least.
	Costs []float64 `json:"costs"`
	Drive int       `json:"drive"`
}

// Choose returns a copy of a plan with the Morning that some delays make, and a note on it. Its errors are document.Faults.
func (in *Instance) Choose(plan solver.Plan, delays []Delay) (solver.Plan, error) {
	if err := in.Validate(); err != nil {
		return plan, err
	}
	var faults document.Faults
	checked := in.evaluate(plan, "plan", &faults)
	var shares, extras []adapt.Amount
	places := in.AsRouting().Places()
	for i, delay := range delays {
		path := document.Index("delays", i)
		find := func(key, id string) int {
			place := slices.IndexFunc(places, func(p routing.Place) bool { return p.ID == id })
			if place < 0 {
				faults.Add(path+key, "the instance has no stop or depot %s: give one of its ids", document.Quote(id))
			}
			return place
		}
		edge := adapt.Between(find(".from", delay.From), find(".to", delay.To))
		if edge.From == edge.To && edge.From >= 0 {
			faults.Add(path+".to", "it is the same place as from: give the two ends of a leg")
		}
		faults.Amount(path+".share", delay.Share)
		faults.Amount(path+".extra", delay.Extra)
		shares, extras = append(shares, adapt.Amount{Edge: edge, Value: delay.Share}), append(extras, adapt.Amount{Edge: edge, Value: delay.Extra})
	}
	if err := faults.Err(); err != nil {
		return plan, err
	}
	p, layout := in.problem(), *plan.Layout.(*Layout)
	shares, extras, layout.Morning = adapt.Sum(shares), adapt.Sum(extras), new(Morning)
	for _, c := range p.candidates(checked.Layout.(*Layout)) {
		cost := c.In(shares)
		for _, l := range p.legs(c.Own.Tours) {
			cost += adapt.On(extras, adapt.Between(l.from, l.to))
		}
		layout.Morning.Costs = append(layout.Morning.Costs, cost)
	}
	layout.Morning.Drive = slices.Index(layout.Morning.Costs, slices.Min(layout.Morning.Costs))
	const advice = "With these delays, drive "
	note := fmt.Sprintf(advice+"%s: it costs %.6g.", in.Frames(&layout)[layout.Morning.Drive].Name, slices.Min(layout.Morning.Costs))
	plan.Notes = slices.DeleteFunc(slices.Clone(plan.Notes), func(earlier string) bool { return strings.HasPrefix(earlier, advice) })
	plan.Layout, plan.Notes = &layout, append(plan.Notes, note)
	return plan, nil
}
