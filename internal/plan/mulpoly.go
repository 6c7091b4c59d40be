package plan

import (
	"math/big"

	"github.com/limbfft/limbfft/internal/base/coeff"
	"github.com/limbfft/limbfft/internal/base/limb"
	"github.com/limbfft/limbfft/internal/base/spec"
	"github.com/limbfft/limbfft/internal/base/work"
)

// MulPoly returns the coefficients lo to hi−1 of f·g, reduced if modulus is not nil.
func MulPoly(j work.Job, o spec.Options, f, g []*big.Int, modulus *coeff.Modulus, lo, hi int) []*big.Int {
	return mulPoly(j, o, coeff.Output{Modulus: modulus}, f, g, lo, hi, nil)
}

// mulPoly makes out.H if that is nil. It takes nil, or a prepared g if the range is whole.
func mulPoly(j work.Job, o spec.Options, out coeff.Output, f, g []*big.Int, lo, hi int, prepared *PreparedPoly) []*big.Int {
	j.Check(o.CheckResult(coeff.Shape{Len: hi - lo}.Bytes()))
	if hi == lo {
		return nil
	}
	var method *candidate[spec.Poly, coeff.Output, *big.Int]
	if prepared != nil {
		method = prepared.method
	}
	if method == nil && out.Modulus == nil && !out.Reuse && out.H == nil && lo == 0 && hi == len(f)+len(g)-1 && allowsShort(o) {
		if h, ok := ShortPoly(f, g); ok {
			return h
		}
	}
	r := spec.Range{Lens: [2]int{len(f), len(g)}, Lo: lo, Hi: hi, Square: coeff.Equal(j, f, g)}
	part := r.Clip()
	if method == nil {
		part = trim(r, f, g, coeff.IsZero)
	}
	if part.Len() <= 0 {
		return coeff.FillZeros(j, start(j, out, hi-lo, false))
	}
	f, g = spec.Slice(part, f, g)
	p := spec.Poly{Range: part.Range, F: coeff.Measure(j, f)}
	switch {
	case method != nil:
		p.G = prepared.shape
	case p.Square:
		p.G = p.F
	default:
		p.G = coeff.Measure(j, g)
	}
	j.Check(o.CheckResult(coeff.ProductBytes(p.F, p.G, p.Len())))
	if 2*p.F.Nonzero <= p.F.Len+1 && 2*p.G.Nonzero <= p.G.Len+1 {
		if d, o, ok := deflate(j, o, p.Range, f, g, coeff.LowZeros); ok {
			h := start(j, out, hi-lo, false)
			out.H = h[part.Offset:]
			d.mulPoly(j, o, out, f, g)
			return coeff.FillZeros(j, h)
		}
	}
	if p.F = p.F.Rounded(); method == nil {
		p.G = p.G.Rounded()
	}
	p.Slack = slack(j, &p, f, g)
	plan, err := polys.plan(p, o, method)
	steps := []step{{p, plan, f, g, part.Offset}}
	if IsUneven(p.F) || IsUneven(p.G) {
		s := newSplitter(j, o)
		defer s.release()
		err = s.add(steps[0], err)
		steps = s.steps
	}
	j.Check(err)

	setsAll := len(steps) == 1 && steps[0].Len() == hi-lo && steps[0].plan.Tiles == 0
	h := start(j, out, hi-lo, setsAll)
	out.Add, out.Natural = len(steps) > 1, !p.F.Signed && !p.G.Signed
	if out.Reuse && max(p.F.Unevenness(), p.G.Unevenness()) < 2 {
		out.Reserve = coeff.ProductBits(p.F, p.G) // so that the next product of this shape fits
	}
	done, total := 0.0, totalTime(steps)
	for i := range steps {
		s := &steps[i]
		out.H, out.Bits = h[s.offset:][:s.Len()], coeff.ProductBits(s.F, s.G)
		s.plan.Mul(j.Part(done/total, (done+s.plan.Time)/total), out, s.f, s.g)
		done += s.plan.Time
	}
	if !setsAll {
		coeff.FillZeros(j, h)
	}
	return h
}

// start returns out.H, or if that is nil room for n coefficients. Unless the caller sets all
// of them, those that are there become zeros.
func start(j work.Job, out coeff.Output, n int, setsAll bool) []*big.Int {
	if out.H == nil {
		return make([]*big.Int, n)
	}
	if !setsAll && out.Reuse {
		coeff.SetZeros(j, out.H)
	}
	return out.H
}

// slack returns the Slack of p. The coefficients of a series often grow, and then the
// largest ones meet only past the end of the range.
func slack(j work.Job, p *spec.Poly, f, g []*big.Int) int64 {
	const worthwhile = 64
	if p.Hi == len(f)+len(g)-1 {
		return 0
	}
	spare, largest, next := min(p.F.Bits, p.G.Bits), int64(0), 0
	for i := len(f) - 1; i >= 0 && spare >= worthwhile; i-- {
		for ; next < min(len(g), p.Hi-i); next++ {
			j.Poll()
			largest = max(largest, limb.BitLen(g[next]))
		}
		j.Poll()
		spare = min(spare, p.F.Bits-limb.BitLen(f[i])+p.G.Bits-largest)
	}
	if spare < worthwhile {
		return 0
	}
	return spare
}
