// Package algebra builds on the product of two polynomials: products of many,
// powers and inverses, each written once for every kind of coefficient.
package algebra

import (
	"fmt"
	"math"
	"math/big"

	"github.com/limbfft/limbfft/internal/base/coeff"
	"github.com/limbfft/limbfft/internal/base/limb"
	"github.com/limbfft/limbfft/internal/base/scratch"
	"github.com/limbfft/limbfft/internal/base/spec"
	"github.com/limbfft/limbfft/internal/base/word"
	"github.com/limbfft/limbfft/internal/base/work"
	"github.com/limbfft/limbfft/internal/polymul"
	"github.com/limbfft/limbfft/internal/wordmul"
)

// A Ring is a kind of coefficient, C.
type Ring[C any] interface {
	// Make returns memory for n coefficients, which are yet to be set.
	Make(n int) []C
	// Clear sets h, from Make, to zeros.
	Clear(j work.Job, h []C)
	// Copy sets h to f, reduced.
	Copy(j work.Job, o spec.Options, h, f []C)
	// Mul sets h to the coefficients of f·g from lo on.
	Mul(j work.Job, o spec.Options, h, f, g []C, lo int)
	// Negate negates f, which is reduced.
	Negate(f []C)
	One() C
	IsZero(c C) bool
	Invert(c C) (C, error)

	// Bytes returns the memory of f.
	Bytes(f []C) float64
	// Growth returns log2 of the sum of the magnitudes of f, which bounds what a
	// factor f adds to the bits of a product. It is 0 if there is a modulus.
	Growth(f []C) float64
	// Size returns the memory of n coefficients, some of which are not zero and
	// have grown to that many bits.
	Size(n, nonzero, bits float64) float64
	// PairBytes bounds the memory of n coefficients of f·g. It is closer than
	// Size if those are uneven.
	PairBytes(f, g []C, n int) float64
}

// A ring may have shortcuts through several products. They are not part of Ring, so
// that one which wraps another, to check each Mul, misses none.
type (
	powerStarter[C any] interface {
		// startPower takes any first steps to a power that it has a faster way for.
		startPower(j work.Job, o spec.Options, f []C, steps []polymul.PowerStep) (power []C, taken int)
	}
	newtonStepper[C any] interface {
		// newtonStep is as [wordmul.NewtonStep].
		newtonStep(j work.Job, o spec.Options, h, f, g []C) bool
	}
)

var (
	_ powerStarter[*big.Int] = Integers{}
	_ newtonStepper[uint64]  = Words{}
)

// Words is the integers modulo M.
type Words struct{ M uint64 }

func (Words) Make(n int) []uint64                              { return scratch.Garbage(n) }
func (Words) Clear(j work.Job, h []uint64)                     { scratch.Clear(j, h) }
func (r Words) Copy(j work.Job, _ spec.Options, h, f []uint64) { wordmul.Reduce(j, h, f, r.M) }

func (r Words) Mul(j work.Job, o spec.Options, h, f, g []uint64, lo int) {
	_, err := wordmul.Into(j, o, h, f, g, r.M, lo)
	j.Check(err)
}

func (r Words) newtonStep(j work.Job, o spec.Options, h, f, g []uint64) bool {
	return wordmul.NewtonStep(j, o, h, f, g, r.M)
}

func (r Words) Negate(f []uint64) {
	for i, c := range f {
		f[i] = word.Sub(0, c, r.M)
	}
}

func (r Words) One() uint64          { return 1 % r.M }
func (r Words) IsZero(c uint64) bool { return c == 0 || c >= r.M && c%r.M == 0 }

func (r Words) Invert(c uint64) (uint64, error) {
	inverse, err := Integers{new(big.Int).SetUint64(r.M)}.Invert(new(big.Int).SetUint64(c))
	return inverse.Uint64(), err
}

func (Words) Bytes(f []uint64) float64     { return 8 * float64(len(f)) }
func (Words) Growth([]uint64) float64      { return 0 }
func (Words) Size(n, _, _ float64) float64 { return 8 * n }

