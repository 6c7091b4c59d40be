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

// history is the words at the start of a plane, which hold the points before its chunk.
const history = field.PlaneWords - transform.ChunkPoints

// A Converter is the tables of a Format. It is safe for concurrent use.
type Converter struct {
	Format
	Basis   *crt.Basis
	cut     *cut
	columns *crt.Columns
	weights [MaxPrimes]field.Weights
}

var converters cpu.PerTier[[MaxPrimes + 1][maxPieceBits + 1]atomic.Pointer[Converter]]

// Converter returns that of a supported format, on the tier in use.
func (f Format) Converter() *Converter {
	return scratch.Cached(&converters[cpu.Active()][f.Primes][f.PieceBits], func() *Converter {
		d := f.Digits()
		p := &Converter{Format: f, Basis: crt.Standard(f.Primes), cut: newCut(d, f.PieceBits/d)}
		for i, prime := range p.Basis.Fields {
			p.weights[i] = prime.Weights(d, p.cut.digitBits)
		}
		p.columns = p.Basis.Columns(p.cut.digitBits)
		return p
	})
}

// Reduce sets each z[i] to the residues, modulo prime first+i, of the first
// pieces of src, which has a limb to spare after them.
func (p *Converter) Reduce(z [][]uint64, first int, src, planes []uint64) {
	for at := 0; at < len(z[0]); at += transform.ChunkPoints {
		n := min(len(z[0])-at, transform.ChunkPoints)
		split(planes, n, src[p.Limbs(at):][:p.Limbs(n)+1], p.cut)
		for i := range z {
			p.Basis.Fields[first+i].LoadPlanes(z[i][at:at+n], planes, p.weights[first+i])
		}
	}
}

// StartJoin readies planes for a Join that no points precede.
func (p *Converter) StartJoin(planes []uint64) {
	columns := p.columns.Count()
	clear(planes[columns*field.PlaneWords : p.PlanesWords()])
	for j := range columns {
		planes[j*field.PlaneWords+history-2], planes[j*field.PlaneWords+history-1] = 0, 0
	}
}

// WrapAround makes the first Join follow the last points of residues, negated.
func (p *Converter) WrapAround(planes []uint64, residues [][]uint64) {
	var last [MaxPrimes][]uint64
	for i, row := range residues {
		last[i] = row[len(row)-crt.Lanes:]
	}
	p.columns.Store(planes, last[:len(residues)], crt.Lanes)
	for j := range p.columns.Count() {
		plane := planes[j*field.PlaneWords:]
		plane[history-2], plane[history-1] = -plane[crt.Lanes-2], -plane[crt.Lanes-1]
	}
}

// Join writes to z the pieces of the sum of the first n points of a chunk of
// residues, what earlier points left in planes, and the carry. It returns the
// carry out, which is below 2^40 in magnitude.
func (p *Converter) Join(z, planes []uint64, residues [][]uint64, n int, carry int64) int64 {
	p.columns.Store(planes[history:], residues, n)
	carry = pack(z[:p.Limbs(n)], planes, n, carry, p.cut)
	for j := range p.columns.Count() {
		plane := planes[j*field.PlaneWords+history-2:]
		plane[0], plane[1] = plane[n], plane[n+1]
	}
	return carry
}

// A Tail is a signed number of four limbs.
type Tail [4]uint64

// AddTo adds t to z from that limb, which may be before the first.
func (t *Tail) AddTo(z []uint64, at int) {
	limb.AddAt(z, t[:], at)
	if int64(t[len(t)-1]) < 0 {
		limb.Decrement(z[min(len(z), max(0, at+len(t))):])
	}
}

// Tail returns the rest of the sum after the last Join: the carry, and the
// columns of the last two points that lie past their pieces.
func (p *Converter) Tail(planes []uint64, carry int64) (t Tail) {
	d := p.cut.digitCount
	for k := d; k >= 0; k-- {
		digit := int64(planes[(k+d)*field.PlaneWords+history-1])
		if k == 0 {
			digit += int64(planes[2*d*field.PlaneWords+history-2]) + carry
		}
		w, sign := uint(p.cut.digitBits), uint64(digit>>63)
		var c uint64
		shifted := Tail{t[0] << w, t[1]<<w | t[0]>>(64-w), t[2]<<w | t[1]>>(64-w), t[3]<<w | t[2]>>(64-w)}
		t[0], c = bits.Add64(shifted[0], uint64(digit), 0)
		t[1], c = bits.Add64(shifted[1], sign, c)
		t[2], c = bits.Add64(shifted[2], sign, c)
		t[3], _ = bits.Add64(shifted[3], sign, c)
	}
	return t
}
