package nussbaumer

import (
	"fmt"
	"math/big"
	"testing"

	"github.com/limbfft/limbfft/internal/limbtest"
)

// TestKernels compares every tier with math/big, on memory that starts or ends at
// an unmapped page.
func TestKernels(t *testing.T) {
	limbtest.Tiers(t, func(t *testing.T) {
		rng := limbtest.NewRand(1)
		for n := range 140 {
			m := limbtest.Moduli[n%len(limbtest.Moduli)]
			modulus := new(big.Int).SetUint64(m)

			// Each length comes twice: with the unmapped page after it, and before it.
			residue := func() uint64 { return [...]uint64{0, m - 1, rng.Uint64N(m)}[rng.IntN(3)] }
			row := func() []uint64 { return limbtest.Guarded(t, limbtest.Fill(n/2, residue), n%2 == 0) }
			x, y, z := row(), row(), row()

			sums, diffs := limbtest.Ints(x), limbtest.Ints(x)
			for i, c := range limbtest.Ints(y) {
				sums[i].Add(sums[i], c)
				diffs[i].Sub(diffs[i], c)
			}
			check := func(name string, got []uint64, want []*big.Int) {
				t.Helper()
				what := fmt.Sprint(name, " modulo ", m)
				limbtest.EqualPolys(t, limbtest.Ints(got), limbtest.Reduce(want, modulus), what)
			}
			add(z, x, y, m)
			check("add", z, sums)
			sub(z, x, y, m)
			check("sub", z, diffs)
			sumDiff(x, y, x, y, m)
			check("the sum of sumDiff", x, sums)
			check("the difference of sumDiff", y, diffs)
			if m%2 == 1 {
				halve(x, m)
				check("halve", x, limbtest.Product(sums, limbtest.Ints([]uint64{m/2 + 1})))
			}
		}
	})
}
