package polymul

import (
	"math/big"

	"github.com/limbfft/limbfft/internal/algo/schoolbook"
	"github.com/limbfft/limbfft/internal/base/coeff"
	"github.com/limbfft/limbfft/internal/base/limb"
	"github.com/limbfft/limbfft/internal/base/spec"
	"github.com/limbfft/limbfft/internal/base/work"
)

// An operand is a polynomial with its shape.
type operand struct {
	c     []*big.Int
	shape coeff.Shape
}

func measure(j work.Job, f []*big.Int) operand {
	const step = 1 << 18
	var s coeff.Shape
	for at := 0; at < len(f); at += step {
		j.Poll()
		s = s.Append(coeff.ShapeOf(f[at:min(len(f), at+step)]))
	}
	return operand{f, s}
}

// Range returns the coefficients lo to hi−1 of f·g, reduced if modulus is not nil.
func Range(j work.Job, o spec.Options, f, g []*big.Int, modulus *big.Int, lo, hi int) []*big.Int {
	j.Check(o.CheckResult(coeff.Shape{Len: hi - lo}.Bytes()))
	if hi == lo {
		return nil
	}
	if modulus == nil && lo == 0 && hi == len(f)+len(g)-1 && schoolbook.AllowsShort(o) {
		if h, ok := schoolbook.ShortPoly(f, g); ok {
			return h
		}
	}
	part := spec.Range{Lens: [2]int{len(f), len(g)}, Lo: lo, Hi: hi, Square: coeff.Equal(j, f, g)}.Clip()
	if part.Len() <= 0 {
		return coeff.FillZeros(j, make([]*big.Int, hi-lo))
	}
	a := measure(j, f[part.Starts[0]:][:part.Lens[0]])
	b := a
	if !part.Square {
		b = measure(j, g[part.Starts[1]:][:part.Lens[1]])
	}
	if modulus != nil {
		a, o = reduce(j, o, a, modulus)
		if part.Square {
			b = a
		} else {
			b, o = reduce(j, o, b, modulus)
		}
	}
	j.Check(o.CheckResult(coeff.ProductBytes(a.shape, b.shape, part.Len())))
	reducer, o := newModulus(j, o, modulus, part.Len())
	part.Slack = slack(j, part.Hi, a, b)
	steps, err := planSteps(j, o, part.Range, a, b)
	j.Check(err)

	h := make([]*big.Int, hi-lo)
	out := coeff.Output{Modulus: reducer, Add: len(steps) > 1}
	done, total := 0.0, totalTime(steps)
	for i := range steps {
		s := &steps[i]
		out.H, out.Bits = h[s.offset:][:s.window.Len()], coeff.ProductBits(s.shapes[0], s.shapes[1])
		s.Mul(j.Part(done/total, (done+s.Time)/total), out, s.f, s.g)
		done += s.Time
	}
	if len(steps) != 1 || steps[0].window.Len() < len(h) {
		coeff.FillZeros(j, h)
	}
	return h
}

// slack returns the Slack of a clipped window that ends at hi. The coefficients of
// a series often grow, and then the largest ones meet only past the end.
func slack(j work.Job, hi int, f, g operand) int64 {
	const worthwhile = 64
	if hi == len(f.c)+len(g.c)-1 {
		return 0
	}
	spare, largest, next := min(f.shape.Bits, g.shape.Bits), int64(0), 0
	for i := len(f.c) - 1; i >= 0 && spare >= worthwhile; i-- {
		for ; next < min(len(g.c), hi-i); next++ {
			j.Poll()
			largest = max(largest, limb.BitLen(g.c[next]))
		}
		j.Poll()
		spare = min(spare, f.shape.Bits-limb.BitLen(f.c[i])+g.shape.Bits-largest)
	}
	if spare < worthwhile {
		return 0
	}
	return spare
}

// reduce returns f modulo m, if that is much shorter and the copy fits, and the
// options that the copy leaves.
func reduce(j work.Job, o spec.Options, f operand, m *big.Int) (operand, spec.Options) {
	bits := limb.BitLen(m)
	bytes := int64(coeff.Dense(f.shape.Len, bits+128).Bytes())
	if f.shape.Bits <= bits+bits/8+8 || o.MaxMemory > 0 && bytes > o.MaxMemory/4 {
		return f, o
	}
	return measure(j, Reduced(j, o, f.c, m)), o.Less(bytes)
}
