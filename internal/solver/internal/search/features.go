package search

import "slices"

// features says which parts of the model a problem uses, so that the rest costs it no time.
type features struct {
	clock       bool // something has to happen in time
	windows     bool // some stop has a window
	manyWindows bool
	timetable   bool // a route's times take more than one window per stop to work out
	cargo       bool // a route's load takes more than one sum to work out
	pickups     bool
	reloads     bool
	priorities  bool
	admission   bool
	maxDistance bool
	turning     bool // stops have two sides

	demandVaries, timeVaries bool
}

func (p *Problem) features() features {
	f := features{turning: p.Streets != nil}
	positive := func(amount float64) bool { return amount > 0 }
	for i := range p.Stops {
		s := &p.Stops[i]
		f.windows = f.windows || s.Windows[0] != Window{0, never}
		f.manyWindows = f.manyWindows || len(s.Windows) > 1
		f.pickups = f.pickups || slices.ContainsFunc(s.Pickup, positive)
		f.cargo = f.cargo || len(s.Demand) > 1
		f.priorities = f.priorities || s.Priority != p.Stops[0].Priority
		f.admission = f.admission || s.Allowed != nil
		f.demandVaries = f.demandVaries || s.DemandFactor.Variance > 0 || s.DemandFactor.Shared != 0
		f.timeVaries = f.timeVaries || s.ServiceFactor.Variance > 0 || s.ServiceFactor.Shared != 0
	}
	for i := range p.Vehicles {
		v := &p.Vehicles[i]
		f.clock = f.clock || v.Finish.Closes < never || v.Reload != nil && v.Reload.Closes < never
		f.timetable = f.timetable || v.PerMinute > 0 || v.MaxDuration < never || v.Break != nil
		f.reloads = f.reloads || v.Reload != nil
		f.admission = f.admission || v.MaxStops < never
		f.maxDistance = f.maxDistance || v.MaxDistance < never
	}
	f.cargo = f.cargo || f.pickups || f.reloads
	f.timetable = f.timetable || f.manyWindows || p.Tolerance > 0 || p.Balance.By == ByDuration
	f.clock = f.clock || f.windows || f.timetable
	f.timeVaries = f.clock && (f.timeVaries || p.TravelFactor != nil)
	return f
}
