package web

import "github.com/hedgeroute/hedgeroute/internal/store"

// StopsPage is one page of an instance's stops, to be edited.
type StopsPage struct {
	Stored store.Instance
	Pager  *Pager
	// Form has a group whose inner groups are the rows.
	Form *Form
	// Saved is set on the page that follows a save. Warnings are about the instance as stored.
	Saved    bool
	Warnings []string
}

// FleetPage is an instance's vehicles and depots, to be edited or taken from another.
type FleetPage struct {
	Stored store.Instance
	// Form has groups whose inner groups are the rows.
	Form     *Form
	Saved    bool
	Warnings []string

	// Others are the instances whose fleet can be taken, and Refusal why one was not.
	Others  []store.Instance
	Refusal Refusal
}

// TodayPage shows the routes that the planner drives now, and takes a file of them.
type TodayPage struct {
	Stored store.Instance
	// Run is the run to which the routes are to be added, if any.
	Run     string
	Routes  []TodaysRoute
	Saved   bool
	Refusal Refusal
}

// A TodaysRoute is one row of a TodayPage.
type TodaysRoute struct {
	Vehicle, Stops string
	Count          int
}

// cells are a row's fields, those of its inner groups too.
func (g *Group) cells() (cells []*Field) {
	for _, field := range g.fields {
		if field.control != hidden {
			cells = append(cells, field)
		}
	}
	for _, inner := range g.groups {
		cells = append(cells, inner.cells()...)
	}
	return cells
}

// rowFaults names each fault of a row by its column, since a cell has no room for a sentence.
func (g *Group) rowFaults() (faults []rowFault) {
	for _, text := range g.faults {
		faults = append(faults, rowFault{text: text})
	}
	for _, cell := range g.cells() {
		if len(cell.faults) > 0 {
			faults = append(faults, rowFault{cell.faultID(), cell.Label + ": " + cell.faults[0]})
		}
	}
	return faults
}

type rowFault struct{ id, text string }
