package solver

import "github.com/hedgeroute/hedgeroute/internal/solver/document"

// Check reports what keeps a pool, which may be nil, from being evaluated for an instance of a kind.
// The layouts are for the kind to check.
func (p *Pool) Check(kind string) error {
	if p == nil || len(p.Plans) == 0 {
		return document.Refuse("plans", "there are none: give at least one plan")
	}
	if p.Kind != "" && p.Kind != kind {
		return document.Refuse("kind", "the plans are of kind %q and the instance of kind %q: give the instance that they were made for", p.Kind, kind)
	}
	var faults document.Faults
	if p.Recommended < 0 || p.Recommended >= len(p.Plans) {
		faults.Add("recommended", "there is no plan %d: give 0 to %d", p.Recommended, len(p.Plans)-1)
	}
	checkLevel := func(field string, level float64) {
		if !(level >= 0 && level <= 1) {
			faults.Add(field, "%g is out of range: give a level from 0 to 1", level)
		}
	}
	for i, level := range p.Levels {
		checkLevel(document.Index("levels", i), level)
	}
	for i, plan := range p.Plans {
		checkLevel(document.Index("plans", i)+".level", plan.Level)
	}
	return faults.Err()
}
