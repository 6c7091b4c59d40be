package fuzz

import (
	"math/big"
	"math/bits"
	"testing"

	"github.com/limbfft/limbfft/internal/base/cpu"
	"github.com/limbfft/limbfft/internal/limbtest"
	"github.com/limbfft/limbfft/internal/limbtest/intcheck"
	"github.com/limbfft/limbfft/internal/limbtest/polycheck"
	"github.com/limbfft/limbfft/mul"
)

// ring runs check on each tier, in a ring of either kind of coefficient. It gives it operands that
// the definitions can take quickly.
func (s *source) ring(t *testing.T, check func(c polycheck.Checks, f, g, h []*big.Int)) {
	m, lenLog := []*big.Int{nil, new(big.Int).SetUint64(s.modulus()), add(s.natural(s.size(9)), big.NewInt(1)), big.NewInt(998244353)}[s.intn(4)], 8
	if m == nil {
		lenLog = 4
	}
	operands := limbtest.Fill(3, func() []*big.Int {
		f := limbtest.Thin(s.rng, s.poly(s.size(lenLog), s.size(7)), s.size(2), s.size(3))
		return append(f, []*big.Int{nil, big.NewInt(1)}[s.intn(2)])
	})
	c := polycheck.New(t, m, s.intn(4) > 0, mul.Multiplier{Algorithm: []mul.Algorithm{mul.Auto, mul.NTT}[s.intn(2)], Threads: s.intn(3)})
	limbtest.EachTier(func(cpu.Tier) { check(c, operands[0], operands[1], operands[2]) })
}

func fuzzPolynomials(f *testing.F, check func(c polycheck.Checks, f, g, h []*big.Int)) {
	fuzz(f, 20, func(t *testing.T, s *source) { s.ring(t, check) })
}

func FuzzPolyQuoRem(f *testing.F) {
	fuzzPolynomials(f, func(c polycheck.Checks, f, g, h []*big.Int) {
		c.Linear(f, g)
		c.QuoRem(f, g)
		c.QuoRem(limbtest.Product(f, h), h)
	})
}

func FuzzPolyGCD(f *testing.F) {
	fuzzPolynomials(f, func(c polycheck.Checks, f, g, h []*big.Int) { c.GCD(limbtest.Product(f, h), limbtest.Product(g, h)) })
}

func FuzzExtendedGCD(f *testing.F) {
	fuzzPolynomials(f, func(c polycheck.Checks, f, g, h []*big.Int) {
		c.ExtendedGCD(limbtest.Product(f, h), limbtest.Product(g, h))
		c.Fraction(f, g, len(h)%len(g))
	})
}

func FuzzPolyPowers(f *testing.F) {
	fuzzPolynomials(f, func(c polycheck.Checks, f, g, h []*big.Int) { c.Powers(f, uint64(len(g)%7), len(h)-2) })
}

func FuzzEval(f *testing.F) {
	fuzzPolynomials(f, func(c polycheck.Checks, f, g, _ []*big.Int) { c.Eval(f, g) })
}

func FuzzInterpolate(f *testing.F) {
	fuzzPolynomials(f, func(c polycheck.Checks, f, g, _ []*big.Int) {
		c.Interpolate(f, g)
		for i := range g {
			g[i] = big.NewInt(int64(i))
		}
		c.Interpolate(f, g)
	})
}

func FuzzTaylorShift(f *testing.F) {
	fuzzPolynomials(f, func(c polycheck.Checks, f, g, _ []*big.Int) { c.Shift(f, g[0]) })
}

func FuzzLogExp(f *testing.F) {
	fuzzPolynomials(f, func(c polycheck.Checks, f, g, _ []*big.Int) { c.Series(f, len(g)-2) })
}

func FuzzQuotient(f *testing.F) {
	fuzzPolynomials(f, func(c polycheck.Checks, f, g, h []*big.Int) {
		c.Quotient(f, g, h, big.NewInt(int64(len(g)%8)))
		wrap := make([]*big.Int, 1+1<<bits.Len(uint(len(h)/2)))
		wrap[0], wrap[len(wrap)-1] = big.NewInt(int64(1-len(f)%2*2)), big.NewInt(1)
		c.Quotient(f, g, wrap, big.NewInt(2))
	})
}

// fuzzIntegers runs check on each tier, with thresholds that lead small inputs to the code for large ones.
func fuzzIntegers(f *testing.F, check func(t *testing.T, x, y, z *big.Int, choice int)) {
	fuzz(f, 40, func(t *testing.T, s *source) {
		n := s.size(13)
		x, y, z, choice, level := s.integer(n), s.integer(n/s.size(2)), s.integer(s.size(12)), s.intn(256), s.intn(4)
		limbtest.EachTier(func(cpu.Tier) { limbtest.LowThresholds(level, func() { check(t, x, y, z, choice) }) })
	})
}

func FuzzIntExp(f *testing.F) {
	fuzzIntegers(f, func(t *testing.T, x, m, z *big.Int, choice int) {
		intcheck.Exp(t, z, big.NewInt(int64(choice%40-2)), nil, choice)
		intcheck.Exp(t, x, big.NewInt(int64(choice%64-24)), m, choice)
	})
}

func FuzzIntSqrt(f *testing.F) {
	fuzzIntegers(f, func(t *testing.T, x, y, _ *big.Int, choice int) {
		intcheck.Sqrt(t, new(big.Int).Abs(x), choice)
		intcheck.Sqrt(t, new(big.Int).Abs(add(times(y, y), big.NewInt(int64(choice%3-1)))), choice)
	})
}

func FuzzIntGCD(f *testing.F) {
	fuzzIntegers(f, func(t *testing.T, x, y, z *big.Int, choice int) { intcheck.GCD(t, times(x, z), times(y, z), choice) })
}

func FuzzIntDivisions(f *testing.F) {
	fuzzIntegers(f, func(t *testing.T, x, y, z *big.Int, choice int) {
		if y.Sign() != 0 && z.Sign() != 0 {
			intcheck.Division(t, x, y, choice)
			intcheck.ModInverse(t, x, y, choice)
			intcheck.SetFrac(t, times(x, z), times(y, z))
		}
	})
}

func FuzzBinomial(f *testing.F) {
	fuzzIntegers(f, func(t *testing.T, x, _, _ *big.Int, choice int) {
		intcheck.Binomial(t, x.Int64()>>(x.BitLen()%64), int64(4*choice-2))
	})
}

func FuzzMulRange(f *testing.F) {
	fuzzIntegers(f, func(t *testing.T, x, _, _ *big.Int, choice int) {
		intcheck.MulRange(t, x.Int64()/2, x.Int64()/2+int64(3*choice-5))
	})
}
