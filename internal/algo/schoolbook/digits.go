package schoolbook

import (
	"github.com/limbfft/limbfft/internal/base/coeff"
	"github.com/limbfft/limbfft/internal/base/digit"
	"github.com/limbfft/limbfft/internal/base/scratch"
	"github.com/limbfft/limbfft/internal/base/spec"
	"github.com/limbfft/limbfft/internal/base/work"
)

// A digitProduct multiplies in Z[x] with one coefficient of the product in each vector lane.
//
// It cuts the coefficients into digits, and keeps digit a of all those of an operand side by
// side in plane a. Plane c of the product is the sum, over a + b = c, of the convolutions of
// plane a of f with plane b of g. The digits are so short that this sum fits a word, so no
// carry is needed until the planes are joined into coefficients.
type digitProduct struct {
	workers   int
	lo        int    // the first coefficient of the range
	swap      bool   // the second operand is the shorter
	digits    [2]int // in a coefficient of the shorter operand, and of the longer
	digitBits int
}

// The indices of digitProduct.digits.
const (
	shorter = 0
	longer  = 1
)

const (
	// Other methods are far ahead for coefficients longer than maxCoefficientBits.
	maxCoefficientBits = 1 << 12

	// maxDigitBits is the longest digit. It leaves room to sum 16 products.
	maxDigitBits = 29

	// maxSumBits bounds a word of a plane of the product. It leaves an int64 a bit to
	// spare, for the carry from the plane below.
	maxSumBits = 62

	// taskCoefficients is how many coefficients of the product one task computes.
	taskCoefficients = 128
)

// planDigits plans r as a digitProduct, unless the operands are too large for one.
func planDigits(r spec.Poly, o spec.Options) spec.PolyPlan {
	f, g := r.F, r.G
	swap := g.Len < f.Len
	if swap {
		f, g = g, f
	}
	if f.Len > maxTerms || max(f.Bits, g.Bits) > maxCoefficientBits {
		return spec.PolyPlan{}
	}

	p := &digitProduct{lo: r.Lo, swap: swap}
	p.chooseDigits(f.Len, int(f.Bits), int(g.Bits))
	time := p.time(&r, f.Len, g.Len)
	p.workers = min(o.Workers(time), spec.CeilDiv(r.Len(), taskCoefficients))

	// The workers share the planes of f. Each has its own for h, and for a part of g.
	s := p.layout(f.Len, min(r.Len(), taskCoefficients))
	shared := scratch.Bound(int64(p.planes(shorter) * s.f))
	each := scratch.Bound(int64(p.productPlanes()*s.h + p.planes(longer)*s.g))
	cost := spec.Cost{Time: time, Workers: p.workers, Scratch: 8 * (shared + int64(p.workers)*each)}
	return spec.PolyPlan{Cost: cost, Product: p}
}

// chooseDigits sets p.digitBits and p.digits for the longest digits whose sums keep to
// maxSumBits. The shorter operand has terms coefficients of fBits, and the longer has
// coefficients of gBits.
func (p *digitProduct) chooseDigits(terms, fBits, gBits int) {
	for size := maxDigitBits; ; size-- {
		fDigits, gDigits := spec.CeilDiv(fBits, size), spec.CeilDiv(gBits, size)
		products := terms * min(fDigits, gDigits) // in one sum, each below 2^(2·size)
		if products <= 1<<(maxSumBits-2*size) {
			p.digitBits = size
			p.digits = [2]int{shorter: fDigits, longer: gDigits}
			return
		}
	}
}

// flat reports whether an operand has only one digit. Then each plane of the product is a
// single convolution. It goes to sumBlock, since the patches of addPatch would be mostly empty.
func (p *digitProduct) flat() bool { return min(p.digits[shorter], p.digits[longer]) == 1 }

// lanes returns how many coefficients one call of the kernel computes.
func (p *digitProduct) lanes() int {
	if p.flat() {
		return blockWords
	}
	return digit.Lanes
}

// planes returns the number of planes of an operand, which is shorter or longer. That is
// its digits, and any planes of zeros that fill the last patch.
func (p *digitProduct) planes(operand int) int {
	if p.flat() {
		return p.digits[operand]
	}
	return spec.CeilDiv(p.digits[operand], patchDigits) * patchDigits
}

// productPlanes counts the planes of the product, and the room that PutDigits needs after them.
func (p *digitProduct) productPlanes() int { return p.planes(shorter) + p.planes(longer) + 1 }

// layout returns the strides for n coefficients of the product, when the shorter operand
// has the given number of terms.
func (p *digitProduct) layout(terms, n int) strides {
	n = (n + p.lanes() - 1) &^ (p.lanes() - 1) // round up to whole calls of the kernel
	// The longer operand may start at any lane, so its last vector may overhang.
	return strides{h: n, f: digit.RoundUp(terms), g: digit.RoundUp(terms) + n + digit.Lanes}
}

