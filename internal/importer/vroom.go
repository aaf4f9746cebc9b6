package importer

import (
	"cmp"
	"fmt"
	"maps"
	"math"
	"slices"

	"github.com/hedgeroute/hedgeroute/internal/solver/document"
	"github.com/hedgeroute/hedgeroute/internal/solver/routing"
)

// A vroom is the reading of a problem for the VROOM solver.
type vroom struct {
	*reading
	in     *routing.Instance
	unused map[string]bool
	// legs is empty where the file has no matrix. depotRows and stopRows are the places' rows in it.
	legs                vroomMatrix
	depotRows, stopRows []int
	depotAt             map[string]string
	taken               map[string]bool
	// skills are those of each vehicle.
	skills [][]int
}

func (r *reading) readVROOM(text string) *routing.Instance {
	v := &vroom{reading: r, unused: map[string]bool{}, depotAt: map[string]string{}, taken: map[string]bool{}}
	v.in = &routing.Instance{Format: document.Format, Kind: routing.Kind, Travel: routing.Travel{Metric: routing.Geo}}
	var file vroomFile
	switch {
	case !v.decode("", "", []byte(text), &file):
		return nil
	case v.unused["unassigned"]:
		r.faults.Add("file", "it is a solution from VROOM: give the problem, which has jobs and vehicles")
	case len(file.Jobs) == 0:
		r.faults.Add("jobs", "there are none: give at least one; shipments from one stop to another cannot be planned")
	case len(file.Vehicles) == 0:
		r.faults.Add("vehicles", "there are none: give at least one")
	case len(file.Jobs) > routing.MaxStops || len(file.Vehicles) > routing.MaxStops:
		r.refuseLength("job")
	}
	if len(r.faults) > 0 {
		return nil
	}
	vehicles, jobs := make([]vroomVehicle, len(file.Vehicles)), make([]vroomJob, len(file.Jobs))
	for i, raw := range file.Vehicles {
		v.decode(document.Index("vehicles", i), "vehicles", raw, &vehicles[i])
	}
	for i, raw := range file.Jobs {
		if v.decode(document.Index("jobs", i), "jobs", raw, &jobs[i]) && jobs[i].ID != nil {
			v.taken[cellOf(jobs[i].ID)] = true
		}
	}
	if v.chooseMatrix(file, vehicles); len(r.faults) > 0 {
		return nil
	}
	v.addVehicles(vehicles)
	for i, job := range jobs {
		v.addJob(document.Index("jobs", i), job)
	}
	v.arrangeLegs()
	v.startAtMidnight()
	if n := len(file.Shipments); n > 0 {
		r.warn("Left out %d %s: a load from one stop to another cannot be planned, only loads from and to a depot.", n, plural(n, "shipment"))
	}
	if slices.ContainsFunc(jobs, func(job vroomJob) bool { return job.Priority != jobs[0].Priority }) {
		r.warn("Priorities do not add up as in VROOM: a stop outweighs any number of lower ones.")
	}
	v.warnOfUnused()
	return v.in
}

func (v *vroom) chooseMatrix(file vroomFile, vehicles []vroomVehicle) {
	profile := cmp.Or(vehicles[0].Profile, "car")
	if slices.ContainsFunc(vehicles, func(other vroomVehicle) bool { return cmp.Or(other.Profile, "car") != profile }) {
		v.warn("The vehicles have several profiles, and all travel as the first does (%s).", document.Quote(profile))
	}
	legs, found := file.Matrices[profile]
	switch {
	case len(file.Matrices) == 0:
		legs.Durations = file.Matrix
	case !found || legs.Durations == nil:
		v.faults.Add("matrices", "it has no durations for the profile %s: add them, or give the vehicles the profile %s",
			document.Quote(profile), document.Quote(slices.Sorted(maps.Keys(file.Matrices))[0]))
	}
	if v.legs = legs; legs.Costs != nil {
		v.unused["matrices.costs"] = true
	}
	if legs.Durations != nil {
		v.faults.Matrix("matrices.durations", legs.Durations, len(legs.Durations))
	}
	if legs.Distances != nil {
		v.faults.Matrix("matrices.distances", legs.Distances, len(legs.Durations))
	}
}

// place reads a position and a row of the matrix, of which the file's metric needs one.
func (v *vroom) place(path string, position []float64, index *int) (p routing.Place, row int) {
	hasMatrix := v.legs.Durations != nil
	switch {
	case position == nil && hasMatrix:
	case len(position) != 2 || math.Abs(position[0]) > 180 || math.Abs(position[1]) > 90:
		v.faults.Add(path, "%v is no position: give [longitude, latitude], and check that they are not swapped", position)
	default:
		p.Lon, p.Lat = &position[0], &position[1]
	}
	if !hasMatrix {
		return p, 0
	}
	if index == nil || *index < 0 || *index >= len(v.legs.Durations) {
		v.faults.Add(path+"_index", "it is missing or past the matrix: give a row from 0 to %d", len(v.legs.Durations)-1)
		return p, 0
	}
	return p, *index
}

