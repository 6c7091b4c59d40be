// Package longmod reduces many numbers by one modulus m, which has a few limbs.
//
// Let B be 2^64, and n the number of limbs in m. The low n−1 limbs of a number x are already
// below m. The limbs above them are read as digits d[i] of 24 bits:
//
//	x = low + Σ d[i]·B^(n−1)·2^(24i).
//
// A table holds the weight of each digit modulo m, w[i] = B^(n−1)·2^(24i) mod m. The sum
//
//	low + Σ d[i]·w[i]
//
// is congruent to x. Unlike the steps of a division, its products need no carries and do not
// wait for each other, so they run in vectors. With fewer than 2^11 digits the sum is below
// 2^35·m, and a quotient of one word finishes the reduction.
//
// One such step takes about 2n limbs. A longer number is reduced in several, from the top down.
package longmod

import (
	"math/big"
	"math/bits"
	"slices"

	"github.com/limbfft/limbfft/internal/base/limb"
	"github.com/limbfft/limbfft/internal/base/word"
)

//go:generate go run -C ../../../asm/gen ./longmod

// QuotientBits is how many bits longer than m a number may be, to be reduced with no use of the table.
const QuotientBits = 59

// A Modulus is a number m, with its table of weights. It is safe for concurrent use.
type Modulus struct {
	m []uint64

	// A quotient is estimated as if m and the dividend were shifted left until m fills its limbs.
	shift      uint
	reciprocal uint64 // about 2^(64n+63)/(m·2^shift), rounded down

	// The table has a row for each weight. It is cut into columns that are blockLimbs wide,
	// and each column is contiguous: block k of w[i] is table[k][i·blockLimbs:][:blockLimbs].
	table [][]uint64
}

// highLimbs returns the most limbs that one step reads as digits, for a modulus of n limbs.
// With the n−1 low limbs they make 2n+1, which is enough for a sum of products of residues.
func highLimbs(n int) int { return n + 2 }

// stepLimbs returns the length of the longest number that one step reduces.
func (t *Modulus) stepLimbs() int { return len(t.m) - 1 + highLimbs(len(t.m)) }

// digits returns the number of digits that cover the given number of limbs.
func digits(limbs int) int { return (64*limbs + digitBits - 1) / digitBits }

// blocks returns the number of blocks that cover n limbs.
func blocks(n int) int { return (n + blockLimbs - 1) / blockLimbs }

// Bytes returns the memory of a Modulus of n limbs.
func Bytes(n int) int64 {
	const spareRows = 4 // an allowance for all that is not the table
	return int64(blocks(n)) * int64(digits(highLimbs(n))+spareRows) * 8 * blockLimbs
}

// New returns the Modulus for m > 0. The caller must not change m while the Modulus is in use.
// m may have up to 700 limbs, which keeps the table under 2^11 rows.
func New(m *big.Int) *Modulus {
	t := &Modulus{m: limb.Of(m), shift: uint(-m.BitLen()) % 64}
	one := big.NewInt(1)
	r := new(big.Int).Lsh(one, uint(m.BitLen()+63))
	r.Sub(r, one) // which keeps the quotient below 2^64 if m is a power of two
	t.reciprocal = r.Quo(r, m).Uint64()
	t.makeTable()
	return t
}

// makeTable sets t.table, once the other fields are set.
func (t *Modulus) makeTable() {
	n := len(t.m)
	rows := digits(highLimbs(n))
	columnLimbs := rows * blockLimbs
	memory := make([]uint64, blocks(n)*columnLimbs)
	t.table = slices.Collect(slices.Chunk(memory, columnLimbs))

	// weight starts as B^(n−1). It is padded to whole blocks, and has a limb more to grow into.
	weight := make([]uint64, blocks(n)*blockLimbs+1)
	weight[n-1] = 1
	for i := range rows {
		t.finish(weight[:n+1])
		for k, column := range t.table {
			copy(column[i*blockLimbs:][:blockLimbs], weight[k*blockLimbs:])
		}

		// Shift weight left by one digit.
		var spill uint64
		for k, c := range weight[:n+1] {
			weight[k] = c<<digitBits | spill
			spill = c >> (64 - digitBits)
		}
	}
}

// Limbs returns n, the length of m.
func (t *Modulus) Limbs() int { return len(t.m) }

// Residue returns the words of x modulo m, a number in [0, m). They may include high zeros.
// Like coeff.Remainder, it overwrites x and spare, and the result may lie in the memory of either.
func (t *Modulus) Residue(x, spare *big.Int) []big.Word {
	n := len(t.m)
	size := (len(x.Bits()) + limb.WordsPerLimb - 1) / limb.WordsPerLimb
	sign := uint64(x.Sign() >> 1)
	if size < n && sign == 0 {
		return x.Bits()
	}
	limbs := padded(x, max(size, n+1)+1)
	if sign != 0 {
		limb.Decrement(limbs)
	}
	return limb.ToWords(t.Reduce(limbs, padded(spare, n+1), sign))
}

