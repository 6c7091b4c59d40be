package fuzz

import (
	"math/big"
	"testing"

	"github.com/limbfft/limbfft/fermat"
	"github.com/limbfft/limbfft/internal/base/limb"
	"github.com/limbfft/limbfft/internal/limbtest"
	"github.com/limbfft/limbfft/mul"
)

// extremeDigits returns an integer of n digits of that many bits. Balanced, each is
// about as large as it can be, which is what strains a floating-point transform. Their
// signs repeat a pattern.
func (s *source) extremeDigits(n, bits int) *big.Int {
	pattern, run := limbtest.Fill(s.size(5), func() int { return s.intn(2) }), s.size(10)
	x := make([]uint64, n*bits/64+2)
	for j := range n {
		digit, at := uint64(1<<(bits-1)-pattern[j/run%len(pattern)]), j*bits
		x[at/64] |= digit << (at % 64)
		x[at/64+1] |= digit >> (64 - at%64)
	}
	return limb.Int(x)
}

// floatShape returns a count and a size of digits that the engine has a transform for.
func (s *source) floatShape() (n, bits int) {
	return 64 * (1 + 2*s.intn(4)) << s.intn(8), 12 + s.intn(10)
}

func FuzzFloatRing(f *testing.F) {
	fuzz(f, 60, func(t *testing.T, s *source) {
		n, bits := s.floatShape()
		a, b, c := s.extremeDigits(n, bits), s.extremeDigits(n, bits), ringCase{modulus: limbtest.Pow2(n*bits, 1)}
		product := c.mod(times(a, b))
		agree(t, []*big.Int{product, product, c.mod(times(a, a))}, func() []*big.Int {
			r := must(fermat.NewRing(n * bits))
			x, y, plain, prepared := r.NewElement(), r.NewElement(), r.NewElement(), r.NewElement()
			r.SetInt(x, a)
			r.SetInt(y, b)
			r.Mul(plain, x, y)
			r.MulFactor(prepared, x, r.NewFactor(y))
			r.Square(x, x)
			return []*big.Int{r.Int(nil, plain), r.Int(nil, prepared), r.Int(nil, x)}
		})
	})
}

func FuzzFloatInt(f *testing.F) {
	fuzz(f, 60, func(t *testing.T, s *source) {
		n, bits := s.floatShape()
		short := n / 2 >> s.intn(4)
		x, y := s.extremeDigits((n-short)<<s.intn(3)-s.intn(8), bits), s.extremeDigits(short, bits)
		agree(t, []*big.Int{times(x, y), times(y, y)}, func() []*big.Int {
			m := mul.Multiplier{Algorithm: mul.NTT, Threads: 1}
			return []*big.Int{must(m.Int(t.Context(), new(big.Int), x, y)), must(m.Int(t.Context(), new(big.Int), y, y))}
		})
	})
}
