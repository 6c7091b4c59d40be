package polynomial

import (
	"fmt"
	"math"
	"math/big"
	"slices"

	"github.com/limbfft/limbfft/internal/algebra"
	"github.com/limbfft/limbfft/internal/algebra/integer"
	"github.com/limbfft/limbfft/internal/base/coeff"
	"github.com/limbfft/limbfft/internal/plan"
)

// A Quotient is arithmetic modulo a polynomial h of degree d. It is never changed, and takes
// its job from the Arith that each method is given.
type Quotient[C any] struct {
	h    []C
	sign int // if not 0, h is a multiple of x^d − sign

	// These are nil over Z, and for a short h. They give a quotient from the top d terms, reversed,
	// and its product with h: modulo x^n − 1 if n is not 0, and else the low terms.
	byInverse, byDivisor plan.Factor[C]
	n                    int
}

// NewQuotient prepares h.
func (a Arith[C]) NewQuotient(h []C) *Quotient[C] {
	if len(h) == 0 {
		a.Job.Check(ErrZeroDivisor)
	}
	d := len(h) - 1
	h = a.scaled(h, a.inverse(h[d], leadingRole))
	q := &Quotient[C]{h: h}
	for _, sign := range []int{-1, 1} {
		if d > 0 && len(a.Trim(h[:d])) == 1 && len(a.Trim(a.folded(h, d, sign))) == 0 {
			q.sign = sign
		}
	}
	if q.sign != 0 || a.Exact() || d <= a.BaseLength() {
		return q
	}
	a = a.hold(4, h)
	q.byInverse = a.Low(a.Job.Silent(), a.Options, algebra.Inverse(a.Job.Part(0, 0.6), a.Options, a.Ring, reversed(h), d))
	if w, ok := a.wrapping(d, len(h)); ok {
		if q.byDivisor = a.Wrapped(a.Job.Silent(), a.Options, w, nil, a.folded(h, w.N, 1), true); q.byDivisor != nil {
			q.n = w.N
			return q
		}
	}
	q.byDivisor = a.Low(a.Job.Silent(), a.Options, h[:d])
	return q
}

// Reduce returns f modulo h.
func (q *Quotient[C]) Reduce(a Arith[C], f []C) []C {
	d := len(q.h) - 1
	switch {
	case len(f) <= d:
		return f
	case q.sign != 0:
		return a.Trim(a.folded(f, d, q.sign))
	case a.Exact() && d > 0 && len(f) > 4*max(d, 16):
		return q.reduceOverZ(a, f)
	case q.byInverse == nil || len(f) <= d+d/4:
		_, r := a.quoRem(f, q.h, "")
		return r
	}
	at := max(0, len(f)-2*d)
	r := q.reduceBlock(a, f[at:])
	for at > 0 {
		a.Job.Report(len(f)-at, len(f))
		block := f[max(0, at-d):at]
		at -= len(block)
		r = q.reduceBlock(a, slices.Concat(block, r))
	}
	return r
}

// reduceOverZ is Reduce for a long f, whose quotient may be far larger than the remainder. It
// divides a block at a time while the coefficients stay short. If they grow, it joins
// pairs of blocks by powers of x instead.
func (q *Quotient[C]) reduceOverZ(a Arith[C], f []C) []C {
	size := max(len(q.h)-1, 16)
	remainder := func(f []C) []C {
		_, r := a.part(0, 0).quoRem(a.Trim(f), q.h, "")
		return r
	}
	var top []C
	for short := 2*a.Growth(f) + 64; len(f) > 0 && a.Growth(top) <= short; {
		at := (len(f) - 1) / size * size
		f, top = f[:at], remainder(slices.Concat(f[at:], top))
	}
	blocks := append(slices.Collect(slices.Chunk(f, size)), top)
	for power := append(a.padded(nil, size), a.One()); len(blocks) > 1; blocks = blocks[:(len(blocks)+1)/2] {
		power = remainder(power)
		for i := 0; i < len(blocks); i += 2 {
			if blocks[i/2] = blocks[i]; i+1 < len(blocks) {
				blocks[i/2] = remainder(a.Sum(blocks[i], a.Product(power, blocks[i+1])))
			}
		}
		if len(blocks) > 2 {
			power = a.Product(power, power)
		}
	}
	return blocks[0]
}

