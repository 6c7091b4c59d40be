// Package limb works on natural numbers that are slices of 64-bit limbs, lowest limb first.
// It converts them to and from math/big's words, and has the arithmetic on them that needs
// no transform.
//
// On a 64-bit GOARCH a limb is a big.Word, and the conversions share memory.
// On a 32-bit GOARCH they copy.
package limb

import (
	"math/big"
	"math/bits"
	"unsafe"
)

// WordsPerLimb is the number of big.Words in a limb: 1 or 2.
const WordsPerLimb = 64 / bits.UintSize

// Count returns the number of limbs that hold n bits.
func Count(n int64) int { return int((n + 63) / 64) }

// BitLen returns the length of |x| in bits. Unlike x.BitLen, it takes nil and
// does not overflow on a 32-bit GOARCH.
func BitLen(x *big.Int) int64 {
	if x == nil {
		return 0
	}
	w := x.Bits()
	if len(w) == 0 {
		return 0
	}
	return int64(len(w)-1)*bits.UintSize + int64(bits.Len(uint(w[len(w)-1])))
}

// Of returns the limbs of |x|, which the caller must not change.
// A nil x has none.
func Of(x *big.Int) []uint64 {
	if x == nil {
		return nil
	}
	return FromWords(x.Bits())
}

// Int returns a new Int with the value x. It may share the memory of x.
func Int(x []uint64) *big.Int { return new(big.Int).SetBits(ToWords(x)) }

// FromWords returns w as limbs. The result may share the memory of w, and has no spare capacity.
func FromWords(w []big.Word) []uint64 {
	if WordsPerLimb == 1 {
		return unsafe.Slice((*uint64)(unsafe.Pointer(unsafe.SliceData(w))), len(w))
	}
	x := make([]uint64, (len(w)+1)/2)
	Set(x, w)
	return x
}

// ToWords returns x as words. The result may share the memory of x, and has no spare capacity.
func ToWords(x []uint64) []big.Word {
	if WordsPerLimb == 1 {
		return unsafe.Slice((*big.Word)(unsafe.Pointer(unsafe.SliceData(x))), len(x))
	}
	w := make([]big.Word, 2*len(x))
	Get(w, x)
	return w
}

// Set copies w to z, and fills the rest of z with zeros. z must be long enough for w.
func Set(z []uint64, w []big.Word) {
	if WordsPerLimb == 1 {
		n := copy(z, FromWords(w))
		clear(z[n:])
		return
	}
	clear(z)
	for i, word := range w {
		z[i/2] |= uint64(word) << (i % 2 * 32)
	}
}

// Get copies the low len(w) words of x to w. x must have at least that many.
func Get(w []big.Word, x []uint64) {
	if WordsPerLimb == 1 {
		copy(FromWords(w), x)
		return
	}
	for i := range w {
		w[i] = big.Word(x[i/2] >> (i % 2 * 32))
	}
}

// Reuse returns n limbs in which to compute a new value for z. They hold garbage, and lie in
// the memory of z if they fit. The caller fills them, and passes them to [Adopt].
func Reuse(z *big.Int, n int) []uint64 {
	if w := z.Bits(); WordsPerLimb == 1 && cap(w) >= n {
		return FromWords(w[:cap(w)])[:n]
	}
	return make([]uint64, n)
}

// Adopt sets z to x, where x is a result of [Reuse] or a prefix of one.
// z keeps the spare capacity of x, and the caller must not use x afterwards.
func Adopt(z *big.Int, x []uint64) {
	if WordsPerLimb == 1 {
		z.SetBits(ToWords(x[:cap(x)])[:len(x)])
	} else {
		z.SetBits(append(z.Bits()[:0], ToWords(x)...))
	}
}
