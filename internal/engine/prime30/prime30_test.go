package prime30

import (
	"fmt"
	"math"
	"math/big"
	"math/bits"
	"slices"
	"testing"

	"github.com/limbfft/limbfft/internal/base/cpu"
	"github.com/limbfft/limbfft/internal/base/spec"
	"github.com/limbfft/limbfft/internal/base/word"
	"github.com/limbfft/limbfft/internal/base/work"
	"github.com/limbfft/limbfft/internal/engine/transform"
	"github.com/limbfft/limbfft/internal/limbtest"
	"github.com/limbfft/limbfft/internal/limbtest/methodtest"
)

func TestMain(m *testing.M) { limbtest.AllEngines(func() { m.Run() }) }

func TestMethods(t *testing.T) { methodtest.Check(t, Engine.Methods) }

func TestPrimes(t *testing.T) {
	for i, p := range primes {
		enoughRoots := newField(p).maxPoints() >= newField(primes[0]).maxPoints()
		if !big.NewInt(int64(p)).ProbablyPrime(0) || bits.Len32(p) != 30 || !enoughRoots {
			t.Errorf("prime %d, %d, does not suit", i, p)
		}
	}
}

type wordProduct = transform.WordProduct[*basis, source, sink]

// multiply returns the whole product of f and g, and the plan that computed it.
func multiply(t *testing.T, f, g []uint64, o word.Operands) ([]uint64, *wordProduct) {
	t.Helper()
	p := planWords(spec.Words{Range: spec.Whole(len(f), len(g), false), Operands: o}, spec.Options{Threads: 2})
	if !p.Found() {
		t.Fatalf("no plan for %d × %d, %+v", len(f), len(g), o)
	}
	h := make([]uint64, len(f)+len(g)-1)
	p.Mul(work.Job{}, h, f, g)
	return h, p.Product.(*wordProduct)
}

// checkConstant checks the product of two polynomials of n terms, whose coefficients are all a and
// all b, and returns its plan.
func checkConstant(t *testing.T, n int, a, b uint64, o word.Operands) *wordProduct {
	t.Helper()
	h, w := multiply(t, slices.Repeat([]uint64{a}, n), slices.Repeat([]uint64{b}, n), o)
	for k, got := range h {
		want := uint64(min(k+1, len(h)-k)) * a * b
		if o.M != 0 {
			high, low := bits.Mul64(a, b)
			high, low = bits.Mul64(bits.Rem64(high, low, o.M), uint64(min(k+1, len(h)-k)))
			want = bits.Rem64(high, low, o.M)
		}
		if got != want {
			t.Fatalf("%d × %d of %d and %d, %+v: coefficient %d is %d, want %d", n, n, a, b, o, k, got, want)
		}
	}
	return w
}

// Each count of primes gets the largest coefficients that a plan allows it.
func TestFullSpans(t *testing.T) {
	limbtest.Tiers(t, func(t *testing.T) {
		product := 1 - 4*margin
		for i, p := range primes[:4] {
			product *= float64(p)
			const n = 300
			c := uint64(math.Sqrt(product/n)*(1-1e-12)) - 1
			for _, m := range []uint64{c + 1, 3, 1<<31 - 1, 1 << 31, 1<<63 + 1, 1<<64 - 1} {
				w := checkConstant(t, n, c, c, word.Operands{M: m, Max: [2]uint64{c, c}})
				if w.Primes != i+1 {
					t.Fatalf("%d takes %d primes, want %d", c, w.Primes, i+1)
				}
			}
			if i < 3 { // a signed product that fits an int64 needs no more primes
				c := uint64(math.Sqrt(min(product, 0.99*(1<<64))/2/n)) - 1
				checkConstant(t, n, c, ^c, word.Operands{Max: [2]uint64{c, c}})
				checkConstant(t, n, ^c, ^c, word.Operands{Max: [2]uint64{c, c}})
			}
		}
		checkConstant(t, 300, 1<<64-1<<40, 5, word.Operands{Max: [2]uint64{1 << 40, 5}})
	})
}

