package solver

import (
	"encoding/json"

	"github.com/hedgeroute/hedgeroute/internal/solver/document"
)

// planKeys is a Plan without its methods, so that it marshals in the ordinary way.
type planKeys Plan

// MarshalJSON writes the plan's keys and its layout's in one object.
func (p Plan) MarshalJSON() ([]byte, error) {
	// Scripts loop over both lists, so an empty one is never null.
	p.Unserved = append([]Unserved{}, p.Unserved...)
	p.Violations = append([]Violation{}, p.Violations...)
	shared, err := json.Marshal(planKeys(p))
	if err != nil || p.Layout == nil {
		return shared, err
	}
	own, err := json.Marshal(p.Layout)
	if err != nil {
		return nil, err
	}
	shared[len(shared)-1] = ','
	return append(shared, own[1:]...), nil
}

// DecodePool reads a pool document that belongs to the instance, strictly.
// A plan needs only its layout. It returns document.Faults.
func DecodePool(data []byte, instance Instance) (*Pool, error) {
	parsed, err := document.Parse(data)
	if err != nil {
		return nil, err
	}
	pool := &Pool{Format: document.Format, Kind: instance.Describe().Kind}
	if kind, err := parsed.Kind(); err != nil {
		return nil, err
	} else if kind != "" && kind != pool.Kind {
		return nil, document.Refuse("kind", "the pool is of kind %s and the instance of kind %q: give the pool made for this instance",
			document.Quote(kind), pool.Kind)
	}
	var list struct {
		Plans []document.Value `json:"plans"`
	}
	faults := parsed.Decode(&list, pool)
	pool.Plans = make([]Plan, len(list.Plans))
	for i, plan := range list.Plans {
		pool.Plans[i].Layout = instance.NewLayout()
		faults = append(faults, plan.Decode(&pool.Plans[i], pool.Plans[i].Layout)...)
	}
	if len(pool.Plans) == 0 {
		faults.Add("plans", "there are none: give at least one")
	} else if pool.Recommended < 0 || pool.Recommended >= len(pool.Plans) {
		faults.Add("recommended", "there is no plan %d: give 0 to %d", pool.Recommended, len(pool.Plans)-1)
	}
	if err := faults.Err(); err != nil {
		return nil, err
	}
	return pool, nil
}
