package polynomial

import (
	"math/bits"
	"slices"
)

// ShiftByHalves returns f(x+c) in any ring. It shifts short blocks of f, and then joins pairs of
// blocks by powers of x+c, level by level.
func (a Arith[C]) ShiftByHalves(f []C, c C) []C {
	block := a.BaseLength
	if len(f) <= block {
		return a.shiftByHorner(f, c)
	}
	h := make([]C, 0, len(f))
	held := a.HoldSlice(len(f))
	for part := range slices.Chunk(f, block) {
		part = held.shiftByHorner(part, c)
		held.Charge(a.Bytes(part))
		h = append(h, part...)
	}

	power := a.shiftByHorner(a.Monomial(block), c) // (x+c)^block
	levels := bits.Len(uint((len(f) - 1) / block))
	for level := range levels {
		a.Job.Report(level, levels)
		if level > 0 {
			power = a.Holding(h, power).Product(power, power)
			block *= 2
		}
		a.Holding(power).joinBlocks(h, block, power)
	}
	return h
}

// joinBlocks replaces each pair of blocks of h with the first plus power times the second.
func (a Arith[C]) joinBlocks(h []C, block int, power []C) {
	bytes := a.Bytes(h)
	for at := 0; at+block < len(h); at += 2 * block {
		pair := Terms(h, at, at+2*block)
		joined := a.Hold(bytes).AddProduct(pair[:block], pair[block:], power)
		bytes += a.Bytes(joined) - a.Bytes(pair)
		copy(pair, joined)
	}
}

// shiftByHorner returns f(x+c) in quadratic time.
func (a *Arith[C]) shiftByHorner(f []C, c C) []C {
	h, before := slices.Clone(f), make([]C, len(f)+1)
	minusC := before[len(f):]
	minusC[0] = c
	a.Sub(a.Job, minusC, nil, minusC)
	for i := len(f) - 2; i >= 0; i-- {
		a.Require(2 * a.Bytes(h)) // the terms before this step, and after it
		n := copy(before, h[i+1:])
		a.SubProduct(a.Account, h[i:], before[:n], minusC)
	}
	return h
}

// shiftByFactorials returns h = f(x+c) modulo a number, or nil unless the factorials are units.
// It takes one product, as k!·h_k = Σ i!·f_i·c^(i−k)/(i−k)!.
func (a Arith[C]) shiftByFactorials(f []C, c C) []C {
	n := len(f)
	a.chargeDense(3 * n)
	weighted := make([]C, n) // i!·f_i, from the top down
	powers := make([]C, n)   // c^i, and later c^i/i!
	inverses := make([]C, n) // 1/i!

	factorial, power := a.Int(1), a.Int(1)
	for i := range n {
		pollSeldom(a.Job, i)
		if i > 0 {
			factorial = a.Times(factorial, a.Int(i))
			power = a.Times(power, c)
		}
		weighted[n-1-i] = a.Times(f[i], factorial)
		powers[i] = power
	}
	inverse, err := a.Invert(a.Account, factorial)
	if err != nil {
		return nil
	}
	for i := n - 1; i >= 0; i-- {
		pollSeldom(a.Job, i)
		inverses[i] = inverse
		powers[i] = a.Times(powers[i], inverse)
		inverse = a.Times(inverse, a.Int(i))
	}

	h := a.Part(0.3, 1).Span(weighted, powers, 0, n)
	slices.Reverse(h)
	for k := range h {
		pollSeldom(a.Job, k)
		h[k] = a.Times(h[k], inverses[k])
	}
	return h
}
