package verify_test

import (
	"math/big"
	"testing"

	"github.com/limbfft/limbfft/internal/limbtest"
	"github.com/limbfft/limbfft/internal/verify"
)

func TestOneWrongBitIsSeen(t *testing.T) {
	rng := limbtest.NewRand(1)
	f, g, m := rng.Poly(20, 300), rng.Poly(30, 200), big.NewInt(2)
	h := limbtest.Product(f, g)
	part := limbtest.Reduce(limbtest.Range(h, 40, 60), m)
	same := func() bool {
		point := verify.NewPoint()
		return point.Value(part).Cmp(point.Value(verify.Range(h, 40, 60, m))) == 0
	}
	if !verify.Product(h, f, g) || !same() {
		t.Error("the right product was refused")
	}
	if h[45].SetBit(h[45], 0, h[45].Bit(0)^1); verify.Product(h, f, g) || same() {
		t.Error("a wrong product passed")
	}
}
