package mul_test

import (
	"errors"
	"fmt"
	"math"
	"math/big"
	"slices"
	"testing"

	"github.com/limbfft/limbfft/internal/base/coeff"
	"github.com/limbfft/limbfft/internal/limbtest"
	"github.com/limbfft/limbfft/mul"
)

// packed returns f at its least width, or at times a far greater one.
func packed(rng limbtest.Rand, f []*big.Int) mul.Packed {
	width := limbtest.SignedWidth(f) + rng.IntN(2)*rng.Size(4)
	return mul.Packed{Limbs: limbtest.Pack(f, width), Width: width}
}

func unpacked(f mul.Packed) []*big.Int { return limbtest.Unpack(f.Limbs, f.Width) }

// someMultiplier returns one with any algorithm for Z[x], and at times little memory.
func someMultiplier(rng limbtest.Rand) mul.Multiplier {
	m := mul.Multiplier{Algorithm: polyAlgorithms[rng.IntN(len(polyAlgorithms))], Threads: rng.IntN(3)}
	if rng.IntN(4) == 0 {
		m.MaxMemory = 700_000
	}
	return m
}

// somePolys returns operands that are dense, sparse, uneven or the same.
func somePolys(rng limbtest.Rand) (f, g []*big.Int) {
	scale := 1 + rng.IntN(9)
	f, g = rng.Poly(rng.Size(scale), rng.Size(13-scale)), rng.Poly(rng.Size(scale), rng.Size(13-scale))
	switch rng.IntN(6) {
	case 0:
		f[rng.IntN(len(f))] = rng.Signed(rng.Uniform(20_000))
	case 1, 2:
		f, g = withZeros(rng, f, g)
	case 3:
		g = f
	}
	return f, g
}

func TestPack(t *testing.T) {
	lowest := new(big.Int).Neg(limbtest.Pow2(127, 0))
	for _, c := range []struct {
		f    []*big.Int
		want mul.Packed
	}{
		{nil, mul.Packed{Width: 1}},
		{[]*big.Int{nil, big.NewInt(-2)}, mul.Packed{Limbs: []uint64{0, 1<<64 - 2}, Width: 1}},
		{[]*big.Int{big.NewInt(math.MinInt64)}, mul.Packed{Limbs: []uint64{1 << 63}, Width: 1}},
		{[]*big.Int{limbtest.Pow2(63, 0)}, mul.Packed{Limbs: []uint64{1 << 63, 0}, Width: 2}},
		{[]*big.Int{lowest, big.NewInt(-1)}, mul.Packed{Limbs: []uint64{0, 1 << 63, 1<<64 - 1, 1<<64 - 1}, Width: 2}},
		{[]*big.Int{new(big.Int).Not(limbtest.Pow2(63, 0))}, mul.Packed{Limbs: []uint64{1<<63 - 1, 1<<64 - 1}, Width: 2}},
	} {
		got := mul.Pack(c.f)
		if got.Width != c.want.Width || !slices.Equal(got.Limbs, c.want.Limbs) || got.Len() != len(c.f) {
			t.Errorf("%v: got %x, want %x", c.f, got, c.want)
		}
		limbtest.EqualPolys(t, got.Unpack(), limbtest.Range(c.f, 0, len(c.f)), "unpacked")
	}
	var empty mul.Packed
	if h := mul.PolyLimbs(nil, empty, mul.Pack([]*big.Int{lowest})); empty.Len() != 0 || empty.Unpack() != nil || h.Len() != 0 {
		t.Errorf("the zero Packed is not empty, or its product %v is not", h)
	}
}

func TestPolyLimbs(t *testing.T) {
	limbtest.Tiers(t, func(t *testing.T) {
		rng := limbtest.NewRand(1)
		for i := range limbtest.Rounds(200) {
			f, g := somePolys(rng)
			m, x, y, want := someMultiplier(rng), packed(rng, f), packed(rng, g), limbtest.Product(f, g)

			largest := big.NewInt(int64(min(len(f), len(g))))
			largest.Mul(largest, limbtest.Pow2(int(coeff.ShapeOf(f).Bits), -1))
			largest.Mul(largest, limbtest.Pow2(int(coeff.ShapeOf(g).Bits), -1))
			width := largest.BitLen()/64 + 1

			for name, place := range wordPlacements[uint64](rng) {
				dst, a, b := place(len(want)*width, x.Limbs, y.Limbs)
				h := must(m.PolyLimbs(t.Context(), dst, mul.Packed{Limbs: a, Width: x.Width}, mul.Packed{Limbs: b, Width: y.Width}))
				if h.Width != width || m.MaxMemory == 0 && cap(dst) >= len(h.Limbs) && &h.Limbs[0] != &dst[:1][0] {
					t.Fatalf("%d into %s: the width is %d for %d, or the result is not in dst", i, name, h.Width, width)
				}
				limbtest.EqualWords(t, h.Limbs, limbtest.Pack(want, width), fmt.Sprint(i, " into ", name))
			}

			lo := rng.IntN(len(want) + 2)
			hi := lo + rng.IntN(len(want)+2)
			h := must(m.PolyLimbsRange(t.Context(), limbtest.Fill((hi-lo)*width, rng.Uint64), x, y, lo, hi))
			limbtest.EqualPolys(t, unpacked(h), limbtest.Range(want, lo, hi), fmt.Sprint(i, ", a range"))
		}
	})
}

