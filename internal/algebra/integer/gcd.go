package integer

import (
	"math/big"

	"github.com/limbfft/limbfft/internal/base/limb"
	"github.com/limbfft/limbfft/internal/base/tuning"
)

// The GCD takes a pair of numbers to ever smaller ones, by matrices of determinant 1 or −1. Any
// such matrix keeps the GCD, so it does not matter that one found from the top bits may not be
// quite that of Euclid's algorithm. That costs only a change of sign, or of order.

// A pair is two numbers, or a column of a matrix.
type pair [2]*big.Int

// A reduction is a pair, the larger first and neither negative, and some columns that undergo the
// same steps. If they started as the unit matrix, they are the matrix of those steps.
type reduction struct {
	Arith
	pair    pair
	columns []pair
}

func unitColumns() []pair {
	return []pair{{big.NewInt(1), new(big.Int)}, {new(big.Int), big.NewInt(1)}}
}

// times returns the matrix with the columns m times v.
func (a Arith) times(m []pair, v pair) (w pair) {
	var term big.Int
	for i := range w {
		w[i] = a.product(m[0][i], v[0])
		w[i].Add(w[i], a.Set(&term, m[1][i], v[1]))
	}
	return w
}

// divide takes one step of Euclid's algorithm.
func (r *reduction) divide() {
	q, rest := r.QuoRem(new(big.Int), new(big.Int), r.pair[0], r.pair[1])
	r.pair = pair{r.pair[1], rest}
	for i, c := range r.columns {
		product := r.product(q, c[1])
		r.columns[i] = pair{c[1], product.Sub(c[0], product)}
	}
}

// guardWords is how far what is left of some top words stays above the entries of their matrix, and
// so above what the lower words add.
const guardWords = 2 * limb.Words

// shorten takes about k words off the pair, by the steps that its top 2k words give.
func (r *reduction) shorten(k int) {
	n := len(r.pair[0].Bits())
	dropped := max(0, n-2*k-guardWords)
	top := reduction{r.Arith, pair{above(r.pair[0], dropped), above(r.pair[1], dropped)}, nil}
	if !top.reduceTo(n - dropped - k) {
		r.divide()
		return
	}
	if dropped > 0 {
		low := r.times(top.columns, pair{view(r.pair[0].Bits()[:dropped]), view(r.pair[1].Bits()[:dropped])})
		for i, c := range low {
			if top.pair[i] = c.Add(c, join(top.pair[i], dropped, nil)); c.Sign() < 0 {
				c.Neg(c)
				top.columns[0][i].Neg(top.columns[0][i])
				top.columns[1][i].Neg(top.columns[1][i])
			}
		}
	}
	if r.pair = top.pair; r.pair[0].Cmp(r.pair[1]) < 0 {
		for _, p := range []*pair{&r.pair, &top.columns[0], &top.columns[1]} {
			p[0], p[1] = p[1], p[0]
		}
	}
	for i, c := range r.columns {
		r.columns[i] = r.times(top.columns, c)
	}
}

// reduceTo is the half-GCD. It takes steps until the smaller number has at most so many words, and
// sets the columns to their matrix. It reports whether it took any.
func (r *reduction) reduceTo(words int) bool {
	if len(r.pair[1].Bits()) <= words {
		return false
	}
	half := (len(r.pair[0].Bits()) - words + 1) / 2
	if r.columns = unitColumns(); half <= tuning.Active().LehmerLimbs*limb.Words {
		for r.lehmer(words); len(r.pair[1].Bits()) > words; r.lehmer(words) {
			r.divide()
		}
		return true
	}
	for len(r.pair[1].Bits()) > words {
		r.shorten(min(half, len(r.pair[0].Bits())-words))
	}
	return true
}

// ShortGCD reports whether math/big is fastest for x and y, with cofactors or without.
func ShortGCD(x, y *big.Int, cofactors bool) bool {
	n, m, limbs := len(x.Bits()), len(y.Bits()), tuning.Active().GCDLimbs
	if n, m = max(n, m), min(n, m); !cofactors {
		limbs *= 3
	}
	return m < limb.LinearDivisor && m < limbs || m < limbs*limb.Words && n < limb.BalancedQuotient*m
}

// GCD is z.GCD(u, v, x, y). If the job fails, z, u and v are unchanged.
func (a Arith) GCD(z, u, v, x, y *big.Int) *big.Int {
	if ShortGCD(x, y, u != nil || v != nil) {
		return z.GCD(u, v, x, y)
	}
	r, larger := reduction{Arith: a.Hold(8, x, y).part(0, 0), pair: pair{view(x.Bits()), view(y.Bits())}}, 0
	if r.pair[0].Cmp(r.pair[1]) < 0 {
		r.pair, larger = pair{r.pair[1], r.pair[0]}, 1
	}
	if u != nil || v != nil {
		r.columns = unitColumns()[larger:][:1] // which follows the cofactor of x
	}
	total := len(r.pair[1].Bits())
	for !ShortGCD(r.pair[0], r.pair[1], true) {
		a.Job.Report(total-len(r.pair[1].Bits()), total)
		r.shorten(len(r.pair[0].Bits())/3 + 1)
	}
	if r.columns == nil {
		return z.GCD(nil, nil, r.pair[0], r.pair[1])
	}
	var s, t big.Int
	gcd := new(big.Int).GCD(&s, &t, r.pair[0], r.pair[1])
	first := r.product(&s, r.columns[0][0])
	first.Add(first, r.product(&t, r.columns[0][1]))

	// Euclid's cofactor is the one nearest to zero modulo y/gcd, or of two the positive one.
	period, _ := r.QuoRem(new(big.Int), &s, view(y.Bits()), gcd)
	if r.QuoRem(&s, first, first, period); first.Sign() < 0 {
		first.Add(first, period)
	}
	if s.Lsh(first, 1).Cmp(period) > 0 {
		first.Sub(first, period)
	}
	if x.Sign() < 0 {
		first.Neg(first)
	}
	if v != nil {
		rest := r.product(first, x)
		r.QuoRem(v, &s, rest.Sub(gcd, rest), y)
	}
	if u != nil {
		u.Set(first)
	}
	return z.Set(gcd)
}

// ModInverse sets z, which is no operand, to 1/x modulo m > 0 and returns it, or else returns nil.
func (a Arith) ModInverse(z, x, m *big.Int) *big.Int {
	if a.GCD(new(big.Int), z, nil, x, m).Cmp(one) != 0 {
		return nil
	}
	if a.QuoRem(new(big.Int), z, z, m); z.Sign() < 0 {
		z.Add(z, m)
	}
	return z.Abs(z) // math/big may leave a cofactor of −0
}
