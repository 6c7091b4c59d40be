package mul_test

import (
	"context"
	"errors"
	"math"
	"math/big"
	"runtime"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/limbfft/limbfft/internal/limbtest"
	"github.com/limbfft/limbfft/mul"
)

// An operation is a call with its inputs, and the algorithms that it takes.
type operation struct {
	name       string
	algorithms []mul.Algorithm
	call       func(ctx context.Context, m mul.Multiplier) (result func() []*big.Int, err error)
}

// operations returns calls that each take some milliseconds.
func operations() []operation {
	const mod = 1<<64 - 59
	rng := limbtest.NewRand(1)
	large, small, short := rng.Poly(301, 4000), rng.Poly(6001, 150), rng.Poly(70, 3000)
	words, x, y := rng.UniformWords(30_001, mod), rng.Uniform(2_000_000), rng.Uniform(1_500_000)
	signed := limbtest.Fill(20_001, func() int64 { return rng.Int64N(2000) - 1000 })
	prepared, preparedMod := mul.Prepare(large[1:], 300, 4000), mul.PrepareMod(words[1:], mod, 30_000)
	factors := slices.Collect(slices.Chunk(small[:240], 3))

	type result = func() []*big.Int
	polys := func(h []*big.Int, err error) (result, error) { return func() []*big.Int { return h }, err }
	residues := func(h []uint64, err error) (result, error) { return func() []*big.Int { return limbtest.Ints(h) }, err }
	transforms, auto := []mul.Algorithm{mul.Auto, mul.Kronecker, mul.SchonhageStrassen, mul.NTT}, []mul.Algorithm{mul.Auto}
	return []operation{
		{"Poly", transforms, func(ctx context.Context, m mul.Multiplier) (result, error) {
			return polys(m.Poly(ctx, large[1:], large[:300]))
		}},
		{"Poly, short", polyAlgorithms, func(ctx context.Context, m mul.Multiplier) (result, error) {
			return polys(m.Poly(ctx, short, large[:90]))
		}},
		{"PolyRange", transforms, func(ctx context.Context, m mul.Multiplier) (result, error) {
			return polys(m.PolyRange(ctx, small, small[:3000], 2999, 6000))
		}},
		{"PolyModBig", transforms, func(ctx context.Context, m mul.Multiplier) (result, error) {
			return polys(m.PolyModBig(ctx, small[:2000], small[1:2000], limbtest.Pow2(150, -3)))
		}},
		{"PolyMod", modAlgorithms(mod, math.MaxInt64), func(ctx context.Context, m mul.Multiplier) (result, error) {
			return residues(m.PolyMod(ctx, words[1:], words[:25_000], mod))
		}},
		{"PolyMod, unequal", modAlgorithms(mod, 0), func(ctx context.Context, m mul.Multiplier) (result, error) {
			return residues(m.PolyMod(ctx, words[:150], words, mod))
		}},
		{"PolyInt64", []mul.Algorithm{mul.Auto, mul.NTT}, func(ctx context.Context, m mul.Multiplier) (result, error) {
			h, err := m.PolyInt64(ctx, signed[1:], signed)
			return func() []*big.Int { return limbtest.Ints(h) }, err
		}},
		{"Int", intAlgorithms, func(ctx context.Context, m mul.Multiplier) (result, error) {
			z, err := m.Int(ctx, new(big.Int), x, y)
			return polys([]*big.Int{z}, err)
		}},
		{"PolyLimbs", transforms, func(ctx context.Context, m mul.Multiplier) (result, error) {
			h, err := m.PolyLimbs(ctx, nil, mul.Pack(small[1:]), mul.Pack(small[:3000]))
			return h.Unpack, err
		}},
		{"PolyModLimbs", transforms, func(ctx context.Context, m mul.Multiplier) (result, error) {
			return residues(m.PolyModLimbs(ctx, nil, words[:12_000], words[4:10_004], words[:4]))
		}},
		{"IntLimbs", auto, func(ctx context.Context, m mul.Multiplier) (result, error) {
			return residues(m.IntLimbs(ctx, nil, words, words[1:]))
		}},
		{"PolyPrepared", auto, func(ctx context.Context, m mul.Multiplier) (result, error) {
			return polys(m.PolyPrepared(ctx, large[:300], prepared))
		}},
		{"PolyModPrepared", auto, func(ctx context.Context, m mul.Multiplier) (result, error) {
			return residues(m.PolyModPrepared(ctx, words[:30_000], preparedMod))
		}},
		{"Product", auto, func(ctx context.Context, m mul.Multiplier) (result, error) { return polys(m.Product(ctx, factors)) }},
	}
}