// depot returns the id of the depot at a vehicle's start or end, which it adds if it is new.
func (v *vroom) depot(path string, position []float64, index *int) string {
	place, row := v.place(path, position, index)
	key := fmt.Sprint(position, row)
	if v.depotAt[key] == "" {
		place.ID = freeID("depot", v.taken)
		v.depotAt[key], v.in.Depots, v.depotRows = place.ID, append(v.in.Depots, routing.Depot{Place: place}), append(v.depotRows, row)
	}
	return v.depotAt[key]
}

func (v *vroom) windows(path string, spans [][]float64) (windows []routing.Window) {
	for _, span := range spans {
		if len(span) != 2 || span[0] < 0 || span[1] < span[0] {
			v.faults.Add(path, "%v is no window: give [start, end] in seconds, the earlier first", span)
			return nil
		}
		windows = append(windows, routing.Window{span[0], span[1]})
	}
	slices.SortFunc(windows, func(a, b routing.Window) int { return cmp.Compare(a[0], b[0]) })
	return windows
}

func (v *vroom) addJob(path string, job vroomJob) {
	place, row := v.place(path+".location", job.Location, job.Index)
	if place.Name = job.Description; job.ID != nil {
		place.ID = cellOf(job.ID)
	}
	if job.Delivery == nil && job.Pickup == nil {
		job.Delivery = job.Amount
	}
	v.stopRows = append(v.stopRows, row)
	v.in.Stops = append(v.in.Stops, routing.Stop{
		Place: place, Demand: job.Delivery, Pickup: job.Pickup, Parking: job.Setup / 60, Service: job.Service / 60,
		Priority: job.Priority, Windows: v.windows(path+".time_windows", job.Windows), Vehicles: v.skilled(job.Skills),
	})
}

// skilled lists the vehicles that have all of some skills; nil if every one has.
func (v *vroom) skilled(needed []int) (ids []string) {
	if len(needed) == 0 {
		return nil
	}
	for k, has := range v.skills {
		if !slices.ContainsFunc(needed, func(skill int) bool { return !slices.Contains(has, skill) }) {
			ids = append(ids, v.in.Vehicles[k].ID)
		}
	}
	if len(ids) == len(v.skills) {
		return nil
	}
	if ids != nil {
		return ids
	}
	// A type of which there are none keeps the job in the plan, as unserved.
	const nobody = "with-other-skills"
	if len(v.in.Vehicles) == len(v.skills) {
		v.in.Vehicles = append(v.in.Vehicles, routing.Vehicle{ID: nobody, Depot: v.in.Vehicles[0].Depot, Count: new(0)})
		v.warn("Some jobs need skills that no vehicle has, and will be left unserved.")
	}
	return []string{nobody}
}

func (v *vroom) arrangeLegs() {
	rows := slices.Concat(v.depotRows, v.stopRows)
	if v.legs.Durations == nil || len(v.faults) > 0 {
		return
	}
	if len(rows) > maxMatrixPlaces {
		v.faults.Add("matrices", "it is for more than %d places: split the jobs by depot or by region", maxMatrixPlaces)
		return
	}
	arrange := func(legs document.Matrix, per float64) (arranged document.Matrix) {
		for _, from := range rows[:len(rows)*min(1, len(legs))] {
			line := make(document.Row, len(rows))
			for j, to := range rows {
				line[j] = legs[from][to] / per
			}
			arranged = append(arranged, line)
		}
		return arranged
	}
	v.in.Travel = routing.Travel{Metric: routing.Matrix, Time: arrange(v.legs.Durations, 60), Distance: arrange(v.legs.Distances, 1000)}
}

// startAtMidnight turns the windows' seconds into minutes. Unix times count from the midnight, in UTC, before the first of them.
func (v *vroom) startAtMidnight() {
	var windows []*routing.Window
	for k := range v.in.Vehicles {
		if shift := v.in.Vehicles[k].Shift; shift != nil {
			windows = append(windows, shift)
		}
		if rest := v.in.Vehicles[k].Break; rest != nil {
			windows = append(windows, &rest.Window)
		}
	}
	for _, stop := range v.in.Stops {
		for i := range stop.Windows {
			windows = append(windows, &stop.Windows[i])
		}
	}
	const day, earliestUnix, noEnd = 60 * minutesPerDay, 1e8, 4e9
	midnight := math.Inf(1)
	for _, window := range windows {
		for _, seconds := range window {
			if seconds > earliestUnix && seconds < noEnd {
				midnight = min(midnight, day*math.Floor(seconds/day))
			}
		}
	}
	if math.IsInf(midnight, 1) {
		midnight = 0
	} else {
		v.warn("The times are Unix times, and are shown in UTC.")
	}
	for _, window := range windows {
		*window = routing.Window{max(0, window[0]-midnight) / 60, max(0, window[1]-midnight) / 60}
	}
}
