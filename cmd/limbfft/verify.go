package main

import (
	"errors"
	"math/big"

	"github.com/limbfft/limbfft/internal/algebra"
	"github.com/limbfft/limbfft/internal/base/spec"
	"github.com/limbfft/limbfft/internal/base/work"
	"github.com/limbfft/limbfft/internal/plan"
	"github.com/limbfft/limbfft/internal/verify"
)

var errWrong = errors.New("the result failed verification, and was not written")

// verified computes the result just as it is without --verify, and then checks its value
// at a random point.
func (c computation[C]) verified(j work.Job, o spec.Options) []*big.Int {
	point, reference := verify.NewPoint(), checkedRing[C]{c.domain, c.modulus}
	want := big.NewInt(1)
	switch {
	case c.kind == inverse: // it is f·h that is checked
		want = point.Value(c.toInts([]C{c.One()}[:min(1, c.n)]))
	case c.modulus != nil || c.n != algebra.Whole:
		// The value of such a result does not follow from those of its factors. It comes
		// first, so that the two results are not held at once.
		want, j = point.Value(c.toInts(c.in(j.Part(0, 0.6), o, reference))), j.Part(0.6, 1)
	case c.kind == power:
		want = point.Power(c.toInts(c.factors[0]), c.exponent)
	default:
		for _, f := range c.factors {
			want = point.Times(want, c.toInts(f))
		}
	}
	h := c.in(j, o, c.Ring)
	result := c.toInts(h)
	got := result
	if c.kind == inverse {
		got = reference.product(j.Silent(), o, c.factors[0], h, 0, c.n)
	}
	if point.Value(got).Cmp(want) != 0 {
		j.Check(errWrong)
	}
	return result
}

// A checkedRing computes every product whole over Z, where a random point can check it,
// and then cuts and reduces it with math/big.
type checkedRing[C any] struct {
	domain[C]
	modulus *big.Int
}

func (r checkedRing[C]) Mul(j work.Job, o spec.Options, h, f, g []C, lo int) {
	copy(h, r.fromInts(r.product(j, o, f, g, lo, lo+len(h))))
}

func (r checkedRing[C]) product(j work.Job, o spec.Options, f, g []C, lo, hi int) []*big.Int {
	a, b := r.toInts(f[:min(len(f), hi)]), r.toInts(g[:min(len(g), hi)])
	whole := plan.MulPoly(j, o.With(spec.Auto), a, b, nil, 0, max(0, len(a)+len(b)-1))
	if !verify.Product(whole, a, b) {
		j.Check(errWrong)
	}
	return verify.Range(whole, lo, hi, r.modulus)
}
