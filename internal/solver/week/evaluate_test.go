package week

import (
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/hedgeroute/hedgeroute/internal/solver"
	"github.com/hedgeroute/hedgeroute/internal/solver/routing"
)

// weekOf has one route a day. Each letter is an order.
func weekOf(days ...string) *Layout {
	layout := &Layout{Days: make([]Day, len(days)), Reserved: map[string]int{"small2": 2, "small3": 3, "small4": 4, "large2": 2, "large3": 4}}
	for d, orders := range days {
		if orders != "" {
			layout.Days[d].Routes = []routing.Route{{Vehicle: "van", Stops: strings.Split(orders, "")}}
		}
	}
	return layout
}

func robustWeek(change func(*Layout)) *Layout {
	layout := weekOf("ac", "d", "b", "")
	change(layout)
	return layout
}

func asLower(layout *Layout) *Layout {
	layout.Model, layout.Reserved = Lower, nil
	return layout
}

func evaluate(t *testing.T, in *Instance, level float64, layout *Layout) (solver.Plan, error) {
	pool, err := in.Evaluate(t.Context(), &solver.Pool{Plans: []solver.Plan{{Level: level, Layout: layout}}}, solver.Options{Days: 20})
	if err != nil {
		return solver.Plan{}, err
	}
	return pool.Plans[0], nil
}

func TestEvaluateByHand(t *testing.T) {
	given := weekOf("ac", "d", "b", "")
	plan, err := evaluate(t, fourOrders(), 1, given)
	if err != nil || !sound(plan) || plan.Cost != 88 || len(plan.Notes) > 0 {
		t.Fatalf("got %+v, %v", plan, err)
	}
	// Cost, load and room kept. The two orders for day 2 share a cap, and those for day 4 do not.
	for d, want := range [][3]float64{{40, 3, 0}, {24, 1, 3}, {24, 3, 1}, {0, 0, 4}} {
		if got := plan.Layout.(*Layout).Days[d]; [3]float64{got.Cost, got.Load, got.Kept} != want || got.Capacity != 4 {
			t.Errorf("day %d is %+v, want %v", d+1, got, want)
		}
	}
	if !reflect.DeepEqual(given, weekOf("ac", "d", "b", "")) {
		t.Error("the given plan was changed")
	}
}

func TestEvaluateFindsWhatIsBroken(t *testing.T) {
	for _, c := range []struct {
		name   string
		level  float64
		layout *Layout
		want   []string
	}{
		{"too late", 0, weekOf("ac", "d", "", "b"), []string{"days"}},
		{"twice", 0, weekOf("ac", "ad", "b", ""), []string{"served_twice"}},
		{"overloaded", 0, weekOf("a", "bc", "d", ""), []string{"capacity"}},
		{"left out", 0, weekOf("a", "d", "b", ""), []string{"no_room"}},
		{"no room", 1, weekOf("ac", "b", "d", ""), []string{"room"}},
		{"room for a third", 0.33, weekOf("ac", "b", "d", ""), nil},
		{"no day reserved", 1, robustWeek(func(l *Layout) { delete(l.Reserved, "small4") }), []string{"reserved"}},
		{"reserved on a full day", 1, robustWeek(func(l *Layout) { l.Reserved["large2"] = 3 }), []string{"room"}},
		{"lower, with an idle first day", 1, asLower(weekOf("", "ab", "cd", "")), []string{"room"}},
		{"lower, for a quarter of each order", 0.25, asLower(weekOf("", "ab", "cd", "")), nil},
	} {
		plan, err := evaluate(t, fourOrders(), c.level, c.layout)
		var got []string
		for _, v := range plan.Violations {
			got = append(got, v.Rule)
		}
		for _, u := range plan.Unserved {
			got = append(got, u.Reason)
		}
		if err != nil || !slices.Equal(got, c.want) {
			t.Errorf("%s: got %v, %v, want %v", c.name, got, err, c.want)
		}
	}
}

func TestEvaluateNamesFaultsInAPlan(t *testing.T) {
	for field, layout := range map[string]*Layout{
		"plans[0].days":                       weekOf("ac"),
		"plans[0].days[1].routes[0].stops[1]": weekOf("ac", "dx", "b", ""),
		"plans[0].days[3].routes":             weekOf("ac", "d", "b", "x"),
		"plans[0].reserved":                   robustWeek(func(l *Layout) { l.Reserved["other"] = 2 }),
		"plans[0].reserved.small2":            robustWeek(func(l *Layout) { l.Reserved["small2"] = 9 }),
		"plans[0].model":                      robustWeek(func(l *Layout) { l.Model = "middle" }),
	} {
		_, err := evaluate(t, fourOrders(), 1, layout)
		wantFault(t, err, field)
	}
}

func TestPlanSaysThatRoomIsByLoadAlone(t *testing.T) {
	in := fourOrders()
	in.Vehicles[0].MaxStops = new(2)
	if plan, err := evaluate(t, in, 1, weekOf("ac", "d", "b", "")); err != nil || len(plan.Notes) != 1 || !strings.Contains(plan.Notes[0], "load alone") {
		t.Errorf("got %q, %v", plan.Notes, err)
	}
}
