package search

// A Reduction is a document reduced to a Problem, with the ways between its routes and tours.
type Reduction[Route any] struct {
	Problem
	// Tours are not priced, and leave out what the document does not have. Routes have only what decides them.
	Tours  func(routes []Route) []Tour
	Routes func(tours []Tour) []Route
	// Rehearse sets evaluated routes up for simulated days. The result serves one goroutine.
	Rehearse func(routes []Route, seed uint64) func(day int) (cost float64, failures int)
}
