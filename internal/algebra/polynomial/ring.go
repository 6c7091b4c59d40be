// Package polynomial builds the arithmetic of polynomials on their product: products of many,
// powers, series, division, the GCD, evaluation, interpolation and shifts. Each is written once,
// over a [Ring]. The rings are in the packages wordmod, bigmod and zpoly, beside this one.
//
// The algorithms use only the operations of the ring, and fail with ErrNotUnit where they would
// have to divide by what is no unit. So they are exact modulo any number. Over Z nearly nothing
// is a unit, so package zpoly has its own division, and its own versions of the operations that divide.
//
// Unless a function says otherwise, its operands are reduced, are trimmed of high zeros, and
// contain no nil. A coefficient is never changed once it is set, so polynomials share them freely.
package polynomial

import (
	"github.com/limbfft/limbfft/internal/base/account"
	"github.com/limbfft/limbfft/internal/base/size"
	"github.com/limbfft/limbfft/internal/base/work"
	"github.com/limbfft/limbfft/internal/plan"
)

// A Ring is a kind of coefficient, C.
//
// A method that sets h replaces the elements of h, and changes no coefficient that they point to.
// Only Negate works in place. The caller accounts for the memory of h.
type Ring[C any] interface {
	// Int returns the natural number k.
	Int(k int) C
	// IsZero is exact for a reduced c, and may miss a zero that is not reduced.
	IsZero(c C) bool
	Times(x, y C) C
	// Invert returns 1/c for any c, or an error that says why there is none.
	Invert(a account.Account, c C) (C, error)

	// Reduced returns any f, reduced and with no nil. That is f itself if it can be. It also
	// returns the bytes that it allocated, which it has checked against the account.
	Reduced(a account.Account, f []C) (h []C, bytes float64)
	// Copy sets h to any f, reduced. It shares nothing with f.
	Copy(a account.Account, h, f []C)
	// Unshare replaces each coefficient of h with a copy, if coefficients can be shared.
	Unshare(j work.Job, h []C)
	// FillZeros sets the elements of a new h that have not been set to zeros of their own.
	FillZeros(j work.Job, h []C)

	// Add sets h to f + g, and Sub sets it to f − g. h is as long as the longer operand, and may
	// be either of them.
	Add(j work.Job, h, f, g []C)
	Sub(j work.Job, h, f, g []C)
	// Negate negates the coefficients of h, which nothing else may share.
	Negate(j work.Job, h []C)
	// Mul sets a new h to the coefficients of f·g from lo on, for any f and g.
	Mul(a account.Account, h, f, g []C, lo int)
	// SubProduct subtracts f·g from h, as far as h goes. It is quadratic, and meant for a short g.
	SubProduct(a account.Account, h, f, g []C)
	// Horner sets h to the values of f at the points, one by one.
	Horner(a account.Account, h, f, points []C)
	// Divide sets h[i] to f[i]/g[i]. It returns the first i for which it cannot, or else −1.
	Divide(a account.Account, h, f, g []C) (failed int)

	// Product returns the product of two or more factors of t, from first to end−1. It takes the
	// ring's fastest way, and may fall back on [FactorTree.ByHalves].
	Product(a Arith[C], t *FactorTree[C], first, end int) []C
	// Power sets a new h to the first terms of f^e, which those steps would give. It takes the
	// ring's fastest way, and may fall back on [Arith.PowerBySteps].
	Power(a Arith[C], h []C, f *Series[C], e uint64, steps []Step)
	// ExtendInverse sets the terms of g = 1/f from known on. It takes the ring's fastest way, and
	// may fall back on [Arith.InverseByNewton].
	ExtendInverse(a Arith[C], g []C, f *Series[C], known int)
	// QuoRecurrence returns the function that divides by g term by term, to the order n. It returns nil
	// unless that is faster than so many products of that order. The constant term of g is a unit.
	QuoRecurrence(a Arith[C], g *Series[C], n int, products float64) Recurrence[C]
}

// A Recurrence sets a new q to the first terms of f/g, given the inverse of the constant term of g.
type Recurrence[C any] func(j work.Job, q, f []C, inverse C)

// An Algebra is the polynomials over a ring. It is safe for concurrent use.
type Algebra[C any] struct {
	Ring[C]
	Sizes   size.Model[C]
	Special plan.Special[C]
	// BaseLength is about how many terms repay a product.
	BaseLength int
	// ScalarBytes bounds the temporaries of the operations on single coefficients that take no
	// account, such as Times. A call that may use those charges it once.
	ScalarBytes float64
}

// With returns the arithmetic of the algebra, on an account.
func (g *Algebra[C]) With(a account.Account) Arith[C] { return Arith[C]{g, a} }

// Operations are those whose algorithm over Z is not the one modulo a number. Package poly says
// what each returns. Each declares its result to the account, or calls Intermediate so that all it
// holds is counted.
type Operations[C any] interface {
	QuoRem(a Arith[C], f, g []C) (q, r []C)
	GCD(a Arith[C], f, g []C) []C
	Euclid(a Arith[C]) Euclid[C]
	Eval(a Arith[C], f, points []C) []C
	Interpolate(a Arith[C], points, values []C) []C
	Shift(a Arith[C], f []C, c C) []C

	// CheckSeries fails if it can tell cheaply that n terms of a logarithm or an exponential
	// need a division that is impossible. compute finds the terms to any order.
	CheckSeries(a Arith[C], n int, compute func(a Arith[C], n int) []C)

	// Divisor prepares the modulus of q, which has degree 1 or more.
	Divisor(a Arith[C], q *Quotient[C]) Divisor[C]
}
