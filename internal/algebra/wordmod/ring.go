// Package wordmod is the ring of integers modulo one word.
package wordmod

import (
	"fmt"
	"math/big"
	"slices"

	"github.com/limbfft/limbfft/internal/algebra/polynomial"
	"github.com/limbfft/limbfft/internal/base/account"
	"github.com/limbfft/limbfft/internal/base/limb"
	"github.com/limbfft/limbfft/internal/base/size"
	"github.com/limbfft/limbfft/internal/base/tuning"
	"github.com/limbfft/limbfft/internal/base/word"
	"github.com/limbfft/limbfft/internal/base/work"
	"github.com/limbfft/limbfft/internal/plan"
)

type (
	// Algebra is the polynomials modulo a word.
	Algebra = polynomial.Algebra[uint64]
	arith   = polynomial.Arith[uint64]
	series  = polynomial.Series[uint64]
)

// New returns the polynomials modulo m ≥ 1, without their special products.
func New(m uint64) *Algebra {
	r := &ring{m: word.NewModulus(m), sizes: size.Words{M: m}}
	r.algebra = Algebra{Ring: r, Sizes: &r.sizes, BaseLength: tuning.WordBaseLength}
	if m < 1<<32 {
		r.algebra.BaseLength = tuning.HalfWordBaseLength
	}
	return &r.algebra
}

// NewWithDivision is like New, with the special products, which division needs.
func NewWithDivision(m uint64) *Algebra {
	algebra := New(m)
	algebra.Special = plan.SpecialWords(m)
	return algebra
}

// Operations returns the operations that divide modulo m, for an algebra from NewWithDivision.
func Operations(m uint64) polynomial.Operations[uint64] {
	number := func(c uint64) *big.Int { return new(big.Int).SetUint64(c) }
	modulo := func(m *big.Int) *Algebra { return NewWithDivision(m.Uint64()) }
	return polynomial.Modular[uint64]{M: number(m), New: modulo, Number: number}
}

// ring implements polynomial.Ring. It holds its algebra, so that a call allocates once for both.
type ring struct {
	m       word.Modulus
	sizes   size.Words
	algebra Algebra
}

func (r *ring) Int(k int) uint64         { return r.m.Reduce(uint64(k)) }
func (r *ring) IsZero(c uint64) bool     { return c == 0 || c >= r.m.M && c%r.m.M == 0 }
func (r *ring) Times(x, y uint64) uint64 { return r.m.Mul(x, y) }

func (r *ring) Invert(_ account.Account, c uint64) (uint64, error) {
	inverse, ok := word.InverseMod(c, r.m.M)
	if !ok {
		return 0, fmt.Errorf("%d shares a factor with the modulus %d", c, r.m.M)
	}
	return inverse, nil
}

func (r *ring) Reduced(a account.Account, f []uint64) ([]uint64, float64) {
	if word.Ceiling(a.Job, f, r.m.M) < r.m.M {
		return f, 0
	}
	bytes := size.SliceBytes(len(f))
	a.Require(bytes)
	return word.Reduce(a.Job, make([]uint64, len(f)), f, r.m.M), bytes
}

func (r *ring) Copy(a account.Account, h, f []uint64) { word.Reduce(a.Job, h, f, r.m.M) }
func (*ring) Unshare(work.Job, []uint64)              {}
func (*ring) FillZeros(work.Job, []uint64)            {}

// pollWords is how many words a linear pass takes between two polls.
const pollWords = 1 << 16

func (r *ring) Add(j work.Job, h, f, g []uint64) {
	if len(f) < len(g) {
		f, g = g, f
	}
	m := r.m.M
	for from := 0; from < len(g); from += pollWords {
		j.Poll()
		for i := from; i < min(len(g), from+pollWords); i++ {
			h[i] = word.Add(f[i], g[i], m)
		}
	}
	limb.Copy(h[len(g):], f[len(g):])
}

func (r *ring) Sub(j work.Job, h, f, g []uint64) {
	both, m := min(len(f), len(g)), r.m.M
	for from := 0; from < both; from += pollWords {
		j.Poll()
		for i := from; i < min(both, from+pollWords); i++ {
			h[i] = word.Sub(f[i], g[i], m)
		}
	}
	if len(f) > both {
		limb.Copy(h[both:], f[both:])
	} else if len(g) > both {
		limb.Copy(h[both:], g[both:])
		r.Negate(j, h[both:])
	}
}

func (r *ring) Negate(j work.Job, h []uint64) {
	m := r.m.M
	for part := range slices.Chunk(h, pollWords) {
		j.Poll()
		for i, c := range part {
			part[i] = word.Sub(0, c, m)
		}
	}
}

func (r *ring) Mul(a account.Account, h, f, g []uint64, lo int) {
	plan.MulMod(a.Job, a.Options, h, f, g, r.m.M, lo)
}

// SubProduct takes two terms of g in a pass if it can, as most of Euclid's quotients have two.
func (r *ring) SubProduct(_ account.Account, h, f, g []uint64) {
	for r.m.M < 1<<62 && len(g) >= 2 && len(h) >= 2 {
		word.SubLinear(h, f, g[0], g[1], r.m.M)
		h, g = h[2:], g[2:]
	}
	for k, c := range g[:min(len(g), len(h))] {
		r.subScaled(h[k:], f[:min(len(f), len(h)-k)], c)
	}
}

// subScaled subtracts c·f from h, which is no shorter than f.
func (r *ring) subScaled(h, f []uint64, c uint64) {
	h = h[:len(f)]
	switch m := r.m.M; {
	case m < 1<<31 && len(f) >= tuning.VectorRowLength:
		word.SubLinear(h, f, c, 0, m)
	case m < 1<<63:
		factor := word.NewFactor(c, m)
		for i, x := range f {
			h[i] = word.Sub(h[i], factor.Times(x, m), m)
		}
	default:
		for i, x := range f {
			h[i] = word.Sub(h[i], r.m.Mul(x, c), m)
		}
	}
}

// Horner takes a few points at once, since each step for one point waits for the step before.
func (r *ring) Horner(a account.Account, h, f, points []uint64) {
	const group = 8
	var factors [group]word.Factor
	m := r.m.M
	for at := 0; at < len(points); at += group {
		x := points[at:min(len(points), at+group)]
		for i, c := range x {
			factors[i] = word.NewFactor(c, m)
		}
		values := h[at:][:len(x)]
		clear(values)
		for k, c := range slices.Backward(f) {
			if k%(pollWords/group) == 0 {
				a.Job.Poll()
			}
			for i, v := range values {
				if m < 1<<63 {
					v = factors[i%group].Times(v, m)
				} else {
					v = r.m.Mul(v, x[i])
				}
				values[i] = word.Add(v, c, m)
			}
		}
	}
}

func (r *ring) Divide(a account.Account, h, f, g []uint64) int {
	return polynomial.DivideByUnits(a, r, h, f, g)
}
