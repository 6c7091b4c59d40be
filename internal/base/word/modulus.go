// Package word does arithmetic on residues modulo one 64-bit word.
package word

import "math/bits"

// A Modulus divides by M with multiplications, as in Möller and Granlund,
// "Improved division by invariant integers".
type Modulus struct {
	M          uint64
	normalized uint64 // M, shifted until its top bit is set
	inverse    uint64 // ⌊(2^128 − 1)/normalized⌋ − 2^64
	reciprocal uint64 // ⌊(2^64 − 1)/M⌋
	shift      uint
}

// NewModulus returns the modulus m ≥ 1.
func NewModulus(m uint64) Modulus {
	shift := uint(bits.LeadingZeros64(m))
	inverse, _ := bits.Div64(^(m << shift), 1<<64-1, m<<shift)
	return Modulus{m, m << shift, inverse, (1<<64 - 1) / m, shift}
}

// Reduce returns x modulo M.
func (m *Modulus) Reduce(x uint64) uint64 {
	q, _ := bits.Mul64(x, m.reciprocal)
	x -= q * m.M
	return min(x, x-m.M)
}

// Reduce2 returns high·2^64 + low modulo M, for high < M.
func (m *Modulus) Reduce2(high, low uint64) uint64 {
	s := m.shift % 64
	high, low = high<<s|low>>1>>(63-s), low<<s
	q, fraction := bits.Mul64(high, m.inverse)
	fraction, carry := bits.Add64(fraction, low, 0)
	r := low - (q+high+carry+1)*m.normalized
	if r > fraction {
		r += m.normalized
	}
	return min(r, r-m.normalized) >> s
}

// Reduce3 returns a number of three words modulo M.
func (m *Modulus) Reduce3(top, high, low uint64) uint64 {
	if top != 0 || high >= m.M {
		high = m.Reduce2(m.Reduce(top), high)
	}
	return m.Reduce2(high, low)
}

// Mul returns x·y modulo M, for x < M.
func (m *Modulus) Mul(x, y uint64) uint64 { return m.Reduce2(bits.Mul64(x, y)) }

// Add returns x + y modulo m, for x and y below m.
func Add(x, y, m uint64) uint64 { return Sub(x, m-y, m) }

// Sub returns x − y modulo m, for x < m and y ≤ m.
func Sub(x, y, m uint64) uint64 {
	diff, borrow := bits.Sub64(x, y, 0)
	return diff + m&-borrow
}

// Halve returns x/2 modulo an odd m, for x < m.
func Halve(x, m uint64) uint64 { return x>>1 + (m>>1+1)&-(x&1) }

// AddProduct adds x·y to a number of two words.
func AddProduct(high, low, x, y uint64) (uint64, uint64) {
	h, l := bits.Mul64(x, y)
	low, carry := bits.Add64(low, l, 0)
	high, _ = bits.Add64(high, h, carry)
	return high, low
}

// AddWide is AddProduct for a number of three words.
func AddWide(top, high, low, x, y uint64) (_, _, _ uint64) {
	h, l := bits.Mul64(x, y)
	low, carry := bits.Add64(low, l, 0)
	high, carry = bits.Add64(high, h, carry)
	top, _ = bits.Add64(top, 0, carry)
	return top, high, low
}

// ManyDivisions is how many remainders repay making a Modulus.
const ManyDivisions = 8

// ReduceAll reduces each of x modulo m.
func ReduceAll(x []uint64, m uint64) {
	if len(x) < ManyDivisions {
		for i := range x {
			x[i] %= m
		}
		return
	}
	modulus := Modulus{M: m, reciprocal: (1<<64 - 1) / m}
	for i, c := range x {
		x[i] = modulus.Reduce(c)
	}
}

// Scale multiplies each of x by c < M.
func (m *Modulus) Scale(x []uint64, c uint64) {
	if m.M >= 1<<63 {
		for i, v := range x {
			x[i] = m.Mul(c, v)
		}
		return
	}
	factor := NewFactor(c, m.M)
	for i, v := range x {
		x[i] = factor.Times(v, m.M)
	}
}

// A Factor is a constant with its quotient by a modulus, for Shoup's multiplication.
type Factor struct{ c, quotient uint64 }

// NewFactor returns that of c < m.
func NewFactor(c, m uint64) Factor {
	quotient, _ := bits.Div64(c, 0, m)
	return Factor{c, quotient}
}

// Times returns x·c modulo m, for m < 2^63. The first remainder is below 2m.
func (f Factor) Times(x, m uint64) uint64 {
	q, _ := bits.Mul64(x, f.quotient)
	x = x*f.c - q*m
	return min(x, x-m)
}

// Dot returns x·c + y·d modulo m, for m < 2^62, where d is the constant of g.
func (f Factor) Dot(x uint64, g Factor, y, m uint64) uint64 {
	p, _ := bits.Mul64(x, f.quotient)
	q, _ := bits.Mul64(y, g.quotient)
	x = x*f.c + y*g.c - (p+q)*m
	x = min(x, x-2*m)
	return min(x, x-m)
}

// SubLinear takes f·(c + d·x) from h, as far as that goes, modulo m < 2^62. All are reduced.
func SubLinear(h, f []uint64, c, d, m uint64) {
	const longestCall = 1 << 14
	if f = f[:min(len(f), len(h))]; len(f) == 0 {
		return
	}
	low, high, last := NewFactor(c, m), NewFactor(d, m), len(f)-1
	if h[0] = Sub(h[0], low.Times(f[0], m), m); len(h) > len(f) {
		h[len(f)] = Sub(h[len(f)], high.Times(f[last], m), m)
	}
	for h = h[1:][:last]; len(h) >= 4; {
		n := min(len(h)&^3, longestCall)
		subPairs(h[:n], f, low, high, m)
		h, f = h[n:], f[n:]
	}
	subPairsGeneric(h, f, low, high, m)
}
