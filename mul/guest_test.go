package mul_test

import (
	"math/big"
	"runtime"
	"slices"
	"testing"
	"testing/synctest"
	"time"

	"github.com/limbfft/limbfft/internal/limbtest"
	"github.com/limbfft/limbfft/mul"
)

// These test what a product leaves behind in the program that called it.

func TestSpareCapacityHoldsNothingFreed(t *testing.T) {
	const secret = big.Word(0x5ec2e75e)
	rng := limbtest.NewRand(1)
	f, g, m := rng.Poly(3000, 300), rng.Poly(2000, 300), limbtest.Pow2(521, -1)
	for name, product := range map[string]func() []*big.Int{
		"PolyModBig": func() []*big.Int { return mul.PolyModBig(f, g, m) },
		"in tiles":   func() []*big.Int { return must(mul.Multiplier{MaxMemory: 200_000}.Poly(t.Context(), f, g)) },
		"PolyInto":   func() []*big.Int { return mul.PolyInto(nil, f, g) },
		"Int": func() []*big.Int {
			return []*big.Int{mul.Int(new(big.Int), limbtest.Pow2(640_000, 1), limbtest.Pow2(64_000, 1))}
		},
	} {
		var freed [][]big.Word
		for size := 8; size < 1<<16; size += size / 8 {
			for range 8 {
				freed = append(freed, slices.Repeat([]big.Word{secret}, size))
			}
		}
		clear(freed)
		runtime.GC()
		for i, c := range product() {
			if w := c.Bits(); slices.Contains(w[len(w):cap(w)], secret) {
				t.Fatalf("%s: coefficient %d has freed words behind it", name, i)
			}
		}
	}
}

func TestOneCoefficientKeepsLittleOfGrownNeighbours(t *testing.T) {
	rng := limbtest.NewRand(2)
	for _, size := range []int{8, 60, 300, 3000} {
		f := rng.UniformPoly(6000, size)
		mul.Poly(f, f[1:]) // which makes the tables
		before, h := limbtest.SettledBytes(), mul.Poly(f, f[1:])
		for _, c := range h {
			c.Lsh(c, 5000)
		}
		kept := h[5000]
		clear(h)
		h = nil
		if bytes := limbtest.SettledBytes() - before; bytes > 256<<10 {
			t.Errorf("a coefficient of %d bits keeps %d bytes", size, bytes)
		}
		runtime.KeepAlive(kept)
		runtime.KeepAlive(f)
	}
}

// In a bubble the clock stands until every goroutine blocks, so one that spins on it hangs.
func TestProgressMaySleepInABubble(t *testing.T) {
	f := limbtest.NewRand(3).UniformPoly(600, 8000)
	want := mul.Poly(f, f)
	synctest.Test(t, func(t *testing.T) {
		m := mul.Multiplier{Threads: 3, Progress: func(float64) { time.Sleep(time.Second) }}
		limbtest.EqualPolys(t, must(m.Poly(t.Context(), f, f)), want, "in a bubble")
	})
}