func (Words) PairBytes(_, _ []uint64, n int) float64 { return 8 * float64(n) }

// Integers is the integers, modulo M unless that is nil.
type Integers struct{ M *big.Int }

func (Integers) Make(n int) []*big.Int          { return make([]*big.Int, n) }
func (Integers) Clear(j work.Job, h []*big.Int) { coeff.FillZeros(j, h) }

func (r Integers) Copy(j work.Job, o spec.Options, h, f []*big.Int) {
	copy(h, polymul.Reduced(j, o, f, r.M))
}

func (r Integers) Mul(j work.Job, o spec.Options, h, f, g []*big.Int, lo int) {
	copy(h, polymul.Range(j, o, f, g, r.M, lo, lo+len(h)))
}

func (r Integers) startPower(j work.Job, o spec.Options, f []*big.Int, steps []polymul.PowerStep) ([]*big.Int, int) {
	if r.M != nil {
		return f, 0
	}
	return polymul.StartPower(j, o, f, steps)
}

func (r Integers) Negate(f []*big.Int) {
	for _, c := range f {
		if c.Neg(c); r.M != nil && c.Sign() != 0 {
			c.Add(c, r.M)
		}
	}
}

func (r Integers) One() *big.Int {
	one := big.NewInt(1)
	if r.M != nil {
		one.Mod(one, r.M)
	}
	return one
}

// IsZero may miss a multiple of M, which costs only time.
func (Integers) IsZero(c *big.Int) bool { return c == nil || c.Sign() == 0 }

func (r Integers) Invert(c *big.Int) (*big.Int, error) {
	c, inverse := coeff.OrZero(c), new(big.Int)
	switch {
	case r.M == nil && inverse.Set(c).BitLen() != 1:
		return inverse, fmt.Errorf("%w: it is %s, and only 1 and -1 have inverses in Z", ErrNotUnit, coeff.Brief(c))
	case r.M != nil && r.M.BitLen() > 1 && inverse.ModInverse(new(big.Int).Mod(c, r.M), r.M) == nil: // modulo 1, zero is a unit
		return inverse, fmt.Errorf("%w: %s shares a factor with the modulus %s", ErrNotUnit, coeff.Brief(c), coeff.Brief(r.M))
	}
	return inverse, nil
}

func (Integers) Bytes(f []*big.Int) float64 { return coeff.ShapeOf(f).Bytes() }

func (r Integers) Growth(f []*big.Int) float64 {
	if r.M != nil {
		return 0
	}
	// Each term is taken relative to the largest, so that the sum is finite.
	longest, sum := coeff.ShapeOf(f).Bits, 0.0
	for _, c := range f {
		if x := limb.Of(c); len(x) > 0 {
			top := float64(x[len(x)-1])
			if len(x) > 1 {
				top += math.Ldexp(float64(x[len(x)-2]), -64)
			}
			sum += math.Ldexp(top, int(max(-2000, 64*int64(len(x)-1)-longest)))
		}
	}
	return max(0, float64(longest)+math.Log2(sum))
}

func (r Integers) Size(n, nonzero, bits float64) float64 {
	if r.M != nil {
		bits = float64(limb.BitLen(r.M))
	}
	return n*coeff.Shape{Len: 1}.Bytes() + nonzero*(bits/8+8)
}

func (r Integers) PairBytes(f, g []*big.Int, n int) float64 {
	if r.M != nil {
		return r.Size(float64(n), float64(n), 0)
	}
	return coeff.ProductBytes(coeff.ShapeOf(f), coeff.ShapeOf(g), n)
}

// trim returns f without its high zeros.
func trim[C any](r Ring[C], f []C) []C {
	for len(f) > 0 && r.IsZero(f[len(f)-1]) {
		f = f[:len(f)-1]
	}
	return f
}

// holding returns the options that are left while a partial result is held.
func holding[C any](j work.Job, o spec.Options, r Ring[C], partial []C) spec.Options {
	if o.MaxMemory == 0 {
		return o
	}
	bytes := r.Bytes(partial)
	j.Check(o.CheckPartials(bytes))
	return o.Less(int64(bytes))
}
