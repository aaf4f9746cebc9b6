package facilityview

import (
	"math"

	"github.com/hedgeroute/hedgeroute/internal/solver/facility"
	"github.com/hedgeroute/hedgeroute/internal/web/graphmap"
)

// layOut places a network's nodes, by their ids. Most nodes are often leaves, which would hide
// how the others are joined: they are left out at first, and then stand closely around their hub.
func layOut(links []facility.Link) map[string]point {
	degrees := map[string]int{}
	for _, link := range links {
		degrees[link[0]]++
		degrees[link[1]]++
	}
	numbers, leaves := map[string]int{}, map[string][]string{}
	number := func(id string) int {
		if _, known := numbers[id]; !known {
			numbers[id] = len(numbers)
		}
		return numbers[id]
	}
	var core []graphmap.Link
	for _, link := range links {
		hub, other := link[0], link[1]
		if degrees[hub] == 1 {
			hub, other = other, hub
		}
		if from := number(hub); degrees[other] == 1 {
			leaves[hub] = append(leaves[hub], other)
		} else {
			core = append(core, graphmap.Link{From: from, To: number(other)})
		}
	}
	placed, points := graphmap.Place(len(numbers), core), map[string]point{}
	for hub, node := range numbers {
		x, y := placed[node][0], placed[node][1]
		points[hub] = point{brief(y), brief(x)}
		for i, leaf := range leaves[hub] {
			const goldenAngle = 2.39996
			sin, cos := math.Sincos(float64(node+i) * goldenAngle)
			reach := graphmap.Unit * (0.2 + 0.25*math.Sqrt(float64(i+1)/float64(len(leaves[hub]))))
			points[leaf] = point{brief(y + reach*sin), brief(x + reach*cos)}
		}
	}
	return points
}
