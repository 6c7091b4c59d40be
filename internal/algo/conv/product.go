package conv

import (
	"slices"

	"github.com/limbfft/limbfft/internal/base/work"
	"github.com/limbfft/limbfft/tft"
)

// A Product is a plan at work. The zero Product is ready. It may run one plan
// after another, and then reuses its allocations. It must not be copied once it
// has run.
type Product[C any] struct {
	Plan
	matrix  [2][]C // the kept rows of each operand; the product replaces operand 0
	threads []thread[C]

	// A closure for each pass would allocate on each run. The tasks therefore all
	// go through doTask, and find their arguments here.
	task    func(worker, i, next int) // the method value doTask
	pass    pass
	inverse columnInverse // for the pass inverseColumns
}

// A thread is a Worker with its transform and its part of the table.
type thread[C any] struct {
	Worker[C]
	tft    tft.Transform[int]
	column []C // the L1 cells of the column in hand
	lower  []C // the cells that complete a column below the kept rows
}

// A pass is one of the three passes over the data.
type pass int

const (
	forwardColumns pass = iota
	multiplyRows
	inverseColumns
)

// A columnInverse describes the inverse transforms of adjacent columns.
type columnInverse struct {
	first int  // the column of task 0
	n     int  // the z and the n of each transform
	f     bool // the f of each transform
}

// These are the fractions of a product's time at which its first two passes end,
// for reports of progress.
const (
	forwardColumnsEnd = 0.25
	multiplyRowsEnd   = 0.8
)

// Run computes the product that p lays out, with one thread for each of workers.
// table has p.TableLen entries, of which the first p.Cells have memory.
//
// Afterwards table[i] holds coefficient i of the product, as Store left it, for
// each i in the range.
func (m *Product[C]) Run(j work.Job, p Plan, table []C, workers []Worker[C]) {
	m.Plan = p
	defer m.dropTable()
	m.divideTable(table, workers)

	// Load, and transform the columns.
	m.share(j.Part(0, forwardColumnsEnd), forwardColumns, p.operands()*p.L2)

	// Transform the rows, multiply, and invert the whole rows.
	m.share(j.Part(forwardColumnsEnd, multiplyRowsEnd), multiplyRows, p.rows())
	if p.ForwardOnly {
		return
	}

	// Invert and store the columns. This is the rest of Algorithm 2, with z = n
	// and f = 0: the rightmost columns, the last row, and the leftmost columns.
	n1, n2 := p.n/p.L2, p.n%p.L2
	rightmostEnd := 1 - (1-multiplyRowsEnd)*float64(n2)/float64(p.L2)
	m.inverse = columnInverse{first: n2, n: n1, f: n2 > 0}
	m.share(j.Part(multiplyRowsEnd, rightmostEnd), inverseColumns, p.L2-n2)
	if n2 == 0 {
		return
	}

	t := &m.threads[0]
	t.tft.Inverse(t.bind(m.row(0, n1)), 0, p.L2, n2, false)

	m.inverse = columnInverse{first: 0, n: n1 + 1, f: false}
	m.share(j.Part(rightmostEnd, 1), inverseColumns, n2)
}

// divideTable makes a thread of each worker, and divides table among the matrices
// and the threads as the comment on Plan draws.
func (m *Product[C]) divideTable(table []C, workers []Worker[C]) {
	take := func(n int) []C {
		taken := table[:n]
		table = table[n:]
		return taken
	}
	rows := m.rows()
	for k := range m.operands() {
		m.matrix[k] = take(rows * m.L2)
	}
	m.threads = slices.Grow(m.threads[:0], len(workers))[:len(workers)]
	for i, w := range workers {
		m.threads[i] = thread[C]{Worker: w, tft: tft.New(w, m.split), lower: take(m.L1 - rows)}
	}
	for i := range workers {
		m.threads[i].column = take(m.L1)
	}
}

// dropTable forgets the table and the workers, so that m keeps neither alive.
func (m *Product[C]) dropTable() {
	clear(m.threads)
	m.matrix = [2][]C{}
}

// share runs the given number of tasks of the pass p on the threads.
func (m *Product[C]) share(j work.Job, p pass, tasks int) {
	if m.task == nil {
		m.task = m.doTask
	}
	m.pass = p
	j.ForAhead(len(m.threads), tasks, m.task)
}

