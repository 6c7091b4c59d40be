// Package tuning holds the cost model and the thresholds behind every choice
// between algorithms. All its estimates are in nanoseconds, for one thread.
//
// An estimate is linear in the constants of a Model, which the program in
// the directory calibrate fits to measurements.
package tuning

import (
	"math"
	"math/bits"

	"github.com/limbfft/limbfft/internal/base/cpu"
)

// A Model is the costs on one tier.
type Model struct {
	// The three transforms modulo one word-size prime, and the products between.
	Layer      float64 // a point through one layer within its block
	Leaf       float64 // what a point costs besides
	Cross      float64 // a point through one layer across the blocks
	Truncation float64 // each point of the complete length, if it is truncated
	Block      float64 // each block
	Memory     float64 // a point, for each doubling past the cache

	// Converting to and from residues.
	Setup       float64 // once
	Digit       float64 // a digit of a piece, for one prime
	Column      float64 // a term of a column of a piece
	Word        float64 // a word in or out, for one prime
	WideWord    float64 // a word out, more, if the modulus has over 49 bits
	SignedDigit float64 // a digit of a large coefficient, for one prime
	Coefficient float64 // a large coefficient out
	Residue     float64 // and for each pair of its primes

	// Schönhage–Strassen.
	NegacyclicLayer float64 // a point through one layer of a product in the ring
	FermatLayer     float64 // a limb through one layer of the three transforms
	FermatCall      float64 // an element through the same

	// Kronecker substitution and Schönhage–Nussbaumer.
	SlotSetup       float64 // once
	Slot            float64 // a large coefficient in and out
	SlotLimb        float64 // a limb of a packed product
	WordSlot        float64 // each word of a slot modulo m
	NussbaumerLayer float64 // a residue through one layer of the three transforms

	// The schoolbook method.
	LimbProduct float64 // in math/big
	BigPair     float64 // a pair of large coefficients
	WordPair    float64 // a pair of words whose sums fit a word
	WidePair    float64 // any other pair of words
	WordSum     float64 // a sum of one word, reduced
	WideSum     float64 // a sum of three
	VectorPair  float64 // a pair of words of 32 bits, in a vector
	ShortSum    float64 // a large coefficient out
	ShortDigit  float64 // a digit of a large coefficient, in or out
	TileCall    float64 // a tile of those digits
	TileTerm    float64 // and each of its terms

	// Any algorithm.
	Call       float64 // checking the arguments, and one plan
	ResultWord float64 // allocating a word of a result
}

// For returns the model of a tier.
func For(tier cpu.Tier) *Model { return &models[tier] }

func log2(n int) float64 { return float64(bits.Len(uint(n)) - 1) }

// TwoOfThree is the share of a product's time that is left without one of its
// forward transforms.
const TwoOfThree = 0.72

// Transform is a product modulo one prime, of that many blocks.
func (m *Model) Transform(blockLog, blocks int) float64 {
	const cacheLog = 15
	size, cross := float64(int64(1)<<blockLog), bits.Len(uint(blocks-1))
	time := float64(blocks) * (m.Block + size*(m.Leaf+m.Layer*float64(blockLog)+m.Cross*float64(cross)+
		m.Memory*float64(max(0, blockLog+cross-cacheLog))))
	if blocks < 1<<cross {
		time += m.Truncation * size * float64(int(1)<<cross)
	}
	return time
}

// Pieces converts that many pieces of integers in, and out.
func (m *Model) Pieces(primes, digits int, in, out float64) float64 {
	return m.Setup + m.Digit*float64(primes*digits)*in + m.Column*float64((primes+1)*(2*digits+1))*out
}

// Words converts that many words in, and out.
func (m *Model) Words(primes int, in, out float64, wide bool) float64 {
	time := m.Setup + m.Word*float64(primes)*(in+out)
	if wide {
		time += m.WideWord * out
	}
	return time
}

// GuessTransform is a rough estimate of Transform for n points of a product, whose
// shorter operand has that many.
func (m *Model) GuessTransform(n, short int) float64 {
	share := TwoOfThree + (1-TwoOfThree)*min(1, 2*float64(short)/float64(n))
	return share * (m.Block + float64(n)*(m.Leaf+m.Layer*float64(bits.Len(uint(short)|32))))
}

// Planning is about what it takes to plan one more algorithm.
func (m *Model) Planning() float64 { return m.Setup / 4 }

