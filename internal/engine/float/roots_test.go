package float

import (
	"math"
	"math/big"
	"testing"

	"github.com/limbfft/limbfft/internal/limbtest"
)

// A bigComplex is a complex number with parts of 160 bits.
type bigComplex struct{ re, im *big.Float }

func precise(x float64) *big.Float { return new(big.Float).SetPrec(160).SetFloat64(x) }

func (a bigComplex) mul(b bigComplex) bigComplex {
	re, im := precise(0).Mul(a.re, b.re), precise(0).Mul(a.re, b.im)
	return bigComplex{re.Sub(re, precise(0).Mul(a.im, b.im)), im.Add(im, precise(0).Mul(a.im, b.re))}
}

// sqrt returns the point of the unit circle with half the angle of a, taken from 0 to 2π.
func (a bigComplex) sqrt() bigComplex {
	half := func(x *big.Float) *big.Float { return x.Sqrt(x.Abs(x.Quo(x, precise(2)))) }
	z := bigComplex{half(precise(0).Add(precise(1), a.re)), half(precise(0).Sub(precise(1), a.re))}
	if a.im.Sign() < 0 {
		z.re.Neg(z.re)
	}
	return z
}

// unity returns exp(2πi/r), by Newton's iteration for z^r = 1.
func unity(r int) bigComplex {
	sin, cos := math.Sincos(2 * math.Pi / float64(r))
	z := bigComplex{precise(cos), precise(sin)}
	for range 3 {
		p := z
		for range r - 1 {
			p = p.mul(z)
		}
		p.re.Sub(precise(float64(r+1)), p.re).Quo(p.re, precise(float64(r)))
		p.im.Quo(p.im, precise(float64(-r)))
		z = z.mul(p)
	}
	return z
}

// checkRounded checks that each part of got is that of want, rounded once from within 2^−80.
func checkRounded(t *testing.T, got complex128, want bigComplex) {
	t.Helper()
	for i, part := range []*big.Float{want.re, want.im} {
		exact, _ := part.Float64()
		miss, _ := precise(0).Sub(part, precise([]float64{real(got), imag(got)}[i])).Float64()
		if math.Abs(miss) > min(0x1p-54, math.Abs(exact)*0x1p-53)+0x1p-80 {
			t.Fatalf("%v is off by %g", got, miss)
		}
	}
}

// This test derives the roots another way, by square roots down the tree. It visits every node near
// the top. Below those it follows random paths, which fork at each node numbered 2^k − 1.
func TestRootsAreRoundedOnce(t *testing.T) {
	rng := limbtest.NewRand(1)
	for _, l := range lengths[len(lengths)-4:] {
		table := l.roots()
		var visit func(node int, u bigComplex)
		visit = func(node int, u bigComplex) {
			square := u.sqrt()
			w := square.sqrt()
			for k, want := range []bigComplex{w, square, square.mul(w)} {
				checkRounded(t, table[node][k], want)
			}
			only := rng.IntN(2)
			for i := 0; i < 2 && 2*node < len(table); i++ {
				if node < 128 || i == only || node&(node+1) == 0 {
					visit(2*node+i, square)
				}
				square = square.mul(bigComplex{precise(-1), precise(0)})
			}
		}
		rho := bigComplex{precise(0), precise(float64(2 - l.odd%4))}
		power := bigComplex{precise(1), precise(0)}
		for k := range l.odd {
			if c := &circles[l.odd/2]; k > 0 && k <= l.odd/2 {
				checkRounded(t, complex(c.cos[k-1][3], c.sin[k-1][3]), power)
			}
			visit(l.odd+k, rho.mul(power))
			power = power.mul(unity(l.odd))
		}
	}
}
