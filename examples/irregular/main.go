// Command irregular prints the irregular indices of a prime p: the even k from 2
// to p−3 for which p divides the Bernoulli number B_k.
//
//	go run ./examples/irregular 691
package main

import (
	"fmt"
	"log"
	"math/big"

	"github.com/limbfft/limbfft/examples/internal/argument"
	"github.com/limbfft/limbfft/series"
)

func main() {
	log.SetFlags(0)
	indices, err := irregular(uint64(argument.Number("irregular p", 2)))
	if err != nil {
		log.Fatal(err)
	}
	for _, k := range indices {
		fmt.Println(k)
	}
}

// irregular inverts one series in x², which is half as long as e^x − 1:
//
//	x²/(2·cosh x − 2) = Σ (1 − k)·B_k·x^k/k!
//
// The factor (1 − k)/k! is a unit modulo p, so only the zeros matter.
func irregular(p uint64) (indices []int, err error) {
	if p >= 1<<32 || !new(big.Int).SetUint64(p).ProbablyPrime(0) {
		return nil, fmt.Errorf("%d is not a prime below 2^32", p)
	}
	if p < 5 {
		return nil, nil
	}
	// f[i] is 1/(2i+2)!, up to a constant factor.
	f := make([]uint64, (p-1)/2)
	f[len(f)-1] = 1
	for i := len(f) - 1; i > 0; i-- {
		k := uint64(2*i + 2)
		f[i-1] = f[i] * (k * (k - 1) % p) % p
	}
	g, err := series.InverseMod(f, p, len(f))
	for i, c := range g {
		if c == 0 {
			indices = append(indices, 2*i)
		}
	}
	return indices, err
}
