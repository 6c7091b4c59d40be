package mul_test

import (
	"errors"
	"fmt"
	"math"
	"math/big"
	"math/bits"
	"runtime"
	"slices"
	"testing"

	"github.com/limbfft/limbfft/internal/base/scratch"
	"github.com/limbfft/limbfft/internal/limbtest"
	"github.com/limbfft/limbfft/mul"
)

func TestMaxMemory(t *testing.T) {
	limbtest.Long(t)
	eachOperation(t, func(t *testing.T, op operation, m mul.Multiplier) {
		var want []*big.Int
		usual := scratch.Audit(func() { want = must(op.call(t.Context(), m))() })
		for _, m.Threads = range []int{1, 8} {
			m.MaxMemory = max(usual/int64(m.Threads+2), 150_000)
			if usual <= m.MaxMemory {
				t.Skipf("it borrows only %d bytes", usual)
			}
			peak := scratch.Audit(func() { limbtest.EqualPolys(t, must(op.call(t.Context(), m))(), want, "in blocks") })
			if peak > m.MaxMemory {
				t.Errorf("%d threads: borrowed %d bytes with a limit of %d", m.Threads, peak, m.MaxMemory)
			}
		}
	})
}

// Under any limit, a product is right or gives ErrMemory.
func TestTinyMaxMemory(t *testing.T) {
	rng, refused := limbtest.NewRand(1), 0
	for range 300 {
		m := mul.Multiplier{Algorithm: polyAlgorithms[rng.IntN(5)], MaxMemory: int64(rng.Size(18))}
		f, g := rng.Poly(rng.Size(5), rng.Size(12)), rng.Poly(rng.Size(5), rng.Size(12))
		lo, hi := someRange(rng, len(f), len(g))
		if h, err := m.PolyRange(t.Context(), f, g, lo, hi); err == nil {
			limbtest.EqualPolys(t, h, limbtest.Range(limbtest.Product(f, g), lo, hi), fmt.Sprintf("%+v", m))
		} else if errors.Is(err, mul.ErrMemory) && m.MaxMemory <= 200_000 {
			refused++
		} else {
			t.Fatalf("%+v: %v", m, err)
		}
	}
	if refused < 30 || refused > 240 {
		t.Errorf("%d of 300 were refused", refused)
	}
}

// An estimate bounds all that a first call allocates.
func TestEstimatesHold(t *testing.T) {
	limbtest.Long(t)
	if limbtest.Race || bits.UintSize == 32 {
		t.Skip("the race detector makes pools drop memory, and 32-bit words are copied to limbs")
	}
	const mod = 1<<61 - 1
	rng := limbtest.NewRand(2)
	f, g, x, y := rng.UniformPoly(700, 3000), rng.UniformPoly(500, 3000), rng.Uniform(3_000_000), rng.Uniform(2_000_000)
	small, a, b := rng.UniformPoly(9001, 200), rng.UniformWords(50_000, mod), rng.UniformWords(30_000, mod)
	check := func(what string, m mul.Multiplier, e mul.Estimate, call func()) {
		t.Helper()
		call() // builds the tables of constants
		limbtest.SettledBytes()
		// Each worker may leave part of a chunk of the result unused.
		if bytes, _ := limbtest.Allocated(call); bytes > e.Scratch+e.Result+e.Result/8 || e.Blocks != 1 || e.Algorithm != m.Algorithm {
			t.Errorf("%s, %+v: allocated %d bytes with the estimate %+v", what, m, bytes, e)
		}
	}
	for _, threads := range []int{1, 2} {
		for _, algorithm := range []mul.Algorithm{mul.Kronecker, mul.SchonhageStrassen, mul.NTT} {
			m := mul.Multiplier{Algorithm: algorithm, Threads: threads}
			check("Poly", m, must(m.EstimatePoly(len(f), len(g), 3000, 3000)), func() { must(m.Poly(t.Context(), f, g)) })
			check("small Poly", m, must(m.EstimatePoly(9000, 9001, 200, 200)), func() { must(m.Poly(t.Context(), small[1:], small)) })
			if algorithm != mul.Kronecker {
				check("Int", m, must(m.EstimateInt(3_000_000, 2_000_000)), func() { must(m.Int(t.Context(), new(big.Int), x, y)) })
			}
			if algorithm == mul.SchonhageStrassen {
				m.Algorithm = mul.Nussbaumer
			}
			check("PolyMod", m, must(m.EstimatePolyMod(len(a), len(b), mod)), func() { must(m.PolyMod(t.Context(), a, b, mod)) })
		}
	}
}

