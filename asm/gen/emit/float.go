package emit

import (
	"math"

	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/reg"
)

// These move between words and integers below 2^51 in float64, on AVX2.

// RoundingMagic returns the number that rounds such a float64 when it is added. The bits of
// the sum are then its own plus that integer.
func (w Width) RoundingMagic() VecVirtual { return w.Const(math.Float64bits(0x1.8p52)) }

// CentredFloat converts signed words, with m taken from those above half.
func (w Width) CentredFloat(x, m, half, magic VecVirtual) VecVirtual {
	above := w.New()
	VPCMPGTQ(half, x, above)
	return w.Op(VSUBPD, magic, w.Sub(w.Add(x, magic), w.And(m, above)))
}

// Divide returns the integer nearest to x·reciprocal, and takes m times that from x.
func (w Width) Divide(x, m, reciprocal, magic VecVirtual) VecVirtual {
	q := w.Load(magic)
	VFMADD231PD(reciprocal, x, q)
	VSUBPD(magic, q, q)
	VFNMADD231PD(m, q, x)
	return q
}

// Residue converts x to words, with m added to the negative ones.
func (w Width) Residue(x, m, magic VecVirtual) VecVirtual {
	r, result := w.Sub(w.Op(VADDPD, magic, x), magic), w.New()
	VBLENDVPD(r, w.Add(r, m), r, result)
	return result
}
