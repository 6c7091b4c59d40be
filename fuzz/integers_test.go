package fuzz

import (
	"math/big"
	"testing"

	"github.com/limbfft/limbfft/bigint"
	"github.com/limbfft/limbfft/internal/base/limb"
	"github.com/limbfft/limbfft/internal/base/longmod"
	"github.com/limbfft/limbfft/internal/limbtest"
	"github.com/limbfft/limbfft/mul"
)

// agreeLow is agree with thresholds that lead small inputs to the code for large ones.
func agreeLow(t *testing.T, s *source, want []*big.Int, compute func() []*big.Int) {
	t.Helper()
	level := s.intn(4)
	agree(t, want, func() (got []*big.Int) {
		limbtest.LowThresholds(level, func() { got = compute() })
		return got
	})
}

func FuzzInt(f *testing.F) {
	fuzz(f, 80, func(t *testing.T, s *source) {
		m := s.multiplier(mul.NTT, mul.SchonhageStrassen, mul.Auto, mul.Schoolbook)
		x, y, used, aliasing := s.integer(s.size(19)), s.integer(s.size(17)), s.integer(s.size(20)), s.intn(4)
		if aliasing == 3 {
			x = y
		}
		agreeLow(t, s, []*big.Int{times(x, y)}, func() []*big.Int {
			z, a, b := new(big.Int).Set(used), x, y
			if aliasing&1 != 0 {
				a = z.Set(x)
			}
			if aliasing&2 != 0 {
				b = z.Set(y)
			}
			return []*big.Int{must(m.Int(t.Context(), z, a, b))}
		})
	})
}

func FuzzShortInt(f *testing.F) {
	fuzz(f, 80, func(t *testing.T, s *source) {
		n := s.intn(130)
		x, y := s.integer(64*n), s.integer(64*(n-s.intn(n+1)/s.size(4)))
		agree(t, []*big.Int{times(x, y)}, func() []*big.Int { return []*big.Int{limb.MulInt(new(big.Int), x, y)} })
	})
}

func FuzzQuoRem(f *testing.F) {
	fuzz(f, 80, func(t *testing.T, s *source) {
		y, one := add(s.natural(64*s.size(7)-s.intn(2)*s.intn(64)), big.NewInt(int64(s.intn(2)))), big.NewInt(1)
		if y.Sign() == 0 {
			y = one
		}
		remainder := []*big.Int{new(big.Int), sub(y, one), s.natural(y.BitLen())}[s.intn(3)]
		x := add(times(s.natural(64*s.size(8)), y), remainder)
		x, y = s.rng.Signed(x), s.rng.Signed(y)
		q, r := new(big.Int).QuoRem(x, y, new(big.Int))
		agreeLow(t, s, []*big.Int{q, r}, func() []*big.Int {
			q, r := bigint.QuoRem(new(big.Int), new(big.Int), x, y)
			return []*big.Int{q, r}
		})
	})
}

func FuzzLongModulus(f *testing.F) {
	fuzz(f, 80, func(t *testing.T, s *source) {
		m := add(s.natural(64*s.size(7)-s.intn(2)*s.intn(64)), big.NewInt(1))
		x := add(times(s.integer(64*s.size(9)), m), s.integer(s.intn(2)*m.BitLen()))
		agree(t, []*big.Int{new(big.Int).Mod(x, m)}, func() []*big.Int {
			return []*big.Int{new(big.Int).SetBits(longmod.New(m).Residue(new(big.Int).Set(x), new(big.Int)))}
		})
	})
}

func FuzzText(f *testing.F) {
	fuzz(f, 80, func(t *testing.T, s *source) {
		base, x := max(10*s.intn(2), 2+s.intn(61)*s.intn(2)), s.integer(s.size(14))
		if s.intn(3) == 0 { // base^k, and 1 more or less
			x.Exp(big.NewInt(int64(base)), big.NewInt(int64(s.size(11))), nil).Add(x, big.NewInt(int64(s.intn(3)-1)))
		}
		want := x.Text(base)
		agreeLow(t, s, []*big.Int{x}, func() []*big.Int {
			if got := bigint.Text(x, base); got != want {
				t.Fatalf("Text in base %d: got %s, want %s", base, got, want)
			}
			return []*big.Int{must(bigint.Parse(want, base))}
		})
	})
}

func FuzzParse(f *testing.F) {
	for _, text := range []string{"-0x_1f", "0_17", "1__0", "+Zz", "0b", "123456789012345678901234567890123456789012345678901"} {
		f.Add(text, uint8(0))
		f.Add(text, uint8(62))
	}
	f.Fuzz(func(t *testing.T, text string, base uint8) {
		base %= big.MaxBase + 1
		if base == 1 {
			base = 10
		}
		limbtest.LowThresholds(0, func() {
			got, err := bigint.Parse(text, int(base))
			if want, ok := new(big.Int).SetString(text, int(base)); ok != (err == nil) || ok && got.Cmp(want) != 0 {
				t.Fatalf("got %v and the error %v, want %v", got, err, want)
			}
		})
	})
}
