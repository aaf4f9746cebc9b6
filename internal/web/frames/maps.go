package frames

import (
	"slices"

	"github.com/hedgeroute/hedgeroute/internal/web"
)

// atlas returns nil unless every place has coordinates.
func (p *Places) atlas() *web.Atlas {
	a := web.NewAtlas(slices.Concat(p.Depots, p.Stops), len(p.Depots), p.Travel, p.Tiles)
	if a == nil {
		return nil
	}
	a.Kind, a.Orders = "frames", make([]string, len(p.Stops))
	copy(a.Orders, p.About)
	labels := p.Labels()
	for i, id := range a.IDs {
		a.Names[i] = labels[id]
	}
	return a
}

// A drawing is what static/js/frame-map.js draws. It has no routes but those of its frames.
type drawing struct {
	web.MapPlan
	Frames []web.MapPlan `json:"frames"`
}

func (b *Bench) drawing(s side) drawing {
	drawn, atlas := drawing{MapPlan: web.NewMapPlan()}, s.plan.Places.atlas()
	if atlas == nil {
		return drawn
	}
	if s.Guest {
		drawn.Atlas = atlas
	}
	index := map[string]int{}
	for place, id := range atlas.IDs {
		index[id] = place
	}
	for i := range s.plan.Frames {
		frame := s.drawFrame(i, index)
		if frame.View = b.c.View(); frame.View == web.DifferencesView {
			frame.Marked = known(index, b.moved(i)...)
		}
		drawn.Frames = append(drawn.Frames, frame)
	}
	return drawn
}

// drawFrame leaves out any id that names no place, as a plan made elsewhere may have.
func (s side) drawFrame(i int, index map[string]int) web.MapPlan {
	drawn, frame := web.NewMapPlan(), s.plan.Frames[i]
	for k, route := range frame.Routes {
		line := web.MapRoute{Match: s.matches[i][k], Path: known(index, route.Path(s.plan.Places)...), Visits: []string{}}
		for _, visit := range route.Visits {
			if _, ok := index[visit.Stop]; ok {
				line.Visits = append(line.Visits, visit.Phrase)
			}
		}
		drawn.Routes = append(drawn.Routes, line)
	}
	for _, mark := range frame.Marks {
		if place, ok := index[mark.Stop]; ok {
			risk := web.MapRisk{MapNote: web.MapNote{Place: place, Text: mark.Text}, Tier: 1}
			if mark.Alarm {
				risk.Tier = 2
			}
			drawn.Risks = append(drawn.Risks, risk)
		}
	}
	for _, left := range s.Get().Unserved {
		if place, ok := index[left.Stop]; ok && !slices.ContainsFunc(s.plan.Frames, func(f Frame) bool { return f.speaksOf(left.Stop) }) {
			drawn.Unserved = append(drawn.Unserved, web.MapNote{Place: place, Text: left.Message})
		}
	}
	return drawn
}

// speaksOf reports whether the frame visits or marks a stop, which then is not simply left out.
func (f Frame) speaksOf(id string) bool {
	return slices.ContainsFunc(f.Marks, func(m Mark) bool { return m.Stop == id }) ||
		slices.ContainsFunc(f.Routes, func(r Route) bool {
			return slices.ContainsFunc(r.Visits, func(v Visit) bool { return v.Stop == id })
		})
}

func known(index map[string]int, ids ...string) (places []int) {
	for _, id := range ids {
		if place, ok := index[id]; ok {
			places = append(places, place)
		}
	}
	return places
}
