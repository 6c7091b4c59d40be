package algebra

import (
	"math"
	"math/bits"

	"github.com/limbfft/limbfft/internal/plan"
	"github.com/limbfft/limbfft/internal/work"
)

// Whole stands for an order that cuts nothing off.
const Whole = -1

// powerLen returns the length of the result of Pow.
func powerLen(length int, e uint64, n int) float64 {
	switch {
	case n != Whole:
		return float64(n)
	case length == 0 && e > 0:
		return 0
	}
	return float64(e)*float64(length-1) + 1
}

// valuation returns the number of low zeros of f.
func valuation[C any](r Ring[C], f []C) (v int) {
	for v < len(f) && r.IsZero(f[v]) {
		v++
	}
	return v
}

// PowBytes bounds the memory of the result of Pow.
func PowBytes[C any](r Ring[C], f []C, e uint64, n int) float64 {
	length := powerLen(len(f), e, n)
	f = truncate(f, n)
	v := valuation(r, f)
	if v == len(f) {
		return r.Size(length, 0, 0)
	}
	exponent, f := float64(e), f[v:]
	terms, growth := max(0, length-exponent*float64(v)), r.Growth(f)
	// Coefficient k of a power is also at most |f[0]|^e · (e·Σ|f[i]|)^k.
	bits := min(exponent*growth, exponent*r.Growth(f[:1])+terms*(math.Log2(exponent+1)+growth))
	return r.Size(length, min(terms, math.Pow(exponent+1, countTerms(r, f)-1)), bits)
}

// Pow returns f^e, or its first n coefficients if n is not Whole.
func Pow[C any](j work.Job, o plan.Options, r Ring[C], f []C, e uint64, n int) []C {
	j.Check(o.CheckResult(PowBytes(r, f, e, n)))
	n = int(powerLen(len(f), e, n))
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
	f = trim(r, truncate(f[v:], terms))
	if e == 1 {
		h, gap := result(shift, len(f))
		r.Copy(j, o, gap, f)
		return h
	}

	// The later products are the larger, so progress is the square of the share done.
	steps, done := bits.Len64(e)+bits.OnesCount64(e)-2, 0
	fraction := func() float64 {
		x := float64(done) / float64(steps)
		return x * x
	}
	var h []C
	power := f
	times := func(g []C) {
		from, options := fraction(), o
		if done++; done > 1 {
			options = holding(j, o, r, power)
		}
		var next []C
		if length := min(terms, len(power)+len(g)-1); done < steps {
			next = r.Make(length)
		} else {
			h, next = result(shift, length)
		}
		r.Mul(j.Part(from, fraction()), options, next, power, g, 0)
		power = next
	}
	for bit := bits.Len64(e) - 2; bit >= 0; bit-- {
		if times(power); e>>bit&1 == 1 {
			times(f)
		}
	}
	return h
}
