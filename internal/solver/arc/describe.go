package arc

import (
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/hedgeroute/hedgeroute/internal/solver"
	"github.com/hedgeroute/hedgeroute/internal/solver/document"
)

// Describe says what a valid instance is, and warns of streets that no plan can serve.
func (in *Instance) Describe() solver.Description {
	return solver.Description{
		Kind: Kind, Name: in.Name, Size: document.Count(len(in.required()), "street"), Currency: in.Currency,
		Seconds: in.defaultSeconds(), Warnings: in.warnings(),
	}
}

// defaultSeconds grows with the size: 3 s for 150 streets, 20 s for 1,000, and at most 2 minutes.
func (in *Instance) defaultSeconds() float64 {
	return min(120, max(3, math.Round(float64(len(in.required()))/50)))
}

// namesShown is how many streets a sentence names.
const namesShown = 5

func (in *Instance) warnings() (warnings []string) {
	g, barred := newGraph(in), map[string][]string{}
	var demand float64
	for _, street := range in.required() {
		if reason, _ := g.obstacle(street); reason != "" {
			barred[reason] = append(barred[reason], in.Streets[street].title())
		} else {
			demand += in.Streets[street].Demand
		}
	}
	if names := barred[noWay]; names != nil {
		warnings = append(warnings, "Streets with no way from the depot and back will be left out: "+document.Some(names, namesShown, ", ")+
			". Add the streets that lead there, or check which are one-way.")
	}
	if names := barred[tooLarge]; names != nil {
		warnings = append(warnings, fmt.Sprintf("Streets with a demand above the capacity of %s will be left out: %s. Split them, or raise the capacity.",
			in.sayLoad(in.capacity()), document.Some(names, namesShown, ", ")))
	}
	if in.Vehicles != nil {
		if room := float64(*in.Vehicles) * in.capacity(); demand > room+tolerance {
			warnings = append(warnings, fmt.Sprintf("The demands add up to %s and the fleet carries %s, so some streets will be left out. Add vehicles or capacity.",
				in.sayLoad(demand), in.sayLoad(room)))
		}
	}
	if limit := in.SoftLimit; limit != nil && !limit.Hard && limit.MaxPenalty == nil && limit.RouteCost > 50*DefaultMaxPenalty {
		warnings = append(warnings, fmt.Sprintf("A route over the soft limit of %s pays at most %s, which is too little to keep it short. Set the penalty's constants, or make the limit hard.",
			in.sayCost(limit.RouteCost), in.sayCost(DefaultMaxPenalty)))
	}
	return warnings
}

// title names a street in a sentence: by its id, and by its name or else its ends.
func (s Street) title() string {
	if s.Name != "" {
		return fmt.Sprintf("%s (%.60s)", document.Quote(s.ID), s.Name)
	}
	return fmt.Sprintf("%s (%.60s to %.60s)", document.Quote(s.ID), s.From, s.To)
}

func sayAmount(amount float64, unit string) string {
	return strings.TrimSpace(strconv.FormatFloat(math.Round(amount*1e6)/1e6, 'f', -1, 64) + " " + unit)
}

func (in *Instance) sayLoad(load float64) string { return sayAmount(load, in.Unit) }
func (in *Instance) sayCost(cost float64) string {
	return sayAmount(math.Round(cost*1000)/1000, in.Currency)
}
