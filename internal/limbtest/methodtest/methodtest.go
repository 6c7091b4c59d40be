// Package methodtest checks the methods of an algorithm or an engine against math/big,
// so that a new one is tested by one call.
package methodtest

import (
	"fmt"
	"math/big"
	"math/bits"
	"testing"

	"github.com/limbfft/limbfft/internal/base/scratch"
	"github.com/limbfft/limbfft/internal/base/spec"
	"github.com/limbfft/limbfft/internal/base/work"
	"github.com/limbfft/limbfft/internal/limbtest"
)

// Check runs each method on random products, on every tier: plain ones, and those of each form that
// it declares. The products are whole and in part, with a prepared operand and without. A method
// must take some of each form, and must borrow no more than its plans say. Its Guess must be near
// its plans.
func Check(t *testing.T, methods spec.Methods) {
	limbtest.Tiers(t, func(t *testing.T) {
		checkAll(t, methods.Poly, checkPoly, somePoly)
		checkAll(t, methods.Words, checkWords, someWords)
		checkAll(t, methods.Int, checkInt, someInt)
	})
}

// A trial is what the check of one product needs.
type trial struct {
	*testing.T
	limbtest.Rand
	form spec.Forms // one form, or none
}

// checkAll checks methods of one kind. check runs one random product, and reports whether the
// planner took it. shape returns a random product that is only to be planned.
func checkAll[P, H, F any](t *testing.T, methods []spec.Method[P, H, F], check func(trial, spec.Planner[P, H, F]) bool, shape func(limbtest.Rand) P) {
	const trials, leastTaken = 200, 10
	for i, m := range methods {
		name := fmt.Sprintf("%T %d", m, i)
		for _, form := range append([]spec.Forms{0}, m.Forms.List()...) {
			c := trial{t, limbtest.NewRand(uint64(i)), form}
			taken := 0
			for n := 0; n < trials && !(testing.Short() && taken == 2*leastTaken); n++ {
				if check(c, m.Plan) {
					taken++
				}
			}
			if taken < leastTaken {
				t.Errorf("%s planned only %d products of the form %d", name, taken, form)
			}
		}
		if m.Guess != nil {
			checkGuess(t, name, m, shape)
		}
	}
}

// someRange returns a clipped range of the product of f and g that has the trial's form, and the
// parts of f and g in it.
func someRange[C any](c trial, f, g []C) (_ spec.Range, _, _ []C) {
	kind := c.IntN(4)
	if kind == 1 {
		f = g
	}
	r := spec.Whole(len(f), len(g), kind == 1)
	r.Reused = kind == 2
	if c.form == spec.FormWrapped {
		r.Hi = 1 << bits.Len(uint(max(len(f), len(g))-1))
		r.Wrap = 1 - 2*c.IntN(2)
		return r, f, g
	}
	if kind != 0 {
		return r, f, g
	}
	r.Lo = c.IntN(r.Hi)
	r.Hi -= c.IntN(r.Len())
	part := r.Clip()
	f, g = spec.Slice(part, f, g)
	return part.Range, f, g
}

// thinned returns f, half the time with most of its terms zero.
func thinned[C any](c trial, f []C) []C {
	if c.IntN(2) == 0 {
		return f
	}
	return limbtest.Thin(c.Rand, f, 1, 10)
}

// product returns the range r of f·g, by the definition.
func product(r spec.Range, f, g []*big.Int) []*big.Int {
	whole := limbtest.Product(f, g)
	h := limbtest.Range(whole, r.Lo, r.Hi)
	for k := r.Hi; r.Wrap != 0 && k < len(whole); k++ {
		term := new(big.Int).Mul(whole[k], big.NewInt(int64(r.Wrap)))
		h[k-r.Hi].Add(h[k-r.Hi], term)
	}
	return h
}

// run computes a product, and reports whether the planner took it. describe returns the product
// with the range r, or with that range for an operand that is no longer to be prepared.
func run[P, H, F any](c trial, planner spec.Planner[P, H, F], r spec.Range, describe func(spec.Range) P, h H, f, g F) bool {
	o := spec.Options{Threads: 1 + c.IntN(3)}
	p := describe(r)
	plan := planner(p, o)
	if !plan.Found() {
		return false
	}
	if r.Reused {
		preparer, ok := plan.Product.(spec.Preparer[P, H, F])
		if !ok {
			return false
		}
		planner = preparer.Prepare(work.Job{}, g, scratch.Allocate)
		if planner == nil {
			return false
		}
		r.Reused = false
		plan = planner(describe(r), o)
		if !plan.Found() {
			c.Fatalf("%+v: the prepared operand has no plan for the product that it was made for", p)
		}
		g = *new(F)
	}
	checkScratch(c, p, plan.Cost, func() { plan.Mul(work.Job{}, h, f, g) })
	return true
}

// checkScratch runs the product p, which must borrow no more than its cost says.
func checkScratch[P any](c trial, p P, cost spec.Cost, multiply func()) {
	if peak := scratch.Audit(multiply); peak > cost.Scratch {
		c.Fatalf("%+v: borrowed %d bytes, with a bound of %d", p, peak, cost.Scratch)
	}
}
