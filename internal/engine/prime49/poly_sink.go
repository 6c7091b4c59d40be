package prime49

import (
	"sync/atomic"

	"github.com/limbfft/limbfft/internal/base/coeff"
	"github.com/limbfft/limbfft/internal/base/cpu"
	"github.com/limbfft/limbfft/internal/base/digit"
	"github.com/limbfft/limbfft/internal/base/limb"
	"github.com/limbfft/limbfft/internal/base/longmod"
	"github.com/limbfft/limbfft/internal/base/scratch"
	"github.com/limbfft/limbfft/internal/engine/prime49/crt"
	"github.com/limbfft/limbfft/internal/engine/prime49/field"
	"github.com/limbfft/limbfft/internal/engine/transform"
)

// A polySink turns the residues of a product into columns, and those into its coefficients.
type polySink struct {
	columns *crt.Columns
	lo, hi  int // the wanted range
	sinks   *coeff.Sinks
}

// init readies s to store the product q in out. The caller must release s.sinks.
func (s *polySink) init(q *polyProduct, out coeff.Output) {
	s.lo, s.hi = q.Lo, q.Hi
	if m := out.Modulus; m != nil && m.Table != nil && crt.Shortens(q.Primes, m.M) {
		// The sink gets numbers that are only congruent to the coefficients, but nearly reduced.
		s.columns = modularColumns(q.Primes, m)
		out.Bits = limb.BitLen(m.M) + crt.ExcessBits
	} else {
		s.columns = exactColumns(q.Primes)
	}
	s.sinks = out.Sinks(q.Workers)
}

// columnCache keeps the columns of the standard bases, by number of primes.
var columnCache cpu.PerTier[[crt.MaxPrimes + 1]atomic.Pointer[crt.Columns]]

// exactColumns returns the columns of that many standard primes.
func exactColumns(primes int) *crt.Columns {
	return scratch.Cached(&columnCache[cpu.Active()][primes], func() *crt.Columns {
		return crt.Standard(primes).Columns(crt.ColumnBits(primes))
	})
}

// A modularEntry is the columns of a standard basis, modulo the modulus that has that table.
type modularEntry struct {
	table   *longmod.Modulus
	columns *crt.Columns
}

// modularCache keeps the columns for recent moduli, by number of primes.
var modularCache cpu.PerTier[[crt.MaxPrimes + 1]scratch.Recent[modularEntry]]

// modularColumns is like exactColumns, modulo m, which has a table.
func modularColumns(primes int, m *coeff.Modulus) *crt.Columns {
	recent := &modularCache[cpu.Active()][primes]
	e := recent.Find(func(e *modularEntry) bool { return e.table == m.Table })
	if e == nil {
		e = &modularEntry{table: m.Table}
		cpu.WithRounding(func() { e.columns = crt.Standard(primes).ColumnsModulo(m.M, crt.ColumnBits(primes)) })
		recent.Add(e)
	}
	return e.columns
}

// Store implements [transform.Sink].
func (s *polySink) Store(c *transform.Chunk) {
	// The chunk's points from first to end−1 are wanted.
	first, end := max(0, s.lo-c.At), min(c.N, s.hi-c.At)
	if first >= end {
		return
	}
	padded := (end + crt.Lanes - 1) &^ (crt.Lanes - 1)
	s.columns.Store(c.Buffer, c.Residues, padded)
	planes := digit.Planes{
		Words:  c.Buffer[first:],
		Stride: field.PlaneWords,
		Count:  s.columns.Count(),
		Bits:   crt.ColumnBits(len(c.Residues)),
	}
	s.sinks.Of[c.Worker].PutDigits(c.At+first-s.lo, end-first, planes)
}
