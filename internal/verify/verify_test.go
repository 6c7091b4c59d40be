package verify_test

import (
	"math/big"
	"testing"

	"github.com/limbfft/limbfft/internal/limbtest"
	"github.com/limbfft/limbfft/internal/verify"
)

func TestOneWrongBitIsSeen(t *testing.T) {
	rng := limbtest.NewRand(1)
	f, g := rng.Poly(20, 300), rng.Poly(30, 200)
	m := big.NewInt(2)
	h := limbtest.Product(f, g)
	part := limbtest.Reduce(limbtest.Range(h, 40, 60), m)
	rangeMatches := func() bool {
		point := verify.NewPoint()
		return point.Value(part).Cmp(point.Value(verify.Range(h, 40, 60, m))) == 0
	}
	if !verify.Product(h, f, g) || !rangeMatches() {
		t.Error("the right product was refused")
	}
	h[45].SetBit(h[45], 0, h[45].Bit(0)^1)
	if verify.Product(h, f, g) || rangeMatches() {
		t.Error("a wrong product passed")
	}
}

func TestRangeReducesLongCoefficients(t *testing.T) {
	rng := limbtest.NewRand(2)
	f := limbtest.Range(rng.Poly(10, 100_000), 0, 10)
	m := limbtest.Pow2(2000, -3)
	limbtest.EqualPolys(t, verify.Range(f, 0, len(f), m), limbtest.Reduce(f, m), "Range")
}
