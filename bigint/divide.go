// Package bigint divides huge integers, and converts them to and from text, in
// quasi-linear time. Its results are those of math/big, to which it leaves small
// numbers. Large ones use up to GOMAXPROCS threads.
package bigint

import (
	"math/big"

	"github.com/limbfft/limbfft/internal/base/limb"
	"github.com/limbfft/limbfft/internal/base/tuning"
	"github.com/limbfft/limbfft/internal/intdiv"
	"github.com/limbfft/limbfft/mul"
)

// QuoRem sets q to the quotient x/y, rounded toward zero, and r to the remainder
// x − y·q, and returns them, as q.QuoRem(x, y, r) does. It panics if y is zero.
func QuoRem(q, r, x, y *big.Int) (*big.Int, *big.Int) {
	n, quotientLen := len(y.Bits()), len(x.Bits())-len(y.Bits())+1
	if min(n, quotientLen) < tuning.Active().NewtonLimbs*limb.Words {
		return q.QuoRem(x, y, r)
	}
	// A reciprocal costs about as much as using it twice, so it is kept short
	// enough to be used at least that often.
	blocks := (quotientLen-1)/n + 1
	if 3*quotientLen > n {
		blocks = max(blocks, 2)
	}
	xNegative, yNegative := x.Sign() < 0, y.Sign() < 0
	quotient, remainder := intdiv.New(product, intdiv.View(y.Bits()), (quotientLen-1)/blocks+1).Divide(x.Bits())
	if xNegative != yNegative {
		quotient.Neg(quotient)
	}
	if xNegative {
		remainder.Neg(remainder)
	}
	return q.Set(quotient), r.Set(remainder)
}

func product(x, y *big.Int) *big.Int { return mul.Int(new(big.Int), x, y) }
