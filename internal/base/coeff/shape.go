package coeff

import (
	"math/bits"

	"github.com/limbfft/limbfft/internal/base/word"
)

// A Shape is all that planning needs to know of an operand.
//
// A shape covers a polynomial of Len coefficients if the other fields are upper bounds for
// it. A plan that is made for a shape works for every polynomial that the shape covers.
type Shape struct {
	Len    int   // the number of coefficients, zeros included
	Bits   int64 // the bit length of the largest magnitude
	Signed bool  // whether some coefficient is negative

	Nonzero int     // the number of terms
	Limbs   float64 // the number of limbs in all coefficients together
}

// Dense returns the shape that covers any n coefficients of up to the given number of bits.
func Dense(n int, bits int64) Shape {
	return Shape{Len: n, Bits: bits, Signed: true, Nonzero: n, Limbs: float64(n) * float64((bits+63)/64)}
}

// Append returns the shape of a polynomial of shape s followed by one of shape t.
func (s Shape) Append(t Shape) Shape {
	return Shape{
		Len:     s.Len + t.Len,
		Bits:    max(s.Bits, t.Bits),
		Signed:  s.Signed || t.Signed,
		Nonzero: s.Nonzero + t.Nonzero,
		Limbs:   s.Limbs + t.Limbs,
	}
}

// Cut returns a shape that covers any n consecutive coefficients of a polynomial of shape s.
func (s Shape) Cut(n int) Shape {
	s.Len = n
	s.Nonzero = min(s.Nonzero, n)
	s.Limbs = min(s.Limbs, float64(s.Nonzero)*float64((s.Bits+63)/64))
	return s
}

// Rounded returns a shape that covers s: the dense one if s is nearly dense, and otherwise s.
// Operands that differ only by a few short coefficients then share a plan.
func (s Shape) Rounded() Shape {
	const nearlyDense = 0.8 // as a fraction of the limbs of the dense shape
	dense := Dense(s.Len, s.Bits)
	dense.Signed = s.Signed
	if s.Limbs >= nearlyDense*dense.Limbs && s.Bits > 0 {
		return dense
	}
	return s
}

// Unevenness returns the factor by which a polynomial of shape s grows when every coefficient
// is padded to the length of the largest, as a transform pads them. Each coefficient counts an
// eighth of a limb besides its own, which keeps the factor finite if all of them are zero.
func (s Shape) Unevenness() float64 {
	return float64(s.Len) * float64(1+s.Bits/64) / (s.Limbs + float64(s.Len)/8)
}

// intBytes is the memory of a coefficient besides its limbs: four words for the big.Int, and
// one for the pointer to it.
const intBytes = 5 * bits.UintSize / 8

// Bytes returns the memory of a polynomial of shape s.
func (s Shape) Bytes() float64 { return float64(s.Len)*intBytes + 8*s.Limbs }

// ProductBits bounds the bit length of the coefficients of a product of polynomials with the
// shapes f and g. Each coefficient is a sum of at most min(f.Nonzero, g.Nonzero) products, and a
// sum of k products is at most ⌈log₂ k⌉ bits longer than one.
func ProductBits(f, g Shape) int64 {
	return f.Bits + g.Bits + int64(bits.Len(uint(max(1, min(f.Nonzero, g.Nonzero))-1)))
}

// ProductBytes bounds the memory of n coefficients of a product of polynomials with the
// shapes f and g.
func ProductBytes(f, g Shape, n int) float64 {
	// There are two bounds on the limbs. No coefficient is longer than ProductBits. And each
	// pair of terms adds at most the limbs of both, and one for a carry, which is the better
	// bound for sparse or uneven operands.
	dense := float64(n) * float64(ProductBits(f, g)/64+1)
	pairwise := (f.Limbs+float64(f.Nonzero))*float64(g.Nonzero) + g.Limbs*float64(f.Nonzero)
	return Shape{Len: n, Limbs: min(dense, pairwise)}.Bytes()
}

// ProductWidth returns the fewest limbs that hold, in two's complement, every coefficient of any
// product of operands with the lengths and the bits of f and g.
func ProductWidth(f, g Shape) int {
	// The largest coefficient is n·(2^a − 1)·(2^b − 1). From 64 bits on, each further bit of a or b
	// adds exactly one bit to that, as n is far below 2^64.
	n := uint64(min(f.Len, g.Len))
	a, b := min(f.Bits, 64), min(g.Bits, 64)
	high, low := bits.Mul64(uint64(1)<<a-1, uint64(1)<<b-1)
	carry, low := bits.Mul64(low, n)
	top, middle := word.AddProduct(0, carry, high, n)

	length := magnitudeBits([]uint64{low, middle, top}, 0)
	if length == 0 {
		return 1
	}
	length += f.Bits - a + g.Bits - b
	return int(length/64 + 1)
}
