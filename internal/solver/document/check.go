package document

import (
	"math"
	"strconv"
)

// Largest bounds every number of an instance, so that no sum or product of them overflows.
const Largest = 1e12

// Index returns the path of an entry of a list.
func Index(list string, i int) string { return list + "[" + strconv.Itoa(i) + "]" }

// Within reports whether a number lies in a range, and records a fault if not.
func (f *Faults) Within(field string, value, low, high float64) bool {
	fits := value >= low && value <= high
	if !fits {
		f.Add(field, "%.9g is out of range: give a number from %.9g to %.9g", value, low, high)
	}
	return fits
}

// Amount checks a number that may not be negative.
func (f *Faults) Amount(field string, value float64) bool { return f.Within(field, value, 0, Largest) }

// Length checks that a list has one entry for each of some things, such as "stop".
func (f *Faults) Length(field string, length, wanted int, thing string) bool {
	if length != wanted {
		f.Add(field, "it has %d entries: give %d, one for each %s", length, wanted, thing)
	}
	return length == wanted
}

// Each checks that all numbers of a list lie in a range.
func (f *Faults) Each(field string, values []float64, low, high float64) bool {
	fit := true
	for i, value := range values {
		if !(value >= low && value <= high) {
			fit = f.Within(Index(field, i), value, low, high)
		}
	}
	return fit
}

// Matrix checks a matrix of amounts over the places. A cell may be +Inf, which null stands for.
func (f *Faults) Matrix(field string, matrix Matrix, places int) bool {
	const place = "depot and stop"
	known := len(*f)
	if !f.Length(field, len(matrix), places, place) {
		return false
	}
	for i, row := range matrix {
		f.Length(Index(field, i), len(row), places, place)
		for j, cell := range row {
			if !(cell >= 0 && cell <= Largest) && !math.IsInf(cell, 1) {
				f.Amount(Index(Index(field, i), j), cell)
			}
		}
	}
	return len(*f) == known && !f.isFull()
}

// Unknown records that a word is missing, or is none of the known ones.
func (f *Faults) Unknown(field, word string, known []string) {
	if word == "" {
		f.Add(field, "it is missing: give %s", Choices(known))
	} else {
		f.Add(field, "%s is unknown: give %s", Quote(word), Choices(known))
	}
}
