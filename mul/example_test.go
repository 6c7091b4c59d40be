package mul_test

import (
	"context"
	"fmt"
	"math/big"

	"github.com/limbfft/limbfft/mul"
)

func ExamplePoly() {
	f := []*big.Int{big.NewInt(1), big.NewInt(1)}                 // 1 + x
	g := []*big.Int{big.NewInt(1), big.NewInt(-1), big.NewInt(1)} // 1 − x + x²
	fmt.Println(mul.Poly(f, g))
	// Output: [1 0 0 1]
}

func ExamplePolyMod() {
	fmt.Println(mul.PolyMod([]uint64{1, 2, 3}, []uint64{4, 5}, 7))
	// Output: [4 6 1 1]
}

func ExampleInt() {
	x := new(big.Int).Lsh(big.NewInt(3), 1_000_000)
	fmt.Println(mul.Int(x, x, x).BitLen())
	// Output: 2000004
}

func ExamplePrepareMod() {
	g := mul.PrepareMod([]uint64{1, 1}, 10, 3)
	fmt.Println(mul.PolyModPrepared([]uint64{1, 2, 1}, g), mul.PolyModPrepared([]uint64{9, 9}, g))
	// Output: [1 3 3 1] [9 8 9]
}

func ExampleMultiplier() {
	m := mul.Multiplier{Algorithm: mul.Nussbaumer, Threads: 4, MaxMemory: 1 << 30}
	_, err := m.PolyMod(context.Background(), []uint64{1, 2}, []uint64{3, 4}, 10)
	fmt.Println(err)
	// Output: mul: the algorithm does not apply: Nussbaumer divides by 2, so it needs an odd modulus, and 10 is even
}

func ExampleMultiplier_EstimatePolyMod() {
	m := mul.Multiplier{Algorithm: mul.NTT, MaxMemory: 64 << 20}
	e, err := m.EstimatePolyMod(10_000_000, 10_000_000, 1<<61-1)
	fmt.Println(e.Algorithm, e.Blocks > 1, e.Scratch <= m.MaxMemory, e.Result, err)
	// Output: NTT true true 159999992 <nil>
}

func ExamplePolyLimbs() {
	f := mul.Pack([]*big.Int{big.NewInt(-1), big.NewInt(1 << 62)})
	h := mul.PolyLimbs(nil, f, f)
	fmt.Println(h.Width, h.Unpack())
	// Output: 2 [1 -9223372036854775808 21267647932558653966460912964485513216]
}

func ExamplePolyModLimbs() {
	m := []uint64{1, 1}       // 2^64 + 1
	f := []uint64{0, 1, 1, 0} // 2^64 + x, which is x − 1
	fmt.Println(mul.PolyModLimbs(nil, f, f, m))
	// Output: [1 0 18446744073709551615 0 1 0]
}

func ExampleIntLimbs() {
	fmt.Println(mul.IntLimbs(nil, []uint64{1 << 63}, []uint64{6, 1}))
	// Output: [0 9223372036854775811 0]
}