// Unequal lengths take many small slabs, and each is rounded up.
func TestEstimatesCoverWhatIsBorrowed(t *testing.T) {
	limbtest.Tiers(t, func(t *testing.T) {
		rng := limbtest.NewRand(6)
		for range 40 {
			m := mul.Multiplier{Algorithm: [...]mul.Algorithm{mul.NTT, mul.Auto}[rng.IntN(2)], Threads: 1 + rng.IntN(3)}
			n, a, b := 1+rng.IntN(1000), 1+rng.IntN(800), rng.Size(8)
			f, g := rng.UniformPoly(n*rng.Size(5), a), rng.UniformPoly(n, b)
			for i, p := range [][]*big.Int{f, g} { // so that they fill the shape
				for _, c := range p {
					c.SetBit(c, [...]int{a, b}[i]-1, 1).Neg(c)
				}
			}
			e := must(m.EstimatePoly(len(f), len(g), int64(a), int64(b)))
			if peak := scratch.Audit(func() { must(m.Poly(t.Context(), f, g)) }); peak > e.Scratch {
				t.Errorf("%+v: lengths %d and %d, of %d and %d bits, borrowed %d bytes", e, len(f), len(g), a, b, peak)
			}
		}
	})
}

func TestEstimatesOfShortProducts(t *testing.T) {
	limbtest.Tiers(t, func(t *testing.T) {
		var m mul.Multiplier
		rng := limbtest.NewRand(7)
		for _, lens := range [][2]int{{1, 8}, {2, 700}, {10, 140}, {37, 37}} {
			for _, mod := range []uint64{3, 998244353, 1<<31 - 1, 1<<64 - 1} {
				f, g := rng.UniformWords(lens[0], mod), rng.UniformWords(lens[1], mod)
				e := must(m.EstimatePolyMod(len(f), len(g), mod))
				peak := scratch.Audit(func() { must(m.PolyMod(t.Context(), f, g, mod)) })
				if e.Algorithm != mul.Schoolbook || peak > e.Scratch {
					t.Errorf("%d modulo %d: %+v, and it borrowed %d bytes", lens, mod, e, peak)
				}
			}
		}
	})
}

func TestScratchIsInProportion(t *testing.T) {
	limbtest.Tiers(t, func(t *testing.T) {
		check := func(what string, e mul.Estimate, factor float64) {
			t.Helper()
			if float64(e.Scratch) > factor*float64(e.Result) {
				t.Errorf("%s: %+v is %.2f times the result", what, e, float64(e.Scratch)/float64(e.Result))
			}
		}
		rng, alone := limbtest.NewRand(7), mul.Multiplier{Threads: 1}
		for range 3000 {
			a, size := rng.Size(20), int64(rng.Size(20))
			b := max(1, a/rng.Size(5))
			// On 32 bits the largest of these are past the limits.
			if e, err := alone.EstimatePoly(a, b, size, size); err == nil && e.Result >= 4<<20 {
				check(fmt.Sprintf("Poly %d × %d of %d bits", a, b, size), e, 5)
			}
			if e := must(alone.EstimatePolyMod(8*a, 8*b, 2+rng.Uint64()>>(1+rng.IntN(63)))); e.Result >= 4<<20 {
				check(fmt.Sprintf("PolyMod %d × %d", 8*a, 8*b), e, 5)
			}
		}
		for _, threads := range []int{1, 2, 8} {
			m := mul.Multiplier{Threads: threads}
			for n := 1 << 19; n < 1<<25; n += n / 9 {
				check(fmt.Sprint("PolyMod ", n), must(m.EstimatePolyMod(n, n, 1<<64-1)), 5)
				check(fmt.Sprint("Int ", n), must(m.EstimateInt(64*int64(n), 64*int64(n))), 5)
				check(fmt.Sprint("Poly ", n), must(m.EstimatePoly(n/64, n/64, 4096, 4096)), 5)
			}
			m.Algorithm = mul.SchonhageStrassen
			for n := 512 * threads; n <= 16384; n += n / 20 {
				check(fmt.Sprint("the paper's workload ", n), must(m.EstimatePoly(n, n, 8000, 8000)), 3)
			}
		}
	})
}

func TestRepeatedCallsAllocateLittle(t *testing.T) {
	if limbtest.Race || bits.UintSize == 32 {
		t.Skip("the race detector makes pools drop memory, and 32-bit words are copied to limbs")
	}
	rng := limbtest.NewRand(3)
	f, g := rng.UniformPoly(600, 8000), rng.UniformPoly(600, 8000)
	for _, algorithm := range []mul.Algorithm{mul.SchonhageStrassen, mul.Kronecker} {
		m := mul.Multiplier{Algorithm: algorithm, Threads: 1}
		call := func() { must(m.Poly(t.Context(), f, g)) }
		call()
		idle, result := limbtest.SettledBytes(), must(m.EstimatePoly(600, 600, 8000, 8000)).Result
		leastBytes, leastObjects := limbtest.Allocated(call)
		for range 5 { // a collection may empty a pool
			bytes, objects := limbtest.Allocated(call)
			leastBytes, leastObjects = min(leastBytes, bytes), min(leastObjects, objects)
		}
		if leastBytes > result+result/8 || leastObjects > 100 {
			t.Errorf("%v: %d bytes in %d allocations, for a result of %d", algorithm, leastBytes, leastObjects, result)
		}
		if kept := limbtest.SettledBytes() - idle; kept > result/10 {
			t.Errorf("%v: %d bytes stayed after three collections", algorithm, kept)
		}
	}
	runtime.KeepAlive([][]*big.Int{f, g})
}

