package uncertainty

import (
	"slices"

	"github.com/hedgeroute/hedgeroute/internal/solver/document"
)

// A Source says where one stop of a revised instance takes its uncertainty from.
type Source struct {
	ID string
	// Stop is its index before. A New stop has that of an old one whose spreads it borrows;
	// in history and in demand sets, of which it was no part, it always has its planned Demand.
	Stop   int
	New    bool
	Demand float64
}

// Over returns the variation, which may be nil, for other stops.
func (v *Variation) Over(sources []Source) *Variation {
	if v == nil {
		return nil
	}
	return &Variation{Demand: v.Demand.over(sources), Travel: v.Travel.over(sources), Service: v.Service.over(sources)}
}

func (l *Law) over(sources []Source) *Law {
	if l == nil {
		return nil
	}
	law := *l
	law.CV, law.Spread, law.Days = borrowed(l.CV, sources), borrowed(l.Spread, sources), demandLists(l.Days, sources)
	return &law
}

// Over returns the protection, which may be nil, for other stops. It needs the ids of the stops
// before, and a function that gives a matrix the new places.
func (p *Protection) Over(sources []Source, ids []string, legs func(document.Matrix) document.Matrix) *Protection {
	if p == nil {
		return nil
	}
	revised := &Protection{Demand: p.Demand.over(sources, ids)}
	if p.Cost != nil {
		revised.Cost = new(*p.Cost)
		revised.Cost.Deviation.Each = legs(p.Cost.Deviation.Each)
	}
	if p.Time != nil {
		revised.Time = new(*p.Time)
		revised.Time.Deviation.Each, revised.Time.LatePenalty = legs(p.Time.Deviation.Each), borrowed(p.Time.LatePenalty, sources)
	}
	return revised
}

func (s *DemandSet) over(sources []Source, ids []string) *DemandSet {
	if s == nil {
		return nil
	}
	set := *s
	set.Low, set.High, set.Std = pick(s.Low, sources, planned), pick(s.High, sources, planned), pick(s.Std, sources, nothing)
	set.Scenarios, set.Groups = demandLists(s.Scenarios, sources), s.groupsOver(sources, ids)
	set.Loadings = pick(s.Loadings, sources, func(Source) []float64 { return make([]float64, len(s.Loadings[0])) })
	set.Covariance = pick(s.Covariance, sources, func(Source) []float64 { return make([]float64, len(ids)) })
	for i, row := range set.Covariance {
		set.Covariance[i] = pick(row, sources, nothing)
	}
	if s.Deviation != nil {
		set.Deviation = &document.Numbers{All: s.Deviation.All, Each: pick(s.Deviation.Each, sources, nothing)}
	}
	return &set
}

// groupsOver leaves the stops that stay the room that they had: one that goes takes its low with it.
func (s *DemandSet) groupsOver(sources []Source, ids []string) (groups []Group) {
	if len(s.Groups) == 0 {
		return nil
	}
	gone := make(map[string]float64, len(ids))
	for stop, id := range ids {
		gone[id] = s.Low[stop]
	}
	for _, source := range sources {
		delete(gone, source.ID)
	}
	for _, group := range s.Groups {
		group.Stops = slices.DeleteFunc(slices.Clone(group.Stops), func(id string) bool {
			low, goes := gone[id]
			group.Limit -= low
			return goes
		})
		if len(group.Stops) > 0 {
			groups = append(groups, Group{Stops: group.Stops, Limit: max(0, group.Limit)})
		}
	}
	return groups
}

func planned(source Source) float64 { return source.Demand }
func nothing(Source) float64        { return 0 }

// pick rearranges a list over stops, and asks fresh for the entries of new ones.
func pick[T any](list []T, sources []Source, fresh func(Source) T) []T {
	if list == nil {
		return nil
	}
	picked := make([]T, len(sources))
	for i, source := range sources {
		if picked[i] = list[source.Stop]; source.New {
			picked[i] = fresh(source)
		}
	}
	return picked
}

func borrowed(numbers *document.Numbers, sources []Source) *document.Numbers {
	if numbers == nil {
		return nil
	}
	return &document.Numbers{All: numbers.All, Each: pick(numbers.Each, sources, func(s Source) float64 { return numbers.Each[s.Stop] })}
}

func demandLists(lists [][]float64, sources []Source) (picked [][]float64) {
	for _, list := range lists {
		picked = append(picked, pick(list, sources, planned))
	}
	return picked
}
