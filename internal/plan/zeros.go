package plan

import (
	"math/big"

	"github.com/limbfft/limbfft/internal/base/coeff"
	"github.com/limbfft/limbfft/internal/base/scratch"
	"github.com/limbfft/limbfft/internal/base/spec"
	"github.com/limbfft/limbfft/internal/base/work"
)

// Zeros at the ends of the operands, and zeros between their terms at a common stride, are
// taken out before a product is planned.

// trim returns the part of r that the terms of f and g give. Its range may be empty. A few
// zeros stay, as they cost less than another plan.
func trim[C any](r spec.Range, f, g []C, isZero func(C) bool) spec.Part {
	starts, ends := [2]int{}, r.Lens
	for k, x := range [2][]C{f, g} {
		if len(x) > 0 && (isZero(x[0]) || isZero(x[len(x)-1])) {
			if start, end := coeff.Ends(x, isZero); end-start < len(x)-len(x)/16-16 || start == end || len(x) > 1 && end-start == 1 {
				starts[k], ends[k] = start, end
			}
		}
	}
	return r.Part(starts, ends)
}

// A deflation is a product of polynomials in x^stride, which start at the given degrees.
type deflation struct {
	stride int
	starts [2]int
	spec.Range
	offset int // of its first term in the range that it comes from
}

// deflate returns the deflation of a clipped range, if there is one and the options leave
// room for its copies, and the options that are left. Its range may be empty.
func deflate[C any](j work.Job, o spec.Options, r spec.Range, f, g []C, lowZeros func([]C) int) (d deflation, _ spec.Options, ok bool) {
	for k, x := range [2][]C{f, g} {
		d.starts[k] = lowZeros(x[:len(x)-1])
		if d.stride = coeff.Stride(j, x[d.starts[k]:], d.stride, lowZeros); d.stride == 1 {
			return d, o, false
		}
	}
	if d.stride == 0 {
		return d, o, false
	}
	shift := d.starts[0] + d.starts[1]
	count := func(n int) int { return (max(0, n) + d.stride - 1) / d.stride }
	d.Range = spec.Range{Lens: [2]int{count(len(f) - d.starts[0]), count(len(g) - d.starts[1])}, Lo: count(r.Lo - shift), Hi: count(r.Hi - shift), Square: r.Square}
	d.offset = shift + d.Lo*d.stride - r.Lo
	bytes := 8 * scratch.Bound(int64(d.size()))
	return d, o.Less(bytes), o.MaxMemory == 0 || bytes <= o.MaxMemory/2
}

// size counts the coefficients of its operands and of its range.
func (d *deflation) size() int { return d.Lens[0] + d.Lens[1] + d.Len() }

// operands copies them to a table of that size, and returns also the rest of that.
func operands[C any](d *deflation, table, f, g []C) (_, _, rest []C) {
	f = coeff.Deflate(table, f[d.starts[0]:], d.stride)
	g = coeff.Deflate(table[len(f):], g[d.starts[1]:], d.stride)
	return f, g, table[len(f)+len(g):][:d.Len()]
}

var pointerTables scratch.Tables[*big.Int]

// mulPoly sets the coefficients of out.H that can be other than zero.
func (d *deflation) mulPoly(j work.Job, o spec.Options, out coeff.Output, f, g []*big.Int) {
	table := pointerTables.Get(d.size())
	defer pointerTables.Put(table)
	f, g, part := operands(d, *table, f, g)
	if len(part) > 0 {
		h := out.H[d.offset:]
		out.H = coeff.Deflate(part, h[:(len(part)-1)*d.stride+1], d.stride)
		coeff.Inflate(h, mulPoly(j, o, out, f, g, d.Lo, d.Hi, nil), d.stride)
	}
}

// mulWords is that of the package for the deflated product.
func (d *deflation) mulWords(j work.Job, o spec.Options, h, f, g []uint64, m uint64) error {
	slab := scratch.Get(d.size())
	defer slab.Release()
	f, g, part := operands(d, slab.Words, f, g)
	err := mulWords(j, o, part, f, g, m, d.Lo, nil)
	if scratch.Clear(j, h); len(part) > 0 {
		coeff.Inflate(h[d.offset:], part, d.stride)
	}
	return err
}
