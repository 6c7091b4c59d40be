package plan

import (
	"github.com/limbfft/limbfft/internal/base/coeff"
	"github.com/limbfft/limbfft/internal/base/scratch"
	"github.com/limbfft/limbfft/internal/base/spec"
	"github.com/limbfft/limbfft/internal/base/tuning"
	"github.com/limbfft/limbfft/internal/base/work"
)

// Zeros at the ends of the operands, and zeros between their terms at a common stride, are
// taken out before a product is planned.

// trim returns the part of r that is left without the zeros at the ends of f and g. Its range may
// be empty. A few zeros stay, as they cost less than another plan.
func trim(r spec.Range, f, g *coeff.Poly) spec.Part {
	starts, ends := [2]int{}, r.Lens
	for k, x := range [2]*coeff.Poly{f, g} {
		start, end := x.Ends()
		if left := end - start; left <= 1 || tuning.WorthTrimming(x.Len()-left, x.Len()) {
			starts[k], ends[k] = start, end
		}
	}
	return r.Part(starts, ends)
}

// trimWords is like trim. It is quick if no end is zero.
func trimWords(r spec.Range, f, g []uint64) spec.Part {
	if len(f) == 0 || len(g) == 0 || min(f[0], f[len(f)-1], g[0], g[len(g)-1]) != 0 {
		return r.Clip()
	}
	x, y := coeff.Words(f), coeff.Words(g)
	return trim(r, &x, &y)
}

// A deflation is a product of x^a·F(x^stride) and x^b·G(x^stride), which is computed as F·G.
type deflation struct {
	spec.Range              // of F·G; it may be empty
	options    spec.Options // that the copies of F, G and their product leave
	stride     int
	starts     [2]int // a and b
	offset     int    // of the first term of the range, in the range that it comes from
}

// deflate returns the deflation of the clipped range r of f·g. It reports false if there is none,
// or if its copies would take over half of the memory limit.
func deflate(j work.Job, o spec.Options, r spec.Range, f, g *coeff.Poly) (d deflation, ok bool) {
	for k, x := range [2]*coeff.Poly{f, g} {
		d.starts[k] = x.LowZeros(0, x.Len()-1)
		rest := x.Slice(d.starts[k], x.Len()-d.starts[k])
		d.stride = rest.Stride(j, d.stride)
		if d.stride == 1 {
			return d, false
		}
	}
	if d.stride == 0 { // each operand has one term
		return d, false
	}

	multiplesBelow := func(n int) int { return (max(0, n) + d.stride - 1) / d.stride }
	shift := d.starts[0] + d.starts[1]
	d.Range = spec.Range{
		Lens:   [2]int{multiplesBelow(f.Len() - d.starts[0]), multiplesBelow(g.Len() - d.starts[1])},
		Lo:     multiplesBelow(r.Lo - shift),
		Hi:     multiplesBelow(r.Hi - shift),
		Square: r.Square,
	}
	d.offset = shift + d.Lo*d.stride - r.Lo

	bytes := 8 * scratch.Bound(int64(d.tableLen()))
	d.options = o.Less(bytes)
	return d, o.MaxMemory == 0 || bytes <= o.MaxMemory/2
}

// deflateWords is like deflate. It is quick if an operand starts with two terms.
func deflateWords(j work.Job, o spec.Options, r spec.Range, f, g []uint64) (d deflation, ok bool) {
	if len(f) > 1 && min(f[0], f[1]) != 0 || len(g) > 1 && min(g[0], g[1]) != 0 {
		return d, false
	}
	x, y := coeff.Words(f), coeff.Words(g)
	return deflate(j, o, r, &x, &y)
}

// tableLen counts the coefficients of F, of G and of the range.
func (d *deflation) tableLen() int { return d.Lens[0] + d.Lens[1] + d.Len() }

// mulPoly computes the product in Z[x], in the first coefficients of out, and spreads them out.
// out has been cleared.
func (d *deflation) mulPoly(j work.Job, out coeff.Output, f, g coeff.Poly) {
	if d.Len() == 0 {
		return
	}
	parts := coeff.NewParts()
	defer parts.Release()
	f = parts.Deflate(f.Slice(d.starts[0], f.Len()-d.starts[0]), d.stride)
	g = parts.Deflate(g.Slice(d.starts[1], g.Len()-d.starts[1]), d.stride)

	out = out.Slice(d.offset, (d.Len()-1)*d.stride+1)
	Store(j, d.options, out.Slice(0, d.Len()), Operand{Poly: f}, Operand{Poly: g}, d.Lo)
	out.Inflate(j, d.Len(), d.stride)
}

// mulWords computes the product modulo m, and returns the error if it finds no plan.
func (d *deflation) mulWords(j work.Job, h, f, g []uint64, m uint64) error {
	scratch.Clear(j, h)
	if d.Len() == 0 {
		return nil
	}
	slab := scratch.Get(d.tableLen())
	defer slab.Release()
	f = coeff.Deflate(slab.Words, f[d.starts[0]:], d.stride)
	g = coeff.Deflate(slab.Words[len(f):], g[d.starts[1]:], d.stride)
	product := slab.Words[len(f)+len(g):]

	err := mulWords(j, d.options, product, f, g, m, d.Lo, nil)
	coeff.Inflate(h[d.offset:], product, d.stride)
	return err
}
