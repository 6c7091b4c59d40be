package bigfft_test

import (
	"errors"
	"fmt"
	"math/big"
	"strings"
	"testing"

	"github.com/limbfft/limbfft/bigfft"
	"github.com/limbfft/limbfft/bigint"
	"github.com/limbfft/limbfft/internal/limbtest"
)

func Example() {
	x := bigfft.FromDecimalString("111111111111111111111")
	fmt.Println(bigfft.Mul(x, x))
	// Output: 12345679012345679012320987654320987654321
}

func TestAgainstMathBig(t *testing.T) {
	rng := limbtest.NewRand(1)
	for _, bits := range []int{0, 1, 64, 5000, 300_000} {
		x, y := rng.Signed(rng.Awkward(bits)), rng.Signed(rng.Uniform(bits))
		limbtest.EqualInts(t, bigfft.Mul(x, y), new(big.Int).Mul(x, y), "Mul")
		limbtest.EqualInts(t, bigfft.FromDecimalString(y.String()), y, "FromDecimalString")
	}
}

func TestBadDecimalPanics(t *testing.T) {
	long := strings.Repeat("7", 5000)
	offsets := map[string]int{"": 0, "12a": 2, "1_0": 1, "0x1": 1, long + "-" + long: 5000, long + "\n": 5000}
	for s, offset := range offsets {
		var syntax *bigint.SyntaxError
		err := limbtest.Panics[error](t, func() { bigfft.FromDecimalString(s) })
		if !errors.As(err, &syntax) || syntax.Offset != offset {
			t.Errorf("%.20q: got %v, want an error at offset %d", s, err, offset)
		}
	}
}
