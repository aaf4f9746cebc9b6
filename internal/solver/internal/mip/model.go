// Package mip solves linear and mixed-integer programs exactly, with HiGHS.
package mip

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/hedgeroute/hedgeroute/internal/solver/internal/mip/highs"
)

// Inf is no bound, and so is math.Inf.
const Inf = math.MaxFloat64

// ErrMemory says that a model needs more than its Memory.
var ErrMemory = highs.ErrMemory

// Prepare starts compiling the engine in the background. Otherwise the first solve does, and waits for it.
func Prepare() { highs.Prepare() }

// CacheIn names a folder to keep the compiled engine in. Without one, every process compiles it anew.
func CacheIn(folder string) { highs.CacheIn(folder) }

// A Term is a coefficient: of a column in a row's terms, and of a row in a column's.
type Term struct {
	Index int
	Value float64
}

// A Column is a variable.
type Column struct {
	Cost, Lower, Upper float64
	Integer            bool
	Terms              []Term // in rows that are already there
}

type row struct {
	lower, upper float64
	terms        []Term // by rising index
}

// A Model is a cost to minimise under linear rows. The zero value is an empty one. It can be edited
// between solves, and a bad edit is the error of every later solve. It serves one goroutine at a time.
type Model struct {
	Memory int64 // the most bytes that the engine may take; 1 GB if zero

	columns []Column // without their terms, which the rows hold
	rows    []row
	err     error

	// The engine holds the first so many columns and rows. The rest go in one batch before a solve.
	engine                *highs.Instance
	sentColumns, sentRows int
}

// Close frees the engine. The model stays, and another solve would start a new engine.
func (m *Model) Close() {
	if m.engine != nil {
		m.engine.Close()
	}
	m.forgetEngine()
}

func (m *Model) forgetEngine() { m.engine, m.sentColumns, m.sentRows = nil, 0, 0 }

// Rows returns the number of rows.
func (m *Model) Rows() int { return len(m.rows) }

// AddColumn adds a variable and returns its index.
func (m *Model) AddColumn(c Column) int {
	index := len(m.columns)
	m.checkNumber(c.Cost)
	m.checkBounds(c.Lower, c.Upper)
	for _, t := range m.tidy(c.Terms, "row", len(m.rows)) {
		m.rows[t.Index].terms = append(m.rows[t.Index].terms, Term{index, t.Value})
	}
	c.Terms = nil
	m.columns = append(m.columns, c)
	return index
}

// AddRow keeps the sum of the terms between two bounds, and returns the row's index.
func (m *Model) AddRow(lower, upper float64, terms ...Term) int {
	m.checkBounds(lower, upper)
	m.rows = append(m.rows, row{lower, upper, m.tidy(terms, "column", len(m.columns))})
	return len(m.rows) - 1
}

// SetBounds changes a column's bounds.
func (m *Model) SetBounds(column int, lower, upper float64) {
	if m.checkIndex(column, "column", len(m.columns)) && m.checkBounds(lower, upper) {
		m.columns[column].Lower, m.columns[column].Upper = lower, upper
		if column < m.sentColumns {
			m.engine.Do("changeColBounds", column, lower, upper)
		}
	}
}

// SetCost changes a column's cost.
func (m *Model) SetCost(column int, cost float64) {
	if m.checkIndex(column, "column", len(m.columns)) && m.checkNumber(cost) {
		m.columns[column].Cost = cost
		if column < m.sentColumns {
			m.engine.Do("changeColCost", column, cost)
		}
	}
}

// DeleteRows removes rows. The later ones move down, in order.
func (m *Model) DeleteRows(rows ...int) {
	gone := m.mark(rows, "row", len(m.rows))
	m.sentRows -= m.deleteSent("deleteRowsBySet", gone[:m.sentRows])
	m.rows, _ = without(m.rows, gone)
}

// DeleteColumns removes columns. The later ones move down, in order.
func (m *Model) DeleteColumns(columns ...int) {
	gone := m.mark(columns, "column", len(m.columns))
	m.sentColumns -= m.deleteSent("deleteColsBySet", gone[:m.sentColumns])
	var moved []int
	m.columns, moved = without(m.columns, gone)
	for i, r := range m.rows {
		m.rows[i].terms = slices.DeleteFunc(r.terms, func(t Term) bool { return gone[t.Index] })
		for j, t := range m.rows[i].terms {
			r.terms[j].Index = moved[t.Index]
		}
	}
}

// without returns the items that are not gone, and the new index of each old one.
func without[T any](items []T, gone []bool) (kept []T, moved []int) {
	kept, moved = items[:0], make([]int, len(items))
	for i, item := range items {
		if !gone[i] {
			moved[i] = len(kept)
			kept = append(kept, item)
		}
	}
	return kept, moved
}

func (m *Model) mark(indices []int, what string, count int) []bool {
	marked := make([]bool, count)
	for _, i := range indices {
		if m.checkIndex(i, what, count) {
			marked[i] = true
		}
	}
	return marked
}

// tidy returns a sorted copy of the terms, with those of one index summed.
func (m *Model) tidy(terms []Term, what string, count int) []Term {
	terms = slices.Clone(terms)
	slices.SortStableFunc(terms, func(a, b Term) int { return cmp.Compare(a.Index, b.Index) })
	tidied := terms[:0]
	for _, t := range terms {
		if !m.checkIndex(t.Index, what, count) || !m.checkNumber(t.Value) {
			return nil
		}
		if last := len(tidied) - 1; last >= 0 && tidied[last].Index == t.Index {
			tidied[last].Value += t.Value
		} else {
			tidied = append(tidied, t)
		}
	}
	return tidied
}

// HiGHS refuses a coefficient of largest or more, and takes a bound of endless or more for none.
const (
	largest = 1e15
	endless = 1e20
)

func (m *Model) checkIndex(index int, what string, count int) bool {
	return index >= 0 && index < count || m.refuse("there is no %s %d among %d", what, index, count)
}

func (m *Model) checkNumber(value float64) bool {
	return math.Abs(value) < largest || m.refuse("%g is too large for a cost or a coefficient", value)
}

func (m *Model) checkBounds(lower, upper float64) bool {
	return lower < endless && upper > -endless || m.refuse("%g and %g are no bounds", lower, upper)
}

func (m *Model) refuse(format string, args ...any) bool {
	if m.err == nil {
		m.err = fmt.Errorf("the exact solver cannot take this model: "+format, args...)
	}
	return false
}
