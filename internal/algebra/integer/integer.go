// Package integer builds on the product of two integers: division, powers, roots, the GCD,
// and conversion to and from text, in quasi-linear time. Every operation carries a job and its options, so it
// can be cancelled, and uses the threads and the memory that those allow.
//
// Where it approximates, by a reciprocal or a fraction, the error is bounded beside the
// code, and a quotient is corrected by its exact remainder.
//
// Lengths count big.Words, and B is the base that they are digits of. That keeps them
// inside an int, and makes a shift a slicing.
package integer

import (
	"math/big"

	"github.com/limbfft/limbfft/internal/base/limb"
	"github.com/limbfft/limbfft/internal/base/spec"
	"github.com/limbfft/limbfft/internal/base/work"
	"github.com/limbfft/limbfft/internal/plan"
)

// An Arith is the job that operations belong to, and its options.
type Arith struct {
	Job     work.Job
	Options spec.Options
}

// Set sets z, which is neither operand, to x·y, and returns z.
func (a Arith) Set(z, x, y *big.Int) *big.Int {
	plan.SetInt(a.Job.Silent(), a.Options, z, x, y)
	return z
}

func (a Arith) product(x, y *big.Int) *big.Int {
	a.Job.Poll()
	return a.Set(new(big.Int), x, y)
}

// view returns the natural number with the words w, which it shares.
func view(w []big.Word) *big.Int { return new(big.Int).SetBits(w[:len(w):len(w)]) }

// above returns x/B^n, rounded toward zero, in the memory of x.
func above(x *big.Int, n int) *big.Int {
	z := view(x.Bits()[min(n, len(x.Bits())):])
	if x.Sign() < 0 {
		z.Neg(z)
	}
	return z
}

// join returns high·B^n + low, where low has at most n words.
func join(high *big.Int, n int, low []big.Word) *big.Int {
	w := make([]big.Word, n+len(high.Bits()), n+len(high.Bits())+1)
	copy(w, low)
	copy(w[n:], high.Bits())
	return new(big.Int).SetBits(w)
}

// part returns a for a part of its time, and reports that the time before it has passed.
func (a Arith) part(from, to float64) Arith {
	a.Job = a.Job.Part(from, to)
	a.Job.Report(0, 1)
	return a
}

// Hold returns a for when partial results take so many times the memory of the numbers.
func (a Arith) Hold(times float64, numbers ...*big.Int) Arith {
	for _, x := range numbers {
		a = a.HoldBytes(times * float64(limb.BitLen(x)/8))
	}
	return a
}

// HoldBytes is Hold for a number of bytes.
func (a Arith) HoldBytes(bytes float64) Arith {
	a.Job.Check(a.Options.CheckPartials(bytes))
	a.Options = a.Options.Less(int64(bytes))
	return a
}
