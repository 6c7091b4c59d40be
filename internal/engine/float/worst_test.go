package float

import (
	"fmt"
	"math"
	"slices"
	"sort"
	"testing"

	"github.com/limbfft/limbfft/internal/base/spec"
	"github.com/limbfft/limbfft/internal/base/word"
	"github.com/limbfft/limbfft/internal/base/work"
	"github.com/limbfft/limbfft/internal/limbtest"
)

// These tests run the worst known inputs where the bound is nearest to its limit. With -v, each
// prints the largest bound and the largest error that it met.
//
// An error is measured as the distance to the nearest integer. A comparison with exact
// arithmetic shows that this is the right integer.

// A record holds the largest bound and the largest error of a test.
type record struct{ bound, error float64 }

// add notes the error and the bound of a product, and fails if the error is the larger.
func (r *record) add(t *testing.T, product string, err, bound float64) {
	t.Helper()
	if err > bound || bound >= errorLimit {
		t.Errorf("%s: an error of %g, with a bound of %g", product, err, bound)
	}
	r.bound = max(r.bound, bound)
	r.error = max(r.error, err)
}

func (r *record) report(t *testing.T) {
	t.Helper()
	t.Logf("largest bound %.13f, largest error %.4f", r.bound, r.error)
	if r.error == 0 {
		t.Error("no error at all was measured")
	}
}

// roundingError returns how far the coefficients of x, a result of convolve, are from integers
// once they are scaled. The stores may or may not round the scaled value, so both count.
func roundingError(x []vector) (worst float64) {
	scale := 1 / float64(len(x))
	for j := range 8 * len(x) {
		v := *coefficient(x, j)
		scaled := float64(v * scale)
		nearest := math.Round(scaled)
		worst = max(worst, math.Abs(scaled-nearest), math.Abs(math.FMA(v, scale, -nearest)))
	}
	return worst
}

// longestTested returns the most vectors that a test of the worst inputs may take.
func longestTested() int {
	if testing.Short() {
		return 1 << 10
	}
	return maxVectors
}

// trials returns how many nearly extreme inputs are tried at a length of m vectors. The
// shortest transforms come nearest to their bounds, and are the quickest to try.
func trials(m int) int {
	if testing.Short() {
		return 256 / m
	}
	return 32768 / m
}

// A pattern gives digit j of an input: its sign, and by how much it falls short of the largest.
type pattern func(j int) (negative bool, shortfall uint64)

// extremePatterns returns the patterns of a polynomial of d digits with no shortfall. The signs
// are constant, alternate, follow a wave that puts most of the norm into a few leaves, or are random.
func extremePatterns(rng limbtest.Rand, d int) []pattern {
	wave := func(turns float64) pattern {
		return func(j int) (bool, uint64) { return math.Cos(2*math.Pi*turns*float64(j)/float64(d)) < 0, 0 }
	}
	return []pattern{
		func(int) (bool, uint64) { return false, 0 },
		func(int) (bool, uint64) { return true, 0 },
		func(j int) (bool, uint64) { return j%2 == 0, 0 },
		wave(0.5),
		wave(math.Round(float64(d)/3) + 0.5),
		func(int) (bool, uint64) { return rng.IntN(2) == 0, 0 },
	}
}

// nearlyExtreme returns a random pattern whose digits are within 1/16 of largest. Digits
// that are all powers of two round less often than these.
func nearlyExtreme(rng limbtest.Rand, largest uint64) pattern {
	spread := 1 + largest>>(4+rng.IntN(12))
	alternate := rng.IntN(2) == 0
	if rng.IntN(2) == 0 {
		return func(j int) (bool, uint64) { return alternate && j%2 == 0, rng.Uint64N(spread) }
	}
	shortfall := rng.Uint64N(spread)
	return func(j int) (bool, uint64) { return alternate && j%2 == 0, shortfall }
}

// patternLimbs returns a number of the given length whose balanced digits follow p, to within 1.
func patternLimbs(g geometry, limbs int, p pattern) []uint64 {
	x := make([]uint64, limbs+1)
	half := uint64(1) << (g.bits - 1)
	for j := 0; j*g.bits < 64*limbs; j++ {
		negative, shortfall := p(j)
		field := half - 1 - shortfall
		if negative {
			field = half + shortfall
		}
		at := j * g.bits
		x[at/64] |= field << (at % 64)
		x[at/64+1] |= field >> (64 - at%64)
	}
	return x[:limbs]
}

// tryLimbs multiplies x by y and records the error. If compare is set, it checks the product too.
func (r *record) tryLimbs(t *testing.T, g geometry, x, y []uint64, compare bool) {
	transform := g.ready()
	slab, a, b, buffer := g.borrow(2)
	defer slab.Release()
	g.load(a, x, buffer)
	g.load(b, y, buffer)
	transform.convolve(work.Job{}, a, b, false)
	r.add(t, g.String(), roundingError(a), g.bound(len(x), len(y)))
	if compare {
		z := make([]uint64, g.limbs())
		checkResidue(t, g, z, g.store(z, a), x, y)
	}
}

