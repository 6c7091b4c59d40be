package zpoly

import (
	"math"
	"math/big"
	"math/bits"
	"slices"

	"github.com/limbfft/limbfft/internal/base/size"
	"github.com/limbfft/limbfft/internal/base/tuning"
)

// remainder returns f modulo g, which has degree 1 or more. It fails with ErrNotUnit if the
// quotient is not integral.
//
// The quotient may be far larger than the remainder, so it is never held whole. f is divided a
// block at a time, from the top down. If the coefficients grow and g is monic, the blocks that are
// left are joined by powers of x instead.
func remainder(a arith, f, g []*big.Int) []*big.Int {
	a = a.Partial() // the result is no larger than the numbers that lead to it
	chunk, longestBlock := blockLens(a, g)
	if len(f) <= 4*chunk {
		return shortRemainder(a, f, g)
	}

	short := 2*longest(f) + 64
	block := chunk
	at := (len(f) - 1) / chunk * chunk
	top := shortRemainder(a, f[at:], g)
	for at > 0 { // the remainder is that of f[:at] + x^at·top
		a.Job.Report(len(f)-at, len(f))
		if longest(top) > short {
			if isUnit(g[len(g)-1]) {
				return joinChunks(a.Holding(top), f[:at], top, g, chunk)
			}
			block = chunk
		}
		next := f[max(0, at-block):at]
		at -= len(next)
		top = shortRemainder(a.Holding(top).HoldSlots(len(next)+len(top)), slices.Concat(next, top), g)
		if 2*block <= longestBlock {
			block *= 2
		}
	}
	return top
}

// blockLens returns the shortest block that remainder divides by g, and the longest. Even if the
// quotient of a block grows as fast as g allows, it takes little memory, unless g is long.
func blockLens(a arith, g []*big.Int) (shortest, longest int) {
	bytes := float64(tuning.BlockBytes)
	if a.Limited() {
		bytes = min(bytes, float64(a.Options.MaxMemory)/16)
	}
	// The k-th term of a quotient gains up to k·Growth(g) bits, and n terms n²·Growth(g)/16 bytes.
	n := min(math.Sqrt(16*bytes/(1+sizes.Growth(g))), bytes/size.Dense(sizes, 1), tuning.BlockTerms)
	return max(len(g)-1, min(int(n), tuning.GuessTerms)), int(n)
}

// shortRemainder returns f modulo g by one division. f need not be trimmed.
func shortRemainder(a arith, f, g []*big.Int) []*big.Int {
	_, r := quoRem(a.Silent(), a.Trim(f), g)
	return r
}

// joinChunks returns f + x^len(f)·top modulo g, whose leading coefficient is a unit. f consists of
// whole chunks of that length.
func joinChunks(a arith, f, top, g []*big.Int, chunk int) []*big.Int {
	// powers[i] is x^(chunk·2^i) modulo g.
	count := len(f) / chunk
	powers := [][]*big.Int{shortRemainder(a, a.Monomial(chunk), g)}
	for span := 1; ; span *= 2 {
		last := powers[len(powers)-1]
		a = a.Holding(last)
		if 2*span > count {
			break
		}
		checkPower(a, last, g, float64(count)/float64(span))
		powers = append(powers, mulMod(a, last, last, g))
	}

	// join returns the remainder of the chunks from first to end−1, where chunk count is top.
	var join func(a arith, first, end int) []*big.Int
	join = func(a arith, first, end int) []*big.Int {
		switch {
		case first == count:
			return top
		case end-first == 1:
			return f[first*chunk:][:chunk]
		}
		level := bits.Len(uint(end-first-1)) - 1
		middle := first + 1<<level
		high := join(a, middle, end)
		high = a.Holding(high).Product(powers[level], high)
		a = a.Holding(high)
		low := join(a, first, middle)
		sum := a.Holding(low).Sum(low, high)
		return shortRemainder(a.Holding(sum), sum, g)
	}
	return join(a, 0, count+1)
}

// mulMod returns x·y modulo g, for x and y that are reduced by it.
func mulMod(a arith, x, y, g []*big.Int) []*big.Int {
	product := a.Product(x, y)
	return shortRemainder(a.Holding(product), product, g)
}

// checkPower fails if f^e modulo g is bound to be too large. f is reduced by g, whose leading
// coefficient is a unit.
//
// Let g have degree d, let S = Σ|g[i]|, and let ρ be the largest |f(α)| at a root α of g. Modulo g,
//
//	f·g′ = Σ f(α)·g/(x − α), over the roots,
//
// and no coefficient of g/(x − α) exceeds S. So ρ is at least any coefficient of f·g′ over d·S.
// The power has the value ρ^e at its root. That root is at most S, so the power has a coefficient
// of at least ρ^e/(d·S^d).
func checkPower(a arith, f, g []*big.Int, e float64) {
	const negligible = 256 // no larger e makes a power too large unless f is nearly so
	if e <= negligible {
		return
	}
	d, growth := float64(len(g)-1), sizes.Growth(g)
	witness := mulMod(a, f, a.Derivative(g), g)
	rhoBits := float64(longest(witness)-1) - math.Log2(d) - growth
	a.Foresee(max(0, rhoBits*e-d*(growth+1)) / 8)
}
