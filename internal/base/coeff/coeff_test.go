package coeff_test

import (
	"math/big"
	"slices"
	"testing"

	"github.com/limbfft/limbfft/internal/base/coeff"
	"github.com/limbfft/limbfft/internal/base/work"
	"github.com/limbfft/limbfft/internal/limbtest"
	"github.com/limbfft/limbfft/internal/limbtest/forms"
)

func TestShapeOf(t *testing.T) {
	f := []*big.Int{nil, big.NewInt(-5), new(big.Int), limbtest.Pow2(64, 0)}
	want := coeff.Shape{Len: 4, Bits: 65, Signed: true, Nonzero: 2, Limbs: 3}
	if got := coeff.ShapeOf(f); got != want {
		t.Errorf("got %+v, want %+v", got, want)
	}
}

func TestProductBounds(t *testing.T) {
	rng := limbtest.NewRand(1)
	for range 300 {
		f := rng.Poly(rng.Size(5), rng.Size(9))
		allOnes := limbtest.Pow2(rng.Size(9), -1)
		g := slices.Repeat([]*big.Int{allOnes}, rng.Size(5))
		a, b, h := coeff.ShapeOf(f), coeff.ShapeOf(g), coeff.ShapeOf(limbtest.Product(f, g))
		if h.Bits > coeff.ProductBits(a, b) || h.Bytes() > coeff.ProductBytes(a, b, h.Len) {
			t.Fatalf("%+v times %+v is %+v", a, b, h)
		}
	}
}

func TestStride(t *testing.T) {
	for _, c := range []struct {
		degrees      []int
		stride, want int
	}{
		{nil, 0, 0},
		{[]int{0}, 0, 0},
		{[]int{0, 6, 12}, 0, 6},
		{[]int{12, 18}, 0, 6},
		{[]int{12, 18}, 4, 2},
		{[]int{6, 10, 15}, 0, 1},
		{[]int{1 << 18, 3 << 17}, 0, 1 << 17}, // past the first poll
	} {
		f := make([]*big.Int, 1<<19)
		for _, i := range c.degrees {
			f[i] = big.NewInt(1)
		}
		p := coeff.Ints(f)
		if got := p.Stride(work.Job{}, c.stride); got != c.want {
			t.Errorf("degrees %v and stride %d: got %d, want %d", c.degrees, c.stride, got, c.want)
		}
	}
}

func TestOverlap(t *testing.T) {
	rng := limbtest.NewRand(3)
	ints := make([]big.Int, 40)
	// some returns a few runs of adjacent Ints, each followed by a nil.
	some := func() (f []*big.Int) {
		for range rng.IntN(4) {
			start := rng.IntN(len(ints) - 4)
			for i := range rng.IntN(5) {
				f = append(f, &ints[start+i])
			}
			f = append(f, nil)
		}
		return f
	}
	for i := range 2000 {
		h, f, g := some(), some(), some()
		var wantRepeats, wantShares bool
		for k, c := range h {
			if c != nil {
				wantRepeats = wantRepeats || slices.Contains(h[:k], c)
				wantShares = wantShares || slices.Contains(f, c) || slices.Contains(g, c)
			}
		}
		repeats, shares := coeff.Overlap(h, f, g)
		if repeats != wantRepeats || !repeats && shares != wantShares {
			t.Fatalf("case %d: got %t, %t; want %t, %t", i, repeats, shares, wantRepeats, wantShares)
		}
	}
}

// Every form of a polynomial reads as its big.Ints do.
func TestFormsReadAlike(t *testing.T) {
	limbtest.Tiers(t, func(t *testing.T) {
		rng := limbtest.NewRand(4)
		for range limbtest.Rounds(800) {
			n, bits := rng.Size(9), 64*rng.IntN(7)+rng.IntN(3)
			f := limbtest.Fill(n, func() *big.Int {
				if rng.IntN(2) == 0 { // a negative power of two is longer than its complement
					return new(big.Int).Neg(limbtest.Pow2(max(0, bits-rng.IntN(3)), rng.Int64N(2)))
				}
				return rng.Signed(rng.Awkward(bits))
			})
			f = limbtest.Range(limbtest.Thin(rng, f, rng.Size(2), rng.Size(3)), 0, n)
			p := forms.Poly(rng, f)
			if got, want := p.Measure(work.Job{}), coeff.ShapeOf(f); got != want {
				t.Fatalf("got the shape %+v, want %+v", got, want)
			}
			var support []uint64
			for i, c := range f {
				if p.Sign(i) != c.Sign() || p.BitLen(i) != int64(c.BitLen()) || p.IsZero(i) != (c.Sign() == 0) {
					t.Fatalf("%v has the sign %d and %d bits", c, p.Sign(i), p.BitLen(i))
				}
				limbtest.EqualInts(t, p.Int(i, new(big.Int)), c, "Int")
				z := make([]uint64, 1+rng.IntN(12))
				p.Get(z, i, true)
				limbtest.EqualWords(t, z, limbtest.Pack([]*big.Int{new(big.Int).Neg(c)}, len(z)), "Get")
				if c.Sign() != 0 {
					support = append(support, uint64(i))
				}
			}
			limbtest.EqualWords(t, p.Support(work.Job{}, nil), support, "the support")
		}
	})
}

func TestProductWidth(t *testing.T) {
	for _, n := range []int{1, 2, 3, 4, 5, 7, 1 << 20, 1<<20 + 1, 1<<31 - 1} {
		for a := range 131 {
			for b := range 131 {
				largest := new(big.Int).Mul(limbtest.Pow2(a, -1), limbtest.Pow2(b, -1))
				largest.Mul(largest, big.NewInt(int64(n)))
				got := coeff.ProductWidth(coeff.Dense(n, int64(a)), coeff.Dense(1<<31-1, int64(b)))
				if want := largest.BitLen()/64 + 1; got != want {
					t.Fatalf("%d terms of %d and %d bits: got %d, want %d", n, a, b, got, want)
				}
			}
		}
	}
}