// tryExtremeLimbs tries each extreme pattern with itself and with the next.
func (r *record) tryExtremeLimbs(t *testing.T, rng limbtest.Rand, g geometry, xLimbs, yLimbs int) {
	patterns := extremePatterns(rng, 8*g.m)
	for i, p := range patterns {
		// math/big is slow, so it checks only one of the longest products.
		const longestCompared, alwaysCompared = 1 << 11, 4
		x := patternLimbs(g, xLimbs, p)
		r.tryLimbs(t, g, x, x[:yLimbs], g.m <= longestCompared || i == alwaysCompared)
		y := patternLimbs(g, yLimbs, patterns[(i+1)%len(patterns)])
		r.tryLimbs(t, g, x, y, g.m <= longestCompared)
	}
}

// tryEachDigitSize takes, for each size of digit, the longest geometry that is exact for
// operands of N/share bits, and tries extreme and nearly extreme operands there.
func (r *record) tryEachDigitSize(t *testing.T, rng limbtest.Rand, share int) {
	for bits := minBits; bits <= maxBits; bits++ {
		var g geometry
		for _, next := range geometries(longestTested()) {
			if n := next.limbs() / share; next.bits == bits && next.exact(n, n) {
				g = next
			}
		}
		n := g.limbs() / share
		r.tryExtremeLimbs(t, rng, g, n, n)
		for range trials(g.m) {
			p := nearlyExtreme(rng, 1<<(bits-1))
			r.tryLimbs(t, g, patternLimbs(g, n, p), patternLimbs(g, n, p), true)
		}
	}
}

func TestWorstNegacyclic(t *testing.T) {
	limbtest.Tiers(t, func(t *testing.T) {
		var r record
		r.tryEachDigitSize(t, limbtest.NewRand(1), 1)
		r.report(t)
	})
}

func TestWorstIntegers(t *testing.T) {
	limbtest.Tiers(t, func(t *testing.T) {
		var r record
		rng := limbtest.NewRand(1)
		r.tryEachDigitSize(t, rng, 2)
		if !testing.Short() {
			// Of all geometries and all lengths of operands, these have the bound nearest to the limit.
			const vectors, bits, xLimbs, yLimbs = 7 << 14, 14, 159768, 40610
			g := geometry{length: &lengthsFrom(vectors)[0], bits: bits}
			r.tryExtremeLimbs(t, rng, g, xLimbs, yLimbs)
		}
		r.report(t)
	})
}

// widestWords returns the product with the range r and the largest odd modulus that has a plan.
func widestWords(r spec.Range) spec.Words {
	modulo := func(i int) spec.Words {
		m := uint64(2*i + 3)
		return spec.Words{Range: r, Operands: word.Operands{M: m, Max: [2]uint64{m - 1, m - 1}}}
	}
	firstRefused := sort.Search(1<<29, func(i int) bool {
		p := modulo(i)
		return wordLength(&p) == nil
	})
	return modulo(firstRefused - 1)
}

// patternWords returns n residues modulo the odd m, which follow p once they are centred.
func patternWords(n int, m uint64, p pattern) []uint64 {
	f := make([]uint64, n)
	for j := range f {
		negative, shortfall := p(j)
		f[j] = m/2 - shortfall
		if negative {
			f[j] = m - f[j]
		}
	}
	return f
}

// tryWords multiplies f by g as p says, records the error, and checks some 40 coefficients.
// The operands have one length.
func (r *record) tryWords(t *testing.T, p spec.Words, f, g []uint64) {
	plan := planWords(p, spec.Options{})
	q := plan.Product.(*wordProduct)
	name := fmt.Sprintf("%d words modulo %d", len(f), p.M)

	x, y := make([]vector, q.m), make([]vector, q.m)
	q.load(x, f, 0)
	q.load(y, g, 1)
	transform := q.ready()
	transform.convolve(work.Job{}, x, y, false)
	r.add(t, name, roundingError(x), q.wordsBound(&p))

	h := make([]uint64, p.Len())
	plan.Mul(work.Job{}, h, f, g)
	n := len(f)
	for k := n - 1; k >= 0; k -= 1 + n/40 {
		var want uint64
		for i, c := range f {
			if i <= k {
				want += c * g[k-i]
			} else if p.Wrap != 0 {
				want += c * (p.M - g[n+k-i])
			}
		}
		if h[k] != want%p.M {
			t.Fatalf("%s: coefficient %d is %d, want %d", name, k, h[k], want%p.M)
		}
	}
}

func TestWorstWords(t *testing.T) {
	var ranges []spec.Range
	// Of all whole products of equal lengths, that of 523,234 has the bound nearest to the limit.
	for _, n := range []int{1, 13, 16, 27, 32, 64, 100, 256, 1500, 20_000, 523_234} {
		ranges = append(ranges, spec.Whole(n, n, false))
	}
	for _, n := range []int{32, 64, 128, 512, 1 << 15} {
		ranges = append(ranges, spec.Range{Lens: [2]int{n, n}, Hi: n, Wrap: -1})
	}
	ranges = slices.DeleteFunc(ranges, func(r spec.Range) bool { return wordVectors(r) > longestTested() })

	limbtest.Tiers(t, func(t *testing.T) {
		var r record
		rng := limbtest.NewRand(5)
		for _, shape := range ranges {
			p := widestWords(shape)
			m := wordLength(&p).m
			patterns := extremePatterns(rng, 8*m)
			for range trials(m) {
				patterns = append(patterns, nearlyExtreme(rng, p.M/2))
			}
			for _, pattern := range patterns {
				n := p.Lens[0]
				r.tryWords(t, p, patternWords(n, p.M, pattern), patternWords(n, p.M, pattern))
			}
		}
		r.report(t)
	})
}
