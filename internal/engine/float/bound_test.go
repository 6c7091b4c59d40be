package float

import (
	"math"
	"math/big"
	"testing"

	"github.com/limbfft/limbfft/internal/base/spec"
	"github.com/limbfft/limbfft/internal/base/work"
	"github.com/limbfft/limbfft/internal/limbtest"
)

// provedBound repeats the proof by following the passes, with the terms of higher order.
func provedBound(g geometry, xLimbs, yLimbs int) float64 {
	const root = 0.70711 + 1.41422 + 1
	forward, inverse := 0.0, 0.0 // the logarithms of 1 + the relative errors
	step := func(f, g float64) { forward, inverse = forward+math.Log1p(f*0x1p-53), inverse+math.Log1p(g*0x1p-53) }
	size := g.m
	if r := size / (size & -size); r > 1 {
		gamma := 1.41422 * float64((r-1)/2+4)
		step(gamma*math.Sqrt(float64(r)), gamma)
		size /= r
	}
	for ; size > 1; size /= 4 {
		step(root, root)
		step(1, 1)
		if size > 2 {
			step(1, 1)
		}
	}
	norm := func(limbs int) float64 {
		digits, half := min(8*g.m, (64*limbs+g.bits)/g.bits), math.Ldexp(1, g.bits-1)
		return math.Sqrt(float64(digits-1)*half*half + (half+1)*(half+1))
	}
	return norm(xLimbs) * norm(yLimbs) * math.Expm1(2*forward+inverse+(root+5*1.41422+2)*0x1p-53)
}

// A plan is a geometry with the operands that it is taken for, and the bound grows with
// them. So this covers every plan that asks exact, and the next test shows that all do.
func TestEveryExactGeometryIsProved(t *testing.T) {
	for _, g := range geometries(maxVectors) {
		for x := g.limbs(); x > 0; x -= x/8 + 1 {
			for y := x; y > 0; y -= y/8 + 1 {
				if proved := provedBound(g, x, y); proved > g.bound(x, y) || g.exact(x, y) && proved >= 0.5 {
					t.Fatalf("%v, %d by %d limbs: the bound is %g, but is taken for %g", g, x, y, proved, g.bound(x, y))
				}
			}
		}
	}
}

func TestPlansAreProved(t *testing.T) {
	taken := 0
	for _, g := range geometries(maxVectors) {
		n := 64 * int64(g.limbs())
		for _, maxN := range []int64{n, math.MaxInt64} {
			if p := negacyclicGeometry(n, maxN, 64); p.length != nil {
				if taken++; provedBound(p, p.limbs(), p.limbs()) >= 0.5 || p.limbs() < g.limbs() {
					t.Fatalf("N = %d takes %v", n, p)
				}
			}
		}
		// The longest operands that each geometry has room for, at every ratio.
		for short := g.limbs() / 2; short > 0; short /= 2 {
			long := g.limbs() - short
			middle := spec.Int{Range: spec.Range{Lens: [2]int{g.limbs(), short}, Lo: short, Hi: g.limbs()}}
			for _, p := range []spec.Int{spec.WholeInt(long, short, false), spec.WholeInt(short, 9*long, false), middle} {
				for _, p.Reused = range []bool{false, true} {
					if q := chooseInt(p, spec.Options{}); q.Found() {
						if taken++; provedBound(q.geometry, q.block, q.Lens[1]) >= 0.5 {
							t.Fatalf("%+v takes %v", p, q.geometry)
						}
					}
				}
			}
		}
	}
	if taken < 10000 {
		t.Errorf("only %d plans", taken)
	}
}

// extreme returns a number whose balanced digits are all within 1 of the largest, with
// the given signs.
func extreme(g geometry, limbs int, negative func(j int) bool) []uint64 {
	x := make([]uint64, limbs+1)
	for j := 0; j*g.bits < 64*limbs; j++ {
		field, at := uint64(1)<<(g.bits-1), j*g.bits
		if !negative(j) {
			field--
		}
		x[at/64] |= field << (at % 64)
		x[at/64+1] |= field >> (64 - at%64)
	}
	return x[:limbs]
}

