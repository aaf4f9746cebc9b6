package extract

import (
	"math"
	"slices"

	"github.com/hedgeroute/hedgeroute/internal/roads/ch"
	"github.com/hedgeroute/hedgeroute/internal/roads/geo"
)

// A coordinate is a point in OpenStreetMap's own unit, a ten-millionth of a degree.
type coordinate struct{ Lat, Lon int32 }

const perDegree = 1e7

func coordinateOf(p geo.Point) coordinate {
	return coordinate{int32(math.Round(p.Lat * perDegree)), int32(math.Round(p.Lon * perDegree))}
}

func (c coordinate) point() geo.Point {
	return geo.Point{Lat: float64(c.Lat) / perDegree, Lon: float64(c.Lon) / perDegree}
}

// costOf puts hundredths of a second above decimetres, so that the quickest path wins and then the shortest,
// and one sum gives both.
func costOf(seconds, metres float64) ch.Cost {
	return ch.Cost(math.Round(seconds*100))<<32 | ch.Cost(math.Round(metres*10))
}

func secondsOf(cost ch.Cost) float64 { return float64(cost>>32) / 100 }
func metresOf(cost ch.Cost) float64  { return float64(uint32(cost)) / 10 }

func shareOf(cost ch.Cost, share float64) ch.Cost {
	return costOf(share*secondsOf(cost), share*metresOf(cost))
}

// The directions of a street.
const (
	forward = iota
	backward
)

// A span is a stretch of one of the network's flat lists.
type span struct{ From, To uint32 }

// A street is a piece of a way from one junction to the next. It holds no pointer, so it goes to disk as it is.
type street struct {
	Way int64
	// Cost is by direction, and ch.NoWay where the van may not go.
	Cost [2]ch.Cost
	// Junction is where each direction begins.
	Junction [2]int32
	// Leave and Arrive are the vertices at which each direction begins and ends.
	Leave, Arrive [2]int32
	Line, Name    span
	Class         Class
	NoStopping    bool
}

// A lane is one direction of a street.
type lane int32

func laneOf(street, direction int) lane { return lane(2*street + direction) }

func (l lane) street() int    { return int(l / 2) }
func (l lane) direction() int { return int(l % 2) }
func (l lane) reverse() lane  { return l ^ 1 }

// A builder turns a survey into a network.
type builder struct {
	*survey
	*Network
	// junctionAt is the junction at each of the survey's nodes, plus one; 0 where there is none.
	junctionAt []int32
	junctions  int32
	nameSpans  map[string]span
}

// cutStreets cuts the ways wherever they meet, end, or are barred.
func (b *builder) cutStreets() {
	b.junctionAt, b.nameSpans = make([]int32, len(b.nodes)), map[string]span{}
	for _, w := range b.ways {
		for i := 1; i < len(w.nodes); i++ {
			if from, to := &b.nodes[w.nodes[i-1]], &b.nodes[w.nodes[i]]; from.found && to.found {
				from.uses, to.uses = min(from.uses+1, 9), min(to.uses+1, 9)
			}
		}
	}
	for _, w := range b.ways {
		start := 0
		for i, at := range w.nodes {
			switch n := b.nodes[at]; {
			case !n.found:
				start = i + 1
			case i > start && (n.uses != 2 || n.barrier || i == len(w.nodes)-1 || !b.nodes[w.nodes[i+1]].found):
				b.addStreet(w, w.nodes[start:i+1])
				start = i
			}
		}
	}
}

func (b *builder) addStreet(w way, nodes []int64) {
	s := street{Way: w.id, Class: w.class, NoStopping: w.noStopping, Name: b.nameSpan(w.name)}
	s.Junction = [2]int32{b.junction(nodes[0]), b.junction(nodes[len(nodes)-1])}
	s.Line = span{uint32(len(b.points)), uint32(len(b.points) + len(nodes))}
	b.points = append(b.points, b.nodes[nodes[0]].at)
	var metres, delay float64
	for i, at := range nodes[1:] {
		from, to := b.nodes[nodes[i]], b.nodes[at]
		b.points = append(b.points, to.at)
		metres += from.at.point().Metres(to.at.point())
		delay += (from.delay(w.class) + to.delay(w.class)) / 2 // half on the way in, and half on the way out
	}
	for direction, speed := range w.speed {
		if s.Cost[direction] = ch.NoWay; speed > 0 {
			s.Cost[direction] = costOf(3.6*metres/float64(speed)+delay, metres)
		}
	}
	b.streets = append(b.streets, s)
}

// delay is the seconds lost in passing the node. Main roads have right of way.
func (n node) delay(class Class) float64 {
	switch {
	case n.signal:
		return signalDelay
	case n.uses > 2 && class > Main:
		return crossingDelay
	}
	return 0
}

// junction returns the junction at a node. A barrier is a dead end of its own for each street.
func (b *builder) junction(at int64) int32 {
	if b.junctionAt[at] == 0 || b.nodes[at].barrier {
		b.junctions++
		b.junctionAt[at] = b.junctions
	}
	return b.junctionAt[at] - 1
}

func (b *builder) nameSpan(name string) span {
	if _, known := b.nameSpans[name]; !known {
		b.nameSpans[name] = span{uint32(len(b.names)), uint32(len(b.names) + len(name))}
		b.names = append(b.names, name...)
	}
	return b.nameSpans[name]
}

// A Street is a stretch of road between two junctions, on the main network.
type Street struct {
	// Way is its id in OpenStreetMap.
	Way   int64
	Name  string
	Class Class
	// From and To number its junctions, and Line runs from the one to the other.
	From, To int
	Line     []geo.Point
	Metres   float64
	// Seconds is the drive along the line and against it; +Inf where the van may not go.
	Seconds [2]float64
	// NoStopping marks motorways and tunnels.
	NoStopping bool
}

// Streets returns the streets that reach into an area, down to the given class.
func (n *Network) Streets(area geo.Box, least Class) []Street {
	var found []Street
	n.index.search(area, func(i int) {
		s := &n.streets[i]
		if s.Class > least {
			return
		}
		street := Street{
			Way: s.Way, Name: string(n.names[s.Name.From:s.Name.To]), Class: s.Class, NoStopping: s.NoStopping,
			From: int(s.Junction[forward]), To: int(s.Junction[backward]), Line: n.lineOf(laneOf(i, forward)),
		}
		for direction, cost := range s.Cost {
			if street.Seconds[direction] = math.Inf(1); cost != ch.NoWay {
				street.Seconds[direction], street.Metres = secondsOf(cost), metresOf(cost)
			}
		}
		found = append(found, street)
	})
	return found
}

func (n *Network) coordinatesOf(s *street) []coordinate { return n.points[s.Line.From:s.Line.To] }

func (n *Network) lineOf(l lane) []geo.Point {
	coordinates := n.coordinatesOf(&n.streets[l.street()])
	line := make([]geo.Point, len(coordinates))
	for i, c := range coordinates {
		line[i] = c.point()
	}
	if l.direction() == backward {
		slices.Reverse(line)
	}
	return line
}
