package arcview

import (
	"slices"

	"github.com/hedgeroute/hedgeroute/internal/solver/arc"
	"github.com/hedgeroute/hedgeroute/internal/web"
	"github.com/hedgeroute/hedgeroute/internal/web/words"
)

// RiskyShare is the share of days on which a vehicle must run short in a street for that to be marked.
const RiskyShare = 0.02

// The types below are what static/js/street-map.js draws. An atlas is sent once; plans refer to its streets by position.

type atlas struct {
	Kind  string `json:"kind"`
	Globe bool   `json:"globe"`
	Tiles string `json:"tiles"`
	// Points are two corners of the room that the depot and the streets to serve take.
	Points  [2][2]float64 `json:"points"`
	Depot   int           `json:"depot"`
	Nodes   []mapNode     `json:"nodes"`
	Streets []mapStreet   `json:"streets"`
	// Numbered asks for the nodes' ids on the map, where nothing else tells them apart.
	Numbered bool `json:"numbered"`
}

type mapNode struct {
	ID   string     `json:"id"`
	Name string     `json:"name,omitempty"`
	At   [2]float64 `json:"at"`
}

type mapStreet struct {
	ID       string       `json:"id"`
	Name     string       `json:"name"`
	About    string       `json:"about"`
	Line     [][2]float64 `json:"line"`
	Required bool         `json:"required,omitempty"`
	OneWay   bool         `json:"oneWay,omitempty"`
}

type mapPlan struct {
	Routes []mapRoute `json:"routes"`
	// Risks and Unserved have a note for some streets.
	Risks    map[int]string `json:"risks"`
	Unserved map[int]string `json:"unserved"`
	// Changed, in the view of differences, are the streets that changed route.
	Changed []int `json:"changed,omitzero"`
	// Atlas is set for a plan of another run, whose depot may differ.
	Atlas *atlas `json:"atlas,omitempty"`
}

// A mapRoute counts streets from 1, and has the negative for one that is driven from its end to its start.
type mapRoute struct {
	Match  int   `json:"match"`
	Served []int `json:"served"`
	Passed []int `json:"passed"`
}

func (v *View) atlas() *atlas {
	in, depot := v.instance, v.Point(v.instance.Depot)
	a := &atlas{Kind: arc.Kind, Globe: v.OnGlobe(), Tiles: v.under.Tiles, Depot: v.nodes[in.Depot], Points: [2][2]float64{depot, depot}, Numbered: !v.OnGlobe()}
	for _, node := range in.Nodes {
		a.Nodes = append(a.Nodes, mapNode{node.ID, node.Name, v.Point(node.ID)})
	}
	for i, line := range v.lines() {
		street := &in.Streets[i]
		about := "Costs " + v.Cost(street.Cost)
		if street.NeedsService() {
			about += " · demand " + v.Amount(street.Demand)
		}
		if street.OneWay {
			about += " · one-way"
		}
		a.Streets = append(a.Streets, mapStreet{street.ID, title(street), about, line, street.NeedsService(), street.OneWay})
		for _, point := range line {
			for axis := 0; axis < len(point) && (street.NeedsService() || !v.OnGlobe()); axis++ {
				a.Points[0][axis], a.Points[1][axis] = min(a.Points[0][axis], point[axis]), max(a.Points[1][axis], point[axis])
			}
		}
	}
	return a
}

// backdrop leaves out the extract's streets where they are of somewhere else.
func (v *View) backdrop() web.Backdrop {
	if !v.OnGlobe() {
		return web.Backdrop{}
	}
	depot := v.Point(v.instance.Depot)
	return v.under.At(depot[0], depot[1])
}

func (v *View) hasOneWays() bool {
	return slices.ContainsFunc(v.instance.Streets, func(s arc.Street) bool { return s.OneWay })
}

func (v *View) hasOthers() bool {
	return slices.ContainsFunc(v.instance.Streets, func(s arc.Street) bool { return !s.NeedsService() })
}

func (b *bench) drawing(s side) mapPlan {
	v, drawn := s.view, mapPlan{Routes: []mapRoute{}, Risks: map[int]string{}, Unserved: map[int]string{}}
	if s.Guest {
		drawn.Atlas = v.atlas()
	}
	for i, route := range s.routes {
		line := mapRoute{Match: s.matches[i], Served: []int{}, Passed: []int{}}
		for _, step := range route.Walk {
			number := v.streets[step.Street] + 1
			if step.ShortRisk >= RiskyShare {
				drawn.Risks[number-1] = "Short on " + words.Share(step.ShortRisk) + " of days"
			}
			if step.From != v.Street(step.Street).From {
				number = -number
			}
			if step.Serve {
				line.Served = append(line.Served, number)
			} else {
				line.Passed = append(line.Passed, number)
			}
		}
		drawn.Routes = append(drawn.Routes, line)
	}
	for _, left := range s.Get().Unserved {
		drawn.Unserved[v.streets[left.Stop]] = left.Message
	}
	if b.c.View() == web.DifferencesView && len(b.sides) > 1 {
		drawn.Changed = []int{}
		for _, moved := range b.moved {
			if i, known := v.streets[moved.id]; known {
				drawn.Changed = append(drawn.Changed, i)
			}
		}
	}
	return drawn
}
