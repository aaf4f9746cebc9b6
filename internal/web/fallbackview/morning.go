package fallbackview

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/hedgeroute/hedgeroute/internal/solver/fallback"
	"github.com/hedgeroute/hedgeroute/internal/web"
	"github.com/hedgeroute/hedgeroute/internal/web/frames"
)

// mostLegs keeps the page of a large plan light. The command line and the API take any leg.
const mostLegs = 300

// A morning is the choice between a plan's alternatives, given the legs that the address says are slow.
type morning struct {
	fallback.Morning
	side    web.Side
	address web.Address
	names   []string
	// legs are those that some alternatives drive more often than others. No other can sway the choice.
	legs []leg
	// slow has the keys of the slow legs.
	slow []string
}

// A leg lies between two places. Its key has their positions, such as "0-7".
type leg struct {
	key, name string
	delay     fallback.Delay
	// driven says how often each alternative drives it.
	driven []int
}

func (v *View) morning(side web.Side, alternatives []frames.Frame, address web.Address) morning {
	m, plan := morning{side: side, address: address}, side.Get()
	for _, frame := range alternatives {
		m.names = append(m.names, frame.Name)
	}
	var delays []fallback.Delay
	asked := strings.Split(address.Get("slow"), ".")
	for _, l := range v.legs(alternatives) {
		// A leg that was ticked for another plan may be common to all of this one's. It is listed, so that it can be unticked.
		slow := slices.Contains(asked, l.key)
		if slow {
			m.slow, delays = append(m.slow, l.key), append(delays, l.delay)
		}
		if slow || slices.Min(l.driven) != slices.Max(l.driven) {
			m.legs = append(m.legs, l)
		}
	}
	// The delays are on legs of the instance, so none is refused.
	if chosen, err := v.instance.Choose(plan, delays); err == nil {
		m.Morning = *layoutOf(chosen).Morning
	}
	return m
}

// legs lists all that any alternative drives, by name.
func (v *View) legs(alternatives []frames.Frame) []leg {
	labels, position, found := v.Places.Labels(), map[string]int{}, map[string]leg{}
	for i, place := range slices.Concat(v.Places.Depots, v.Places.Stops) {
		position[place.ID] = i
	}
	for k, alternative := range alternatives {
		for _, route := range alternative.Routes {
			path := route.Path(v.Places)
			for i := 1; i < len(path); i++ {
				from, to := path[i-1], path[i]
				if position[to] < position[from] {
					from, to = to, from
				}
				key := fmt.Sprint(position[from], "-", position[to])
				if _, seen := found[key]; !seen {
					found[key] = leg{key, labels[from] + " – " + labels[to], fallback.Delay{From: from, To: to, Share: 1}, make([]int, len(alternatives))}
				}
				found[key].driven[k]++
			}
		}
	}
	return slices.SortedFunc(maps.Values(found), func(a, b leg) int { return cmp.Or(cmp.Compare(a.name, b.name), cmp.Compare(a.key, b.key)) })
}

func (m morning) isSlow(l leg) bool { return slices.Contains(m.slow, l.key) }

// toggled is the query of the morning with one leg more or less.
func (m morning) toggled(l leg) string {
	keys := slices.DeleteFunc(slices.Clone(m.slow), func(key string) bool { return key == l.key })
	if !m.isSlow(l) {
		keys = append(keys, l.key)
	}
	return m.address.With("slow", strings.Join(keys, "."))
}
