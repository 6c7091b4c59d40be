package schoolbook

import (
	"fmt"
	"slices"
	"testing"

	"github.com/limbfft/limbfft/internal/base/tuning"
	"github.com/limbfft/limbfft/internal/limbtest"
)

// Every split gets the longest modulus that it takes for each count of terms, with residues
// whose digits are all as large as they can be.
func TestFloatsAtTheirLimits(t *testing.T) {
	limbtest.Tiers(t, func(t *testing.T) {
		tuning.Active().FloatSums = true
		rng, seen := limbtest.NewRand(1), map[split]bool{}
		for terms := 1; terms <= maxTerms; terms++ {
			for size := 1; size <= maxFloatBits; size++ {
				m := uint64(1)<<size - rng.Uint64N(2)
				s := splitFor(m, 0, terms)
				if s.passes() == 0 || s == splitFor(m, 0, terms+1) && rng.IntN(3*terms) > 0 {
					continue
				}
				seen[s] = true
				extreme := func(digits uint8) (c uint64) {
					for d := digitBits(size, digits); digits > 0; digits-- {
						c = c<<d + 1<<(d-1) - 1
					}
					return c % (m/2 + 1)
				}
				for _, c := range [][2]uint64{{m / 2, m / 2}, {m - 1, m / 2}, {extreme(s.f), extreme(s.g)}, {(m - extreme(s.f)) % m, extreme(s.g)}} {
					f, g := slices.Repeat(c[:1], terms), append(slices.Repeat(c[1:], terms), rng.UniformWords(rng.IntN(20), m)...)
					want := limbtest.ProductMod(f, g, m)
					lo := max(0, terms-20)
					h := make([]uint64, min(len(want)-lo, 45))
					if !s.inFloats(h, f, g, lo, m) {
						t.Fatal("reduced words were refused")
					}
					limbtest.EqualWords(t, h, want[lo:][:len(h)], fmt.Sprint(terms, " terms modulo ", m, s))
					for _, g[0] = range []uint64{m, 1 << 63, 1<<64 - 1} {
						if s.inFloats(h[:1], f, g, 0, m) {
							t.Fatalf("%d was taken modulo %d", g[0], m)
						}
					}
				}
			}
		}
		if len(seen) != 4 {
			t.Errorf("saw only %v", seen)
		}
	})
}
