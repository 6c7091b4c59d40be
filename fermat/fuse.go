package fermat

import (
	"math/bits"

	"github.com/limbfft/limbfft/internal/base/cpu"
	"github.com/limbfft/limbfft/tft"
)

// Y = 2^S is a root of unity of order 2·lanes, and multiplying by it only moves
// lanes. A complete transform of up to 2·lanes cells therefore treats each row
// on its own, and all its layers fuse into one pass over the cells. The weight
// is applied apart, by one shift of each cell.

// maxFused is the most cells in a fused transform, on any tier.
const maxFused = 2 * maxLanes

// FuseForward implements [tft.Fuser]. It takes the transforms of up to 8 cells,
// or 16 with AVX-512, of which little is cut off, and reports whether it took
// this one. The arguments must be valid for [tft.Transform.Forward].
func (v *Vector) FuseForward(x tft.Span, zeta, z, n int) bool {
	// The fused pass is a complete transform. With few inputs or few outputs,
	// the truncated recursion does less work.
	fewest := min(z, n)
	if !v.fuses(x, zeta) || fewest < 2 || 4*fewest <= x.Len {
		return false
	}

	// Cells that count as zero are cleared, unless the kernel does not read them.
	kernel, read := wholeForward, x.Len
	if 2*z <= x.Len {
		kernel, read = halfForward, x.Len/2
	}
	for i := z; i < read; i++ {
		v.Ring.SetInt(&v.Cells[x.Cell(i)], nil)
	}
	for i := read; i < x.Len; i++ {
		v.Cells[x.Cell(i)].bound = 0
	}

	v.checkCells(x)
	v.sum(x, kernel)
	v.weigh(x, modulo(zeta, v.order()), n)
	return true
}

// FuseInverse implements [tft.Fuser]. It takes the complete transforms of up to
// 8 cells, or 16 with AVX-512, and reports whether it took this one. The
// arguments must be valid for [tft.Transform.Inverse].
func (v *Vector) FuseInverse(x tft.Span, zeta, z, n int, f bool) bool {
	if !v.fuses(x, zeta) || n < x.Len {
		return false
	}

	inverseZeta := negate(modulo(zeta, v.order()), v.order())
	v.checkCells(x)
	v.weigh(x, inverseZeta, n)
	v.sum(x, wholeInverse)
	return true
}

// fuses reports whether a complete transform of x, with the weight zeta, has a
// fused pass that is worth taking.
func (v *Vector) fuses(x tft.Span, zeta int) bool {
	L := x.Len
	if L == 2 {
		return zeta == 0 // a butterfly applies any other weight in the same pass
	}
	return 2 < L && L <= 2*v.Ring.layout.lanes && L&(L-1) == 0
}

// checkCells checks the cells of x, and the spare.
func (v *Vector) checkCells(x tft.Span) {
	r := v.Ring
	r.check(&v.Spare)
	for i := range x.Len {
		r.check(&v.Cells[x.Cell(i)])
	}
}

// sum runs a kernel on the checked cells of x. It makes each digit a signed sum of
// one digit from every cell, so it first normalizes cells until such a sum is
// within maxBound.
func (v *Vector) sum(x tft.Span, kernel fusedKernel) {
	cells := v.Cells
	var total bound
	for i := range x.Len {
		total += cells[x.Cell(i)].bound
	}

	// Normalize cells that exceed their share, maxBound/x.Len. A normalized cell
	// is below 2·digitBound, which is within any share, so the loop ends before
	// it runs out of cells.
	for i := 0; total > maxBound; i++ {
		c := &v.Cells[x.Cell(i)]
		if c.bound*bound(x.Len) > maxBound {
			total -= c.bound
			v.Ring.normalize(c)
			total += c.bound
		}
	}

	var table [maxFused][]uint64
	digits := table[:x.Len]
	for i := range digits {
		c := &cells[x.Cell(i)]
		c.bound = total
		digits[i] = c.digits
	}
	v.Ring.layout.transform(digits, kernel)
}

// weigh multiplies each cell j < n of x by ζ^j′, where j′ is j with its bits
// reversed, as in package tft. It needs 0 ≤ zeta < 4N, and checked cells.
func (v *Vector) weigh(x tft.Span, zeta, n int) {
	if zeta == 0 {
		return
	}
	r, order := v.Ring, v.order()
	spare := v.Spare.digits
	power := 0 // the weight ζ^j′
	for jPrime := 1; jPrime < x.Len; jPrime++ {
		power += zeta
		if power >= order {
			power -= order
		}
		// Reverse eight bits, and keep the top log₂ x.Len of them.
		j := int(bits.Reverse8(uint8(jPrime))) * x.Len >> 8
		if j >= n {
			continue
		}

		// This is scaleInPlace, with the spare memory passed from cell to cell.
		c := &v.Cells[x.Cell(j)]
		tw := r.layout.twiddle(power >> 1)
		r.layout.shift(spare, c.digits, tw)
		c.digits, spare = spare, c.digits
		r.setBound(c, tw.shiftedBound(c.bound))
		if power&1 == 1 {
			r.MulSqrt2(c, c)
		}
	}
	v.Spare.digits = spare
}

// A fusedKernel names one of the kernels that transform cells.
type fusedKernel int

const (
	wholeForward fusedKernel = iota // dft
	halfForward                     // halfDFT
	wholeInverse                    // inverseDFT
)

// transform runs a kernel on the elements whose digits are in cells. It
// overwrites the slices in cells.
//
// Nothing can preempt assembly, and this pass covers many elements, so it goes
// in strips of rows.
func (l *layout) transform(cells [][]uint64, kernel fusedKernel) {
	const stripWords = 1 << 13 // of each element; a whole number of rows
	for remaining := l.words; ; remaining -= stripWords {
		if remaining > stripWords {
			for j, x := range cells {
				cells[j] = x[:stripWords]
			}
		}
		switch kernel {
		case wholeForward:
			l.dft(cells)
		case halfForward:
			l.halfDFT(cells)
		case wholeInverse:
			l.inverseDFT(cells)
		}
		if remaining <= stripWords {
			return
		}

		// The rest of each element lies past the strip, within its capacity.
		for j, x := range cells {
			cells[j] = x[stripWords:remaining]
		}
		cpu.Preempt()
	}
}
