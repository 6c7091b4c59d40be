// Command partitions prints the number of partitions p(k) for k from 0 to n.
//
//	go run ./examples/partitions 100000
package main

import (
	"math/big"

	"github.com/limbfft/limbfft/examples/internal/argument"
	"github.com/limbfft/limbfft/examples/internal/table"
	"github.com/limbfft/limbfft/series"
)

func main() {
	values, err := partitions(argument.Number("partitions n", 0))
	table.Print(0, values, err)
}

// partitions returns p(0) to p(n), the coefficients of 1/Π (1 − x^k). By Euler's
// theorem that product is Σ (−1)^k·x^(k(3k−1)/2), over all integers k.
func partitions(n int) ([]*big.Int, error) {
	euler := make([]*big.Int, n+1)
	for k := 0; k*(3*k-1)/2 <= n; k++ {
		sign := big.NewInt(int64(1 - 2*(k%2)))
		euler[k*(3*k-1)/2] = sign
		if degree := k * (3*k + 1) / 2; degree <= n {
			euler[degree] = sign
		}
	}
	return series.Inverse(euler, n+1)
}
