package inventory

import (
	"fmt"
	"maps"
	"math"
	"slices"

	"github.com/hedgeroute/hedgeroute/internal/solver"
	"github.com/hedgeroute/hedgeroute/internal/solver/document"
	"github.com/hedgeroute/hedgeroute/internal/solver/internal/pool"
	"github.com/hedgeroute/hedgeroute/internal/solver/internal/refill"
)

// Describe says what the instance is, and warns of clients who must run dry.
func (in *Instance) Describe() solver.Description {
	d := solver.Description{
		Kind: Kind, Name: in.Name, Size: document.Count(len(in.Clients), "client") + ", " + document.Count(in.Periods, "period"),
		Currency: in.Currency, Seconds: in.defaultSeconds(),
	}
	if in.Validate() == nil {
		d.Warnings = in.model().warnings()
	}
	return d
}

// defaultSeconds grows with the size: 2 s for 10 clients over 3 periods, 10 s for 50 over 6, and
// twice that where there is a pool to fill.
func (in *Instance) defaultSeconds() float64 {
	seconds := min(60, max(2, math.Round(float64(len(in.Clients)*in.Periods)/30)))
	if in.TimeLimit != nil {
		return 2 * seconds
	}
	return seconds
}

func (m *model) warnings() (warnings []string) {
	const mostNamed = 5
	dry := 0
	for i, s := range m.certainShortfalls() {
		if s.amounts == nil {
			continue
		}
		if dry++; dry <= mostNamed {
			warnings = append(warnings, fmt.Sprintf("Whatever the plan, client %s %s. %s", document.Quote(m.Clients[i].ID), m.runsDry(m.Clients[i], s.amounts), s.remedy))
		}
	}
	if dry > mostNamed {
		warnings = append(warnings, fmt.Sprintf("The same goes for %s, which every plan names.", document.Count(dry-mostNamed, "more client")))
	}
	if shortage := m.jointShortage(); shortage != "" {
		warnings = append(warnings, shortage)
	}
	return warnings
}

// jointShortage names the first period by which the clients together need more than can have been brought.
func (m *model) jointShortage() string {
	used := make([]float64, len(m.Clients))
	supply := document.ValueOr(m.Supplier.Stock, math.Inf(1))
	for t := range m.Periods {
		need, carried := 0.0, float64((t+1)*m.Vehicles.Size())*m.capacity()
		for i, c := range m.Clients {
			used[i] += c.Use.At(t)
			need += max(0, used[i]+c.Reserve-c.Stock)
		}
		const text = "Whatever the plan, some clients go short: by period %d they need %s, which is %s more than %s."
		if supply += m.Supplier.Output.At(t); need > min(supply, carried)+refill.Tolerance && supply < carried {
			return fmt.Sprintf(text, t+1, m.quantity(need), m.quantity(need-supply), "the supplier has. Raise its stock or output")
		} else if need > carried+refill.Tolerance {
			return fmt.Sprintf(text, t+1, m.quantity(need), m.quantity(need-carried), "the vehicles can carry. Add a vehicle, or raise the capacity")
		}
	}
	return ""
}

// Methods lists the names that Options.Method may have.
func Methods() []string { return append([]string{"auto"}, slices.Sorted(maps.Keys(published))...) }

// Check reports options that the instance cannot honour.
func (in *Instance) Check(options solver.Options) error {
	if err := options.Validate(); err != nil {
		return err
	}
	faults := pool.Unhonoured(options, Kind, "method", "levels", "reliability", "bound")
	if method, known := published[options.Method]; known {
		method.check(in, options, &faults)
	} else if options.Method != "" && options.Method != "auto" {
		faults.Unknown("method", options.Method, Methods())
	} else if options.Bound {
		faults.Add("bound", "auto proves only small cases, and does that unasked: leave this out, or use the naive method")
	}
	const neverLate = "no tour is late without a time_limit: add one to the instance, or leave this out"
	if in.TimeLimit == nil && slices.ContainsFunc(options.Levels, func(level float64) bool { return level > 0 }) {
		faults.Add("levels", neverLate)
	}
	if in.TimeLimit == nil && options.Reliability > 0 {
		faults.Add("reliability", neverLate)
	}
	return faults.Err()
}
