package piece

import (
	"math/bits"
	"sync/atomic"

	"github.com/limbfft/limbfft/internal/base/cpu"
	"github.com/limbfft/limbfft/internal/base/limb"
	"github.com/limbfft/limbfft/internal/base/scratch"
	"github.com/limbfft/limbfft/internal/engine/prime49/crt"
	"github.com/limbfft/limbfft/internal/engine/prime49/field"
	"github.com/limbfft/limbfft/internal/engine/transform"
)

// While pieces are joined, plane j holds column j of each point of a chunk, from the index history.
// The two words before that index hold the same column of the two points before the chunk.
const history = field.PlaneWords - transform.ChunkPoints

// A Converter converts between integers and residues in one Format. It is safe for concurrent use.
//
// Its methods take planes, which is the caller's scratch of PlanesWords. A product is joined by
// StartJoin, then Join for each chunk in order, and last Tail, all with the same planes.
type Converter struct {
	Format
	Basis   *crt.Basis
	cut     *cut
	columns *crt.Columns
	weights [MaxPrimes]field.Weights // of the digits of a piece, for each prime
}

// converters keeps them by number of primes and length of a piece.
var converters cpu.PerTier[[MaxPrimes + 1][MaxPieceBits + 1]atomic.Pointer[Converter]]

// Converter returns the Converter for f, which must be supported, on the tier in use.
func (f Format) Converter() *Converter {
	slot := &converters[cpu.Active()][f.Primes][f.PieceBits]
	return scratch.Cached(slot, func() *Converter { return newConverter(f) })
}

func newConverter(f Format) *Converter {
	d := f.Digits()
	w := f.PieceBits / d
	basis := crt.Standard(f.Primes)
	c := &Converter{Format: f, Basis: basis, cut: newCut(d, w), columns: basis.Columns(w)}
	for i, prime := range basis.Fields {
		c.weights[i] = prime.Weights(d, w)
	}
	return c
}

// Reduce sets each row z[i] to the residues of the first pieces of src, modulo prime first+i. The
// rows have the same length, a multiple of 64. src must have one more limb after those pieces.
func (c *Converter) Reduce(z [][]uint64, first int, src, planes []uint64) {
	for at := 0; at < len(z[0]); at += transform.ChunkPoints {
		n := min(len(z[0])-at, transform.ChunkPoints)
		split(planes, n, src[c.Limbs(at):][:c.Limbs(n)+1], c.cut)
		for i := range z {
			c.Basis.Fields[first+i].LoadPlanes(z[i][at:at+n], planes, c.weights[first+i])
		}
	}
}

// StartJoin readies planes for a Join of points that have only zeros before them.
func (c *Converter) StartJoin(planes []uint64) {
	// pack reads all 2d+1 planes, even if a point has fewer columns.
	columns := c.columns.Count()
	clear(planes[columns*field.PlaneWords : c.PlanesWords()])
	for j := range columns {
		start := j*field.PlaneWords + history
		planes[start-2], planes[start-1] = 0, 0
	}
}

// WrapAround, called after StartJoin, puts the last two points of residues before the first,
// negated. The Joins then give the value modulo 2^N+1, where N is the length of all the pieces.
func (c *Converter) WrapAround(planes []uint64, residues [][]uint64) {
	var last [MaxPrimes][]uint64
	for i, row := range residues {
		last[i] = row[len(row)-crt.Lanes:]
	}
	c.columns.Store(planes, last[:len(residues)], crt.Lanes)
	for j := range c.columns.Count() {
		plane := planes[j*field.PlaneWords:]
		plane[history-2], plane[history-1] = -plane[crt.Lanes-2], -plane[crt.Lanes-1]
	}
}

// Join writes the next n pieces of a product to z, given the residues of the next n points and the
// carry from the Join before. n is a multiple of 64, and at most transform.ChunkPoints. It returns
// the carry out, which is below 2^40 in magnitude.
func (c *Converter) Join(z, planes []uint64, residues [][]uint64, n int, carry int64) int64 {
	c.columns.Store(planes[history:], residues, n)
	carry = pack(z[:c.Limbs(n)], planes, n, carry, c.cut)

	// Keep the last two points for the next call.
	for j := range c.columns.Count() {
		plane := planes[j*field.PlaneWords+history-2:]
		plane[0], plane[1] = plane[n], plane[n+1]
	}
	return carry
}

// Tail returns what the points that were joined add past the last piece that was written: the
// carry from the last Join, and the high columns of the last two points.
func (c *Converter) Tail(planes []uint64, carry int64) (t Tail) {
	d, w := c.cut.digitCount, uint(c.cut.digitBits)
	// Digit k of the tail is column d+k of the last point. Digit 0 also gets the top column of the
	// point before, and the carry.
	for k := d; k >= 0; k-- {
		digit := int64(planes[(d+k)*field.PlaneWords+history-1])
		if k == 0 {
			digit += int64(planes[2*d*field.PlaneWords+history-2]) + carry
		}
		t.shiftIn(digit, w)
	}
	return t
}

// A Tail is a signed number of four limbs, in two's complement, with the least significant first.
type Tail [4]uint64

// shiftIn sets t = t·2^w + digit, for 0 < w < 64.
func (t *Tail) shiftIn(digit int64, w uint) {
	shifted := Tail{t[0] << w, t[1]<<w | t[0]>>(64-w), t[2]<<w | t[1]>>(64-w), t[3]<<w | t[2]>>(64-w)}
	sign := uint64(digit >> 63)
	var carry uint64
	t[0], carry = bits.Add64(shifted[0], uint64(digit), 0)
	t[1], carry = bits.Add64(shifted[1], sign, carry)
	t[2], carry = bits.Add64(shifted[2], sign, carry)
	t[3], _ = bits.Add64(shifted[3], sign, carry)
}

// AddTo adds t·2^(64·at) to z. at may be negative. Limbs that fall outside z are dropped.
func (t *Tail) AddTo(z []uint64, at int) {
	limb.AddAt(z, t[:], at)
	if int64(t[len(t)-1]) < 0 { // AddAt took t as natural, which is 2^256 too much
		limb.Decrement(z[min(len(z), max(0, at+len(t))):])
	}
}
