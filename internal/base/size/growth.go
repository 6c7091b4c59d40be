package size

import (
	"math"
	"math/big"

	"github.com/limbfft/limbfft/internal/base/coeff"
	"github.com/limbfft/limbfft/internal/base/limb"
)

// LeastQuotient returns the least memory that n terms of the series f/g over Z will take, going
// by q, its first terms. fGrowth is the Growth of f.
//
// It tells growth that is exponential, and so lasts, from any that is slower. Let S = Σ|g[i]|.
// If g has no root within e^−ρ of 0, the Borel–Carathéodory theorem bounds log(1/g) inside that
// circle. Cauchy's estimate then gives, for term k of the quotient,
//
//	ln|q[k]| ≤ ρ·k + √(8·k·ln S) + ln Σ|f[i]|.
//
// So a term past that bound proves a root, and then later terms have about ρ·k bits. The share of
// the terms that are so large is taken to stay as it is.
func LeastQuotient(q []*big.Int, fGrowth float64, g []*big.Int, n int) float64 {
	k, order := float64(len(q)), float64(n)
	known := Integers{}.Terms(order, 0, 0) + 8*coeff.ShapeOf(q).Limbs

	late := q[len(q)/2:]
	var largest, sum float64
	for _, c := range late {
		bits := float64(limb.BitLen(c))
		largest = max(largest, bits)
		sum += bits
	}
	excess := largest - fGrowth - 1
	if excess <= 0 || excess*excess < 16*k { // too little to pass the square root in the bound
		return known
	}

	const negligibleBytes = 16 << 10
	if Grown(excess/k, n) < negligibleBytes { // even at the highest rate that could be proved
		return known
	}

	// A large term far out in g makes S large. So the bound is also tried for g(x/2^shrink),
	// where that term is small.
	var rate float64 // in bits for each term
	for _, shrink := range []float64{0, excess / k / 2} {
		proved := (excess - math.Sqrt(8*k*shrunkGrowth(g, shrink)/math.Ln2)) / k
		if proved > shrink {
			rate = max(rate, proved)
		}
	}

	// At a steady rate, the late terms have three quarters of the largest one's bits in the mean.
	share := min(1, sum/(0.75*largest*float64(len(late))))
	return known + share*(Grown(rate, n)-Grown(rate, len(q)))
}

// Grown returns the memory of the limbs of n terms, if term k has rate·k bits. That is rate·n²/2
// bits in all.
func Grown(rate float64, n int) float64 { return rate * float64(n) * float64(n) / 2 / 8 }

// shrunkGrowth returns at least the Growth of g(x/2^shrink).
func shrunkGrowth(g []*big.Int, shrink float64) float64 {
	var largest, sum float64 // the sum is in units of 2^largest
	for i, c := range g {
		if coeff.IsZero(c) {
			continue
		}
		bits := float64(limb.BitLen(c)) - shrink*float64(i)
		if bits > largest {
			sum *= math.Exp2(largest - bits)
			largest = bits
		}
		if bits > largest-64 { // a smaller term is covered by the rounding up of bits
			sum += math.Exp2(bits - largest)
		}
	}
	return largest + math.Log2(sum)
}
