// Package limb moves between math/big's words and 64-bit limbs, lowest first.
// On a 64-bit GOARCH the two are the same memory, and on the others they are
// copied.
package limb

import (
	"math/big"
	"math/bits"
	"unsafe"

	"github.com/limbfft/limbfft/internal/base/cpu"
)

// Words is the number of big.Words in a limb.
const Words = 64 / bits.UintSize

// Count returns the number of limbs that hold n bits.
func Count(n int64) int { return int((n + 63) / 64) }

// Of returns the limbs of |x|, which the caller must not change.
// A nil x has none.
func Of(x *big.Int) []uint64 {
	if x == nil {
		return nil
	}
	return FromWords(x.Bits())
}

// FromWords returns w as limbs, which may share its memory.
func FromWords(w []big.Word) []uint64 {
	if Words == 1 {
		return unsafe.Slice((*uint64)(unsafe.Pointer(unsafe.SliceData(w))), len(w))
	}
	x := make([]uint64, (len(w)+1)/2)
	Set(x, w)
	return x
}

// ToWords returns x as words, which may share its memory.
func ToWords(x []uint64) []big.Word {
	if Words == 1 {
		return unsafe.Slice((*big.Word)(unsafe.Pointer(unsafe.SliceData(x))), len(x))
	}
	w := make([]big.Word, 2*len(x))
	Get(w, x)
	return w
}

// Set sets z to w, padded with zeros. w must fit.
func Set(z []uint64, w []big.Word) {
	if Words == 1 {
		clear(z[copy(z, FromWords(w)):])
		return
	}
	clear(z)
	for i, word := range w {
		z[i/2] |= uint64(word) << (i % 2 * 32)
	}
}

// Get fills w with the low words of x.
func Get(w []big.Word, x []uint64) {
	if Words == 1 {
		copy(FromWords(w), x)
		return
	}
	for i := range w {
		w[i] = big.Word(x[i/2] >> (i % 2 * 32))
	}
}

// Trim returns x without its high zero limbs.
func Trim(x []uint64) []uint64 {
	n := len(x)
	for n >= 4 && x[n-1]|x[n-2]|x[n-3]|x[n-4] == 0 {
		n -= 4
	}
	for n > 0 && x[n-1] == 0 {
		n--
	}
	return x[:n]
}

// LowZeros returns how many limbs of x are zero before the first that is not.
func LowZeros(x []uint64) (n int) {
	for n+4 <= len(x) && x[n]|x[n+1]|x[n+2]|x[n+3] == 0 {
		n += 4
	}
	for n < len(x) && x[n] == 0 {
		n++
	}
	return n
}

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

// Int returns the integer with the limbs x, which it may share.
func Int(x []uint64) *big.Int { return new(big.Int).SetBits(ToWords(x)) }

// Overlap reports whether x and y share memory.
func Overlap[T any](x, y []T) bool {
	if len(x) == 0 || len(y) == 0 {
		return false
	}
	address := func(p *T) uintptr { return uintptr(unsafe.Pointer(p)) }
	return address(&x[0]) <= address(&y[len(y)-1]) && address(&y[0]) <= address(&x[len(x)-1])
}

// Reuse returns n limbs for a new value of z, in z's memory if they fit. They
// hold garbage.
func Reuse(z *big.Int, n int) []uint64 {
	if w := z.Bits(); Words == 1 && cap(w) >= n {
		return FromWords(w[:cap(w)])[:n]
	}
	return make([]uint64, n)
}

// Adopt sets z to the limbs x, which came from Reuse.
func Adopt(z *big.Int, x []uint64) {
	if Words == 1 {
		z.SetBits(ToWords(x[:cap(x)])[:len(x)])
	} else {
		z.SetBits(append(z.Bits()[:0], ToWords(x)...))
	}
}

// AddTo adds x to z, modulo 2^(64·len(z)).
func AddTo(z, x []uint64) {
	var carry uint64
	if x = x[:min(len(x), len(z))]; len(x) > 0 {
		carry = addLimbs(z[:len(x)], z, x)
	}
	for i := len(x); i < len(z) && carry != 0; i++ {
		z[i], carry = bits.Add64(z[i], 0, carry)
	}
}

// AddAt is AddTo for an x that starts at that limb of z. Limbs before the first
// are dropped.
func AddAt(z, x []uint64, at int) {
	AddTo(z[min(len(z), max(0, at)):], x[min(len(x), max(0, -at)):])
}

// Decrement takes 1 from z, modulo 2^(64·len(z)).
func Decrement(z []uint64) {
	for i := range z {
		if z[i]--; z[i] != 1<<64-1 {
			return
		}
	}
}

// Copy is copy in steps, between which the garbage collector can stop it.
func Copy(z, x []uint64) {
	const step = 1 << 16
	for at := 0; at < min(len(z), len(x)); at += step {
		copy(z[at:min(len(z), at+step)], x[at:])
		cpu.Preempt()
	}
}
