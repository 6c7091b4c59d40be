package bigmod

import (
	"math/big"

	"github.com/limbfft/limbfft/internal/base/account"
	"github.com/limbfft/limbfft/internal/base/coeff"
	"github.com/limbfft/limbfft/internal/base/limb"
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
	r := ring{m: m, sizes: size.Residues{Bits: limb.BitLen(m)}}
	r.Mul(a, h, f, g, lo)
	return h
}

func (r *ring) Mul(a account.Account, h, f, g []*big.Int, lo int) {
	square := coeff.Equal(a.Job, f, g)
	part := spec.Range{Lens: [2]int{len(f), len(g)}, Lo: lo, Hi: lo + len(h), Square: square}.Clip()
	f, g = spec.Slice(part, f, g)
	f = r.shortened(&a, f)
	if part.Square {
		g = f
	} else {
		g = r.shortened(&a, g)
	}
	modulus, o := r.reducer(a, part.Len())
	plan.SetPoly(a.Job, o, h, f, g, modulus, part.Lo)
}

// shortened returns a reduced copy of f, which it charges to a, if that copy is much shorter and
// takes at most a quarter of the memory. Otherwise it returns f.
func (r *ring) shortened(a *account.Account, f []*big.Int) []*big.Int {
	bytes := r.sizes.Terms(float64(len(f)), float64(len(f)), 0)
	if !a.Affords(4*bytes) || !tuning.WorthReducing(coeff.Measure(a.Job, f).Bits, r.sizes.Bits) {
		return f
	}
	a.Charge(bytes)
	return r.reducedCopy(*a, f)
}
