package polynomial

import (
	"math/bits"
	"slices"
)

// Shift returns f(x+c).
func (a Arith[C]) Shift(f []C, c C) []C {
	if len(f) <= 1 || a.IsZero(c) {
		return f
	}
	n := float64(len(f))
	a.Job.Check(a.Options.CheckResult(a.Size(n, n, (n-1)*a.Growth([]C{c, a.One()})/2)))
	if a = a.hold(6, f); !a.Exact() && len(f) > a.BaseLength() {
		if h := a.shiftByFactorials(f, c); h != nil {
			return h
		}
	}
	// Each block is shifted, and then pairs of them are joined by (x+c)^size.
	size, h := a.BaseLength(), a.Make(len(f))
	for at := 0; at < len(f); at += size {
		copy(h[at:], a.shiftByHorner(terms(f, at, at+size), c))
	}
	if len(f) <= size {
		return h
	}
	power := a.shiftByHorner(append(a.padded(nil, size), a.One()), c)
	for level, levels := 0, bits.Len(uint((len(f)-1)/size)); level < levels; level, size = level+1, 2*size {
		if a.Job.Report(level, levels); level > 0 {
			power = a.Product(power, power)
		}
		for at := 0; at+size < len(f); at += 2 * size {
			copy(h[at:], a.Sum(h[at:at+size], a.Product(terms(h, at+size, at+2*size), power)))
		}
	}
	return h
}

func (a Arith[C]) shiftByHorner(f []C, c C) []C {
	h, before, minus := slices.Clone(f), a.Make(len(f)), []C{a.Neg(c)}
	for i := len(f) - 2; i >= 0; i-- {
		a.SubProduct(a.Job, h[i:], before[:copy(before, h[i+1:])], minus)
	}
	return h
}

// shiftByFactorials uses that k!·h_k = Σ i!·f_i·c^(i−k)/(i−k)!, which is one product. It
// returns nil unless the factorials are units.
func (a Arith[C]) shiftByFactorials(f []C, c C) []C {
	n := len(f)
	weighted, powers, inverses := a.Make(n), a.Make(n), a.Make(n)
	factorial, power := a.One(), a.One()
	for i := range n {
		if a.pollSeldom(i); i > 0 {
			factorial, power = a.Times(factorial, a.Int(i)), a.Times(power, c)
		}
		weighted[n-1-i], powers[i] = a.Times(f[i], factorial), power
	}
	inverse, err := a.Invert(a.Job, factorial, "")
	if err != nil {
		return nil
	}
	for i := n - 1; i >= 0; i-- {
		a.pollSeldom(i)
		inverses[i], inverse = inverse, a.Times(inverse, a.Int(i))
	}
	h := a.part(0.3, 1).span(weighted, a.pointwise(powers, inverses), 0, n)
	slices.Reverse(h)
	return a.pointwise(h, inverses)
}
