package ntt

import (
	"math"
	"sync"

	"github.com/limbfft/limbfft/internal/cpu"
)

// A Format says how integers become polynomials: they are cut into pieces, and
// the pieces are reduced modulo a few primes.
type Format struct {
	Primes    int
	PieceBits int
}

// maxPiecePrimes is the most primes of a Format.
const maxPiecePrimes = 5

// digitCounts is the number of digits in a piece, by the number of primes.
var digitCounts = [...]int{2: 1, 3: 2, 4: 2, 5: 3}

// productBits[r] is a little under log2 of half the product of r primes. The
// margin covers the error in finding the nearest multiple of that product.
var productBits = func() (sizes [len(primes) + 1]float64) {
	sizes[0] = -1 - 1e-6
	for i, p := range primes {
		sizes[i+1] = sizes[i] + math.Log2(float64(p))
	}
	return sizes
}()

// supported reports whether the kernels of the tier take the format.
func (f Format) supported(tier cpu.Tier) bool {
	d := digitCounts[f.Primes]
	w := f.PieceBits / d
	// pack needs pieces long enough to absorb a carry, of 62 − w bits, and
	// products that span at most three pieces.
	return f.PieceBits%d == 0 && w <= maxDigitBits && f.PieceBits >= 62-w+2 && f.PieceBits <= 128 &&
		cofactorDigits(f.Primes, w, tier) <= 2*d
}

// maxPieceBits returns the longest pieces for which that many primes determine
// a sum of that many products, of either sign.
func maxPieceBits(primeCount int, terms int64) int {
	return int((productBits[primeCount] - math.Log2(float64(terms))) / 2)
}

// pieces converts between integers and the residues of their pieces.
type pieces struct {
	Format
	cut    *cut
	crt    *crt
	fields []*Field
	powers [len(primes)][2]factor
}

var piecesCache sync.Map // of *pieces, by piecesKey; there are a few hundred formats

type piecesKey struct {
	Format
	tier cpu.Tier
}

func (f Format) pieces(tier cpu.Tier) *pieces {
	if p, ok := piecesCache.Load(piecesKey{f, tier}); ok {
		return p.(*pieces)
	}
	d := digitCounts[f.Primes]
	p := &pieces{Format: f, cut: newCut(d, f.PieceBits/d)}
	for i := range f.Primes {
		field := fields[tier][i]()
		p.fields = append(p.fields, field)
		weight := uint64(1) << p.cut.digitBits
		p.powers[i] = [2]factor{field.factor(weight), field.factor(field.mul(weight, weight))}
	}
	p.crt = newCRT(p.fields, p.cut.digitBits)
	piecesCache.Store(piecesKey{f, tier}, p)
	return p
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
func (f Format) planesWords() int { return (2*digitCounts[f.Primes] + 1) * planeWords }

// overhang is the number of pieces before its own that a product reaches from.
const overhang = 2

// setHistory readies planes for a join that follows the points before end in
// residues, taken with a sign of 1 or −1, or 0 if there are none.
func (p *pieces) setHistory(planes []uint64, residues [][]uint64, end int, sign int64) {
	columns := p.crt.cofactorDigits + 1
	clear(planes[columns*planeWords : p.planesWords()])
	if sign != 0 {
		p.fields[0].columns(planes, residues, end-history, history, p.crt)
	}
	for j := range columns {
		for i := history - overhang; i < history; i++ {
			planes[j*planeWords+i] *= uint64(sign)
		}
	}
}

// join writes to z the pieces from at to at+n of the sum of the points of
// residues, and of the carry. It returns the carry out, which is below 2^40 in
// magnitude, and leaves the history for the next points in planes.
func (p *pieces) join(z, planes []uint64, residues [][]uint64, at, n int, carry int64) int64 {
	f := p.fields[0]
	for end := at + n; at < end; at += n {
		n = min(end-at, chunkPoints)
		f.columns(planes[history:], residues, at, n, p.crt)
		carry = f.pack(z[:p.limbs(n)], planes, n, carry, p.cut)
		z = z[p.limbs(n):]
		for j := range p.crt.cofactorDigits + 1 {
			plane := planes[j*planeWords+history-overhang:]
			plane[0], plane[1] = plane[n], plane[n+1]
		}
	}
	return carry
}
