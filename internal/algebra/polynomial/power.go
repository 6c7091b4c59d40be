package polynomial

import (
	"math/big"
	"math/bits"

	"github.com/limbfft/limbfft/internal/base/coeff"
	"github.com/limbfft/limbfft/internal/base/limb"
	"github.com/limbfft/limbfft/internal/base/size"
	"github.com/limbfft/limbfft/internal/base/spec"
	"github.com/limbfft/limbfft/internal/base/tuning"
	"github.com/limbfft/limbfft/internal/base/work"
)

// Pow returns f^e for any f, to the order n, which may be size.Whole. It is not trimmed, and
// shares nothing with f.
func (a Arith[C]) Pow(f []C, e uint64, n int) []C {
	bytes := size.Power(a.Sizes, f, float64(e), n)
	a.Job.Check(spec.CheckResult(bytes))
	n = int(size.PowerLen(len(f), float64(e), n))
	if n == 0 {
		return nil
	}
	a.Output(bytes) // which stands for the power in the making, at every step
	if e == 0 {
		f, e = a.One(), 1
	}

	// Low zeros are only a shift.
	h := make([]C, n)
	zeros := a.Sizes.LowZeros(f)
	if zeros < len(f) && float64(e)*float64(zeros) < float64(n) {
		shift := int(e * uint64(zeros))
		a.setPower(h[shift:], a.Trim(size.Truncate(f[zeros:], n-shift)), e)
	}
	a.FillZeros(a.Job, h)
	return h
}

// setPower sets the terms of a new h to those of f^e, but may leave out zeros. f is no longer
// than h, and its constant term is not zero.
func (a Arith[C]) setPower(h, f []C, e uint64) {
	if e == 1 {
		a.Copy(a.Account, h[:len(f)], f)
		return
	}
	if stride := a.stride(f); stride > 1 {
		n := spec.CeilDiv(len(h), stride)
		f = a.deflated(f, stride, n)
		power := make([]C, n)
		a.setPower(power, f, e)
		coeff.Inflate(h, power, stride)
		return
	}
	steps := powerSteps(a.Job, len(f), e, len(h))
	a.Power(a, h[:steps[len(steps)-1].Len], a.newSeries(f), e, steps)
}

// A Step is one product on the way to a power of f.
type Step struct {
	Job    work.Job
	Square bool // the power so far is multiplied by itself, and not by f
	Len    int  // of the product, which may be cut short
}

// powerSteps lists the products that raise a polynomial of that length to e ≥ 2, to that order.
func powerSteps(j work.Job, length int, e uint64, order int) []Step {
	count := bits.Len64(e) + bits.OnesCount64(e) - 2
	steps := make([]Step, 0, count)
	n := length
	add := func(square bool, factorLen int) {
		// The later products are the larger, so progress is the square of the share done.
		from, to := float64(len(steps))/float64(count), float64(len(steps)+1)/float64(count)
		n = min(order, n+factorLen-1)
		steps = append(steps, Step{j.Part(from*from, to*to), square, n})
	}
	for bit := bits.Len64(e) - 2; bit >= 0; bit-- {
		add(true, n)
		if e>>bit&1 == 1 {
			add(false, length)
		}
	}
	return steps
}

// StepProducts returns the time of the squares among the steps, and that of the other products.
// The unit is a product as long as the last, and all coefficients are taken to be of one size.
func StepProducts(steps []Step) (squares, others float64) {
	last := float64(steps[len(steps)-1].Len)
	for _, s := range steps {
		if s.Square {
			squares += tuning.TwoOfThree * float64(s.Len) / last
		} else {
			others += float64(s.Len) / last
		}
	}
	return squares, others
}

// PowerBySteps sets a new h to the power of f that the steps lead to from power, which is f itself
// or the result of the steps before them.
func (a Arith[C]) PowerBySteps(h, power, f []C, steps []Step) {
	for i, s := range steps {
		// Every other step goes in h, ending with the last, so only one other slice is live at a time.
		next := h[:s.Len]
		inH := (len(steps)-1-i)%2 == 0
		if !inH {
			next = make([]C, s.Len)
		} else if i >= 2 {
			clear(h) // of the power before last
		}

		// The caller has accounted for h, and for the coefficients that are being made. The slice
		// that is not h remains, and the coefficients of the power so far.
		step := a.Account
		step.Job = s.Job
		if !coeff.Same(power, f) {
			step.Charge(a.Bytes(power) - size.SliceBytes(len(power)))
		}
		if !inH {
			step.Charge(size.SliceBytes(len(next)))
		} else if i > 0 {
			step.Charge(size.SliceBytes(len(power)))
		}

		factor := f
		if s.Square {
			factor = power
		}
		a.Mul(step, next, power, factor, 0)
		power = next
	}
}

// BigPow is like Pow, for an exponent of any size. A negative one needs an order, unless f is
// a constant.
func (a Arith[C]) BigPow(f []C, e *big.Int, n int) []C {
	if e.IsUint64() {
		return a.Pow(f, e.Uint64(), n)
	}
	exponent, _ := e.Float64()
	if e.Sign() < 0 {
		if n == size.Whole {
			n = 1
		}
		// The power comes first, as it may have few terms.
		a.Unit(constantTerm(f), constantRole)
		wholeLen := size.PowerLen(len(f), -exponent, size.Whole)
		order := max(1, int(min(float64(n), wholeLen)))
		power := a.Intermediate().Part(0, 0.5).BigPow(f, new(big.Int).Neg(e), order)
		return a.Holding(power).Part(0.5, 1).Inverse(power, n)
	}
	a.Job.Check(spec.CheckResult(size.Power(a.Sizes, f, exponent, n)))

	// Horner's rule, on the digits of e in base 2^32. No step is larger than the result.
	const digitBits = 32
	power := a.One()
	for bit := (e.BitLen() - 1) / digitBits * digitBits; bit >= 0; bit -= digitBits {
		a.Job.Report(e.BitLen()-1-bit, e.BitLen()+digitBits)
		digit := uint32(limb.Of(e)[bit/64] >> (bit % 64))
		power = a.Silent().Holding(power).Pow(power, 1<<digitBits, n)
		factor := a.Silent().Holding(power).Pow(f, uint64(digit), n)
		power = a.Silent().Holding(power, factor).ProductOf([][]C{power, factor}, n)
	}
	return power
}