// Multimodular converts that many digits in, and large coefficients out.
func (m *Model) Multimodular(primes int, digits, out float64) float64 {
	r := float64(primes)
	return 2*m.Setup + m.SignedDigit*(r+8)*digits + out*(m.Coefficient+r*r*m.Residue)
}

// Negacyclic is a product modulo 2^N+1 by transforms of that length.
func (m *Model) Negacyclic(primes, points int) float64 {
	return float64(primes) * m.NegacyclicLayer * (160 + float64(points)*(log2(points)+5))
}

// SchonhageStrassen is a product of n coefficients in a ring of that many
// limbs, given the cost of a product there.
func (m *Model) SchonhageStrassen(n int, limbs, product float64) float64 {
	return 4*m.Setup + float64(n)*(product+(log2(n)+6)*(m.FermatCall+limbs*m.FermatLayer))
}

// Slots packs and unpacks a product of n large coefficients.
func (m *Model) Slots(n, slotLimbs float64) float64 {
	return 2*m.SlotSetup + n*(m.Slot+slotLimbs*m.SlotLimb)
}

// beatsSlots reports whether multiplying coefficients of a and b limbs pair by pair is
// faster than planning and multiplying their slots.
func (m *Model) beatsSlots(lenF, lenG, a, b int) bool {
	f, g, slot := float64(lenF), float64(lenG), float64(a+b)
	pairwise := m.Schoolbook(0, f*g, m.BigMul(float64(a), float64(b)), slot)
	return pairwise < m.Call+m.Setup+m.Slots(f+g, slot)+m.Guess(f*slot, g*slot)
}

// WordSlots packs and unpacks a product of n residues.
func (m *Model) WordSlots(n float64, slotBits int) float64 {
	return n * m.WordSlot * float64(1+(slotBits+63)/64)
}

// Nussbaumer is a product of n elements of d residues, given the cost of a
// product of two of them.
func (m *Model) Nussbaumer(n, d int, product float64) float64 {
	return 4*m.Setup + float64(n)*(product+(log2(n)+12)*(m.FermatCall+float64(d)*m.NussbaumerLayer))
}

// BigMul is math/big's product of operands with that many limbs.
func (m *Model) BigMul(a, b float64) float64 {
	const karatsubaLimbs = 40
	a, b = max(a, b), min(a, b)
	if b > karatsubaLimbs {
		root := math.Sqrt(b / karatsubaLimbs)
		b = karatsubaLimbs * root * math.Sqrt(math.Sqrt(root)) // the power 0.625
	}
	return m.LimbProduct * (a + 4) * (b + 1)
}

// Guess is about the best product of operands with that many limbs. It is for
// deciding whether a plan is worth making.
func (m *Model) Guess(a, b float64) float64 {
	perLimb := 3 * (m.Leaf + m.Layer*log2(int(min(2*a, 2*b, 1<<30))+64) + 2*m.Digit + 6*m.Column)
	return min(m.BigMul(a, b), m.Setup+(a+b)*perLimb)
}

// Schoolbook is that many pairs of large coefficients, each with a product of
// that cost and that many limbs, summed into n. Adding a limb is half a product.
func (m *Model) Schoolbook(n, pairs, product, limbs float64) float64 {
	return n*m.Coefficient + pairs*(m.BigPair+product+m.LimbProduct*limbs/2)
}

// WordSchoolbook is that many pairs of words, with n sums of up to that many terms
// to reduce.
func (m *Model) WordSchoolbook(n, pairs float64, terms int, wide bool) float64 {
	if wide {
		// Towards each end every sum has another length, so its loop is mispredicted.
		const pairsPerMiss = 10
		return n*m.WideSum + (pairs+pairsPerMiss*min(n, 2*float64(terms)))*m.WidePair
	}
	return n*m.WordSum + pairs*m.WordPair
}

// VectorSchoolbook is WordSchoolbook for words of 32 bits.
func (m *Model) VectorSchoolbook(n, pairs float64) float64 { return n*m.WordSum + pairs*m.VectorPair }

// Digits is n large coefficients from that many short digits, in and out.
func (m *Model) Digits(n, digits float64) float64 { return n*m.ShortSum + digits*m.ShortDigit }

// Tiles is that many tiles of digits, with that many terms in all.
func (m *Model) Tiles(tiles, terms float64) float64 { return tiles*m.TileCall + terms*m.TileTerm }