func eachOperation(t *testing.T, test func(t *testing.T, op operation, m mul.Multiplier)) {
	for _, op := range operations() {
		for _, algorithm := range op.algorithms {
			t.Run(op.name+"/"+algorithm.String(), func(t *testing.T) {
				limbtest.EagerThreads(func() { test(t, op, mul.Multiplier{Algorithm: algorithm}) })
			})
		}
	}
}

func TestThreadsAndProgress(t *testing.T) {
	limbtest.Long(t)
	eachOperation(t, func(t *testing.T, op operation, m mul.Multiplier) {
		want := must(op.call(t.Context(), mul.Multiplier{Threads: 1}))()
		for _, m.Threads = range []int{1, 2, 8} {
			var reports []float64 // the race detector checks that calls do not overlap
			m.Progress = func(fraction float64) { reports = append(reports, fraction) }
			limbtest.EqualPolys(t, must(op.call(t.Context(), m))(), want, "with threads")
			// With more threads, the caller's may get little of the work.
			if !slices.IsSorted(reports) || reports[0] < 0 || reports[len(reports)-1] != 1 || m.Threads == 1 && len(reports) < 4 {
				t.Errorf("%d threads: got the progress %v", m.Threads, reports)
			}
		}
	})
}

// expectGoroutines fails the test unless their number returns to n. One that has
// finished its work may take a moment to end.
func expectGoroutines(t *testing.T, n int) {
	t.Helper()
	for tries := 0; runtime.NumGoroutine() > n; tries++ {
		if tries == 5000 {
			t.Fatalf("%d goroutines are left", runtime.NumGoroutine()-n)
		}
		time.Sleep(time.Millisecond)
	}
}

func TestCancellation(t *testing.T) {
	eachOperation(t, func(t *testing.T, op operation, m mul.Multiplier) {
		before := runtime.NumGoroutine()
		for _, m.Threads = range []int{1, 4} {
			ctx, cancel := context.WithCancel(t.Context())
			var reports []float64
			m.Progress = func(fraction float64) {
				reports = append(reports, fraction)
				cancel()
			}
			_, err := op.call(ctx, m)
			// With more threads, the caller's may have nothing to report until the end.
			if len(reports) > 1 || (reports[0] < 1 || m.Threads == 1) && !errors.Is(err, context.Canceled) {
				t.Errorf("got the error %v after the progress %v", err, reports)
			}
			if _, err := op.call(ctx, m); !errors.Is(err, context.Canceled) {
				t.Errorf("with a context that has ended, got %v", err)
			}
		}
		expectGoroutines(t, before)
	})
}

func TestCancelledIntIsUnchanged(t *testing.T) {
	rng := limbtest.NewRand(2)
	x, z := rng.Uniform(3_000_000), rng.Uniform(7_000_000)
	want := new(big.Int).Set(z)
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	m := mul.Multiplier{Threads: 1, Progress: func(fraction float64) {
		if fraction > 0.9 {
			cancel()
		}
	}}
	if _, err := m.Int(ctx, z, x, x); !errors.Is(err, context.Canceled) {
		t.Fatalf("got the error %v", err)
	}
	limbtest.EqualInts(t, z, want, "z")
}

func TestPanicInProgress(t *testing.T) {
	eachOperation(t, func(t *testing.T, op operation, m mul.Multiplier) {
		before := runtime.NumGoroutine()
		m.Progress = func(fraction float64) { panic(fraction) }
		for _, m.Threads = range []int{1, 4} {
			if got := limbtest.Panics[float64](t, func() { must(op.call(t.Context(), m)) }); got == 1 && m.Threads == 1 {
				t.Error("the panic came only after the work")
			}
		}
		expectGoroutines(t, before)
	})
}

func errorOf[T any](_ T, err error) error { return err }

