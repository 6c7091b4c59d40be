package polynomial

import (
	"github.com/limbfft/limbfft/internal/base/size"
	"github.com/limbfft/limbfft/internal/base/tuning"
)

// A matrix takes two polynomials to two later remainders of Euclid's algorithm. Its entries are
// trimmed. Its degree is that of its last entry, which is the sum of the degrees of the quotients.
type matrix[C any] [2][2][]C

func (m *matrix[C]) degree() int { return len(m[1][1]) - 1 }

// entries returns the entries of m, by rows.
func (m *matrix[C]) entries() [][]C { return [][]C{m[0][0], m[0][1], m[1][0], m[1][1]} }

// A Euclid runs Euclid's algorithm. It fails with ErrNotUnit at a leading coefficient that is no unit.
type Euclid[C any] struct {
	Arith[C]
	OnQuotient func(q []C) // if not nil, it sees each quotient in turn
	OnLeading  func(c C)   // if not nil, it sees each leading coefficient that is about to be inverted

	// Division is nil modulo a number. A ring whose coefficients grow supplies its own, and then no step
	// works in place, as its memory could not be foreseen.
	Division func(a Arith[C], f, g []C) (q, r []C)
}

// invertLeading returns the inverse of the leading coefficient of f.
func (e *Euclid[C]) invertLeading(f []C) C {
	c := f[len(f)-1]
	if e.OnLeading != nil {
		e.OnLeading(c)
	}
	return e.Unit(c, remainderRole)
}

// quoRem returns the quotient and the remainder of f by g, which is no longer than f.
func (e Euclid[C]) quoRem(f, g []C) (q, r []C) {
	inverse := e.invertLeading(g)
	if e.Division != nil {
		return e.Division(e.Arith, f, g)
	}
	return e.divide(f, g, inverse)
}

func (e Euclid[C]) holding(polynomials ...[]C) Euclid[C] {
	e.Charge(e.Bytes(polynomials...))
	return e
}

// part returns e for a step that spans those fractions of its time.
func (e Euclid[C]) part(from, to float64) Euclid[C] {
	e.Arith = e.Part(from, to)
	return e
}

func (e Euclid[C]) holdingMatrix(m *matrix[C]) Euclid[C] {
	return e.holding(m[0][0], m[0][1], m[1][0], m[1][1])
}

func (e Euclid[C]) identity() matrix[C] { return matrix[C]{{e.One(), nil}, {nil, e.One()}} }

// step returns the remainder of f by g. It takes m through that step, unless m is nil.
func (e Euclid[C]) step(m *matrix[C], f, g []C) []C {
	q, r := e.quoRem(f, g)
	if e.OnQuotient != nil {
		e.OnQuotient(q)
	}
	if m == nil {
		return r
	}
	for column := range 2 {
		old, last := m[0][column], m[1][column]
		n := size.ProductLen(len(q), len(last), size.Whole)
		m[0][column] = last
		m[1][column] = e.Trim(e.holdingMatrix(m).Holding(q, r).SubSpan(old, q, last, 0, n))
	}
	return r
}

// apply returns the terms from lo to hi−1 of m times the column (f, g), trimmed.
func (e Euclid[C]) apply(m *matrix[C], f, g []C, lo, hi int) (_, _ []C) {
	h := e.matrixSpan(m.entries(), [][]C{f, g}, lo, hi)
	return e.Trim(h[0]), e.Trim(h[1])
}

// matrixSpan is that of Arith, in any ring.
func (e Euclid[C]) matrixSpan(f, g [][]C, lo, hi int) [][]C {
	if e.Division != nil {
		return e.Silent().entryByEntry(f, g, lo, hi)
	}
	return e.Arith.matrixSpan(f, g, lo, hi)
}

