package algebra

import (
	"math"
	"math/bits"

	"github.com/limbfft/limbfft/internal/base/coeff"
	"github.com/limbfft/limbfft/internal/base/spec"
	"github.com/limbfft/limbfft/internal/base/work"
)

// Whole stands for an order that cuts nothing off.
const Whole = -1

// powerLen returns the length of the result of Pow.
func powerLen(length int, e float64, n int) float64 {
	switch {
	case n != Whole:
		return float64(n)
	case length == 0 && e > 0:
		return 0
	}
	return e*float64(length-1) + 1
}

// valuation returns the number of low zeros of f.
func valuation[C any](r Ring[C], f []C) (v int) {
	for v < len(f) && r.IsZero(f[v]) {
		v++
	}
	return v
}

// powBytes bounds the memory of the result of Pow.
func powBytes[C any](r Ring[C], f []C, exponent float64, n int) float64 {
	length := powerLen(len(f), exponent, n)
	f = truncate(f, n)
	v := valuation(r, f)
	if v == len(f) {
		return r.Size(length, 0, 0)
	}
	f = f[v:]
	stride := float64(max(1, coeff.Stride(work.Job{}, f, 0, lowZeros(r))))
	terms := math.Ceil(max(0, length-exponent*float64(v)) / stride)
	bits := powerBits(exponent, terms, r.Growth(f[:1]), r.Growth(f))
	// With 64 terms, the bound on those of the power is past any length.
	return r.Size(length, min(terms, math.Pow(exponent+1, countTerms(r, f, 64)-1)), bits)
}

// powerBits bounds the bits of the first terms of f^e, given the Growth of f[:1] and of f.
// Coefficient k is at most (Σ|f[i]|)^e, and also |f[0]|^e · (e·Σ|f[i]|)^k.
func powerBits(e, terms, first, growth float64) float64 {
	return min(e*growth, e*first+terms*(math.Log2(e+1)+growth))
}

// Pow returns f^e, or its first n coefficients if n is not Whole.
func Pow[C any](j work.Job, o spec.Options, r Ring[C], f []C, e uint64, n int) []C {
	j.Check(o.CheckResult(powBytes(r, f, float64(e), n)))
	n = int(powerLen(len(f), float64(e), n))
	if n == 0 {
		return nil
	}
	// result returns the result with zeros in it, but for some coefficients from shift.
	result := func(shift, length int) (h, gap []C) {
		h = r.Make(n)
		r.Clear(j, h[:shift])
		r.Clear(j, h[shift+length:])
		return h, h[shift:][:length]
	}
	if e == 0 {
		f, e = []C{r.One()}, 1
	}
	v := valuation(r, f)
	if v == len(f) || float64(e)*float64(v) >= float64(n) {
		h, _ := result(0, 0)
		return h
	}
	shift := int(e * uint64(v))
	terms := n - shift
	f = Trim(r, truncate(f[v:], terms))
	if e == 1 {
		h, gap := result(shift, len(f))
		r.Copy(j, o, gap, f)
		return h
	}

	if few, stride := deflated(j, r, f); stride > 1 {
		length := min(powerLen(len(few), float64(e), Whole), float64((terms-1)/stride+1))
		h, _ := result(0, 0)
		coeff.Inflate(h[shift:], Pow(j, holding(j, o, r, few), r, few, e, int(length)), stride)
		return h
	}
	steps := powerSteps(j, len(f), e, terms)
	if ring, few, end := fewTerms(o, r, f); end >= terms {
		h, gap := result(shift, steps[len(steps)-1].len)
		if ring.powerByRecurrence(j, o, gap, few, e, steps) {
			return h
		}
	}
	power, taken := f, 0
	if starter, ok := r.(powerStarter[C]); ok {
		power, taken = starter.startPower(j, o, f, steps)
	}
	if taken == len(steps) {
		h, gap := result(shift, len(power))
		copy(gap, power)
		return h
	}
	for i := taken; ; i++ {
		s, options, factor := steps[i], o, f
		if i > 0 {
			options = holding(j, o, r, power)
		}
		if s.square {
			factor = power
		}
		if i == len(steps)-1 {
			h, gap := result(shift, s.len)
			r.Mul(s.job, options, gap, power, factor, 0)
			return h
		}
		next := r.Make(s.len)
		r.Mul(s.job, options, next, power, factor, 0)
		power = next
	}
}

// A powerStep is one product on the way to a power of f.
type powerStep struct {
	job    work.Job
	square bool // the power so far is multiplied by itself, and not by f
	len    int  // of the product, which may be cut short
}

// powerSteps lists the products that raise a polynomial of that length to e ≥ 2.
func powerSteps(j work.Job, length int, e uint64, terms int) []powerStep {
	steps, n := make([]powerStep, 0, bits.Len64(e)+bits.OnesCount64(e)-2), length
	add := func(square bool, factorLen int) {
		// The later products are the larger, so progress is the square of the share done.
		from, to := float64(len(steps))/float64(cap(steps)), float64(len(steps)+1)/float64(cap(steps))
		n = min(terms, n+factorLen-1)
		steps = append(steps, powerStep{j.Part(from*from, to*to), square, n})
	}
	for bit := bits.Len64(e) - 2; bit >= 0; bit-- {
		if add(true, n); e>>bit&1 == 1 {
			add(false, length)
		}
	}
	return steps
}
