package polynomial

import (
	"iter"
	"math/big"
	"math/bits"
	"slices"

	"github.com/limbfft/limbfft/internal/algebra/integer"
	"github.com/limbfft/limbfft/internal/base/coeff"
	"github.com/limbfft/limbfft/internal/base/limb"
	"github.com/limbfft/limbfft/internal/base/spec"
	"github.com/limbfft/limbfft/internal/base/word"
)

// Over Z, Euclid's algorithm would need fractions and Newton's iteration huge numbers, so they
// run modulo word primes.

// overZ is what a Ring that is Exact has for that.
type overZ[C any] interface {
	gcdOverZ(a Arith[C], f, g []C) []C
	inverseOverZ(a Arith[C], f, h []C) []C
	// guessQuotient returns what f/g is if its coefficients are small, or nil.
	guessQuotient(a Arith[C], f, g []C) []C
	equal(f, g []C) bool
}

func (Integers) gcdOverZ(a Arith[*big.Int], f, g []*big.Int) []*big.Int { return modular{a}.gcd(f, g) }

func (Integers) inverseOverZ(a Arith[*big.Int], f, h []*big.Int) []*big.Int {
	return modular{a}.inverseModulo(f, h)
}

func (Integers) equal(f, g []*big.Int) bool {
	return slices.EqualFunc(f, g, func(x, y *big.Int) bool { return x.Cmp(y) == 0 })
}

// A quotient seldom has many more bits than f has over g. If that is a few words, Newton's
// iteration modulo as many primes is the fastest way to it.
func (Integers) guessQuotient(a Arith[*big.Int], f, g []*big.Int) []*big.Int {
	const shortest, mostBits, margin = 16, 400, 3
	n, z := len(f)-len(g)+1, modular{a}
	top, divisor := f[len(g)-1:], g[max(0, len(g)-n):]
	bits := max(0, coeff.ShapeOf(top).Bits-coeff.ShapeOf(divisor).Bits) + margin
	if n < shortest || bits > mostBits {
		return nil
	}
	top, divisor = reversed(top), reversed(divisor)
	q, modulus := a.padded(nil, n), big.NewInt(1)
	length := n
	if bits >= 29 && bits < 49 { // one long prime is enough
		length = 0
	}
	for p := range primes(length) {
		if words, x := z.modulo(p, top, divisor); len(x[1]) > 0 && x[1][0] != 0 {
			z.lift(q, modulus, words.seriesQuo(x[0], x[1], n), p)
		}
		if limb.BitLen(modulus) > bits {
			break
		}
	}
	slices.Reverse(q)
	return q
}

// modular is the arithmetic of Z[x], with its images.
type modular struct{ Arith[*big.Int] }

func (z modular) numbers() integer.Arith {
	return integer.Arith{Job: z.Job.Silent(), Options: z.Options}
}

// modulo returns the arithmetic modulo a word, and the residues of some polynomials, trimmed.
func (z modular) modulo(p uint64, polynomials ...[]*big.Int) (a Arith[uint64], residues [][]uint64) {
	a, m := Arith[uint64]{NewWords(p), z.Job.Silent(), z.Options}, word.NewModulus(p)
	if a.Options.Algorithm == spec.SchonhageStrassen { // which has no form for words
		a.Options.Algorithm = spec.Auto
	}
	for _, f := range polynomials {
		h := make([]uint64, len(f))
		for i, c := range f {
			z.pollSeldom(i)
			for _, low := range slices.Backward(limb.Of(c)) {
				h[i] = m.Reduce2(h[i], low)
			}
			if c.Sign() < 0 {
				h[i] = a.Neg(h[i])
			}
		}
		residues = append(residues, a.Trim(h))
	}
	return a, residues
}

// primes yields primes without end. For long polynomials the first are those that a transform
// can use alone, which give the most bits for their time.
func primes(length int) iter.Seq[uint64] {
	return func(yield func(uint64) bool) {
		if step := uint64(1) << bits.Len(uint(length)); length >= 200 && step < 1<<28 {
			for p := 1<<30 - step + 1; p > 1<<28; p -= step {
				if word.IsPrime(p) && !yield(p) {
					return
				}
			}
		}
		for p := uint64(1<<50 - 1); ; p -= 2 {
			if word.IsPrime(p) && !yield(p) {
				return
			}
		}
	}
}

// lift sets f to the least polynomial that is the same modulo the modulus, and the image modulo p.
// It multiplies the modulus by p. If that is 1, f must be zero.
func (z modular) lift(f []*big.Int, modulus *big.Int, image []uint64, p uint64) {
	a, x := z.modulo(p, f, []*big.Int{modulus})
	steps := a.scaled(a.Difference(image, x[0]), a.inverse(x[1][0], ""))
	for i, c := range steps {
		if c > p/2 {
			steps[i] -= p
		}
	}
	var factor big.Int
	if modulus.BitLen() == 1 {
		clear(f)
		sinks := coeff.Output{H: f, Bits: 64}.Sinks(1)
		defer sinks.Release()
		sinks.Of[0].PutWords(0, steps)
	} else {
		Integers{}.fill(z.Job, f, limb.BitLen(modulus)+64, func(sum *big.Int, i int) {
			sum.Add(sum.Mul(modulus, factor.SetInt64(int64(steps[i]))), f[i])
		})
	}
	modulus.Mul(modulus, factor.SetUint64(p))
}

// inverseModulo returns 1/f modulo h, whose leading coefficient is 1 or −1, or nil if there is none.
//
// There is one just if their resultant is 1 or −1. If that holds modulo a prime, Newton's iteration
// lifts the inverse there, until it is exact or has passed Hadamard's bound.
func (z modular) inverseModulo(f, h []*big.Int) []*big.Int {
	const p = 1<<61 - 1
	a, x := z.modulo(p, h, f)
	m := word.NewModulus(p)
	// Each remainder's leading coefficient enters to the degrees of the quotients on both sides.
	leading, resultant := x[0][len(h)-1], uint64(1)
	gcd, _, inverse := euclid[uint64]{a, func(q []uint64) {
		next := m.Mul(leading, a.inverse(q[len(q)-1], ""))
		leading, resultant = next, m.Mul(resultant, m.Pow(m.Mul(leading, next), uint64(len(q)-1)))
	}}.bezout(x[0], x[1])
	if len(gcd) != 1 || resultant != 1 && resultant != p-1 {
		return nil
	}
	g, modulus := z.padded(nil, len(inverse)), big.NewInt(1)
	z.lift(g, modulus, inverse, p)
	bound := float64(len(h)) * (z.Growth(f) + z.Growth(h))
	for {
		_, product := z.quoRem(z.Product(f, g), h, "")
		miss := z.Trim(z.Difference([]*big.Int{z.One()}, product))
		if len(miss) == 0 {
			return g
		} else if float64(limb.BitLen(modulus)) > bound+2 {
			return nil
		}
		modulus = z.Times(modulus, modulus)
		finer := z.moduloBig(modulus)
		_, step := finer.quoRem(finer.Trim(finer.Product(g, miss)), finer.Reduced(h), "")
		g = centred(finer.Trim(finer.Reduced(z.Sum(g, step))), modulus)
	}
}
