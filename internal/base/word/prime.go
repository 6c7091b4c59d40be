package word

import "math/bits"

// RootOfUnity takes an odd prime q that divides M. It returns the exponent log of the highest
// power of two that divides q−1, and a residue modulo M whose order modulo q is 2^log.
func (m *Modulus) RootOfUnity(q uint64) (root uint64, log int) {
	// By Euler's criterion, a number is not a square if its power (q−1)/2 is −1.
	// The order of such a number is a multiple of 2^log.
	nonResidue := uint64(2)
	for m.Pow(nonResidue, q/2)%q != q-1 {
		nonResidue++
	}

	log = bits.TrailingZeros64(q - 1)
	oddPart := q >> log // of q−1
	return m.Pow(nonResidue, oddPart), log
}

// IsPrime reports whether n is a prime. The answer is exact.
func IsPrime(n uint64) bool {
	if n < 2 {
		return false
	}

	// No composite below 2^64 is a strong probable prime to the first twelve prime bases,
	// and none below 2^31 is one to the first four.
	bases := []uint64{2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37}
	if n < 1<<31 {
		bases = bases[:4]
	}
	for _, p := range bases {
		if n%p == 0 {
			return n == p
		}
	}

	m := NewModulus(n)
	for _, base := range bases {
		if !m.isStrongProbablePrime(base) {
			return false
		}
	}
	return true
}

// isStrongProbablePrime reports whether M, which is odd, passes the Miller–Rabin test to a
// base below M. With M−1 = d·2^twos for an odd d, it passes if base^d is 1, or if
// base^(d·2^i) is −1 for some i < twos.
func (m *Modulus) isStrongProbablePrime(base uint64) bool {
	minusOne := m.M - 1
	twos := bits.TrailingZeros64(minusOne)
	x := m.Pow(base, minusOne>>twos)
	if x == 1 {
		return true
	}
	for i := 1; i < twos && x != minusOne; i++ {
		x = m.Mul(x, x)
	}
	return x == minusOne
}
