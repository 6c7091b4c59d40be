package integer

import (
	"math/big"

	"github.com/limbfft/limbfft/internal/base/limb"
	"github.com/limbfft/limbfft/internal/base/tuning"
)

// The GCD takes a pair of numbers to ever smaller ones, by matrices of determinant 1 or −1. Any
// such matrix keeps the GCD. So a matrix that is found from the top words need not be quite that
// of Euclid's algorithm: at worst it leaves a number negative, or the two in the wrong order.

// A pair is two numbers, or a column of a matrix.
type pair [2]*big.Int

// A reduction is a pair, the larger first and neither negative, and some columns that undergo the
// same steps. If the columns started as the unit matrix, they are the matrix of those steps.
type reduction struct {
	Arith   // with neither the pair nor the columns held
	pair    pair
	columns []pair
}

// held returns the arithmetic of r, with the pair and the columns held.
func (r *reduction) held() Arith {
	a := r.Arith
	if a.Limited() {
		a.chargeAll(r.pair[:])
		for _, c := range r.columns {
			a.chargeAll(c[:])
		}
	}
	return a
}

// dot returns v[0]·w[0] + v[1]·w[1].
func (a Arith) dot(v, w pair) *big.Int {
	sum := a.Product(v[0], w[0])
	return sum.Add(sum, a.Holding(sum).Product(v[1], w[1]))
}

// times returns the product of v with the matrix whose columns are m.
func (a Arith) times(m []pair, v pair) pair {
	first := a.dot(pair{m[0][0], m[1][0]}, v)
	second := a.Holding(first).dot(pair{m[0][1], m[1][1]}, v)
	return pair{first, second}
}

// divide takes one step of Euclid's algorithm.
func (r *reduction) divide() {
	a := r.held()
	q, rest := a.QuoRem(new(big.Int), new(big.Int), r.pair[0], r.pair[1])
	r.pair = pair{r.pair[1], rest}
	for i, c := range r.columns {
		product := a.Holding(q).Product(q, c[1])
		r.columns[i] = pair{c[1], product.Sub(c[0], product)}
	}
}

// guardWords are taken with the top 2k words. What the steps leave of those words then stays
// above the entries of the matrix, and so above what the lower words add.
const guardWords = 2 * limb.WordsPerLimb

// shorten takes about k words off the pair, by the steps that its top 2k words give.
func (r *reduction) shorten(k int) {
	n := length(r.pair[0])
	dropped := max(0, n-2*k-guardWords)
	top := reduction{Arith: r.held(), pair: pair{above(r.pair[0], dropped), above(r.pair[1], dropped)}}
	target := n - dropped - k
	if length(top.pair[1]) <= target { // the next quotient is too long for the top words
		r.divide()
		return
	}
	top.reduceTo(target)

	if dropped > 0 {
		low := pair{view(r.pair[0].Bits()[:dropped]), view(r.pair[1].Bits()[:dropped])}
		top.attach(low, dropped)
	}
	top.order()
	r.pair = top.pair
	for i, c := range r.columns {
		r.columns[i] = top.held().times(top.columns, c)
	}
}

// attach puts low words below the pair, after taking them through the steps so far.
func (r *reduction) attach(low pair, words int) {
	a := r.held()
	low = a.times(r.columns, low)
	a.Require(bytesOf(3 * (length(r.pair[0]) + words))) // both new numbers, and a shifted one
	for i, c := range low {
		r.pair[i] = c.Add(c, join(r.pair[i], words, nil))
	}
}

// order makes the pair natural, with the larger first, and changes the matrix to match.
func (r *reduction) order() {
	rows := []*pair{&r.pair, &r.columns[0], &r.columns[1]}
	for i := range r.pair {
		if r.pair[i].Sign() < 0 {
			for _, p := range rows {
				p[i].Neg(p[i])
			}
		}
	}
	if r.pair[0].Cmp(r.pair[1]) < 0 {
		for _, p := range rows {
			p[0], p[1] = p[1], p[0]
		}
	}
}

// reduceTo is the half-GCD. It takes steps until the smaller number is no longer than words,
// and sets the columns to the matrix of those steps.
func (r *reduction) reduceTo(words int) {
	r.columns = []pair{{big.NewInt(1), new(big.Int)}, {new(big.Int), big.NewInt(1)}}
	half := (length(r.pair[0]) - words + 1) / 2
	if half > tuning.Active().LehmerLimbs*limb.WordsPerLimb {
		for length(r.pair[1]) > words {
			r.shorten(min(half, length(r.pair[0])-words))
		}
		return
	}
	r.lehmer(words)
	for length(r.pair[1]) > words {
		r.divide()
		r.lehmer(words)
	}
}
