package integer

import (
	"math/big"
	"slices"

	"github.com/limbfft/limbfft/internal/base/limb"
	"github.com/limbfft/limbfft/internal/base/scratch"
	"github.com/limbfft/limbfft/internal/base/size"
	"github.com/limbfft/limbfft/internal/base/tuning"
)

// A division is a way to divide.
type division int

const (
	byBig    division = iota // math/big's
	byKernel                 // long division, by package limb
	byNewton                 // by a reciprocal
	byTop                    // from the top words, for a short quotient of long numbers
)

// chooseDivision returns the fastest way to find x/y.
func chooseDivision(x, y *big.Int) division {
	t := tuning.Active()
	divisor, quotient := length(y), length(x)-length(y)+1

	// math/big is linear if either is very short. Otherwise it keeps up only with a balanced division.
	linear := min(divisor, quotient) < min(limb.LinearDivisor, t.NewtonLimbs)
	balanced := quotient < limb.BalancedQuotient*divisor
	short := linear || balanced && max(divisor, quotient) < t.NewtonLimbs*limb.WordsPerLimb

	kernelBeatsNewton := short || min(divisor, 3*quotient) < t.KernelDivisorLimbs
	switch {
	case kernelBeatsNewton && tuning.KernelDivision(divisor, quotient):
		return byKernel
	case short && divisor > tuning.RemainderWords && quotient > 0 && quotient <= limb.LinearDivisor:
		return byTop
	case short:
		return byBig
	}
	return byNewton
}

// IsShortDivision reports whether math/big is fastest for x/y.
func IsShortDivision(x, y *big.Int) bool {
	return len(x.Bits()) <= tuning.PlainDivisionWords || chooseDivision(x, y) == byBig
}

// QuoRem is like q.QuoRem(x, y, r). If the job fails, q and r are unchanged.
func (a Arith) QuoRem(q, r, x, y *big.Int) (*big.Int, *big.Int) {
	a.Expect(bytesOf(max(0, length(x)-length(y)+1))) // the remainder may be zero, and so is counted

	var quotient, remainder *big.Int
	switch chooseDivision(x, y) {
	case byBig:
		if length(x) < length(y) {
			return q.QuoRem(x, y, r) // which only copies x
		}
		// math/big has the quotient and a shifted copy of x. Its temporaries take six times y.
		a.Require(bytesOf(2*length(x) + 6*length(y)))
		return q.QuoRem(x, y, r)
	case byTop:
		quotient, remainder = a.divideByTop(magnitude(x), magnitude(y))
	case byKernel:
		quotient, remainder = a.divideByKernel(limb.Of(x), limb.Of(y))
	case byNewton:
		d := a.divisorFor(x, y)
		quotient, remainder = d.QuoRem(a.Holding(d.inverse), x.Bits())
	}
	negateIf(quotient, x.Sign() != y.Sign())
	negateIf(remainder, x.Sign() < 0)
	return store(q, quotient), store(r, remainder)
}

// Rem returns the remainder of x by y, which has the sign of x. It never holds all of the quotient.
func (a Arith) Rem(x, y *big.Int) *big.Int {
	if chooseDivision(x, y) == byNewton {
		d := a.divisorFor(x, y)
		return negateIf(d.Rem(a.Holding(d.inverse), x.Bits()), x.Sign() < 0)
	}
	var quotient big.Int
	r := new(big.Int)
	block := tuning.RemainderWords + length(y)
	for rest := x.Bits(); len(rest) > 0; {
		a.Job.Poll()
		at := max(0, len(rest)-block)
		part := join(r, len(rest)-at, rest[at:])
		a.Holding(part).QuoRem(&quotient, r, part, y)
		rest = rest[:at]
	}
	return negateIf(r, x.Sign() < 0)
}

// divideByTop returns the quotient and the remainder of x ≥ 0 by y > 0, which is nearly as long.
// It needs far less memory than math/big does for a long y.
func (a Arith) divideByTop(x, y *big.Int) (q, r *big.Int) {
	// With two words of y more than the quotient has, the top words give it or one more.
	dropped := max(0, length(y)-(length(x)-length(y)+1)-2)
	q = new(big.Int).Quo(above(x, dropped), above(y, dropped))
	r = a.Product(q, y)
	r.Sub(x, r)
	if r.Sign() < 0 {
		r.Add(r, y)
		q.Sub(q, one)
	}
	return q, r
}

// divideByKernel returns the quotient and the remainder of x by y. It takes x a part at a time,
// so that the part stays in the cache and the job is polled.
func (a Arith) divideByKernel(x, y []uint64) (q, r *big.Int) {
	n, quotientLen := len(y), len(x)-len(y)+1
	longestPart := min(quotientLen, tuning.KernelPartBlocks*limb.DivisorBlock)
	slabLen := longestPart + 2*n + limb.DivisorBlock
	a.Require(size.SliceBytes(quotientLen + slabLen + 2*n)) // with the divisor's copy, and the remainder

	d := limb.NewDivisor(y)
	quotient := make([]uint64, quotientLen)
	slab := scratch.Get(slabLen)
	defer slab.Release()
	u, spare := slab.Words[:longestPart+n], slab.Words[longestPart+n:]

	// The first n limbs of u hold the remainder so far. Each part of x goes below it.
	copy(u, x[quotientLen:])
	u[n-1] = 0
	for at := quotientLen; at > 0; {
		a.Job.Report(quotientLen-at, quotientLen)
		part := min(longestPart, at)
		at -= part
		copy(u[part:], u[:n])
		copy(u, x[at:at+part])
		d.Divide(quotient[at:at+part], u[:part+n], spare)
	}
	return limb.Int(quotient), limb.Int(slices.Clone(u[:n]))
}
