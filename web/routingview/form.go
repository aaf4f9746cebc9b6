package routingview

import (
	"cmp"
	"fmt"
	"math"
	"net/url"
	"slices"
	"strconv"
	"strings"

	"github.com/hedgeroute/hedgeroute/solver/document"
	"github.com/hedgeroute/hedgeroute/solver/routing"
	"github.com/hedgeroute/hedgeroute/web"
)

// Form is routing's part of the solve form, filled in from the instance.
func (v *View) Form() []web.Fieldset {
	var sets []web.Fieldset
	for i, vehicle := range v.instance.Vehicles {
		set := web.Fieldset{Legend: "Fleet"}
		if len(v.instance.Vehicles) > 1 {
			set.Legend += ": " + vehicle.ID
		}
		count, capacities, cost := v.fleetFields(i)
		set.Fields = slices.Concat([]web.Field{count}, capacities, []web.Field{cost})
		if v.onGlobe() && vehicle.DistanceCost == nil {
			set.Hint = "For scale, driving one kilometre costs 1."
		}
		sets = append(sets, set)
	}
	return append(sets, v.variationFieldset())
}

// Revise returns the instance as the posted form has it, or document.Faults. The view's own is
// not changed, and what the form does not show carries over. A revision that replaces something
// which the form could not bring back is to be kept apart, and has a name of its own.
func (v *View) Revise(form url.Values) (revised *routing.Instance, apart bool, err error) {
	in := *v.instance
	posted := &posting{form: form}
	in.Vehicles = slices.Clone(in.Vehicles)
	for i := range in.Vehicles {
		v.reviseVehicle(i, &in.Vehicles[i], posted)
	}
	if in.Variation, apart = v.reviseVariation(posted); apart {
		in.Name = cmp.Or(in.Name, "Untitled") + ", other variation"
	}
	return &in, apart, posted.faults.Err()
}

func (v *View) fleetFields(i int) (count web.Field, capacities []web.Field, cost web.Field) {
	vehicle := v.instance.Vehicles[i]
	count = web.Field{Name: fmt.Sprint("count-", i), Label: "Vehicles", Placeholder: "As needed"}
	if vehicle.Count != nil {
		count.Value = strconv.Itoa(*vehicle.Count)
	}
	for load := range v.loadCount() {
		field := web.Field{Name: fmt.Sprintf("capacity-%d-%d", i, load), Label: "Capacity", Placeholder: "No limit"}
		if name := cmp.Or(v.load(load).Unit, v.load(load).Name); name != "" {
			field.Label += ", " + name
		} else if v.loadCount() > 1 {
			field.Label += fmt.Sprint(" ", load+1)
		}
		if load < len(vehicle.Capacity) {
			field.Value = exact(vehicle.Capacity[load])
		}
		capacities = append(capacities, field)
	}
	cost = web.Field{Name: fmt.Sprint("cost-", i), Label: "Cost per vehicle", Value: exact(vehicle.FixedCost), Placeholder: "0"}
	return count, capacities, cost
}

// loadCount is how many loads the instance has. With none there is no capacity to ask for.
func (v *View) loadCount() int {
	count := len(v.instance.Loads)
	for _, vehicle := range v.instance.Vehicles {
		count = max(count, len(vehicle.Capacity))
	}
	for _, stop := range v.instance.Stops {
		count = max(count, len(stop.Demand), len(stop.Pickup))
	}
	return count
}

func (v *View) reviseVehicle(i int, vehicle *routing.Vehicle, posted *posting) {
	count, capacities, cost := v.fleetFields(i)
	if len(v.instance.Vehicles) > 1 {
		posted.about = " (" + vehicle.ID + ")"
		defer func() { posted.about = "" }()
	}
	vehicle.Count = nil
	isCount := func(x float64) bool { return x >= 1 && x <= 1e6 && x == math.Trunc(x) }
	if x, ok := posted.number(count, isCount, "give a whole number from 1, or leave it empty for as many as needed"); ok {
		vehicle.Count = new(int(x))
	}
	vehicle.Capacity = nil
	for _, field := range capacities {
		if x, ok := posted.number(field, func(x float64) bool { return x > 0 }, "give a number above 0, such as 1200 or 7.5"); ok {
			vehicle.Capacity = append(vehicle.Capacity, x)
		}
	}
	empty := func(field web.Field) bool { return posted.text(field) == "" }
	if first := slices.IndexFunc(capacities, empty); first >= 0 && len(vehicle.Capacity) > 0 {
		posted.refuse(capacities[first], "it is empty: give every capacity of this vehicle, or none")
	}
	vehicle.FixedCost, _ = posted.number(cost, func(x float64) bool { return x >= 0 }, "give a number from 0, such as 40 or 62.50")
}

// exact writes a number so that reading it back changes nothing.
func exact(x float64) string { return strconv.FormatFloat(x, 'f', -1, 64) }

// A posting reads a posted form, and gathers its faults under the fields' labels.
type posting struct {
	form   url.Values
	faults document.Faults
	// about follows a label that several fields share.
	about string
}

// text is what was typed. A field that was not posted keeps its value.
func (p *posting) text(field web.Field) string {
	if !p.form.Has(field.Name) {
		return field.Value
	}
	return strings.TrimSpace(p.form.Get(field.Name))
}

// number reports false for a field that is empty or at fault. The instance's own value is never at fault.
func (p *posting) number(field web.Field, valid func(float64) bool, remedy string) (float64, bool) {
	text := p.text(field)
	if text == "" {
		return 0, false
	}
	x, err := strconv.ParseFloat(text, 64)
	if text != field.Value && (err != nil || math.IsInf(x, 0) || !valid(x)) {
		p.refuse(field, document.Quote(text)+" cannot be used: "+remedy)
		return 0, false
	}
	return x, true
}

func (p *posting) refuse(field web.Field, message string) {
	p.faults.Add(field.Label+p.about, "%s", message)
}
