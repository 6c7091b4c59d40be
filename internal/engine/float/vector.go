package float

import "unsafe"

// A vector is four consecutive complex coefficients, one in each lane.
type vector struct{ re, im [4]float64 }

// vectorWords is the size of a vector, in 64-bit words.
const vectorWords = 8

// asVectors views words, which must not be empty, as vectors.
func asVectors(words []uint64) []vector {
	return unsafe.Slice((*vector)(unsafe.Pointer(&words[0])), len(words)/vectorWords)
}

func (v *vector) at(lane int) complex128     { return complex(v.re[lane], v.im[lane]) }
func (v *vector) set(lane int, z complex128) { v.re[lane], v.im[lane] = real(z), imag(z) }

// times returns z·w. The language does not say how its operator * multiplies complex numbers,
// and the proof in bound.go needs this formula.
func times(z, w complex128) complex128 {
	return complex(real(z)*real(w)-imag(z)*imag(w), real(z)*imag(w)+imag(z)*real(w))
}

// over returns z times the conjugate of w, which is z/w if w is a root of unity.
func over(z, w complex128) complex128 {
	return complex(real(z)*real(w)+imag(z)*imag(w), imag(z)*real(w)-real(z)*imag(w))
}

// scaled returns z·c, timesI returns z·i, and overI returns z/i.
func scaled(z complex128, c float64) complex128 { return complex(real(z)*c, imag(z)*c) }
func timesI(z complex128) complex128            { return complex(-imag(z), real(z)) }
func overI(z complex128) complex128             { return complex(imag(z), -real(z)) }

// plusMinusI returns a + ib and a − ib.
func plusMinusI(a, b complex128) (_, _ complex128) {
	return complex(real(a)-imag(b), imag(a)+real(b)), complex(real(a)+imag(b), imag(a)-real(b))
}
