package fuzz

import (
	"errors"
	"math/big"
	"testing"

	"github.com/limbfft/limbfft/internal/base/coeff"
	"github.com/limbfft/limbfft/internal/limbtest"
	"github.com/limbfft/limbfft/mul"
	"github.com/limbfft/limbfft/series"
)

// multiplier returns one with one of the algorithms, and at times too little
// memory for one pass.
func (s *source) multiplier(algorithms ...mul.Algorithm) mul.Multiplier {
	m := mul.Multiplier{Algorithm: algorithms[s.intn(len(algorithms))], Threads: s.intn(4)}
	if s.intn(4) == 0 {
		m.MaxMemory = int64(300_000 + s.intn(200_000))
	}
	return m
}

var polyAlgorithms = []mul.Algorithm{mul.SchonhageStrassen, mul.NTT, mul.Auto, mul.Kronecker, mul.Schoolbook}

// span returns all of n coefficients, or any range of them.
func (s *source) span(n int) (lo, hi int) {
	if s.intn(2) == 0 {
		return 0, n
	}
	lo = s.intn(n + 1)
	return lo, lo + s.intn(n+2)
}

// polys returns two operands that math/big can multiply quickly, at times the same.
// It leaves m the memory for one pair of their coefficients.
func (s *source) polys(m *mul.Multiplier) (f, g []*big.Int) {
	lenLog := s.intn(10)
	operand := func() []*big.Int {
		f := s.poly(s.size(lenLog), s.size(16-lenLog))
		if s.intn(8) == 0 {
			f[s.intn(len(f))] = s.integer(s.size(15))
		}
		if m.MaxMemory > 0 {
			m.MaxMemory += 16 * coeff.ShapeOf(f).Bits
		}
		return f
	}
	f = operand()
	if s.intn(4) == 0 {
		return f, f
	}
	return f, operand()
}

// growing returns f with its coefficients shortened, the first ones most.
func growing(f []*big.Int) []*big.Int {
	g := make([]*big.Int, len(f))
	for i, c := range f {
		c = coeff.OrZero(c)
		g[i] = new(big.Int).Rsh(c, uint(c.BitLen()*(len(f)-1-i)/len(f)))
	}
	return g
}

func FuzzPoly(f *testing.F) {
	fuzz(f, 100, func(t *testing.T, s *source) {
		m := s.multiplier(polyAlgorithms...)
		f, g := s.polys(&m)
		if s.intn(4) == 0 {
			f, g = growing(f), growing(g)
		}
		lo, hi := s.span(len(f) + len(g) - 1)
		want := limbtest.Range(limbtest.Product(f, g), lo, hi)
		if s.intn(4) > 0 {
			agree(t, want, func() []*big.Int { return must(m.PolyRange(t.Context(), f, g, lo, hi)) })
			return
		}
		mod := add(s.natural(s.size(12)), big.NewInt(1))
		agree(t, limbtest.Reduce(want, mod), func() []*big.Int { return must(m.PolyModBigRange(t.Context(), f, g, mod, lo, hi)) })
	})
}

func FuzzPrepared(f *testing.F) {
	fuzz(f, 40, func(t *testing.T, s *source) {
		m := s.multiplier(polyAlgorithms...)
		f, g := s.polys(&m)
		n, bits := s.intn(2*len(f)+1), max(0, coeff.ShapeOf(f).Bits+int64(s.intn(70)-6))
		agree(t, limbtest.Product(f, g), func() []*big.Int {
			return must(m.PolyPrepared(t.Context(), f, must(m.Prepare(t.Context(), g, n, bits))))
		})
	})
}

func (s *source) modulus() uint64 {
	if s.intn(2) == 0 {
		return limbtest.Moduli[s.intn(len(limbtest.Moduli))]
	}
	return max(1, s.natural(s.size(6)).Uint64())
}

// words returns runs of equal residues, many of them the largest or half that, at times not reduced.
func (s *source) words(n int, m uint64) []uint64 {
	c, change, limit := (m-1)>>s.intn(2), s.size(6), m|-uint64(s.intn(8)/7)
	return limbtest.Fill(n, func() uint64 {
		if s.rng.IntN(change) == 0 {
			c = [...]uint64{limit - 1, m / 2, 0, min(m/2+1, m-1), s.rng.Uint64N(limit), s.rng.Uint64N(limit)}[s.intn(6)]
		}
		return c
	})
}

func FuzzPolyMod(f *testing.F) {
	fuzz(f, 100, func(t *testing.T, s *source) {
		m, mod := s.multiplier(mul.NTT, mul.Nussbaumer, mul.Auto, mul.Kronecker, mul.Schoolbook), s.modulus()
		if m.Algorithm == mul.Nussbaumer {
			mod |= 1
		}
		f, g := s.words(s.size(13), mod), s.words(s.size(11), mod)
		if s.intn(4) == 0 {
			f = g
		}
		lo, hi := s.span(len(f) + len(g) - 1)
		want, level, n := limbtest.Ints(limbtest.ProductMod(f, g, mod)), 2*s.intn(8), s.intn(2*len(f))
		agree(t, append(limbtest.Range(want, lo, hi), want...), func() (got []*big.Int) {
			limbtest.LowThresholds(level, func() {
				h := must(m.PolyModRange(t.Context(), f, g, mod, lo, hi))
				got = limbtest.Ints(append(h, must(m.PolyModPrepared(t.Context(), f, must(m.PrepareMod(t.Context(), g, mod, n))))...))
			})
			return got
		})
	})
}