// doTask does task i of the current pass. next is the same worker's next task,
// or −1 if that is not known.
func (m *Product[C]) doTask(worker, i, next int) {
	t := &m.threads[worker]
	switch m.pass {
	case forwardColumns:
		m.forwardColumn(t, i/m.L2, i%m.L2)
	case multiplyRows:
		m.multiplyRow(t, i, next)
	case inverseColumns:
		m.inverseColumn(t, i, next)
	}
}

// forwardColumn loads and transforms column u of an operand.
func (m *Product[C]) forwardColumn(t *thread[C], operand, u int) {
	if u >= m.Lens[operand] {
		return // the column is zero, and the transforms of the rows will not read it
	}
	x := m.takeColumn(t, m.matrix[operand], u)
	z := (m.Lens[operand] - u + m.L2 - 1) / m.L2 // the operand's coefficients in this column
	for i := range z {
		t.Load(&t.column[i], operand, i*m.L2+u)
	}
	t.tft.Forward(x, t.Twist(0, u, m.L()), z, m.rows())
	m.putColumn(t, m.matrix[operand], u)
}

// multiplyRow transforms row u of each operand, multiplies the two, and inverts
// the product if the row is whole. It prefetches the row next, unless that is −1.
func (m *Product[C]) multiplyRow(t *thread[C], u, next int) {
	operands := m.operands()
	n := min(m.L2, m.n-u*m.L2) // the points in this row
	for k := range operands {
		z := min(m.L2, m.Lens[k])
		t.tft.Forward(t.bind(m.row(k, u)), 0, z, n)
	}

	x, y := m.row(0, u), m.row(operands-1, u)
	for i := range n {
		if next >= 0 {
			for k := range operands {
				t.Prefetch(&m.row(k, next)[i])
			}
		}
		t.Multiply(u*m.L2+i, &x[i], &y[i])
	}

	// A partial last row must wait for the rightmost columns.
	if n == m.L2 && !m.ForwardOnly {
		t.tft.Inverse(t.bind(x), 0, n, n, false)
	}
}

// inverseColumn inverts one of the columns of m.inverse, and stores those of its
// coefficients that are in the range. task is the column, and next is the column
// to prefetch or else −1. Both count from m.inverse.first.
func (m *Product[C]) inverseColumn(t *thread[C], task, next int) {
	matrix := m.matrix[0]
	first, n := m.inverse.first, m.inverse.n
	u := first + task

	x := m.takeColumn(t, matrix, u)
	t.tft.Inverse(x, t.Twist(0, u, m.L()), n, n, m.inverse.f)
	for i := range n {
		if next >= 0 {
			t.Prefetch(&matrix[i*m.L2+first+next])
		}
		if k := i*m.L2 + u; m.Lo <= k && k < m.Hi {
			t.Store(k-m.Lo, &t.column[i])
		}
	}
	m.putColumn(t, matrix, u)
}

// row returns row u of an operand's matrix.
func (m *Product[C]) row(operand, u int) []C { return m.matrix[operand][u*m.L2:][:m.L2] }

// bind makes cells the cells of t's ring, and returns the span of them all.
func (t *thread[C]) bind(cells []C) tft.Span {
	t.Bind(cells)
	return tft.Span{Stride: 1, Len: len(cells)}
}

// takeColumn moves column u of matrix, and then t's lower cells, into t.column.
// It binds t to those L1 cells, and returns their span.
func (m *Product[C]) takeColumn(t *thread[C], matrix []C, u int) tft.Span {
	rows := m.L1 - len(t.lower)
	for i := range rows {
		t.column[i] = matrix[i*m.L2+u]
	}
	copy(t.column[rows:], t.lower)
	return t.bind(t.column)
}

// putColumn moves the cells back that takeColumn took. The worker may have
// exchanged their memory meanwhile, so even the lower cells must go back.
func (m *Product[C]) putColumn(t *thread[C], matrix []C, u int) {
	rows := m.L1 - len(t.lower)
	for i := range rows {
		matrix[i*m.L2+u] = t.column[i]
	}
	copy(t.lower, t.column[rows:])
}