func TestErrors(t *testing.T) {
	ctx, f, w, one := t.Context(), limbtest.Ints([]int64{1, 2}), []uint64{1, 2}, big.NewInt(1)
	var m mul.Multiplier
	with := func(a mul.Algorithm) mul.Multiplier { return mul.Multiplier{Algorithm: a} }
	for i, c := range []struct {
		got, want error
		cause     string
	}{
		{errorOf(m.PolyMod(ctx, w, w, 0)), mul.ErrModulus, "zero"},
		{errorOf(m.PolyMod(ctx, nil, nil, 0)), mul.ErrModulus, "zero"},
		{errorOf(m.PolyModBig(ctx, f, f, nil)), mul.ErrModulus, "zero"},
		{errorOf(m.PolyModBig(ctx, f, f, big.NewInt(-5))), mul.ErrModulus, "negative"},
		{errorOf(m.PrepareMod(ctx, w, 0, 1)), mul.ErrModulus, "zero"},
		{errorOf(m.ProductMod(ctx, nil, 0)), mul.ErrModulus, "zero"},
		{errorOf(with(mul.Nussbaumer).PolyMod(ctx, w, w, 10)), mul.ErrAlgorithm, "10 is even"},
		{errorOf(with(mul.Nussbaumer).Poly(ctx, f, f)), mul.ErrAlgorithm, "odd modulus"},
		{errorOf(with(mul.SchonhageStrassen).PolyMod(ctx, w, w, 7)), mul.ErrAlgorithm, "Nussbaumer"},
		{errorOf(with(mul.Kronecker).Int(ctx, new(big.Int), one, one)), mul.ErrAlgorithm, "not integers"},
		{errorOf(with(17).Poly(ctx, f, f)), mul.ErrAlgorithm, "Algorithm(17)"},
		{errorOf(mul.Multiplier{Threads: -1}.Poly(ctx, f, f)), mul.ErrArgument, "Threads"},
		{errorOf(mul.Multiplier{MaxMemory: -1}.Poly(ctx, f, f)), mul.ErrArgument, "MaxMemory"},
		{errorOf(m.PolyRange(ctx, f, f, -1, 2)), mul.ErrArgument, "-1 to 2"},
		{errorOf(m.PolyModRange(ctx, w, w, 7, 2, 1)), mul.ErrArgument, "2 to 1"},
		{errorOf(m.Prepare(ctx, f, -1, 1)), mul.ErrArgument, "negative"},
		{errorOf(m.PolyPrepared(ctx, f, nil)), mul.ErrArgument, "not prepared"},
		{errorOf(m.PolyModPrepared(ctx, w, new(mul.PreparedMod))), mul.ErrArgument, "not prepared"},
		{errorOf(m.PolyRange(ctx, f, f, 0, math.MaxInt)), mul.ErrTooLarge, "would take"},
		{errorOf(m.PolyModRange(ctx, w, w, 7, 0, math.MaxInt)), mul.ErrTooLarge, "would take"},
		{errorOf(m.PrepareMod(ctx, w, 7, math.MaxInt)), mul.ErrTooLarge, "would take"},
		{errorOf(m.Poly(ctx, constant(1<<21, limbtest.Pow2(1<<23, -1)), f)), mul.ErrTooLarge, "would take"},
		{errorOf(mul.Multiplier{Algorithm: mul.NTT, MaxMemory: 100}.PolyMod(ctx, w, w, 7)), mul.ErrMemory, "100 bytes"},
	} {
		if !errors.Is(c.got, c.want) || !strings.Contains(c.got.Error(), c.cause) {
			t.Errorf("case %d: got %v, want %v with %q", i, c.got, c.want, c.cause)
		}
	}
	if err := limbtest.Panics[error](t, func() { mul.PolyMod(w, w, 0) }); !errors.Is(err, mul.ErrModulus) {
		t.Errorf("the function panicked with %v", err)
	}
	if h := mul.PolyModRange(w, w, 7, math.MaxInt-1, math.MaxInt); !slices.Equal(h, []uint64{0}) {
		t.Errorf("got %v far past the end", h)
	}
}

// A report is also where a job sees its cancellation, and lets the garbage collector in.
// How long those take is for the benchmarks.
func TestLongProductReportsThroughout(t *testing.T) {
	x, last, widest := limbtest.Pow2(1<<27, -1), 0.0, 0.0
	m := mul.Multiplier{Threads: 1, Progress: func(fraction float64) { last, widest = fraction, max(widest, fraction-last) }}
	got, want := must(m.Int(t.Context(), new(big.Int), x, x)), new(big.Int).Lsh(limbtest.Pow2(1<<27-1, -1), 1<<27+1)
	limbtest.EqualInts(t, got, want.SetBit(want, 0, 1), "the square")
	if widest > 0.05 {
		t.Errorf("%.0f%% of the product went without a report", 100*widest)
	}
}

func TestThreadsAreUsed(t *testing.T) {
	eachOperation(t, func(t *testing.T, op operation, m mul.Multiplier) {
		if op.name == "Int" && m.Algorithm == mul.Schoolbook {
			t.Skip("math/big has one thread")
		}
		before := runtime.NumGoroutine()
		for _, m.Threads = range []int{1, 3} {
			helpers := 0 // they stay until the last report
			m.Progress = func(float64) { helpers = max(helpers, runtime.NumGoroutine()-before) }
			must(op.call(t.Context(), m))
			if helpers >= m.Threads || m.Threads > 1 && helpers == 0 {
				t.Errorf("%d threads had %d helpers", m.Threads, helpers)
			}
		}
		expectGoroutines(t, before)
	})
}
