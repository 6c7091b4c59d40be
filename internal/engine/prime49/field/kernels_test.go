package field

import (
	"fmt"
	"math"
	"math/big"
	"math/bits"
	"slices"
	"testing"

	"github.com/limbfft/limbfft/internal/base/cpu"
	"github.com/limbfft/limbfft/internal/base/work"
	"github.com/limbfft/limbfft/internal/engine/transform"
	"github.com/limbfft/limbfft/internal/limbtest"
)

// A rig makes the arguments of a kernel on one tier, in memory that starts or
// ends at an unmapped page. Its values depend only on its seed.
type rig struct {
	*Field
	t     *testing.T
	rng   limbtest.Rand // for values, which all tiers draw alike
	forms limbtest.Rand // for the ways to write them, which differ by tier
	atEnd bool
}

func (r *rig) words(n int, next func() uint64) []uint64 {
	return limbtest.Guarded(r.t, limbtest.Fill(n, next), r.atEnd)
}

// bits returns words of that many bits, many of them all zeros or all ones.
func (r *rig) bits(n, bits int) []uint64 {
	return r.words(n, func() uint64 {
		return [...]uint64{0, 1<<64 - 1, r.rng.Uint64()}[r.rng.IntN(3)] >> (64 - bits)
	})
}

// encode returns the lowest or the highest word that stands for v modulo p, within the bounds
// that the kernels allow for a reduced residue or an unreduced one.
func (r *rig) encode(v, p uint64, unreduced bool) uint64 {
	high := r.forms.Uint64N(2)
	switch {
	case r.form == Float:
		bound := 1.3 * float64(p)
		if unreduced {
			bound = 2.4 * float64(p)
		}
		x, step := float64(v), float64(p)*(2*float64(high)-1)
		for math.Abs(x+step) <= bound {
			x += step
		}
		return math.Float64bits(x)
	case unreduced:
		high *= 7
	}
	if r.form == Low52 {
		v += r.forms.Uint64() << 52
	}
	return v + high*p
}

// residues returns n residues, many of them at the ends or the middle of their range.
func (r *rig) residues(n int, unreduced bool) []uint64 {
	p := r.p
	return r.words(n, func() uint64 {
		v := [...]uint64{0, p - 1, p / 2, r.rng.Uint64N(p), r.rng.Uint64N(p)}[r.rng.IntN(5)]
		return r.encode(v, p, unreduced)
	})
}

// decode returns the values below p that the rows of residues stand for.
func (r *rig) decode(rows ...[]uint64) []uint64 {
	values := slices.Concat(rows...)
	for i, v := range values {
		switch r.form {
		case Low52:
			v &= 1<<52 - 1
		case Float:
			v = uint64(int64(math.Float64frombits(v)) + 16*int64(r.p))
		}
		values[i] = v % r.p
	}
	return values
}

func (r *rig) multiplier() uint64 {
	return [...]uint64{1, r.p - 1, r.p / 2, 1 + r.rng.Uint64N(r.p-1)}[r.rng.IntN(4)]
}

// roots returns exactly count roots, which extendRoots writes to guarded memory.
func (r *rig) roots(count int) *roots {
	size := 1 << bits.Len(uint(count-1))
	newTable := func(unity []uint64) table {
		t := table{r.bits(size, 64), r.bits(size, 64)}
		r.fill(t, unity)
		return table{
			w:        limbtest.Guarded(r.t, t.w[:count], r.atEnd),
			quotient: limbtest.Guarded(r.t, t.quotient[:count], r.atEnd),
		}
	}
	return &roots{newTable(r.unity), newTable(r.unityInverse)}
}

func (r *rig) pass(n int, forward bool) []uint64 {
	p := pass{radix: 2 << r.rng.IntN(3), stride: n + 64*r.rng.IntN(2), width: n, blocks: 1 + r.rng.IntN(3)}
	node := r.rng.IntN(5)
	x := r.residues((p.blocks*p.radix-1)*p.stride+n, forward)
	roots := r.roots((node + p.blocks) * p.radix / 2)
	if forward {
		r.forward(x, p, &roots.forward, node)
	} else {
		r.inverse(x, p, &roots.inverse, node)
	}
	return r.decode(x)
}

func (r *rig) cells(n int, unreduced bool, kernel func([][]uint64, uint8, *[8]factor, int)) []uint64 {
	cells := limbtest.Fill(2<<r.rng.IntN(3), func() []uint64 { return r.residues(n, unreduced) })
	zeros := uint8(r.rng.Uint32() & r.rng.Uint32())
	twiddles := limbtest.Fill(8, func() factor { return r.twiddle(r.multiplier()) })
	kernel(cells, zeros, (*[8]factor)(twiddles), n)
	return r.decode(cells...)
}

