// Package conv multiplies polynomials over a ring whose elements are large
// enough to be the cells of a transform.
//
// It runs the outermost step of package tft itself, as a matrix of L1 rows and
// L2 columns, so that the data crosses memory only three times:
//
//  1. Each column is loaded and transformed.
//  2. Each row of both operands is transformed, multiplied and inverted.
//  3. Each column is inverted and stored.
//
// Columns and rows are also what threads share out. Only the rows that reach
// the product's length are kept; a column borrows the rest from its worker.
//
// So the outer step of the paper's Algorithms 1 and 2 stands here a second time. It must:
// tft.Transform finishes one transform on one thread before it returns, and wants all L
// cells to exist. Here the loading, the products and the storing lie inside that step.
// It is the simple case z = n, f = 0, and everything below it is package tft's. The
// result is exact as the transforms are, in a ring where 2 is a unit.
package conv

import (
	"math/bits"
	"slices"

	"github.com/limbfft/limbfft/internal/base/spec"
	"github.com/limbfft/limbfft/internal/base/work"
	"github.com/limbfft/limbfft/tft"
)

// A Worker is one thread's ring, with cells of type C. Weights are logarithms,
// so 0 is the weight 1.
type Worker[C any] interface {
	tft.Ring[int]
	// Bind makes cells the ring's cells. The ring may permute their memory, and
	// trade it for memory of its own.
	Bind(cells []C)
	// Prefetch hints that c is needed by the worker's next task.
	Prefetch(c *C)
	// Load sets c to coefficient i of operand 0 or 1.
	Load(c *C, operand, i int)
	// Multiply sets x = x·y, which are value i of the transforms. y may be x.
	Multiply(i int, x, y *C)
	// Store takes L times coefficient i of the range, and may change it.
	Store(i int, c *C)
}

// A Plan is the layout of one product.
type Plan struct {
	spec.Range
	L1, L2 int
	n      int
	split  tft.Split

	ForwardOnly bool // Run stops after Multiply
}

// NewPlan lays out a clipped range of a product.
func NewPlan(w spec.Range, o spec.Options) Plan {
	p := Plan{Range: w, n: w.Lens[0] + w.Lens[1] - 1}
	// A complete transform is cyclic, which is enough if what wraps around
	// misses the range.
	if size := 1 << bits.Len(uint(p.n-1)) / 2; size >= max(w.Lens[0], w.Lens[1], w.Hi) && p.n-size <= w.Lo {
		p.n = size
	}
	l := bits.Len(uint(p.N() - 1))
	// A row of each operand is in cache at once, so rows are the shorter side.
	l1 := (l + 1) / 2
	if o.Halving {
		l1, p.split = min(l, 1), tft.Halving
	}
	p.L1, p.L2 = 1<<l1, 1<<(l-l1)
	return p
}

// N returns how many cells are multiplied.
func (p Plan) N() int { return p.n }

// L returns the length of the transform.
func (p Plan) L() int { return p.L1 * p.L2 }

func (p Plan) rows() int { return (p.N() + p.L2 - 1) / p.L2 }

func (p Plan) operands() int {
	if p.Square {
		return 1
	}
	return 2
}

// Cells returns how many cells with memory Run needs for that many workers.
func (p Plan) Cells(workers int) int {
	return p.operands()*p.rows()*p.L2 + workers*(p.L1-p.rows())
}

// Slots returns how many cells Run needs in all. The others need no memory.
func (p Plan) Slots(workers int) int { return p.Cells(workers) + workers*p.L1 }

// Slot returns which of the cells should get the i-th piece of memory. Columns
// are first written and last read with little else to do, so they are the ones
// that lie in order.
func (p Plan) Slot(i int) int {
	rows := p.rows()
	if size := rows * p.L2; i < p.operands()*size {
		at := i % size
		return i - at + at%rows*p.L2 + at/rows
	}
	return i
}

// MaxWorkers returns the most threads that the plan can use.
func (p Plan) MaxWorkers() int { return max(p.L2, p.rows()) }

// A Product is a plan at work. The zero Product is ready, and may run one plan after another.
type Product[C any] struct {
	Plan
	matrix  [2][]C
	threads []thread[C]

	stage   stage
	task    func(worker, i, next int) // doTask, which is bound once
	columns struct {                  // the arguments of inverseColumns
		first, n int
		f        bool
	}
}

type thread[C any] struct {
	Worker[C]
	tft    tft.Transform[int]
	column []C // what the ring is bound to during a column
	lower  []C // the column's cells below the matrix
}

