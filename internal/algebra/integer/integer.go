// Package integer builds on the product of two integers: division, powers, roots, the GCD, and
// conversion to and from text, in quasi-linear time. Every operation has an account, so it can be
// cancelled, and keeps to the threads and the memory that the caller allows.
//
// Where it approximates, by a reciprocal or a fraction, the error is bounded beside the
// code, and a quotient is corrected by its exact remainder.
//
// Lengths count big.Words, and B is the base that those are digits of. Such a length fits an
// int, and a shift by whole words is a slicing.
package integer

import (
	"math/big"
	"math/bits"

	"github.com/limbfft/limbfft/internal/base/account"
	"github.com/limbfft/limbfft/internal/plan"
)

// An Arith computes with integers, on one account.
type Arith struct{ account.Account }

var one = big.NewInt(1)

// Mul sets z, which is neither operand, to x·y, and returns z. The caller accounts for z.
func (a *Arith) Mul(z, x, y *big.Int) *big.Int {
	plan.SetInt(a.Job.Silent(), a.Options, z, x, y)
	return z
}

// Product returns x·y in new memory.
func (a Arith) Product(x, y *big.Int) *big.Int {
	a.Job.Poll()
	a.Charge(bytesOf(length(x) + length(y)))
	return a.Mul(new(big.Int), x, y)
}

// ReportedProduct is like Product, for one that takes most of the job's time, and so reports its progress.
func (a Arith) ReportedProduct(x, y *big.Int) *big.Int {
	a.Charge(bytesOf(length(x) + length(y)))
	z := new(big.Int)
	plan.SetInt(a.Job, a.Options, z, x, y)
	return z
}

// Holding returns a with the numbers held.
func (a Arith) Holding(numbers ...*big.Int) Arith {
	if a.Limited() {
		a.chargeAll(numbers)
	}
	return a
}

func (a *Arith) chargeAll(numbers []*big.Int) {
	for _, x := range numbers {
		a.Charge(bytesOf(cap(x.Bits())))
	}
}

// holdWords returns a with n words held.
func (a Arith) holdWords(n int) Arith {
	a.Charge(bytesOf(n))
	return a
}

func (a Arith) part(from, to float64) Arith { return Arith{a.Part(from, to)} }
func (a Arith) silent() Arith               { return Arith{a.Silent()} }

// length returns the words of x.
func length(x *big.Int) int { return len(x.Bits()) }

// bytesOf converts words to bytes.
func bytesOf(words int) float64 { return float64(words) * bits.UintSize / 8 }

// view returns the natural number with the words w, which it shares.
func view(w []big.Word) *big.Int { return new(big.Int).SetBits(w[:len(w):len(w)]) }

// magnitude returns |x|, in the memory of x.
func magnitude(x *big.Int) *big.Int { return view(x.Bits()) }

// negateIf negates z if the condition holds, and returns z.
func negateIf(z *big.Int, condition bool) *big.Int {
	if condition {
		z.Neg(z)
	}
	return z
}

// above returns x/B^n, rounded toward zero, in the memory of x.
func above(x *big.Int, n int) *big.Int {
	return negateIf(view(x.Bits()[min(n, length(x)):]), x.Sign() < 0)
}

// join returns |high|·B^n + low in new memory, where low has at most n words.
func join(high *big.Int, n int, low []big.Word) *big.Int {
	w := make([]big.Word, n+length(high), n+length(high)+1)
	copy(w, low)
	copy(w[n:], high.Bits())
	return new(big.Int).SetBits(w)
}

// store sets z to x, and returns z. If z has no room it takes the memory of x, which the caller
// must own and give up.
func store(z, x *big.Int) *big.Int {
	if cap(z.Bits()) >= length(x) {
		return z.Set(x)
	}
	return negateIf(z.SetBits(x.Bits()), x.Sign() < 0)
}
