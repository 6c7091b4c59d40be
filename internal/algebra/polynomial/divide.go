package polynomial

import (
	"fmt"
	"math/bits"
	"slices"

	"github.com/limbfft/limbfft/internal/algebra"
	"github.com/limbfft/limbfft/internal/base/spec"
	"github.com/limbfft/limbfft/internal/plan"
)

// ErrZeroDivisor is the error of a division by zero.
var ErrZeroDivisor = fmt.Errorf("%w: the divisor is zero", spec.ErrArgument)

const leadingRole = "the leading coefficient of the divisor"

// QuoRem returns the quotient and the remainder of f by g.
func (a Arith[C]) QuoRem(f, g []C) (q, r []C) {
	if len(g) == 0 {
		a.Job.Check(ErrZeroDivisor)
	}
	if !a.Exact() {
		a.inverse(g[len(g)-1], leadingRole) // which fails even if f is short
	}
	return a.hold(3, f).quoRem(f, g, leadingRole)
}

// quoRem names the leading coefficient of g by that role, if it cannot divide by it.
func (a Arith[C]) quoRem(f, g []C, role string) (q, r []C) {
	n, d := len(f)-len(g)+1, len(g)-1
	switch {
	case n <= 0:
		return nil, f
	case !a.Exact() && (n <= 2 || len(f) <= a.BaseLength()):
		q, r = a.Make(n), slices.Clone(f)
		return q, a.longDivision(q, r, g, a.inverse(g[d], role))
	}
	if z, ok := a.Ring.(overZ[C]); ok && a.Exact() {
		if q = z.guessQuotient(a, f, g); q != nil {
			if product := a.Product(q, g); z.equal(f[d:], product[d:]) {
				return q, a.Trim(a.Difference(f[:d], product[:d]))
			}
		}
	}
	// Read from the top down, the quotient is one of power series.
	top, divisor := reversed(f[d:]), reversed(g[max(0, len(g)-n):])
	if a.Exact() {
		q = a.Make(n)
		a.part(0, 0.8).exactQuo(q, top, divisor, role)
	} else {
		a.inverse(g[d], role)
		q = a.part(0, 0.8).seriesQuo(top, divisor, n)
	}
	slices.Reverse(q)
	return q, a.part(0.8, 1).remainder(f, q, g)
}

// longDivision sets q to r/g, given the inverse of its leading coefficient. It returns the
// remainder, in the memory of r.
func (a Arith[C]) longDivision(q, r, g []C, inverse C) []C {
	d := len(g) - 1
	for i := len(q) - 1; i >= 0; i-- {
		q[i] = a.Times(r[i+d], inverse)
		if from := max(d, i); from < i+d { // the terms that later ones of q depend on
			a.SubProduct(a.Job, r[from:i+d], g[from-i:d], q[i:i+1])
		}
	}
	a.SubProduct(a.Job, r[:d], g[:d], q)
	return a.Trim(r[:d])
}

// seriesQuo returns n terms of f/g. It takes Newton's iteration for 1/g halfway, and its
// last step with f folded in, as Karp and Markstein do.
func (a Arith[C]) seriesQuo(f, g []C, n int) []C {
	half := (n + 1) / 2
	inverse := algebra.Inverse(a.Job.Part(0, 0.5), a.Options, a.Ring, g, half)
	q := a.span(f, inverse, 0, half)
	rest := a.Difference(terms(f, half, n), a.span(g, q, half, n))
	return append(q, a.span(rest, inverse, 0, n-half)...)
}

// exactQuo sets q to the first terms of f/g over Z, and overwrites f. The terms of 1/g may grow
// exponentially where those of q do not, so it finds half of q, and then the other half.
func (a Arith[C]) exactQuo(q, f, g []C, role string) {
	if len(q) == 1 {
		if a.Divide(a.Job, q, f, g[:1]) >= 0 {
			_, err := a.Invert(a.Job, g[0], role)
			a.Job.Check(fmt.Errorf("%w, and the quotient is not integral", err))
		}
		return
	}
	half := len(q) / 2
	a.part(0, 0.5).exactQuo(q[:half], f[:half], g, role)
	if reach := min(len(q), half+len(g)-1); len(q) <= 2*a.BaseLength() {
		for i := range half {
			a.SubProduct(a.Job, f[half:], terms(g, half-i, len(q)-i), q[i:i+1])
		}
	} else {
		copy(f[half:], a.Difference(f[half:reach], a.span(q[:half], g, half, reach)))
	}
	a.part(0.5, 1).exactQuo(q[half:], f[half:], g, role)
}

// remainder returns f − q·g, which is shorter than g. So it is the same modulo an x^n − 1 that is
// no shorter, and a cyclic product may be half the work.
func (a Arith[C]) remainder(f, q, g []C) []C {
	d := len(g) - 1
	if w, ok := a.wrapping(len(q), len(g)); ok {
		q := a.folded(q, w.N, 1)
		if cyclic := a.Wrapped(a.Job.Silent(), a.Options, w, q, a.folded(g, w.N, 1), false); cyclic != nil {
			return a.cyclicRemainder(f, q, cyclic, w.N, d)
		}
	}
	return a.Trim(a.Difference(f[:d], a.span(q, g, 0, d)))
}

// wrapping describes the cyclic product for a remainder, and reports whether it might pay.
func (Arith[C]) wrapping(quotientLen, divisorLen int) (plan.Wrapping, bool) {
	d := divisorLen - 1
	n := 1 << bits.Len(uint(max(1, d)-1))
	return plan.Wrapping{N: n, Sign: 1, Lens: [2]int{min(quotientLen, n), min(divisorLen, n)}, Instead: d}, d >= 64 && min(quotientLen, d)+d > n
}

func (a Arith[C]) cyclicRemainder(f, q []C, cyclic plan.Factor[C], n, d int) []C {
	product := a.Make(n)
	cyclic(a.Job.Silent(), a.Options, product, q)
	return a.Trim(a.Difference(a.folded(f, n, 1)[:d], product[:d]))
}
