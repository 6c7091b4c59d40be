// Package word does arithmetic on residues modulo one 64-bit word, and measures
// polynomials whose coefficients are single words.
//
// One idiom recurs. For x < 2m, min(x, x−m) is x modulo m, without a branch: if x is
// below m, then x−m wraps around to a word that is greater than x.
package word

import (
	"math"
	"math/bits"
)

// A Modulus is a word M ≥ 1, with the reciprocals that replace division by M with
// multiplications. The method is that of Möller and Granlund, "Improved division by
// invariant integers".
type Modulus struct {
	M          uint64
	normalized uint64 // M<<shift, which has its top bit set
	inverse    uint64 // ⌊(2^128 − 1)/normalized⌋ − 2^64, for Reduce2
	reciprocal uint64 // ⌊(2^64 − 1)/M⌋, for Reduce
	shift      uint   // the number of leading zeros of M
}

// NewModulus returns the Modulus for m ≥ 1. It costs two divisions.
func NewModulus(m uint64) Modulus {
	shift := uint(bits.LeadingZeros64(m))
	inverse, _ := bits.Div64(^(m << shift), math.MaxUint64, m<<shift)
	return Modulus{
		M:          m,
		normalized: m << shift,
		inverse:    inverse,
		reciprocal: math.MaxUint64 / m,
		shift:      shift,
	}
}

// Reduce returns x modulo M.
func (m *Modulus) Reduce(x uint64) uint64 {
	// q is ⌊x/M⌋ or one less, so it leaves a remainder below 2M.
	q, _ := bits.Mul64(x, m.reciprocal)
	x -= q * m.M
	return min(x, x-m.M)
}

// Reduce2 returns high·2^64 + low modulo M, for high < M.
func (m *Modulus) Reduce2(high, low uint64) uint64 {
	// This function is inlined in hot loops, and uses all of the compiler's budget for that.

	// Shift the dividend as far as M was shifted. The %64 and the shift of low in two steps
	// let the compiler see that no count reaches 64.
	s := m.shift % 64
	high, low = high<<s|low>>1>>(63-s), low<<s

	// Estimate the quotient as q+high+carry+1.
	q, fraction := bits.Mul64(high, m.inverse)
	fraction, carry := bits.Add64(fraction, low, 0)
	r := low - (q+high+carry+1)*m.normalized

	// The estimate may be one too large or, rarely, one too small.
	if r > fraction {
		r += m.normalized
	}
	return min(r, r-m.normalized) >> s
}

// Reduce3 returns top·2^128 + high·2^64 + low modulo M, for any three words.
func (m *Modulus) Reduce3(top, high, low uint64) uint64 {
	if top != 0 || high >= m.M {
		high = m.Reduce2(m.Reduce(top), high)
	}
	return m.Reduce2(high, low)
}

// Mul returns x·y modulo M, for x < M and any y.
func (m *Modulus) Mul(x, y uint64) uint64 { return m.Reduce2(bits.Mul64(x, y)) }

// Pow returns x^e modulo M, for x < M.
func (m *Modulus) Pow(x, e uint64) uint64 {
	z := m.Reduce(1) // 0 if M is 1
	for ; e > 0; e /= 2 {
		if e%2 == 1 {
			z = m.Mul(z, x)
		}
		x = m.Mul(x, x)
	}
	return z
}

// Add returns x + y modulo m, for x and y below m.
func Add(x, y, m uint64) uint64 { return Sub(x, m-y, m) }

// Sub returns x − y modulo m, for x < m and y ≤ m.
func Sub(x, y, m uint64) uint64 {
	diff, borrow := bits.Sub64(x, y, 0)
	return diff + m&-borrow
}

// Halve returns x/2 modulo an odd m, for x < m.
func Halve(x, m uint64) uint64 {
	// For an odd x this is (x+m)/2, in a form that cannot overflow.
	return x>>1 + (m>>1+1)&-(x&1)
}

// AddProduct returns the high and the low word of high·2^64 + low + x·y, modulo 2^128.
func AddProduct(high, low, x, y uint64) (uint64, uint64) {
	h, l := bits.Mul64(x, y)
	low, carry := bits.Add64(low, l, 0)
	high, _ = bits.Add64(high, h, carry)
	return high, low
}

// AddWide is like [AddProduct] for a sum of three words, of which top is the highest.
func AddWide(top, high, low, x, y uint64) (_, _, _ uint64) {
	h, l := bits.Mul64(x, y)
	low, carry := bits.Add64(low, l, 0)
	high, carry = bits.Add64(high, h, carry)
	top, _ = bits.Add64(top, 0, carry)
	return top, high, low
}

// ManyDivisions is the number of remainders from which it pays to make a Modulus, rather than
// to divide each time.
const ManyDivisions = 8

// ReduceAll reduces each word of x modulo m, in place.
func ReduceAll(x []uint64, m uint64) {
	if len(x) < ManyDivisions {
		for i := range x {
			x[i] %= m
		}
		return
	}
	modulus := Modulus{M: m, reciprocal: math.MaxUint64 / m} // all that Reduce needs
	for i, c := range x {
		x[i] = modulus.Reduce(c)
	}
}
