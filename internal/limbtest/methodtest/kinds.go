package methodtest

import (
	"fmt"
	"math"
	"math/big"
	"slices"

	"github.com/limbfft/limbfft/internal/base/coeff"
	"github.com/limbfft/limbfft/internal/base/limb"
	"github.com/limbfft/limbfft/internal/base/spec"
	"github.com/limbfft/limbfft/internal/base/word"
	"github.com/limbfft/limbfft/internal/base/work"
	"github.com/limbfft/limbfft/internal/limbtest"
	"github.com/limbfft/limbfft/internal/limbtest/forms"
)

// Each function here runs one random product of the trial's form, and reports whether the planner
// took it.

func checkPoly(c trial, planner spec.PolyPlanner) bool {
	scale := 2 + c.IntN(7)
	bits := 16 - scale
	if c.IntN(3) == 0 {
		bits = 4
	}
	if c.form == spec.FormMatrices {
		return checkPolyMatrices(c, planner, scale, c.Size(bits))
	}
	r, f, g := someRange(c, thinned(c, c.Poly(c.Size(scale+1), c.Size(bits))), c.Poly(c.Size(scale), c.Size(bits)))
	light := c.IntN(2) == 0
	describe := func(r spec.Range) spec.Poly {
		return spec.Poly{Range: r, F: coeff.ShapeOf(f), G: coeff.ShapeOf(g), Light: light}
	}
	p, want := describe(r), product(r, f, g)
	out := forms.Output(c.Rand, want, p.Bits())
	if c.IntN(3) == 0 {
		m := c.Awkward(c.Size(bits))
		m.Add(m, big.NewInt(1))
		out, want = forms.Modular(c.Rand, out, m), limbtest.Reduce(want, m)
	}
	if !run(c, planner, r, describe, out, forms.Poly(c.Rand, f), forms.Poly(c.Rand, g)) {
		return false
	}
	limbtest.EqualPolys(c, forms.Stored(out), want, fmt.Sprintf("%+v", p))
	return true
}

func checkWords(c trial, planner spec.WordPlanner) bool {
	switch c.form {
	case spec.FormMatrices:
		return checkWordMatrices(c, planner)
	case spec.FormSigned:
		return checkSigned(c, planner)
	}
	m := c.Modulus()
	f, g := c.Words(c.Size(12), m), c.Words(c.Size(10), m)
	if c.form == spec.FormWrapped { // whose operands are reduced
		word.ReduceAll(f, m)
		word.ReduceAll(g, m)
	}
	r, f, g := someRange(c, thinned(c, f), g)
	describe := describeWords(f, g, word.Operands{M: m, Max: [2]uint64{slices.Max(f), slices.Max(g)}})
	h := limbtest.Fill(r.Len(), c.Uint64)
	if !run(c, planner, r, describe, h, f, g) {
		return false
	}

	whole := limbtest.ProductMod(f, g, m)
	want := append(whole, make([]uint64, 2*r.Hi)...)[r.Lo:r.Hi]
	for k := r.Hi; r.Wrap != 0 && k < len(whole); k++ {
		if r.Wrap > 0 {
			want[k-r.Hi] = word.Add(want[k-r.Hi], whole[k], m)
		} else {
			want[k-r.Hi] = word.Sub(want[k-r.Hi], whole[k], m)
		}
	}
	limbtest.EqualWords(c, h, want, fmt.Sprintf("%+v", describe(r)))
	return true
}

func describeWords(f, g []uint64, operands word.Operands) func(spec.Range) spec.Words {
	nonzero := [2]int{word.Nonzero(work.Job{}, f), word.Nonzero(work.Job{}, g)}
	return func(r spec.Range) spec.Words { return spec.Words{Range: r, Operands: operands, Nonzero: nonzero} }
}

// signedWords returns n words from −2^bits to 2^bits − 1, many of them at those ends.
func signedWords(c trial, n, bits int) []int64 {
	return limbtest.Fill(n, func() int64 {
		return [...]int64{math.MinInt64, math.MaxInt64, c.Int64(), -c.Int64()}[c.IntN(4)] >> (63 - bits)
	})
}

