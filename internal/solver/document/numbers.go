package document

import (
	"bytes"
	"encoding/json"
	"math"
	"strconv"
)

// Numbers is written either as one number that stands for all, or as a list.
type Numbers struct {
	All  float64
	Each []float64 // when not nil, All is unused
}

// At returns the number for position i.
func (n Numbers) At(i int) float64 {
	if n.Each != nil {
		return n.Each[i]
	}
	return n.All
}

// MarshalJSON writes the number or the list.
func (n Numbers) MarshalJSON() ([]byte, error) {
	if n.Each != nil {
		return json.Marshal(n.Each)
	}
	return json.Marshal(n.All)
}

// UnmarshalJSON reads a number or a list.
func (n *Numbers) UnmarshalJSON(data []byte) error {
	if isList(data) {
		return json.Unmarshal(data, &n.Each)
	}
	return json.Unmarshal(data, &n.All)
}

// Row is a list of numbers in which JSON's null stands for +Inf: no way, or no valid value.
type Row []float64

// MarshalJSON writes null for +Inf.
func (r Row) MarshalJSON() ([]byte, error) {
	out := append(make([]byte, 0, 8*len(r)), '[')
	for i, value := range r {
		if i > 0 {
			out = append(out, ',')
		}
		if math.IsInf(value, 1) {
			out = append(out, "null"...)
		} else {
			out = strconv.AppendFloat(out, value, 'f', -1, 64)
		}
	}
	return append(out, ']'), nil
}

// UnmarshalJSON reads null as +Inf.
func (r *Row) UnmarshalJSON(data []byte) error {
	// The decoder leaves an element as it is on null, so each starts as +Inf.
	values := make([]float64, bytes.Count(data, []byte{','})+1)
	for i := range values {
		values[i] = math.Inf(1)
	}
	err := json.Unmarshal(data, &values)
	*r = values
	return err
}

// Matrix has a row and a column for each place: depots first, then stops.
type Matrix []Row

// Deviations is how much each leg can exceed its planned value, written either as one
// share of that value or as a matrix of amounts.
type Deviations struct {
	Share float64
	Each  Matrix // when not nil, Share is unused
}

// At returns the deviation of the leg between two places, given its planned value.
func (d Deviations) At(from, to int, planned float64) float64 {
	if d.Each != nil {
		return d.Each[from][to]
	}
	return d.Share * planned
}

// MarshalJSON writes the share or the matrix.
func (d Deviations) MarshalJSON() ([]byte, error) {
	if d.Each != nil {
		return json.Marshal(d.Each)
	}
	return json.Marshal(d.Share)
}

// UnmarshalJSON reads a share or a matrix.
func (d *Deviations) UnmarshalJSON(data []byte) error {
	if isList(data) {
		return json.Unmarshal(data, &d.Each)
	}
	return json.Unmarshal(data, &d.Share)
}

func isList(data []byte) bool {
	return bytes.HasPrefix(bytes.TrimSpace(data), []byte{'['})
}

// WithoutDust rounds away the error of adding decimals, so that 0.1 + 0.2 shows as 0.3.
func WithoutDust(x float64) float64 {
	if math.Abs(x) > 1e6 {
		return x
	}
	return math.Round(x*1e9) / 1e9
}

// ValueOr returns the value of an optional key, or its default where the key is left out.
func ValueOr[T any](given *T, otherwise T) T {
	if given == nil {
		return otherwise
	}
	return *given
}
