package poly_test

import (
	"context"
	"fmt"
	"log"
	"math/big"

	"github.com/limbfft/limbfft/poly"
)

func ExampleRing_Add() {
	r := poly.Mod(7)
	fmt.Println(r.Add([]uint64{1, 3}, []uint64{2, 4}), r.Sub([]uint64{1}, []uint64{2, 4}))
	// Output: [3] [6 3]
}

func ExampleRing_Mul() {
	fmt.Println(poly.Mod(4).Mul(context.Background(), []uint64{1, 2}, []uint64{1, 2}))
	// Output: [1] <nil>
}

func ExampleRing_QuoRem() {
	f := []*big.Int{big.NewInt(1), nil, big.NewInt(4)} // 4x² + 1
	g := []*big.Int{big.NewInt(1), big.NewInt(2)}
	fmt.Println(poly.Z().QuoRem(context.Background(), f, g))
	// Output: [-1 2] [2] <nil>
}

func ExampleRing_GCD() {
	// x² − 1 and (x + 1)², modulo 7
	fmt.Println(poly.Mod(7).GCD(context.Background(), []uint64{6, 0, 1}, []uint64{1, 2, 1}))
	// Output: [1 1] <nil>
}

func ExampleRing_ExtendedGCD() {
	// 1 = 4·(x² + 1) + (3 + 3x)·(x − 1) modulo 7
	fmt.Println(poly.Mod(7).ExtendedGCD(context.Background(), []uint64{1, 0, 1}, []uint64{6, 1}))
	// Output: [1] [4] [3 3] <nil>
}

func ExampleRing_Fraction() {
	// The Fibonacci numbers are the series of −x/(x² + x − 1).
	fibonacci, order := []uint64{0, 1, 1, 2, 3, 5}, []uint64{6: 1}
	fmt.Println(poly.Mod(101).Fraction(context.Background(), fibonacci, order, 3))
	// Output: [0 100] [100 1 1] <nil>
}

func ExampleRing_Eval() {
	fmt.Println(poly.Mod(101).Eval(context.Background(), []uint64{1, 0, 1}, []uint64{1, 2, 10}))
	// Output: [2 5 0] <nil>
}

func ExampleRing_Interpolate() {
	fmt.Println(poly.Mod(101).Interpolate(context.Background(), []uint64{1, 2, 10}, []uint64{2, 5, 0}))
	// Output: [1 0 1] <nil>
}

func ExampleRing_Shift() {
	fmt.Println(poly.Mod(101).Shift(context.Background(), []uint64{0, 0, 0, 1}, 2))
	// Output: [8 12 6 1] <nil>
}

func ExampleRing_Log() {
	// x − x²/2 + x³/3, modulo 7
	fmt.Println(poly.Mod(7).Log(context.Background(), []uint64{1, 1}, 4))
	// Output: [0 1 3 5] <nil>
}

func ExampleRing_Exp() {
	// 1 + x + x²/2 + x³/6, modulo 7
	fmt.Println(poly.Mod(7).Exp(context.Background(), []uint64{0, 1}, 4))
	// Output: [1 1 4 6] <nil>
}

func ExampleQuotient() {
	// The field of AES: modulo 2 and x⁸ + x⁴ + x³ + x + 1.
	ctx := context.Background()
	field, err := poly.Mod(2).Quotient(ctx, []uint64{1, 1, 0, 1, 1, 0, 0, 0, 1})
	if err != nil {
		log.Fatal(err)
	}
	f := []uint64{1, 1, 0, 0, 1, 0, 1} // 0x53, whose inverse is 0xca
	inverse, _ := field.Inverse(ctx, f)
	fmt.Println(inverse)
	fmt.Println(field.Pow(ctx, f, big.NewInt(254)))
	fmt.Println(field.Mul(ctx, f, inverse))
	fmt.Println(field.Reduce(ctx, []uint64{8: 1}))

	// Output:
	// [0 1 0 1 0 0 1 1]
	// [0 1 0 1 0 0 1 1] <nil>
	// [1] <nil>
	// [1 1 0 1 1] <nil>
}