// halfGCD returns the matrix of the first steps whose quotients have degrees that add up to at
// most k. g is shorter than f.
//
// Those steps depend only on the top 2k+1 terms. After steps of degree δ, the top δ of those terms
// have cancelled and the lowest δ are wrong, so a middle product gives all that is needed. See Joris
// van der Hoeven, "Optimizing the half-gcd algorithm".
func (e Euclid[C]) halfGCD(f, g []C, k int) matrix[C] {
	if !hasStepWithin(f, g, k) {
		return e.identity()
	}
	unneeded := max(0, len(f)-1-2*k)
	f, g = f[unneeded:], g[unneeded:]
	if k <= tuning.HalfGCDLengths*e.BaseLength {
		e.Arith = e.Silent()
		if e.Division != nil {
			return e.stepByStep(f, g, k)
		}
		return e.shortHalfGCD(f, g, k)
	}

	// Take the first half of the steps.
	m := e.part(0, 0.4).halfGCD(f, g, k/2)
	if m.degree() > 0 {
		lo := max(0, len(f)-1-2*k+m.degree())
		f, g = e.part(0.4, 0.5).holdingMatrix(&m).apply(&m, f, g, lo, len(f)-m.degree())
	}
	if !hasStepWithin(f, g, k-m.degree()) {
		return m
	}

	// A long quotient may have stopped them short of half. Take it alone.
	if m.degree() < k/2 {
		r := e.part(0.5, 0.5).holding(f, g).step(&m, f, g)
		f, g = g, r
	}

	// Take the rest.
	e = e.holdingMatrix(&m)
	later := e.part(0.5, 0.9).holding(f, g).halfGCD(f, g, k-m.degree())
	if later.degree() == 0 {
		return m
	}
	n := later.degree() + m.degree() + 1
	e = e.part(0.9, 1).holdingMatrix(&later)
	for i, entry := range e.matrixSpan(later.entries(), m.entries(), 0, n) {
		m[i/2][i%2] = e.Trim(entry)
	}
	return m
}

// hasStepWithin reports whether f has a quotient by g, of degree at most k.
func hasStepWithin[C any](f, g []C, k int) bool { return len(g) > 0 && len(f)-len(g) <= k }

// stepByStep is halfGCD by one division after another.
func (e Euclid[C]) stepByStep(f, g []C, k int) matrix[C] {
	m := e.identity()
	for hasStepWithin(f, g, k-m.degree()) {
		r := e.holding(f, g).step(&m, f, g)
		f, g = g, r
	}
	return m
}

// shortHalfGCD is halfGCD by long division, in place.
func (e Euclid[C]) shortHalfGCD(f, g []C, k int) matrix[C] {
	// One slice of zeros has room for both remainders, a quotient and the four entries.
	n := 2*len(f) + 5*(k+1)
	e.chargeDense(n)
	memory := e.Padded(nil, n)
	take := func(h []C, room int) []C {
		copied := memory[:copy(memory, h):room]
		memory = memory[room:]
		return copied
	}
	f, g = take(f, len(f)), take(g, len(f))
	quotient := take(nil, k+1)
	m := e.identity()
	for i := range 4 {
		m[i/2][i%2] = take(m[i/2][i%2], k+1)
	}

	for hasStepWithin(f, g, k) {
		q := quotient[:len(f)-len(g)+1]
		r := e.longDivision(q, f, g, e.invertLeading(g))
		if e.OnQuotient != nil {
			e.OnQuotient(q)
		}
		k -= len(q) - 1
		unneeded := max(0, len(g)-1-2*k)
		clear(g[:unneeded])
		clear(Terms(r, 0, unneeded))
		f, g = g[unneeded:], Terms(r, unneeded, len(r))

		for column, old := range m[0] {
			last := m[1][column]
			if len(last) > 0 {
				old = old[:len(last)+len(q)-1] // which takes in zeros from its room
				e.SubProduct(e.Account, old, last, q)
			}
			m[0][column], m[1][column] = last, old
		}
	}

	// The entries keep all of the memory alive, and must not keep the remainders too.
	clear(f)
	clear(g)
	return m
}
