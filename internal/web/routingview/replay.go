package routingview

import (
	"cmp"
	"math"
	"slices"
	"strconv"

	"github.com/hedgeroute/hedgeroute/internal/solver/routing"
	"github.com/hedgeroute/hedgeroute/internal/web"
	"github.com/hedgeroute/hedgeroute/internal/web/words"
)

// A replay is one simulated day, for each side.
type replay struct {
	// day counts from 1, as in the address. It is 0 if no day is bad.
	day    int
	offers []offer
	// next is another bad day, or 0.
	next     int
	from, to float64
	stories  []story
}

// An offer is a day worth watching.
type offer struct {
	label string
	day   int
}

// A story is how the day went for one side.
type story struct {
	// tracks has a list of frames for each route.
	tracks  [][]frame
	mishaps []mishap
	cost    float64
}

// A frame is a time, and where on its route's path the vehicle then is.
type frame [2]float64

// A mishap is something that went wrong: "late", "short" or "overtime".
type mishap struct {
	At    float64 `json:"at"`
	Place int     `json:"place"`
	Kind  string  `json:"kind"`

	stop, clock, text string
	route             routeTag
}

func newReplay(c *web.Comparison, sides []side) *replay {
	r := &replay{from: math.Inf(1), to: math.Inf(-1)}
	var inquiries []*routing.Inquiry
	var bad []int
	for _, s := range sides {
		// A third of the days that there is time for has enough bad ones to choose from, or else the plan hardly has any.
		inquiry, days := s.inquire()
		found := inquiry.Diagnose(days / 3).BadDays
		if len(found) == 0 {
			found = inquiry.Diagnose(days).BadDays
		}
		if len(found) > 0 {
			r.offers = append(r.offers, offer{"Typical bad day: " + s.Name(), found[len(found)/2] + 1})
		}
		if worst := len(found) - 1; s.Role == "selected" && worst > len(found)/2 {
			r.offers = append(r.offers, offer{"Very bad day: " + s.Name(), found[worst] + 1})
		}
		inquiries, bad = append(inquiries, inquiry), append(bad, found...)
	}
	if len(bad) == 0 {
		return r
	}
	if r.day, _ = strconv.Atoi(c.Address.Get("day")); r.day < 1 {
		r.day = r.offers[0].day
	}
	slices.Sort(bad)
	after, _ := slices.BinarySearch(bad, r.day)
	r.next = bad[after%len(bad)] + 1
	for i, s := range sides {
		drives := inquiries[i].Day(r.day - 1)
		r.stories = append(r.stories, s.story(drives))
		for j, drive := range drives {
			r.from, r.to = min(r.from, math.Floor(departure(s.routes[j]))), max(r.to, math.Ceil(drive.End))
		}
	}
	return r
}

func (s side) story(drives []routing.Drive) story {
	told, v := story{mishaps: []mishap{}}, s.view
	for i, drive := range drives {
		path := v.path(s.routes[i])
		track := []frame{{departure(s.routes[i]), 0}}
		stand := func(at float64, index int) { track = append(track, frame{math.Round(100*at) / 100, float64(index)}) }
		note := func(at float64, index int, kind, text string) {
			told.mishaps = append(told.mishaps, mishap{at, path[index], kind, v.places[path[index]].ID, v.Clock(at), text, s.tag(i)})
		}
		for j, call := range drive.Calls {
			name := label(v.places[path[j+1]])
			stand(call.Arrive, j+1)
			if call.Late > 0 {
				note(call.Start, j+1, "late", v.Duration(max(1, call.Late))+" late at "+name)
			}
			if call.Short {
				note(call.Start, j+1, "short", "Short at "+name+": "+v.Duration(call.Refill)+" to the depot and back")
				stand(call.Start, j+1)
				stand(call.Start+call.Refill/2, 0)
				stand(call.Start+call.Refill, j+1)
			}
			stand(call.Leave, j+1)
		}
		if drive.Overtime > 0 {
			note(drive.End, len(path)-1, "overtime", "Ends "+v.Duration(max(1, drive.Overtime))+" after its shift")
		}
		told.tracks, told.cost = append(told.tracks, track), told.cost+drive.Cost
	}
	slices.SortStableFunc(told.mishaps, func(a, b mishap) int { return cmp.Compare(a.At, b.At) })
	return told
}

func (s story) verdict() string {
	if len(s.mishaps) == 0 {
		return "A good day"
	}
	return words.Count(len(s.mishaps), "thing") + " went wrong"
}
