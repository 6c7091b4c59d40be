// Command erasure encodes n symbols by a Reed–Solomon code of twice the length, loses half of
// them at random, and recovers the message from the rest.
//
//	go run ./examples/erasure 100000
package main

import (
	"context"
	"fmt"
	"log"
	"math/rand/v2"
	"slices"

	"github.com/limbfft/limbfft/examples/internal/argument"
	"github.com/limbfft/limbfft/poly"
)

const prime = 998244353

var field = poly.Mod(prime)

func main() {
	n, ctx := argument.Number("erasure n", 1), context.Background()
	message := make([]uint64, n)
	for i := range message {
		message[i] = rand.Uint64N(prime)
	}
	codeword, err := encode(ctx, message, 2*n)
	if err != nil {
		log.Fatal(err)
	}
	received := map[int]uint64{}
	for _, place := range rand.Perm(2 * n)[:n] {
		received[place] = codeword[place]
	}
	recovered, err := decode(ctx, received, n)
	if err != nil || !slices.Equal(recovered, message) {
		log.Fatal("the message was not recovered: ", err)
	}
	fmt.Printf("recovered %d symbols after losing %d of %d\n", n, n, 2*n)
}

// encode returns the values at 0, 1, 2 and so on of the polynomial with the message for its coefficients.
func encode(ctx context.Context, message []uint64, length int) ([]uint64, error) {
	places := make([]uint64, length)
	for i := range places {
		places[i] = uint64(i)
	}
	return field.Eval(ctx, message, places)
}

// decode returns the message of n symbols, from any n or more of the codeword's, by their places.
func decode(ctx context.Context, received map[int]uint64, n int) ([]uint64, error) {
	if len(received) < n {
		return nil, fmt.Errorf("only %d symbols came, and the message has %d", len(received), n)
	}
	var places, symbols []uint64
	for place, symbol := range received {
		places, symbols = append(places, uint64(place)), append(symbols, symbol)
	}
	f, err := field.Interpolate(ctx, places[:n], symbols[:n])
	message := make([]uint64, n) // as f has no high zeros
	copy(message, f)
	return message, err
}
