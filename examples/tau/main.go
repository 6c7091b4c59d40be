// Command tau prints Ramanujan's τ(k) for k from 1 to n.
//
//	go run ./examples/tau 1000000
package main

import (
	"math/big"

	"github.com/limbfft/limbfft/examples/internal/argument"
	"github.com/limbfft/limbfft/examples/internal/table"
	"github.com/limbfft/limbfft/series"
)

func main() {
	values, err := tau(argument.Number("tau n", 1))
	table.Print(1, values, err)
}

// tau returns τ(1) to τ(n), the coefficients of Π (1 − x^k)^24. By Jacobi's
// identity the cube of that product is Σ (−1)^k·(2k+1)·x^(k(k+1)/2).
func tau(n int) ([]*big.Int, error) {
	cube := make([]*big.Int, n)
	for k, degree := 0, 0; degree < n; k, degree = k+1, degree+k+1 {
		cube[degree] = big.NewInt(int64((1 - 2*(k%2)) * (2*k + 1)))
	}
	return series.Pow(cube, 8, n)
}
