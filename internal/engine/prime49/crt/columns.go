package crt

import (
	"math"
	"math/big"
	"math/bits"

	"github.com/limbfft/limbfft/internal/base/limb"
	"github.com/limbfft/limbfft/internal/engine/prime49/field"
)

// A Columns finds integers exactly from their residues, but leaves the carrying to its caller. It
// gives an integer as Σ column_j·2^(j·w), where w is digitBits and each column fits an int64.
//
// Write the C_i and M in digits of w bits. Column j is then digit j's part of the formula in the
// package comment, Σ y_i·C_i[j] − k·M[j], except that the high part of each product y_i·C_i[j]
// moves up to column j+1.
type Columns struct {
	basis          *Basis
	digitBits      int
	cofactorDigits int // the digits of a C_i; M has one more, and so does the result

	// digits has a row for each column j: M[j], and then C_i[j] for each prime. The top digit of a
	// number is all that remains of it, and may have more than w bits.
	digits   []uint64
	rowBytes int // the size of a row, for the assembly
}

// CofactorDigits returns how many digits of digitBits the cofactors of primeCount primes take, on
// the tier in use.
func CofactorDigits(primeCount, digitBits int) int {
	// The top digit of a cofactor may be excess bits longer than the others, and then the top digit
	// of M has 49 + excess bits. In the integer forms, the first must fit a multiplier of 52 bits.
	// The second bounds the top column, which must stay below 2^59.
	excess := min(59-primeBits, 52-digitBits)
	if field.ActiveForm() == field.Float {
		// The top digit of M times k must stay below 2^51, and k is about half of primeCount.
		excess = min(0, 3-bits.Len(uint(primeCount)))
	}
	cofactorBits := primeBits * (primeCount - 1)
	return max(1, (cofactorBits-excess+digitBits-1)/digitBits)
}

// ColumnBits returns the longest digit with which the form Float can sum a column for that many
// primes. It is never over 46.
func ColumnBits(primeCount int) int { return min(46, 51-bits.Len(uint(primeCount))) }

// Columns returns the tables that turn residues modulo b into columns that are digitBits apart.
func (b *Basis) Columns(digitBits int) *Columns {
	return b.newColumns(b.product, b.cofactors, digitBits, CofactorDigits(b.count, digitBits))
}

// ExcessBits is how much longer than m the numbers of [Basis.ColumnsModulo] may be. Each is a sum
// of at most MaxPrimes+1 products of a number below m and one below 2^52.
const ExcessBits = 59

// Shortens reports whether the numbers of [Basis.ColumnsModulo] for that many primes are shorter
// than the exact ones.
func Shortens(primeCount int, m *big.Int) bool {
	return limb.BitLen(m)+ExcessBits <= int64(primeBits*(primeCount-1))
}

// ColumnsModulo is like Columns, but reduces M and the C_i modulo m, which takes about half the
// digits. The integers that it finds are right only modulo m.
func (b *Basis) ColumnsModulo(m *big.Int, digitBits int) *Columns {
	cofactors := make([]*big.Int, b.count)
	for i, cofactor := range b.cofactors {
		cofactors[i] = new(big.Int).Mod(cofactor, m)
	}
	digits := (m.BitLen() + digitBits - 1) / digitBits
	return b.newColumns(new(big.Int).Mod(b.product, m), cofactors, digitBits, digits)
}

// newColumns returns the tables for those values of M and the C_i.
func (b *Basis) newColumns(product *big.Int, cofactors []*big.Int, digitBits, cofactorDigits int) *Columns {
	rowWords := 1 + b.count
	c := &Columns{basis: b, digitBits: digitBits, cofactorDigits: cofactorDigits, rowBytes: 8 * rowWords}
	c.digits = make([]uint64, c.Count()*rowWords)
	c.setDigits(0, product, c.Count())
	for i, cofactor := range cofactors {
		c.setDigits(1+i, cofactor, c.cofactorDigits)
	}
	if b.form == field.Float {
		c.convertToFloat()
	}
	return c
}

// setDigits writes the count digits of x to the given place in each of the first count rows.
func (c *Columns) setDigits(place int, x *big.Int, count int) {
	rowWords := c.rowBytes / 8
	mask := big.NewInt(1<<c.digitBits - 1)
	for j := range count {
		digit := new(big.Int).Rsh(x, uint(j*c.digitBits))
		if j < count-1 {
			digit.And(digit, mask)
		}
		c.digits[j*rowWords+place] = digit.Uint64()
	}
}

// convertToFloat turns the digits into float64s. It divides those of all rows but the last by 2^w,
// so that the integer part of a product is the part that moves up a column.
func (c *Columns) convertToFloat() {
	lastRow := len(c.digits) - c.rowBytes/8
	for i, digit := range c.digits {
		x := float64(digit)
		if i < lastRow {
			x = math.Ldexp(x, -c.digitBits)
		}
		c.digits[i] = math.Float64bits(x)
	}
}

// Count returns the number of columns.
func (c *Columns) Count() int { return c.cofactorDigits + 1 }

// Lanes is how many points the kernels turn into columns at once.
const Lanes = 16

// SpareWords returns the scratch of [Columns.Store] for that many primes.
func SpareWords(primeCount int) int {
	if 2 <= primeCount && primeCount <= 5 { // their residues stay in registers
		return 0
	}
	return (1 + primeCount) * Lanes
}

// Store sets planes[j·field.PlaneWords + i] to column j of the integer whose residues are at index
// i of each row, for i < n. n is a multiple of Lanes. If SpareWords is not 0, Store overwrites that
// many words after the last whole plane.
func (c *Columns) Store(planes []uint64, residues [][]uint64, n int) {
	checkRows(residues, n)
	if spare := SpareWords(len(residues)); spare > 0 {
		_ = planes[c.Count()*field.PlaneWords+spare-1]
	}
	c.basis.columns(planes[:c.cofactorDigits*field.PlaneWords+n], residues, n, c)
}

// checkRows panics if a row has fewer than n residues. The assembly checks no bounds.
func checkRows(residues [][]uint64, n int) {
	for _, row := range residues {
		_ = row[n-1]
	}
}