// Run multiplies. cells has p.Slots cells, of which the first p.Cells have memory.
// Afterwards cell i holds coefficient i, as Store left it.
func (m *Product[C]) Run(j work.Job, p Plan, cells []C, workers []Worker[C]) {
	take := func(n int) (taken []C) {
		taken, cells = cells[:n], cells[n:]
		return taken
	}
	m.Plan, m.threads = p, slices.Grow(m.threads[:0], len(workers))[:len(workers)]
	defer func() {
		clear(m.threads)
		m.matrix = [2][]C{}
	}()
	for k := range p.operands() {
		m.matrix[k] = take(p.rows() * p.L2)
	}
	for i, w := range workers {
		m.threads[i] = thread[C]{Worker: w, tft: tft.New(w, p.split), lower: take(p.L1 - p.rows())}
	}
	for i := range workers {
		m.threads[i].column = take(p.L1)
	}

	m.each(j.Part(0, 0.25), forwardColumns, p.operands()*p.L2)
	m.each(j.Part(0.25, 0.8), multiplyRows, p.rows())
	if p.ForwardOnly {
		return
	}

	// This is the rest of Algorithm 2, with z = n and f = 0.
	n1, n2 := p.N()/p.L2, p.N()%p.L2
	middle := 1 - 0.2*float64(n2)/float64(p.L2)
	m.inverseColumns(j.Part(0.8, middle), n2, p.L2, n1, n2 > 0)
	if n2 > 0 {
		t := &m.threads[0]
		t.tft.Inverse(t.bind(m.row(0, n1)), 0, p.L2, n2, false)
		m.inverseColumns(j.Part(middle, 1), 0, n2, n1+1, false)
	}
}

func (m *Product[C]) row(operand, u int) []C { return m.matrix[operand][u*m.L2:][:m.L2] }

func (t *thread[C]) bind(cells []C) tft.Span {
	t.Bind(cells)
	return tft.Span{Stride: 1, Len: len(cells)}
}

// takeColumn gathers column u of a matrix, and putColumn puts it back.
func (m *Product[C]) takeColumn(t *thread[C], matrix []C, u int) tft.Span {
	rows := m.L1 - len(t.lower)
	for i := range rows {
		t.column[i] = matrix[i*m.L2+u]
	}
	copy(t.column[rows:], t.lower)
	return t.bind(t.column)
}

func (m *Product[C]) putColumn(t *thread[C], matrix []C, u int) {
	rows := m.L1 - len(t.lower)
	for i := range rows {
		matrix[i*m.L2+u] = t.column[i]
	}
	copy(t.lower, t.column[rows:])
}

func (m *Product[C]) forwardColumn(t *thread[C], operand, u int) {
	if u >= m.Lens[operand] {
		return
	}
	x := m.takeColumn(t, m.matrix[operand], u)
	z := (m.Lens[operand] - u + m.L2 - 1) / m.L2
	for i := range z {
		t.Load(&t.column[i], operand, i*m.L2+u)
	}
	t.tft.Forward(x, t.Twist(0, u, m.L()), z, m.rows())
	m.putColumn(t, m.matrix[operand], u)
}

func (m *Product[C]) multiplyRow(t *thread[C], u, next int) {
	n := min(m.L2, m.N()-u*m.L2)
	for k := range m.operands() {
		t.tft.Forward(t.bind(m.row(k, u)), 0, min(m.L2, m.Lens[k]), n)
	}
	x, y := m.row(0, u), m.row(m.operands()-1, u)
	for i := range n {
		for k := 0; k < m.operands() && next >= 0; k++ {
			t.Prefetch(&m.row(k, next)[i])
		}
		t.Multiply(u*m.L2+i, &x[i], &y[i])
	}
	if n == m.L2 && !m.ForwardOnly {
		t.tft.Inverse(t.bind(x), 0, n, n, false)
	}
}

// inverseColumns inverts and stores the first n cells of the columns from first to end.
func (m *Product[C]) inverseColumns(j work.Job, first, end, n int, f bool) {
	m.columns.first, m.columns.n, m.columns.f = first, n, f
	m.each(j, inverseColumns, end-first)
}

func (m *Product[C]) inverseColumn(t *thread[C], u, next int) {
	matrix, first, n := m.matrix[0], m.columns.first, m.columns.n
	u += first
	t.tft.Inverse(m.takeColumn(t, matrix, u), t.Twist(0, u, m.L()), n, n, m.columns.f)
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

// A stage is one of the three passes over the data.
type stage int

const (
	forwardColumns stage = iota
	multiplyRows
	inverseColumns
)

// each shares out the n tasks of a stage.
func (m *Product[C]) each(j work.Job, s stage, n int) {
	if m.stage = s; m.task == nil {
		m.task = m.doTask
	}
	j.ForAhead(len(m.threads), n, m.task)
}

func (m *Product[C]) doTask(worker, i, next int) {
	switch t := &m.threads[worker]; m.stage {
	case forwardColumns:
		m.forwardColumn(t, i/m.L2, i%m.L2)
	case multiplyRows:
		m.multiplyRow(t, i, next)
	case inverseColumns:
		m.inverseColumn(t, i, next)
	}
}
