package mul_test

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"math/bits"
	"runtime"
	"runtime/debug"
	"slices"
	"testing"

	"github.com/limbfft/limbfft/internal/limbtest"
	"github.com/limbfft/limbfft/mul"
)

// A placement returns a dst for a product of n terms, and operands that are copies of f and g.
type placement[C any] func(n int, f, g []C) (dst, _, _ []C)

func placements[C any](dirty func(n int) []C, clone func([]C) []C) map[string]placement[C] {
	apart := func(dst func(n int) []C) placement[C] {
		return func(n int, f, g []C) (_, _, _ []C) { return dst(n), clone(f), clone(g) }
	}
	return map[string]placement[C]{
		"nil":      apart(func(int) []C { return nil }),
		"short":    apart(func(n int) []C { return slices.Clip(dirty(n - 1)) }),
		"dirty":    apart(dirty),
		"long":     apart(func(n int) []C { return dirty(n + 9) }),
		"capacity": apart(func(n int) []C { return dirty(n)[:0] }),
		"zeroed":   apart(func(n int) []C { return make([]C, n) }),
		"repeats":  apart(func(n int) []C { return slices.Repeat(dirty(1), n)[:1] }),
		"f": func(n int, f, g []C) (_, _, _ []C) {
			dst := append(clone(f), dirty(n)...)[:len(f)]
			return dst, dst, clone(g)
		},
		"both": func(n int, f, g []C) (_, _, _ []C) {
			dst := slices.Concat(dirty(1), clone(g), clone(f))
			return dst, dst[1+len(g):], dst[1:][:len(g)]
		},
		"the terms of g": func(n int, f, g []C) (_, _, _ []C) {
			g = clone(g)
			dst := slices.Concat(g, dirty(max(0, n-len(g))))
			slices.Reverse(dst)
			return dst, clone(f), g
		},
	}
}

func polyPlacements(rng limbtest.Rand) map[string]placement[*big.Int] {
	return placements(func(n int) []*big.Int { return rng.Poly(n, rng.Size(9)) }, func(f []*big.Int) []*big.Int {
		h := limbtest.Range(f, 0, len(f))
		for i, c := range f {
			if c == nil {
				h[i] = nil
			}
		}
		return h
	})
}

func wordPlacements[W int64 | uint64](rng limbtest.Rand) map[string]placement[W] {
	return placements(func(n int) []W { return limbtest.Fill(n, func() W { return W(rng.Uint64()) }) }, slices.Clone[[]W])
}

func TestPolyInto(t *testing.T) {
	limbtest.Tiers(t, func(t *testing.T) {
		rng := limbtest.NewRand(1)
		for i := range limbtest.Rounds(60) {
			scale := 1 + i%9
			f, g := rng.Poly(rng.Size(scale), rng.Size(12-scale)), rng.Poly(rng.Size(scale), rng.Size(12-scale))
			if i%7 == 0 {
				f[0] = rng.Uniform(40_000)
			}
			m := mul.Multiplier{Algorithm: []mul.Algorithm{mul.Auto, mul.Schoolbook, mul.Kronecker, mul.NTT, mul.SchonhageStrassen}[i%5]}
			if i%4 == 3 {
				m.MaxMemory = 700_000
			}
			want := limbtest.Product(f, g)
			for name, place := range polyPlacements(rng) {
				dst, x, y := place(len(want), f, g)
				h := must(m.PolyInto(t.Context(), dst, x, y))
				limbtest.EqualPolys(t, h, want, fmt.Sprint(i, " into ", name))
				if name == "capacity" && &h[0] != &dst[:1][0] {
					t.Fatal("the result is not in dst")
				}
				// Each coefficient can grow without harm to the next.
				for k, c := range h {
					limbtest.EqualInts(t, c, want[k], "after its neighbour grew")
					c.Lsh(c, 130).Not(c)
				}
			}
		}
	})
}

func TestWordsInto(t *testing.T) {
	limbtest.Tiers(t, func(t *testing.T) {
		rng := limbtest.NewRand(2)
		for i := range limbtest.Rounds(60) {
			mod := rng.Modulus()
			f, g := rng.Words(rng.Size(10), mod), rng.Words(rng.Size(9), mod)
			want := limbtest.ProductMod(f, g, mod)
			for name, place := range wordPlacements[uint64](rng) {
				dst, x, y := place(len(want), f, g)
				h := mul.PolyModInto(dst, x, y, mod)
				limbtest.EqualWords(t, h, want, fmt.Sprint(i, " into ", name))
				if cap(dst) >= len(h) && &h[0] != &dst[:1][0] {
					t.Fatalf("%s: the result is not in dst", name)
				}
			}
			small := func() int64 { return rng.Int64() >> (37 + i%20) * (1 - 2*rng.Int64N(2)) }
			a, b := limbtest.Fill(len(f), small), limbtest.Fill(len(g), small)
			exact := limbtest.Product(limbtest.Ints(a), limbtest.Ints(b))
			for name, place := range wordPlacements[int64](rng) {
				limbtest.EqualPolys(t, limbtest.Ints(must(mul.PolyInt64Into(place(len(want), a, b)))), exact, fmt.Sprint(i, " into ", name))
			}
		}
	})
	if h := mul.PolyModInto(make([]uint64, 5), nil, []uint64{1}, 7); len(h) != 0 || cap(h) != 5 {
		t.Errorf("an empty product has length %d and capacity %d", len(h), cap(h))
	}
}

