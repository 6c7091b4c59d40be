package float

import (
	"math"
	"testing"

	"github.com/limbfft/limbfft/internal/base/spec"
)

// provedBound repeats the proof by following the passes, with the terms of higher order.
func provedBound(g geometry, xLimbs, yLimbs int) float64 {
	const root = 0.70711 + 1.41422 + 1
	forward, inverse := 0.0, 0.0 // the logarithms of 1 + the relative errors
	step := func(f, g float64) {
		forward += math.Log1p(f * 0x1p-53)
		inverse += math.Log1p(g * 0x1p-53)
	}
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
		digits := min(8*g.m, (64*limbs+g.bits)/g.bits)
		half := math.Ldexp(1, g.bits-1)
		return math.Sqrt(float64(digits-1)*half*half + (half+1)*(half+1))
	}
	return norm(xLimbs) * norm(yLimbs) * math.Expm1(2*forward+inverse+(root+5*1.41422+2)*0x1p-53)
}

// This test compares geometry.bound with provedBound, for every geometry and for operands of
// many lengths. TestPlansAreProved then checks that the planners obey the bound.
func TestEveryExactGeometryIsProved(t *testing.T) {
	for _, g := range geometries(maxVectors) {
		for x := g.limbs(); x > 0; x -= x/8 + 1 {
			for y := x; y > 0; y -= y/8 + 1 {
				proved := provedBound(g, x, y)
				if proved > g.bound(x, y) || g.exact(x, y) && proved >= 0.5 {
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
				taken++
				if provedBound(p, p.limbs(), p.limbs()) >= 0.5 || p.limbs() < g.limbs() {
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
						taken++
						if provedBound(q.geometry, q.block, q.Lens[1]) >= 0.5 {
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
