// Package coeff measures the coefficients of polynomials over Z, and allocates
// those of results.
package coeff

import (
	"fmt"
	"math/big"
	"math/bits"

	"github.com/limbfft/limbfft/internal/base/limb"
	"github.com/limbfft/limbfft/internal/base/work"
)

// A Shape is all that planning needs to know of an operand.
type Shape struct {
	Len    int
	Bits   int64 // of the largest coefficient
	Signed bool  // some coefficient is negative

	Nonzero int     // how many coefficients are
	Limbs   float64 // in all of them
}

// ShapeOf measures f.
func ShapeOf(f []*big.Int) Shape {
	nonzero, signs, tops := singleWords(f) // tops are the top words of the longest coefficients
	longest, limbs := min(1, nonzero), int64(nonzero)
	for _, c := range f[nonzero:] {
		if c == nil {
			continue
		}
		w := c.Bits()
		if len(w) == 0 {
			continue
		}
		nonzero, limbs, signs = nonzero+1, limbs+int64((len(w)+limb.Words-1)/limb.Words), signs|c.Sign()
		if len(w) > longest {
			longest, tops = len(w), 0
		}
		if len(w) == longest {
			tops |= w[len(w)-1]
		}
	}
	return Shape{len(f), int64(max(0, longest-1))*bits.UintSize + int64(bits.Len(uint(tops))), signs < 0, nonzero, float64(limbs)}
}

// singleWords counts the coefficients of exactly one word that f starts with, and returns the
// unions of their signs and of their words.
func singleWords(f []*big.Int) (n, signs int, words big.Word) {
	for i, c := range f {
		if c == nil || len(c.Bits()) != 1 {
			return i, signs, words
		}
		signs, words = signs|c.Sign(), words|c.Bits()[0]
	}
	return len(f), signs, words
}

// Dense returns the shape of n coefficients of that many bits, of either sign.
func Dense(n int, bits int64) Shape {
	return Shape{Len: n, Bits: bits, Signed: true, Nonzero: n, Limbs: float64(n) * float64((bits+63)/64)}
}

// Append returns the shape of the coefficients of s and then those of t.
func (s Shape) Append(t Shape) Shape {
	return Shape{s.Len + t.Len, max(s.Bits, t.Bits), s.Signed || t.Signed, s.Nonzero + t.Nonzero, s.Limbs + t.Limbs}
}

// Cut returns a shape that covers any n consecutive coefficients of s.
func (s Shape) Cut(n int) Shape {
	s.Len, s.Nonzero = n, min(s.Nonzero, n)
	s.Limbs = min(s.Limbs, float64(s.Nonzero)*float64((s.Bits+63)/64))
	return s
}

// intBytes is the memory of a coefficient besides its limbs.
const intBytes = 5 * bits.UintSize / 8

// Bytes returns the memory of the polynomial.
func (s Shape) Bytes() float64 { return float64(s.Len)*intBytes + 8*s.Limbs }

// ProductBytes bounds the memory of n coefficients of a product.
func ProductBytes(f, g Shape, n int) float64 {
	dense := float64(n) * float64(ProductBits(f, g)/64+1)
	pairwise := (f.Limbs+float64(f.Nonzero))*float64(g.Nonzero) + g.Limbs*float64(f.Nonzero)
	return Shape{Len: n, Limbs: min(dense, pairwise)}.Bytes()
}

// ProductBits bounds the bit length of the coefficients of a product. Each is
// a sum of products, no more of them than either operand has terms.
func ProductBits(f, g Shape) int64 {
	return f.Bits + g.Bits + int64(bits.Len(uint(max(1, min(f.Nonzero, g.Nonzero))-1)))
}

// Same reports whether f and g are one slice, so that their product is a square.
func Same[C any](f, g []C) bool { return len(f) == len(g) && len(f) > 0 && &f[0] == &g[0] }

// Equal reports whether f and g are the same polynomial. Different ones nearly
// always differ at once.
func Equal(j work.Job, f, g []*big.Int) bool {
	if Same(f, g) {
		return true
	}
	if len(f) != len(g) {
		return false
	}
	for i, c := range f {
		if j.Poll(); c != g[i] && OrZero(c).Cmp(OrZero(g[i])) != 0 {
			return false
		}
	}
	return true
}

var zero big.Int

// OrZero returns c, or if that is nil a zero that must not be changed.
func OrZero(c *big.Int) *big.Int {
	if c == nil {
		return &zero
	}
	return c
}

// Brief formats an integer of any size for a message.
func Brief(x *big.Int) string {
	if bits := limb.BitLen(x); bits > 200 {
		return fmt.Sprintf("a number of %d bits", bits)
	}
	return x.String()
}

// Measure is ShapeOf in steps, between which it polls.
func Measure(j work.Job, f []*big.Int) (s Shape) {
	const step = 1 << 18
	for at := 0; at < len(f); at += step {
		j.Poll()
		s = s.Append(ShapeOf(f[at:min(len(f), at+step)]))
	}
	return s
}

// Unevenness is how many times its size a polynomial has when every coefficient is
// padded to the largest, as a transform does.
func (s Shape) Unevenness() float64 {
	return float64(s.Len) * float64(1+s.Bits/64) / (s.Limbs + float64(s.Len)/8)
}

// Rounded returns a shape that covers s, and is the same for all that are nearly dense, so
// that those share a plan.
func (s Shape) Rounded() Shape {
	dense := Dense(s.Len, s.Bits)
	if dense.Signed = s.Signed; s.Limbs >= 0.8*dense.Limbs && s.Bits > 0 {
		return dense
	}
	return s
}
