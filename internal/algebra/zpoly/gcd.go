package zpoly

import (
	"math/big"
	"slices"

	"github.com/limbfft/limbfft/internal/algebra/large"
	"github.com/limbfft/limbfft/internal/algebra/wordmod"
	"github.com/limbfft/limbfft/internal/base/coeff"
	"github.com/limbfft/limbfft/internal/base/limb"
	"github.com/limbfft/limbfft/internal/base/size"
	"github.com/limbfft/limbfft/internal/base/spec"
	"github.com/limbfft/limbfft/internal/base/tuning"
	"github.com/limbfft/limbfft/internal/plan"
)

// GCD returns the greatest common divisor, with a positive leading coefficient.
func (Operations) GCD(a arith, f, g []*big.Int) []*big.Int {
	a = a.Intermediate() // the result is no larger than the images that lead to it
	if len(f) < len(g) {
		f, g = g, f
	}
	if len(f) == 0 {
		return nil
	}
	f, content := primitive(&a, f)
	if len(g) == 0 {
		return a.Scaled(f, content)
	}
	g, gContent := primitive(&a, g)
	content = commonFactor(a, content, gContent)

	gcd := primitiveGCD(a, f, g)
	return a.Holding(gcd).Scaled(gcd, content)
}

// commonFactor returns the greatest common divisor of c > 0 and some other numbers.
func commonFactor(a arith, c *big.Int, others ...*big.Int) *big.Int {
	for i := 0; i < len(others) && !isUnit(c); i++ {
		a.Job.Poll()
		c = large.Scalars(a.Account).GCD(new(big.Int), nil, nil, c, others[i])
	}
	return c
}

// primitive returns f over its content, with a positive leading coefficient, and that content. It
// charges any new polynomial to a.
func primitive(a *arith, f []*big.Int) (_ []*big.Int, content *big.Int) {
	leading := f[len(f)-1]
	content = commonFactor(*a, new(big.Int).Abs(leading), f...)
	if isUnit(content) && leading.Sign() > 0 {
		return f, content
	}
	divisor := content
	if leading.Sign() < 0 {
		divisor = new(big.Int).Neg(content)
	}
	a.Charge(a.Bytes(f))
	h := make([]*big.Int, len(f))
	for i := range h {
		h[i] = divisor
	}
	a.Divide(a.Account, h, f, h)
	return h, content
}

// primitiveGCD returns the GCD of two primitive polynomials, of which f is no shorter than g.
//
// Modulo a prime that divides neither leading coefficient, the GCD is no shorter than the true
// one. So a polynomial of its length that divides both f and g is the true one. The images go in
// batches of primes, and each that has stopped growing is tried as a divisor.
func primitiveGCD(a arith, f, g []*big.Int) []*big.Int {
	// The true leading coefficient divides this one, so the images are scaled to it.
	leading := commonFactor(a, f[len(f)-1], g[len(g)-1])
	var known image
	var batch []uint64
	used := 0
	mayGuess := plan.IsUneven(coeff.ShapeOf(g))
	for p := range primes(len(g)) {
		batch = append(batch, p)
		if len(batch) <= used/tuning.BatchShare {
			continue
		}
		addImages(a, &known, batch, f, g, leading)
		used += len(batch)
		batch = batch[:0]

		if len(known.f) == 1 {
			break
		}
		if known.f == nil {
			continue
		}
		held := a.Holding(known.f)
		candidate := known.settled(leading)
		if candidate == nil && mayGuess && used > tuning.GuessPrimes {
			mayGuess = false
			candidate = byCofactor(held, f, g, leading, len(known.f))
		}
		if candidate == nil {
			continue
		}
		held = held.Holding(candidate)
		candidate, _ = primitive(&held, candidate)
		if dividesBoth(held, candidate, f, g) {
			return candidate
		}
	}
	return a.One()
}

// settled returns the polynomial with that leading coefficient whose image is x, if its other
// coefficients seem to have stopped growing. Otherwise it returns nil.
func (x *image) settled(leading *big.Int) []*big.Int {
	const settledBits = 3 // by which they must be shorter than the modulus
	lower := x.f[:len(x.f)-1]
	if maxBits(lower)+settledBits >= limb.BitLen(x.modulus) {
		return nil
	}
	return append(slices.Clip(lower), leading)
}

