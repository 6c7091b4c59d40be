package crt

import (
	"math"
	"math/big"
	"math/bits"

	"github.com/limbfft/limbfft/internal/engine/prime49/field"
)

// Columns gives integers as Σ_j column_j·2^(j·w), where each column fits an int64. They
// are the sums that the digits of w bits of the C_i and M leave, before any carry.
type Columns struct {
	basis          *Basis
	digitBits      int
	cofactorDigits int // there is one column more

	// digits has a row for each column: the digit of M, then of each C_i.
	// The top digit of each is all that remains, and may be oversize.
	digits   []uint64
	rowBytes int
}

// CofactorDigits returns the number of digits for the cofactors of that many
// primes. An integer top column has room for an oversize digit: it is below
// M/2^(w·digits), which stays under 2^59.
func CofactorDigits(primeCount, digitBits int) int {
	excess := min(10, 52-digitBits)
	if field.ActiveForm() == field.Float {
		// The top digit of M times k, about half the number of primes, must
		// stay below 2^51.
		excess = min(0, 3-bits.Len(uint(primeCount)))
	}
	return max(1, (49*(primeCount-1)-excess+digitBits-1)/digitBits)
}

// MaxColumnBits is as far apart as the form Float allows columns for the most primes.
const MaxColumnBits = 46

// Columns returns the way to columns that are digitBits apart.
func (b *Basis) Columns(digitBits int) *Columns {
	stride := b.count + 1
	c := &Columns{basis: b, digitBits: digitBits, cofactorDigits: CofactorDigits(b.count, digitBits), rowBytes: 8 * stride}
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
	if b.form == field.Float {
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

// Count returns the number of columns.
func (c *Columns) Count() int { return c.cofactorDigits + 1 }

// Lanes is how many points the kernels turn into columns at once.
const Lanes = 16

// Store writes column j of the first n points, a multiple of Lanes, to planes from
// j·field.PlaneWords. It may change the residues, but not their values.
func (c *Columns) Store(planes []uint64, residues [][]uint64, n int) {
	checkRows(residues, n)
	c.basis.columns(planes[:c.cofactorDigits*field.PlaneWords+n], residues, n, c)
}

func checkRows(residues [][]uint64, n int) {
	for _, row := range residues {
		_ = row[n-1]
	}
}
