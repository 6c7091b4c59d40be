package mul

import (
	"cmp"
	"context"

	"github.com/limbfft/limbfft/internal/algebra/bigmod"
	"github.com/limbfft/limbfft/internal/base/account"
	"github.com/limbfft/limbfft/internal/base/coeff"
	"github.com/limbfft/limbfft/internal/base/limb"
	"github.com/limbfft/limbfft/internal/base/size"
	"github.com/limbfft/limbfft/internal/base/spec"
	"github.com/limbfft/limbfft/internal/base/tuning"
	"github.com/limbfft/limbfft/internal/base/work"
	"github.com/limbfft/limbfft/internal/call"
	"github.com/limbfft/limbfft/internal/plan"
)

// IntLimbs returns the product of the natural numbers x and y, which are limbs with the lowest first.
// It has len(x)+len(y) limbs. It takes over the memory of dst if its capacity is large enough, as
// append does. dst may be nil, and may overlap x and y.
//
// It costs what [Int] does, and panics with [ErrTooLarge] if the product is past the limit. In a
// loop on one thread, it allocates nothing once dst is large enough.
func IntLimbs(dst, x, y []uint64) []uint64 {
	n := len(x) + len(y)
	if n < tuning.JobLimbs && cap(dst) >= n && !limb.Overlap(dst[:n], x) && !limb.Overlap(dst[:n], y) {
		if n < tuning.DirectLimbs && min(len(x), len(y)) > 0 && tuning.ShortInt(len(x), len(y)) {
			limb.Mul(dst[:n], x, y)
		} else {
			plan.MulLimbs(work.Job{}, spec.Options{}, dst[:n], x, y) // which cannot fail at this size
		}
		return dst[:n]
	}
	return call.Must(Multiplier{}.IntLimbs(context.Background(), dst, x, y))
}

// IntLimbs is like [IntLimbs], with the settings of the Multiplier and a context. It treats dst as
// [Multiplier.PolyInto] does.
func (m Multiplier) IntLimbs(ctx context.Context, dst, x, y []uint64) ([]uint64, error) {
	return call.Run(ctx, m.call(call.Integers()), func(a account.Account) []uint64 {
		a.Job.Check(spec.CheckResult(size.SliceBytes(len(x)) + size.SliceBytes(len(y))))
		return plan.Into(a.Job, a.Options, dst, len(x)+len(y), [][]uint64{x, y}, func(z []uint64) {
			plan.MulLimbs(a.Job, a.Options, z, x, y)
		})
	})
}

// PolyLimbs returns the product of f and g in Z[x]. It takes over the memory of dst as [IntLimbs] does.
//
// The width of the result is the least that holds n·(2^a − 1)·(2^b − 1) with a sign. There n is the
// length of the shorter operand, and a and b are the bit lengths of the largest magnitudes in f and g.
// The widths of f and g do not count, and a width that their values do not fill costs only its reading.
//
// It costs what [Poly] does, less the making of big.Ints. In a loop on one thread, it allocates
// nothing once dst is large enough. It panics with [ErrArgument] if f or g is not valid, and with
// [ErrTooLarge] if the result is past the limit.
func PolyLimbs(dst []uint64, f, g Packed) Packed {
	return call.Must(Multiplier{}.PolyLimbs(context.Background(), dst, f, g))
}

// PolyLimbs is like [PolyLimbs], with the settings of the Multiplier and a context. It treats dst as
// [Multiplier.PolyInto] does.
func (m Multiplier) PolyLimbs(ctx context.Context, dst []uint64, f, g Packed) (Packed, error) {
	return m.PolyLimbsRange(ctx, dst, f, g, 0, productLen(f.Len(), g.Len()))
}

// PolyLimbsRange is like [PolyRange], for packed polynomials. The result has the width that
// [PolyLimbs] gives the whole product, so all of f and g is read.
func PolyLimbsRange(dst []uint64, f, g Packed, lo, hi int) Packed {
	return call.Must(Multiplier{}.PolyLimbsRange(context.Background(), dst, f, g, lo, hi))
}

// PolyLimbsRange is like [PolyLimbsRange], with the settings of the Multiplier and a context.
func (m Multiplier) PolyLimbsRange(ctx context.Context, dst []uint64, f, g Packed, lo, hi int) (Packed, error) {
	err := cmp.Or(checkPacked("f", f.Limbs, f.Width), checkPacked("g", g.Limbs, g.Width), checkRange(lo, hi))
	return call.Run(ctx, m.call(call.Polynomials()).Unless(err), func(a account.Account) Packed {
		x := plan.Measured(a.Job, f.poly())
		y := x
		if f.Width != g.Width || !coeff.Same(f.Limbs, g.Limbs) {
			y = plan.Measured(a.Job, g.poly())
		}
		width := coeff.ProductWidth(x.Shape, y.Shape)
		n := plan.PackedLimbs(a.Job, hi-lo, width)
		limbs := plan.Into(a.Job, a.Options, dst, n, [][]uint64{f.Limbs, g.Limbs}, func(h []uint64) {
			plan.Store(a.Job, a.Options, coeff.Output{Limbs: h, Width: width}, x, y, lo)
		})
		return Packed{limbs, width}
	})
}

// PolyModLimbs returns the product of f and g modulo m. The modulus, and each coefficient of f, g and
// the result, is a natural number of len(m) limbs with the lowest first. High limbs of m may be zero.
// The result takes over the memory of dst as in [IntLimbs], and dst may also overlap m.
//
// It costs what [PolyModBig] does, less the making of big.Ints. In a loop on one thread with a modulus
// of up to 16,384 bits, it allocates nothing once dst is large enough.
//
// It panics with [ErrArgument] if the length of f or g is no multiple of len(m). If m is zero, the
// error is both [ErrArgument] and [ErrModulus]. It panics with [ErrTooLarge] if the result is past the limit.
func PolyModLimbs(dst, f, g, m []uint64) []uint64 {
	return call.Must(Multiplier{}.PolyModLimbs(context.Background(), dst, f, g, m))
}

// PolyModLimbs is like [PolyModLimbs], with the settings of the Multiplier and a context. It treats
// dst as [Multiplier.PolyInto] does.
func (m Multiplier) PolyModLimbs(ctx context.Context, dst, f, g, mod []uint64) ([]uint64, error) {
	width := max(1, len(mod))
	return m.PolyModLimbsRange(ctx, dst, f, g, mod, 0, productLen(len(f)/width, len(g)/width))
}

// PolyModLimbsRange is like [PolyRange], for the operands of [PolyModLimbs]. lo and hi count
// coefficients, and not limbs.
func PolyModLimbsRange(dst, f, g, m []uint64, lo, hi int) []uint64 {
	return call.Must(Multiplier{}.PolyModLimbsRange(context.Background(), dst, f, g, m, lo, hi))
}

// PolyModLimbsRange is like [PolyModLimbsRange], with the settings of the Multiplier and a context.
func (m Multiplier) PolyModLimbsRange(ctx context.Context, dst, f, g, mod []uint64, lo, hi int) ([]uint64, error) {
	err := cmp.Or(checkPacked("f", f, len(mod)), checkPacked("g", g, len(mod)), checkRange(lo, hi))
	return call.Run(ctx, m.call(call.ModLimbs(mod)).Unless(err), func(a account.Account) []uint64 {
		n := plan.PackedLimbs(a.Job, hi-lo, len(mod))
		return plan.Into(a.Job, a.Options, dst, n, [][]uint64{f, g, mod}, func(h []uint64) {
			bigmod.MulLimbs(a, h, f, g, mod, lo)
		})
	})
}
