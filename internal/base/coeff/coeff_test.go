package coeff_test

import (
	"math/big"
	"slices"
	"testing"

	"github.com/limbfft/limbfft/internal/base/coeff"
	"github.com/limbfft/limbfft/internal/base/work"
	"github.com/limbfft/limbfft/internal/limbtest"
)

func TestShapeOf(t *testing.T) {
	f := []*big.Int{nil, big.NewInt(-5), new(big.Int), limbtest.Pow2(64, 0)}
	want := coeff.Shape{Len: 4, Bits: 65, Signed: true, Nonzero: 2, Limbs: 3}
	if got := coeff.Measure(work.Job{}, f); got != want {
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
		if got := coeff.Stride(work.Job{}, f, c.stride, coeff.LowZeros); got != c.want {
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
