package emit

import (
	"math"

	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/reg"
)

// The functions of this file work with integers below 2^51 in magnitude, held as words or as
// float64. They are for AVX2, which has no instruction to convert between the two. In each,
// magic is the result of RoundingMagic.

// RoundingMagic returns 1.5·2^52 in every lane. Adding it to a float64 below 2^51 in magnitude
// rounds that number to an integer. The bits of the sum are those of the magic plus the integer.
func (w Width) RoundingMagic() VecVirtual { return w.Const(math.Float64bits(0x1.8p52)) }

// CentredFloat returns the signed words x as float64, with the word m subtracted from those above half.
func (w Width) CentredFloat(x, m, half, magic VecVirtual) VecVirtual {
	above := w.New()
	VPCMPGTQ(half, x, above)
	withMagic := w.Sub(w.Add(x, magic), w.And(m, above))
	return w.Op(VSUBPD, magic, withMagic)
}

// Divide returns the integer q nearest to x·reciprocal, and sets x to x − q·m. All are float64.
func (w Width) Divide(x, m, reciprocal, magic VecVirtual) VecVirtual {
	q := w.Load(magic)
	VFMADD231PD(reciprocal, x, q)
	VSUBPD(magic, q, q)
	VFNMADD231PD(m, q, x)
	return q
}

// Residue returns the float64 integers x as words, with the word m added to the negative ones.
func (w Width) Residue(x, m, magic VecVirtual) VecVirtual {
	r := w.Sub(w.Op(VADDPD, magic, x), magic)
	result := w.New()
	VBLENDVPD(r, w.Add(r, m), r, result) // picks by the sign of r
	return result
}
