package fuzz

import (
	"fmt"
	"math/big"
	"testing"

	"github.com/limbfft/limbfft/internal/limbtest"
	"github.com/limbfft/limbfft/internal/limbtest/floatcheck"
)

// target returns a z with some rounding mode, and some precision or none.
func (s *source) target() *big.Float {
	return new(big.Float).SetPrec(uint(s.size(12) - 1)).SetMode(big.RoundingMode(s.intn(6)))
}

// float returns m times a power of two, rounded to some precision or exact.
func (s *source) float(m *big.Int) *big.Float {
	x := s.target().SetInt(m)
	return x.SetMantExp(x, s.size(12)-s.size(13))
}

// fuzzFloats runs check with thresholds that lead small inputs to the code for large ones.
func fuzzFloats(f *testing.F, check func(t *testing.T, s *source, m, n *big.Int)) {
	fuzz(f, 60, func(t *testing.T, s *source) {
		m, n := s.integer(s.size(12)), s.integer(s.size(12))
		limbtest.LowThresholds(s.intn(3), func() { check(t, s, m, n) })
	})
}

func FuzzBigFloatArithmetic(f *testing.F) {
	fuzzFloats(f, func(t *testing.T, s *source, m, n *big.Int) {
		floatcheck.Arithmetic(t, s.target(), s.float(m), s.float(n), s.intn(20))
		floatcheck.Arithmetic(t, s.target(), s.float(times(m, n)), s.float(n), 0)
	})
}

func FuzzBigFloatSqrt(f *testing.F) {
	fuzzFloats(f, func(t *testing.T, s *source, m, n *big.Int) {
		floatcheck.Sqrt(t, s.target(), s.float(m), s.intn(20))
		floatcheck.Sqrt(t, s.target(), s.float(times(n, n)), 0)
	})
}

func FuzzBigFloatText(f *testing.F) {
	fuzzFloats(f, func(t *testing.T, s *source, m, _ *big.Int) {
		const formats = "eEfgGbpx?"
		format := formats[s.intn(len(formats))]
		floatcheck.Text(t, s.float(m), format, s.size(10)-2)

		decimal, _ := new(big.Rat).SetString(fmt.Sprint(s.intn(2000), "e", (1-2*s.intn(2))*s.size(9)))
		floatcheck.Text(t, s.target().SetRat(decimal), format, s.size(8)-2)
	})
}

func FuzzBigFloatParse(f *testing.F) {
	for _, s := range []string{"-1.5e-7", "0x_1.8p3", "9007199254740993", ".1_0e+2_0", "+Inf", "0b1e5"} {
		f.Add(s, uint16(53), byte(0))
	}
	f.Fuzz(func(t *testing.T, s string, prec uint16, choice byte) {
		z := new(big.Float).SetPrec(uint(prec % 2000)).SetMode(big.RoundingMode(choice % 6))
		floatcheck.Parse(t, z, s, []int{0, 2, 8, 10, 16}[choice%5])
	})
}
