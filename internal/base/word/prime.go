package word

import "math/bits"

// Pow returns x^e modulo M, for x < M.
func (m *Modulus) Pow(x, e uint64) uint64 {
	z := m.Reduce(1)
	for ; e > 0; e, x = e/2, m.Mul(x, x) {
		if e%2 == 1 {
			z = m.Mul(z, x)
		}
	}
	return z
}

// Inverse returns 1/x modulo 2^64, for an odd x.
func Inverse(x uint64) uint64 {
	inverse := x // right to 3 bits, and each step doubles that
	for range 5 {
		inverse *= 2 - x*inverse
	}
	return inverse
}

// InverseMod returns 1/x modulo m, and whether there is one. Modulo 1, zero is a unit.
func InverseMod(x, m uint64) (_ uint64, ok bool) {
	// The cofactors of x alternate in sign, so only their magnitudes are kept.
	a, b, u, v, negative := m, x%m, uint64(0), uint64(1), true
	for b != 0 {
		a, b, u, v, negative = b, a%b, v, u+a/b*v, !negative
	}
	if negative && u != 0 {
		u = m - u
	}
	return u, a == 1
}

// RootOfUnity returns a residue whose order modulo q, an odd prime that divides M, is the
// highest power of two, and the exponent of that.
func (m *Modulus) RootOfUnity(q uint64) (root uint64, log int) {
	nonResidue := uint64(2)
	for m.Pow(nonResidue, q/2)%q != q-1 {
		nonResidue++
	}
	log = bits.TrailingZeros64(q - 1)
	return m.Pow(nonResidue, q>>log), log
}

// IsPrime reports whether n is a prime. No composite below 2^64 is a strong probable prime
// to the first twelve prime bases, and none below 2^31 to the first four.
func IsPrime(n uint64) bool {
	bases := []uint64{2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37}
	if n < 1<<31 {
		bases = bases[:4]
	}
	for _, p := range bases {
		if n%p == 0 || n < 2 {
			return n == p
		}
	}
	m, twos := NewModulus(n), bits.TrailingZeros64(n-1)
	for _, base := range bases {
		x := m.Pow(base, n>>twos)
		if x == 1 {
			continue
		}
		for i := 1; i < twos && x != n-1; i++ {
			x = m.Mul(x, x)
		}
		if x != n-1 {
			return false
		}
	}
	return true
}
