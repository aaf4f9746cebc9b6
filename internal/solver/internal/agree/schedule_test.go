package agree

import (
	"math"
	"reflect"
	"testing"
)

var never = math.Inf(1)

// driving is a day of one route, with the same gap before each stop and after the last.
func driving(gap float64, stops ...int32) Day {
	route := Route{Stops: stops, Finish: never, Gaps: []float64{gap}}
	for range stops {
		route.Gaps = append(route.Gaps, gap)
	}
	return Day{Routes: []Route{route}}
}

func TestScheduleFindsTheEarliestStarts(t *testing.T) {
	narrow := []Stop{{Width: 2}, {Width: 2}}
	hurried := driving(1, 0, 1)
	hurried.Routes[0].Finish = 18
	for name, c := range map[string]struct {
		problem Problem
		days    []Day
		// want has each day's starts, and is nil if the days cannot agree.
		want [][]float64
	}{
		"near enough":       {Problem{Stops: narrow}, []Day{driving(9, 0, 1), driving(10, 0, 1)}, [][]float64{{9, 18}, {10, 20}}},
		"too early":         {Problem{Stops: narrow}, []Day{driving(1, 0, 1), driving(10, 0, 1)}, nil},
		"held back":         {Problem{Stops: narrow, Waiting: true}, []Day{driving(1, 0, 1), driving(10, 0, 1)}, [][]float64{{8, 18}, {10, 20}}},
		"back too late":     {Problem{Stops: narrow, Waiting: true}, []Day{hurried, driving(10, 0, 1)}, nil},
		"opposite and near": {Problem{Stops: narrow, Waiting: true}, []Day{driving(2, 0, 1), driving(2, 1, 0)}, [][]float64{{2, 4}, {2, 4}}},
		"opposite and far":  {Problem{Stops: narrow, Waiting: true}, []Day{driving(2.1, 0, 1), driving(2.1, 1, 0)}, nil},
		"a later option": {
			Problem{Stops: []Stop{{Options: []Window{{Opens: 0, Closes: 7}, {Opens: 14, Closes: 22}}}}, Waiting: true},
			[]Day{driving(3, 0), driving(9, 0)}, [][]float64{{14}, {14}},
		},
		"past every option": {Problem{Stops: []Stop{{Options: []Window{{Opens: 0, Closes: 7}}}}, Waiting: true}, []Day{driving(9, 0)}, nil},
		"later hours": {
			Problem{Stops: []Stop{{Width: 2, Hours: []Window{{Opens: 0, Closes: 5}, {Opens: 20, Closes: 30}}}}, Waiting: true},
			[]Day{driving(3, 0), driving(9, 0)}, [][]float64{{20}, {20}},
		},
	} {
		timing, agreed := c.problem.Schedule(c.days)
		var got [][]float64
		for d := 0; agreed && d < len(c.days); d++ {
			got = append(got, timing.Starts[d][0])
		}
		if !reflect.DeepEqual(got, c.want) {
			t.Errorf("%s: got %v, want %v", name, got, c.want)
		}
	}
}

// The thesis's routes 1-2-3 and 4-1-2 pass every test on pairs of paths, yet no windows suit both.
func TestScheduleRejectsTheThesisRoutes(t *testing.T) {
	p := Problem{Waiting: true}
	for _, hours := range []Window{{Opens: 0, Closes: 6}, {Opens: 0, Closes: 6}, {Opens: 3, Closes: 4}, {Opens: 4, Closes: 5}} {
		p.Stops = append(p.Stops, Stop{Width: 1, Hours: []Window{hours}})
	}
	if _, agreed := p.Schedule([]Day{driving(1, 0, 1, 2), driving(1, 3, 0, 1)}); agreed {
		t.Error("they agree")
	}
	if _, agreed := p.Schedule([]Day{driving(1, 0, 1, 2), driving(1, 0, 1, 3)}); !agreed {
		t.Error("with 4 served last, they do not agree")
	}
}

func TestARouteLeavesLaterToKeepToItsLongest(t *testing.T) {
	p, day := Problem{Stops: make([]Stop, 2), Waiting: true}, driving(10, 0, 1)
	day.Routes[0].Longest = 35
	windows := []Window{{Closes: never}, {Opens: 100, Closes: never}}
	if timing, fits := p.Earliest([]Day{day}, windows); !fits || !reflect.DeepEqual(timing.Starts[0][0], []float64{85, 100}) {
		t.Errorf("the starts are %v, and fit: %t", timing.Starts, fits)
	}
	if windows[0].Closes = 84; p.Fits(day, windows) {
		t.Error("a route of 36 minutes fits")
	}
}

func TestSlackRunsFromBothEnds(t *testing.T) {
	p, route := Problem{Stops: []Stop{{}, {Hours: []Window{{Opens: 30, Closes: 70}}}, {}}, Waiting: true}, driving(10, 0, 1, 2).Routes[0]
	route.Finish = 100
	earliest, latest := p.Slack(route, []Window{{Opens: 15, Closes: 50}, {Closes: never}, {Closes: never}})
	if !reflect.DeepEqual(earliest, []float64{15, 30, 40}) || !reflect.DeepEqual(latest, []float64{50, 70, 90}) {
		t.Errorf("from %v to %v", earliest, latest)
	}
}

func TestLeewayIsWithinTheWidthOfEveryOtherDay(t *testing.T) {
	p := Problem{Stops: []Stop{{Width: 5}, {Width: 5}}, Waiting: true}
	windows, agreed := p.Leeway([]Day{driving(10, 0), driving(13, 0), driving(11, 0, 1)}, 2)
	if want := []Window{{Opens: 8, Closes: 15}, {Closes: never}}; !agreed || !reflect.DeepEqual(windows, want) {
		t.Errorf("the windows are %v", windows)
	}
}
