package ntt

import (
	"math"
	"math/bits"
	"sync/atomic"

	"github.com/limbfft/limbfft/internal/base/cpu"
	"github.com/limbfft/limbfft/internal/base/limb"
)

// A Format says how integers become polynomials: they are cut into pieces, and
// the pieces are reduced modulo a few primes.
type Format struct {
	Primes    int
	PieceBits int
}

// maxPiecePrimes is the most primes of a Format.
const maxPiecePrimes = 5

// maxPieceLen is the most bits of a piece: eight fill two 64-byte vectors.
const maxPieceLen = 128

// digits returns the number of digits in a piece. A product spans at most three
// pieces, so more primes need more digits.
func (f Format) digits() int {
	return max((f.Primes+1)/2, (f.PieceBits+maxDigitBits-1)/maxDigitBits)
}

// supported reports whether the kernels of the tier take the format.
func (f Format) supported(tier cpu.Tier) bool {
	d := f.digits()
	w := f.PieceBits / d
	// pack needs pieces long enough to absorb a carry, of 62 − w bits, and
	// products that span at most three pieces.
	return f.PieceBits%d == 0 && f.PieceBits >= 62-w+2 && f.PieceBits <= maxPieceLen &&
		cofactorDigits(f.Primes, w, tier) <= 2*d
}

// maxPieceBits returns the longest pieces for which that many primes determine
// a sum of that many products, of either sign.
func maxPieceBits(primeCount int, terms int64) int {
	return int((productBits[primeCount] - log2Above(terms)) / 2)
}

// log2Above returns log2(n) or up to 0.09 more, much faster than math.Log2. The
// bits of a float64 are a chord of the logarithm, which is 0.0861 below at most.
func log2Above(n int64) float64 { return float64(math.Float64bits(float64(n)))/(1<<52) - 1023 + 0.0862 }

// pieces converts between integers and the residues of their pieces.
type pieces struct {
	Format
	*basis
	cut    *cut
	crt    *crt
	powers [maxPiecePrimes][2]factor
}

var piecesCache [cpu.AVX512 + 1][maxPiecePrimes + 1][maxPieceLen + 1]atomic.Pointer[pieces]

func (f Format) pieces(tier cpu.Tier) *pieces {
	return cached(&piecesCache[tier][f.Primes][f.PieceBits], func() *pieces {
		d := f.digits()
		p := &pieces{Format: f, basis: standardBasis(f.Primes, tier), cut: newCut(d, f.PieceBits/d)}
		for i, field := range p.fields {
			weight := uint64(1) << p.cut.digitBits
			p.powers[i] = [2]factor{field.factor(weight), field.factor(field.mul(weight, weight))}
		}
		p.crt = newCRT(p.basis, p.cut.digitBits)
		return p
	})
}

// limbs returns the length of n pieces, a multiple of 64.
func (p *pieces) limbs(n int) int { return n / 64 * p.PieceBits }

// reduce sets each z[i] to the residues, modulo prime first+i, of the first
// pieces of src, which has a limb to spare after them.
func (p *pieces) reduce(z [][]uint64, first int, src, planes []uint64) {
	for at := 0; at < len(z[0]); at += chunkPoints {
		n := min(len(z[0])-at, chunkPoints)
		p.fields[0].split(planes, n, src[p.limbs(at):][:p.limbs(n)+1], p.cut)
		for i := range z {
			p.fields[first+i].fold(z[i][at:at+n], planes, p.powers[first+i][:p.cut.digitCount-1])
		}
	}
}

// planesWords returns the scratch that reduce and join take.
func (f Format) planesWords() int { return (2*f.digits() + 1) * planeWords }

// startJoin readies planes for a join that no points precede.
func (p *pieces) startJoin(planes []uint64) {
	columns := p.crt.cofactorDigits + 1
	clear(planes[columns*planeWords : p.planesWords()])
	for j := range columns {
		planes[j*planeWords+history-2], planes[j*planeWords+history-1] = 0, 0
	}
}

// join writes to z the pieces of the sum of the first n ≤ chunkPoints points of
// residues, what earlier points left in planes, and the carry. It returns the
// carry out, which is below 2^40 in magnitude.
func (p *pieces) join(z, planes []uint64, residues [][]uint64, n int, carry int64) int64 {
	f := p.fields[0]
	f.columns(planes[history:], residues, n, p.basis, p.crt)
	carry = f.pack(z[:p.limbs(n)], planes, n, carry, p.cut)
	for j := range p.crt.cofactorDigits + 1 {
		plane := planes[j*planeWords+history-2:]
		plane[0], plane[1] = plane[n], plane[n+1]
	}
	return carry
}

// A tail is a signed number of four limbs.
type tail [4]uint64

// addTo adds t to z from that limb, which may be before the first.
func (t *tail) addTo(z []uint64, at int) {
	limb.AddAt(z, t[:], at)
	if int64(t[len(t)-1]) < 0 {
		limb.Decrement(z[min(len(z), max(0, at+len(t))):])
	}
}

// tail returns the rest of the sum after the last join: the carry, and the
// columns of the last two points that lie past their pieces.
func (p *pieces) tail(planes []uint64, carry int64) (t tail) {
	d := p.cut.digitCount
	for k := d; k >= 0; k-- {
		digit := int64(planes[(k+d)*planeWords+history-1])
		if k == 0 {
			digit += int64(planes[2*d*planeWords+history-2]) + carry
		}
		w, sign := uint(p.cut.digitBits), uint64(digit>>63)
		var c uint64
		shifted := tail{t[0] << w, t[1]<<w | t[0]>>(64-w), t[2]<<w | t[1]>>(64-w), t[3]<<w | t[2]>>(64-w)}
		t[0], c = bits.Add64(shifted[0], uint64(digit), 0)
		t[1], c = bits.Add64(shifted[1], sign, c)
		t[2], c = bits.Add64(shifted[2], sign, c)
		t[3], _ = bits.Add64(shifted[3], sign, c)
	}
	return t
}