// checkInt64 checks multiply on operands of up to 2^lenLog terms whose product
// is near overflow.
func checkInt64(t *testing.T, s *source, lenLog int, multiply func(f, g []int64) ([]int64, error)) {
	operand := func(bits int) (f []int64) {
		for _, c := range s.poly(s.size(lenLog), bits) {
			f = append(f, coeff.OrZero(c).Int64())
		}
		return f
	}
	size := s.intn(64)
	f, g := operand(size), operand(max(0, 63-size-s.intn(10)))
	want := limbtest.Product(limbtest.Ints(f), limbtest.Ints(g))
	for _, c := range want {
		if !c.IsInt64() {
			want = nil
		}
	}
	agree(t, want, func() []*big.Int {
		h, err := multiply(f, g)
		if err != nil && !errors.Is(err, mul.ErrOverflow) {
			t.Fatal(err)
		}
		return limbtest.Ints(h)
	})
}

func FuzzPolyInt64(f *testing.F) {
	fuzz(f, 60, func(t *testing.T, s *source) {
		m := s.multiplier(polyAlgorithms...)
		checkInt64(t, s, 8, func(f, g []int64) ([]int64, error) { return m.PolyInt64(t.Context(), f, g) })
	})
}

// The functions, unlike the methods, take short words without a plan.
func FuzzShortWords(f *testing.F) {
	fuzz(f, 60, func(t *testing.T, s *source) {
		mod := s.modulus()
		f, g := s.words(s.size(7), mod), s.words(s.size(6), mod)
		agree(t, limbtest.Ints(limbtest.ProductMod(f, g, mod)), func() []*big.Int { return limbtest.Ints(mul.PolyMod(f, g, mod)) })
		checkInt64(t, s, 6, mul.PolyInt64)
	})
}

// FuzzMixed multiplies coefficients of about a word by large ones.
func FuzzMixed(f *testing.F) {
	fuzz(f, 50, func(t *testing.T, s *source) {
		m := s.multiplier(mul.Kronecker, mul.NTT, mul.Auto)
		f, g := s.poly(s.size(8), 1+s.intn(65)), s.poly(s.size(8), 200+s.size(13))
		if s.intn(2) == 0 {
			f, g = g, f
		}
		want := limbtest.Product(f, g)
		if s.intn(3) > 0 {
			lo, hi := s.span(len(want))
			agree(t, limbtest.Range(want, lo, hi), func() []*big.Int { return must(m.PolyRange(t.Context(), f, g, lo, hi)) })
			return
		}
		length := len(f) >> s.intn(3)
		agree(t, want, func() []*big.Int {
			return must(m.PolyPrepared(t.Context(), f, must(m.Prepare(t.Context(), g, length, coeff.ShapeOf(f).Bits))))
		})
	})
}

// A power times the same power of the inverse is 1.
func FuzzSeries(f *testing.F) {
	fuzz(f, 30, func(t *testing.T, s *source) {
		mod, n, e := s.modulus(), s.size(10), s.intn(6)
		m := series.Multiplier{Algorithm: [...]mul.Algorithm{mul.NTT, mul.Auto}[s.intn(2)], Threads: s.intn(4)}
		f := append([]uint64{mod - 1}, s.words(s.size(10), mod)...)
		power := []uint64{1 % mod}
		for range e {
			power = limbtest.ProductMod(power, f, mod)
			power = power[:min(n, len(power))]
		}
		one := limbtest.Range(limbtest.Ints([]uint64{1 % mod}), 0, n)
		agree(t, one, func() []*big.Int {
			inverse := must(m.PowMod(t.Context(), must(m.InverseMod(t.Context(), f, mod, n)), mod, uint64(e), n))
			return limbtest.Ints(limbtest.ProductMod(power, inverse, mod)[:n])
		})
	})
}

func FuzzPow(f *testing.F) {
	fuzz(f, 30, func(t *testing.T, s *source) {
		m := series.Multiplier{Algorithm: [...]mul.Algorithm{mul.NTT, mul.Auto}[s.intn(2)], Threads: s.intn(4)}
		f, n, e := s.poly(s.size(9), s.size(8)), s.size(9), s.intn(12)
		want := limbtest.Range(limbtest.Ints([]int64{1}), 0, n)
		for range e {
			want = limbtest.Range(limbtest.Product(want, f), 0, n)
		}
		agree(t, want, func() []*big.Int { return must(m.Pow(t.Context(), f, uint64(e), n)) })
	})
}
