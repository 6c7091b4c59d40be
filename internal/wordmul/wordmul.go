// Package wordmul multiplies polynomials of single words, exactly or modulo m,
// by the best of the algorithms for them.
package wordmul

import (
	"errors"
	"fmt"
	"slices"

	"github.com/limbfft/limbfft/internal/algo/kronecker"
	"github.com/limbfft/limbfft/internal/algo/nussbaumer"
	"github.com/limbfft/limbfft/internal/algo/schoolbook"
	"github.com/limbfft/limbfft/internal/base/scratch"
	"github.com/limbfft/limbfft/internal/base/spec"
	"github.com/limbfft/limbfft/internal/base/tuning"
	"github.com/limbfft/limbfft/internal/base/word"
	"github.com/limbfft/limbfft/internal/base/work"
	"github.com/limbfft/limbfft/internal/ntt"
)

// errNeedsIntegers means that an exact product takes more than single words.
var errNeedsIntegers = errors.New("wordmul: the product needs large coefficients")

// Check reports an error if the algorithm does not work modulo m.
func Check(a spec.Algorithm, m uint64) error {
	switch {
	case m == 0:
		return spec.ErrZeroModulus
	case a == spec.SchonhageStrassen:
		return fmt.Errorf("%w: SchonhageStrassen is for integers, and Nussbaumer is its form for a modulus of one word", spec.ErrAlgorithm)
	case a == spec.Nussbaumer && m%2 == 0:
		return fmt.Errorf("%w: Nussbaumer divides by 2, so it needs an odd modulus, and %d is even", spec.ErrAlgorithm, m)
	}
	return nil
}

// A Plan is how to compute a clipped window of a product.
type Plan struct {
	spec.Cost
	window  spec.Range
	words   word.Operands
	options spec.Options

	schoolbook schoolbook.WordPlan
	ntt        ntt.WordPlan
	kronecker  kronecker.WordPlan
	nussbaumer nussbaumer.Plan
}

// Init plans a clipped window.
func (p *Plan) Init(w spec.Range, words word.Operands, o spec.Options) error {
	if words.M == 0 && o.Algorithm != spec.Auto && o.Algorithm != spec.Schoolbook && o.Algorithm != spec.NTT {
		return errNeedsIntegers
	}
	p.window, p.words, p.options = w, words, o
	if p.onePass(o.Unlimited()); o.Fits(&p.Cost) {
		return nil
	}
	if words.MayOverflow(min(w.Lens[0], w.Lens[1])) { // a sum of tiles would wrap unseen
		return errNeedsIntegers
	}
	c, err := o.Tile(w.Lens, func(o spec.Options, lens [2]int, tiled bool) spec.Cost {
		if !tiled {
			p.onePass(o)
			return p.Cost
		}
		tile := Plan{window: spec.Whole(lens[0], lens[1], false), words: words}
		tile.onePass(o.Less(spec.Tiles(lens).ProductBytes()))
		tile.Time += o.Model().WordSum * float64(tile.window.Len())
		tile.Scratch += spec.Tiles(lens).ProductBytes()
		return tile.Cost
	})
	p.Cost = c
	return err
}

func (p *Plan) onePass(o spec.Options) {
	w, m := p.window, p.words.M
	p.Cost = spec.Cost{}
	if o.Considers(spec.Schoolbook, &p.Cost, 0) {
		p.schoolbook = schoolbook.PlanWords(w, p.words, o)
		o.Improve(&p.Cost, p.schoolbook.Cost)
	}
	if o.Considers(spec.NTT, &p.Cost, o.Model().Planning()+tuning.Optimism*ntt.GuessWords(w, p.words, o)) {
		p.ntt = ntt.PlanWords(w, p.words, o)
		o.Improve(&p.Cost, p.ntt.Cost)
	}
	if m != 0 && o.Considers(spec.Kronecker, &p.Cost, o.Model().Planning()+tuning.Optimism*kronecker.GuessWords(w, p.words, o)) {
		p.kronecker = kronecker.PlanWords(w, p.words, o)
		o.Improve(&p.Cost, p.kronecker.Cost)
	}
	if m%2 == 1 && o.Considers(spec.Nussbaumer, &p.Cost, tuning.PlanLargeRings) {
		p.nussbaumer = nussbaumer.NewPlan(w, p.words, o)
		o.Improve(&p.Cost, p.nussbaumer.Cost)
	}
	p.Time += o.Model().Call + o.Model().ResultWord*float64(w.Len())
}

