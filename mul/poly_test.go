package mul_test

import (
	"fmt"
	"math/big"
	"slices"
	"testing"

	"github.com/limbfft/limbfft/internal/limbtest"
	"github.com/limbfft/limbfft/mul"
)

var polyAlgorithms = []mul.Algorithm{mul.Auto, mul.Schoolbook, mul.Kronecker, mul.SchonhageStrassen, mul.NTT}

func must[T any](result T, err error) T {
	if err != nil {
		panic(err)
	}
	return result
}

// checkPoly compares every algorithm's f·g with want.
func checkPoly(t *testing.T, f, g, want []*big.Int) {
	t.Helper()
	limbtest.EqualPolys(t, mul.Poly(f, g), want, "the function")
	for _, algorithm := range polyAlgorithms {
		if algorithm == mul.Schoolbook && len(f)*len(g) > 5000 {
			continue
		}
		h := must(mul.Multiplier{Algorithm: algorithm, Threads: 3}.Poly(t.Context(), f, g))
		limbtest.EqualPolys(t, h, want, fmt.Sprintf("%v, %d × %d", algorithm, len(f), len(g)))
	}
}

func checkDefinition(t *testing.T, f, g []*big.Int) {
	t.Helper()
	checkPoly(t, f, g, limbtest.Product(f, g))
}

func TestPolyEveryShortLength(t *testing.T) {
	limbtest.Tiers(t, func(t *testing.T) {
		rng := limbtest.NewRand(1)
		for a := range 20 {
			for b := range 20 {
				checkDefinition(t, rng.Poly(a, rng.IntN(200)), rng.Poly(b, rng.IntN(200)))
			}
		}
	})
}

func TestPolyRandomShapes(t *testing.T) {
	limbtest.Tiers(t, func(t *testing.T) {
		rng := limbtest.NewRand(2)
		for range limbtest.Rounds(120) {
			scale := rng.IntN(10)
			operand := func() []*big.Int { return rng.Poly(1+rng.IntN(1<<scale), 1+rng.IntN(1<<rng.IntN(17-scale))) }
			f := operand()
			checkDefinition(t, f, operand())
			checkDefinition(t, f, f)
		}
	})
}

// constant returns n copies of c.
func constant(n int, c *big.Int) []*big.Int { return slices.Repeat([]*big.Int{c}, n) }

// constantProduct returns the product of a copies of x and b copies of y.
func constantProduct(a, b int, x, y *big.Int) []*big.Int {
	h, xy := make([]*big.Int, a+b-1), new(big.Int).Mul(x, y)
	for k := range h {
		h[k] = new(big.Int).Mul(xy, big.NewInt(int64(min(k+1, a, b, len(h)-k))))
	}
	return h
}

// With all coefficients ±(2^b − 1), the product reaches the edge of the ring,
// where a sign is easily misread.
func TestPolyLargestCoefficients(t *testing.T) {
	limbtest.Long(t)
	limbtest.Tiers(t, func(t *testing.T) {
		for _, span := range [][2]int{{1, 200}, {570, 590}, {1015, 1030}, {2040, 2052}, {8186, 8194}} {
			for b := span[0]; b <= span[1]; b++ {
				for _, n := range []int{1, 8, 63} {
					x, y := limbtest.Pow2(b, -1), limbtest.Pow2(b+n%2, -1)
					for range 3 {
						checkPoly(t, constant(n, x), constant(n+1, y), constantProduct(n, n+1, x, y))
						x, y = new(big.Int).Neg(y), x
					}
				}
			}
		}
	})
}

// Single bits and −1 lead the transforms to the residue 2^N.
func TestPolyEdgeResidues(t *testing.T) {
	limbtest.Tiers(t, func(t *testing.T) {
		rng := limbtest.NewRand(3)
		for _, bits := range []int{31, 64, 1020, 4090} {
			for range 12 {
				f := make([]*big.Int, 1+rng.IntN(70))
				f[rng.IntN(len(f))] = big.NewInt(-1)
				g := limbtest.Fill(1+rng.IntN(70), func() *big.Int { return rng.Signed(limbtest.Pow2(rng.IntN(2*bits), 0)) })
				checkDefinition(t, f, g)
				near := []*big.Int{limbtest.Pow2(bits, -rng.Int64N(4))}
				checkDefinition(t, near, near)
			}
		}
	})
}

func TestPolyUnequalLengths(t *testing.T) {
	limbtest.Tiers(t, func(t *testing.T) {
		rng := limbtest.NewRand(4)
		long, sparse := rng.Poly(3000, 150), make([]*big.Int, 3000)
		for range 5 {
			sparse[rng.IntN(len(sparse))] = rng.Signed(rng.Uniform(150))
		}
		for _, n := range []int{1, 2, 35} {
			for _, g := range [][]*big.Int{long, sparse, make([]*big.Int, 100)} {
				f := rng.Poly(n, 90)
				want := limbtest.Product(f, g)
				checkPoly(t, f, g, want)
				checkPoly(t, g, f, want)
			}
		}
	})
}

