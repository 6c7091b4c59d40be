package tft_test

import (
	"fmt"

	"github.com/limbfft/limbfft/tft"
)

// The integers modulo 12289 have roots of unity of order up to 4096.
const (
	p         = 12289
	generator = 11
)

// A field is cells of integers modulo p. A weight is such an integer too.
type field []int

// pow returns x^e modulo p.
func pow(x, e int) int {
	z := 1
	for ; e > 0; e /= 2 {
		if e%2 == 1 {
			z = z * x % p
		}
		x = x * x % p
	}
	return z
}

// inverse returns 1/x modulo p, by Fermat's little theorem.
func inverse(x int) int { return pow(x, p-2) }

func (field) Twist(zeta, u, L int) int { return zeta * pow(generator, (p-1)/L*u) % p }
func (field) Pow(zeta, e int) int      { return pow(zeta, e) }

func (x field) Add(k, i, j int)      { x[k] = (x[i] + x[j]) % p }
func (x field) Sub(k, i, j int)      { x[k] = (x[i] - x[j] + p) % p }
func (x field) Scale(k, i, zeta int) { x[k] = x[i] * zeta % p }
func (x field) Halve(i int)          { x.Scale(i, i, (p+1)/2) }

func (x field) Butterfly(i, j, zeta int) {
	x[i], x[j] = (x[i]+x[j])%p, (x[i]-x[j]+p)*zeta%p
}

func (x field) InverseButterfly(i, j, zeta int) {
	x.Scale(j, j, inverse(zeta))
	x.Butterfly(i, j, 1)
}

// This multiplies two polynomials over a ring that the caller defines.
func Example() {
	const L, n = 8, 5 // the product has 5 coefficients, so 3 cells are cut off
	x := make(field, 2*L)
	f := tft.Span{Start: 0, Stride: 1, Len: L}
	g := tft.Span{Start: L, Stride: 1, Len: L}
	copy(x[f.Start:], []int{1, 2, 3})
	copy(x[g.Start:], []int{4, 5, 6})

	t := tft.New(x, tft.Square)
	t.Forward(f, 1, 3, n)
	t.Forward(g, 1, 3, n)
	for i := range n {
		x[f.Cell(i)] = x[f.Cell(i)] * x[g.Cell(i)] % p
	}
	t.Inverse(f, 1, n, n, false)
	for i := range n {
		x.Scale(i, i, inverse(L))
	}
	fmt.Println(x[:n])
	// Output: [4 13 28 27 18]
}
