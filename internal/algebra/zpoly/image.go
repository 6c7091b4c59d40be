package zpoly

import (
	"iter"
	"math/big"
	"math/bits"
	"math/rand/v2"
	"slices"
	"sync"

	"github.com/limbfft/limbfft/internal/algebra/bigmod"
	"github.com/limbfft/limbfft/internal/algebra/large"
	"github.com/limbfft/limbfft/internal/algebra/polynomial"
	"github.com/limbfft/limbfft/internal/algebra/wordmod"
	"github.com/limbfft/limbfft/internal/base/coeff"
	"github.com/limbfft/limbfft/internal/base/limb"
	"github.com/limbfft/limbfft/internal/base/spec"
	"github.com/limbfft/limbfft/internal/base/tuning"
	"github.com/limbfft/limbfft/internal/base/word"
	"github.com/limbfft/limbfft/internal/base/work"
)

// The primes of images have these many bits.
const (
	shortPrimeBits = 30
	longPrimeBits  = 50
)

// primes yields primes without end. For long polynomials the first are short primes that a
// transform of that length can use alone, which give the most bits for their time.
func primes(length int) iter.Seq[uint64] {
	return func(yield func(uint64) bool) {
		const first, least = 1 << shortPrimeBits, 1 << (shortPrimeBits - 2)
		points := uint64(1) << bits.Len(uint(length))
		if length >= tuning.TransformPrimeLength && points < least {
			for p := first - points + 1; p > least; p -= points {
				if word.IsPrime(p) && !yield(p) {
					return
				}
			}
		}
		longPrimes(yield)
	}
}

// longPrimes yields the long primes, from the largest down.
func longPrimes(yield func(uint64) bool) {
	for p := uint64(1<<longPrimeBits - 1); ; p -= 2 {
		if word.IsPrime(p) && !yield(p) {
			return
		}
	}
}

// randomPrime is a prime that no input can have been chosen to suit. No result depends on it.
var randomPrime = sync.OnceValue(func() uint64 {
	const least = 1 << (longPrimeBits - 2)
	for {
		if p := least + rand.Uint64N(least); word.IsPrime(p) {
			return p
		}
	}
})

// modulo returns the residues of some polynomials modulo the word p, trimmed. It also returns the
// silent arithmetic modulo p, with those held.
func modulo(a arith, p uint64, polynomials ...[]*big.Int) (w polynomial.Arith[uint64], residues [][]uint64) {
	w = wordmod.NewWithDivision(p).With(a.Account.Intermediate().Silent())
	if w.Options.Algorithm == spec.SchonhageStrassen { // which has no form for words
		w.Options.Algorithm = spec.Auto
	}
	m := word.NewModulus(p)
	for _, f := range polynomials {
		w = w.HoldSlice(len(f))
		h := make([]uint64, len(f))
		for i, c := range f {
			if i%8 == 0 { // as each coefficient may be huge
				a.Job.Poll()
			}
			h[i] = residue(c, &m)
		}
		residues = append(residues, w.Trim(h))
	}
	return w, residues
}

// residue returns c modulo m.
func residue(c *big.Int, m *word.Modulus) (r uint64) {
	for _, low := range slices.Backward(limb.Of(c)) {
		r = m.Reduce2(r, low)
	}
	if c.Sign() < 0 {
		return word.Sub(0, r, m.M)
	}
	return r
}

// moduloBig returns the silent arithmetic modulo m.
func moduloBig(a arith, m *big.Int) arith {
	return bigmod.NewWithDivision(m).With(a.Account.Intermediate().Silent())
}

// An image is a polynomial modulo a product of primes, with its coefficients centred on zero.
type image struct {
	f       []*big.Int
	modulus *big.Int
}

// newImage returns the image of n terms of which nothing is known.
func newImage(a arith, n int) image { return image{a.Padded(nil, n), big.NewInt(1)} }

// lift extends x by its residues modulo one more prime p. The caller accounts for x and the residues.
func (x *image) lift(a arith, residues []uint64, p uint64) {
	// Each coefficient gains the multiple of the modulus, nearest to zero, that gives it its residue.
	w, known := modulo(a, p, x.f, []*big.Int{x.modulus})
	misses := w.Difference(residues, known[0])
	multiples := w.Holding(misses).Scaled(misses, invertUnit(w, known[1][0]))
	for i, c := range multiples {
		if c > p/2 {
			multiples[i] -= p
		}
	}

	var factor big.Int
	if isUnit(x.modulus) { // the multiples are the coefficients
		clear(x.f)
		sinks := coeff.Output{H: x.f, Bits: 64}.Sinks(1)
		defer sinks.Release()
		sinks.Of[0].PutWords(0, multiples)
	} else {
		large.Fill(a.Job, coeff.Output{H: x.f, Bits: limb.BitLen(x.modulus) + 64}, func(z *big.Int, i int) {
			z.Mul(x.modulus, factor.SetInt64(int64(multiples[i])))
			z.Add(z, x.f[i])
		})
	}
	x.modulus.Mul(x.modulus, factor.SetUint64(p))
}

// merge extends x by the image y of the same polynomial, whose primes are others. The caller
// accounts for both.
func (x *image) merge(a arith, y image) {
	m := moduloBig(a, y.modulus)
	misses := a.Difference(y.f, x.f)
	multiples := m.Holding(misses).Scaled(misses, invertUnit(m, x.modulus))
	multiples = centred(a.Job, multiples, y.modulus)
	x.f = a.Holding(multiples).AddProduct(x.f, multiples, []*big.Int{x.modulus})
	x.modulus = a.Times(x.modulus, y.modulus)
}

// centred replaces the residues f modulo m with those nearest to zero, and returns f.
func centred(j work.Job, f []*big.Int, m *big.Int) []*big.Int {
	half := new(big.Int).Rsh(m, 1)
	large.Fill(j, coeff.Output{H: f, Bits: limb.BitLen(m)}, func(z *big.Int, i int) {
		if f[i].Cmp(half) > 0 {
			z.Sub(f[i], m)
		} else {
			z.Set(f[i])
		}
	})
	return f
}
