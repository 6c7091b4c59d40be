package fermat

import (
	"fmt"
	"math/bits"
	"slices"
	"testing"

	"github.com/limbfft/limbfft/internal/base/cpu"
	"github.com/limbfft/limbfft/internal/limbtest"
)

// operands are the arguments of one call of any kernel.
type operands struct {
	x     [][]uint64 // maxFused elements
	limbs []uint64   // a packed residue
	left  [maxLanes]int64
	tw    twiddle
	count int // a random number, which ripple replaces with its result
}

// fusedCells returns the first elements of o, as many as a fused transform may
// have. o.count picks the number, from 2·lanes down to 2.
func (o *operands) fusedCells(l *layout) [][]uint64 {
	lengths := bits.Len(uint(l.lanes))
	return slices.Clone(o.x[:2*l.lanes>>(o.count%lengths)])
}

// memory returns all the slices of o.
func (o *operands) memory() [][]uint64 { return append(slices.Clone(o.x), o.limbs) }

// kernels has a call of each kernel, by name.
var kernels = map[string]func(l *layout, o *operands){
	"add":              func(l *layout, o *operands) { l.add(o.x[0], o.x[1], o.x[2]) },
	"sub":              func(l *layout, o *operands) { l.sub(o.x[0], o.x[1], o.x[0]) },
	"neg":              func(l *layout, o *operands) { l.neg(o.x[0], o.x[1]) },
	"sqrt2":            func(l *layout, o *operands) { l.sqrt2(o.x[0], o.x[0]) },
	"shift":            func(l *layout, o *operands) { l.shift(o.x[0], o.x[1], o.tw) },
	"butterfly":        func(l *layout, o *operands) { l.butterfly(o.x[0], o.x[1], o.x[0], o.x[2], o.tw) },
	"inverseButterfly": func(l *layout, o *operands) { l.inverseButterfly(o.x[0], o.x[1], o.x[0], o.x[2], o.tw) },
	"normalize":        func(l *layout, o *operands) { l.normalize(o.x[0]) },
	"spread":           func(l *layout, o *operands) { l.spread(o.x[0], o.limbs) },
	"gather": func(l *layout, o *operands) {
		l.gather(o.limbs, o.x[0], &o.left)
		clear(o.limbs[len(o.limbs)-2:]) // the padding is undefined
	},
	"ripple": func(l *layout, o *operands) {
		clear(o.limbs[:o.count%(len(o.limbs)+1)])
		o.count = l.ripple(o.limbs, 0)
	},
	"dft":        func(l *layout, o *operands) { l.transform(o.fusedCells(l), wholeForward) },
	"halfDFT":    func(l *layout, o *operands) { l.transform(o.fusedCells(l), halfForward) },
	"inverseDFT": func(l *layout, o *operands) { l.transform(o.fusedCells(l), wholeInverse) },
}

// TestKernels compares the assembly with its Go twins, word for word, on memory
// that starts or ends at an unmapped page.
func TestKernels(t *testing.T) {
	sizes := []int{16384, 64 * 251, 64 * 8191}
	last := 6000
	if testing.Short() {
		last = 2800 // enough for every shape of top row on both tiers
	}
	for n := 960; n <= last; n += 64 {
		sizes = append(sizes, n)
	}
	for _, tier := range limbtest.AssemblyTiers(t) {
		for _, n := range sizes {
			t.Run(fmt.Sprintf("%v/%d", tier, n), func(t *testing.T) {
				compareKernels(t, n, tier, false)
				compareKernels(t, n, tier, true)
			})
		}
	}
}

// passCarries gives x the one form of its segments in which only the top digits have excess.
func passCarries(l *layout, x []uint64) {
	for i := range len(x) - l.lanes {
		x[i+l.lanes] += uint64(int64(x[i]) >> digitBits)
		x[i] &= digitMask
	}
}

// compareKernels runs every kernel of the ring modulo 2^n+1 on tier. The unmapped
// page is after the operands if atEnd is true, and else before them.
func compareKernels(t *testing.T, n int, tier cpu.Tier, atEnd bool) {
	rng := limbtest.NewRand(uint64(n))
	assembly := newLayout(n, tier)
	twin := assembly
	twin.tier = cpu.Generic
	alloc := func(buffer func(words int) []uint64) operands {
		return operands{
			x:     limbtest.Fill(maxFused, func() []uint64 { return buffer(twin.words) }),
			limbs: buffer(n/64 + 2),
		}
	}
	got := alloc(func(words int) []uint64 { return limbtest.Guarded(t, make([]uint64, words), atEnd) })
	want := alloc(func(words int) []uint64 { return make([]uint64, words) })
	gotAll, wantAll := got.memory(), want.memory()

	const largest = int64(maxBound) << boundBits
	edges := []int64{0, -1, 1, digitMask, largest, -largest}
	for name, kernel := range kernels {
		for range max(1, min(4, 1<<17/n)) {
			for c, words := range wantAll {
				for i := range words {
					words[i] = uint64(int64(rng.Uint64()) >> 3)
					if rng.IntN(2) == 0 {
						words[i] = uint64(edges[rng.IntN(len(edges))])
					}
				}
				copy(gotAll[c], words)
			}
			want.count = rng.IntN(2 * n)
			want.tw = twin.twiddle(want.count)
			got.tw, got.count = want.tw, want.count
			kernel(&assembly, &got)
			kernel(&twin, &want)
			if name == "shift" || name == "inverseButterfly" {
				for _, o := range []*operands{&got, &want} {
					passCarries(&twin, o.x[0])
					passCarries(&twin, o.x[1])
				}
			}
			sameMemory := slices.EqualFunc(gotAll, wantAll, slices.Equal)
			if !sameMemory || got.left != want.left || got.count != want.count {
				t.Fatalf("%s differs from its twin, with the twiddle %+v", name, want.tw)
			}
		}
	}
}
