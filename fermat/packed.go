package fermat

import (
	"math/bits"

	"github.com/limbfft/limbfft/internal/base/scratch"
)

// Products and conversions need a residue as ordinary limbs. Such a residue is
// called packed. With n = N/64:
//
//	p[0] … p[n−1]   the low N bits, lowest limb first
//	p[n]            the overflow word, a signed count of 2^N
//	p[n+1] …        padding, which the kernels may read and write
//
// Since 2^N = −1, the residue is the low N bits minus the overflow word.
//
// A packed residue is canonical if it lies in [0, 2^N]. Its overflow word is
// then 0, except that −1 = 2^N has the overflow word 1 and no other bit set.

// packedWords returns the length of a packed residue with its padding.
func (r *Ring) packedWords() int { return scratch.RoundUp(r.n/64 + 2) }

// isMinusOne reports whether the canonical residue p is −1, the one residue
// that N bits do not hold.
func (r *Ring) isMinusOne(p []uint64) bool { return p[r.n/64] == 1 }

// unpack sets z to the packed residue p, whose overflow word must be below 2^48
// in magnitude.
func (r *Ring) unpack(z *Element, p []uint64) {
	r.layout.spread(z.digits, p[:r.packedWords()])
	z.digits[0] -= p[r.n/64]
	z.bound = digitBound + 1 // the 1 is for the overflow word
}

// pack sets p, which has at least packedWords, to the canonical form of x.
func (r *Ring) pack(p []uint64, x *Element) {
	var left [maxLanes]int64
	r.layout.gather(p[:r.packedWords()], x.digits, &left)
	n := r.n / 64
	p = p[:n+1]
	p[n] = 0
	if left == [maxLanes]int64{} {
		return
	}

	// The kernel left some carries out. Each belongs at the end of its segment.
	for j, carry := range left[:r.layout.lanes] {
		r.addShifted(p, carry, (j+1)*r.layout.segment)
	}
	r.makeCanonical(p)
}

// The functions below take a packed residue without its padding, so p ends with
// its overflow word. They take N from the length of p, and not from the ring.

// makeCanonical puts p in canonical form.
func (r *Ring) makeCanonical(p []uint64) {
	n := len(p) - 1
	r.fold(p)
	switch {
	case int64(p[n]) < 0:
		// The fold borrowed. The next fold adds 1, which gives at most 2^N.
		r.fold(p)
	case p[n] == 1 && p[0] != 0:
		// The fold added less than 2^64 and carried out, so the limbs above
		// p[0] are zero. If p[0] were zero too, p would be the canonical 2^N.
		p[0]--
		p[n] = 0
	}
}

// fold subtracts the overflow word of p from its limbs. The residue is the same
// afterwards, and the new overflow word is −1, 0 or 1.
func (r *Ring) fold(p []uint64) {
	overflow := int64(p[len(p)-1])
	p[len(p)-1] = 0
	r.addShifted(p, -overflow, 0)
}

// addShifted adds v·2^s to p as an integer in two's complement, for 0 ≤ s ≤ N.
func (r *Ring) addShifted(p []uint64, v int64, s int) {
	p = p[s/64:]
	shift := uint(s % 64)

	// The shifted v covers two limbs.
	low := uint64(v) << shift
	var carry uint64
	p[0], carry = bits.Add64(p[0], low, 0)
	if len(p) == 1 {
		return
	}
	high := uint64(v >> 1 >> (63 - shift)) // v >> (64 − shift), by counts below 64
	p[1], carry = bits.Add64(p[1], high, carry)

	// The limbs above get the sign extension of v, which is −1 or 0, and the
	// carry. The two usually cancel.
	step := v>>63 + int64(carry)
	if step == 0 || len(p) == 2 {
		return
	}

	// A step of 1 ripples through limbs of all ones, and a step of −1 through
	// zeros. At the latest it ends in the overflow word.
	fill := ^uint64(step >> 63)
	passed := r.layout.ripple(p[2:len(p)-1], fill)
	p[2+passed] += uint64(step)
}

// ripple is like rippleLimbs, but takes whole vectors as far as it can.
func (l *layout) ripple(z []uint64, fill uint64) (passed int) {
	if n := len(z) &^ (maxLanes - 1); n > 0 {
		passed = l.rippleVectors(z[:n], fill)
	}
	return passed + rippleLimbs(z[passed:], fill)
}
