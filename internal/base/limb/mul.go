package limb

import (
	"math/big"

	"github.com/limbfft/limbfft/internal/base/cpu"
	"github.com/limbfft/limbfft/internal/base/tuning"
)

// These products use no transform. They are the basecase kernel's where that is faster,
// and otherwise math/big's.

// Mul sets z, which has len(x)+len(y) limbs and overlaps neither, to x·y.
func Mul(z, x, y []uint64) {
	if tuning.Basecase(len(x), len(y)) {
		mulByKernel(z, x, y)
	} else {
		bigMul(z, x, y)
	}
}

func mulByKernel(z, x, y []uint64) {
	if len(x) < len(y) {
		x, y = y, x
	}
	switch {
	case tuning.Karatsuba(len(x), len(y)):
		karatsuba(z, x, y)
	case len(x) <= blockLimbs:
		basecase(z, x, y)
	default:
		mulBlocks(z, x, y)
	}
}

// blockLimbs keeps a call of the kernel short, and within the first cache.
const blockLimbs = 1024

func mulBlocks(z, x, y []uint64) {
	var overlap [tuning.MaxBasecaseLimbs]uint64
	for at := 0; at < len(x); at += blockLimbs {
		block := x[at:min(len(x), at+blockLimbs)]
		product := z[at:][:len(block)+len(y)]
		basecase(product, block, y)
		AddTo(product, overlap[:len(y)])
		copy(overlap[:], product[len(block):])
		cpu.Preempt()
	}
}

func bigMul(z, x, y []uint64) {
	var product, a, b big.Int
	factor := a.SetBits(ToWords(x))
	if len(x) != len(y) || &x[0] != &y[0] {
		factor = b.SetBits(ToWords(y))
	}
	Set(z, product.SetBits(ToWords(z)[:0]).Mul(&a, factor).Bits())
}

// MulInt sets z to x·y and returns z, as z.Mul does.
func MulInt(z, x, y *big.Int) *big.Int {
	if Words != 1 || !tuning.Basecase(len(x.Bits()), len(y.Bits())) {
		return z.Mul(x, y)
	}
	a, b, negative := FromWords(x.Bits()), FromWords(y.Bits()), x.Sign() != y.Sign()
	product := Reuse(z, len(a)+len(b))
	if Overlap(product, a) || Overlap(product, b) {
		product = make([]uint64, len(product))
	}
	mulByKernel(product, a, b)
	if Adopt(z, product); negative {
		z.Neg(z)
	}
	return z
}
