package field

import (
	"math"
	"math/bits"
)

// A Form is a way to keep a residue in a word. Each tier has one.
type Form int

const (
	Integer Form = iota // any integer below 2^57, for the Go twins
	Float               // an integer of either sign, as a float64, for AVX2
	Low52               // the low 52 bits, with garbage above them, for AVX-512
)

// ActiveForm returns the form that the kernels of the tier in use take.
func ActiveForm() Form { return activeForm() }

// leafLog returns log2 of the residues in a leaf, which is eight of the form's vectors. Those have
// one, four or eight lanes.
func (form Form) leafLog() int { return [...]int{Integer: 3, Float: 5, Low52: 6}[form] }

// residue returns x < p in the field's form.
func (f *Field) residue(x uint64) uint64 {
	if f.form == Float {
		return floatFactor(x, f.p).w
	}
	return x
}

// A factor is a constant multiplier, with its quotient by p, which lets a product be reduced
// without a division. For a constant c < p, each form keeps the following:
//
//	form     w                                    quotient
//	Integer  c                                    ⌊c·2^64/p⌋
//	Float    c or c − p, whichever is nearer 0    w/p; both are the bits of a float64
//	Low52    c + p                                ⌊c·2^52/p⌋, or one more for a twiddle
type factor struct{ w, quotient uint64 }

// factor returns w < p as a factor.
func (f *Field) factor(w uint64) factor {
	if f.form == Float {
		return floatFactor(w, f.p)
	}
	quotient, _ := bits.Div64(w, 0, f.p)
	if f.form == Low52 {
		return factor{w: w + f.p, quotient: quotient >> (64 - 52)}
	}
	return factor{w: w, quotient: quotient}
}

// floatFactor returns w < p as a factor of the form Float.
func floatFactor(w, p uint64) factor {
	centred := float64(w)
	if w > p/2 {
		centred -= float64(p)
	}
	return factor{w: math.Float64bits(centred), quotient: math.Float64bits(centred / float64(p))}
}

// twiddle is like the method factor, for the nonzero multiplier of a butterfly. The form Low52
// rounds its quotient up, which centres a product on zero.
func (f *Field) twiddle(w uint64) factor {
	c := f.factor(w)
	if f.form == Low52 {
		c.quotient++
	}
	return c
}

// montgomeryBits returns the e for which a product of two residues comes out divided by 2^e. The
// integer forms reduce such a product by Montgomery's method, and e is their multiplier's width.
func (f *Field) montgomeryBits() uint {
	return [...]uint{Integer: 64, Float: 0, Low52: 52}[f.form]
}

// montgomery returns x·2^montgomeryBits modulo p, for x < p.
func (f *Field) montgomery(x uint64) uint64 {
	e := f.montgomeryBits()
	_, r := bits.Div64(x>>(64-e), x<<e, f.p)
	return r
}