func TestIntoKeepsInputsAfterAnError(t *testing.T) {
	rng := limbtest.NewRand(3)
	for _, n := range []int{3, 5000} {
		f := limbtest.Fill(n, func() int64 { return 1 + rng.Int64N(9) })
		f[n-1] = 1 << 40
		dst := append(make([]int64, 0, 2*n), f...)
		if _, err := mul.PolyInt64Into(dst, dst, dst); !errors.Is(err, mul.ErrOverflow) || !slices.Equal(dst, f) {
			t.Errorf("length %d: got %v, or the input changed", n, err)
		}
	}
	// Each is cancelled when it has begun to store its result.
	late := func() (context.Context, mul.Multiplier) {
		ctx, cancel := context.WithCancel(t.Context())
		return ctx, mul.Multiplier{Threads: 1, Progress: func(done float64) {
			if done > 0.93 {
				cancel()
			}
		}}
	}
	f, words := rng.UniformPoly(30_000, 70), rng.UniformWords(300_000, 1<<61-1)
	dst := slices.Grow(limbtest.Range(f, 0, len(f)), len(f))
	ctx, m := late()
	if _, err := m.PolyInto(ctx, dst, dst, dst); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
	limbtest.EqualPolys(t, dst, f, "the input")
	ctx, m = late()
	copied := slices.Grow(slices.Clone(words), len(words))
	if _, err := m.PolyModInto(ctx, copied, copied, copied, 1<<61-1); !errors.Is(err, context.Canceled) || !slices.Equal(copied, words) {
		t.Errorf("got %v, or the input changed", err)
	}
}

// allocationCheck returns a function that fails the test if a warm call allocates.
func allocationCheck(t *testing.T) func(what string, call func()) {
	limbtest.Long(t)
	if limbtest.Race || bits.UintSize == 32 {
		t.Skip("the race detector empties pools, and 32-bit words are copied")
	}
	percent, procs := debug.SetGCPercent(-1), runtime.GOMAXPROCS(1) // the collector empties pools too
	t.Cleanup(func() {
		debug.SetGCPercent(percent)
		runtime.GOMAXPROCS(procs)
	})
	return func(what string, call func()) {
		call() // which makes dst; the first that AllocsPerRun makes is the first with one
		if allocations := testing.AllocsPerRun(2, call); allocations > 0 {
			t.Errorf("%s: %g allocations", what, allocations)
		}
	}
}

func TestIntoAllocatesNothing(t *testing.T) {
	check := allocationCheck(t)
	rng := limbtest.NewRand(4)
	for _, lens := range [][2]int{{1, 1}, {3, 5}, {20, 30}, {70, 70}, {300, 200}, {3000, 3000}, {40_000, 7}, {40_000, 300}, {70_000, 66_000}} {
		for _, mod := range []uint64{2, 1<<13 - 1, 1<<20 + 7, 998244353, 1<<30 + 3, 1<<45 + 1, 1<<64 - 59} {
			var h []uint64
			f, g := rng.UniformWords(lens[0], mod), rng.UniformWords(lens[1], mod)
			check(fmt.Sprint(lens, " modulo ", mod), func() { h = mul.PolyModInto(h, f, g, mod) })
			check(fmt.Sprint(lens, " in place"), func() { h = mul.PolyModInto(h, h[:copy(h, f)], g, mod) })
		}
		for _, size := range []int{8, 20, 50} {
			var h []int64
			f, g := limbtest.Fill(lens[0], func() int64 { return rng.Int64N(3) }), limbtest.Fill(lens[1], func() int64 { return rng.Int64N(3) })
			f[0], g[0] = 1<<size, -1<<(size%40)
			check(fmt.Sprint(lens, " int64 of ", size), func() { h = must(mul.PolyInt64Into(h[:0], f, g)) })
		}
		for _, size := range []int{8, 30, 60, 200, 1500, 8000, 200_000} {
			if size*lens[0] > 25e6 {
				continue
			}
			var h []*big.Int
			f, g := rng.UniformPoly(lens[0], size), rng.UniformPoly(lens[1], size)
			check(fmt.Sprint(lens, " of ", size, " bits"), func() { h = mul.PolyInto(h, f, g) })
			check(fmt.Sprint(lens, " of ", size, " bits in place"), func() {
				for i, c := range f {
					h[i].Set(c)
				}
				h = mul.PolyInto(h, h[:len(f)], g)
			})
			if lens[0] > 7 && size <= 1500 {
				sparse, uneven := make([]*big.Int, len(f)), slices.Clone(f)
				sparse[0], sparse[7], sparse[len(f)-1], uneven[7] = f[0], f[1], f[2], rng.Uniform(30*size)
				check(fmt.Sprint(lens, " of ", size, " bits, sparse"), func() { h = mul.PolyInto(h, sparse, g) })
				check(fmt.Sprint(lens, " of ", size, " bits, uneven"), func() { h = mul.PolyInto(h, uneven, g) })
			}
		}
	}
}