// byCofactor guesses a GCD of that length from the quotient of g by it, or returns nil. The images of a
// GCD with a few long coefficients would need as many primes as the longest, but that quotient then
// tends to have only short ones, and one prime shows it.
func byCofactor(a arith, f, g []*big.Int, leading *big.Int, length int) []*big.Int {
	p := randomPrime()
	w, r := modulo(a, p, f, g, []*big.Int{leading})
	if len(r[0]) < len(f) || len(r[1]) < len(g) {
		return nil
	}
	gcd := w.GCD(r[0], r[1])
	if len(gcd) != length {
		return nil
	}

	// The quotient by the monic GCD has the true GCD's leading coefficient as a factor. If that may be
	// long, take it to be all of leading.
	w = w.Holding(gcd)
	residues, _ := wordmod.Operations(p).QuoRem(w, r[1], gcd)
	if limb.BitLen(leading) > longPrimeBits/2 {
		residues = w.Holding(residues).Scaled(residues, invertUnit(w, r[2][0]))
	}
	a = a.HoldSlice(len(residues)).Hold(size.Dense(sizes, len(residues)))
	cofactor := newImage(a, len(residues))
	cofactor.lift(a, residues, p)
	if maxBits(cofactor.f) > longPrimeBits-tuning.GuessMarginBits {
		return nil
	}

	divisor, _ := primitive(&a, cofactor.f)
	var q, rest []*big.Int
	err := a.Job.Try(spec.ErrNotUnit, func() { q, rest = quoRem(a.Silent(), g, divisor) })
	if err != nil || len(rest) > 0 {
		return nil
	}
	return q
}

// admit reports whether a GCD of that length is an image of the same polynomial as x. If it is
// shorter, the primes of x were unlucky, and x starts afresh.
func (x *image) admit(a arith, length int) bool {
	if length > 0 && (x.f == nil || length < len(x.f)) {
		*x = newImage(a, length)
	}
	return length > 0 && length == len(x.f)
}

// addImages extends x by the GCD of f and g modulo those primes, with that leading coefficient.
// Many primes go by halves, so that no long number is reduced by each of them.
func addImages(a arith, x *image, primes []uint64, f, g []*big.Int, leading *big.Int) {
	if len(primes) <= tuning.FewPrimes {
		for _, p := range primes {
			addImage(a.Holding(x.f), x, p, f, g, leading)
		}
		return
	}
	for half := range slices.Chunk(primes, (len(primes)+1)/2) {
		m := moduloBig(a.Holding(x.f), productOf(a, half))
		shortF, shortG := m.Import(f), m.Import(g)
		shortLeading := m.Import([]*big.Int{leading})

		var y image
		addImages(a.With(m.Account), &y, half, shortF, shortG, shortLeading[0])
		if x.admit(a, len(y.f)) {
			x.merge(a.Holding(x.f, y.f), y)
		}
	}
}

// addImage is like addImages, for one prime.
func addImage(a arith, x *image, p uint64, f, g []*big.Int, leading *big.Int) {
	w, r := modulo(a, p, f, g, []*big.Int{leading})
	if len(r[0]) < len(f) || len(r[1]) < len(g) {
		return // p divides a leading coefficient
	}
	gcd := w.GCD(r[0], r[1])
	if x.admit(a, len(gcd)) {
		scaled := w.Holding(gcd).Scaled(gcd, r[2][0])
		x.lift(a.HoldSlice(len(gcd)).Hold(size.Dense(sizes, len(gcd))), scaled, p)
	}
}

func productOf(a arith, primes []uint64) *big.Int {
	if len(primes) == 1 {
		return new(big.Int).SetUint64(primes[0])
	}
	half := len(primes) / 2
	return a.Times(productOf(a, primes[:half]), productOf(a, primes[half:]))
}

// dividesBoth reports whether d divides f and g. It is primitive, and has degree 1 or more.
func dividesBoth(a arith, d, f, g []*big.Int) bool {
	// A wrong divisor may take long to refute over Z, so it is tried modulo a prime first.
	p := randomPrime()
	w, r := modulo(a, p, d, f, g)
	for _, x := range r[1:] {
		if _, rest := wordmod.Operations(p).QuoRem(w, x, r[0]); len(rest) > 0 {
			return false
		}
	}
	return divides(a, d, g) && divides(a, d, f)
}

func divides(a arith, d, f []*big.Int) bool {
	var rest []*big.Int
	err := a.Job.Try(spec.ErrNotUnit, func() { rest = remainder(a.Silent(), f, d) })
	return err == nil && len(rest) == 0
}
