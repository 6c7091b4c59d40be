// Command erasure encodes n symbols by a Reed–Solomon code of twice the length. It loses a quarter of
// them and spoils an eighth, all at random, and recovers the message from what is left.
//
//	go run ./examples/erasure 100000
package main

import (
	"context"
	"errors"
	"fmt"
	"log"
	"math/rand/v2"
	"slices"

	"github.com/limbfft/limbfft/examples/internal/argument"
	"github.com/limbfft/limbfft/mul"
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

	lost, spoilt := n/2, n/4
	received := map[int]uint64{}
	for i, place := range rand.Perm(2 * n)[lost:] {
		received[place] = codeword[place]
		if i < spoilt {
			received[place] += 1 + rand.Uint64N(prime-1)
		}
	}

	recovered, err := decode(ctx, received, n)
	if err != nil || !slices.Equal(recovered, message) {
		log.Fatal("the message was not recovered: ", err)
	}
	fmt.Printf("recovered %d symbols after losing %d of %d, and with %d wrong\n", n, lost, 2*n, spoilt)
}

// encode returns the values at 0, 1, 2 and so on of the polynomial with the message for its coefficients.
func encode(ctx context.Context, message []uint64, length int) ([]uint64, error) {
	places := make([]uint64, length)
	for i := range places {
		places[i] = uint64(i)
	}
	return field.Eval(ctx, message, places)
}

// decode returns the message of n symbols, from n or more of the codeword's, by their places. For every
// two that have come beyond n, one may be wrong. This is Shuhong Gao's decoder.
func decode(ctx context.Context, received map[int]uint64, n int) ([]uint64, error) {
	if len(received) < n {
		return nil, fmt.Errorf("only %d symbols came, and the message has %d", len(received), n)
	}
	var places, symbols []uint64
	var factors [][]uint64
	for place, symbol := range received {
		places = append(places, uint64(place))
		symbols = append(symbols, symbol)
		factors = append(factors, []uint64{prime - uint64(place), 1})
	}
	fit, err := field.Interpolate(ctx, places, symbols)
	if err != nil {
		return nil, err
	}

	// If the roots of locator are the wrong places, then locator·fit and locator·message agree at every place.
	wrong := (len(received) - n) / 2
	product, locator, err := field.Fraction(ctx, fit, mul.ProductMod(factors, prime), n+wrong)
	if err != nil {
		return nil, err
	}
	f, rest, err := field.QuoRem(ctx, product, locator)
	if err != nil {
		return nil, err
	}
	if len(rest) > 0 || len(f) > n || len(locator)-1 > wrong {
		return nil, errors.New("too many symbols are wrong")
	}
	message := make([]uint64, n) // as f has no high zeros
	copy(message, f)
	return message, nil
}
