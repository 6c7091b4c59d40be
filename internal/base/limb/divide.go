package limb

import "math/big"

// DivisorBlock is how many limbs of a quotient are found at once: as many as one pass of the
// basecase kernel multiplies by.
const DivisorBlock = 8

// A Divisor does long division by y, in blocks of k = DivisorBlock limbs. Each block is
// estimated from a reciprocal, so that nearly all the work is the basecase kernel's.
type Divisor struct {
	y []uint64
	// With B = 2^64 and n limbs in y, this is less than B^(n+k)/y, by at most 1 + 1/B.
	inverse [DivisorBlock + 1]uint64
}

// NewDivisor returns the divisor y, which has at least two limbs, the last not zero.
func NewDivisor(y []uint64) Divisor {
	top := y[max(0, len(y)-DivisorBlock-3):]
	one := big.NewInt(1)
	power, t := new(big.Int).Lsh(one, uint(64*(len(top)+DivisorBlock))), Int(top)
	if len(top) < len(y) {
		t = new(big.Int).Add(t, one)
	}
	d := Divisor{y: y}
	Set(d.inverse[:], power.Quo(power.Sub(power, one), t).Bits())
	return d
}

// Divide sets q to u/y, and the first len(y) limbs of u to the remainder. u has len(q)+len(y)
// limbs, of which the last len(y) are less than y. spare has len(y)+DivisorBlock limbs.
func (d *Divisor) Divide(q, u, spare []uint64) {
	const k = DivisorBlock
	var estimate [2*k + 3]uint64
	n := len(d.y)
	for at := len(q); at > 0; {
		size := min(k, at)
		at -= size
		block, rest := q[at:][:size], u[at:][:n+size]
		// The dropped limbs, the reciprocal and the rounding each lower the estimate. Together
		// they lose less than 3, so what is left of rest fits n+1 limbs.
		basecase(estimate[:size+k+3], d.inverse[:], rest[n-2:])
		copy(block, estimate[k+2:])
		low := block[:min(size, n+1)]
		mulByKernel(spare[:n+len(low)], d.y, low)
		rest = rest[:n+1]
		for subLimbs(rest, rest, spare[:n+1]); rest[n] != 0 || !less(rest[:n], d.y); {
			sub(rest, rest, d.y)
			AddTo(block, []uint64{1})
		}
	}
}

// less reports whether x < y. They have one length.
func less(x, y []uint64) bool {
	i := len(x) - 1
	for i > 0 && x[i] == y[i] {
		i--
	}
	return x[i] < y[i]
}
