package polynomial

import (
	"fmt"
	"math/big"
	"math/bits"
	"slices"

	"github.com/limbfft/limbfft/internal/base/size"
	"github.com/limbfft/limbfft/internal/base/spec"
	"github.com/limbfft/limbfft/internal/base/tuning"
	"github.com/limbfft/limbfft/internal/base/word"
	"github.com/limbfft/limbfft/internal/base/work"
)

// Modular has the Operations modulo the number M.
type Modular[C any] struct {
	M *big.Int

	// New returns the polynomials modulo a factor of M, and Number the value of a coefficient.
	New    func(m *big.Int) *Algebra[C]
	Number func(c C) *big.Int
}

func (Modular[C]) Euclid(a Arith[C]) Euclid[C] { return Euclid[C]{Arith: a} }

// ErrZeroDivisor is the error of a division by zero.
var ErrZeroDivisor = fmt.Errorf("%w: the divisor is zero", spec.ErrArgument)

// refuseZeroDivisor fails with ErrZeroDivisor, unless the modulus is 1. Then zero is a unit, and every
// result is zero.
func (a *Arith[C]) refuseZeroDivisor() {
	if !a.IsZero(a.Int(1)) {
		a.Job.Check(ErrZeroDivisor)
	}
}

// LeadingRole is how an error refers to the coefficient that a division must divide by.
const LeadingRole = "the leading coefficient of the divisor"

func (Modular[C]) QuoRem(a Arith[C], f, g []C) (q, r []C) {
	if len(g) == 0 {
		a.refuseZeroDivisor()
		return nil, nil
	}
	inverse := a.Unit(g[len(g)-1], LeadingRole) // which fails even if f is short
	a.expectTerms(max(0, len(f)-len(g)+1))      // the remainder may be zero, and so is counted
	return a.divide(f, g, inverse)
}

func (Modular[C]) GCD(a Arith[C], f, g []C) []C { return a.GCD(f, g) }

func (Modular[C]) Eval(a Arith[C], f, points []C) []C {
	a.Output(size.Dense(a.Sizes, len(points)))
	values := make([]C, len(points))
	short := len(f) <= tuning.HornerLengths*a.BaseLength || len(points) <= a.BaseLength
	rival := len(f) // products for each point
	if !short {
		rival = min(rival, tuning.TreeLengths*a.BaseLength)
	}
	switch {
	case len(f) > a.BaseLength && tuning.SparseEvalShare*a.sparseEvalProducts(f, rival) < rival:
		a.evalSparse(values, f, points)
	case short:
		a.Horner(a.Account, values, f, points)
	default:
		a.EvalByTrees(values, f, points)
	}
	return values
}

func (Modular[C]) Interpolate(a Arith[C], points, values []C) []C {
	a.expectTerms(len(points))
	return a.lagrange(points, values)
}

func (Modular[C]) Shift(a Arith[C], f []C, c C) []C {
	a.expectTerms(len(f))
	if len(f) > a.BaseLength {
		if h := a.shiftByFactorials(f, c); h != nil {
			return h
		}
	}
	return a.ShiftByHalves(f, c)
}

// CheckSeries fails if a degree below n is no unit.
func (m Modular[C]) CheckSeries(a Arith[C], n int, _ func(Arith[C], int) []C) {
	if degree := LeastFactor(a.Job, m.M, n); degree < n {
		const cause = "it shares a factor with the modulus, so the order is past the characteristic"
		a.Job.Check(spec.NotUnit(fmt.Sprint("the degree ", degree), cause))
	}
}

// LeastFactor returns the least prime factor of m > 0, or limit if it has none below that.
func LeastFactor(j work.Job, m *big.Int, limit int) int {
	// A test for primes takes as long as this many trial divisions.
	const primeTest = 1000
	if m.IsUint64() && limit > primeTest && word.IsPrime(m.Uint64()) {
		return int(min(m.Uint64(), uint64(limit)))
	}
	if m.Bit(0) == 0 {
		return min(2, limit)
	}
	for k := uint(3); k < uint(limit); k += 2 {
		if k%4096 == 1 {
			j.Poll()
		}
		var rest uint
		for _, w := range slices.Backward(m.Bits()) {
			_, rest = bits.Div(rest, uint(w), k)
		}
		if rest == 0 {
			return int(k)
		}
	}
	return limit
}
