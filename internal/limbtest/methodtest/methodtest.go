// Package methodtest checks the methods of an algorithm or an engine against math/big,
// so that a new one is tested by one call.
package methodtest

import (
	"fmt"
	"math/big"
	"slices"
	"testing"

	"github.com/limbfft/limbfft/internal/base/coeff"
	"github.com/limbfft/limbfft/internal/base/limb"
	"github.com/limbfft/limbfft/internal/base/scratch"
	"github.com/limbfft/limbfft/internal/base/spec"
	"github.com/limbfft/limbfft/internal/base/word"
	"github.com/limbfft/limbfft/internal/base/work"
	"github.com/limbfft/limbfft/internal/limbtest"
)

// Check runs each method on random products, on every tier: whole and in part, plain and
// prepared. Each must borrow no more than its plan says, and must take some of them.
func Check(t *testing.T, methods spec.Methods) {
	limbtest.Tiers(t, func(t *testing.T) {
		each(t, methods.Poly, checkPoly)
		each(t, methods.Words, checkWords)
		each(t, methods.Int, checkInt)
	})
}

// A check reports whether the method had a plan.
func each[P, H, C any](t *testing.T, methods []spec.Method[P, H, C], check func(*testing.T, limbtest.Rand, spec.Planner[P, H, C]) bool) {
	for i, m := range methods {
		rng, taken := limbtest.NewRand(uint64(i)), 0
		for range 200 {
			if check(t, rng, m.Plan) {
				taken++
			}
		}
		if taken < 10 {
			t.Errorf("%T %d planned only %d products", m, i, taken)
		}
	}
}

// someRange returns a clipped range of the product of f and g, and their parts in it.
func someRange[C any](rng limbtest.Rand, f, g []C) (_ spec.Range, _, _ []C) {
	r := spec.Whole(len(f), len(g), false)
	switch rng.IntN(4) {
	case 0:
		r.Lo = rng.IntN(r.Hi)
		r.Hi -= rng.IntN(r.Len())
	case 1:
		r, f = spec.Whole(len(g), len(g), true), g
	case 2:
		r.Reused = true
		return r, f, g
	}
	part := r.Clip()
	f, g = spec.Slice(part, f, g)
	return part.Range, f, g
}

// run computes p, by way of a prepared g if it is Reused. plain is p when it is not.
func run[P, H, C any](t *testing.T, rng limbtest.Rand, planner spec.Planner[P, H, C], p, plain P, reused bool, h H, f, g []C) bool {
	o := spec.Options{Threads: 1 + rng.IntN(3)}
	plan := planner(p, o)
	if reused && plan.Found() {
		preparer, ok := plan.Product.(spec.Preparer[P, H, C])
		if !ok {
			return false
		}
		if planner = preparer.Prepare(work.Job{}, g, scratch.Allocate); planner == nil {
			return false
		}
		if plan, g = planner(plain, o), nil; !plan.Found() {
			t.Fatalf("%+v: the prepared operand has no plan for the product that it was made for", p)
		}
	}
	if !plan.Found() {
		return false
	}
	if peak := scratch.Audit(func() { plan.Mul(work.Job{}, h, f, g) }); peak > plan.Scratch {
		t.Fatalf("%+v: borrowed %d bytes, with a bound of %d", p, peak, plan.Scratch)
	}
	return true
}

// thinned returns f, half the time with most of its terms zero.
func thinned[C any](rng limbtest.Rand, f []C) []C {
	if rng.IntN(2) == 0 {
		return f
	}
	return limbtest.Thin(rng, f, 1, 10)
}

func checkPoly(t *testing.T, rng limbtest.Rand, planner spec.PolyPlanner) bool {
	scale := 2 + rng.IntN(7)
	bits := 16 - scale
	if rng.IntN(3) == 0 {
		bits = 4
	}
	r, f, g := someRange(rng, thinned(rng, rng.Poly(rng.Size(scale+1), rng.Size(bits))), rng.Poly(rng.Size(scale), rng.Size(bits)))
	p := spec.Poly{Range: r, F: coeff.ShapeOf(f), G: coeff.ShapeOf(g)}
	plain, out := p, coeff.Output{H: make([]*big.Int, r.Len()), Bits: coeff.ProductBits(p.F, p.G)}
	if plain.Reused = false; !run(t, rng, planner, p, plain, r.Reused, out, f, g) {
		return false
	}
	limbtest.EqualPolys(t, out.H, limbtest.Product(f, g)[r.Lo:r.Hi], fmt.Sprintf("%+v", p))
	return true
}

func checkWords(t *testing.T, rng limbtest.Rand, planner spec.WordPlanner) bool {
	m := rng.Modulus()
	r, f, g := someRange(rng, thinned(rng, rng.Words(rng.Size(12), m)), rng.Words(rng.Size(10), m))
	p := spec.Words{Range: r, Operands: word.Operands{M: m, Max: [2]uint64{slices.Max(f), slices.Max(g)}}}
	p.Nonzero = [2]int{word.Nonzero(work.Job{}, f), word.Nonzero(work.Job{}, g)}
	plain, h := p, limbtest.Fill(r.Len(), rng.Uint64)
	if plain.Reused = false; !run(t, rng, planner, p, plain, r.Reused, h, f, g) {
		return false
	}
	limbtest.EqualWords(t, h, limbtest.ProductMod(f, g, m)[r.Lo:r.Hi], fmt.Sprintf("%+v", p))
	return true
}

func checkInt(t *testing.T, rng limbtest.Rand, planner spec.IntPlanner) bool {
	operand := func(n int) []uint64 {
		x := make([]uint64, n)
		copy(x, limb.Of(rng.Awkward(64*n)))
		return x
	}
	r, x, y := someRange(rng, operand(rng.Size(13)), operand(rng.Size(11)))
	if r.IsWhole() {
		r.Hi++
	}
	p := spec.Int{Range: r}
	plain, z := p, limbtest.Fill(r.Len(), rng.Uint64)
	if plain.Reused = false; !run(t, rng, planner, p, plain, r.Reused, z, x, y) {
		return false
	}
	slack := int64(min(r.Lo, 1)) << 30
	miss := new(big.Int).Mul(limb.Int(x), limb.Int(y))
	miss.Rsh(miss, uint(64*r.Lo)).Sub(miss, limb.Int(z)).Add(miss, big.NewInt(slack))
	if miss.And(miss, limbtest.Pow2(64*r.Len(), -1)).Cmp(big.NewInt(2*slack)) > 0 {
		t.Fatalf("%+v: off by %s less %d", p, limbtest.Brief(miss), slack)
	}
	return true
}
