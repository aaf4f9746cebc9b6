package solver

import (
	"encoding/json"

	"github.com/hedgeroute/hedgeroute/solver/document"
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

// DecodePool reads a pool document that belongs to the instance. It returns document.Faults.
func DecodePool(data []byte, instance Instance) (*Pool, error) {
	var pool Pool
	var raw struct{ Plans []json.RawMessage }
	for _, target := range []any{&pool, &raw} {
		if err := json.Unmarshal(data, target); err != nil {
			return nil, document.Refuse("", "%v", err)
		}
	}
	for i, plan := range raw.Plans {
		pool.Plans[i].Layout = instance.NewLayout()
		if err := json.Unmarshal(plan, pool.Plans[i].Layout); err != nil {
			return nil, document.Refuse("plans", "%v", err)
		}
	}
	return &pool, nil
}
