package poly

import (
	"context"

	"github.com/limbfft/limbfft/internal/algebra/polynomial"
	"github.com/limbfft/limbfft/internal/base/size"
	"github.com/limbfft/limbfft/internal/call"
	"github.com/limbfft/limbfft/series"
)

// Inverse returns the terms below degree n of the series 1/f. It costs about two products, or linear time
// if f has few terms.
//
// If n is negative, the error is an ErrArgument. If the constant term of f is no unit, it is an ErrNotUnit.
func (r Ring[C]) Inverse(ctx context.Context, f []C, n int) ([]C, error) {
	return run(ctx, r, func(a polynomial.Arith[C]) []C {
		a.Job.Check(call.CheckOrder(n))
		return a.Export(a.Trim(a.Inverse(f, n)))
	})
}

// Pow returns the terms below degree n of f^e, or all of them if n is [series.Whole]. f^0 is 1. It costs
// what [series.Pow] does. If n is otherwise negative, the error is an ErrArgument.
func (r Ring[C]) Pow(ctx context.Context, f []C, e uint64, n int) ([]C, error) {
	return run(ctx, r, func(a polynomial.Arith[C]) []C {
		if n != series.Whole {
			a.Job.Check(call.CheckOrder(n))
		}
		f := a.Trim(f)
		return a.Export(a.Trim(a.Pow(f, e, reach(len(f), e, n))))
	})
}

// reach returns the order n, or series.Whole if the power of that many terms ends before it.
func reach(terms int, e uint64, n int) int {
	if size.PowerLen(terms, float64(e), series.Whole) <= float64(n) {
		return series.Whole
	}
	return n
}

// Log returns the terms below degree n of the logarithm of the series f. It costs a few products.
//
// The constant term of f must be 1, and n must not be negative, or the error is an ErrArgument.
// Each positive degree below n must be a unit, or over Z those terms must be integers. Otherwise the
// error is an ErrNotUnit.
func (r Ring[C]) Log(ctx context.Context, f []C, n int) ([]C, error) {
	f = polynomial.Terms(f, 0, max(1, n))
	return r.compute(ctx, f, nil, func(a polynomial.Arith[C], f, _ []C) []C { return a.Log(r.operations, f, n) })
}

// Exp returns the terms below degree n of the exponential of the series f, whose constant term
// must be 0. Otherwise it costs and fails as [Ring.Log] does.
func (r Ring[C]) Exp(ctx context.Context, f []C, n int) ([]C, error) {
	f = polynomial.Terms(f, 0, max(1, n))
	return r.compute(ctx, f, nil, func(a polynomial.Arith[C], f, _ []C) []C { return a.Exp(r.operations, f, n) })
}