// A suitable prime is used alone. The lengths reach every pass, and roots that are not cached.
func TestOwnPrimes(t *testing.T) {
	limbtest.Tiers(t, func(t *testing.T) {
		rng := limbtest.NewRand(1)
		lengthsByPrime := map[uint64][]int{
			97:         {50},
			12289:      {100, 9000},
			998244353:  {700, 400_000},
			2013265921: {129, 3000, 270_000},
			2147483489: {120},
		}
		for m, lengths := range lengthsByPrime {
			for _, n := range lengths {
				o := word.Operands{M: m, Max: [2]uint64{m - 1, m - 1}}
				if !checkConstant(t, n, m-1, m/2, o).Basis.own {
					t.Errorf("%d is not used alone at length %d", m, n)
				}
				f, g := make([]uint64, n), rng.UniformWords(n, m)
				for range 20 {
					f[rng.IntN(n)] = rng.Uint64N(m)
				}
				h, _ := multiply(t, f, g, o)
				limbtest.EqualWords(t, h, limbtest.ProductMod(f, g, m), fmt.Sprint(n, " modulo ", m))
			}
		}
	})
}

// Each kernel takes residues up to its bound, agrees with its twin, and keeps that bound.
func TestKernelsAgainstTwins(t *testing.T) {
	const n = 64
	rng := limbtest.NewRand(2)
	for _, tier := range limbtest.AssemblyTiers(t) {
		for round := range 200 {
			p := []uint32{1073741441, 2147483137, 595591169, 1073750017, 257}[round%5]
			radix, node := 2<<(round%3), round%2
			var fields [2]*field // of the twins, and of the assembly
			cpu.With(cpu.Generic, func() { fields[0] = newField(p) })
			cpu.With(tier, func() { fields[1] = newField(p) })
			c := fields[0].factor(1 + rng.Uint32N(p-1))
			roots := fields[0].roots(n / 2)[forwardRoots]
			all, half := uint32(fields[0].room)*p, uint32(fields[0].room/2)*p
			cells := func(x []uint64) ([][]uint64, *[8]factor) {
				rows, twiddles := nodeCells(x, radix, n/radix, roots, node)
				return rows[:radix], &twiddles
			}
			for name, k := range map[string]struct {
				in, out uint32 // the bounds of the residues
				run     func(f *field, x, y []uint64)
			}{
				"forward":     {all, all, func(f *field, x, _ []uint64) { f.forward(x, radix, 8, roots, node) }},
				"inverse":     {half, half, func(f *field, x, _ []uint64) { f.inverse(x, radix, 8, roots, node) }},
				"mulAddCells": {all, all, func(f *field, x, _ []uint64) { f.mulAddCells(cells(x)) }},
				"addMulCells": {all, all, func(f *field, x, _ []uint64) { f.addMulCells(cells(x)) }},
				"leaves":      {all, half, func(f *field, x, y []uint64) { f.multiplyLeaves(x, y, roots, c) }},
				"ready": {all, half, func(f *field, x, y []uint64) {
					f.scale(y, y, c)
					f.multiplyLeaves(x, y, roots, factor{})
				}},
				"addLeaves": {half, half, func(f *field, x, y []uint64) { f.addLeaves(x, y) }},
				"scale":     {all, p, func(f *field, x, y []uint64) { f.scale(x, y, c) }},
				"mix":       {all, all, func(f *field, x, y []uint64) { f.mix(x, x, y, roots[node], c) }},
			} {
				input := limbtest.Fill(4*n, func() uint32 {
					return []uint32{k.in - 1, p - 1, 0, rng.Uint32N(k.in)}[rng.IntN(1+round%4)]
				})
				var results [2][]uint32
				for i, f := range fields {
					x := limbtest.Guarded(t, make([]uint64, n), round%2 == 0)
					y := limbtest.Guarded(t, make([]uint64, n), round%2 == 0)
					copy(residues(x), input)
					copy(residues(y), input[2*n:])
					k.run(f, x, y)
					results[i] = residues(x)
				}
				for i, got := range results[1] {
					if got >= k.out || got%p != results[0][i] {
						t.Fatalf("%s of radix %d modulo %d: residue %d is %d, want %d below %d",
							name, radix, p, i, got, results[0][i], k.out)
					}
				}
			}
		}
	}
}
