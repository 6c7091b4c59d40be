package fuzz

import (
	"math/big"
	"testing"

	"github.com/limbfft/limbfft/internal/limbtest"
	"github.com/limbfft/limbfft/mul"
)

// polys returns two operands that math/big can multiply quickly, at times the same.
func (s *source) polys() (f, g []*big.Int) {
	lenLog := s.intn(10)
	operand := func() []*big.Int { return s.poly(s.size(lenLog), s.size(16-lenLog)) }
	if f = operand(); s.intn(4) == 0 {
		return f, f
	}
	return f, operand()
}

func FuzzPoly(f *testing.F) {
	fuzz(f, 100, func(t *testing.T, s *source) {
		m := mul.Multiplier{Algorithm: []mul.Algorithm{mul.SchonhageStrassen, mul.Auto, mul.Schoolbook}[s.intn(3)], Threads: s.intn(4)}
		f, g := s.polys()
		agree(t, limbtest.Product(f, g), func() []*big.Int { return must(m.Poly(t.Context(), f, g)) })
	})
}
