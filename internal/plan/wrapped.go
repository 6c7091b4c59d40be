package plan

import (
	"math/big"

	"github.com/limbfft/limbfft/internal/base/coeff"
	"github.com/limbfft/limbfft/internal/base/spec"
	"github.com/limbfft/limbfft/internal/base/word"
	"github.com/limbfft/limbfft/internal/base/work"
)

// A Factor multiplies by one operand, which it may have transformed. It sets h to the first
// terms of the product, or if it wraps, to all of it modulo x^len(h) − wrap.
type Factor[C any] func(j work.Job, o spec.Options, h, f []C)

// wrapPays reports whether a wrapped product is faster than the plain one that could stand in.
func wrapPays[P comparable, H, C any](pl *planner[P, H, C], o spec.Options, wrapped, plain P) bool {
	a, err := pl.plan(wrapped, o, nil)
	b, plainErr := pl.plan(plain, o, nil)
	return err == nil && (plainErr != nil || a.Time < b.Time)
}

// A Wrapping describes products modulo x^N − Sign, for a power of two N, of operands that are
// reduced and have at most Lens terms, which is no more than N.
type Wrapping struct {
	N, Sign int
	Lens    [2]int
	Instead int // the terms of the plain product that would serve as well
}

func (w Wrapping) ranges() (wrapped, plain spec.Range) {
	return spec.Range{Lens: w.Lens, Hi: w.N, Wrap: w.Sign}, spec.Range{Lens: w.Lens, Hi: w.Instead}.Clip().Range
}

// WrapWords returns such products modulo m with g, or nil if those do not pay. If keep is
// true it transforms g.
func WrapWords(j work.Job, o spec.Options, w Wrapping, g []uint64, m uint64, keep bool) Factor[uint64] {
	p := spec.Words{Operands: word.Operands{M: m, Max: [2]uint64{m - 1, m - 1}}}
	plain := p
	if p.Range, plain.Range = w.ranges(); !wrapPays(words, o, p, plain) {
		return nil
	}
	var method *candidate[spec.Words, []uint64, uint64]
	if reused := p; keep {
		reused.Reused = true
		method, _ = words.prepare(j, o, reused, g, nil)
	}
	return func(j work.Job, o spec.Options, h, f []uint64) {
		q := p
		q.Lens[0], q.Square = len(f), coeff.Same(f, g)
		plan, err := words.plan(q, o, method)
		j.Check(err)
		plan.Mul(j, h, f, g)
	}
}

// WrapPoly is WrapWords for large coefficients. The first operands have up to that many bits,
// and the modulus may be nil.
func WrapPoly(j work.Job, o spec.Options, w Wrapping, g []*big.Int, bits int64, modulus *coeff.Modulus, keep bool) Factor[*big.Int] {
	p := spec.Poly{F: coeff.Dense(w.Lens[0], bits), G: coeff.Measure(j, g).Rounded()}
	plain := p
	if p.Range, plain.Range = w.ranges(); !wrapPays(polys, o, p, plain) {
		return nil
	}
	var method *candidate[spec.Poly, coeff.Output, *big.Int]
	if reused := p; keep {
		reused.Reused = true
		method, _ = polys.prepare(j, o, reused, g, nil)
	}
	return func(j work.Job, o spec.Options, h, f []*big.Int) {
		q := p
		q.Lens[0], q.F, q.Square = len(f), coeff.Dense(len(f), bits), coeff.Same(f, g)
		if q.Square {
			q.F = q.G
		}
		plan, err := polys.plan(q, o, method)
		j.Check(err)
		plan.Mul(j, coeff.Output{H: h, Bits: coeff.ProductBits(q.F, q.G), Modulus: modulus}, f, g)
	}
}

// Low returns the Factor of p for results that are no shorter than it, reduced if the modulus
// is not nil.
func (p *PreparedPoly) Low(modulus *coeff.Modulus) Factor[*big.Int] {
	return func(j work.Job, o spec.Options, h, f []*big.Int) {
		copy(h, mulPoly(j, o, coeff.Output{Modulus: modulus}, f, p.g, 0, len(h), p))
	}
}
