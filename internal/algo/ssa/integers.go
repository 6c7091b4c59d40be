package ssa

import (
	"math"
	"math/big"
	"math/bits"

	"github.com/limbfft/limbfft/fermat"
	"github.com/limbfft/limbfft/internal/algo"
	"github.com/limbfft/limbfft/internal/base/limb"
	"github.com/limbfft/limbfft/internal/base/scratch"
	"github.com/limbfft/limbfft/internal/base/spec"
	"github.com/limbfft/limbfft/internal/base/work"
)

// An intProduct multiplies two natural numbers as polynomials of their pieces.
type intProduct struct {
	ringPlan
	piece int // in limbs
}

func planInt(p spec.Int, o spec.Options) spec.IntPlan {
	return algo.FromWhole(p, o, planWholeInt)
}

func planWholeInt(whole spec.Int, o spec.Options) (best spec.IntPlan) {
	lens := whole.Lens
	try := func(piece int) int {
		w := spec.Whole((lens[0]-1)/piece+1, (lens[1]-1)/piece+1, whole.Square)
		p := planRing(w, 128*int64(piece)+int64(bits.Len(uint(min(w.Lens[0], w.Lens[1])))), o.Less(8*int64(piece)))
		if p.Scratch += 8 * int64(piece); o.Improve(&best.Cost, p.Cost) {
			best.Product = &intProduct{p, piece}
		}
		return p.n
	}
	// The best pieces are a small multiple of the shortest that the roots allow.
	shortest := int(math.Sqrt(float64(lens[0])+float64(lens[1]))) / 16
	for size := 2 << bits.Len(uint(shortest)); size <= 64*max(shortest, 8); size *= 2 {
		if n := try(size - 1); (n-64)/128 >= size {
			try((n - 64) / 128) // the ring has room for more
		}
	}
	return best
}

func (p *intProduct) Mul(j work.Job, z, x, y []uint64) {
	r := runs.Get().(*run)
	defer r.release()
	r.integer = intClient{z, [2][]uint64{x, y}, p.piece}
	r.multiply(j, &p.ringPlan, &r.integer)
}

type intClient struct {
	z        []uint64
	operands [2][]uint64
	piece    int
}

func (p *intClient) load(ring *fermat.Ring, c *fermat.Element, operand, i int) {
	var piece big.Int
	rest := p.operands[operand][i*p.piece:]
	ring.SetInt(c, piece.SetBits(limb.ToWords(rest[:min(len(rest), p.piece)])))
}

func (*intClient) multiply(ring *fermat.Ring, _ int, x, y *fermat.Element) { ring.Mul(x, x, y) }

func (*intClient) store(*fermat.Ring, int, int, *fermat.Element) {}

// finish adds up the coefficients, each of which overlaps the next two.
func (p *intClient) finish(j work.Job, ring *fermat.Ring, cells []fermat.Element) {
	slab := scratch.Get(ring.N()/64 + 1)
	defer slab.Release()
	written := 0
	for i := range cells {
		j.Report(i, len(cells))
		ring.Reduce(slab.Words, &cells[i])
		// The sum so far ends with this coefficient, so no carry passes it.
		start, end := i*p.piece, min(len(p.z), (i+2)*p.piece+1)
		copy(p.z[written:end], slab.Words[written-start:])
		limb.AddTo(p.z[start:end], slab.Words[:written-start])
		written = end
	}
}