// The error is seen as the distance to the nearest integer, and math/big shows that it is
// the right integer. That is slow, so of the longest products it checks one.
func TestWorstInputs(t *testing.T) {
	limbtest.Tiers(t, func(t *testing.T) {
		rng := limbtest.NewRand(1)
		for bits := minBits; bits <= maxBits; bits++ {
			for _, share := range []int{1, 2} { // of N, as in a ring and in a product of integers
				var g geometry
				for _, next := range geometries(maxVectors) {
					if n := next.limbs() / share; next.bits == bits && next.exact(n, n) {
						g = next
					}
				}
				n, d, worst := g.limbs()/share, float64(8*g.m), 0.0
				wave := func(turns float64) func(int) bool {
					return func(j int) bool { return math.Cos(2*math.Pi*turns*float64(j)/d) < 0 }
				}
				signs := []func(int) bool{
					func(int) bool { return false }, func(int) bool { return true }, func(j int) bool { return j%2 == 0 },
					wave(0.5), wave(math.Round(d/3) + 0.5), func(int) bool { return rng.IntN(2) == 0 },
				}
				for i, negative := range signs {
					x := extreme(g, n, negative)
					for _, y := range [][]uint64{x, extreme(g, n, signs[(i+1)%len(signs)])} {
						miss, z, rest := roundingError(g, x, y)
						if worst = max(worst, miss); g.m <= 1<<11 || i == 4 && &x[0] == &y[0] {
							checkResidue(t, g, z, rest, x, y)
						}
					}
				}
				if t.Logf("%v, 1/%d full: error %.4f, bound %.3f", g, share, worst, g.bound(n, n)); worst > g.bound(n, n) || worst == 0 {
					t.Errorf("%v: an error of %g, with a bound of %g", g, worst, g.bound(n, n))
				}
			}
		}
	})
}

func roundingError(g geometry, x, y []uint64) (worst float64, z []uint64, rest int64) {
	transform := g.ready()
	slab, a, b, buffer := g.borrow(2)
	defer slab.Release()
	g.load(a, x, buffer)
	g.load(b, y, buffer)
	transform.convolve(work.Job{}, a, b, false)
	for i := range a {
		for _, part := range [2][4]float64{a[i].re, a[i].im} {
			for _, v := range part {
				v /= float64(g.m)
				worst = max(worst, math.Abs(v-math.Round(v)))
			}
		}
	}
	z = make([]uint64, g.limbs())
	return worst, z, g.store(z, a)
}

type bigComplex struct{ re, im *big.Float }

func precise(x float64) *big.Float { return new(big.Float).SetPrec(160).SetFloat64(x) }

func (a bigComplex) mul(b bigComplex) bigComplex {
	re, im := precise(0).Mul(a.re, b.re), precise(0).Mul(a.re, b.im)
	return bigComplex{re.Sub(re, precise(0).Mul(a.im, b.im)), im.Add(im, precise(0).Mul(a.im, b.re))}
}

// sqrt halves an angle from 0 to 2π.
func (a bigComplex) sqrt() bigComplex {
	half := func(x *big.Float) *big.Float { return x.Sqrt(x.Abs(x.Quo(x, precise(2)))) }
	z := bigComplex{half(precise(0).Add(precise(1), a.re)), half(precise(0).Sub(precise(1), a.re))}
	if a.im.Sign() < 0 {
		z.re.Neg(z.re)
	}
	return z
}

// unity returns exp(2πi/r), by Newton's iteration for z^r = 1.
func unity(r int) bigComplex {
	sin, cos := math.Sincos(2 * math.Pi / float64(r))
	z := bigComplex{precise(cos), precise(sin)}
	for range 3 {
		p := z
		for range r - 1 {
			p = p.mul(z)
		}
		p.re.Sub(precise(float64(r+1)), p.re).Quo(p.re, precise(float64(r)))
		p.im.Quo(p.im, precise(float64(-r)))
		z = z.mul(p)
	}
	return z
}

func checkRounded(t *testing.T, got complex128, want bigComplex) {
	t.Helper()
	for i, part := range []*big.Float{want.re, want.im} {
		exact, _ := part.Float64()
		miss, _ := precise(0).Sub(part, precise([]float64{real(got), imag(got)}[i])).Float64()
		if math.Abs(miss) > min(0x1p-54, math.Abs(exact)*0x1p-53)+0x1p-80 {
			t.Fatalf("%v is off by %g", got, miss)
		}
	}
}

// The tree is followed by square roots: all of its top, and then paths to its longest leaves.
func TestRootsAreRoundedOnce(t *testing.T) {
	rng := limbtest.NewRand(1)
	for _, l := range lengths[len(lengths)-4:] {
		table := l.roots()
		var visit func(node int, u bigComplex)
		visit = func(node int, u bigComplex) {
			square := u.sqrt()
			w := square.sqrt()
			for k, want := range []bigComplex{w, square, square.mul(w)} {
				checkRounded(t, table[node][k], want)
			}
			only := rng.IntN(2)
			for i := 0; i < 2 && 2*node < len(table); i++ {
				if node < 128 || i == only || node&(node+1) == 0 {
					visit(2*node+i, square)
				}
				square = square.mul(bigComplex{precise(-1), precise(0)})
			}
		}
		u, power := bigComplex{precise(0), precise(float64(2 - l.odd%4))}, bigComplex{precise(1), precise(0)}
		for k := range l.odd {
			if c := &circles[l.odd/2]; k > 0 && k <= l.odd/2 {
				checkRounded(t, complex(c.cos[k-1][3], c.sin[k-1][3]), power)
			}
			visit(l.odd+k, u.mul(power))
			power = power.mul(unity(l.odd))
		}
	}
}
