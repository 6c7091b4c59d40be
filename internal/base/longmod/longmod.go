// Package longmod reduces many numbers by one modulus, which has a few limbs.
//
// The high part of a number is read as short digits, and each is multiplied by the
// residue of its weight, from a table. Unlike the steps of a division, those products
// need no carries and do not wait for each other, so they run in vectors. Their sum
// leaves a quotient of one word. B is 2^64.
package longmod

import (
	"math/big"
	"math/bits"
	"slices"

	"github.com/limbfft/limbfft/internal/base/limb"
)

//go:generate go run -C ../../../asm/gen ./longmod

// A Modulus is m, of n limbs, with its table. It is safe for concurrent use.
type Modulus struct {
	m []uint64
	// A quotient is estimated from the bits of a number from topBit, of which m has 25.
	topBit     int
	reciprocal uint64 // 2^(topBit+87)/m, rounded down

	// Row i of table[k] is block k of the weight of digit i, B^(n−1)·2^(24·i) modulo m.
	table [][]uint64
}

// highLimbs is how much one step takes, from limb n−1 up. It covers a sum of
// products of residues.
func highLimbs(n int) int { return n + 2 }

func digits(limbs int) int { return (64*limbs + digitBits - 1) / digitBits }
func blocks(n int) int     { return (n + blockLimbs - 1) / blockLimbs }

// Bytes returns the memory of a Modulus of n limbs.
func Bytes(n int) int64 {
	return int64(blocks(n)) * int64(digits(highLimbs(n))+4) * 8 * blockLimbs
}

// New returns the modulus m > 0, which must not change while that is in use. It
// may have up to 700 limbs, so that its table has under 2^11 rows.
func New(m *big.Int) *Modulus {
	t := &Modulus{m: limb.Of(m), topBit: m.BitLen() - 25}
	r := new(big.Int).Lsh(big.NewInt(1), uint(t.topBit+87))
	t.reciprocal = r.Quo(r, m).Uint64()

	n := len(t.m)
	rows := digits(highLimbs(n))
	t.table = slices.Collect(slices.Chunk(make([]uint64, blocks(n)*rows*blockLimbs), rows*blockLimbs))
	weight := make([]uint64, blocks(n)*blockLimbs+1)
	weight[n-1] = 1
	for i := range rows {
		t.finish(weight[:n+1])
		for k, column := range t.table {
			copy(column[i*blockLimbs:][:blockLimbs], weight[k*blockLimbs:])
		}
		var spill uint64
		for k, word := range weight[:n+1] {
			weight[k], spill = word<<digitBits|spill, word>>(64-digitBits)
		}
	}
	return t
}

// Residue is as coeff.Remainder, for this modulus.
func (t *Modulus) Residue(x, spare *big.Int) []big.Word {
	n, size, negative := len(t.m), (len(x.Bits())+limb.Words-1)/limb.Words, x.Sign() < 0
	if size < n && !negative {
		return x.Bits()
	}
	size = max(size, n)
	limbs, sum := padded(x, size+1), padded(spare, n+1)
	for ; size > t.span(); size -= t.span() - n {
		top := limbs[size-t.span() : size+1]
		t.step(sum, top)
		copy(top, sum)
	}
	t.step(sum, limbs[:size+1])
	if sum = sum[:n]; negative && len(limb.Trim(sum)) > 0 {
		subtract(sum, t.m, sum)
	}
	return limb.ToWords(sum)
}

// padded returns the first n limbs of |x|. It grows the memory of x if it must, so
// that the next number there has room.
func padded(x *big.Int, n int) []uint64 {
	w := x.Bits()
	if n *= limb.Words; cap(w) < n {
		w = x.SetBits(slices.Grow(w, n-len(w))).Bits()
	}
	for len(w) < n {
		w = append(w, 0)
	}
	return limb.FromWords(w[:n])
}

// span returns the most limbs that one step takes.
func (t *Modulus) span() int { return len(t.m) - 1 + highLimbs(len(t.m)) }

// step sets sum to x modulo m. The last limb of x is zero.
func (t *Modulus) step(sum, x []uint64) {
	n := len(t.m)
	copy(sum, x[:n-1])
	sum[n-1], sum[n] = 0, 0
	high := x[n-1:]
	var sums halves
	for first, rows := 0, digits(len(high)-1); first < rows; first += maxRows {
		var carry uint64
		for k, column := range t.table {
			end := min(rows, first+maxRows)
			sumRows(&sums, high[first*digitBits/64:end*digitBits/64+1], column[first*blockLimbs:end*blockLimbs])
			carry = sums.addTo(sum[k*blockLimbs:min(n, (k+1)*blockLimbs)], carry)
		}
		sum[n] += carry
	}
	// Each row added under 2^24·m to the low limbs, which were below m.
	t.finish(sum)
}

// finish sets x, which has n+1 limbs and is below 2^35·m, to x modulo m.
func (t *Modulus) finish(x []uint64) {
	var top uint64
	if at := uint(t.topBit); t.topBit < 0 {
		top = x[0] << -at
	} else {
		top = x[at/64]>>(at%64) | x[at/64+1]<<1<<(^at%64)
	}
	// top is below 2^60. Its rounding takes under 2^−24 from the quotient, and that
	// of the reciprocal under 2^−27, so q is right or 1 too small.
	q, _ := bits.Mul64(top, t.reciprocal)
	q >>= 87 - 64
	var owed uint64
	for i, word := range t.m {
		high, low := bits.Mul64(q, word)
		low, borrow := bits.Sub64(x[i], low, 0)
		high, _ = bits.Add64(high, 0, borrow)
		x[i], borrow = bits.Sub64(low, owed, 0)
		owed, _ = bits.Add64(high, 0, borrow)
	}
	if x[len(t.m)] != owed || !less(x, t.m) {
		subtract(x, x, t.m)
	}
	x[len(t.m)] = 0
}

// less compares the first len(y) limbs.
func less(x, y []uint64) bool {
	i := len(y) - 1
	for i > 0 && x[i] == y[i] {
		i--
	}
	return x[i] < y[i]
}

// subtract sets the first len(y) limbs of z to those of x − y.
func subtract(z, x, y []uint64) {
	var borrow uint64
	for i, word := range y {
		z[i], borrow = bits.Sub64(x[i], word, borrow)
	}
}