// reduceBlock is Reduce for at most 2d terms, which need not be trimmed.
func (q *Quotient[C]) reduceBlock(a Arith[C], f []C) []C {
	d := len(q.h) - 1
	if len(f) <= d {
		return a.Trim(f)
	}
	quotient := a.Make(d)
	q.byInverse(a.Job.Silent(), a.Options, quotient, reversed(f[d:]))
	quotient = quotient[:len(f)-d]
	if slices.Reverse(quotient); q.n > 0 {
		return a.cyclicRemainder(f, quotient, q.byDivisor, q.n, d)
	}
	product := a.Make(d)
	q.byDivisor(a.Job.Silent(), a.Options, product, quotient)
	return a.Trim(a.Difference(f[:d], product))
}

// Mul returns f·g modulo h. They are reduced by it.
func (q *Quotient[C]) Mul(a Arith[C], f, g []C) []C {
	d := len(q.h) - 1
	if n := len(f) + len(g) - 1; q.sign != 0 && d&(d-1) == 0 && n > d {
		w := plan.Wrapping{N: d, Sign: q.sign, Lens: [2]int{len(f), len(g)}, Instead: n}
		if wrapped := a.Wrapped(a.Job, a.Options, w, f, g, false); wrapped != nil {
			h := a.Make(d)
			wrapped(a.Job, a.Options, h, f)
			return a.Trim(h)
		}
	}
	a = a.hold(3, f, g)
	return q.Reduce(a.part(0.4, 1), a.Trim(a.Product(f, g)))
}

// Pow returns f^e modulo h, for a reduced f.
func (q *Quotient[C]) Pow(a Arith[C], f []C, e *big.Int) []C {
	if e.Sign() < 0 {
		f, e = q.Inverse(a.part(0, 0), f), new(big.Int).Neg(e)
	}
	if e.Sign() == 0 || len(q.h) == 1 {
		return q.Reduce(a, a.Trim([]C{a.One()}))
	}
	// Odd powers of a short f are cheap to multiply by only while they stay short.
	width := integer.WindowWidth(e)
	if 8*len(f) < len(q.h) || a.Exact() || a.Options.MaxMemory > 0 {
		width = 1
	}
	quiet := a.hold(2, q.h).part(0, 0)
	return integer.Power(a.Job, f, e, width, func(x, y []C, bitsLeft int) []C {
		h := q.Mul(quiet, x, y)
		if a.Exact() && coeff.Same(x, y) && bitsLeft > 8 {
			a.Job.Check(a.Options.CheckResult(q.leastPowerBytes(quiet, h, bitsLeft)))
		}
		return h
	})
}

// leastPowerBytes bounds from below the memory of f after so many squarings, over Z.
//
// The trace of f is the sum of its values at the d roots of h, so one of those is at least a
// d-th of it. That value is squared each time, and no root is larger than Σ|h[i]|.
func (q *Quotient[C]) leastPowerBytes(a Arith[C], f []C, squarings int) float64 {
	d := len(q.h) - 1
	trace := terms(q.Mul(a, f, a.Trim(a.derivative(q.h))), d-1, d)
	value := a.Growth(trace) - math.Log2(float64(d)) - 1 // in bits
	return max(0, math.Ldexp(value, min(squarings, 200))-float64(d)*(a.Growth(q.h)+1)) / 8
}

// Inverse returns 1/f modulo h, for a reduced f.
func (q *Quotient[C]) Inverse(a Arith[C], f []C) []C {
	if len(q.h) == 1 {
		return nil // the ring has only zero
	}
	if a.Exact() {
		g := a.Ring.(overZ[C]).inverseOverZ(a.part(0, 0), f, q.h)
		if g == nil {
			a.Job.Check(algebra.NotUnit("the polynomial", "its resultant with the modulus is not 1 or -1"))
		}
		return g
	}
	gcd, _, inverse := a.Bezout(q.h, f)
	if len(gcd) > 1 {
		a.Job.Check(algebra.NotUnit("the polynomial", fmt.Sprintf("it shares a factor of degree %d with the modulus", len(gcd)-1)))
	}
	return inverse
}
