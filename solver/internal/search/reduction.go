package search

// A Reduction is a document reduced to a Problem, with the ways between its routes and tours.
type Reduction[Route any] struct {
	Problem
	// Tours are not priced, and Routes have only what decides them.
	Tours  func(routes []Route) []Tour
	Routes func(tours []Tour) []Route
}