func checkSigned(c trial, planner spec.WordPlanner) bool {
	// With at most 2^9 terms in a sum, no coefficient overflows.
	r, f, g := someRange(c, thinned(c, signedWords(c, c.Size(10), c.IntN(27))), signedWords(c, c.Size(8), c.IntN(27)))
	x, y := word.Cast[uint64](f), word.Cast[uint64](g)
	describe := describeWords(x, y, word.Operands{Max: [2]uint64{word.Ceiling(work.Job{}, x, 0), word.Ceiling(work.Job{}, y, 0)}})
	h := limbtest.Fill(r.Len(), c.Uint64)
	if !run(c, planner, r, describe, h, x, y) {
		return false
	}
	want := product(r, limbtest.Ints(f), limbtest.Ints(g))
	limbtest.EqualPolys(c, limbtest.Ints(word.Cast[int64](h)), want, fmt.Sprintf("%+v", describe(r)))
	return true
}

// someLimbs returns a natural number of n limbs, of a kind that carries far.
func someLimbs(c trial, n int) []uint64 {
	x := make([]uint64, n)
	copy(x, limb.Of(c.Awkward(64*n)))
	return x
}

func checkInt(c trial, planner spec.IntPlanner) bool {
	if c.form == spec.FormSpaced {
		return checkSpaced(c, planner)
	}
	r, x, y := someRange(c, someLimbs(c, c.Size(13)), someLimbs(c, c.Size(11)))
	if r.IsWhole() {
		r.Hi++ // for the last carry
	}
	z := limbtest.Fill(r.Len(), c.Uint64)
	if !run(c, planner, r, func(r spec.Range) spec.Int { return spec.Int{Range: r} }, z, x, y) {
		return false
	}
	checkLimbs(c, r, z, limb.Int(x), limb.Int(y))
	return true
}

func checkSpaced(c trial, planner spec.IntPlanner) bool {
	s := spec.Spaced{Operand: c.IntN(2), Bits: int64(1 + c.IntN(30))}
	digits := signedWords(c, c.Size(8), int(s.Bits))
	for i, t := range digits {
		digits[i] = max(t, 1-1<<s.Bits)
	}
	digits[len(digits)-1] = 1 // so that the value is positive
	s.Terms = len(digits)
	other := someLimbs(c, c.Size(11))

	// A method takes only the spacings that suit it.
	for s.Limbs = 4 + c.IntN(20); s.Limbs < 100; s.Limbs++ {
		value := new(big.Int)
		for _, t := range slices.Backward(digits) {
			value.Lsh(value, uint(64*s.Limbs)).Add(value, big.NewInt(t))
		}
		operands, lens := [2][]uint64{other, other}, [2]int{len(other), len(other)}
		operands[s.Operand] = word.Cast[uint64](digits)
		lens[s.Operand] = (len(digits)-1)*s.Limbs + 1

		r := spec.WholeInt(lens[0], lens[1], false).Range
		z := limbtest.Fill(r.Len(), c.Uint64)
		if run(c, planner, r, func(r spec.Range) spec.Int { return spec.Int{Range: r, Spaced: s} }, z, operands[0], operands[1]) {
			checkLimbs(c, r, z, value, limb.Int(other))
			return true
		}
	}
	return false
}

// checkLimbs checks that z is the range r of x·y, but for a carry that it may miss.
func checkLimbs(c trial, r spec.Range, z []uint64, x, y *big.Int) {
	slack := int64(min(r.Lo, 1)) << 30
	miss := new(big.Int).Mul(x, y)
	miss.Rsh(miss, uint(64*r.Lo)).Sub(miss, limb.Int(z)).Add(miss, big.NewInt(slack))
	miss.And(miss, limbtest.Pow2(64*r.Len(), -1))
	if miss.Cmp(big.NewInt(2*slack)) > 0 {
		c.Fatalf("%+v: off by %s less %d", r, limbtest.Brief(miss), slack)
	}
}