// Every coefficient is the most negative of its width, or at an end of what its bits allow.
func TestPolyLimbsAtTheExtremes(t *testing.T) {
	limbtest.Tiers(t, func(t *testing.T) {
		for bits := 1; bits <= 200; bits++ {
			n := []int{1, 2, 8, 64, 130}[bits%5]
			lowest := slices.Repeat([]*big.Int{new(big.Int).Neg(limbtest.Pow2(bits, 0))}, n)
			highest := slices.Repeat([]*big.Int{limbtest.Pow2(bits, -1)}, n)
			for _, operands := range [][2][]*big.Int{{lowest, lowest}, {lowest, highest}, {highest, highest}} {
				f, g := operands[0], operands[1]
				want := limbtest.Product(f, g)
				for _, algorithm := range polyAlgorithms {
					h := must(mul.Multiplier{Algorithm: algorithm}.PolyLimbs(t.Context(), nil, mul.Pack(f), mul.Pack(g)))
					limbtest.EqualPolys(t, unpacked(h), want, fmt.Sprint(bits, " bits by ", algorithm))
				}
			}
		}
	})
}

func TestPolyModLimbs(t *testing.T) {
	limbtest.Tiers(t, func(t *testing.T) {
		rng := limbtest.NewRand(2)
		for i := range limbtest.Rounds(200) {
			scale := 1 + i%8
			mod := rng.Awkward(rng.Size(16 - scale))
			mod.Add(mod, big.NewInt(1))
			width := (mod.BitLen()+63)/64 + rng.IntN(2)*rng.IntN(4)
			operand := func() []*big.Int {
				f := rng.Poly(rng.Size(scale), 64*width)
				return limbtest.Reduce(f, []*big.Int{mod, limbtest.Pow2(64*width, 0)}[rng.IntN(2)])
			}
			f, g := operand(), operand()
			if i%5 == 0 {
				f, g = withZeros(rng, f, g)
			}
			m, limbs := someMultiplier(rng), limbtest.Pack([]*big.Int{mod}, width)
			x, y, want := limbtest.Pack(f, width), limbtest.Pack(g, width), limbtest.Reduce(limbtest.Product(f, g), mod)

			for name, place := range wordPlacements[uint64](rng) {
				dst, a, b := place(len(want)*width, x, y)
				limbtest.EqualWords(t, must(m.PolyModLimbs(t.Context(), dst, a, b, limbs)), limbtest.Pack(want, width), fmt.Sprint(i, " into ", name))
			}
			dst := append(make([]uint64, 0, len(want)*width), limbs...)
			limbtest.EqualWords(t, mul.PolyModLimbs(dst, x, y, dst), limbtest.Pack(want, width), fmt.Sprint(i, " into the modulus"))

			lo := rng.IntN(len(want) + 2)
			hi := lo + rng.IntN(len(want)+2)
			h := must(m.PolyModLimbsRange(t.Context(), dst, x, y, limbs, lo, hi))
			limbtest.EqualWords(t, h, limbtest.Pack(limbtest.Range(want, lo, hi), width), fmt.Sprint(i, ", a range"))
		}
	})
}

// The tables of a modulus are remembered, so they must not follow the caller's limbs.
func TestModulusMayChangeBetweenCalls(t *testing.T) {
	rng := limbtest.NewRand(3)
	f, g := rng.UniformPoly(200, 256), rng.UniformPoly(200, 256)
	m := limbtest.Fill(4, rng.Uint64)
	for range 12 {
		m[0] ^= uint64(rng.IntN(8))
		want := limbtest.Reduce(limbtest.Product(f, g), limbtest.UnpackNaturals(m, 4)[0])
		limbtest.EqualWords(t, mul.PolyModLimbs(nil, limbtest.Pack(f, 4), limbtest.Pack(g, 4), m), limbtest.Pack(want, 4), "the product")
	}
}

