package mul_test

import (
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
