package importer

import (
	"slices"
	"strconv"

	"github.com/hedgeroute/hedgeroute/internal/importer/cell"
	"github.com/hedgeroute/hedgeroute/internal/solver/document"
)

// takeOwn returns one of a kind's own options and uses it up, so that what is left over can be refused.
func (r *reading) takeOwn(name string) (text string, given bool) {
	text, given = r.options.Own[name]
	if given {
		r.taken = append(r.taken, name)
	}
	return text, given
}

// ownAmount reads a kind's own option that is a number above 0.
func (r *reading) ownAmount(name, what string) (float64, bool) {
	text, given := r.takeOwn(name)
	amount, ok := parseNumber(text)
	if ok = ok && amount > 0 && amount <= document.Largest; given && !ok {
		r.faults.AddOption(name, "%s cannot be used: give %s, as a number above 0", document.Quote(text), what)
	}
	return amount, ok
}

// takeCost reads one of the kind's own options, which may be 0. It returns nil if that is not given.
func (r *reading) takeCost(option string) *float64 {
	text, given := r.takeOwn(option)
	if !given {
		return nil
	}
	cost, ok := parseNumber(text)
	if !ok || cost < 0 || cost > document.Largest {
		r.faults.AddOption(option, "%s cannot be used: give a number from 0, with a decimal point if needed", document.Quote(text))
	}
	return &cost
}

// ownCount reads a kind's own option that is a whole number from 1. It returns 0 if that is not given, and after a fault.
func (r *reading) ownCount(name string, most int) int {
	text, given := r.takeOwn(name)
	count, _ := strconv.Atoi(text)
	if given && (count < 1 || count > most) {
		r.faults.AddOption(name, "%s cannot be used: give a whole number from 1 to %d", document.Quote(text), most)
		return 0
	}
	return count
}

// ownMinutes reads a kind's own option that is a span of time, which may be 0. It returns nil if that is not given.
func (r *reading) ownMinutes(name, what string) *float64 {
	text, given := r.takeOwn(name)
	if !given {
		return nil
	}
	minutes, ok := cell.Duration(text, 1, cell.Point)
	if !ok || minutes < 0 || minutes > document.Largest {
		r.faults.AddOption(name, "%s cannot be used: give %s, in minutes or as 1h30", document.Quote(text), what)
	}
	return &minutes
}

// refuseUntaken refuses a kind's own option if it is given, and the input has had no use for it.
func (r *reading) refuseUntaken(name, isFor string) {
	if _, given := r.options.Own[name]; given && !slices.Contains(r.taken, name) {
		r.faults.AddOption(name, "it is for %s: leave it out", isFor)
	}
}
