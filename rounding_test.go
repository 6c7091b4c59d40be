package limbfft_test

import (
	"errors"
	"math/big"
	"os"
	"os/exec"
	"testing"

	"github.com/limbfft/limbfft/fermat"
	"github.com/limbfft/limbfft/internal/limbtest"
	"github.com/limbfft/limbfft/internal/limbtest/rounding"
	"github.com/limbfft/limbfft/mul"
)

// failure returns the error that f panics with, or nil.
func failure(f func()) (err error) {
	defer func() {
		if v := recover(); v != nil {
			err = v.(error)
		}
	}()
	f()
	return nil
}

// On a thread with another rounding mode, a product is right or fails. Either way, later products
// are right.
func TestRoundingMode(t *testing.T) {
	// Only a new process is sure to have no roots in its caches.
	if os.Getenv("LIMBFFT_TEST_FRESH") == "" {
		rounding.With(t, rounding.Up, func() {})
		fresh := exec.Command(os.Args[0], "-test.run=^TestRoundingMode$")
		fresh.Env = append(os.Environ(), "LIMBFFT_TEST_FRESH=1")
		if output, err := fresh.CombinedOutput(); err != nil {
			t.Fatalf("%v\n%s", err, output)
		}
		return
	}

	products := roundedProducts(t)
	for _, mode := range []rounding.Mode{rounding.Down, rounding.Up, rounding.TowardZero} {
		rounding.With(t, mode, func() {
			for _, check := range products {
				if err := failure(check); err != nil && !errors.Is(err, mul.ErrRounding) {
					t.Error(err)
				}
			}
			_, err := mul.Multiplier{}.PolyMod(ctx, make([]uint64, 1000), make([]uint64, 1000), 7)
			if !errors.Is(err, mul.ErrRounding) {
				t.Errorf("mode %d gives the error %v", mode, err)
			}
		})
	}
	for _, check := range products {
		check()
	}
}

// roundedProducts returns functions that each check a product in floating point. Most start no job.
func roundedProducts(t *testing.T) (products []func()) {
	rng := limbtest.NewRand(1)
	for _, bits := range []int{5000, 20_000, 100_000, 400_000} {
		x, y := rng.Uniform(bits), rng.Uniform(bits)
		want := new(big.Int).Mul(x, y)
		products = append(products, func() { limbtest.EqualInts(t, mul.Int(new(big.Int), x, y), want, "Int") })
	}
	for _, n := range []int{10, 50, 2000} {
		const m = 1<<45 - 55
		f, g := rng.UniformWords(n, m), rng.UniformWords(n, m)
		want := limbtest.ProductMod(f, g, m)
		products = append(products, func() { limbtest.EqualWords(t, mul.PolyMod(f, g, m), want, "PolyMod") })
	}

	const n = 1 << 14
	x := rng.Uniform(n)
	want := new(big.Int).Exp(x, big.NewInt(2), limbtest.Pow2(n, 1))
	return append(products, func() {
		ring := must(fermat.NewRing(n))
		z := ring.NewElement()
		ring.SetInt(z, x)
		ring.Square(z, z)
		limbtest.EqualInts(t, ring.Int(nil, z), want, "a square in a Fermat ring")
	})
}
