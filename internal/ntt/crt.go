package ntt

import (
	"math"
	"math/big"
	"math/bits"

	"github.com/limbfft/limbfft/internal/cpu"
)

// Let M be the product of the primes, and C_i = M/p_i their cofactors. The
// products are scaled so that the residues of an integer X come out as
// y_i = X/C_i modulo p_i. Then
//
//	X = Σ y_i·C_i − k·M, where k is the integer nearest to Σ y_i/p_i,
//
// as long as |X| is safely below M/2. The y_i need not be reduced, and X may be
// negative. With C_i and M written in digits of w bits, X becomes a sum of
// columns, Σ_j column_j·2^(j·w), each of which fits an int64.

const (
	// The columns of up to chunkPoints points wait in planes, one for each j.
	// The first words of a plane hold the points before the chunk.
	chunkPoints = 256
	history     = 8
	planeWords  = history + chunkPoints
)

// A crt is the constants of that sum, in a tier's form.
type crt struct {
	digitBits      int
	cofactorDigits int // there is one column more
	reciprocals    [len(primes)]uint64
	floatPrimes    [len(primes)]float64

	// digits has a row for each column: the digit of M, then of each C_i.
	// The top digit of each is all that remains, and may be oversize.
	digits []uint64

	inverses [len(primes)]uint64 // 1/C_i modulo p_i
}

// cofactorDigits returns the number of digits for the cofactors of that many
// primes. An integer top column has room for an oversize digit: it is below
// M/2^(w·digits), which stays under 2^59.
func cofactorDigits(primeCount, digitBits int, tier cpu.Tier) int {
	excess := min(10, 52-digitBits)
	if tier == cpu.AVX2 {
		excess = 0
	}
	return max(1, (49*(primeCount-1)-excess+digitBits-1)/digitBits)
}

func newCRT(fields []*Field, digitBits int) *crt {
	tier, stride := fields[0].tier, len(fields)+1
	c := &crt{digitBits: digitBits, cofactorDigits: cofactorDigits(len(fields), digitBits, tier)}
	c.digits = make([]uint64, (c.cofactorDigits+1)*stride)
	setDigits := func(i int, x *big.Int, count int) {
		for j := range count {
			digit := new(big.Int).Rsh(x, uint(j*digitBits))
			if j < count-1 {
				digit.And(digit, big.NewInt(1<<digitBits-1))
			}
			c.digits[j*stride+i] = digit.Uint64()
		}
	}
	product := big.NewInt(1)
	for _, f := range fields {
		product.Mul(product, new(big.Int).SetUint64(f.p))
	}
	setDigits(0, product, c.cofactorDigits+1)
	for i, f := range fields {
		p := new(big.Int).SetUint64(f.p)
		cofactor := new(big.Int).Quo(product, p)
		setDigits(1+i, cofactor, c.cofactorDigits)
		c.inverses[i] = cofactor.ModInverse(cofactor, p).Uint64()

		// The high half of y·reciprocal is y/p in units of 2^−48.
		c.reciprocals[i], _ = bits.Div64(1<<48, 0, f.p)
		c.reciprocals[i] >>= 64 - f.montgomeryBits()
		if tier == cpu.AVX2 {
			c.reciprocals[i], c.floatPrimes[i] = math.Float64bits(f.reciprocal), f.floatP
		}
	}
	if tier == cpu.AVX2 {
		for i, digit := range c.digits {
			scaled := float64(digit)
			if i < c.cofactorDigits*stride {
				scaled = math.Ldexp(scaled, -digitBits)
			}
			c.digits[i] = math.Float64bits(scaled)
		}
	}
	return c
}

// columnsGeneric writes the columns of n points, from at, to the planes.
func columnsGeneric(planes []uint64, residues [][]uint64, at, n int, c *crt) {
	w := uint(c.digitBits) % 64
	var points [len(primes)]uint64
	y := points[:len(residues)]
	for i := range n {
		k := uint64(1 << 47)
		for p := range y {
			y[p] = residues[p][at+i]
			fraction, _ := bits.Mul64(y[p], c.reciprocals[p])
			k += fraction
		}
		k >>= 48
		var carried uint64
		row := c.digits
		for j := range c.cofactorDigits {
			var high, low uint64
			for p, digit := range row[1:][:len(y)] {
				high, low = addProduct(high, low, y[p], digit)
			}
			planes[j*planeWords+i] = carried + low&(1<<w-1) - k*row[0]
			carried, row = high<<((64-w)%64)|low>>w, row[1+len(y):]
		}
		planes[c.cofactorDigits*planeWords+i] = carried - k*row[0]
	}
}
