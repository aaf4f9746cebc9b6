package frames

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/a-h/templ"

	"github.com/hedgeroute/hedgeroute/internal/solver/routing"
	"github.com/hedgeroute/hedgeroute/internal/web"
)

// mostListed keeps the page of a plan with very many stops light. The maps and the exports have them all.
const mostListed = 300

// A Bench is the plans that a run's page compares. Its Switch and Detail are what web.View's Bench returns.
type Bench struct {
	// Contrast is for kinds whose plans do not choose the frames of a visit. In the view of differences it
	// stands for the list of the stops that changed frame.
	Contrast templ.Component

	c *web.Comparison
	// sides ends with the selected plan.
	sides []side
}

type side struct {
	web.Side
	plan Plan
	// matches has a number for each route of each frame, which it shares with its match in the other plan.
	matches [][]int
}

// NewBench asks for the frames of each side. Those of another run are of its own instance, whose view is side.Of.Shown.
func NewBench(c *web.Comparison, planOf func(side web.Side) Plan) *Bench {
	b := &Bench{c: c}
	for _, s := range c.Sides() {
		b.sides = append(b.sides, side{Side: s, plan: planOf(s)})
	}
	for k := range b.sides {
		s := &b.sides[k]
		for i, frame := range s.plan.Frames {
			s.matches = append(s.matches, routing.MatchRoutes(b.sides[0].plan.frame(i).asRouting(), frame.asRouting()))
		}
	}
	return b
}

// Selected is the side of the selected plan, and its frames.
func (b *Bench) Selected() (web.Side, []Frame) { return b.selected().Side, b.selected().plan.Frames }

func (b *Bench) selected() side { return b.sides[len(b.sides)-1] }

// longest is the plan with the most frames, and of two alike the selected one.
func (b *Bench) longest() Plan {
	if len(b.sides[0].plan.Frames) > len(b.selected().plan.Frames) {
		return b.sides[0].plan
	}
	return b.selected().plan
}

// picked is the index of the frame that the address names, or else of the selected plan's fullest, or its first with a route.
func (b *Bench) picked() int {
	if number, err := strconv.Atoi(b.c.Address.Get("frame")); err == nil && number >= 1 && number <= len(b.longest().Frames) {
		return number - 1
	}
	frames := b.selected().plan.Frames
	picked := max(0, slices.IndexFunc(frames, func(f Frame) bool { return len(f.Routes) > 0 }))
	for i, frame := range frames {
		if frame.Fill > frames[picked].Fill {
			picked = i
		}
	}
	return picked
}

// routeOf gives the match of each stop's route in one frame.
func (s side) routeOf(frame int) map[string]int {
	matches := map[string]int{}
	for k, route := range s.plan.frame(frame).Routes {
		for _, visit := range route.Visits {
			matches[visit.Stop] = s.matches[frame][k]
		}
	}
	return matches
}

// moved lists the stops that one frame has on different routes in the two plans, or visits in only one.
func (b *Bench) moved(frame int) (ids []string) {
	from, to := b.sides[0].routeOf(frame), b.selected().routeOf(frame)
	for _, stop := range b.selected().plan.Places.Stops {
		before, was := from[stop.ID]
		if after, is := to[stop.ID]; was != is || before != after {
			ids = append(ids, stop.ID)
		}
	}
	return ids
}

// A shift is a stop that the two plans visit in different frames.
type shift struct {
	id, name string
	// frames has each side's, as a list.
	frames [2]string
}

func (b *Bench) shifts() (shifts []shift) {
	from, to, places := b.sides[0].framesOf(), b.selected().framesOf(), b.selected().plan.Places
	for _, stop := range places.Stops {
		if !slices.Equal(from[stop.ID], to[stop.ID]) {
			shifts = append(shifts, shift{stop.ID, Label(stop, places.stop()), [2]string{strings.Join(from[stop.ID], ", "), strings.Join(to[stop.ID], ", ")}})
		}
	}
	return shifts
}

// framesOf gives the names or numbers of the frames in which each stop is visited.
func (s side) framesOf() map[string][]string {
	names := map[string][]string{}
	for i, frame := range s.plan.Frames {
		for id := range s.routeOf(i) {
			names[id] = append(names[id], cmp.Or(frame.Name, strconv.Itoa(i+1)))
		}
	}
	return names
}

func firstOf[T any](all []T) []T { return all[:min(len(all), mostListed)] }
