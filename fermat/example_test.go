package fermat_test

import (
	"fmt"
	"log"
	"math/big"

	"github.com/limbfft/limbfft/fermat"
	"github.com/limbfft/limbfft/tft"
)

func Example() {
	r, err := fermat.NewRing(128)
	if err != nil {
		log.Fatal(err)
	}
	x := r.NewElement()
	r.SetInt(x, big.NewInt(5))
	r.Shift(x, x, 130) // 2^128 is −1, so this multiplies by −4
	fmt.Println(r.SignedInt(nil, x))
	r.Square(x, x)
	fmt.Println(r.Int(nil, x))
	// Output:
	// -20
	// 400
}

// This squares 3 − 2x + x² with a transform of length 8.
func ExampleVector() {
	r, err := fermat.NewRing(64)
	if err != nil {
		log.Fatal(err)
	}
	v := r.NewVector(8)
	for i, c := range []int64{3, -2, 1} {
		r.SetInt(&v.Cells[i], big.NewInt(c))
	}
	t, all := tft.New(v, tft.Square), tft.Span{Stride: 1, Len: 8}
	t.Forward(all, 0, 3, 5)
	for i := range 5 {
		r.Square(&v.Cells[i], &v.Cells[i])
	}
	t.Inverse(all, 0, 5, 5, false)
	for i := range 5 {
		r.Shift(&v.Cells[i], &v.Cells[i], -3)
		fmt.Print(r.SignedInt(nil, &v.Cells[i]), " ")
	}
	// Output: 9 -12 10 -4 1
}
