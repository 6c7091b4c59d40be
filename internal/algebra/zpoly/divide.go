package zpoly

import (
	"math/big"
	"slices"

	"github.com/limbfft/limbfft/internal/algebra/polynomial"
	"github.com/limbfft/limbfft/internal/base/limb"
	"github.com/limbfft/limbfft/internal/base/tuning"
)

// QuoRem returns the quotient and the remainder of f by g. It fails with ErrArgument if g is zero,
// and with ErrNotUnit if the quotient is not integral.
func (Operations) QuoRem(a arith, f, g []*big.Int) (q, r []*big.Int) {
	if len(g) == 0 {
		a.Job.Check(polynomial.ErrZeroDivisor)
	}
	return quoRem(a, f, g)
}

func (Operations) Euclid(a arith) polynomial.Euclid[*big.Int] {
	return polynomial.Euclid[*big.Int]{Arith: a, Division: quoRem}
}

// quoRem is like QuoRem, for a g that is not zero. Only the quotient is declared as its result, so
// the remainder counts against MaxMemory.
func quoRem(a arith, f, g []*big.Int) (q, r []*big.Int) {
	if len(f) < len(g) {
		return nil, f
	}
	fTop, gTop := polynomial.TopTerms(f, g)
	if bits, ok := guessBits(a, fTop, gTop); ok && !a.HasFewTerms(gTop) {
		if q, r, ok := tryModularQuotient(a, f, g, bits); ok {
			return q, r
		}
	}
	q = exactQuotient(a.Part(0, 0.8), fTop, gTop, len(fTop))
	a.Output(a.Bytes(q))
	return q, a.Part(0.8, 1).Remainder(f, q, g)
}

// guessBits guesses how many bits the coefficients of a quotient have, from the top terms of the
// dividend and the divisor. It reports whether the quotient is worth trying modulo primes.
func guessBits(a arith, fTop, gTop []*big.Int) (bits int64, worthwhile bool) {
	// The quotient seldom has many more bits than the dividend has over the divisor. The margin
	// covers the sign, and terms that cancel a little.
	const marginBits = 3
	fBits, gBits := maxBits(fTop), maxBits(gTop)

	bits = max(0, fBits-gBits) + marginBits

	// For a long quotient, compute a few terms first. That fails early if they are not integers or
	// grow past the limit, and shows whether the guess is too low.
	n := len(fTop)
	productBytes := sizes.Terms(float64(n), float64(n), float64(fBits+gBits))
	if n >= tuning.ProbeShare*tuning.ProbeTerms && productBytes > tuning.GrowthCheckBytes {
		first := exactQuotient(a.Silent(), fTop, gTop, tuning.ProbeTerms)
		if maxBits(first) > bits {
			return 0, false
		}
	}
	if isGrowing(gBits, fBits) { // such terms of g seldom cancel, and the product that checks q would be large
		return 0, false
	}
	return bits, n >= tuning.GuessTerms && bits <= tuning.GuessBits
}

// tryModularQuotient finds the quotient of f by g modulo primes, and checks it by a product. It
// succeeds if the quotient is integral, and its coefficients are shorter than bits.
func tryModularQuotient(a arith, f, g []*big.Int, bits int64) (q, r []*big.Int, ok bool) {
	fTop, gTop := polynomial.TopTerms(f, g)
	n := float64(len(fTop))
	a.Output(sizes.Terms(n, n, float64(bits)))
	q = modularQuotient(a, fTop, gTop, bits)

	product := a.Product(q, g)
	d := len(g) - 1
	if !slices.EqualFunc(fTop, product[d:], func(x, y *big.Int) bool { return x.Cmp(y) == 0 }) {
		return nil, nil, false
	}
	return q, a.Trim(a.Holding(product).Difference(f[:d], product[:d])), true
}

// modularQuotient returns the quotient of the top terms of a division, modulo a product of primes
// that is longer than bits. It takes Newton's iteration modulo each prime, which is the fastest way
// for short coefficients.
func modularQuotient(a arith, fTop, gTop []*big.Int, bits int64) []*big.Int {
	n := len(fTop)
	a = a.HoldSlice(n + len(gTop))
	fTop, gTop = polynomial.Reversed(fTop), polynomial.Reversed(gTop)

	sequence := primes(n)
	if bits >= shortPrimeBits-1 && bits < longPrimeBits-1 { // one long prime does the work of two short ones
		sequence = longPrimes
	}
	q := newImage(a, n)
	for p := range sequence {
		w, residues := modulo(a, p, fTop, gTop)
		f, g := residues[0], residues[1]
		if len(g) > 0 && g[0] != 0 {
			q.lift(a.HoldSlice(n), w.SeriesQuo(f, g, n), p)
		}
		if limb.BitLen(q.modulus) > bits {
			break
		}
	}
	slices.Reverse(q.f)
	return q.f
}
