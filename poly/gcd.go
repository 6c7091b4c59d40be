package poly

import (
	"context"

	"github.com/limbfft/limbfft/internal/algebra/polynomial"
)

// GCD returns the greatest common divisor of f and g, which is zero if both are. It is monic, or
// over Z has a positive leading coefficient. It costs a few times log n products, and over Z that
// much for each word of its coefficients.
//
// Modulo a composite number, Euclid's algorithm may meet a leading coefficient that is no unit.
// The error is then an ErrNotUnit.
func (r Ring[C]) GCD(ctx context.Context, f, g []C) ([]C, error) {
	return r.compute(ctx, f, g, func(a polynomial.Arith[C], f, g []C) []C { return r.operations.GCD(a, f, g) })
}

// ExtendedGCD returns the monic gcd = u·f + v·g, with the u and v of least degree. All three are zero if
// f and g are. If each divides the other, u is zero. It costs up to twice as much as [Ring.GCD].
//
// If Euclid's algorithm meets a leading coefficient that is no unit, as it mostly does over Z, the error
// is an ErrNotUnit.
func (r Ring[C]) ExtendedGCD(ctx context.Context, f, g []C) (gcd, u, v []C, err error) {
	all, err := run(ctx, r, func(a polynomial.Arith[C]) [3][]C {
		x, y := normalPair(&a, f, g)
		gcd, u, v := r.operations.Euclid(a).ExtendedGCD(x, y)
		return [3][]C{a.Export(gcd), a.Export(u), a.Export(v)}
	})
	return all[0], all[1], all[2], err
}

// Fraction returns num ≡ den·f modulo h, where num has degree below n, and den is monic of degree at most
// deg h − n. It is Euclid's algorithm on h and f, stopped at the first such remainder. For h = x^k that
// is a Padé approximant. It costs at most about as much as [Ring.GCD] of h and f.
//
// If h is zero, or n is not from 0 to deg h, the error is an ErrArgument. Modulo 1, where every
// polynomial is zero, only a negative n is. Otherwise it fails as [Ring.ExtendedGCD] does.
func (r Ring[C]) Fraction(ctx context.Context, f, h []C, n int) (num, den []C, err error) {
	both, err := run(ctx, r, func(a polynomial.Arith[C]) [2][]C {
		x, y := normalPair(&a, f, h)
		num, den := r.operations.Euclid(a).Fraction(x, y, n)
		return [2][]C{a.Export(num), a.Export(den)}
	})
	return both[0], both[1], err
}
