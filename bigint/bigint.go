// Package bigint divides huge integers, and converts them to and from text, in
// quasi-linear time. Its results are those of math/big, to which it leaves small
// numbers. Large ones use up to GOMAXPROCS threads.
package bigint

import (
	"context"
	"math/big"

	"github.com/limbfft/limbfft/internal/algebra/integer"
	"github.com/limbfft/limbfft/internal/base/work"
)

// run is how a function, which has no context and no error, gets a job.
func run(body func(integer.Arith)) {
	if err := work.Run(context.Background(), nil, func(j work.Job) { body(integer.Arith{Job: j}) }); err != nil {
		panic(err)
	}
}

// QuoRem sets q to the quotient x/y, rounded toward zero, and r to the remainder
// x − y·q, and returns them, as q.QuoRem(x, y, r) does. It panics if y is zero.
func QuoRem(q, r, x, y *big.Int) (*big.Int, *big.Int) {
	if integer.ShortDivision(x, y) {
		return q.QuoRem(x, y, r)
	}
	run(func(a integer.Arith) { a.QuoRem(q, r, x, y) })
	return q, r
}

// Text returns x in that base, as x.Text(base) does. It panics unless
// 2 ≤ base ≤ [big.MaxBase].
func Text(x *big.Int, base int) (text string) {
	if base == 10 && integer.HasDecimal(x) {
		return integer.Decimal(x)
	}
	if integer.ShortText(x, base) {
		return x.Text(base)
	}
	run(func(a integer.Arith) { text = a.Text(x, base) })
	return text
}
