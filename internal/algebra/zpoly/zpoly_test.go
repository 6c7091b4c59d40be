package zpoly

import (
	"math/big"
	"math/bits"
	"runtime/debug"
	"slices"
	"testing"

	"github.com/limbfft/limbfft/internal/base/account"
	"github.com/limbfft/limbfft/internal/base/coeff"
	"github.com/limbfft/limbfft/internal/base/size"
	"github.com/limbfft/limbfft/internal/base/spec"
	"github.com/limbfft/limbfft/internal/base/work"
	"github.com/limbfft/limbfft/internal/limbtest"
)

func of(f ...int64) []*big.Int { return limbtest.Ints(f) }

// The estimate must never pass the real size, however fast the first terms grow.
func TestLeastInverseIsALowerBound(t *testing.T) {
	n := 6000
	if testing.Short() {
		n = 2400
	}
	a, euler := Algebra.With(account.Account{}), make([]int64, 6000)
	for k := -60; k <= 60; k++ {
		euler[k*(3*k-1)/2] = int64(1 - 2*(k&1))
	}
	for name, c := range map[string]struct {
		f     []*big.Int
		least float64 // of the real size, from an eighth of the order on
	}{
		"1 + x":          {of(1, 1), 0.5},
		"1 − 2x":         {of(1, -2), 0.6},
		"1 − 9x³":        {of(1, 0, 0, -9), 0.5},
		"partitions":     {limbtest.Ints(euler), 0},
		"(1 − x)^2000":   {a.Pow(of(1, -1), 2000, size.Whole), 0},
		"(1 − x)^−500":   {a.Inverse(a.Pow(of(1, -1), 500, size.Whole), n), 0},
		"1/(1 + 3x)^300": {a.Inverse(a.Pow(of(1, 3), 300, size.Whole), n), 0},
	} {
		g := a.Inverse(c.f, n)
		actual := coeff.ShapeOf(g).Bytes()
		for k := 1; k < n; k += 1 + k/3 {
			if got := sizes.LeastInverse(g[:k], c.f, n); got > actual || k > n/8 && got < c.least*actual {
				t.Errorf("%s: %g bytes from %d terms, and really %g", name, got, k, actual)
			}
		}
	}
}

// A dividend is made from its quotient and its remainder. Its blocks stay short if the quotient is,
// and otherwise grow and are joined by powers of x.
func TestRemainderInBlocks(t *testing.T) {
	rng, a := limbtest.NewRand(4), Algebra.With(account.Account{})
	for round := range 60 {
		g := append(rng.UniformPoly(rng.Size(5), rng.Size(6)), big.NewInt([]int64{1, -1, 3}[round%3]))
		want := a.Trim(rng.UniformPoly(len(g)-1, 50))
		f := a.Sum(limbtest.Product(rng.UniformPoly(rng.Size(11), rng.Size(8)), g), want)
		limbtest.EqualPolys(t, remainder(a, a.Trim(f), g), want, "the remainder")

		if isUnit(g[len(g)-1]) {
			f = a.Trim(rng.UniformPoly(rng.Size(9), 20))
			_, want = quoRem(a, f, g)
			limbtest.EqualPolys(t, remainder(a, f, g), want, "a remainder that grows")
		}
	}
}

// A power is never refused if it fits, however its roots lie.
func TestCheckPowerIsALowerBound(t *testing.T) {
	const e = 4096
	for _, g := range [][]*big.Int{of(-2, 0, 0, 1), of(-1, -1, 1), of(1, -4, 6, -4, 1), of(1, 1, 1, 1, 1), of(1000, -1)} {
		free := Algebra.With(account.Account{})
		f := remainder(free, free.Monomial(64), g)
		actual := sizes.Of(remainder(free, free.Monomial(64*e), g))
		check := func(limit float64) error {
			return work.Run(t.Context(), nil, func(j work.Job) {
				checkPower(Algebra.With(account.Account{Job: j, Options: spec.Options{MaxMemory: int64(limit)}}), f, g, e)
			})
		}
		if err := check(actual + 10_000); err != nil {
			t.Errorf("modulo %d, a power of %g bytes gives %v", g, actual, err)
		}
		if actual > 30_000 && check(actual/5) == nil {
			t.Errorf("modulo %d, a power of %g bytes is not foreseen", g, actual)
		}
	}
}

// Partial results are packed, so a power or a product makes about as many Ints as its result has.
func TestPartialResultsArePacked(t *testing.T) {
	if limbtest.Race || bits.UintSize == 32 {
		t.Skip("the race detector empties pools, and 32-bit words are copied")
	}
	defer debug.SetGCPercent(debug.SetGCPercent(-1)) // as does the collector
	f := limbtest.NewRand(2).UniformPoly(6400, 8)
	a := Algebra.With(account.Account{Options: spec.Options{Threads: 1}})
	for name, compute := range map[string]func() []*big.Int{
		"a power":   func() []*big.Int { return a.Pow(f, 15, len(f)) },
		"a product": func() []*big.Int { return a.ProductOf(slices.Collect(slices.Chunk(f, 200)), size.Whole) },
	} {
		compute() // which fills the pools
		result := sizes.Of(compute())
		if bytes, _ := limbtest.Allocated(func() { compute() }); float64(bytes) > 1.5*result {
			t.Errorf("%s allocated %d bytes, for a result of %.0f", name, bytes, result)
		}
	}
}
