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

// An intProduct multiplies two natural numbers as polynomials, whose coefficients
// are pieces of the numbers.
//
// A coefficient of the product is a sum of fewer than 2^64 products of two pieces,
// so it has at most 2·piece+1 limbs.
type intProduct struct {
	ringPlan
	piece int // the limbs in a piece
}

// planInt plans a product of integers. A range is cut from the whole product.
func planInt(p spec.Int, o spec.Options) spec.IntPlan {
	return algo.FromWhole(p, o, planWholeInt)
}

// planWholeInt plans the whole product p, with the best size of piece that it finds.
func planWholeInt(p spec.Int, o spec.Options) (best spec.IntPlan) {
	// try weighs pieces of the given limbs. It returns their N, or 0 if they have no ring.
	try := func(piece int) (n int) {
		plan := planPieces(&p, piece, o)
		if o.Improve(&best.Cost, plan.Cost) {
			best.Product = &intProduct{ringPlan: plan, piece: piece}
		}
		return plan.n
	}

	// L may be as much as 2·total/piece, N is about 128·piece, and L must divide 4N.
	// For the ring to have enough roots of unity, piece must therefore be about
	// √total/16 or more. The best pieces are a small multiple of this shortest size.
	total := float64(p.Lens[0]) + float64(p.Lens[1])
	shortest := int(math.Sqrt(total)) / 16
	longest := 64 * max(shortest, 8)

	for size := 2 << bits.Len(uint(shortest)); size <= longest; size *= 2 {
		// With one limb less than a power of two, N can be a power of two.
		n := try(size - 1)

		// If a larger ring was cheaper, try the longest piece that it holds.
		if filling := (n - 64) / 128; filling >= size {
			try(filling)
		}
	}
	return best
}

// planPieces plans the whole product p with pieces of the given limbs.
func planPieces(p *spec.Int, piece int, o spec.Options) ringPlan {
	a := spec.CeilDiv(p.Lens[0], piece)
	b := spec.CeilDiv(p.Lens[1], piece)
	minN := 2*64*int64(piece) + int64(bits.Len(uint(min(a, b))))

	// The scratch allows for one piece besides the cells.
	pieceBytes := 8 * int64(piece)
	plan := planRing(spec.Whole(a, b, p.Square), minN, o.Less(pieceBytes))
	plan.Scratch += pieceBytes
	return plan
}

// Mul sets z = x·y.
func (p *intProduct) Mul(j work.Job, z, x, y []uint64) {
	r := newRun()
	defer r.release()
	r.integer = intClient{z: z, operands: [2][]uint64{x, y}, piece: p.piece}
	r.multiply(j, &p.ringPlan, &r.integer)
}

// An intClient is the client of an intProduct.
type intClient struct {
	z        []uint64 // the result
	operands [2][]uint64
	piece    int // the limbs in a piece
}

func (p *intClient) load(ring *fermat.Ring, _ int, c *fermat.Element, operand, i int) {
	rest := p.operands[operand][i*p.piece:]
	limbs := rest[:min(len(rest), p.piece)]
	var piece big.Int
	piece.SetBits(limb.ToWords(limbs))
	ring.SetInt(c, &piece)
}

func (*intClient) multiply(ring *fermat.Ring, _ int, x, y *fermat.Element) { ring.Mul(x, x, y) }

// store leaves c in its cell. The coefficients overlap, so finish takes them in order.
func (*intClient) store(*fermat.Ring, int, int, *fermat.Element) {}

// finish sets p.z to the sum of the coefficients in cells. Coefficient i starts at
// limb i·piece, and overlaps the next two.
func (p *intClient) finish(j work.Job, ring *fermat.Ring, cells []fermat.Element) {
	slab := scratch.Get(ring.N()/64 + 1)
	defer slab.Release()
	coefficient := slab.Words

	written := 0 // the limbs of z that hold the sum so far
	for i := range cells {
		j.Report(i, len(cells))
		ring.Reduce(coefficient, &cells[i])

		// Copy the limbs that reach past the sum so far, and add the others. The
		// new sum ends where this coefficient does, so no carry passes end.
		start := i * p.piece
		end := min(len(p.z), start+2*p.piece+1)
		overlap := written - start
		copy(p.z[written:end], coefficient[overlap:])
		limb.AddTo(p.z[start:end], coefficient[:overlap])
		written = end
	}
}
