// Command fibonacci prints the Fibonacci number F(n) in decimal.
//
//	go run ./examples/fibonacci 10000000
package main

import (
	"fmt"
	"math/big"
	"math/bits"

	"github.com/limbfft/limbfft/bigint"
	"github.com/limbfft/limbfft/examples/internal/argument"
	"github.com/limbfft/limbfft/mul"
)

func main() { fmt.Println(bigint.Text(fibonacci(argument.Number("fibonacci n", 0)), 10)) }

// fibonacci doubles k with two squares:
//
//	F(2k−1) = F(k)² + F(k−1)²
//	F(2k+1) = 4·F(k)² − F(k−1)² + 2·(−1)^k
func fibonacci(n int) *big.Int {
	previous, current := big.NewInt(1), big.NewInt(0) // F(k−1) and F(k), for k = 0
	for bit := bits.Len(uint(n)) - 1; bit >= 0; bit-- {
		mul.Int(previous, previous, previous)
		mul.Int(current, current, current)
		k := n >> (bit + 1)
		next := new(big.Int).Lsh(current, 2)
		next.Sub(next, previous).Add(next, big.NewInt(int64(2-4*(k%2))))
		previous.Add(previous, current)
		current.Sub(next, previous)
		if n>>bit%2 == 1 {
			previous, current = current, next
		}
	}
	return current
}
