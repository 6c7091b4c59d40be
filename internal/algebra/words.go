package algebra

import (
	"math/big"

	"github.com/limbfft/limbfft/internal/base/scratch"
	"github.com/limbfft/limbfft/internal/base/spec"
	"github.com/limbfft/limbfft/internal/base/tuning"
	"github.com/limbfft/limbfft/internal/base/word"
	"github.com/limbfft/limbfft/internal/base/work"
	"github.com/limbfft/limbfft/internal/plan"
)

// Words is the integers modulo M.
type Words struct{ M uint64 }

func (Words) Make(n int) []uint64                              { return make([]uint64, n) }
func (Words) Clear(j work.Job, h []uint64)                     { scratch.Clear(j, h) }
func (r Words) Copy(j work.Job, _ spec.Options, h, f []uint64) { word.Reduce(j, h, f, r.M) }

func (r Words) Mul(j work.Job, o spec.Options, h, f, g []uint64, lo int) {
	plan.MulMod(j, o, h, f, g, r.M, lo)
}

// sharedStep transforms g once for both products, which saves one transform of six.
func (r Words) sharedStep(j work.Job, o spec.Options, h, f, g []uint64) bool {
	k, end := len(g), len(g)+len(h)
	if len(f) < end || tuning.ShortWords(end-1, k) {
		return false
	}
	// If f is much smaller than e, its product may need fewer primes.
	largest := word.Ceiling(j, f[1:end], r.M) // its first term adds nothing to e
	if largest < r.M/4 {
		return false
	}
	var arena scratch.Arena
	defer arena.Release()
	o = o.Less(8 * scratch.Bound(int64(len(h))))
	middle := spec.Range{Lens: [2]int{end - 1, k}, Lo: k - 1, Hi: end - 1}
	shared := plan.ShareWords(j.Part(0, 0.2), o, &arena, spec.Words{Range: middle, Operands: word.Operands{M: r.M, Max: [2]uint64{max(largest, r.M-1), r.M - 1}}}, g)
	if shared == nil {
		return false
	}
	e := arena.Take(len(h))
	shared.Mul(j.Part(0.2, 0.6), o, e, f, k)
	shared.Mul(j.Part(0.6, 1), o, h, e, 0)
	return true
}

func (r Words) Sub(j work.Job, h, f, g []uint64) {
	const step = 1 << 16
	both, m := min(len(h), len(f), len(g)), r.M
	for i := 0; i < len(h); j.Poll() {
		end := min(len(h), i+step)
		for ; i < min(end, both); i++ {
			h[i] = word.Sub(f[i], g[i], m)
		}
		for ; i < end; i++ {
			h[i] = word.Sub(at(f, i), at(g, i), m)
		}
	}
}

func (r Words) One() uint64          { return 1 % r.M }
func (r Words) IsZero(c uint64) bool { return c == 0 || c >= r.M && c%r.M == 0 }

func (r Words) Invert(j work.Job, c uint64, role string) (uint64, error) {
	if inverse, ok := word.InverseMod(c, r.M); ok {
		return inverse, nil
	}
	_, err := Integers{M: new(big.Int).SetUint64(r.M)}.Invert(j, new(big.Int).SetUint64(c), role)
	return 0, err // which says why
}

func (Words) Bytes(f []uint64) float64     { return 8 * float64(len(f)) }
func (Words) Growth([]uint64) float64      { return 0 }
func (Words) Size(n, _, _ float64) float64 { return 8 * n }

func (Words) PairBytes(_, _ []uint64, n int) float64 { return 8 * float64(n) }

func (Words) InverseBytes(_, _ []uint64, n int) float64 { return 8 * float64(n) }
