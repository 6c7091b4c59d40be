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

	for i := z; i < x.Len; i++ {
		v.Ring.SetInt(&v.Cells[x.Cell(i)], nil)
	}
	var table [maxFused][]uint64
	cells := table[:x.Len]
	v.readyForSums(cells, x)
	v.Ring.layout.transform(cells, false)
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
	v.weigh(x, inverseZeta, n)
	var table [maxFused][]uint64
	cells := table[:x.Len]
	v.readyForSums(cells, x)
	v.Ring.layout.transform(cells, true)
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

// readyForSums readies the cells of x for a pass in which each digit becomes a
// signed sum of one digit from every cell. It normalizes cells until such a sum
// is within maxBound, and gives every cell the bound that it will have after
// the pass. It sets digits[i] to the digits of cell i, for all x.Len cells.
func (v *Vector) readyForSums(digits [][]uint64, x tft.Span) {
	var total bound
	for i := range digits {
		c := &v.Cells[x.Cell(i)]
		v.Ring.check(c)
		digits[i] = c.digits
		total += c.bound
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

	for i := range digits {
		v.Cells[x.Cell(i)].bound = total
	}
}

// weigh multiplies each cell j < n of x by ζ^j′, where j′ is j with its bits
// reversed, as in package tft. It needs 0 ≤ zeta < 4N.
func (v *Vector) weigh(x tft.Span, zeta, n int) {
	if zeta == 0 {
		return
	}
	order := v.order()
	power := 0 // the weight ζ^j′
	for jPrime := 1; jPrime < x.Len; jPrime++ {
		power += zeta
		if power >= order {
			power -= order
		}
		// Reverse eight bits, and keep the top log₂ x.Len of them.
		j := int(bits.Reverse8(uint8(jPrime))) * x.Len >> 8
		if j < n {
			v.scaleInPlace(&v.Cells[x.Cell(j)], power)
		}
	}
}

// transform runs the kernel dft, or inverseDFT, on the elements whose digits are
// in cells. It overwrites the slices in cells.
//
// Nothing can preempt assembly, and this pass covers many elements, so it goes
// in strips of rows.
func (l *layout) transform(cells [][]uint64, inverse bool) {
	const stripWords = 1 << 13 // of each element; a whole number of rows
	for remaining := l.words; ; remaining -= stripWords {
		for j, x := range cells {
			cells[j] = x[:min(remaining, stripWords)]
		}
		if inverse {
			l.inverseDFT(cells)
		} else {
			l.dft(cells)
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