// Reduce returns the n limbs of x modulo m if sign is 0, or of −x−1 if sign is all ones. So a
// number in two's complement is passed as its limbs XOR its sign.
//
// x has at least n+2 limbs, of which the last is zero, and spare has n+1. Both are overwritten, and
// the result lies in one of them.
func (t *Modulus) Reduce(x, spare []uint64, sign uint64) []uint64 {
	// The number that is left to reduce is x[:size], and x[size] is zero.
	n := len(t.m)
	size := len(x) - 1
	for size > n+1 && x[size-1] == 0 {
		size--
	}

	// While it is too long for one step, replace its top limbs by their residue.
	for size > t.stepLimbs() {
		top := x[size-t.stepLimbs() : size+1]
		t.step(spare, top)
		copy(top, spare)
		size -= t.stepLimbs() - n
	}
	if size == n+1 && t.hasShortQuotient(x) {
		t.finish(x)
	} else {
		t.step(spare, x[:size+1])
		x = spare
	}

	// If x is r modulo m, then −x−1 is m−1−r, which is m plus the complement of r.
	var carry uint64
	x = x[:n]
	for i, c := range t.m {
		x[i], carry = bits.Add64(x[i]^sign, c&sign, carry)
	}
	return x
}

// hasShortQuotient reports whether x, of n+1 limbs, has at most QuotientBits more bits than m.
func (t *Modulus) hasShortQuotient(x []uint64) bool {
	n := len(t.m)
	bitsAbove := bits.Len64(x[n-1]) - 64 // the length of x, less 64n
	if x[n] != 0 {
		bitsAbove = bits.Len64(x[n])
	}
	return bitsAbove+int(t.shift) <= QuotientBits
}

// padded returns the first n limbs of |x|, filled up with zeros. If x has no room for n limbs,
// it gets larger memory, which then serves the next numbers that x holds. x may lose its sign.
func padded(x *big.Int, n int) []uint64 {
	words := n * limb.WordsPerLimb
	w := x.Bits()
	if cap(w) < words {
		x.SetBits(slices.Grow(w, words-len(w)))
		w = x.Bits()
	}
	for len(w) < words {
		w = append(w, 0)
	}
	return limb.FromWords(w[:words])
}

// step sets sum, which has n+1 limbs, to x modulo m. x is a number of n to stepLimbs limbs,
// followed by a zero limb for the kernel to read into.
func (t *Modulus) step(sum, x []uint64) {
	n := len(t.m)
	copy(sum, x[:n-1])
	sum[n-1], sum[n] = 0, 0

	// Add each digit of high times its weight. One call of the kernel takes up to maxRows
	// digits, and one column of their weights.
	high := x[n-1:]
	rows := digits(len(high) - 1)
	var sums halves
	for first := 0; first < rows; first += maxRows {
		var carry uint64
		for k, column := range t.table {
			end := min(rows, first+maxRows)
			digitLimbs := high[first*digitBits/64 : end*digitBits/64+1]
			sumRows(&sums, digitLimbs, column[first*blockLimbs:end*blockLimbs])
			block := sum[k*blockLimbs : min(n, (k+1)*blockLimbs)]
			carry = sums.addTo(block, carry)
		}
		sum[n] += carry
	}

	// The low limbs were below m, and each of fewer than 2^11 rows added less than 2^24·m.
	t.finish(sum)
}

// finish sets x, which has n+1 limbs and at most QuotientBits more bits than m, to x modulo m.
func (t *Modulus) finish(x []uint64) {
	// high and low are limbs n and n−1 of x·2^shift. A shift right by 64 − shift goes in two
	// steps, because that can be 64.
	n, s := len(t.m), t.shift%64
	high := x[n]<<s | x[n-1]>>1>>(^s%64)
	low := x[n-1] << s
	if n > 1 {
		low |= x[n-2] >> 1 >> (^s % 64)
	}

	// Estimate x/m, which is below 2^60, as (high, low)·reciprocal/2^127. The rounding of the
	// reciprocal lowers that by at most 2^60/2^63, and the dropped limbs by far less.
	// So q is the true quotient, or 1 too small.
	cross, _ := bits.Mul64(low, t.reciprocal)
	q, fraction := word.AddProduct(0, cross, high, t.reciprocal)
	q = q<<1 | fraction>>63

	// Subtract q·m from the low n limbs of x. owed is what the next limb has to give.
	var owed uint64
	for i, c := range t.m {
		high, low := bits.Mul64(q, c)
		low, borrow := bits.Sub64(x[i], low, 0)
		high, _ = bits.Add64(high, 0, borrow)
		x[i], borrow = bits.Sub64(low, owed, 0)
		owed, _ = bits.Add64(high, 0, borrow)
	}

	// The difference is below 2m, and its limb n is x[n] − owed.
	if x[n] != owed || !limb.Less(x, t.m) {
		var borrow uint64
		for i, c := range t.m {
			x[i], borrow = bits.Sub64(x[i], c, borrow)
		}
	}
	x[n] = 0
}