func TestIntLimbs(t *testing.T) {
	limbtest.Tiers(t, func(t *testing.T) {
		rng := limbtest.NewRand(4)
		for i := range limbtest.Rounds(200) {
			operand := func() (*big.Int, []uint64) {
				x := rng.Awkward(rng.Size(1+i%18) - 1)
				x.Lsh(x, uint(rng.IntN(2)*rng.Size(10)))
				return x, limbtest.Pack([]*big.Int{x}, (x.BitLen()+63)/64+rng.IntN(2)*rng.Size(4))
			}
			x, a := operand()
			y, b := operand()
			want := limbtest.Pack([]*big.Int{new(big.Int).Mul(x, y)}, len(a)+len(b))
			m := mul.Multiplier{Algorithm: intAlgorithms[i%len(intAlgorithms)]}
			for name, place := range wordPlacements[uint64](rng) {
				n := max(1, len(want))
				limbtest.EqualWords(t, mul.IntLimbs(place(n, a, b)), want, fmt.Sprint(i, " into ", name))
				dst, a, b := place(n, a, b)
				limbtest.EqualWords(t, must(m.IntLimbs(t.Context(), dst, a, b)), want, fmt.Sprint(i, " by a method into ", name))
			}
		}
	})
}

func TestLimbsRefuseBadArguments(t *testing.T) {
	one, three := []uint64{1}, []uint64{1, 2, 3}
	good := mul.Packed{Limbs: one, Width: 1}
	for name, c := range map[string]struct {
		want error
		call func()
	}{
		"no width":         {mul.ErrArgument, func() { mul.PolyLimbs(nil, good, mul.Packed{Limbs: one}) }},
		"a negative width": {mul.ErrArgument, func() { mul.PolyLimbs(nil, mul.Packed{Limbs: one, Width: -1}, mul.Packed{}) }},
		"a ragged operand": {mul.ErrArgument, func() { mul.PolyLimbs(nil, mul.Packed{Limbs: three, Width: 2}, good) }},
		"a ragged Unpack":  {mul.ErrArgument, func() { mul.Packed{Limbs: three, Width: 2}.Unpack() }},
		"a bad range":      {mul.ErrArgument, func() { mul.PolyLimbsRange(nil, good, good, 2, 1) }},
		"a huge range":     {mul.ErrTooLarge, func() { mul.PolyLimbsRange(nil, good, good, 0, math.MaxInt) }},
		"a huge residue":   {mul.ErrTooLarge, func() { mul.PolyModLimbsRange(nil, three, three, three, 0, math.MaxInt/2) }},
		"ragged residues":  {mul.ErrArgument, func() { mul.PolyModLimbs(nil, three[:2], three, three[:2]) }},
		"no modulus":       {mul.ErrArgument, func() { mul.PolyModLimbs(nil, one, one, nil) }},
		"a zero modulus":   {mul.ErrArgument, func() { mul.PolyModLimbs(nil, nil, nil, []uint64{0, 0}) }},
		"the same":         {mul.ErrModulus, func() { mul.PolyModLimbs(nil, one, one, []uint64{0}) }},
	} {
		if err := limbtest.Panics[error](t, c.call); !errors.Is(err, c.want) {
			t.Errorf("%s: got %v, want %v", name, err, c.want)
		}
	}
}

func TestLimbsAllocateNothing(t *testing.T) {
	check := allocationCheck(t)
	rng := limbtest.NewRand(5)
	for _, lens := range [][2]int{{1, 1}, {3, 5}, {20, 30}, {70, 70}, {300, 200}, {3000, 3000}, {40_000, 7}, {40_000, 300}, {70_000, 66_000}} {
		var h []uint64
		x, y := limbtest.Fill(lens[0], rng.Uint64), limbtest.Fill(lens[1], rng.Uint64)
		check(fmt.Sprint(lens, " limbs"), func() { h = mul.IntLimbs(h, x, y) })
		check(fmt.Sprint(lens, " limbs in place"), func() { h = mul.IntLimbs(h, h[:copy(h, x)], y) })

		for _, size := range []int{8, 30, 64, 128, 254, 1500, 9000, 16_384} {
			if size*lens[0] > 20e6 {
				continue
			}
			what := fmt.Sprint(lens, " of ", size, " bits")
			f, g := rng.UniformPoly(lens[0], size), rng.UniformPoly(lens[1], size)
			a, b := mul.Pack(f), mul.Pack(g)
			check(what, func() { h = mul.PolyLimbs(h, a, b).Limbs })

			width := (size + 63) / 64
			x, y, m := limbtest.Pack(f, width), limbtest.Pack(g, width), limbtest.Pack([]*big.Int{limbtest.Pow2(size, -1)}, width)
			check(what+", reduced", func() { h = mul.PolyModLimbs(h, x, y, m) })

			if lens[0] > 7 && lens[0] <= 3000 && size <= 1500 {
				sparse, uneven := make([]*big.Int, len(f)), slices.Clone(f)
				sparse[0], sparse[7], sparse[len(f)-1], uneven[7] = f[0], f[1], f[2], rng.Uniform(30*size)
				for name, f := range map[string]mul.Packed{", sparse": mul.Pack(sparse), ", uneven": mul.Pack(uneven)} {
					check(what+name, func() { h = mul.PolyLimbs(h, f, b).Limbs })
				}
			}
		}
	}
}
