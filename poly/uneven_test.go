package poly_test

import (
	"math/big"
	"testing"

	"github.com/limbfft/limbfft/internal/limbtest"
	"github.com/limbfft/limbfft/mul"
	"github.com/limbfft/limbfft/poly"
)

// fewTerms returns a polynomial of up to 2^maxLog + 1 terms, of which few are not zero.
func (d draw) fewTerms(maxLog int) ints {
	f := make(ints, d.Size(maxLog)+1)
	for range d.Size(4) {
		f[d.IntN(len(f))] = d.Signed(d.Awkward(d.Size(7)))
	}
	f[len(f)-1] = big.NewInt([]int64{1, -1, 5}[d.IntN(3)])
	return f
}

func TestSparseOperands(t *testing.T) {
	eachRing(t, 9, func(d draw) {
		g := d.fewTerms(d.IntN(9))
		d.QuoRem(d.poly(9), g)
		d.QuoRem(limbtest.Product(d.poly(9), g), g)
		d.Quotient(d.poly(8), d.poly(6), d.fewTerms(6), big.NewInt(2))
		d.Eval(d.fewTerms(9), d.poly(7))
	})
}

func TestUnevenAndRepeatedPoints(t *testing.T) {
	eachRing(t, 4, func(d draw) {
		points := limbtest.Fill(d.Size(7), func() *big.Int { return d.Signed(d.Awkward(d.Size(d.IntN(9)))) })
		d.Eval(d.UniformPoly(25+d.IntN(80), 20), append(points, points[:len(points)/2]...))
	})
}

// These take about as long as with no long coefficient, and so allocate little more. With a prime for
// every 30 bits of it, they would allocate a hundred times as much.
func TestGCDWithOneLongCoefficient(t *testing.T) {
	const terms = 1500
	rng := limbtest.NewRand(1)
	allocated := func(place, bits int, cofactor ints) int64 {
		common := append(rng.UniformPoly(terms, 8), big.NewInt(1))
		common[0] = big.NewInt(1)
		common[place] = new(big.Int).SetBit(rng.Uniform(bits), bits, 1)
		f, g := mul.Poly(common, cofactor), mul.Poly(common, of(3, 1, 2))
		bytes, _ := limbtest.Allocated(func() {
			got, err := poly.Z().GCD(t.Context(), f, g)
			if err != nil {
				t.Fatal(err)
			}
			limbtest.EqualPolys(t, got, common, "the GCD")
		})
		return bytes
	}
	for _, place := range []int{terms / 2, terms} {
		for _, cofactor := range []ints{of(7, -1, 1), of(1, 5, 4)} {
			if short, long := allocated(place, 8, cofactor), allocated(place, 30_000, cofactor); long > 20*short {
				t.Errorf("with a long term %d, it allocates %d bytes, and with none %d", place, long, short)
			}
		}
	}
}

// The GCD of the coefficients is no product of polynomials, so the algorithm need not apply to it.
func TestGCDWithKroneckerForced(t *testing.T) {
	power := func(base int64) *big.Int { return new(big.Int).Exp(big.NewInt(base), big.NewInt(32000), nil) }
	z := poly.Z()
	z.Multiplier.Algorithm = mul.Kronecker
	got, err := z.GCD(t.Context(), ints{power(3), power(5)}, of(1, 1))
	if err != nil {
		t.Fatal(err)
	}
	limbtest.EqualPolys(t, got, of(1), "the GCD")
}
