package limb

import "math/big"

// DivisorBlock is how many limbs of a quotient are found at once. It is the number of limbs
// that one pass of the basecase kernel multiplies by.
const DivisorBlock = 8

// A Divisor is a number y, prepared for long division. Each block of the quotient is estimated
// from a reciprocal of y, so that nearly all the work is done by the basecase kernel.
//
// In the comments of this file, B is 2^64, n is len(y), and k is DivisorBlock.
type Divisor struct {
	y []uint64
	// inverse is less than B^(n+k)/y, by at most 1 + 1/B.
	inverse [DivisorBlock + 1]uint64
}

// NewDivisor returns the Divisor for y, which must have at least two limbs and no high zero limb.
// The caller must not change y while the Divisor is in use.
func NewDivisor(y []uint64) Divisor {
	// The top k+3 limbs of y determine the reciprocal to within 1/B. If lower limbs are dropped,
	// top is rounded up, so that the reciprocal errs on the low side.
	one := big.NewInt(1)
	topLimbs := min(len(y), DivisorBlock+3)
	top := Int(y[len(y)-topLimbs:])
	if topLimbs < len(y) {
		top = new(big.Int).Add(top, one) // in a new Int, since top shares the memory of y
	}

	// inverse = ⌊(B^(topLimbs+k) − 1)/top⌋. The −1 makes it fit k+1 limbs if top is a power of B.
	inverse := new(big.Int).Lsh(one, uint(64*(topLimbs+DivisorBlock)))
	inverse.Sub(inverse, one)
	inverse.Quo(inverse, top)

	d := Divisor{y: y}
	Set(d.inverse[:], inverse.Bits())
	return d
}

// Divide sets q to ⌊u/y⌋ and u[:len(y)] to the remainder, and leaves garbage in the rest of u.
//
// u must have len(q)+len(y) limbs, and its top len(y) limbs must be less than y, so that the
// quotient fits q. spare is scratch of len(y)+DivisorBlock limbs.
func (d *Divisor) Divide(q, u, spare []uint64) {
	const k = DivisorBlock
	var estimate [2*k + 3]uint64
	n := len(d.y)
	for at := len(q); at > 0; {
		// The next block of the quotient is ⌊rest/y⌋.
		size := min(k, at)
		at -= size
		block := q[at:][:size]
		rest := u[at:][:n+size]

		// Estimate the block as ⌊⌊rest/B^(n−2)⌋·inverse/B^(k+2)⌋. This is never too large. It loses
		// under 1/B with the low limbs of rest, at most 1 + 1/B with the error of inverse, and
		// under 1 in the rounding: less than 3 in all.
		basecase(estimate[:size+k+3], d.inverse[:], rest[n-2:])
		copy(block, estimate[k+2:])

		// Subtract block·y from rest. The difference is below 3y and fits n+1 limbs,
		// so the higher limbs of block, rest and the product are not needed.
		low := block[:min(size, n+1)]
		mulByKernel(spare[:n+len(low)], d.y, low)
		rest = rest[:n+1]
		subLimbs(rest, rest, spare[:n+1])

		// Correct the estimate, at most twice.
		for rest[n] != 0 || !Less(rest, d.y) {
			sub(rest, rest, d.y)
			AddTo(block, []uint64{1})
		}
	}
}
