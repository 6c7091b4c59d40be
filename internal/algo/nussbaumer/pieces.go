package nussbaumer

import (
	"github.com/limbfft/limbfft/internal/base/word"
	"github.com/limbfft/limbfft/internal/base/work"
)

// The outermost level cuts the operands into pieces of d/2 coefficients. Piece i
// fills the lower half of cell i, and the upper half is zero. The cells of the
// product are full, so each overlaps the next in the result:
//
//	cell 0   | lower | upper |
//	cell 1           | lower | upper |
//	cell 2                   | lower | upper |
//	piece    |   0   |   1   |   2   |   3   |
//
// The inverse transform leaves a factor of L. It is cheapest to divide it out of
// the second operand, which is shorter than the product. A square has no second
// operand, so its result is divided instead.

// A wordProduct multiplies polynomials modulo an odd m.
type wordProduct struct {
	level   *level // the outermost
	workers int
	lo      int  // the first term of the range
	reduced bool // both operands are below m
}

// storeStart is the fraction of a product's time at which its cells start to be
// summed, for reports of progress.
const storeStart = 0.95

// Mul sets h to the planned range of f·g.
func (w *wordProduct) Mul(j work.Job, h, f, g []uint64) {
	p := newProduct()
	defer p.release()
	p.init(j, w.level, w.workers, &p.arena)

	// Load, transform, multiply and invert.
	p.operands = [2][]uint64{f, g}
	p.reduced = w.reduced
	p.conv.Run(j.Part(0, storeStart), p.layout, p.cells, p.team)

	// Store, with one task for each piece.
	pieces := p.layout.Points() + 1
	out := output{product: p, h: h, lo: w.lo}
	work.Share(j.Part(storeStart, 1), w.workers, pieces, 1, out, output.storePiece)
}

// loadPiece sets the cell c to piece i of an operand, reduced modulo m.
func (p *product) loadPiece(c []uint64, operand, i int) {
	piece := p.d / 2
	n := copy(c[:piece], p.operands[operand][i*piece:])
	clear(c[n:])
	if !p.reduced {
		word.ReduceAll(c[:n], p.m)
	}
	if operand == 1 {
		p.modulus.Scale(c[:n], p.inverseL)
	}
}

// An output is a product whose cells have been inverted, and the place for its range.
type output struct {
	*product
	h  []uint64 // the terms of the result from lo on
	lo int
}

// storePiece sets the terms of o.h that lie in piece i of the result. Its
// signature is that of a task of work.Share.
func (o output) storePiece(_, i, _ int) {
	piece := o.d / 2
	from := max(i*piece, o.lo)
	to := min((i+1)*piece, o.lo+len(o.h))
	if from >= to {
		return
	}
	z := o.h[from-o.lo : to-o.lo]

	// The terms start here in cell i, and in cell i−1.
	lower := from - i*piece
	upper := lower + piece
	switch i {
	case 0:
		copy(z, o.cells[i][lower:])
	case o.layout.Points():
		copy(z, o.cells[i-1][upper:])
	default:
		add(z, o.cells[i][lower:], o.cells[i-1][upper:], o.m)
	}

	if o.layout.Square {
		o.modulus.Scale(z, o.inverseL)
	}
}
