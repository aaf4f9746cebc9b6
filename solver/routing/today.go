package routing

// A Round is a route as a planner gives it: the fields of Route that decide it.
// In an instance, one whose vehicle type is gone counts for nothing, and so do stops that are gone.
type Round struct {
	Vehicle string   `json:"vehicle"`
	Depart  *float64 `json:"depart,omitempty"`
	Stops   []string `json:"stops"`
}

// Routes turns rounds into routes that are yet to be evaluated.
func Routes(rounds []Round) (routes []Route) {
	for _, round := range rounds {
		routes = append(routes, Route{Vehicle: round.Vehicle, Depart: round.Depart, Stops: round.Stops})
	}
	return routes
}

// Rounds leaves out all that evaluation adds to routes.
func Rounds(routes []Route) (rounds []Round) {
	for _, route := range routes {
		rounds = append(rounds, Round{Vehicle: route.Vehicle, Depart: route.Depart, Stops: route.Stops})
	}
	return rounds
}
