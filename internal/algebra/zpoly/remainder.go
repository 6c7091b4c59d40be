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
	a = a.Intermediate() // the result is no larger than the numbers that lead to it
	limit := newBlockLimit(a, g)
	chunk := max(len(g)-1, min(limit.terms(0), tuning.ChunkTerms))
	if len(f) <= tuning.FewChunks*chunk {
		return shortRemainder(a, f, g)
	}

	at := (len(f) - 1) / chunk * chunk
	top := shortRemainder(a, f[at:], g)
	seenBits := maxBits(f[at:])
	for block := chunk; at > 0; block *= 2 { // the remainder is that of f[:at] + x^at·top
		a.Job.Report(len(f)-at, len(f))
		topBits := maxBits(top)
		if isGrowing(topBits, seenBits) && isUnit(g[len(g)-1]) {
			return joinChunks(a.Holding(top), f[:at], top, g, chunk)
		}
		block = max(1, min(block, limit.terms(topBits))/chunk) * chunk
		next := f[max(0, at-block):at]
		at -= len(next)
		seenBits = max(seenBits, maxBits(next))
		top = shortRemainder(a.Holding(top).HoldSlice(len(next)+len(top)), slices.Concat(next, top), g)
	}
	return top
}

// isGrowing reports whether a remainder of topBits has clearly outgrown the terms that it comes
// from, which have seenBits. It then has more than twice their bits, and a limb more.
func isGrowing(topBits, seenBits int64) bool { return topBits > 2*seenBits+64 }

// A blockLimit keeps the quotient of a block within bytes, however it grows.
type blockLimit struct {
	bytes  float64
	growth float64 // the most bits that a term of the quotient gains over the one before
}

func newBlockLimit(a arith, g []*big.Int) blockLimit {
	l := blockLimit{tuning.BlockBytes, 1 + sizes.Growth(g)}
	if a.Limited() {
		const share = 16 // a division holds about four such polynomials, and needs scratch
		l.bytes = min(l.bytes, float64(a.Options.MaxMemory)/share)
	}
	return l
}

// terms returns the longest block given the bits that its quotient starts with.
func (l blockLimit) terms(bits int64) int {
	byGrowth := math.Sqrt(l.bytes / size.Grown(l.growth, 1)) // as the bytes grow with the square
	byStart := l.bytes / sizes.Terms(1, 1, float64(bits))
	return int(min(byGrowth, byStart, tuning.BlockTerms))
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
	rhoBits := float64(maxBits(witness)-1) - math.Log2(d) - growth
	a.Foresee(max(0, rhoBits*e-d*(growth+1)) / 8)
}
