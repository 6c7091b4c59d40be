package nussbaumer

import (
	"github.com/limbfft/limbfft/internal/base/word"
	"github.com/limbfft/limbfft/internal/base/work"
)

// An inner level multiplies two cells of the level above by Nussbaumer's algorithm.
//
// Such a cell is a polynomial modulo y^(r·d) + 1, where d is the inner level's.
// With u = y^r it is also a polynomial in y of length r, whose coefficients lie in
// (Z/m)[u]/(u^d + 1). Those coefficients are the cells of the inner level. With
// r = 2 and d = 4:
//
//	x        x0 x1 x2 x3 x4 x5 x6 x7
//	cell 0   x0    x2    x4    x6
//	cell 1      x1    x3    x5    x7
//
// The product has 2r−1 such coefficients, and y^r = u folds them back to r.

// negacyclic sets x = x·y, for two cells of the level above p.
func (p *product) negacyclic(j work.Job, x, y []uint64) {
	// Load, transform, multiply and invert.
	p.operands = [2][]uint64{x, y}
	p.conv.Run(j, p.layout, p.cells, p.team)

	// Fold, divide by L, and store.
	r := p.layout.Lens[0]
	for i, c := range p.cells[:r] {
		if i+r < p.layout.Points() {
			// Add u times cell i+r. Its last residue wraps around, since u^d = −1.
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

// loadStrided sets the cell c to the coefficient of y^i in an operand, which is
// every r-th residue from the i-th on.
func (p *product) loadStrided(c []uint64, operand, i int) {
	x := p.operands[operand]
	r := p.layout.Lens[0]
	for t := range c {
		c[t] = x[t*r+i]
	}
}
