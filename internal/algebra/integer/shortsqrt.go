package integer

import (
	"math"
	"math/big"
	"math/bits"

	"github.com/limbfft/limbfft/internal/base/limb"
	"github.com/limbfft/limbfft/internal/base/scratch"
	"github.com/limbfft/limbfft/internal/base/tuning"
	"github.com/limbfft/limbfft/internal/base/word"
)

// IsShortRoot reports whether ShortRoot takes a number of that many bits.
func IsShortRoot(bits int64) bool { return bits <= 64*int64(tuning.Active().SqrtLimbs) }

// ShortRoot sets z to the square root of x > 0, rounded down, and reports whether that is exact. It takes
// quadratic time, and allocates only if z has no room. z may be x.
func ShortRoot(z, x *big.Int) (exact bool) {
	// Shift x to the top of an even number of limbs, by an even number of bits.
	n := (x.BitLen() + 127) / 128
	half := uint(128*n-x.BitLen()) / 2
	slab := scratch.Get(3*n + 1)
	defer slab.Release()
	rest, root := slab.Words[:2*n], slab.Words[2*n:]
	limb.Set(rest, x.Bits())
	shiftLeft(rest, half)
	shiftLeft(rest, half)

	limbSqrtRem(root, rest)
	var shifted big.Int
	z.Rsh(shifted.SetBits(limb.ToWords(root)), half)
	return len(limb.Trim(rest)) == 0
}

// shiftLeft shifts x by n < 64 bits, in place.
func shiftLeft(x []uint64, n uint) {
	var carry uint64
	for i, c := range x {
		x[i] = c<<n | carry
		carry = c >> 1 >> (63 - n)
	}
}

// limbSqrtRem sets root to the square root of x, rounded down, and x to x − root². It takes quadratic time.
//
// x has an even number of limbs, 2n, and one of its top two bits is set. root has n+1 limbs, of which the
// last comes out zero.
func limbSqrtRem(root, x []uint64) {
	n := len(x) / 2
	top := sqrt2(x[2*n-1], x[2*n-2])

	// The limbs come from the top down, as in long division. With S for the root so far, twice holds 2S,
	// and x holds what is left after S².
	twice := root
	clear(twice)
	takeLimb(x[2*n-2:], twice[n-1:], top)
	for i := n - 2; i >= 0; i-- {
		// The next limb is at most the top of x over the top of 2S.
		high := x[n+i+1]<<63 | x[n+i]>>1
		low := x[n+i]<<63 | x[n+i-1]>>1
		q := uint64(math.MaxUint64)
		if high < top {
			q, _ = bits.Div64(high, low, top)
		}
		takeLimb(x[2*i:n+i+2], twice[i:], q)
	}

	for i := range n {
		root[i] = twice[i]>>1 | twice[i+1]<<63
	}
	root[n] = 0
}

// takeLimb adds the next limb to the root, given a q that is at most a few too large. twice is 2S from
// that limb up, and rest is what is left after S² from twice as far up.
func takeLimb(rest, twice []uint64, q uint64) {
	// (S + q)² exceeds S² by (2S + q)·q.
	twice[0] = q
	var carry, borrow uint64
	for i, c := range twice {
		var low uint64
		carry, low = word.AddProduct(0, carry, c, q)
		rest[i], borrow = bits.Sub64(rest[i], low, borrow)
	}
	for i := len(twice); i < len(rest); i++ {
		rest[i], borrow = bits.Sub64(rest[i], carry, borrow)
		carry = 0
	}

	// With q one less, that is less by (2S + q) + (q − 1).
	for borrow != 0 {
		borrow -= limb.AddTo(rest, twice)
		twice[0]--
		borrow -= limb.AddTo(rest, twice[:1])
	}
	last := [1]uint64{twice[0]}
	limb.AddTo(twice, last[:])
}

// sqrt2 returns the square root of two limbs, rounded down.
func sqrt2(high, low uint64) uint64 {
	exceeds := func(s uint64) bool {
		squareHigh, squareLow := bits.Mul64(s, s)
		return squareHigh > high || squareHigh == high && squareLow > low
	}

	// Start a little above the root. Newton's steps then come down to it.
	s := uint64(math.MaxUint64)
	estimate := math.Sqrt(float64(high)*0x1p64+float64(low))*(1+0x1p-50) + 1
	if estimate < 0x1p64 {
		s = uint64(estimate)
	}
	for exceeds(s) {
		q, _ := bits.Div64(high, low, s)
		s = q + (s-q)/2
	}
	return s
}
