package poly_test

import (
	"math/big"
	"testing"

	"github.com/limbfft/limbfft/internal/limbtest"
	"github.com/limbfft/limbfft/internal/limbtest/polycheck"
	"github.com/limbfft/limbfft/mul"
	"github.com/limbfft/limbfft/poly"
)

// withUnitRemainders returns two polynomials of about n terms, whose remainders all have a unit for their
// leading coefficient. They are built from the bottom, so their quotients have any degrees.
func (d draw) withUnitRemainders(n int) (f, g ints) {
	monic := func() ints { return append(d.UniformPoly(d.Size(d.IntN(4)), 2), d.Signed(big.NewInt(1))) }
	for f = monic(); len(f) < n; {
		next := limbtest.Product(f, monic())
		for i, c := range g {
			next[i].Add(next[i], c)
		}
		if d.m != nil {
			next = limbtest.Reduce(next, d.m)
		}
		f, g = next, f
	}
	return f, g
}

func TestExtendedGCDAndFraction(t *testing.T) {
	eachRing(t, 6, func(d draw) {
		common := d.monic(4)
		f, g := limbtest.Product(d.poly(6), common), limbtest.Product(d.poly(6), common)
		d.ExtendedGCD(f, g)
		d.ExtendedGCD(f, limbtest.Product(f, d.monic(3)[1:]))
		d.Fraction(f, g, d.IntN(len(g)+2)-1)

		longest := 400
		if d.m == nil || !d.m.IsUint64() {
			longest = 90
		}
		f, g = d.withUnitRemainders(d.IntN(longest))
		d.ExtendedGCD(g, f)
		d.Fraction(g, f, d.IntN(len(f))>>d.IntN(4))
	})
}

func TestInverseAndPow(t *testing.T) {
	eachRing(t, 8, func(d draw) {
		d.Powers(d.poly(7), uint64(d.IntN(6)), d.Size(7)-1)
		d.Powers(append(of(-1), d.poly(6)...), uint64(d.IntN(6)), d.Size(7)-1)
	})
	got, err := poly.Mod(7).Pow(t.Context(), []uint64{1, 1, 7}, 7, 1<<30)
	limbtest.EqualWords(t, got, []uint64{0: 1, 7: 1}, "a power that ends long before its order")
	if err != nil {
		t.Error(err)
	}
}

// Euclid's algorithm gets stuck on most of these.
func TestInversesModuloComposites(t *testing.T) {
	q, _ := poly.Mod(4).Quotient(t.Context(), []uint64{1, 0, 1})
	got, err := q.Inverse(t.Context(), []uint64{1, 2})
	limbtest.EqualWords(t, got, []uint64{1, 2}, "the inverse of 1 + 2x")
	if err != nil {
		t.Error(err)
	}

	rng := limbtest.NewRand(1)
	moduli := append(of(4, 36, 2048, 30030, 3*3*3*49*1999, 1<<62), limbtest.Pow2(300, 0), new(big.Int).MulRange(1, 40))
	for round := range limbtest.Rounds(160) {
		m := moduli[round%len(moduli)]
		c := polycheck.New(t, m, round%3 > 0, mul.Multiplier{MaxMemory: int64(round%2) << 30})
		h := append(rng.UniformPoly(rng.Size(6), 70), big.NewInt(1))
		c.Quotient(rng.UniformPoly(len(h), 70), nil, h, big.NewInt(2))
	}

	// A key of NTRU is ternary, and a unit if it is one modulo 2.
	key, h := rng.Poly(509, 1), make(ints, 510)
	h[0], h[509] = big.NewInt(-1), big.NewInt(1)
	for range 2 { // one of the two has an odd number of terms
		key[0] = big.NewInt(int64(1 - limbtest.Range(key, 0, 1)[0].Bit(0)))
		polycheck.New(t, big.NewInt(2048), true, mul.Multiplier{}).Quotient(key, nil, h, big.NewInt(1))
	}
}
