package algebra

import (
	"fmt"
	"math"
	"math/big"

	"github.com/limbfft/limbfft/internal/algebra/integer"
	"github.com/limbfft/limbfft/internal/base/coeff"
	"github.com/limbfft/limbfft/internal/base/limb"
	"github.com/limbfft/limbfft/internal/base/spec"
	"github.com/limbfft/limbfft/internal/base/work"
)

// Integers is the integers, modulo M unless that is nil.
type Integers struct {
	M *big.Int

	// Reducer, if not nil, is from NewReducer. It saves each product making its own.
	Reducer *coeff.Modulus
}

func (Integers) Make(n int) []*big.Int          { return make([]*big.Int, n) }
func (Integers) Clear(j work.Job, h []*big.Int) { coeff.FillZeros(j, h) }

func (r Integers) Copy(j work.Job, o spec.Options, h, f []*big.Int) {
	copy(h, reduced(j, o, f, r.M))
}

func (r Integers) Mul(j work.Job, o spec.Options, h, f, g []*big.Int, lo int) {
	copy(h, r.Range(j, o, f, g, lo, lo+len(h)))
}

func (r Integers) Sub(j work.Job, h, f, g []*big.Int) {
	var words []big.Word
	for i, c := range coeff.FillZeros(j, h) {
		if i%256 == 0 {
			j.Poll()
		}
		// Short differences get their words together.
		if n := max(len(coeff.OrZero(at(f, i)).Bits()), len(coeff.OrZero(at(g, i)).Bits())) + 1; cap(c.Bits()) == 0 && n > 1 && n <= 32 {
			if len(words) < n {
				words = make([]big.Word, n*min(len(h)-i, 128))
			}
			c.SetBits(words[:0:n])
			words = words[n:]
		}
		if c.Sub(coeff.OrZero(at(f, i)), coeff.OrZero(at(g, i))); r.M != nil && c.Sign() < 0 {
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

func (Integers) IsZero(c *big.Int) bool { return c == nil || c.Sign() == 0 }

func (r Integers) Invert(j work.Job, c *big.Int, role string) (*big.Int, error) {
	c, inverse := coeff.OrZero(c), new(big.Int)
	switch {
	case r.M == nil && inverse.Set(c).BitLen() != 1:
		return inverse, notUnit{role, fmt.Sprintf("it is %s, and only 1 and -1 have inverses in Z", coeff.Brief(c))}
	case r.M != nil && (integer.Arith{Job: j.Silent(), Options: spec.Options{Threads: 1}}).ModInverse(inverse, c, r.M) == nil:
		return inverse, notUnit{role, fmt.Sprintf("%s shares a factor with the modulus %s", coeff.Brief(c), coeff.Brief(r.M))}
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

// InverseBytes tells growth that is exponential, and so lasts, from any that is slower.
//
// Let S = Σ|f[i]|. If f has no root within e^−ρ of 0, the Borel–Carathéodory theorem bounds
// log(1/f) inside that circle, and Cauchy's estimate gives ln|g[k]| ≤ ρ·k + √(8·k·ln S). So a
// term beyond that proves a root, and then there are terms of about ρ·k at every later k.
// The share of the terms that are so large is taken to stay as it is.
//
// A large term far out in f makes S large. So the same is tried for f(x/2^t), where it is not.
func (r Integers) InverseBytes(g, f []*big.Int, n int) float64 {
	k, order := float64(len(g)), float64(n)
	if r.M != nil && len(g) >= 256 {
		return r.Bytes(g) * order / k
	}
	known, late := r.Size(order, 0, 0)+8*coeff.ShapeOf(g).Limbs, g[len(g)/2:]
	var largest, sum float64
	for _, c := range late {
		bits := float64(limb.BitLen(c))
		largest, sum = max(largest, bits), sum+bits
	}
	if r.M != nil || len(g) < 64 || largest*largest < 16*k {
		return known
	}
	var rate float64 // in bits
	for _, t := range []float64{0, largest / k / 2} {
		if proved := (largest - 1 - math.Sqrt(8*k*shrunkGrowth(f, t)/math.Ln2)) / k; proved > t {
			rate = max(rate, proved)
		}
	}
	share := min(1, sum/(0.75*largest*float64(len(late))))
	return known + share*rate*(order*order-k*k)/16
}

// shrunkGrowth is at least the Growth of f(x/2^t).
func shrunkGrowth(f []*big.Int, t float64) float64 {
	largest, sum := 0.0, 0.0 // the sum is in units of 2^largest
	for i, c := range f {
		if coeff.IsZero(c) {
			continue
		}
		bits := float64(limb.BitLen(c)) - t*float64(i)
		if bits > largest {
			largest, sum = bits, sum*math.Exp2(largest-bits)
		}
		if bits > largest-64 { // the others are lost in the rounding up of bits
			sum += math.Exp2(bits - largest)
		}
	}
	return largest + math.Log2(sum)
}
