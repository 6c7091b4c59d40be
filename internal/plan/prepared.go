package plan

import (
	"math/big"

	"github.com/limbfft/limbfft/internal/base/coeff"
	"github.com/limbfft/limbfft/internal/base/scratch"
	"github.com/limbfft/limbfft/internal/base/spec"
	"github.com/limbfft/limbfft/internal/base/word"
	"github.com/limbfft/limbfft/internal/base/work"
)

// A prepared operand is a copy, and a transform if that pays. The transform is one more
// method for the planner, so a product that it does not suit is planned as any other.

// A PreparedPoly is a prepared operand in Z[x].
type PreparedPoly struct {
	g      []*big.Int
	shape  coeff.Shape
	method *candidate[spec.Poly, coeff.Output, *big.Int] // or nil
}

// PreparePoly readies g for products with operands of about the shape f.
func PreparePoly(j work.Job, o spec.Options, g []*big.Int, f coeff.Shape) *PreparedPoly {
	p := &PreparedPoly{shape: coeff.Measure(j, g)}
	j.Check(o.CheckResult(f.Bytes()))
	j.Check(o.CheckResult(coeff.ProductBytes(f, p.shape, f.Len+len(g))))
	p.g = coeff.Clone(j, g, nil)
	// A very uneven operand is better split than padded.
	if len(g) > 0 && f.Len > 0 && (p.shape.Bits <= 1024 || p.shape.Unevenness() <= 4*minUnevenness) {
		whole := spec.Poly{Range: spec.Whole(f.Len, len(g), false), F: f, G: p.shape}
		whole.Reused = true
		p.method, _ = polys.prepare(j, o, whole, p.g, nil)
	}
	return p
}

// Mul returns the product with f.
func (p *PreparedPoly) Mul(j work.Job, o spec.Options, f []*big.Int) []*big.Int {
	if len(f) == 0 || len(p.g) == 0 {
		return nil
	}
	return mulPoly(j, o, coeff.Output{}, f, p.g, 0, len(f)+len(p.g)-1, p)
}

// PreparedWords is a prepared operand modulo M.
type PreparedWords struct {
	M       uint64
	g       []uint64
	largest uint64
	method  *candidate[spec.Words, []uint64, uint64] // or nil
	kept    int64                                    // the bytes that count against MaxMemory
}

// PrepareWords readies g for whole products with reduced operands of about n coefficients.
func PrepareWords(j work.Job, o spec.Options, g []uint64, m uint64, n int) *PreparedWords {
	j.Check(o.CheckResult(8 * (float64(len(g)) + float64(n))))
	p := &PreparedWords{M: m, g: word.Reduce(j, make([]uint64, len(g)), g, m)}
	if p.largest = word.Ceiling(j, p.g, m); len(g) > 0 && n > 0 {
		whole := spec.Words{Range: spec.Whole(n, len(g), false), Operands: word.Operands{M: m, Max: [2]uint64{m - 1, p.largest}}}
		whole.Reused = true
		p.method, _ = words.prepare(j, o, whole, p.g, nil)
	}
	return p
}

// ShareWords readies g, without a copy, for two or more products of about the size of p,
// a clipped range. The transform is in the arena, and counts against the memory limit.
// It returns nil if that would not pay, or not fit.
func ShareWords(j work.Job, o spec.Options, arena *scratch.Arena, p spec.Words, g []uint64) *PreparedWords {
	// With few products, the transform pays only where a plain product would make it too.
	plain, _ := Words(p, o)
	if _, ok := plain.Product.(spec.Preparer[spec.Words, []uint64, uint64]); !ok {
		return nil
	}
	p.Reused = true
	method, kept := words.prepare(j, o, p, g, arena)
	if method == nil {
		return nil
	}
	return &PreparedWords{p.M, g, p.Max[1], method, kept}
}

// Len returns the length of the operand.
func (p *PreparedWords) Len() int { return len(p.g) }

// Mul is MulMod with the operand as g.
func (p *PreparedWords) Mul(j work.Job, o spec.Options, h, f []uint64, lo int) {
	j.Check(mulWords(j, o.Less(p.kept), h, f, p.g, p.M, lo, p))
}
