package mip

import "slices"

// A batch is some columns or rows, laid out as HiGHS takes them.
type batch struct {
	lower, upper, values []float64
	starts, indices      []int32
}

func (b *batch) add(lower, upper float64, terms []Term) {
	b.lower, b.upper = append(b.lower, lower), append(b.upper, upper)
	b.starts = append(b.starts, int32(len(b.values)))
	for _, t := range terms {
		b.indices, b.values = append(b.indices, int32(t.Index)), append(b.values, t.Value)
	}
}

// sendColumns hands the engine the columns that it lacks, with their terms in the rows that it has.
func (m *Model) sendColumns() {
	fresh := m.columns[m.sentColumns:]
	if len(fresh) == 0 {
		return
	}
	terms := make([][]Term, len(fresh))
	for i, r := range m.rows[:m.sentRows] {
		for _, t := range slices.Backward(r.terms) {
			j := t.Index - m.sentColumns
			if j < 0 {
				break
			}
			terms[j] = append(terms[j], Term{i, t.Value})
		}
	}
	var b batch
	for j, c := range fresh {
		b.add(c.Lower, c.Upper, terms[j])
	}
	m.engine.Do("addCols", len(fresh), costs(fresh), b.lower, b.upper, len(b.values), b.starts, b.indices, b.values)
	m.sentColumns = len(m.columns)
}

// sendRows hands the engine the rows that it lacks.
func (m *Model) sendRows() {
	var b batch
	for _, r := range m.rows[m.sentRows:] {
		b.add(r.lower, r.upper, r.terms)
	}
	if len(b.starts) > 0 {
		m.engine.Do("addRows", len(b.starts), b.lower, b.upper, len(b.values), b.starts, b.indices, b.values)
	}
	m.sentRows = len(m.rows)
}

// sendIntegers tells the engine which columns are whole numbers.
func (m *Model) sendIntegers() {
	kinds := make([]int32, len(m.columns))
	for j, c := range m.columns {
		if c.Integer {
			kinds[j] = 1
		}
	}
	m.engine.Do("changeColsIntegralityByRange", 0, len(kinds)-1, kinds)
}

func (m *Model) sendCosts(costs []float64) {
	m.engine.Do("changeColsCostByRange", 0, len(costs)-1, costs)
}

// deleteSent removes columns or rows from the engine, and returns how many.
func (m *Model) deleteSent(function string, gone []bool) int {
	var set []int32
	for i := range gone {
		if gone[i] {
			set = append(set, int32(i))
		}
	}
	if len(set) > 0 {
		m.engine.Do(function, len(set), set)
	}
	return len(set)
}

func costs(columns []Column) []float64 {
	costs := make([]float64, len(columns))
	for j, c := range columns {
		costs[j] = c.Cost
	}
	return costs
}
