package schoolbook

import (
	"math/bits"

	"github.com/limbfft/limbfft/internal/base/scratch"
	"github.com/limbfft/limbfft/internal/base/spec"
	"github.com/limbfft/limbfft/internal/base/tuning"
	"github.com/limbfft/limbfft/internal/base/word"
	"github.com/limbfft/limbfft/internal/base/work"
)

// A width says what arithmetic the sums of a product of words take.
type width uint8

const (
	threeWords width = iota // for any operands
	oneWord                 // as they fit in it
	lanes                   // the same in vectors, as the operands fit in 32 bits too
)

type wordProduct struct {
	lo, workers int
	m           uint64
	width       width
	floats      split // if not zero, it takes the place of the width
}

func planWords(p spec.Words, o spec.Options) spec.WordPlan {
	q, n, pairs, terms := &wordProduct{lo: p.Lo, m: p.M}, float64(p.Len()), p.Pairs(), min(p.Lens[0], p.Lens[1])
	var c spec.Cost
	if !p.SumsFit(terms) {
		// Towards each end every sum has another length, so its loop is mispredicted.
		const pairsPerMiss = 10
		c.Time = n*wideSumTime.Time() + (pairs+pairsPerMiss*min(n, 2*float64(terms)))*widePairTime.Time()
	} else {
		q.width, c.Time = oneWord, pairs*wordPairTime.Time()
		// The blocks overhang the ends, and each sum is copied and stored.
		if time := (pairs + blockWords*float64(terms) + 8*n) * vectorPairTime.Time(); time < c.Time && p.Max[0]|p.Max[1] < 1<<31 && terms <= maxTerms {
			q.width, c.Time = lanes, time
		}
		if p.M != 0 {
			c.Time += n * tuning.WordSum.Time()
		}
	}
	if s := splitFor(p.M, bits.Len64(p.Max[0])+bits.Len64(p.Max[1]), terms); s.passes() > 0 && (p.M == 0 || p.Reduced(0) && p.Reduced(1)) {
		if time := s.time(p.Len(), terms, pairs); time < c.Time {
			q.floats, c.Time = s, time
		}
	}
	q.workers = o.Workers(c.Time)
	if c.Workers = q.workers; q.floats.passes() > 0 {
		c.Scratch = 8 * int64(c.Workers) * scratch.Bound(int64(int(q.floats.f)*planeWords(terms, min(p.Len(), taskWords/4))))
	} else if q.width != threeWords {
		c.Scratch = 8 * int64(c.Workers) * scratch.Bound(int64(2*min(p.Len(), taskWords)+min(terms, maxTerms)+blockWords))
	}
	return spec.WordPlan{Cost: c, Product: q}
}

// taskWords bounds the coefficients of one task.
const taskWords = 1 << 12

func (p *wordProduct) Mul(j work.Job, h, f, g []uint64) {
	const pairsPerTask = 1 << 16
	size := max(1, min(pairsPerTask/min(len(f), len(g)), taskWords))
	if p.width == lanes || p.floats.passes() > 0 {
		size = taskWords / 4
	}
	if len(f) > len(g) {
		f, g = g, f
	}
	work.Share(j, p.workers, len(h), size, wordTask{p, j.Serial(), h, f, g}, wordTask.run)
}

type wordTask struct {
	*wordProduct
	job     work.Job
	h, f, g []uint64
}

func (t wordTask) run(_, from, to int) {
	if t.floats.passes() > 0 {
		t.floats.inFloats(t.h[from:to], t.f, t.g, t.lo+from, t.m)
	} else if !sumWords(t.h[from:to], t.f, t.g, t.lo+from, t.m, t.width) {
		t.job.Check(spec.ErrOverflow)
	}
}

// sumWords sets h to the coefficients of f·g from lo, modulo m. If m is 0 the words
// are signed, and it reports whether the coefficients fit them.
func sumWords(h, f, g []uint64, lo int, m uint64, width width) bool {
	if len(f) > len(g) {
		f, g = g, f
	}
	switch {
	case width == lanes:
		inLanes(h, f, g, lo)
	case width == oneWord:
		wrapping(h, f, g, lo)
	case m != 0 && len(f) == 1:
		modulus := word.NewModulus(m)
		copy(h, g[lo:])
		modulus.Scale(h, modulus.Reduce(f[0]))
	case m != 0:
		modulus := word.NewModulus(m)
		_, _ = f[min(lo, len(f)-1)], g[max(0, lo+len(h)-len(f))] // the first coefficient and the last have terms
		sumWide(h, f, g, lo, &modulus)
	default:
		return wideSigned(h, f, g, lo)
	}
	if m != 0 && width != threeWords {
		word.ReduceAll(h, m)
	}
	return true
}

// inLanes is wrapping for signed words of 32 bits.
func inLanes(h, f, g []uint64, lo int) {
	// This starts with the coefficient origin of g, which may be before its first.
	origin := lo - len(f) + 1
	slab := scratch.Get(len(f) + len(h) + blockWords)
	padded, before := slab.Words, max(0, -origin)
	clear(padded[:before])
	clear(padded[before+copy(padded[before:], g[origin+before:]):])
	for k := 0; k < len(h); k += blockWords {
		first, end := max(0, lo+k-len(g)+1), min(len(f), lo+k+blockWords)
		if y := padded[k+len(f)-end:][:end-first+blockWords-1]; k+blockWords <= len(h) {
			sumBlock((*[blockWords]uint64)(h[k:]), f[first:end], y)
		} else {
			var last [blockWords]uint64
			sumBlock(&last, f[first:end], y)
			copy(h[k:], last[:])
		}
	}
	slab.Release()
}

// terms returns the parts of f and g that meet in coefficient k, in opposite orders.
func terms(f, g []uint64, k int) (a, b []uint64) {
	first, end := max(0, k-len(g)+1), min(k+1, len(f))
	return f[first:end], g[k+1-end : k+1-first]
}

// wrapping works modulo 2^64, where f is the shorter operand.
func wrapping(h, f, g []uint64, lo int) {
	// All of the range comes from this much of g, whose product has some
	// coefficients more at each end.
	first, end := max(0, lo-len(f)+1), min(len(g), lo+len(h))
	if n := end - first + len(f) - 1; n == len(h) {
		clear(h)
		setProduct(h, f, g[first:end])
		return
	} else if 4*len(f) < len(h) {
		slab := scratch.Get(n)
		clear(slab.Words)
		setProduct(slab.Words, f, g[first:end])
		copy(h, slab.Words[lo-first:])
		slab.Release()
		return
	}
	for k := range h {
		var sum uint64
		a, b := terms(f, g, lo+k)
		for i, t := 0, len(b)-1; i < len(a) && t >= 0; i, t = i+1, t-1 {
			sum += a[i] * b[t]
		}
		h[k] = sum
	}
}

func wideSigned(h, f, g []uint64, lo int) bool {
	sign := func(x uint64) uint64 { return uint64(int64(x) >> 63) }
	for k := range h {
		var top, high, low, carry uint64
		a, b := terms(f, g, lo+k)
		for i, x := range a {
			y := b[len(b)-1-i]
			h, l := bits.Mul64(x, y)
			h -= sign(x)&y + sign(y)&x
			low, carry = bits.Add64(low, l, 0)
			high, carry = bits.Add64(high, h, carry)
			top, _ = bits.Add64(top, sign(h), carry)
		}
		if h[k] = low; high != sign(low) || top != high {
			return false
		}
	}
	return true
}
