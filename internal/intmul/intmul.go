package intmul

import (
	"math/big"

	"github.com/limbfft/limbfft/internal/base/coeff"
	"github.com/limbfft/limbfft/internal/base/limb"
	"github.com/limbfft/limbfft/internal/base/scratch"
	"github.com/limbfft/limbfft/internal/base/spec"
	"github.com/limbfft/limbfft/internal/base/work"
)

// Mul sets z to the planned limbs of x·y.
func (p *Plan) Mul(j work.Job, z, x, y []uint64) {
	switch {
	case !p.Tiles.None():
		p.sumTiles(j, z, x, y)
	case p.Algorithm == spec.NTT:
		p.ntt.Mul(j, z, x, y)
	case p.Algorithm == spec.SchonhageStrassen:
		p.ssa.Mul(j, z, x, y)
	default:
		var product, a, b big.Int
		factor := a.SetBits(limb.ToWords(x))
		if !p.window.Square {
			factor = b.SetBits(limb.ToWords(y))
		}
		limb.Set(z, product.SetBits(limb.ToWords(z)[:0]).Mul(&a, factor).Bits())
	}
}

func (p *Plan) sumTiles(j work.Job, z, x, y []uint64) {
	scratch.Clear(j, z)
	slab := scratch.Get(p.Tiles[0] + p.Tiles[1])
	defer slab.Release()
	o := p.options.ForTile(&p.Cost).Less(p.Tiles.ProductBytes())
	o.Watched = o.Watched && p.Algorithm != spec.Schoolbook // its tiles are short already
	p.Tiles.Each(j, spec.Whole(len(x), len(y), p.window.Square), func(j work.Job, t spec.Part) bool {
		at, product := t.Offset-p.window.Lo, slab.Words[:t.Lens[0]+t.Lens[1]]
		if at >= len(z) || at+len(product) <= 0 {
			return true
		}
		tile := OnePass(Whole(t.Lens[0], t.Lens[1], t.Square), 0, o)
		if !tile.Found() {
			return false
		}
		tile.Mul(j, product, x[t.Starts[0]:][:t.Lens[0]], y[t.Starts[1]:][:t.Lens[1]])
		j.Serial().Ranges(1, len(product), 1<<20, func(_, from, to int) { limb.AddAt(z, product[from:to], at+from) })
		return true
	})
}

// Int sets z to x·y, as z.Mul does. If the job fails, z is unchanged.
func Int(j work.Job, o spec.Options, z, x, y *big.Int) {
	a, b := limb.Of(x), limb.Of(y)
	if len(a) == 0 || len(b) == 0 {
		z.SetInt64(0)
		return
	}
	n, negative := len(a)+len(b), x.Sign() != y.Sign()
	j.Check(o.CheckResult(8 * float64(n)))
	w := Whole(len(a), len(b), coeff.Same(a, b) || x.CmpAbs(y) == 0)

	var product []uint64
	if limb.Words == 1 && cap(z.Bits()) >= n {
		product = limb.Reuse(z, n)
	}
	// z's memory is written at once only if nothing in it is still wanted.
	wanted := product != nil && (j.Watched() && z.Sign() != 0 || limb.Overlap(product, a) || limb.Overlap(product, b))
	if wanted && o.MaxMemory > 0 {
		product, wanted = nil, false
	}
	p, err := NewPlan(w, 0, o)
	j.Check(err)
	if product == nil {
		product = scratch.Garbage(n)
	}
	if wanted {
		slab := scratch.Get(n)
		defer slab.Release()
		p.Mul(j, slab.Words, a, b)
		limb.Copy(product, slab.Words)
	} else {
		p.Mul(j, product, a, b)
	}
	if limb.Adopt(z, product); negative {
		z.Neg(z)
	}
}

// Set is Int for a z whose value is not wanted if the job fails. It is quick for
// short operands.
func Set(j work.Job, o spec.Options, z, x, y *big.Int) {
	if a, b := len(x.Bits())/limb.Words, len(y.Bits())/limb.Words; a+b < 512 && Short(a, b) {
		z.Mul(x, y)
		return
	}
	j.Poll()
	Int(j, o, z.SetBits(z.Bits()[:0]), x, y)
}
