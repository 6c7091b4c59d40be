package polynomial

import "slices"

// A matrix takes two polynomials to two later remainders of Euclid's algorithm. Its entries are
// trimmed. Its degree, that of its last entry, is the sum of those of the quotients.
type matrix[C any] [2][2][]C

func (m *matrix[C]) degree() int { return len(m[1][1]) - 1 }

func (m *matrix[C]) entries() [][]C { return [][]C{m[0][0], m[0][1], m[1][0], m[1][1]} }

// A euclid runs Euclid's algorithm modulo a number.
type euclid[C any] struct {
	Arith[C]
	onQuotient func(q []C) // if not nil, it sees each in turn
}

const remainderRole = "the leading coefficient of a remainder in Euclid's algorithm"

func (e euclid[C]) identity() matrix[C] { return matrix[C]{{{e.One()}, nil}, {nil, {e.One()}}} }

// step divides f by g, and brings m, unless that is nil, past the quotient. It returns the remainder.
func (e euclid[C]) step(m *matrix[C], f, g []C) []C {
	q, r := e.quoRem(f, g, remainderRole)
	if e.onQuotient != nil {
		e.onQuotient(q)
	}
	for k := 0; k < 2 && m != nil; k++ {
		m[0][k], m[1][k] = m[1][k], e.Trim(e.Difference(m[0][k], e.Product(q, m[1][k])))
	}
	return r
}

// apply returns the terms from lo to hi−1 of m times f and g, trimmed.
func (e euclid[C]) apply(m *matrix[C], f, g []C, lo, hi int) (_, _ []C) {
	h := e.matrixSpan(m.entries(), [][]C{f, g}, lo, hi)
	return e.Trim(h[0]), e.Trim(h[1])
}

// halfGCD returns the matrix of the steps whose quotients have degrees that add up to at most k.
// g is shorter than f.
//
// Those depend only on the top 2k+1 terms. After steps of degree δ, the top δ of them have
// cancelled and the lowest δ are wrong, so a middle product gives all that is needed. See Joris
// van der Hoeven, "Optimizing the half-gcd algorithm".
func (e euclid[C]) halfGCD(f, g []C, k int) matrix[C] {
	if len(g) == 0 || len(f)-len(g) > k {
		return e.identity()
	}
	unneeded := max(0, len(f)-1-2*k)
	if f, g = f[unneeded:], g[unneeded:]; k <= 4*e.BaseLength() {
		return e.shortHalfGCD(f, g, k)
	}
	m := e.halfGCD(f, g, k/2)
	if lo := max(0, len(f)-1-2*k+m.degree()); m.degree() > 0 {
		f, g = e.apply(&m, f, g, lo, len(f)-m.degree())
	}
	if len(g) == 0 || len(f)-len(g) > k-m.degree() {
		return m
	}
	if m.degree() < k/2 { // the next quotient is long
		f, g = g, e.step(&m, f, g)
	}
	later := e.halfGCD(f, g, k-m.degree())
	if later.degree() > 0 {
		for i, entry := range e.matrixSpan(later.entries(), m.entries(), 0, len(later[1][1])+m.degree()) {
			m[i/2][i%2] = e.Trim(entry)
		}
	}
	return m
}

// shortHalfGCD is halfGCD by long division, in place.
func (e euclid[C]) shortHalfGCD(f, g []C, k int) matrix[C] {
	memory := e.padded(nil, 2*len(f)+5*(k+1))
	take := func(h []C, room int) []C {
		h, memory = memory[:copy(memory, h):room], memory[room:]
		return h
	}
	f, g = take(f, len(f)), take(g, len(f))
	m, quotient := e.identity(), take(nil, k+1)
	for i := range 4 {
		m[i/2][i%2] = take(m[i/2][i%2], k+1)
	}
	for len(g) > 0 && len(f)-len(g) <= k {
		q := quotient[:len(f)-len(g)+1]
		k -= len(q) - 1
		r := e.longDivision(q, f, g, e.inverse(g[len(g)-1], remainderRole))
		if e.onQuotient != nil {
			e.onQuotient(q)
		}
		unneeded := max(0, len(g)-1-2*k)
		f, g = g[unneeded:], terms(r, unneeded, len(r))
		for column, old := range m[0] {
			if last := m[1][column]; len(last) > 0 {
				old = old[:len(last)+len(q)-1]
				e.SubProduct(e.Job, old, last, q)
			}
			m[0][column], m[1][column] = m[1][column], old
		}
	}
	return m
}

// GCD returns the greatest common divisor of f and g. It is monic, or over Z has a positive
// leading coefficient.
func (a Arith[C]) GCD(f, g []C) []C {
	if a.Exact() {
		return a.Ring.(overZ[C]).gcdOverZ(a, f, g)
	}
	if len(f) < len(g) {
		f, g = g, f
	}
	e, total := euclid[C]{Arith: a.hold(8, g).hold(3, f)}, len(g)
	e.Job = a.Job.Silent()
	// With no matrix to keep, long division serves for longer. A third at a time measures best.
	short := 16 * a.BaseLength()
	for len(g) > 0 && len(f) > short {
		a.Job.Report(total-len(g), total)
		if f, g = g, e.step(nil, f, g); len(g) > short {
			m := e.halfGCD(f, g, len(f)/3)
			f, g = e.apply(&m, f, g, 0, len(f)-m.degree())
		}
	}
	quotient := a.Make(min(len(f), short))
	for f, g = slices.Clone(f), slices.Clone(g); len(g) > 0; {
		f, g = g, a.longDivision(quotient[:len(f)-len(g)+1], f, g, a.inverse(g[len(g)-1], remainderRole))
	}
	if len(f) == 0 {
		return nil
	}
	return a.scaled(f, a.inverse(f[len(f)-1], remainderRole))
}

// Bezout returns the monic GCD of f and g modulo a number, and u and v for which it is u·f + v·g.
func (a Arith[C]) Bezout(f, g []C) (gcd, u, v []C) { return euclid[C]{Arith: a}.bezout(f, g) }

func (e euclid[C]) bezout(f, g []C) (gcd, u, v []C) {
	switch {
	case len(f) == 0 && len(g) == 0:
		return nil, nil, nil
	case len(f) < len(g):
		gcd, v, u = e.bezout(g, f)
		return gcd, u, v
	case len(f) == len(g):
		q, r := e.quoRem(f, g, remainderRole)
		gcd, v, u = e.bezout(g, r)
		return gcd, u, e.Trim(e.Difference(v, e.Product(q, u)))
	}
	e.Arith = e.hold(12, f)
	e.Job = e.Job.Silent()
	m := e.halfGCD(f, g, len(f)-1)
	n := len(f) - m.degree()
	gcd = e.matrixSpan(m[0][:], [][]C{f, g}, 0, n)[0]
	scale := e.inverse(gcd[n-1], remainderRole)
	return e.scaled(gcd, scale), e.scaled(m[0][0], scale), e.scaled(m[0][1], scale)
}
