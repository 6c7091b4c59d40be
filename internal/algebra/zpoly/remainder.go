package zpoly

import (
	"math"
	"math/big"
	"math/bits"
	"slices"

	"github.com/limbfft/limbfft/internal/base/coeff"
	"github.com/limbfft/limbfft/internal/base/size"
	"github.com/limbfft/limbfft/internal/base/tuning"
)

// remainder returns f modulo g, which has degree 1 or more. It fails with ErrNotUnit if the
// quotient is not integral.
//
// The quotient may be far larger than the remainder, so it is never held whole. f is divided a
// block at a time, from the top down. While the coefficients grow, and if g is monic, ever longer
// stretches of f are joined by powers of x instead.
func remainder(a arith, f, g []*big.Int) []*big.Int {
	a = a.Intermediate() // the result is no larger than the numbers that lead to it
	limit := newBlockLimit(a, g)
	chunk := max(len(g)-1, min(limit.terms(0), tuning.ChunkTerms))
	if len(f) <= tuning.FewChunks*chunk {
		return shortRemainder(a, f, g)
	}

	// The remainder is that of f[:at] + x^at·top, and at is a multiple of chunk.
	at := (len(f) - 1) / chunk * chunk
	top := shortRemainder(a, f[at:], g)
	joiner := joiner{g: g, chunk: chunk}
	allBits, seenBits := maxBits(f), maxBits(f[at:])
	for step := chunk; at > 0; step *= 2 {
		a.Job.Report(len(f)-at, len(f))
		held, topBits := a.Holding(top), maxBits(top)
		join := isUnit(g[len(g)-1]) && isGrowing(topBits, seenBits)
		switch {
		case !join:
			step = max(1, min(step, limit.terms(topBits))/chunk) * chunk
		case isGrowing(topBits, allBits): // no later term of f can cancel the growth
			step = at
			joiner.finalChunks = at / chunk
		}

		next := f[max(0, at-step):at]
		at -= len(next)
		seenBits = max(seenBits, maxBits(next))
		if join {
			top = joiner.join(held, next, top)
		} else {
			top = shortRemainder(held.Hold(joiner.bytes).HoldSlice(len(next)+len(top)), slices.Concat(next, top), g)
		}
		if len(top) == 0 { // high zeros leave it zero
			at = (len(a.Trim(f[:at])) + chunk - 1) / chunk * chunk
		}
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

// A joiner reduces long polynomials modulo g, whose leading coefficient is a unit. It joins the
// remainders of their halves by powers of x.
type joiner struct {
	g     []*big.Int
	chunk int // the length of the shortest halves

	powers [][]*big.Int // powers[i] is x^(chunk·2^i) modulo g; each is made when it is first needed
	bytes  float64      // of the powers, if there is a limit

	// finalChunks is 0, or how many chunks a remainder will certainly go on growing for. The powers
	// then show whether it is bound to be too large.
	finalChunks int
}

// join returns f + x^len(f)·top modulo g. f consists of whole chunks.
func (v *joiner) join(a arith, f, top []*big.Int) []*big.Int {
	if len(top) == 0 && len(f) <= v.chunk {
		return a.Trim(f)
	}
	if len(f) == 0 {
		return top
	}

	// The low half has the most chunks that are a power of two, and leave something above them.
	chunks := len(f) / v.chunk
	if len(top) == 0 {
		chunks--
	}
	level := bits.Len(uint(chunks)) - 1
	middle := v.chunk << level

	high := v.join(a, f[middle:], top)
	if len(high) > 0 {
		power := v.power(a.Holding(high), level)
		high = a.Hold(v.bytes).Holding(high).Product(power, high)
	}
	a = a.Holding(high)
	low := v.join(a, f[:middle], nil)
	a = a.Hold(v.bytes)
	sum := a.Holding(low).Sum(low, high)
	return shortRemainder(a.Holding(sum), sum, v.g)
}

// power returns x^(chunk·2^level) modulo g.
func (v *joiner) power(a arith, level int) []*big.Int {
	for i := len(v.powers); i <= level; i++ {
		held := a.Hold(v.bytes)
		var next []*big.Int
		if i == 0 {
			next = shortRemainder(held, a.Monomial(v.chunk), v.g)
		} else {
			last := v.powers[i-1]
			checkPower(held, last, v.g, float64(v.finalChunks>>(i-1)))
			next = mulMod(held, last, last, v.g)
		}
		v.powers = append(v.powers, next)
		v.bytes += a.Bytes(next)
	}
	return v.powers[level]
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
// of at least ρ^e/(d·S^d). Once that growth has taken over in f, the power is taken to have as many
// long coefficients as f has.
func checkPower(a arith, f, g []*big.Int, e float64) {
	const negligible = 256 // no larger e makes a power too large unless f is nearly so
	if e <= negligible {
		return
	}
	d, growth := float64(len(g)-1), sizes.Growth(g)
	witness := mulMod(a, f, a.Derivative(g), g)
	rhoBits := float64(maxBits(witness)-1) - math.Log2(d) - growth
	count := 1.0
	if shape := coeff.ShapeOf(f); 2*rhoBits > float64(shape.Bits) {
		count = max(1, 64*(shape.Limbs-float64(shape.Nonzero))/float64(shape.Bits))
	}
	a.Foresee(count * max(0, rhoBits*e-d*(growth+1)) / 8)
}