// Mul sets h to the planned coefficients of f·g. It reports false if an exact
// one does not fit an int64.
func (p *Plan) Mul(j work.Job, h, f, g []uint64) bool {
	switch {
	case !p.Tiles.None():
		p.sumTiles(j, h, f, g)
	case p.Algorithm == spec.Schoolbook:
		return p.schoolbook.Mul(j, h, f, g)
	case p.Algorithm == spec.NTT:
		return p.ntt.Mul(j, h, f, g)
	case p.Algorithm == spec.Kronecker:
		p.kronecker.Mul(j, h, f, g)
	default:
		p.nussbaumer.Mul(j, h, f, g)
	}
	return true
}

func (p *Plan) sumTiles(j work.Job, h, f, g []uint64) {
	scratch.Clear(j, h)
	slab := scratch.Get(p.Tiles[0] + p.Tiles[1])
	defer slab.Release()
	o, words := p.options.ForTile(&p.Cost).Less(p.Tiles.ProductBytes()), p.words
	p.Tiles.Each(j, p.window, func(j work.Job, t spec.Part) bool {
		tile := Plan{window: t.Range, words: words}
		if tile.onePass(o); !tile.Found() {
			return false
		}
		h, f, g := spec.Slice(t, h, f, g)
		product := slab.Words[:len(h)]
		tile.Mul(j, product, f, g)
		j.Silent().Ranges(tile.Workers, len(h), 1<<16, func(_, from, to int) {
			for i := from; i < to; i++ {
				h[i] = word.Add(h[i], product[i], words.M) // which wraps if M is 0
			}
		})
		return true
	})
}

// Range returns the coefficients lo to hi−1 of f·g, modulo m or if that is 0
// exactly. It reports false if an exact one does not fit an int64, and also
// returns nil if the options leave no way to tell with single words.
func Range(j work.Job, o spec.Options, f, g []uint64, m uint64, lo, hi int) ([]uint64, bool) {
	j.Check(o.CheckResult(8 * float64(hi-lo)))
	if hi == lo {
		return nil, true
	}
	h := scratch.Garbage(hi - lo)
	fits, err := Into(j, o, h, f, g, m, lo)
	if err != nil {
		return nil, false
	}
	return h, fits
}

// Into is Range with the memory of the result, which must not overlap f or g.
// Its only error is for an exact product that needs large coefficients.
func Into(j work.Job, o spec.Options, h, f, g []uint64, m uint64, lo int) (fits bool, err error) {
	part := spec.Range{Lens: [2]int{len(f), len(g)}, Lo: lo, Hi: lo + len(h), Square: equal(j, f, g)}.Clip()
	if scratch.Clear(j, h[max(0, part.Len()):]); part.Len() <= 0 {
		return true, nil
	}
	f, g = f[part.Starts[0]:][:part.Lens[0]], g[part.Starts[1]:][:part.Lens[1]]
	if tuning.ShortWords(len(f), len(g)) && schoolbook.AllowsShort(o) {
		return schoolbook.Short(h[:part.Len()], f, g, part.Lo, m), nil
	}
	words := word.Operands{M: m}
	words.Max[0] = ntt.MaxWord(j, f, m == 0)
	if words.Max[1] = words.Max[0]; !part.Square {
		words.Max[1] = ntt.MaxWord(j, g, m == 0)
	}
	var p Plan
	if err = p.Init(part.Range, words, o); err == errNeedsIntegers {
		return false, err
	}
	j.Check(err)
	return p.Mul(j, h[:part.Len()], f, g), nil
}

func equal(j work.Job, f, g []uint64) bool {
	const step = 1 << 16
	if len(f) != len(g) {
		return false
	}
	for at := 0; at < len(f) && &f[0] != &g[0]; at += step {
		j.Poll()
		if end := min(len(f), at+step); !slices.Equal(f[at:end], g[at:end]) {
			return false
		}
	}
	return true
}

// Reduce sets h to f modulo m, and returns h.
func Reduce(j work.Job, h, f []uint64, m uint64) []uint64 {
	j.Serial().Ranges(1, len(f), 1<<16, func(_, from, to int) { word.ReduceAll(h[from:][:copy(h[from:], f[from:to])], m) })
	return h
}
