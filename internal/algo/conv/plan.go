package conv

import (
	"math/bits"

	"github.com/limbfft/limbfft/internal/base/spec"
	"github.com/limbfft/limbfft/tft"
)

// A Plan is the layout of one product. A square loads and transforms only
// operand 0.
//
// Each operand is a matrix of L1 rows and L2 columns, stored by rows. Only its
// first rows are kept: those that hold one of the n points. The rows below them
// matter only while a column is being transformed, so each worker has the lower
// cells of one column, and lends them to every column in turn.
//
// The caller supplies all cells in one table:
//
//	| operand 0 | operand 1 | lower cells of each worker | column of each worker |
//	  rows·L2     rows·L2     L1 − rows each               L1 each
//
// A worker's column only receives cells from the other parts, so those last
// entries need no memory of their own.
type Plan struct {
	spec.Range
	L1, L2 int
	n      int // the number of points
	split  tft.Split

	// ForwardOnly makes Run stop once Multiply has seen every point.
	ForwardOnly bool
}

// NewPlan lays out the clipped range r of a product. split is the one that suits the ring, and o
// may overrule it.
func NewPlan(r spec.Range, split tft.Split, o spec.Options) Plan {
	p := Plan{Range: r, n: pointsFor(&r), split: split}
	if o.Halving {
		p.split = tft.Halving
	}

	// A row of each operand is in cache at once, so rows are rather the shorter side.
	l := bits.Len(uint(p.n - 1)) // L = 2^l, and L1 = 2^l1
	l1 := (l + 1) / 2
	switch {
	case p.split == tft.Halving:
		l1 = min(l, 1)
	case p.split == tft.Eights && l > 6:
		l1 = l - 3*((l+2)/6) // L2 is a power of eight
	}
	p.L1 = 1 << l1
	p.L2 = 1 << (l - l1)
	return p
}

// pointsFor returns how many values of the transform determine the range r.
func pointsFor(r *spec.Range) int {
	whole := r.Lens[0] + r.Lens[1] - 1

	// A complete transform gives a cyclic product. Try the largest power of two
	// below the whole length. It must hold the operands and the range, and the
	// terms that wrap around must land below the range.
	cyclic := (1 << bits.Len(uint(whole-1))) / 2
	wrapped := whole - cyclic
	if cyclic >= max(r.Lens[0], r.Lens[1], r.Hi) && wrapped <= r.Lo {
		return cyclic
	}
	return whole
}

// Points returns n, the number of cells that are multiplied. It is the length of
// the whole product, or of a shorter cyclic product that has the same range.
func (p Plan) Points() int { return p.n }

// L returns the length of the transform, the least power of two that is at least n.
func (p Plan) L() int { return p.L1 * p.L2 }

// rows returns how many rows of each matrix are kept.
func (p Plan) rows() int { return (p.n + p.L2 - 1) / p.L2 }

// operands returns how many operands are transformed.
func (p Plan) operands() int {
	if p.Square {
		return 1
	}
	return 2
}

// MaxWorkers returns the most threads that the plan can use.
func (p Plan) MaxWorkers() int { return max(p.L2, p.rows()) }

// TableLen returns the length of the table of cells, for a number of workers.
func (p Plan) TableLen(workers int) int { return p.Cells(workers) + workers*p.L1 }

// Cells returns how many entries at the start of the table need memory, for a
// number of workers.
func (p Plan) Cells(workers int) int {
	return p.operands()*p.rows()*p.L2 + workers*(p.L1-p.rows())
}

// A Placer says which entry of the table should get each piece of memory in turn.
//
// It hands the memory of a matrix out by columns. The passes over columns are
// the first to write it and the last to read it, with little else to do, so they
// gain the most from consecutive addresses.
type Placer struct {
	size, columns int // of a matrix
	matrices      int // how many are left
	start, at     int // the first entry of the current matrix, and the next within it
}

// Placer returns the Placer of the first p.Cells(workers) entries.
func (p Plan) Placer() Placer {
	return Placer{size: p.rows() * p.L2, columns: p.L2, matrices: p.operands()}
}

// Next returns the entry for the next piece of memory.
func (p *Placer) Next() int {
	entry := p.start + p.at
	switch {
	case p.matrices == 0:
		p.at++
	case p.at == p.size-1: // the end of a matrix
		p.matrices--
		p.start += p.size
		p.at = 0
	case p.at+p.columns >= p.size: // the end of a column
		p.at += p.columns - p.size + 1
	default:
		p.at += p.columns
	}
	return entry
}
