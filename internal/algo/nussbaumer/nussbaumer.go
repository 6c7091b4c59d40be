package nussbaumer

import (
	"math/bits"
	"slices"
	"sync"

	"github.com/limbfft/limbfft/internal/algo/conv"
	"github.com/limbfft/limbfft/internal/base/cpu"
	"github.com/limbfft/limbfft/internal/base/scratch"
	"github.com/limbfft/limbfft/internal/base/word"
	"github.com/limbfft/limbfft/internal/base/work"
)

// A product is a level with its memory. Its tables serve again for the next.
type product struct {
	*level
	conv.Product[[]uint64]
	arena   scratch.Arena // of the outermost level
	table   [][]uint64
	cells   [][]uint64 // most of the table
	workers []worker
	team    []conv.Worker[[]uint64]

	operands [2][]uint64
	reduced  bool // the operands are
	strided  bool // they are cells of the level above, and not cut into pieces
	modulus  word.Modulus
	inverseL uint64
}

var products = sync.Pool{New: func() any { return new(product) }}

func (p *product) init(j work.Job, l *level, workers int, arena *scratch.Arena) {
	p.level, p.modulus, p.inverseL = l, word.NewModulus(l.m), 1%l.m
	for range bits.TrailingZeros(uint(l.layout.L())) {
		p.inverseL = word.Halve(p.inverseL, l.m)
	}
	size := workers + 1 + l.layout.Slots(workers)
	p.table = slices.Grow(p.table[:0], size)[:size]
	own := p.table[:workers+1] // a spare for each, and a zero for all
	p.cells = p.table[len(own):]
	arena.Carve(j, len(own)+l.layout.Cells(workers), l.d, func(i int, words []uint64) {
		if i < len(own) {
			own[i] = words
		} else {
			p.cells[l.layout.Slot(i-len(own))] = words
		}
	})
	clear(own[workers])
	p.workers, p.team = slices.Grow(p.workers[:0], workers)[:workers], p.team[:0]
	for i := range p.workers {
		w := &p.workers[i]
		*w = worker{ring: ring{d: l.d, m: l.m, spare: own[i], zero: own[workers], job: j}, product: p}
		if l.inner != nil {
			w.inner = products.Get().(*product)
			w.inner.strided = true
			w.inner.init(j.Serial(), l.inner, 1, arena)
		} else {
			w.whole = arena.Take(2 * l.d)
		}
		p.team = append(p.team, w)
	}
}

func (p *product) release() {
	for i := range p.workers {
		if inner := p.workers[i].inner; inner != nil {
			inner.release()
		}
	}
	p.arena.Release()
	clear(p.table)
	clear(p.workers)
	p.level, p.operands, p.strided = nil, [2][]uint64{}, false
	products.Put(p)
}

// A worker is one thread's view of a product.
type worker struct {
	ring
	product *product
	inner   *product // multiplies two cells, unless the base does
	whole   []uint64 // the base's scratch
	_       [64]byte // keeps neighbours off the spare's cache lines
}

func (w *worker) Prefetch(c *[]uint64) { cpu.Prefetch((*c)[:min(w.d, 1024)]) }

func (w *worker) Load(c *[]uint64, operand, i int) {
	if w.product.strided {
		w.product.loadStrided(*c, operand, i)
	} else {
		w.product.loadPiece(*c, operand, i)
	}
}

func (w *worker) Multiply(_ int, x, y *[]uint64) {
	w.job.Poll()
	if w.inner != nil {
		w.inner.negacyclic(w.job.Serial(), *x, *y)
	} else {
		w.product.base.multiply(w.job.Serial(), *x, *y, w.whole)
	}
}

// Store leaves the cell, as it has yet to be added to another.
func (*worker) Store(int, *[]uint64) {}

func (p *wordProduct) Mul(j work.Job, h, f, g []uint64) {
	m := products.Get().(*product)
	defer m.release()
	m.init(j, p.level, p.workers, &m.arena)
	m.operands, m.reduced = [2][]uint64{f, g}, p.reduced
	m.Run(j.Part(0, 0.95), m.layout, m.cells, m.team)
	work.Share(j.Part(0.95, 1), p.workers, m.layout.N()+1, 1, overlap{m, h, p.lo}, overlap.store)
}

// An overlap sums the cells of a product into h, its terms from lo. The upper half of each
// cell overlaps the lower half of the next.
type overlap struct {
	*product
	h  []uint64
	lo int
}

// store sets piece i.
func (o overlap) store(_, i, _ int) {
	piece, n := o.d/2, o.layout.N()
	from, to := max(i*piece, o.lo), min((i+1)*piece, o.lo+len(o.h))
	if from >= to {
		return
	}
	z, at := o.h[from-o.lo:to-o.lo], from-i*piece
	switch i {
	case 0:
		copy(z, o.cells[0][at:])
	case n:
		copy(z, o.cells[n-1][piece+at:])
	default:
		add(z, o.cells[i][at:], o.cells[i-1][piece+at:], o.m)
	}
	if o.layout.Square {
		o.modulus.Scale(z, o.inverseL)
	}
}

func (p *product) loadPiece(c []uint64, operand, i int) {
	n := copy(c[:p.d/2], p.operands[operand][i*p.d/2:])
	clear(c[n:])
	if !p.reduced {
		word.ReduceAll(c[:n], p.m)
	}
	if operand == 1 { // it is shorter than the product, but a square has none
		p.modulus.Scale(c[:n], p.inverseL)
	}
}

// loadStrided sets c to the coefficient of y^i, a polynomial in u = y^r.
func (p *product) loadStrided(c []uint64, operand, i int) {
	x, r := p.operands[operand], p.layout.Lens[0]
	for t := range c {
		c[t] = x[t*r+i]
	}
}

// negacyclic sets x = x·y by Nussbaumer's algorithm.
func (p *product) negacyclic(j work.Job, x, y []uint64) {
	p.operands = [2][]uint64{x, y}
	p.Run(j, p.layout, p.cells, p.team)
	r := p.layout.Lens[0]
	for i, c := range p.cells[:r] {
		if i+r < p.layout.N() { // y^(i+r) is u·y^i
			high := p.cells[i+r]
			add(c[1:], c[1:], high, p.m)
			c[0] = word.Sub(c[0], high[p.d-1], p.m)
		}
		p.modulus.Scale(c, p.inverseL)
		for t, residue := range c {
			x[t*r+i] = residue
		}
	}
}