// kernels run on n ≤ transform.ChunkPoints residues, and return what all tiers must agree on.
var kernels = map[string]func(r *rig, n int) []uint64{
	"forward":     func(r *rig, n int) []uint64 { return r.pass(n, true) },
	"inverse":     func(r *rig, n int) []uint64 { return r.pass(n, false) },
	"mulAddCells": func(r *rig, n int) []uint64 { return r.cells(n, true, r.mulAddCells) },
	"addMulCells": func(r *rig, n int) []uint64 { return r.cells(n, false, r.addMulCells) },
	"scale and mix": func(r *rig, n int) []uint64 {
		x, y, z := r.residues(n, true), r.residues(n, true), r.residues(n, true)
		r.scale(z, x, r.twiddle(r.multiplier()))
		r.mix(x, x, y, r.twiddle(r.multiplier()), r.twiddle(r.multiplier()))
		return r.decode(x, z)
	},
	// The tiers order a leaf differently, so its three kernels run together.
	"leaves": func(r *rig, n int) []uint64 {
		n, node := 1<<(bits.Len(uint(n-1))+r.rng.IntN(6)), r.rng.IntN(3)
		x, y := r.residues(n, true), r.residues(n, true)
		c := convolver{Field: r.Field, productScale: r.factor(r.montgomery(r.multiplier()))}
		roots, ready := r.roots(rootCount(n, node+1)), r.rng.IntN(2) == 0
		if ready {
			c.walk(transform.Task{Y: y, Node: node}, roots)
		}
		c.walk(transform.Task{X: x, Y: y, Ready: ready, Node: node, Ahead: 1 << 14}, roots)
		return r.decode(x)
	},
	"fold": func(r *rig, n int) []uint64 {
		powers := limbtest.Fill(r.rng.IntN(3), func() factor { return r.factor(r.multiplier()) })
		z := r.residues(n, false)
		r.fold(z, r.bits(len(powers)*PlaneWords+n, MaxDigitBits), powers)
		return r.decode(z)
	},
	"addDigits": func(r *rig, n int) []uint64 {
		count := min(groupDigits, 1+r.rng.IntN(2*groupDigits))
		powers := limbtest.Fill(count, func() factor { return r.factor(r.multiplier()) })
		planes := r.bits(count*n, DigitBits+1)
		if r.rng.IntN(2) == 0 { // the largest sum
			powers = slices.Repeat([]factor{r.factor(r.p / 2)}, count)
			copy(planes, slices.Repeat([]uint64{2*DigitBias - 1}, len(planes)))
		}
		if r.form == Float {
			toFloats(planes)
		}
		z := r.residues(n, false)
		r.addDigits(z, z, r.residue(r.multiplier()), planes, n, powers)
		return r.decode(z)
	},
	"loadWords": func(r *rig, n int) []uint64 {
		c := WordLoad{digits: 1 + r.rng.IntN(2), offset: r.residue(r.multiplier()), power: r.factor(1 << 32)}
		c.bias = r.rng.Uint64N(2) << [...]int{1: 47, 2: 63}[c.digits]
		z, x := r.residues(n, false), r.bits(n, [...]int{1: 47, 2: 64}[c.digits])
		if c.bias != 0 {
			c.m = x[0]
			x[1], x[2] = c.m/2, c.m/2+1
		}
		r.loadWords(z, x, &c)
		return r.decode(z)
	},
}

// These are the largest and the smallest prime that the engine uses.
var testPrimes = [...]uint64{0x1fffc00000001, 0x1fa2800000001}

// TestKernels compares the assembly with its Go twins.
func TestKernels(t *testing.T) {
	for _, tier := range limbtest.AssemblyTiers(t) {
		for name, kernel := range kernels {
			for seed := range uint64(96) {
				t.Run(fmt.Sprintf("%v/%s/%d", tier, name, seed), func(t *testing.T) {
					on := func(tier cpu.Tier) (result []uint64) {
						p := testPrimes[seed/8%2]
						r := &rig{t: t, rng: limbtest.NewRand(seed), forms: limbtest.NewRand(0), atEnd: seed/4%2 == 0}
						cpu.With(tier, func() {
							r.Field = New(p, p)
							result = kernel(r, 64+64*int(seed%4))
						})
						return result
					}
					limbtest.EqualWords(t, on(tier), on(cpu.Generic), "against the twin")
				})
			}
		}
	}
}

// No machine holds the longest transform, but any of its blocks can be multiplied.
// The node is x^n − W[node]², so x^(n−1)·x there must be W[node]².
func TestNodesOfTheLongestTransform(t *testing.T) {
	limbtest.Tiers(t, func(t *testing.T) {
		for _, n := range []int{64, 4 * localPoints} {
			for _, node := range []int{0, 1, 77, MaxPoints/n - 1} {
				r := &rig{Field: New(testPrimes[0], testPrimes[0])}
				x, y, want := make([]uint64, n), make([]uint64, n), make([]uint64, n)
				x[n-1], y[1] = r.residue(1), r.residue(1)
				r.Convolve(work.Job{}, transform.Task{X: x, Y: y, Node: node, Normalizer: r.Normalizer(n, 1)})
				// In bit-reversed order, W[node]² is a power of a root of order 2^30.
				root := new(big.Int).SetUint64(r.unity[30])
				exponent := big.NewInt(int64(bits.Reverse32(uint32(node)) >> 2))
				want[0] = root.Exp(root, exponent, new(big.Int).SetUint64(r.p)).Uint64()
				limbtest.EqualWords(t, r.decode(x), want, fmt.Sprintf("node %d of %d points", node, n))
			}
		}
	})
}
