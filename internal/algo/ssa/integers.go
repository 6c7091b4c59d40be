package ssa

import (
	"math"
	"math/big"
	"math/bits"
	"sync"
	"unsafe"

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
	var bestPiece int
	try := func(piece int) {
		plan := planPieces(&p, piece, o)
		if o.Improve(&best.Cost, plan.Cost) {
			best.Product = &intProduct{ringPlan: plan, piece: piece}
			bestPiece = piece
		}
	}

	// L may be as much as 2·total/piece, N is about 128·piece, and L must divide 4N.
	// For the ring to have enough roots of unity, piece must therefore be about
	// √total/16 or more. The best pieces are a small multiple of this shortest size.
	total := float64(p.Lens[0]) + float64(p.Lens[1])
	shortest := int(math.Sqrt(total)) / 16
	longest := 64 * max(shortest, 8)

	// With one limb less than a power of two, N can be a power of two.
	for size := 2 << bits.Len(uint(shortest)); size <= longest; size *= 2 {
		try(size - 1)
	}

	// A ring near the best of those may have longer digits in its products, or fill L better.
	if size := bestPiece + 1; size >= 32 {
		for _, share := range nearbyPieces {
			try(size*share/32 - 1)
		}
	}
	return best
}

// nearbyPieces are sizes of piece, in 32nds of a power of two. They give the N that engines have
// products for: 1, 3 or 5 times a power of two, times a digit of 16 to 18 bits.
var nearbyPieces = []int{17, 18, 20, 24, 27, 34, 36, 40, 48, 51, 54, 68}

// planPieces plans the whole product p with pieces of the given limbs.
func planPieces(p *spec.Int, piece int, o spec.Options) ringPlan {
	a := spec.CeilDiv(p.Lens[0], piece)
	b := spec.CeilDiv(p.Lens[1], piece)
	minN := 2*64*int64(piece) + int64(bits.Len(uint(min(a, b))))

	tableBytes := int64(a+b+3) * int64(unsafe.Sizeof(block{}))
	plan := planRing(spec.Whole(a, b, p.Square), minN, o.Less(tableBytes))
	plan.Scratch += tableBytes
	return plan
}

// Mul sets z = x·y.
func (p *intProduct) Mul(j work.Job, z, x, y []uint64) {
	r := newRun()
	defer r.release()

	blocks := blockTables.Get(len(z)/p.piece + 3)
	defer blockTables.Put(blocks)
	r.integer = intClient{z: z, operands: [2][]uint64{x, y}, piece: p.piece, blocks: *blocks}
	r.multiply(j, &p.ringPlan, &r.integer)
	r.integer.finish(j)
}

// An intClient is the client of an intProduct.
//
// It sums the coefficients as they come, while they are in the cache. The result is cut into blocks
// as long as a piece, and coefficient i reaches three of them:
//
//	| block i    | block i+1  | block i+2
//	| low piece  | high piece | top limb
//
// The first piece that comes to a block is copied, and the second is added. The carries and the top
// limbs wait until the end, so that no store touches more than its two blocks.
type intClient struct {
	z        []uint64 // the result
	operands [2][]uint64
	piece    int // the limbs in a piece
	blocks   []block
}

// A block is the state of one block of the result.
type block struct {
	sync.Mutex
	written bool
	carry   uint64 // out of the block
	top     uint64 // of the coefficient that starts here
}

var blockTables scratch.Tables[block]

func (p *intClient) load(ring *fermat.Ring, _ int, c *fermat.Element, operand, i int) {
	rest := p.operands[operand][i*p.piece:]
	limbs := rest[:min(len(rest), p.piece)]
	var piece big.Int
	piece.SetBits(limb.ToWords(limbs))
	ring.SetInt(c, &piece)
}

func (*intClient) multiply(ring *fermat.Ring, _ int, x, y *fermat.Element) { ring.Mul(x, x, y) }

func (p *intClient) store(_, i int, limbs []uint64) {
	x := limbs[1:]
	p.add(i, x[:p.piece])
	p.add(i+1, x[p.piece:2*p.piece])
	p.blocks[i].top = x[2*p.piece]
}

// limbsOf returns the part of block i that lies within the result.
func (p *intClient) limbsOf(i int) []uint64 {
	return p.z[min(len(p.z), i*p.piece):min(len(p.z), (i+1)*p.piece)]
}

// add adds a piece to block i.
func (p *intClient) add(i int, piece []uint64) {
	z, b := p.limbsOf(i), &p.blocks[i]
	b.Lock()
	defer b.Unlock()
	if b.written {
		b.carry = limb.AddTo(z, piece)
	} else {
		copy(z, piece)
	}
	b.written = true
}

// finish adds the carries and the top limbs. Every block of the result has been written.
func (p *intClient) finish(j work.Job) {
	for i := range p.blocks {
		j.Poll()
		limb.AddAt(p.z, []uint64{p.blocks[i].carry}, (i+1)*p.piece)
		limb.AddAt(p.z, []uint64{p.blocks[i].top}, (i+2)*p.piece)
	}
}
