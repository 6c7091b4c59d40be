package bigmod

import (
	"math/big"

	"github.com/limbfft/limbfft/internal/algebra/large"
	"github.com/limbfft/limbfft/internal/base/account"
	"github.com/limbfft/limbfft/internal/base/coeff"
	"github.com/limbfft/limbfft/internal/base/limb"
	"github.com/limbfft/limbfft/internal/base/scratch"
	"github.com/limbfft/limbfft/internal/base/size"
	"github.com/limbfft/limbfft/internal/base/spec"
	"github.com/limbfft/limbfft/internal/base/tuning"
	"github.com/limbfft/limbfft/internal/plan"
)

// MulRange returns the coefficients lo to hi−1 of f·g modulo m > 0.
func MulRange(a account.Account, f, g []*big.Int, m *big.Int, lo, hi int) []*big.Int {
	a.Job.Check(spec.CheckResult(coeff.Shape{Len: hi - lo}.Bytes()))
	if hi == lo {
		return nil
	}
	h := make([]*big.Int, hi-lo)
	r := ring{m: m}
	r.Mul(a, h, f, g, lo)
	return h
}

// MulLimbs sets h to the coefficients of f·g from lo on, modulo m > 0. Each coefficient is len(m)
// limbs, and h overlaps none of the others.
func MulLimbs(a account.Account, h, f, g, m []uint64, lo int) {
	width := len(m)
	if width == 1 && a.Options.Algorithm != spec.SchonhageStrassen { // which takes no words
		plan.MulMod(a.Job, a.Options, h, f, g, m[0], lo)
		return
	}

	// The tables are kept for the next call, so they pay for any length.
	out := coeff.Output{Limbs: h, Width: width}
	out.Modulus, a.Options = newModulus(a, limb.Trim(m), max(tuning.TableCoefficients, out.Len()))
	x, y := plan.Operand{Poly: coeff.Naturals(f, width)}, plan.Operand{Poly: coeff.Naturals(g, width)}
	store(a, out, x, y, lo)
}

func (r *ring) Mul(a account.Account, h, f, g []*big.Int, lo int) {
	r.Store(a, coeff.Output{H: h}, plan.IntsOperand(f), plan.IntsOperand(g), lo)
}

func (r *ring) Store(a account.Account, out coeff.Output, f, g plan.Operand, lo int) coeff.Poly {
	reached := min(out.Len(), f.Len()+g.Len()-1-lo)
	out.Modulus, a.Options = r.reducer(a, reached)
	store(a, out, f, g, lo)
	return out.Poly()
}

func (r *ring) Width(_, _ coeff.Shape) int { return limb.Count(r.sizes.Bits) }

func (r *ring) Product(a large.Arith, t *large.FactorTree, first, end int) []*big.Int {
	return large.Product(a, r, t, first, end)
}

// store is like [plan.Store], for an out that has a modulus.
func store(a account.Account, out coeff.Output, f, g plan.Operand, lo int) {
	r := spec.Range{Lens: [2]int{f.Len(), g.Len()}, Lo: lo, Hi: lo + out.Len(), Square: f.Equal(a.Job, &g.Poly)}
	part := r.Clip()

	var arena scratch.Arena
	defer arena.Release()
	f = shortened(&a, &arena, f.Stretch(a.Job, part.Starts[0], part.Lens[0]), out.Modulus)
	if part.Square {
		g = f
	} else {
		g = shortened(&a, &arena, g.Stretch(a.Job, part.Starts[1], part.Lens[1]), out.Modulus)
	}
	plan.Store(a.Job, a.Options, out, f, g, part.Lo)
}

// shortened returns a reduced copy of f, which has been measured, if that copy is much shorter and
// takes at most a quarter of the memory. It charges the copy to a. Otherwise it returns f.
func shortened(a *account.Account, arena *scratch.Arena, f plan.Operand, modulus *coeff.Modulus) plan.Operand {
	bits := limb.BitLen(modulus.M)
	width := limb.Count(bits)
	bytes := size.SliceBytes(f.Len()) * float64(width)
	if !tuning.WorthReducing(f.Shape.Bits, bits) || !a.Affords(4*bytes) || bytes > size.Max {
		return f
	}
	a.Charge(bytes)
	out := coeff.Output{Limbs: arena.Take(f.Len() * width), Width: width, Modulus: modulus}
	reduce(*a, out, f.Poly)
	return plan.Measured(a.Job, out.Poly())
}

// reduce stores the coefficients of f in out, which has a modulus. An Int that out has is replaced.
func reduce(a account.Account, out coeff.Output, f coeff.Poly) {
	m := out.Modulus.M
	large.Fill(a.Job, out, func(z *big.Int, i int) {
		c := f.Int(i, z)
		if len(c.Bits()) > 2*len(m.Bits())+tuning.RemainderWords { // too long to copy
			c = large.Scalars(a).Rem(c, m)
		}
		z.Set(c)
	})
}
