package plan

import (
	"math/big"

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
func trim[C any](r spec.Range, f, g []C, isZero func(C) bool) spec.Part {
	starts, ends := [2]int{}, r.Lens
	for k, x := range [2][]C{f, g} {
		if len(x) == 0 || !isZero(x[0]) && !isZero(x[len(x)-1]) {
			continue
		}
		start, end := coeff.Ends(x, isZero)
		if left := end - start; left <= 1 || tuning.WorthTrimming(len(x)-left, len(x)) {
			starts[k], ends[k] = start, end
		}
	}
	return r.Part(starts, ends)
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
func deflate[C any](j work.Job, o spec.Options, r spec.Range, f, g []C, lowZeros func([]C) int) (d deflation, ok bool) {
	for k, x := range [2][]C{f, g} {
		d.starts[k] = lowZeros(x[:len(x)-1])
		d.stride = coeff.Stride(j, x[d.starts[k]:], d.stride, lowZeros)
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
		Lens:   [2]int{multiplesBelow(len(f) - d.starts[0]), multiplesBelow(len(g) - d.starts[1])},
		Lo:     multiplesBelow(r.Lo - shift),
		Hi:     multiplesBelow(r.Hi - shift),
		Square: r.Square,
	}
	d.offset = shift + d.Lo*d.stride - r.Lo

	bytes := 8 * scratch.Bound(int64(d.tableLen()))
	d.options = o.Less(bytes)
	return d, o.MaxMemory == 0 || bytes <= o.MaxMemory/2
}

// tableLen counts the coefficients of F, of G and of the range.
func (d *deflation) tableLen() int { return d.Lens[0] + d.Lens[1] + d.Len() }

// runDeflated copies F, G and the terms of h that they reach to the table. It lets multiply set
// those terms, and puts them back in h.
func runDeflated[C any](d *deflation, table, h, f, g []C, multiply func(h, f, g []C)) {
	if d.Len() == 0 {
		return
	}
	f = coeff.Deflate(table, f[d.starts[0]:], d.stride)
	table = table[len(f):]
	g = coeff.Deflate(table, g[d.starts[1]:], d.stride)
	table = table[len(g):]

	h = h[d.offset:][:(d.Len()-1)*d.stride+1]
	product := coeff.Deflate(table, h, d.stride)
	multiply(product, f, g)
	coeff.Inflate(h, product, d.stride)
}

// mulPoly computes the product in Z[x]. Each coefficient of out.H must be nil or zero.
func (d *deflation) mulPoly(j work.Job, out coeff.Output, f, g []*big.Int) {
	table := termTables.Get(d.tableLen())
	defer termTables.Put(table)
	runDeflated(d, *table, out.H, f, g, func(h, f, g []*big.Int) {
		out.H = h
		mulPoly(j, d.options, out, f, g, d.Lo, d.Hi, nil)
	})
}

// mulWords computes the product modulo m, and returns the error if it finds no plan.
func (d *deflation) mulWords(j work.Job, h, f, g []uint64, m uint64) (err error) {
	slab := scratch.Get(d.tableLen())
	defer slab.Release()
	scratch.Clear(j, h)
	runDeflated(d, slab.Words, h, f, g, func(h, f, g []uint64) {
		err = mulWords(j, d.options, h, f, g, m, d.Lo, nil)
	})
	return err
}
