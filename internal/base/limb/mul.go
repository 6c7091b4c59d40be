package limb

// The products in this file use no transform. They run the basecase kernel at the sizes where
// it beats math/big, and math/big at the others.

import (
	"math/big"

	"github.com/limbfft/limbfft/internal/base/cpu"
	"github.com/limbfft/limbfft/internal/base/tuning"
)

// Mul sets z to x·y. z must have len(x)+len(y) limbs and overlap neither operand,
// and the operands must not be empty.
func Mul(z, x, y []uint64) {
	switch {
	case tuning.Basecase(len(x), len(y)):
		mulByKernel(z, x, y)
	case len(z) <= tuning.TinyLimbs:
		basecaseGeneric(z, x, y)
	default:
		mulByBig(z, x, y)
	}
}

// MulInt sets z to x·y and returns z. As with z.Mul(x, y), the three may be the same Int.
func MulInt(z, x, y *big.Int) *big.Int {
	if WordsPerLimb != 1 || !tuning.Basecase(len(x.Bits()), len(y.Bits())) {
		return z.Mul(x, y)
	}
	a, b := FromWords(x.Bits()), FromWords(y.Bits())
	negative := x.Sign() != y.Sign()

	product := Reuse(z, len(a)+len(b))
	if Overlap(product, a) || Overlap(product, b) {
		product = make([]uint64, len(product))
	}
	mulByKernel(product, a, b)

	Adopt(z, product)
	if negative {
		z.Neg(z)
	}
	return z
}

// blockLimbs is the most limbs of the longer operand that one call of the basecase kernel takes.
// It keeps the call short, and its data within the first-level cache.
const blockLimbs = 1024

// mulByKernel is like Mul, but always uses the basecase kernel.
// The shorter operand may have up to tuning.MaxBasecaseLimbs limbs.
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

// mulBlocks is mulByKernel for a long x, which it multiplies by y one block at a time.
func mulBlocks(z, x, y []uint64) {
	// The product of a block overwrites the top len(y) limbs of the product of the block
	// before. They are saved in overlap, and added back.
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

// mulByBig is like Mul, but always uses math/big.
func mulByBig(z, x, y []uint64) {
	// math/big squares faster, but sees a square only if both operands are the same Int.
	var a, b big.Int
	factor := a.SetBits(ToWords(x))
	if len(x) != len(y) || &x[0] != &y[0] {
		factor = b.SetBits(ToWords(y))
	}

	// Offer math/big the memory of z. Set then has only the high limbs to clear.
	var product big.Int
	product.SetBits(ToWords(z)[:0])
	product.Mul(&a, factor)
	Set(z, product.Bits())
}