// Long products are checked by the binomial theorem.
func TestPolyBinomials(t *testing.T) {
	limbtest.Long(t)
	row := func(n int64) []*big.Int { // (1 − x)^n
		f := []*big.Int{big.NewInt(1)}
		for k := range n {
			c := new(big.Int).Mul(f[k], big.NewInt(k-n))
			f = append(f, c.Quo(c, big.NewInt(k+1)))
		}
		return f
	}
	limbtest.Tiers(t, func(t *testing.T) {
		for _, n := range [][2]int64{{1023, 1024}, {1024, 1025}, {2900, 1300}} {
			checkPoly(t, row(n[0]), row(n[1]), row(n[0]+n[1]))
		}
		f := row(2100)
		checkPoly(t, f, f, row(4200))
	})
}

func TestPolyOverlappingInputs(t *testing.T) {
	f := limbtest.NewRand(5).Poly(90, 300)
	before := limbtest.Product(f, []*big.Int{big.NewInt(1)})
	checkDefinition(t, f, f[:89])
	checkDefinition(t, f[:40], f)
	checkDefinition(t, f[1:], f[:89])
	checkDefinition(t, f, before)
	limbtest.EqualPolys(t, limbtest.Product(f, []*big.Int{big.NewInt(1)}), before, "the input afterwards")
}

func TestPolyResultsShareNothing(t *testing.T) {
	rng := limbtest.NewRand(6)
	for _, algorithm := range polyAlgorithms {
		for _, g := range [][]*big.Int{{big.NewInt(1)}, {nil}, rng.Poly(30, 100)} {
			f := rng.Poly(40, 200)
			want := limbtest.Product(f, g)
			h, err := mul.Multiplier{Algorithm: algorithm}.Poly(t.Context(), f, g)
			if err != nil {
				t.Fatal(err)
			}
			// Overwrite all the memory of each coefficient in turn.
			for i, c := range h {
				limbtest.EqualInts(t, c, want[i], "a coefficient after its neighbours changed")
				words := c.Bits()
				for k := range words[:cap(words)] {
					words[:cap(words)][k] = 12345
				}
				c.SetInt64(-7)
			}
			limbtest.EqualPolys(t, limbtest.Product(f, g), want, "the inputs after the result changed")
		}
	}
}

func TestShortPolyResultsShareNothing(t *testing.T) {
	f, g := limbtest.Ints([]int64{1, 0, 3}), limbtest.Ints([]int64{4, 5})
	h := mul.Poly(f, g)
	h[0].Lsh(h[0], 200)
	h[1].Mul(h[0], h[0])
	limbtest.EqualPolys(t, h[2:], limbtest.Ints([]int64{12, 15}), "the neighbours of coefficients that grew")
}

// Every number of primes, with coefficients of the most bits that it allows.
func TestPolyEveryPrimeCount(t *testing.T) {
	limbtest.Long(t)
	limbtest.Tiers(t, func(t *testing.T) {
		const n = 127
		for bits := 2; bits <= 1180; bits++ {
			x, y := limbtest.Pow2(bits/2, -1), limbtest.Pow2(bits-bits/2, -1)
			if bits%3 == 0 {
				x.Neg(x)
			}
			h := must(mul.Multiplier{Algorithm: mul.NTT}.Poly(t.Context(), constant(n, x), constant(n+1, y)))
			limbtest.EqualPolys(t, h, constantProduct(n, n+1, x, y), fmt.Sprint(bits, " bits"))
		}
	})
}

func TestPolyUnevenCoefficients(t *testing.T) {
	rng := limbtest.NewRand(7)
	uneven := func(n int) []*big.Int {
		f := rng.Poly(n, rng.Size(7))
		for range rng.IntN(4) { // gaps
			start := rng.IntN(n)
			clear(f[start:min(n, start+rng.Size(11))])
		}
		for range rng.IntN(5) {
			f[rng.IntN(n)] = rng.Signed(rng.Awkward(rng.Size(16)))
		}
		return f
	}
	for range limbtest.Rounds(40) {
		f, g := uneven(rng.Size(11)), uneven(rng.Size(8))
		want := limbtest.Product(f, g)
		checkPoly(t, f, g, want)
		lo := rng.IntN(len(want))
		hi := lo + rng.IntN(len(want))
		limbtest.EqualPolys(t, mul.PolyRange(g, f, lo, hi), limbtest.Range(want, lo, hi), "a range")
		checkDefinition(t, g, g)
	}
}

func TestPolyModBig(t *testing.T) { limbtest.Tiers(t, testPolyModBig) }

func testPolyModBig(t *testing.T) {
	rng := limbtest.NewRand(9)
	for i := range limbtest.Rounds(100) {
		m := rng.Awkward(rng.Size(12) + 20_000*(i%25/24))
		m.Add(m, big.NewInt(1))
		f, g := rng.Poly(rng.Size(7), rng.Size(12)), rng.Poly(rng.Size(7), m.BitLen())
		want := limbtest.Reduce(limbtest.Product(f, g), m)
		lo, hi := someRange(rng, len(f), len(g))
		limbtest.EqualPolys(t, mul.PolyModBigRange(f, g, m, lo, hi), limbtest.Range(want, lo, hi), "a range")
		for _, algorithm := range polyAlgorithms {
			limbtest.EqualPolys(t, must(mul.Multiplier{Algorithm: algorithm}.PolyModBig(t.Context(), f, g, m)), want, algorithm.String())
		}
	}
	h := mul.PolyModBig(limbtest.Ints([]int64{-8, 60}), limbtest.Ints([]int64{1}), big.NewInt(59))
	limbtest.EqualPolys(t, h, limbtest.Ints([]int64{51, 1}), "unreduced coefficients")
}