// time estimates the product r, whose operands have the lengths short ≤ long.
func (p *digitProduct) time(r *spec.Poly, short, long int) float64 {
	// Each task after the first splits about short coefficients of the longer operand again.
	n := float64(r.Len())
	again := float64(r.Len()/taskCoefficients) * float64(short)
	splitDigits := float64(short*p.digits[shorter]) + (float64(long)+again)*float64(p.digits[longer])
	joinedDigits := n * float64(p.digits[shorter]+p.digits[longer])
	conversion := n*r.Handling() + (splitDigits+joinedDigits)*digitTime.Time()

	// Count the calls of the kernel for one pair of planes, or one patch, and their terms.
	lanes := float64(p.lanes())
	calls := float64(spec.CeilDiv(r.Len(), p.lanes()))
	terms := min(calls*float64(short), r.Pairs()/lanes+calls*lanes/2)

	planePairs := float64(p.planes(shorter) * p.planes(longer))
	if p.flat() {
		return conversion + planePairs*(calls*patchCallTime.Time()+terms*lanes*vectorPairTime.Time())
	}
	patches := planePairs / (patchDigits * patchDigits)
	return conversion + patches*(calls*patchCallTime.Time()+terms*patchTermTime.Time())
}

// asPlanes describes count planes of p's digits, which lie stride apart in words.
func (p *digitProduct) asPlanes(words []uint64, stride, count int) digit.Planes {
	return digit.Planes{Words: words, Stride: stride, Count: count, Bits: p.digitBits}
}

// Mul gives out the planned range of f·g.
func (p *digitProduct) Mul(j work.Job, out coeff.Output, f, g coeff.Poly) {
	if p.swap {
		f, g = g, f
	}

	// Split the shorter operand once, for all the tasks.
	terms := f.Len()
	stride := p.layout(terms, 0).f
	slab := scratch.Get(p.planes(shorter) * stride)
	defer slab.Release()
	clear(slab.Words[p.digits[shorter]*stride:])
	f.Split(p.asPlanes(slab.Words, stride, p.digits[shorter]), terms, 0)

	sinks := out.Sinks(p.workers)
	defer sinks.Release()
	n := out.Len()
	if p.workers == 1 {
		// A lone worker can report its progress from within a task.
		for from := 0; from < n; from += taskCoefficients {
			to := min(n, from+taskCoefficients)
			part := j.Part(float64(from)/float64(n), float64(to)/float64(n))
			p.task(part, &sinks.Of[0], slab.Words, terms, g, from, to)
		}
		return
	}
	sharedG := g // a closure that captured g would move it to the heap
	j.Ranges(p.workers, n, taskCoefficients, func(worker, from, to int) {
		p.task(j.Serial(), &sinks.Of[worker], slab.Words, terms, sharedG, from, to)
	})
}

// task gives sink the coefficients [from, to) of the range. f is the planes of the shorter
// operand, which has the given number of terms, and g is the longer operand.
func (p *digitProduct) task(j work.Job, sink *coeff.Sink, f []uint64, terms int, g coeff.Poly, from, to int) {
	n := to - from
	lo := p.lo + from
	s := p.layout(terms, n)
	hWords := p.productPlanes() * s.h
	slab := scratch.Get(hWords + p.planes(longer)*s.g)
	defer slab.Release()
	clear(slab.Words)
	h, gPlanes := slab.Words[:hWords], slab.Words[hWords:]

	// Split the part of g that reaches these coefficients. Word i of a plane belongs to
	// g[origin+i], and stays zero where g has no such coefficient.
	origin := lo - terms + 1
	start := max(0, origin)
	part := g.Slice(start, min(g.Len(), lo+n)-start)
	part.Split(p.asPlanes(gPlanes[start-origin:], s.g, p.digits[longer]), part.Len(), 0)

	for k := 0; k < n; k += p.lanes() {
		j.Report(k, n)
		// Only the coefficients [first, end) of f reach these lanes.
		first, end := max(0, lo+k-g.Len()+1), min(terms, lo+k+p.lanes())
		p.sumLanes(j, h[k:], f[first:], gPlanes[k+terms-end:], end-first, &s)
	}

	sink.PutDigits(from, n, p.asPlanes(h, s.h, p.digits[shorter]+p.digits[longer]-1))
}

// sumLanes computes the first p.lanes() words of each plane of h, which must be zero, from the
// planes f and g. Each pair of planes contributes the given number of terms to each word.
func (p *digitProduct) sumLanes(j work.Job, h, f, g []uint64, terms int, s *strides) {
	if p.flat() {
		for a := range p.digits[shorter] {
			for b := range p.digits[longer] {
				block := (*[blockWords]uint64)(h[(a+b)*s.h:])
				sumBlock(block, f[a*s.f:][:terms], g[b*s.g:][:terms+blockWords-1])
			}
		}
		return
	}

	const (
		top       = patchDigits - 1 // the last plane of a factor in a patch
		pollTerms = 1 << 10         // a row of patches with no more terms is too quick to poll for
	)
	for a := 0; a < p.digits[shorter]; a += patchDigits {
		if terms*p.digits[longer] > pollTerms {
			j.Poll()
		}
		for b := 0; b < p.digits[longer]; b += patchDigits {
			// Slice to the last word that the kernel touches, as it checks no bounds.
			hPatch := h[(a+b)*s.h : (a+b+2*top)*s.h+digit.Lanes]
			fPatch := f[a*s.f : (a+top)*s.f+terms]
			gPatch := g[b*s.g : (b+top)*s.g+terms+digit.Lanes-1]
			addPatch(hPatch, fPatch, gPatch, terms, s)
		}
	}
}
