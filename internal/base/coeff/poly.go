package coeff

import (
	"math/big"
	"slices"

	"github.com/limbfft/limbfft/internal/base/cpu"
	"github.com/limbfft/limbfft/internal/base/digit"
	"github.com/limbfft/limbfft/internal/base/limb"
	"github.com/limbfft/limbfft/internal/base/work"
)

// A Poly is an operand: a polynomial over Z that is only read. It has one of two forms, which
// nothing outside this package tells apart. Its coefficients are big.Ints, or they are packed:
// they lie one after the other in one slice of limbs.
//
// A Poly is a view, and copying it copies no coefficient. The zero Poly is empty.
type Poly struct {
	n    int
	ints []*big.Int

	// rows.Width is 0 unless the form is packed. If a coefficient is zero, so are all limbs from
	// there to the next one.
	rows digit.Rows
}

// Ints returns the polynomial with those coefficients, of which a nil is zero.
func Ints(f []*big.Int) Poly { return Poly{n: len(f), ints: f} }

// Signed returns the polynomial whose coefficients are each width limbs, in two's complement.
func Signed(limbs []uint64, width int) Poly {
	f := Naturals(limbs, width)
	f.rows.SignMask = allOnes
	return f
}

// Naturals is like Signed, for coefficients that have no sign.
func Naturals(limbs []uint64, width int) Poly {
	return Poly{n: len(limbs) / width, rows: digit.Rows{Limbs: limbs, Width: width, Pitch: width}}
}

// Words is like Naturals with a width of 1.
func Words(f []uint64) Poly { return Poly{n: len(f), rows: digit.Rows{Limbs: f, Width: 1, Pitch: 1}} }

// Len returns the number of coefficients.
func (f *Poly) Len() int { return f.n }

func (f *Poly) packed() bool { return f.rows.Width > 0 }

// Slice returns the n coefficients of f from start on.
func (f Poly) Slice(start, n int) Poly {
	switch {
	case !f.packed():
		f.ints = f.ints[start:][:n]
	case n == 0:
		f.rows.Limbs = nil
	default:
		f.rows.Limbs = f.rows.Limbs[start*f.rows.Pitch:][:(n-1)*f.rows.Pitch+f.rows.Width]
	}
	f.n = n
	return f
}

// Narrowed returns f, given that no coefficient has more than that many bits. Reading it then
// skips the limbs that only repeat a sign.
func (f Poly) Narrowed(bits int64) Poly {
	signBits := int64(f.rows.SignMask & 1)
	f.rows.Width = min(f.rows.Width, max(1, limb.Count(bits+signBits)))
	return f
}

// row returns the limbs of the packed coefficient i, and its sign as a limb: all ones or 0.
func (f *Poly) row(i int) (x []uint64, sign uint64) {
	x = f.rows.Limbs[i*f.rows.Pitch:][:f.rows.Width]
	return x, signOf(x) & f.rows.SignMask
}

// IsZero reports whether coefficient i is zero.
func (f *Poly) IsZero(i int) bool {
	if !f.packed() {
		return IsZero(f.ints[i])
	}
	x, _ := f.row(i)
	return x[0] == 0 && limb.LowZeros(x) == len(x)
}

// Sign returns the sign of coefficient i: −1, 0 or 1.
func (f *Poly) Sign(i int) int {
	switch {
	case !f.packed():
		return OrZero(f.ints[i]).Sign()
	case f.IsZero(i):
		return 0
	}
	_, sign := f.row(i)
	return int(sign) | 1
}

// BitLen returns the length of the magnitude of coefficient i.
func (f *Poly) BitLen(i int) int64 {
	if !f.packed() {
		return limb.BitLen(f.ints[i])
	}
	return magnitudeBits(f.row(i))
}

// Int returns coefficient i, which the caller must not change. It may set buffer, and return that.
func (f *Poly) Int(i int, buffer *big.Int) *big.Int {
	if !f.packed() {
		return OrZero(f.ints[i])
	}
	x, sign := f.row(i)
	return setInt(buffer, trimSign(x, sign), sign, 0, 0)
}

// Get sets z to coefficient i in two's complement, or to its negative if negate is true. It drops
// the limbs that z has no room for.
func (f *Poly) Get(z []uint64, i int, negate bool) {
	var flip uint64
	if negate {
		flip = allOnes
	}
	if f.packed() {
		x, sign := f.row(i)
		extend(z, x, sign, flip, flip&1)
		return
	}
	c := OrZero(f.ints[i])
	flip ^= uint64(c.Sign() >> 1)
	extend(z, limb.Of(c), 0, flip, flip&1)
}

// Prefetch asks the cache for coefficient i, if f has one.
func (f *Poly) Prefetch(i int) {
	const mostLimbs = 1024 // the processor fetches the rest of a longer one by itself
	var x []uint64
	switch {
	case i >= f.n:
	case f.packed():
		x, _ = f.row(i)
	case limb.WordsPerLimb == 1: // or else limb.Of would copy
		x = limb.Of(f.ints[i])
	}
	cpu.Prefetch(x[:min(len(x), mostLimbs)])
}

// Same reports whether f and g are one and the same view, and not empty.
func (f *Poly) Same(g *Poly) bool {
	a, b := &f.rows, &g.rows
	sameRows := Same(a.Limbs, b.Limbs) && a.Width == b.Width && a.Pitch == b.Pitch && a.SignMask == b.SignMask
	return sameRows || Same(f.ints, g.ints)
}

// Equal reports whether f and g have the same coefficients. It may miss that they do, if they differ
// in form or width. It is usually quick, since different polynomials nearly always differ at their start.
func (f *Poly) Equal(j work.Job, g *Poly) bool {
	if f.n != g.n || f.rows.Width != g.rows.Width {
		return false
	}
	if f.Same(g) {
		return true
	}
	for i := range f.n {
		j.Poll()
		if !f.equalAt(i, g) {
			return false
		}
	}
	return true
}

// equalAt reports whether coefficient i is the same in f and g, which have the same form and width.
func (f *Poly) equalAt(i int, g *Poly) bool {
	if !f.packed() {
		return f.ints[i] == g.ints[i] || OrZero(f.ints[i]).Cmp(OrZero(g.ints[i])) == 0
	}
	x, xSign := f.row(i)
	y, ySign := g.row(i)
	return xSign == ySign && slices.Equal(x, y)
}
