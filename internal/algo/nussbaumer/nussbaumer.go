package nussbaumer

import (
	"math/bits"

	"github.com/limbfft/limbfft/internal/algo/conv"
	"github.com/limbfft/limbfft/internal/base/cpu"
	"github.com/limbfft/limbfft/internal/base/scratch"
	"github.com/limbfft/limbfft/internal/base/word"
	"github.com/limbfft/limbfft/internal/base/work"
)

// A product is a level with its memory.
type product struct {
	*level
	cells    [][]uint64
	team     []conv.Worker[[]uint64]
	product  conv.Product[[]uint64]
	operands [2][]uint64
	reduced  bool // the operands are
	load     func(c []uint64, operand, i int)
	modulus  word.Modulus
	inverseL uint64
}

func (l *level) newProduct(j work.Job, workers int, arena *scratch.Arena) *product {
	p := &product{level: l, cells: make([][]uint64, l.layout.Slots(workers)), modulus: word.NewModulus(l.m), inverseL: 1 % l.m}
	for range bits.TrailingZeros(uint(l.layout.L())) {
		p.inverseL = word.Halve(p.inverseL, l.m)
	}
	own := make([][]uint64, workers+1) // a spare for each, and a zero for all
	arena.Carve(j, len(own)+l.layout.Cells(workers), l.d, func(i int, words []uint64) {
		if i < len(own) {
			own[i] = words
		} else {
			p.cells[l.layout.Slot(i-len(own))] = words
		}
	})
	clear(own[workers])
	for _, spare := range own[:workers] {
		w := &worker{ring: ring{d: l.d, m: l.m, spare: spare, zero: own[workers], job: j}, product: p}
		if l.inner != nil {
			inner := l.inner.newProduct(j.Serial(), 1, arena)
			inner.load = inner.loadStrided
			w.multiply = func(x, y []uint64) { inner.negacyclic(j.Serial(), x, y) }
		} else {
			w.multiply = l.base.multiplier(j.Serial(), arena)
		}
		p.team = append(p.team, w)
	}
	return p
}

// A worker is one thread's view of a product.
type worker struct {
	ring
	product  *product
	multiply func(x, y []uint64)
}

func (w *worker) Prefetch(c *[]uint64) { cpu.Prefetch((*c)[:min(w.d, 1024)]) }

func (w *worker) Load(c *[]uint64, operand, i int) { w.product.load(*c, operand, i) }

func (w *worker) Multiply(_ int, x, y *[]uint64) {
	w.job.Poll()
	w.multiply(*x, *y)
}

// Store leaves the cell, as it has yet to be added to another.
func (*worker) Store(int, *[]uint64) {}

func (p *wordProduct) Mul(j work.Job, h, f, g []uint64) {
	var arena scratch.Arena
	defer arena.Release()
	m := p.level.newProduct(j, p.workers, &arena)
	m.operands, m.reduced, m.load = [2][]uint64{f, g}, p.reduced, m.loadPiece
	m.product.Run(j.Part(0, 0.95), m.layout, m.cells, m.team)

	// The upper half of each cell overlaps the lower half of the next.
	piece, n, lo := m.d/2, m.layout.N(), p.lo
	j.Part(0.95, 1).For(p.workers, n+1, func(_, i int) {
		from, to := max(i*piece, lo), min((i+1)*piece, lo+len(h))
		if from >= to {
			return
		}
		z, at := h[from-lo:to-lo], from-i*piece
		switch i {
		case 0:
			copy(z, m.cells[0][at:])
		case n:
			copy(z, m.cells[n-1][piece+at:])
		default:
			add(z, m.cells[i][at:], m.cells[i-1][piece+at:], m.m)
		}
		if m.layout.Square {
			m.modulus.Scale(z, m.inverseL)
		}
	})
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
	p.product.Run(j, p.layout, p.cells, p.team)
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
