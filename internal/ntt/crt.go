package ntt

import (
	"math"
	"math/big"
	"math/bits"

	"github.com/limbfft/limbfft/internal/base/cpu"
	"github.com/limbfft/limbfft/internal/base/word"
)

// With the C_i and M of a basis written in digits of w bits, an integer becomes
// a sum of columns, Σ_j column_j·2^(j·w), each of which fits an int64.

const (
	// The columns of up to chunkPoints points wait in planes, one for each j.
	// The first words of a plane hold the points before the chunk.
	chunkPoints = 256
	history     = 8
	planeWords  = history + chunkPoints

	// columnLanes is how many points the kernels turn into columns at once.
	columnLanes = 16
)

// A crt is the constants of the columns, in a tier's form.
type crt struct {
	digitBits      int
	cofactorDigits int // there is one column more

	// digits has a row for each column: the digit of M, then of each C_i.
	// The top digit of each is all that remains, and may be oversize.
	digits   []uint64
	rowBytes int
}

// cofactorDigits returns the number of digits for the cofactors of that many
// primes. An integer top column has room for an oversize digit: it is below
// M/2^(w·digits), which stays under 2^59.
func cofactorDigits(primeCount, digitBits int, tier cpu.Tier) int {
	excess := min(10, 52-digitBits)
	if tier == cpu.AVX2 {
		// The top digit of M times k, about half the number of primes, must
		// stay below 2^51.
		excess = min(0, 3-bits.Len(uint(primeCount)))
	}
	return max(1, (49*(primeCount-1)-excess+digitBits-1)/digitBits)
}

func newCRT(b *basis, digitBits int) *crt {
	tier, stride := b.fields[0].tier, b.count+1
	c := &crt{digitBits: digitBits, cofactorDigits: cofactorDigits(b.count, digitBits, tier), rowBytes: 8 * stride}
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
	setDigits(0, b.product, c.cofactorDigits+1)
	for i, cofactor := range b.cofactors {
		setDigits(1+i, cofactor, c.cofactorDigits)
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

// columnsGeneric writes the columns of the first n points to the planes.
func columnsGeneric(planes []uint64, residues [][]uint64, n int, b *basis, c *crt) {
	w := uint(c.digitBits) % 64
	var points [maxPrimes]uint64
	y := points[:len(residues)]
	for i := range n {
		k := b.point(y, residues, i)
		var carried uint64
		row := c.digits
		for j := range c.cofactorDigits {
			var high, low uint64
			for p, digit := range row[1:][:len(y)] {
				high, low = word.AddProduct(high, low, y[p], digit)
			}
			planes[j*planeWords+i] = carried + low&(1<<w-1) - k*row[0]
			carried, row = high<<((64-w)%64)|low>>w, row[1+len(y):]
		}
		planes[c.cofactorDigits*planeWords+i] = carried - k*row[0]
	}
}
