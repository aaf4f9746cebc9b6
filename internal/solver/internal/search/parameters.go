package search

// The parameters of the search. None depends on where an instance comes from.

// The ruin.
const (
	meanRemoved   = 10.5 // stops in one change
	longestString = 10
	// oneString is the chance of a single string in place of two or more.
	oneString = 0.05
	// splitString is the chance that a string spares a run of stops, and endSpared that the run ends at each.
	splitString, endSpared = 0.5, 0.1
	// wholeRoute is the chance of emptying the first route, if it has at most wholeRouteStops.
	wholeRoute, wholeRouteStops = 0.03, 25
	// cutAgain is the chance that a change may cut one route twice, cutsApart positions beyond a string's length.
	cutAgain, cutsApart = 0.5, 5
	// aimAtOverload is the chance of starting on an overloaded route, while there is one.
	aimAtOverload = 0.5
)

// The chances of each way to reshape the ruined routes.
const reconnecting, opening, retyping = 0.1, 0.04, 0.25

// turningRound is the chance of driving a ruined route backwards, where it matters which stops come last.
const turningRound = 0.1

// The insertion.
const (
	// blinkEvery is how many positions would win, on average, for each that is overlooked.
	blinkEvery = 100
	// nearbyStops is the number of a stop's neighbours whose routes are always asked. The other
	// routes are asked if the best offer still costs more than poorOffer strides.
	nearbyStops, poorOffer = 16, 0.8
	// mostTries is how many offers the rules judge before the best so far must do.
	mostTries = 4
)

// The temperature, in strides. Effort is the number of iterations per stop in the whole run.
const (
	// legsPerStride makes a stride of the plan's mean leg between stops.
	legsPerStride = 1.8
	hottest       = 1.6
	coldest       = 0.045
	// fullEffort is the least at which the search starts from hottest.
	fullEffort = 1000
	// effortPerCycle, times the stops, is as much as one cooling can use.
	effortPerCycle, mostCycles = 100, 12
)

// The price of overload.
const (
	// overloadEffort is the least at which overload is allowed: it takes time to get rid of.
	overloadEffort = 1500
	// One type of vehicle is overloaded only in plans of up to so many routes, for this share of a cooling.
	overloadTours, overloadPhase = 60, 0.75
	// fittingShare is the share of iterations that should end on a plan that fits.
	fittingShare = 0.6
	penaltyStep  = 0.01
)

// The regions.
const (
	// A plan of more than mostUndivided stops is cut into regions of about regionStops.
	mostUndivided, regionStops = 600, 450
	// roundEffort is the iterations per stop that make a round long beside the time that its regions take to set up.
	roundEffort = 40
)