func TestOneCoefficientPinsLittle(t *testing.T) {
	f := limbtest.NewRand(4).UniformPoly(2000, 8000)
	mul.Poly(f, f)
	before := limbtest.SettledBytes()
	c := mul.Poly(f, f)[1000]
	if kept := limbtest.SettledBytes() - before; kept > 400_000 {
		t.Errorf("one coefficient keeps %d bytes", kept)
	}
	runtime.KeepAlive([][]*big.Int{f, {c}})
}

func TestOneHugeCoefficient(t *testing.T) {
	rng := limbtest.NewRand(5)
	f, g := rng.UniformPoly(20_000, 16), rng.UniformPoly(200, 16)
	f[7000] = rng.Uniform(500_000)
	want := limbtest.Product(f, g)
	var h []*big.Int
	const result = 200 * 500_000 / 8
	if bytes, _ := limbtest.Allocated(func() { h = mul.Poly(f, g) }); bytes > 2*result && bits.UintSize == 64 {
		t.Errorf("allocated %d bytes for a result of %d", bytes, result)
	}
	limbtest.EqualPolys(t, h, want, "the product")
}

// Sizes pass 2^31, 2^32 and 2^63 bits, on any GOARCH.
func TestEstimatesAtAnySize(t *testing.T) {
	const limit = min(1<<40, math.MaxInt/2+1)
	for algorithm := mul.Auto; algorithm <= mul.NTT; algorithm++ {
		for _, maxMemory := range []int64{0, 64 << 20} {
			m := mul.Multiplier{Algorithm: algorithm, MaxMemory: maxMemory}
			// Only a coefficient that is large beside the limit may exceed it.
			check := func(what string, apply []mul.Algorithm, bytes, coefficient float64, e mul.Estimate, err error) {
				t.Helper()
				switch {
				case errors.Is(err, mul.ErrTooLarge) && bytes > limit/8:
				case errors.Is(err, mul.ErrAlgorithm) != !slices.Contains(apply, algorithm):
					t.Errorf("%+v, %s: got the error %v", m, what, err)
				case errors.Is(err, mul.ErrAlgorithm), errors.Is(err, mul.ErrMemory) && maxMemory > 0 && 100*coefficient > float64(maxMemory):
				case err != nil, bytes > limit, e.Scratch < 0, e.Blocks < 1, float64(e.Result) < bytes, maxMemory > 0 && e.Scratch > maxMemory:
					t.Errorf("%+v, %s: got %+v and the error %v", m, what, e, err)
				}
			}
			for _, size := range []int64{1 << 14, 1 << 26, 1<<31 - 1, 1 << 32, 1 << 35, 1 << 41, 1 << 50, math.MaxInt64} {
				e, err := m.EstimateInt(size, size)
				check(fmt.Sprint("Int ", size), intAlgorithms, float64(size)/4, 8, e, err)
				n := int(min(size, math.MaxInt))
				e, err = m.EstimatePolyMod(n, n, 1<<64-1)
				check(fmt.Sprint("PolyMod ", n), modAlgorithms(1, 0), 16*float64(n)-8, 8, e, err)
				for _, other := range []int{2, 1 << 18} {
					e, err = m.EstimatePoly(n, n, int64(other), int64(other))
					check(fmt.Sprint("Poly ", n, other), polyAlgorithms, float64(n)*float64(8+other/4), float64(other)/8, e, err)
					e, err = m.EstimatePoly(other, other, size, size)
					check(fmt.Sprint("Poly ", other, size), polyAlgorithms, float64(other)*float64(size)/4, float64(size)/8, e, err)
				}
			}
		}
	}
}

func TestBlocksDoNotPadTheResult(t *testing.T) {
	rng := limbtest.NewRand(6)
	f, g := rng.UniformPoly(3000, 16), rng.UniformPoly(4, 16)
	f[1000] = rng.Uniform(50_000)
	h, room := must(mul.Multiplier{Algorithm: mul.NTT, MaxMemory: 600_000}.Poly(t.Context(), f, g)), 0
	for _, c := range h {
		room += cap(c.Bits()) * bits.UintSize / 8
	}
	limbtest.EqualPolys(t, h, limbtest.Product(f, g), "the product")
	if room > 300_000 {
		t.Errorf("the result has room for %d bytes", room)
	}
}
