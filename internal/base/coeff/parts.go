package coeff

import (
	"math/big"
	"sync"

	"github.com/limbfft/limbfft/internal/base/scratch"
	"github.com/limbfft/limbfft/internal/base/work"
)

// Parts makes polynomials out of some of the coefficients of others. They last until Release.
// The zero Parts is ready.
type Parts struct {
	tables []*[]*big.Int
	arena  scratch.Arena
}

var (
	intTables scratch.Tables[*big.Int]
	partsPool = sync.Pool{New: func() any { return new(Parts) }}
)

// NewParts borrows a Parts, which the caller must release.
func NewParts() *Parts { return partsPool.Get().(*Parts) }

// Release gives back p and the memory of its polynomials.
func (p *Parts) Release() {
	for _, table := range p.tables {
		intTables.Put(table)
	}
	clear(p.tables)
	p.tables = p.tables[:0]
	p.arena.Release()
	partsPool.Put(p)
}

// table borrows n nils.
func (p *Parts) table(n int) []*big.Int {
	table := intTables.Get(n)
	p.tables = append(p.tables, table)
	return *table
}

// Deflate returns F, where f is F(x^stride). It borrows at most a word for each coefficient of F.
func (p *Parts) Deflate(f Poly, stride int) Poly {
	n := (f.n + stride - 1) / stride
	if !f.packed() {
		return Ints(Deflate(p.table(n), f.ints, stride))
	}
	if n > 1 {
		f.rows.Pitch *= stride
	}
	return f.Slice(0, n)
}

// SplitWords bounds the words that [Parts.SplitAt] borrows.
func SplitWords(f *Poly, bits int64) int64 {
	if !f.packed() {
		return 2 * int64(f.n)
	}
	return scratch.Bound(int64(f.n) * (int64(f.rows.Width) + bits/64 + 1))
}

// SplitAt returns two polynomials whose sum is f. The first has the coefficients that are longer
// than bits, and the second has the others.
func (p *Parts) SplitAt(j work.Job, f Poly, bits int64) (long, short Poly) {
	if !f.packed() {
		table := p.table(2 * f.n)
		long, short = Ints(table[:f.n]), Ints(table[f.n:])
	} else {
		limbs := p.arena.Take(f.n * (f.rows.Width + int(bits/64) + 1))
		scratch.Clear(j, limbs)
		long, short = Signed(limbs[:f.n*f.rows.Width], f.rows.Width), Signed(limbs[f.n*f.rows.Width:], int(bits/64)+1)
		long.rows.SignMask = f.rows.SignMask
	}

	for i := range terms(j, f.n, f.scanLen(), f.LowZeros) {
		part := &short
		if f.BitLen(i) > bits {
			part = &long
		}
		if f.packed() {
			row, _ := part.row(i)
			f.Get(row, i, false)
		} else {
			part.ints[i] = f.ints[i]
		}
	}
	return long, short
}
