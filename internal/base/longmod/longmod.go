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
)

//go:generate go run -C ../../../asm/gen ./longmod

// The precision of the quotient that finish estimates. It shows why these are enough.
const (
	modulusTopBits  = 25 // the bits of m from Modulus.topBit up
	reciprocalShift = 87 // the scale of Modulus.reciprocal, which puts it in (2^62, 2^63]
)

// A Modulus is a number m, with its table of weights. It is safe for concurrent use.
type Modulus struct {
	m []uint64

	// A quotient x/m is estimated from the bits of x from topBit up.
	topBit     int    // negative if m is shorter than modulusTopBits
	reciprocal uint64 // ⌊2^(topBit+reciprocalShift)/m⌋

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
	t := &Modulus{m: limb.Of(m), topBit: m.BitLen() - modulusTopBits}
	r := new(big.Int).Lsh(big.NewInt(1), uint(t.topBit+reciprocalShift))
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
		for k, word := range weight[:n+1] {
			weight[k] = word<<digitBits | spill
			spill = word >> (64 - digitBits)
		}
	}
}

// Residue returns the words of x modulo m, a number in [0, m). They may include high zeros.
// Like coeff.Remainder, it overwrites x and spare, and the result may lie in the memory of either.
func (t *Modulus) Residue(x, spare *big.Int) []big.Word {
	n := len(t.m)
	size := (len(x.Bits()) + limb.WordsPerLimb - 1) / limb.WordsPerLimb
	negative := x.Sign() < 0
	if size < n && !negative {
		return x.Bits()
	}

	// The number that is left to reduce is limbs[:size], and limbs[size] is zero.
	size = max(size, n)
	limbs := padded(x, size+1)
	sum := padded(spare, n+1)

	// While it is too long for one step, replace its top limbs by their residue.
	for size > t.stepLimbs() {
		top := limbs[size-t.stepLimbs() : size+1]
		t.step(sum, top)
		copy(top, sum)
		size -= t.stepLimbs() - n
	}
	t.step(sum, limbs[:size+1])

	residue := sum[:n] // of |x|
	if negative && len(limb.Trim(residue)) > 0 {
		subtract(residue, t.m, residue)
	}
	return limb.ToWords(residue)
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

// finish sets x, which has n+1 limbs and is below 2^35·m, to x modulo m.
func (t *Modulus) finish(x []uint64) {
	// top is ⌊x/2^topBit⌋, which is below 2^(35+25).
	var top uint64
	if at := uint(t.topBit); t.topBit < 0 {
		top = x[0] << -at
	} else {
		// The higher limb goes left by 64 − at%64, in two steps because that can be 64.
		top = x[at/64]>>(at%64) | x[at/64+1]<<1<<(^at%64)
	}

	// Estimate x/m as top·reciprocal/2^87. The rounding of top lowers that by less than
	// 2^topBit/m ≤ 2^−24, and the rounding of reciprocal by less than top/2^87 < 2^−27.
	// So q is the true quotient, or 1 too small.
	q, _ := bits.Mul64(top, t.reciprocal)
	q >>= reciprocalShift - 64

	// Subtract q·m from the low n limbs of x. owed is what the next limb has to give.
	var owed uint64
	for i, word := range t.m {
		high, low := bits.Mul64(q, word)
		low, borrow := bits.Sub64(x[i], low, 0)
		high, _ = bits.Add64(high, 0, borrow)
		x[i], borrow = bits.Sub64(low, owed, 0)
		owed, _ = bits.Add64(high, 0, borrow)
	}

	// The difference is below 2m, and its limb n is x[n] − owed.
	if x[len(t.m)] != owed || !limb.Less(x, t.m) {
		subtract(x, x, t.m)
	}
	x[len(t.m)] = 0
}

// subtract sets z[:len(y)] to x[:len(y)] − y, and drops the borrow.
func subtract(z, x, y []uint64) {
	var borrow uint64
	for i, word := range y {
		z[i], borrow = bits.Sub64(x[i], word, borrow)
	}
}
