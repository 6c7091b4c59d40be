package fuzz

import (
	"math/big"
	"slices"
	"testing"

	"github.com/limbfft/limbfft/internal/limbtest"
	"github.com/limbfft/limbfft/mul"
)

// packed returns f at its least width, or a greater one.
func (s *source) packed(f []*big.Int) mul.Packed {
	width := limbtest.SignedWidth(f) + s.intn(2)*s.intn(6)
	return mul.Packed{Limbs: limbtest.Pack(f, width), Width: width}
}

// place returns a dst of about n limbs of garbage, and a copy of f that at times lies within it.
func (s *source) place(n int, f []uint64) (dst, _ []uint64) {
	dst = limbtest.Fill(max(n, len(f))+3, s.rng.Uint64)
	at := s.rng.IntN(6)
	if at > 3 {
		return dst, slices.Clone(f)
	}
	return dst, dst[at:][:copy(dst[at:], f)]
}

func FuzzPolyLimbs(f *testing.F) {
	fuzz(f, 100, func(t *testing.T, s *source) {
		m := s.multiplier(polyAlgorithms...)
		f, g := s.polys(&m)
		switch s.intn(4) {
		case 0:
			f, g = growing(f), growing(g)
		case 1:
			stride := s.size(3)
			f, g = limbtest.Thin(s.rng, f, stride, s.size(4)), limbtest.Thin(s.rng, g, stride, s.size(4))
		}
		x, y := s.packed(f), s.packed(g)
		lo, hi := s.span(len(f) + len(g) - 1)
		agree(t, limbtest.Range(limbtest.Product(f, g), lo, hi), func() []*big.Int {
			dst, limbs := s.place((hi-lo)*(x.Width+y.Width), x.Limbs)
			h := must(m.PolyLimbsRange(t.Context(), dst, mul.Packed{Limbs: limbs, Width: x.Width}, y, lo, hi))
			return limbtest.Unpack(h.Limbs, h.Width)
		})
	})
}

func FuzzPolyModLimbs(f *testing.F) {
	fuzz(f, 100, func(t *testing.T, s *source) {
		m, mod := s.multiplier(polyAlgorithms...), add(s.natural(s.size(12)), big.NewInt(1))
		width := (mod.BitLen()+63)/64 + s.intn(2)*s.intn(3)
		operand := func() []*big.Int {
			limit := [...]*big.Int{mod, limbtest.Pow2(64*width, 0)}[s.intn(2)]
			return limbtest.Reduce(s.poly(s.size(8), s.intn(64*width)), limit)
		}
		f, g := operand(), operand()
		lo, hi := s.span(len(f) + len(g) - 1)
		agree(t, limbtest.Reduce(limbtest.Range(limbtest.Product(f, g), lo, hi), mod), func() []*big.Int {
			dst, x := s.place((hi-lo)*width, limbtest.Pack(f, width))
			h := must(m.PolyModLimbsRange(t.Context(), dst, x, limbtest.Pack(g, width), limbtest.Pack([]*big.Int{mod}, width), lo, hi))
			return limbtest.UnpackNaturals(h, width)
		})
	})
}

func FuzzIntLimbs(f *testing.F) {
	fuzz(f, 60, func(t *testing.T, s *source) {
		m := s.multiplier(mul.Auto, mul.NTT, mul.SchonhageStrassen, mul.Schoolbook)
		x, y := s.natural(s.size(18)), s.natural(s.size(17))
		a, b := s.packed([]*big.Int{x}).Limbs, s.packed([]*big.Int{y}).Limbs
		want := new(big.Int).Mul(x, y)
		agree(t, []*big.Int{want, want}, func() []*big.Int {
			dst, placed := s.place(len(a)+len(b), a)
			products := slices.Concat(must(m.IntLimbs(t.Context(), nil, a, b)), mul.IntLimbs(dst, placed, b))
			return limbtest.UnpackNaturals(products, len(a)+len(b))
		})
	})
}
